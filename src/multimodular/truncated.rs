//! Integers cut to a few words, on which the generic Bareiss kernels need no big number.
//!
//! Products wrap, but each quotient is a minor, and so is known to fit. It comes from an inverse
//! modulo a power of two, and loses one top bit for each factor of two in the divisor.

use super::grid::Grid;
use super::lifting::Column;
use crate::algebra::{Group, Integer, IntegralDomain, Monoid, Ring, word};
use crate::{Matrix, Result, calls};
use std::array::from_fn;
use std::cell::Cell;

const MOST_WORDS: usize = 4;
/// The bits that are set aside for the sign and for factors of two. Few pivots have more.
const SPARE_BITS: u32 = 10;

/// An integer modulo 2^(64 `WORDS`), the least significant word first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Truncated<const WORDS: usize>([u64; WORDS]);

crate::element!(ring [const WORDS: usize]: Truncated<WORDS>);

/// A divisor, the inverse of its odd part, and its factors of two.
type Prepared = ([u64; MOST_WORDS], [u64; MOST_WORDS], u32);

thread_local! {
    /// The last divisor. A whole step of the elimination shares one.
    static DIVISOR: Cell<Prepared> = const { Cell::new(([0; MOST_WORDS], [0; MOST_WORDS], 0)) };
    static MOST_TWOS: Cell<u32> = const { Cell::new(0) };
}

impl<const WORDS: usize> Truncated<WORDS> {
    fn new(value: i64) -> Self {
        Self(from_fn(|k| if k == 0 { value } else { value >> 63 }.cast_unsigned()))
    }

    fn to_integer(self) -> Integer {
        let pair = |k: usize| u128::from(self.0[k + 1]) << 64 | u128::from(self.0[k]);
        let top = Integer::from(pair(WORDS - 2).cast_signed());
        match WORDS {
            2 => top,
            3 => (top << 64) + Integer::from(self.0[0]),
            _ => (top << 128) + Integer::from(pair(0)),
        }
    }

    /// Shifts right by less than a word, and keeps the sign.
    #[inline]
    fn halved(self, times: u32) -> Self {
        let sign = (self.0[WORDS - 1].cast_signed() >> 63).cast_unsigned();
        let above = |k: usize| u128::from(*self.0.get(k + 1).unwrap_or(&sign));
        Self(from_fn(|k| ((above(k) << 64 | u128::from(self.0[k])) >> (times % 64)) as u64))
    }

    #[cold]
    fn prepare(self) {
        let twos = self.0[0].trailing_zeros();
        MOST_TWOS.set(MOST_TWOS.get().max(if twos == 64 { u32::MAX } else { twos }));
        let odd = self.halved(twos);
        let mut inverse = Self::new(word::wrapping_inverse(odd.0[0]).cast_signed());
        for _ in 0..WORDS.div_ceil(2) {
            inverse = inverse.times(&Self::new(2).minus_product(&odd, &inverse));
        }
        let padded = |number: Self| from_fn(|k| *number.0.get(k).unwrap_or(&0));
        DIVISOR.set((padded(self), padded(inverse), twos));
    }
}

impl<const WORDS: usize> Monoid for Truncated<WORDS> {
    fn zero() -> Self {
        Self::new(0)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let mut sum = 0_u128;
        Self(from_fn(|k| {
            sum = (sum >> 64) + u128::from(self.0[k]) + u128::from(other.0[k]);
            sum as u64
        }))
    }
}

impl<const WORDS: usize> Group for Truncated<WORDS> {
    fn negated(&self) -> Self {
        Self::zero().minus(self)
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        let mut difference = 0_i128;
        Self(from_fn(|k| {
            difference = (difference >> 64) + i128::from(self.0[k]) - i128::from(other.0[k]);
            difference as u64
        }))
    }
}

impl<const WORDS: usize> Ring for Truncated<WORDS> {
    fn one() -> Self {
        Self::new(1)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        let mut product = [0; WORDS];
        for i in 0..WORDS {
            let mut sum = 0_u128;
            for (word, &factor) in product[i..].iter_mut().zip(&other.0) {
                sum = (sum >> 64) + u128::from(*word) + u128::from(self.0[i]) * u128::from(factor);
                *word = sum as u64;
            }
        }
        Self(product)
    }

    #[inline]
    fn minus_product(&self, a: &Self, b: &Self) -> Self {
        self.minus(&a.times(b))
    }
}

impl<const WORDS: usize> IntegralDomain for Truncated<WORDS> {
    fn checked_quotient(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self.exact_quotient(divisor))
    }

    #[inline]
    fn exact_quotient(&self, divisor: &Self) -> Self {
        let last = DIVISOR.get().0;
        if (0..WORDS).any(|k| last[k] != divisor.0[k]) {
            divisor.prepare();
        }
        let (_, inverse, twos) = DIVISOR.get();
        self.times(&Self(from_fn(|k| inverse[k]))).halved(twos)
    }
}

/// The entries of `[A B]`, and a bound on the bits of its minors, if a few words can hold those.
fn words(a: Grid, b: Grid) -> Option<(Vec<i64>, u32)> {
    let limit = 4_f64.powi((64 * MOST_WORDS as u32 - SPARE_BITS - 1).cast_signed());
    let (mut words, mut square) = (Vec::with_capacity(a.rows * (a.cols + b.cols)), 1.0);
    for row in 0..a.rows {
        let start = words.len();
        for col in 0..a.cols + b.cols {
            let entry = if col < a.cols { a.at(row, col) } else { b.at(row, col - a.cols) };
            words.push(entry.to_i64()?);
        }
        let length: f64 = words[start..].iter().map(|&word| word as f64 * word as f64).sum();
        square *= length.max(1.0);
        if square > limit {
            return None;
        }
    }
    Some((words, (square.log2() / 2.0 + 1.001) as u32))
}

/// Runs Bareiss's elimination on `A`, and on `B` if it has columns. Gives the determinant or the
/// denominator, and the numerators, unless bits were lost.
fn eliminate<const WORDS: usize>(
    words: &[i64],
    (order, sides): (usize, usize),
    bits: u32,
) -> Option<Result<(Integer, Matrix<Integer>)>> {
    DIVISOR.take();
    MOST_TWOS.set(0);
    let entry =
        |row: usize, col: usize| Truncated::<WORDS>::new(words[row * (order + sides) + col]);
    let a = Matrix::from_fn(order, order, entry);
    let mut b = Matrix::from_fn(order, sides, |row, col| entry(row, order + col));
    let scale = if sides == 0 { calls::det(&a, &()) } else { calls::solve(&a, &mut b, &()) };
    (MOST_TWOS.get() < 64 * WORDS as u32 - bits)
        .then(|| Ok((scale?.to_integer(), b.map(|entry| entry.to_integer()))))
}

fn attempt(a: Grid, b: Grid) -> Option<Result<(Integer, Matrix<Integer>)>> {
    let (words, bits) = words(a, b)?;
    let eliminate = match (bits + SPARE_BITS).div_ceil(64) {
        ..=2 => eliminate::<2>,
        3 => eliminate::<3>,
        _ => eliminate::<MOST_WORDS>,
    };
    eliminate(&words, (a.rows, b.cols), bits)
}

/// The determinant, if a few words are enough.
pub fn det(a: Grid) -> Option<Result<Integer>> {
    Some(attempt(a, Grid { cols: 0, ..a })?.map(|(det, _)| det))
}

/// The solutions of a square system that has a side, if a few words are enough.
pub fn solve(a: Grid, b: Grid) -> Option<Result<Vec<Column>>> {
    Some(attempt(a, b)?.map(|(scale, x)| {
        let signed = |entry: &Integer| if scale.is_negative() { -entry } else { entry.clone() };
        let column = |col| Column {
            numerators: (0..a.rows).map(|row| signed(&x[(row, col)])).collect(),
            denominator: scale.abs(),
            extent: a.rows,
        };
        (0..b.cols).map(column).collect()
    }))
}
