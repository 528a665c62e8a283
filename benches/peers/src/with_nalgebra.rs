//! nalgebra factors only a matrix that it owns, so at a dynamic size its copy is an allocation.

use crate::routine::routine;
use crate::{Answer, Boxed, Number, Task, Work, solving};
use nalgebra::allocator::Allocator;
use nalgebra::{
    ComplexField, DMatrix, DMatrixViewMut, DVector, DefaultAllocator, Dim, PermutationSequence,
    SMatrix, SVector,
};
use std::hint::black_box;

fn owned<T: Number + ComplexField>(task: Task, a: &[T]) -> DMatrix<T> {
    let mut entries = Vec::with_capacity(task.m * task.n);
    if task.lda == task.m {
        entries.extend_from_slice(a);
    } else {
        a.chunks_exact(task.lda).for_each(|column| entries.extend_from_slice(&column[..task.m]));
    }
    DMatrix::from_vec(task.m, task.n, entries)
}

fn places<D: Dim>(swaps: &PermutationSequence<D>, length: usize) -> Vec<usize>
where
    DefaultAllocator: Allocator<D>,
{
    let mut places = DVector::from_iterator(length, 0..length);
    swaps.permute_rows(&mut places);
    places.as_slice().into()
}

fn factors<T: Number>(task: Task, dense: &[T], rows: Vec<usize>) -> Answer<T> {
    let mut packed = vec![T::default(); task.matrix_length()];
    for (to, from) in packed.chunks_exact_mut(task.lda).zip(dense.chunks_exact(task.m)) {
        to[..task.m].copy_from_slice(from);
    }
    Answer::Factors { packed, rows, columns: (0..task.n).collect() }
}

/// Keeps the last of the results that `factor` gives.
fn keeping<T: Number, R: 'static>(
    task: Task,
    factor: impl Fn(&[T]) -> R + 'static,
    answer: impl Fn(&R) -> Answer<T> + 'static,
) -> Boxed<T> {
    routine(
        factor(&vec![T::default(); task.matrix_length()]),
        move |result, input| {
            for a in input.chunks_exact(task.matrix_length()) {
                *result = factor(a);
                black_box(&*result);
            }
        },
        answer,
    )
}

pub(crate) fn lu<T: Number + ComplexField>(task: Task) -> Boxed<T> {
    keeping(
        task,
        move |a| owned(task, a).lu(),
        move |lu| factors(task, lu.lu_internal().as_slice(), places(lu.p(), task.m)),
    )
}

pub(crate) fn any(task: Task) -> Boxed<f64> {
    let n = task.n;
    match task.work {
        Work::Lu => task.fixed.then(|| fixed_lu(task)).flatten().unwrap_or_else(|| lu(task)),
        Work::FullLu => keeping(
            task,
            move |a| owned(task, a).full_piv_lu(),
            move |lu| Answer::Factors {
                packed: lu.lu_internal().as_slice().into(),
                rows: places(lu.p(), n),
                columns: places(lu.q(), n),
            },
        ),
        Work::Solve(sides) => {
            task.fixed.then(|| fixed_solve(task)).flatten().unwrap_or_else(|| {
                solving(task, move |a, x| {
                    owned(task, a).lu().solve_mut(&mut DMatrixViewMut::from_slice(x, n, sides));
                })
            })
        }
        Work::Inverse => solving(task, move |a, x| {
            let mut inverse = DMatrixViewMut::from_slice(x, n, n);
            inverse.fill_with_identity();
            owned(task, a).lu().solve_mut(&mut inverse);
        }),
    }
}

fn fixed_lu(task: Task) -> Option<Boxed<f64>> {
    macro_rules! orders {
        ($($n:literal)*) => {
            match task.n {
                $($n => Some(keeping(
                    task,
                    |a| SMatrix::<f64, $n, $n>::from_column_slice(a).lu(),
                    move |lu| factors(task, lu.lu_internal().as_slice(), places(lu.p(), $n)),
                )),)*
                _ => None,
            }
        };
    }
    orders!(2 3 4 5 6 7 8 9 10 11 12 13 14 15 16)
}

fn fixed_solve(task: Task) -> Option<Boxed<f64>> {
    macro_rules! orders {
        ($($n:literal)*) => {
            match task.n {
                $($n => Some(solving(task, |a, b| {
                    let mut x = SVector::<f64, $n>::from_column_slice(b);
                    SMatrix::<f64, $n, $n>::from_column_slice(a).lu().solve_mut(&mut x);
                    b.copy_from_slice(x.as_slice());
                })),)*
                _ => None,
            }
        };
    }
    orders!(3 4 5 6 7 8)
}
