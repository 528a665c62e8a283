//! Joins the methods to the ordinary calls on [`Integer`] and [`Rational`].

use super::grid::Grid;
use super::lifting::Column;
use super::systems::{self, Solved, lcm};
use super::{cutoffs, determinant, residues, truncated};
use crate::algebra::{Integer, IntegralDomain, Monoid, Rational, Ring};
use crate::dispatch::{Family, Kernels, Log, MeasuredFields, MeasuredRings, Swaps};
use crate::storage::{Layout, Raw};
use crate::{Pivot, Result};

/// The family that chooses between arithmetic modulo primes and a generic family.
pub struct Multimodular;

/// An integer, or a quotient of two.
pub trait Entry: Kernels<Context = (), Product = Self> + Ring + Sync + From<Integer> {
    type Generic: Family<Self>;
    const IS_FIELD: bool;

    fn numerator(&self) -> &Integer;
    /// `None` if it is one.
    fn denominator(&self) -> Option<&Integer>;
    /// In a ring, the denominator is one.
    fn quotient(numerator: Integer, denominator: &Integer) -> Self;
}

impl Entry for Integer {
    type Generic = MeasuredRings;
    const IS_FIELD: bool = false;

    fn numerator(&self) -> &Integer {
        self
    }

    fn denominator(&self) -> Option<&Integer> {
        None
    }

    fn quotient(numerator: Integer, _one: &Integer) -> Integer {
        numerator
    }
}

impl Entry for Rational {
    type Generic = MeasuredFields;
    const IS_FIELD: bool = true;

    fn numerator(&self) -> &Integer {
        self.numerator()
    }

    fn denominator(&self) -> Option<&Integer> {
        (!self.is_integer()).then(|| self.denominator())
    }

    fn quotient(numerator: Integer, denominator: &Integer) -> Rational {
        Rational::new(numerator, denominator.clone()).expect("a denominator is not zero")
    }
}

/// # Safety
/// The matrix is row-major, and nothing writes it while the rows are in use.
unsafe fn rows<'a, T>(a: &Raw<T>) -> Vec<&'a [T]> {
    // SAFETY: each row has `cols` live entries.
    let row = |row| unsafe { std::slice::from_raw_parts(a.start.add(row * a.leading), a.cols) };
    (0..a.rows).map(|k| if a.cols == 0 { &[] } else { row(k) }).collect()
}

/// # Safety
/// The matrix is row-major, and nothing else reaches it while the rows are in use.
unsafe fn rows_mut<'a, T>(a: &Raw<T>) -> Vec<&'a mut [T]> {
    // SAFETY: each row has `cols` live entries of its own.
    let row = |row| unsafe { std::slice::from_raw_parts_mut(a.start.add(row * a.leading), a.cols) };
    (0..a.rows).map(|k| if a.cols == 0 { &mut [] } else { row(k) }).collect()
}

/// Shows `work` the matrices `A` and `B` with each row's denominators cleared, and each row's
/// multiplier. `B` may have no rows.
fn cleared<T: Entry, R>(
    sides: [&[&[T]]; 2],
    work: impl FnOnce(Grid, Grid, &[Integer]) -> Result<R>,
) -> Result<R> {
    let (count, cols) = (sides[0].len(), sides.map(|side| side.first().map_or(0, |row| row.len())));
    let (mut multipliers, mut copies) = (Vec::with_capacity(count), Vec::with_capacity(count));
    for row in 0..count {
        let entries = || sides.iter().filter_map(|side| side.get(row).copied()).flatten();
        let multiplier =
            entries().filter_map(T::denominator).fold(Integer::one(), |a, b| lcm(&a, b));
        let mut copy = Vec::new();
        if !multiplier.is_one() {
            copy = residues::room(1, cols[0] + cols[1])?;
            copy.extend(entries().map(|entry| match entry.denominator() {
                Some(denominator) => entry.numerator() * multiplier.exact_quotient(denominator),
                None => entry.numerator() * &multiplier,
            }));
        }
        multipliers.push(multiplier);
        copies.push(copy);
    }
    let entry = |side: usize, row: usize, col: usize| {
        copies[row].get(side * cols[0] + col).unwrap_or_else(|| sides[side][row][col].numerator())
    };
    let a = Grid { rows: count, cols: cols[0], entry: &|row, col| entry(0, row, col) };
    work(
        a,
        Grid { rows: count, cols: cols[1], entry: &|row, col| entry(1, row, col) },
        &multipliers,
    )
}

/// The result of `work`, unless the generic kernel would be quicker.
///
/// # Safety
/// Both matrices are row-major and live.
unsafe fn lifted<T: Entry>(
    a: &Raw<T>,
    b: Option<&Raw<T>>,
    work: fn(Grid, Grid, &[Integer]) -> Result<Solved>,
) -> Result<Option<Solved>> {
    if !cutoffs::may_lift(a.rows, a.cols) {
        return Ok(None);
    }
    // SAFETY: they are only read, and only during this call.
    let (a, b) = unsafe { (rows(a), b.map_or_else(Vec::new, |b| rows(b))) };
    cleared([&a, &b], |a, b, multipliers| {
        cutoffs::lifts(a, a.bits().max(b.bits() / a.rows))
            .then(|| work(a, b, multipliers))
            .transpose()
    })
}

/// Hands `put` each column's number and entries, and gives the denominator of them all: one in a
/// field, and otherwise the least that is positive.
fn deliver<T: Entry>(columns: Vec<Column>, mut put: impl FnMut(usize, usize, T)) -> T {
    let denominators = columns.iter().filter(|_| !T::IS_FIELD).map(|column| &column.denominator);
    let common = denominators.fold(Integer::one(), |a, b| lcm(&a, b));
    for (k, Column { numerators, denominator, .. }) in columns.into_iter().enumerate() {
        let factor = if T::IS_FIELD { Integer::one() } else { common.exact_quotient(&denominator) };
        for (i, numerator) in numerators.into_iter().enumerate() {
            let numerator = if factor.is_one() { numerator } else { numerator * &factor };
            put(i, k, T::quotient(numerator, &denominator));
        }
    }
    common.into()
}

fn zeroed<T: Entry>(mut x: Vec<&mut [T]>) -> Vec<&mut [T]> {
    x.iter_mut().for_each(|row| row.fill(<T as Monoid>::zero()));
    x
}

fn write_solutions<T: Entry>(Solved { pivots, columns, .. }: Solved, x: Vec<&mut [T]>) -> T {
    let mut x = zeroed(x);
    deliver(columns, |i, k, entry| x[pivots[i]][k] = entry)
}

/// Runs a kernel that writes numerators, and makes the denominator that it gives positive.
///
/// # Safety
/// `x` is row-major and may be overwritten.
unsafe fn over_positive<T: Entry>(
    x: Raw<T>,
    kernel: impl FnOnce(Raw<T>) -> Result<T>,
) -> Result<T> {
    let denominator = kernel(Raw { ..x })?;
    if !denominator.numerator().is_negative() {
        return Ok(denominator);
    }
    // SAFETY: the kernel has finished with it.
    unsafe { x.update_each(T::negated) };
    Ok(denominator.negated())
}

/// The basis that elimination gives, with a positive scale.
///
/// # Safety
/// As for `Family::nullspace`.
unsafe fn eliminated_nullspace<T: Entry>(a: Raw<T>, x: Raw<T>) -> Result<usize> {
    // SAFETY: the contract is the same, and reading ends before writing.
    unsafe {
        let nullity = T::Generic::nullspace(a, Raw { ..x }, &())?;
        // A free unknown depends only on earlier ones, so its vector ends with the scale.
        let first = rows(&x).into_iter().filter(|_| nullity > 0).map(|row| row[0].numerator());
        if first.rev().find(|entry| !entry.is_zero()).is_some_and(Integer::is_negative) {
            x.update_each(T::negated);
        }
        Ok(nullity)
    }
}

/// `D A` has the inverse of `A` as its solution for the side `D`.
fn invert(a: Grid, _: Grid, multipliers: &[Integer]) -> Result<Solved> {
    let zero = Integer::zero();
    let entry = |row: usize, col| if row == col { &multipliers[row] } else { &zero };
    let same = |row, col| a.at(row, col);
    systems::solve(Grid { entry: &same, ..a }, Grid { rows: a.rows, cols: a.cols, entry: &entry })
}

impl<T: Entry> Family<T> for Multimodular {
    const PIVOT: Pivot = T::Generic::PIVOT;
    const RULES: &[Pivot] = T::Generic::RULES;
    const HAS_SIZE: bool = T::Generic::HAS_SIZE;
    const LAYOUT: Option<Layout> = Some(Layout::RowMajor);

    fn zero() -> T {
        T::Generic::zero()
    }

    fn one() -> T {
        T::Generic::one()
    }

    hand_on! { T::Generic:
        lu(a: Raw<T>, context: &(), pivot: Pivot, swaps: &mut Swaps) -> ();
        lu_logged(a: Raw<T>, context: &(), pivot: Pivot, swaps: &mut Swaps, log: Log) -> ();
        lu_solve_transposed(a: Raw<T>, swaps: &Swaps, b: Raw<T>, context: &()) -> ();
    }

    unsafe fn lu_solve(a: Raw<T>, swaps: &Swaps, b: Raw<T>, (): &()) -> Result<T> {
        // SAFETY: the contract is the same.
        unsafe { over_positive(b, |b| T::Generic::lu_solve(a, swaps, b, &())) }
    }

    fn det_of_diagonal(diagonal: impl Iterator<Item = T>, negate: bool, (): &()) -> Result<T> {
        T::Generic::det_of_diagonal(diagonal, negate, &())
    }

    fn diagonal_of_l(row_of_u: impl Iterator<Item = T>) -> T {
        T::Generic::diagonal_of_l(row_of_u)
    }

    unsafe fn det(a: Raw<T>, (): &()) -> Result<T> {
        // SAFETY: the contract of `Family` makes it row-major and live.
        cleared([&unsafe { rows(&a) }, &[]], |a, _, multipliers| {
            Ok(T::quotient(determinant::det(a)?, &multipliers.iter().cloned().product()))
        })
    }

    unsafe fn rank(a: Raw<T>, (): &()) -> Result<usize> {
        let rank = |a: Grid, _: Grid, _: &[Integer]| match cutoffs::lifts(a, a.bits()) {
            true => systems::rank(a).map(Some),
            false => Ok(systems::shows_full_rank(a)?.then_some(a.rows.min(a.cols))),
        };
        // SAFETY: the contract of `Family` covers both calls.
        unsafe {
            let found = if cutoffs::may_lift(a.rows, a.cols) {
                cleared([&rows(&a), &[]], rank)?
            } else {
                None
            };
            found.map_or_else(|| T::Generic::rank(a, &()), Ok)
        }
    }

    unsafe fn solve(a: Raw<T>, b: Raw<T>, (): &()) -> Result<T> {
        // SAFETY: the contract of `Family` covers each call, and reading ends before writing.
        unsafe {
            if b.cols > 0 && cutoffs::truncates(a.rows, b.cols) {
                let attempt = |a: Grid, b: Grid, _: &[Integer]| truncated::solve(a, b).transpose();
                if let Some(columns) = cleared([&rows(&a), &rows(&b)], attempt)? {
                    let mut x = rows_mut(&b);
                    return Ok(deliver(columns, |i, k, entry| x[i][k] = entry));
                }
            }
            match lifted(&a, Some(&b), |a, b, _| systems::solve(a, b))? {
                Some(solved) => Ok(write_solutions(solved, rows_mut(&b))),
                None => over_positive(b, |b| T::Generic::solve(a, b, &())),
            }
        }
    }

    unsafe fn inverse(a: Raw<T>, x: Raw<T>, (): &()) -> Result<T> {
        // SAFETY: as in `solve`.
        unsafe {
            match lifted(&a, None, invert)? {
                Some(solved) => Ok(write_solutions(solved, rows_mut(&x))),
                None => over_positive(x, |x| T::Generic::inverse(a, x, &())),
            }
        }
    }

    unsafe fn particular(a: Raw<T>, b: Raw<T>, x: Raw<T>, (): &()) -> Result<T> {
        // SAFETY: as in `solve`.
        unsafe {
            match lifted(&a, Some(&b), |a, b, _| systems::particular(a, b))? {
                Some(solved) => Ok(write_solutions(solved, rows_mut(&x))),
                None => over_positive(x, |x| T::Generic::particular(a, b, x, &())),
            }
        }
    }

    unsafe fn rref(a: Raw<T>, pivot_columns: &mut Vec<usize>, (): &()) -> Result<T> {
        // SAFETY: as in `solve`.
        let (Solved { pivots, free, columns }, mut form) = unsafe {
            match lifted(&a, None, |a, _, _| systems::reduce(a))? {
                Some(solved) => (solved, zeroed(rows_mut(&a))),
                None => return over_positive(a, |a| T::Generic::rref(a, pivot_columns, &())),
            }
        };
        let denominator = deliver(columns, |i, k, entry| form[i][free[k]] = entry);
        form.iter_mut().zip(&pivots).for_each(|(row, &col)| row[col] = denominator.clone());
        *pivot_columns = pivots;
        Ok(denominator)
    }

    unsafe fn nullspace(a: Raw<T>, x: Raw<T>, (): &()) -> Result<usize> {
        // SAFETY: as in `solve`.
        let (Solved { pivots, free, columns }, mut basis) = unsafe {
            match lifted(&a, None, |a, _, _| systems::reduce(a))? {
                Some(solved) => (solved, zeroed(rows_mut(&x))),
                None => return eliminated_nullspace(a, x),
            }
        };
        let scale = deliver(columns, |i, k, entry: T| basis[pivots[i]][k] = entry.negated());
        free.iter().enumerate().for_each(|(k, &unknown)| basis[unknown][k] = scale.clone());
        Ok(free.len())
    }
}
