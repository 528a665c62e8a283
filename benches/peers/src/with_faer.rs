//! faer's low-level routines, with their workspace allocated once.

use crate::{Aligned, Boxed, Number, Pivots, Task, Work, factoring, solving};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::lu::{full_pivoting as full, partial_pivoting as partial};
use faer::perm::PermRef;
use faer::traits::ComplexField;
use faer::{MatMut, MatRef, Par};

fn parallelism(task: Task) -> Par {
    if task.threads == 1 { Par::Seq } else { Par::rayon(task.threads) }
}

pub(crate) fn lu<T: Number + ComplexField>(task: Task) -> Boxed<T> {
    let (Task { m, n, lda, .. }, par) = (task, parallelism(task));
    let needs = partial::factor::lu_in_place_scratch::<usize, T>(m, n, par, Default::default());
    let (mut workspace, mut inverse) = (MemBuffer::new(needs), vec![0; m]);
    factoring(task, Pivots::Places, move |a: &mut [T], rows: &mut [usize], _| {
        let a = MatMut::from_column_major_slice_mut(a, lda, n).subrows_mut(0, m);
        let stack = MemStack::new(&mut workspace);
        partial::factor::lu_in_place(a, rows, &mut inverse, par, stack, Default::default());
    })
}

pub(crate) fn any(task: Task) -> Boxed<f64> {
    match task.work {
        Work::Lu => lu(task),
        Work::FullLu => full_lu(task),
        Work::Solve(sides) => {
            let needs =
                partial::solve::solve_in_place_scratch::<usize, f64>(task.n, sides, Par::Seq);
            after_lu(task, MemBuffer::new(needs), |lu, rows, x, stack| {
                partial::solve::solve_in_place(lu, lu, rows, x, Par::Seq, stack);
            })
        }
        Work::Inverse => {
            let needs = partial::inverse::inverse_scratch::<usize, f64>(task.n, Par::Seq);
            after_lu(task, MemBuffer::new(needs), |lu, rows, x, stack| {
                partial::inverse::inverse(x, lu, lu, rows, Par::Seq, stack);
            })
        }
    }
}

fn full_lu(task: Task) -> Boxed<f64> {
    let (n, par) = (task.n, parallelism(task));
    let needs = full::factor::lu_in_place_scratch::<usize, f64>(n, n, par, Default::default());
    let (mut workspace, mut inverses) = (MemBuffer::new(needs), vec![0; 2 * n]);
    factoring(task, Pivots::Places, move |a: &mut [f64], rows: &mut [usize], columns| {
        let a = MatMut::from_column_major_slice_mut(a, n, n);
        let ((p, q), stack) = (inverses.split_at_mut(n), MemStack::new(&mut workspace));
        full::factor::lu_in_place(a, rows, p, columns, q, par, stack, Default::default());
    })
}

fn after_lu(
    task: Task,
    mut later_workspace: MemBuffer,
    finish: impl Fn(MatRef<f64>, PermRef<usize>, MatMut<f64>, &mut MemStack) + 'static,
) -> Boxed<f64> {
    let (n, par, sides) = (task.n, Par::Seq, task.solution_length() / task.n);
    let needs = partial::factor::lu_in_place_scratch::<usize, f64>(n, n, par, Default::default());
    let (mut workspace, mut copy) = (MemBuffer::new(needs), Aligned::zeros(n * n));
    let (mut rows, mut inverse) = (vec![0; n], vec![0; n]);
    solving(task, move |a, x| {
        copy.copy_from_slice(a);
        let mut lu = MatMut::from_column_major_slice_mut(&mut copy, n, n);
        let (stack, tuning) = (MemStack::new(&mut workspace), Default::default());
        let (_, rows) =
            partial::factor::lu_in_place(lu.as_mut(), &mut rows, &mut inverse, par, stack, tuning);
        let x = MatMut::from_column_major_slice_mut(x, n, sides);
        finish(lu.as_ref(), rows, x, MemStack::new(&mut later_workspace));
    })
}
