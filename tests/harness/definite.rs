//! Positive definite problems, and what their answers must satisfy.

use super::oracle::{Matrix, THRESHOLD, distance, from_fn, identity, norm, product, textbook};
use super::{Answer, Kernel, Placement, Problem};
use crate::kernels::status;
use gefamily_generator::spec::{Form, Operation};
use num_complex::Complex64;

/// Lies above the diagonal. It would spoil any result that read it, and arithmetic would change it.
const POISON: Complex64 = Complex64::new(-1048576.0, 0.0);

fn lower(a: &Matrix, above: impl Fn(usize, usize) -> Complex64) -> Matrix {
    from_fn(a.len(), a.len(), |i, j| if i < j { above(i, j) } else { a[i][j] })
}

fn times_adjoint(packed: &Matrix) -> Matrix {
    let l = lower(packed, |_, _| Complex64::ZERO);
    product(&l, &from_fn(l.len(), l.len(), |i, j| l[j][i].conj()))
}

impl Kernel {
    /// The diagonal dominates, and is near 1 so that the determinant stays in range.
    fn definite_problem(&self, n: usize, sides: usize, seed: usize) -> Problem {
        let Problem { a, b } = self.random((n, n), sides, seed);
        let scale = (2 * n).next_power_of_two() as f64;
        let entry = |i: usize, j: usize| if i == j { 1.0.into() } else { a[i][j] / scale };
        Problem { a: lower(&from_fn(n, n, entry), |_, _| POISON), b }
    }

    /// Makes one call in each placement, on `count` matrices of which every third fails.
    pub fn check_definite(&self, n: usize, sides: usize, count: usize, first_seed: usize) {
        let failing = |k: usize| ((first_seed + k) % 3 == 2).then_some((7 * n / 8 + k) % n);
        let problem = |k: usize| {
            let mut problem = self.definite_problem(n, sides, first_seed + k);
            let bad = [f64::NAN, 0.0, -1.0][(n + k / 3) % 3];
            failing(k).inspect(|&step| problem.a[step][step] = bad.into());
            problem
        };
        let problems = Vec::from_iter((0..count).map(problem));
        let runs = Placement::ALL.map(|placement| self.run(&problems, placement));
        for (k, problem) in problems.iter().enumerate() {
            let answer = &runs[0].answers[k];
            assert!(runs.iter().all(|run| run.answers[k].bits() == answer.bits()));
            if let Some(a) = answer.values.get("a") {
                assert!((0..n).all(|i| a[i][i + 1..].iter().all(|entry| *entry == POISON)));
            }
            match failing(k) {
                Some(step) => self.check_failure(problem, answer, step),
                None => self.check_success(problem, answer),
            }
        }
        assert!(self.form != Form::InWorkspace || runs.iter().all(|run| run.allocated == 0));
    }

    fn check_failure(&self, problem: &Problem, answer: &Answer, step: usize) {
        assert_eq!(answer.status, status::NOT_DEFINITE, "{}", self.label());
        assert!(answer.values.get("b").is_none_or(|b| *b == problem.b), "{}", self.label());
        if let Some(l) = answer.values.get("a") {
            assert_eq!((0..l.len()).take_while(|&k| l[k][k].re > 0.0).count(), step);
        }
    }

    fn check_success(&self, Problem { a, b }: &Problem, answer: &Answer) {
        let (n, result) = (a.len(), answer.result());
        let a = match self.spec.op {
            Operation::LuSolve => times_adjoint(a),
            _ => lower(a, |i, j| a[j][i].conj()),
        };
        let (error, scale) = match self.spec.op {
            Operation::Lu => (distance(&times_adjoint(result), &a), norm(&a)),
            Operation::Det => ((result[0][0] / textbook(a).2 - 1.0).norm(), n as f64),
            Operation::Inverse => (distance(&product(&a, result), &identity(n)), norm(result)),
            _ => (distance(&product(&a, result), b), norm(&a) * norm(result)),
        };
        let epsilon = if self.is_single_precision() { f32::EPSILON.into() } else { f64::EPSILON };
        let (case, residual) = (format!("{}, order {n}", self.label()), error / (scale * epsilon));
        assert_eq!(answer.status, status::OK, "{case}");
        assert!(residual < THRESHOLD, "{case}: the scaled residual is {residual}");
    }
}
