//! Ranks, echelon forms and solutions over the integers.
//!
//! A prime proposes the pivots, and lifting proves them or refutes them. Only the few primes that
//! divide one particular minor are refuted, so each search ends.

use super::grid::Grid;
use super::lifting::{Column, Lifter};
use super::residues::{self, Profile};
use super::{digits, primes, tasks};
use crate::algebra::{GcdDomain, Integer, IntegralDomain, Ring};
use crate::{Error, Result, progress};
use std::sync::{Mutex, PoisonError};

/// Columns in terms of the pivot columns of a matrix.
pub struct Solved {
    pub pivots: Vec<usize>,
    pub free: Vec<usize>,
    pub columns: Vec<Column>,
}

/// The answer of the first prime that gives one.
fn search<T>(a: Grid, mut attempt: impl FnMut(u64) -> Result<Option<T>>) -> Result<T> {
    let bits = digits::prime_bits(a.rows.min(a.cols));
    for (tried, prime) in
        primes::descending(bits).take_while(|prime| prime >> bits == 0).enumerate()
    {
        progress::report("pivots", tried, tried + 1)?;
        if let Some(answer) = attempt(prime)? {
            return Ok(answer);
        }
    }
    // It takes a minor of tens of millions of bits, made for the purpose, to refute them all.
    Err(Error::Overflow)
}

pub fn lcm(a: &Integer, b: &Integer) -> Integer {
    if a == b || b.is_one() { a.clone() } else { a * b.exact_quotient(&a.gcd(b)) }
}

/// Solves for each of `count` sides, or gives `None` if one has no solution.
fn solve_each<'a>(
    lifter: &Lifter,
    count: usize,
    side: &(dyn Fn(usize) -> Vec<&'a Integer> + Sync),
    keep: bool,
) -> Result<Option<Vec<Column>>> {
    // The sides mostly share a denominator, so each starts from those that are known.
    let known = Mutex::new(Integer::one());
    let known = || known.lock().unwrap_or_else(PoisonError::into_inner);
    let solve = |k| {
        let report = |step, steps| match count {
            1 => progress::report("lifting", step, steps),
            _ => progress::report("columns", k, count),
        };
        let scale = known().clone();
        let mut column =
            lifter.solve(&side(k), &scale, keep, &report)?.ok_or(Error::Inconsistent)?;
        let mut known = known();
        *known = lcm(&known, &column.denominator);
        if !keep {
            column.denominator = Integer::one();
        }
        Ok(column)
    };
    match tasks::map(if count == 1 { "lifting" } else { "columns" }, count, count, &solve) {
        Err(Error::Inconsistent) => Ok(None),
        columns => columns.map(Some),
    }
}

/// The pivot columns that a prime proposes.
struct Basis<'a> {
    profile: &'a Profile,
    lifter: Lifter,
}

impl<'a> Basis<'a> {
    fn new(a: Grid, profile: &'a Profile, prime: u64) -> Result<Self> {
        let entry = |row: usize, col: usize| a.at(profile.rows[row], profile.pivots[col]);
        let lifter =
            Lifter::new(Grid { rows: a.rows, cols: profile.pivots.len(), entry: &entry }, prime)?;
        Ok(Basis { profile, lifter: lifter.expect("the pivots make an invertible minor") })
    }

    /// Writes columns of `b` in terms of the basis, if they are all in its span.
    fn express(&self, b: Grid, cols: &[usize], keep: bool) -> Result<Option<Vec<Column>>> {
        let side = |k: usize| self.profile.rows.iter().map(|&row| b.at(row, cols[k])).collect();
        solve_each(&self.lifter, cols.len(), &side, keep)
    }

    /// The same for free columns of the matrix itself, which may use only the pivots before them.
    fn express_in_order(&self, a: Grid, cols: &[usize], keep: bool) -> Result<Option<Vec<Column>>> {
        let is_in_order = |(column, col): (&Column, &usize)| {
            self.profile.pivots[..column.extent].last().is_none_or(|pivot| pivot < col)
        };
        Ok(self.express(a, cols, keep)?.filter(|columns| columns.iter().zip(cols).all(is_in_order)))
    }
}

/// Whether one prime shows that the rank is full.
pub fn shows_full_rank(a: Grid) -> Result<bool> {
    search(a, |prime| Ok(Some(residues::profile(a, prime)?.pivots.len() == a.rows.min(a.cols))))
}

/// A minor bounds the rank from below, and a null space from above.
pub fn rank(a: Grid) -> Result<usize> {
    if a.cols > a.rows {
        return rank(Grid { rows: a.cols, cols: a.rows, entry: &|row, col| a.at(col, row) });
    }
    search(a, |prime| {
        let profile = residues::profile(a, prime)?;
        let is_proved = profile.free.is_empty()
            || Basis::new(a, &profile, prime)?.express(a, &profile.free, false)?.is_some();
        Ok(is_proved.then_some(profile.pivots.len()))
    })
}

/// Each free column, which is all that the reduced echelon form holds.
pub fn reduce(a: Grid) -> Result<Solved> {
    search(a, |prime| {
        let profile = residues::profile(a, prime)?;
        let columns = match profile.free.is_empty() {
            true => Some(Vec::new()),
            false => Basis::new(a, &profile, prime)?.express_in_order(a, &profile.free, true)?,
        };
        Ok(columns.map(|columns| Solved { pivots: profile.pivots, free: profile.free, columns }))
    })
}

/// The solutions whose free unknowns are zero.
pub fn particular(a: Grid, b: Grid) -> Result<Solved> {
    search(a, |prime| {
        let profile = residues::profile(a, prime)?;
        let basis = Basis::new(a, &profile, prime)?;
        let last = profile.pivots.last().copied().unwrap_or(0);
        let (early, late) = profile.free.split_at(profile.free.partition_point(|&col| col < last));
        if basis.express_in_order(a, early, false)?.is_none() {
            return Ok(None);
        }
        // A pivot that the prime hid among the late columns matters only if there is no solution.
        match basis.express(b, &Vec::from_iter(0..b.cols), true)? {
            Some(columns) => {
                Ok(Some(Solved { pivots: profile.pivots, free: profile.free, columns }))
            }
            None => basis.express(a, late, false)?.map_or(Ok(None), |_| Err(Error::Inconsistent)),
        }
    })
}

/// A square matrix made ready for lifting, or `Error::Singular` once a null vector proves that.
pub fn invertible(a: Grid) -> Result<Lifter> {
    search(a, |prime| {
        if let Some(lifter) = Lifter::new(a, prime)? {
            return Ok(Some(lifter));
        }
        let profile = residues::profile(a, prime)?;
        let null_vector = Basis::new(a, &profile, prime)?.express(a, &profile.free[..1], false)?;
        null_vector.map_or(Ok(None), |_| Err(Error::Singular))
    })
}

pub fn solve(a: Grid, b: Grid) -> Result<Solved> {
    let columns = solve_each(&invertible(a)?, b.cols, &|col| b.column(col), true)?;
    let columns = columns.expect("an invertible system has a solution");
    Ok(Solved { pivots: (0..a.cols).collect(), free: Vec::new(), columns })
}
