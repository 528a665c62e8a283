//! Holds a contestant's answer against its input, so that no wrong answer is timed.

use crate::pool::random_numbers;
use gefamily_peers::{Answer, Complex64, Element, Task, Work};
use std::ops::Range;

/// The threshold of LAPACK's own tests.
const THRESHOLD: f64 = 30.0;

/// How the elements of the input and the answer are ordered.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Layout {
    ColMajor,
    RowMajor,
    Interleaved,
}

/// Multiplies both sides of the answer's equation by a random vector, which is cheap at any size.
pub(crate) fn check<T: Element>(
    task: Task,
    input: &[T],
    answer: &Answer<T>,
    layout: Layout,
) -> Result<(), String> {
    let (matrices, sides) = task.split(input);
    let part = |all: &[T], k: usize| -> Vec<T> {
        let length = all.len() / task.count;
        match layout {
            Layout::Interleaved => all.iter().skip(k).step_by(task.count).copied().collect(),
            _ => all[k * length..][..length].into(),
        }
    };
    let errors = match answer {
        Answer::Factors { packed, rows, columns } => {
            let a = part(matrices, task.count - 1);
            vec![error_of_factors(task, &a, packed, (rows, columns), layout)]
        }
        Answer::Solutions(x) => (0..task.count)
            .map(|k| error_of_solution(task, &part(matrices, k), &part(sides, k), &part(x, k)))
            .collect(),
    };
    let mut residuals = errors.iter().map(|error| error / (task.n as f64 * T::EPSILON));
    match residuals.find(|residual| residual.is_nan() || *residual > THRESHOLD) {
        Some(residual) => Err(format!("the scaled residual is {residual:.1e}")),
        None => Ok(()),
    }
}

fn error_of_factors<T: Element>(
    task: Task,
    a: &[T],
    packed: &[T],
    (rows, columns): (&[usize], &[usize]),
    layout: Layout,
) -> f64 {
    let Task { m, n, lda, .. } = task;
    let (down, across) = if layout == Layout::RowMajor { (lda, 1) } else { (1, lda) };
    let row_times = |matrix: &[T], row: usize, columns: Range<usize>, x: &[Complex64]| {
        columns.map(|j| matrix[row * down + j * across].widen() * x[j]).sum::<Complex64>()
    };
    let x: Vec<_> = random_numbers(2).take(n).collect();
    let permuted: Vec<_> = columns.iter().map(|&column| x[column]).collect();
    let ux: Vec<_> = (0..m).map(|row| row_times(packed, row, row..n, &permuted)).collect();
    let difference = |row: usize| {
        ux[row] + row_times(packed, row, 0..row.min(n), &ux) - row_times(a, rows[row], 0..n, &x)
    };
    norm(&(0..m).map(difference).map(|it| it.norm()).collect::<Vec<_>>()) / norm(a)
}

fn error_of_solution<T: Element>(task: Task, a: &[T], b: &[T], x: &[T]) -> f64 {
    let n = task.n;
    let times = |matrix: &[T], vector: &[Complex64]| -> Vec<Complex64> {
        let row =
            |i: usize| vector.iter().enumerate().map(|(j, v)| matrix[j * n + i].widen() * v).sum();
        (0..n).map(row).collect()
    };
    let v: Vec<_> = random_numbers(2).take(x.len() / n).collect();
    let found = times(a, &times(x, &v));
    let wanted = if task.work == Work::Inverse { v } else { times(b, &v) };
    let differences: Vec<_> = found.iter().zip(wanted).map(|(p, q)| (p - q).norm()).collect();
    norm(&differences) / (norm(a) * norm(x))
}

fn norm<T: Element>(entries: &[T]) -> f64 {
    entries.iter().map(|entry| entry.widen().norm_sqr()).sum::<f64>().sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_right_factors_pass() {
        let passes = |rows: [usize; 2], layout| {
            let (packed, columns) = (vec![2.0, 4.0, 0.5, 1.0], vec![0, 1]);
            let answer = Answer::Factors { packed, rows: rows.into(), columns };
            check(Task::square(Work::Lu, 2), &[1.0, 3.0, 2.0, 4.0], &answer, layout).is_ok()
        };
        assert!(passes([1, 0], Layout::RowMajor));
        assert!(!passes([0, 1], Layout::RowMajor));
        assert!(!passes([1, 0], Layout::ColMajor));
    }

    #[test]
    fn only_right_solutions_pass() {
        let passes = |x: [f64; 2]| {
            let (task, input) = (Task::square(Work::Solve(1), 2), [1.0, 3.0, 2.0, 4.0, 5.0, 11.0]);
            check(task, &input, &Answer::Solutions(x.into()), Layout::ColMajor).is_ok()
        };
        assert_eq!([[1.0, 2.0], [2.0, 1.0], [f64::NAN, 2.0]].map(passes), [true, false, false]);
    }
}
