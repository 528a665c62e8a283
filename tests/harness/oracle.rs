//! Seeded problems, and what their answers must satisfy. All is in `Complex64`, which holds every
//! float type exactly.

use super::{Answer, Kernel, Problem};
use crate::kernels::status;
use gefamily_generator::ir::Scalar;
use gefamily_generator::spec::{Operation, Pivot};
use num_complex::Complex64;

/// A list of rows.
pub type Matrix = Vec<Vec<Complex64>>;

/// LAPACK's own tests accept a scaled residual below this.
pub const THRESHOLD: f64 = 30.0;

pub fn from_fn(m: usize, n: usize, mut entry: impl FnMut(usize, usize) -> Complex64) -> Matrix {
    (0..m).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect()
}

pub fn identity(n: usize) -> Matrix {
    from_fn(n, n, |i, j| f64::from(i == j).into())
}

pub fn product(a: &Matrix, b: &Matrix) -> Matrix {
    let mut c = from_fn(a.len(), b[0].len(), |_, _| Complex64::ZERO);
    for (sums, factors) in c.iter_mut().zip(a) {
        for (factor, row) in factors.iter().zip(b).filter(|pair| *pair.0 != Complex64::ZERO) {
            sums.iter_mut().zip(row).for_each(|(sum, entry)| *sum += factor * entry);
        }
    }
    c
}

/// The largest column sum, which is NaN if any entry is.
pub fn norm(a: &Matrix) -> f64 {
    let sums = (0..a[0].len()).map(|j| a.iter().map(|row| row[j].norm()).sum::<f64>());
    sums.fold(0.0, |largest, sum| if sum > largest || sum.is_nan() { sum } else { largest })
}

pub fn distance(a: &Matrix, b: &Matrix) -> f64 {
    norm(&from_fn(a.len(), a[0].len(), |i, j| a[i][j] - b[i][j]))
}

/// The textbook's packed factors, swaps and determinant, with LAPACK's rule for pivots: the first
/// of those with the largest `|re| + |im|`.
pub fn textbook(mut a: Matrix) -> (Matrix, Vec<usize>, Complex64) {
    let (mut swaps, mut det) = (Vec::new(), Complex64::ONE);
    for k in 0..a.len().min(a[0].len()) {
        let better = |best: usize, i: usize| {
            if a[i][k].l1_norm() > a[best][k].l1_norm() { i } else { best }
        };
        let best = (k..a.len()).fold(k, better);
        a.swap(k, best);
        swaps.push(best);
        let top = a[k].clone();
        det *= if best == k { top[k] } else { -top[k] };
        for row in a[k + 1..].iter_mut().filter(|_| top[k] != Complex64::ZERO) {
            let multiplier = row[k] / top[k];
            row.iter_mut()
                .zip(&top)
                .skip(k)
                .for_each(|(entry, above)| *entry -= multiplier * above);
            row[k] = multiplier;
        }
    }
    (a, swaps, det)
}

impl Kernel {
    pub fn is_single_precision(&self) -> bool {
        matches!(self.spec.domain.element(), Scalar::F32 | Scalar::C32)
    }

    /// A problem that the kernel's type holds exactly. Without pivoting, its diagonal dominates.
    pub fn random(&self, (m, n): (usize, usize), sides: usize, seed: usize) -> Problem {
        let mut rng = fastrand::Rng::with_seed((seed << 24 | m << 12 | n) as u64);
        let is_complex = self.spec.domain.element().is_complex();
        let mut part = || f64::from(2.0 * rng.f32() - 1.0);
        let mut entry = |_, _| Complex64::new(part(), if is_complex { part() } else { 0.0 });
        let (mut a, b) = (from_fn(m, n, &mut entry), from_fn(m, sides, &mut entry));
        if self.spec.pivot == Pivot::None {
            (0..m.min(n)).for_each(|k| a[k][k] = ((2 * m.max(n)) as f64).into());
        }
        Problem { a, b }
    }

    /// Checks the answer to a problem of full rank.
    pub fn check(&self, Problem { a, b }: &Problem, answer: &Answer) {
        let (m, n, result) = (a.len(), a[0].len(), answer.result());
        let case = format!("{}, {m} x {n}", self.label());
        let epsilon = if self.is_single_precision() { f32::EPSILON.into() } else { f64::EPSILON };
        let (error, scale) = match self.spec.op {
            Operation::Lu => (factor_error(a, answer), n as f64 * norm(a)),
            Operation::Solve => (distance(&product(a, result), b), norm(a) * norm(result)),
            Operation::Inverse => {
                (distance(&product(a, result), &identity(n)), n as f64 * norm(a) * norm(result))
            }
            Operation::Rank => ((result[0][0].re - m.min(n) as f64).abs(), 1.0),
            _ => {
                let (packed, _, det) = textbook(a.clone());
                let largest = if self.is_single_precision() { f32::MAX.into() } else { f64::MAX };
                if det.is_nan() || det.re.abs().max(det.im.abs()) > largest {
                    return assert_eq!(answer.status, status::OVERFLOW, "{case}");
                }
                // The smallest pivot stands in for the distance to a singular matrix.
                let smallest = (0..n).map(|k| packed[k][k].norm()).fold(f64::MAX, f64::min);
                ((result[0][0] - det).norm() / det.norm(), n as f64 * norm(a) / smallest)
            }
        };
        assert_eq!(answer.status, status::OK, "{case}");
        let residual = error / (scale * epsilon);
        assert!(residual < THRESHOLD, "{case}: the scaled residual is {residual}");
    }
}

/// `|P A - L U|`.
fn factor_error(a: &Matrix, answer: &Answer) -> f64 {
    let (m, n, packed) = (a.len(), a[0].len(), answer.result());
    let l =
        from_fn(m, m.min(n), |i, j| if i > j { packed[i][j] } else { f64::from(i == j).into() });
    let u = from_fn(m.min(n), n, |i, j| if i <= j { packed[i][j] } else { Complex64::ZERO });
    let mut permuted = a.clone();
    answer.swaps().into_iter().enumerate().for_each(|(k, other)| permuted.swap(k, other));
    distance(&product(&l, &u), &permuted)
}
