//! gefamily's kernels, made ready to be timed.

use gefamily_bench_kernels::raw;
use gefamily_peers::{
    Boxed, Element, Library, Pivots, Task, Work, factoring, solving, solving_together,
};

/// The way into gefamily.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// The column-major kernel for the task.
    Kernel,
    /// The row-major LU. Peers keep their own layout.
    RowMajor,
    /// The shared library's `?getrf_`.
    Lapack,
    /// A batch with one matrix after another.
    Contiguous,
    /// An interleaved batch.
    Interleaved,
}

/// A number type that gefamily has kernels for.
pub trait Domain: Element {
    /// gefamily's routine for a task.
    fn own(entry: Entry, task: Task) -> Result<Boxed<Self>, String>;
}

/// `K` is the kernel's own spelling of the element type `T`.
fn lu<T: Element, K: 'static>(
    task: Task,
    kernel: unsafe fn(usize, usize, *mut K, usize, *mut usize) -> i32,
) -> Boxed<T> {
    factoring(task, Pivots::Swaps(0), move |a: &mut [T], swaps: &mut [usize], _| {
        // SAFETY: the matrix has lda * n elements, laid out as `K` is, and the list has m.
        unsafe { kernel(task.m, task.n, a.as_mut_ptr().cast(), task.lda, swaps.as_mut_ptr()) };
    })
}

#[cfg(feature = "all-domains")]
mod other_domains {
    use super::*;

    macro_rules! domain {
        ($type:ty, $kernel:ident) => {
            impl Domain for $type {
                fn own(_: Entry, task: Task) -> Result<Boxed<Self>, String> {
                    Ok(lu(task, raw::$kernel))
                }
            }
        };
    }

    domain!(f32, lu_f32_col);
    domain!(gefamily_peers::Complex32, lu_c32_col);
    domain!(gefamily_peers::Complex64, lu_c64_col);
}

impl Domain for f64 {
    fn own(entry: Entry, task: Task) -> Result<Boxed<f64>, String> {
        match entry {
            Entry::Kernel if task.fixed => fixed_lu(task),
            Entry::Kernel => Ok(any_size(task)),
            Entry::RowMajor => Ok(lu(task, raw::lu_f64_row)),
            Entry::Lapack => Library::own()?.lu(task),
            Entry::Contiguous => batch(task, &CONTIGUOUS),
            Entry::Interleaved => batch(task, &INTERLEAVED),
        }
    }
}

fn any_size(task: Task) -> Boxed<f64> {
    let n = task.n;
    // SAFETY: the arrays have the lengths of the task.
    unsafe {
        match task.work {
            Work::Lu => lu(task, raw::lu_f64_col),
            Work::FullLu => {
                factoring(task, Pivots::Swaps(0), move |a: &mut [f64], p: &mut [usize], q| {
                    raw::lu_f64_col_full(n, n, a.as_mut_ptr(), n, p.as_mut_ptr(), q.as_mut_ptr());
                })
            }
            Work::Solve(sides) => solving(task, move |a: &[f64], x| {
                raw::solve_f64_col(n, sides, a.as_ptr(), n, x.as_mut_ptr(), n);
            }),
            Work::Inverse => solving(task, move |a: &[f64], x| {
                raw::inverse_f64_col(n, a.as_ptr(), n, x.as_mut_ptr(), n);
            }),
        }
    }
}

type FixedLu = unsafe fn(*mut f64, *mut usize) -> i32;
type BatchSolve = unsafe fn(usize, *const f64, *mut f64, *mut i32) -> i32;

macro_rules! kernels {
    ($($name:ident)*) => { [$(raw::$name),*] };
}

const FIXED: [FixedLu; 15] = kernels!(
    fixed_2 fixed_3 fixed_4 fixed_5 fixed_6 fixed_7 fixed_8 fixed_9 fixed_10 fixed_11 fixed_12
    fixed_13 fixed_14 fixed_15 fixed_16
);
const CONTIGUOUS: [BatchSolve; 6] =
    kernels!(contiguous_3 contiguous_4 contiguous_5 contiguous_6 contiguous_7 contiguous_8);
const INTERLEAVED: [BatchSolve; 6] =
    kernels!(interleaved_3 interleaved_4 interleaved_5 interleaved_6 interleaved_7 interleaved_8);

/// The kernel of order `n`, from a list that starts at order `first`.
fn of_order<K: Copy>(n: usize, kernels: &[K], first: usize) -> Result<K, String> {
    let kernel = n.checked_sub(first).and_then(|index| kernels.get(index).copied());
    let last = first + kernels.len() - 1;
    kernel.ok_or_else(|| format!("this table has the orders {first} to {last}, not {n}"))
}

fn fixed_lu(task: Task) -> Result<Boxed<f64>, String> {
    let kernel = of_order(task.n, &FIXED, 2)?;
    Ok(factoring(task, Pivots::Swaps(0), move |a: &mut [f64], swaps: &mut [usize], _| {
        // SAFETY: the kernel is for the task's order.
        unsafe { kernel(a.as_mut_ptr(), swaps.as_mut_ptr()) };
    }))
}

fn batch(task: Task, kernels: &[BatchSolve]) -> Result<Boxed<f64>, String> {
    let (kernel, mut statuses) = (of_order(task.n, kernels, 3)?, vec![0; task.count]);
    Ok(solving_together(task, move |a: &[f64], x| {
        // SAFETY: the kernel is for the task's order, and each array is for `count` systems.
        unsafe { kernel(task.count, a.as_ptr(), x.as_mut_ptr(), statuses.as_mut_ptr()) };
    }))
}
