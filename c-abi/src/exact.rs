//! The functions over big integers and rationals. Their exports are generated, and do the
//! checking and copying; the safe API chooses the method.

use crate::strings::Block;
use gefamily::kernels::status;
use gefamily::{Error, Exact, MatRef, Matrix, Number, Progress, Result};
use gefamily_algebra::{Integer, Rational};
use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::fmt::Display;
use std::ops::ControlFlow;

/// What the header calls `gef_progress`.
pub type Callback = Option<unsafe extern "C" fn(*mut c_void, usize, usize) -> c_int>;

thread_local! {
    /// What `gef_set_progress` was last given on this thread.
    pub static PROGRESS: Cell<(Callback, *mut c_void)> = const { Cell::new((None, std::ptr::null_mut())) };
}

/// A type whose systems have solutions among the rationals.
pub trait Entry: Exact + Number + Display {
    fn solve(a: MatRef<Self>, b: MatRef<Self>) -> Result<Matrix<Rational>>;
    fn inverse(a: MatRef<Self>) -> Result<Matrix<Rational>>;
    /// The form itself, and its pivot columns.
    fn rref(a: MatRef<Self>) -> Result<(Matrix<Rational>, Vec<usize>)>;
}

impl Entry for Rational {
    fn solve(a: MatRef<Self>, b: MatRef<Self>) -> Result<Matrix<Rational>> {
        a.particular(b)
    }

    fn inverse(a: MatRef<Self>) -> Result<Matrix<Rational>> {
        a.inverse()
    }

    fn rref(a: MatRef<Self>) -> Result<(Matrix<Rational>, Vec<usize>)> {
        a.rref().map(|form| (form.matrix, form.pivot_columns))
    }
}

impl Entry for Integer {
    fn solve(a: MatRef<Self>, b: MatRef<Self>) -> Result<Matrix<Rational>> {
        a.particular_fraction_free(b).map(|x| over(&x.numerators, &x.denominator))
    }

    fn inverse(a: MatRef<Self>) -> Result<Matrix<Rational>> {
        a.inverse_fraction_free().map(|x| over(&x.numerators, &x.denominator))
    }

    fn rref(a: MatRef<Self>) -> Result<(Matrix<Rational>, Vec<usize>)> {
        a.rref().map(|form| (over(&form.matrix, &form.denominator), form.pivot_columns))
    }
}

fn over(numerators: &Matrix<Integer>, denominator: &Integer) -> Matrix<Rational> {
    numerators.map(|numerator| {
        Rational::new(numerator.clone(), denominator.clone()).expect("a pivot is not zero")
    })
}

pub fn det<T: Entry>(a: &Block<T>, det: &mut Block<String>) -> Result<()> {
    det.entries[0] = view(a)?.det()?.to_string();
    Ok(())
}

pub fn rank<T: Entry>(a: &Block<T>, rank: &mut Block<usize>) -> Result<()> {
    rank.entries[0] = view(a)?.rank()?;
    Ok(())
}

pub fn solve<T: Entry>(a: &Block<T>, b: &Block<T>, x: &mut Block<String>) -> Result<()> {
    print(&T::solve(view(a)?, view(b)?)?, x);
    Ok(())
}

pub fn inverse<T: Entry>(a: &Block<T>, x: &mut Block<String>) -> Result<()> {
    print(&T::inverse(view(a)?)?, x);
    Ok(())
}

pub fn rref<T: Entry>(
    a: &Block<T>,
    r: &mut Block<String>,
    rank: &mut Block<usize>,
    pivot_columns: &mut Block<usize>,
) -> Result<()> {
    let (form, columns) = T::rref(view(a)?)?;
    print(&form, r);
    rank.entries[0] = columns.len();
    pivot_columns.entries = columns;
    Ok(())
}

pub fn nullspace<T: Entry>(
    a: &Block<T>,
    x: &mut Block<String>,
    nullity: &mut Block<usize>,
) -> Result<()> {
    let basis = view(a)?.nullspace()?;
    print(&basis, x);
    nullity.entries[0] = basis.cols();
    Ok(())
}

fn report(Progress { done, total, .. }: Progress) -> ControlFlow<()> {
    let (callback, context) = PROGRESS.get();
    // SAFETY: the caller of `gef_set_progress` vouches for the pair.
    match callback.map(|callback| unsafe { callback(context, done, total) }) {
        None | Some(0) => ControlFlow::Continue(()),
        Some(_) => ControlFlow::Break(()),
    }
}

/// The result code of some work. The arguments were checked, so no error about them can come.
pub fn run(work: impl FnOnce() -> Result<()>) -> c_int {
    match gefamily::with_progress(report, work) {
        Ok(()) => status::OK,
        Err(Error::Singular) => status::SINGULAR,
        Err(Error::Inconsistent) => status::INCONSISTENT,
        Err(Error::NoMemory) => status::NO_MEMORY,
        Err(Error::Cancelled) => status::CANCELLED,
        Err(_) => status::INTERNAL,
    }
}

fn view<T>(block: &Block<T>) -> Result<MatRef<'_, T>> {
    let (rows, columns) = block.place.shape();
    let view = if block.place.by_rows { MatRef::row_major } else { MatRef::col_major };
    view(&block.entries, rows, columns)
}

/// Fills the first columns of a block.
fn print(matrix: &Matrix<impl Display>, block: &mut Block<String>) {
    for (k, entry) in matrix.entries().enumerate() {
        let (row, column) = (k / matrix.cols(), k % matrix.cols());
        let (line, along) = if block.place.by_rows { (row, column) } else { (column, row) };
        block.entries[line * block.place.length + along] = entry.to_string();
    }
}
