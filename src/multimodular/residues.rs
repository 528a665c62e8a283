//! A matrix of integers modulo one prime after another, and the kernels' answers about it.

use super::grid::Grid;
use crate::algebra::{Integer, word};
use crate::{Error, Matrix, Pivot, Result, calls, lists};

/// An empty list with room for a matrix.
pub fn room<T>(rows: usize, cols: usize) -> Result<Vec<T>> {
    lists::room(rows.saturating_mul(cols))
}

#[inline]
fn of_word(value: i64, prime: u64) -> u64 {
    let raised = value.cast_unsigned().wrapping_add(if value < 0 { prime } else { 0 });
    if raised < prime { raised } else { word::reduce(value, prime) }
}

/// The residues, row after row.
fn of_grid(a: Grid, prime: u64) -> Result<Vec<u64>> {
    let reduce = |entry: &Integer| {
        entry.to_i64().map_or_else(|| entry.rem_u64(prime), |value| of_word(value, prime))
    };
    let mut residues = room(a.rows, a.cols)?;
    a.entries().for_each(|entry| residues.push(reduce(entry)));
    Ok(residues)
}

/// A square matrix from its rows, or its transpose if that spares the kernel a copy.
fn either_way(order: usize, residues: Vec<u64>) -> Result<Matrix<u64>> {
    let matrix = Matrix::from_row_major(order, order, residues)?;
    Ok(if cfg!(feature = "col-major") { matrix.transpose() } else { matrix })
}

/// The inverse, row after row, if there is one modulo the prime.
pub fn inverse(a: Grid, prime: u64) -> Result<Option<Vec<u64>>> {
    match calls::inverse(either_way(a.rows, of_grid(a, prime)?)?, &prime) {
        Err(Error::Singular) => Ok(None),
        inverse => Ok(Some(inverse?.numerators.into_entries())),
    }
}

/// Where the pivots are modulo a prime. Their minor is not zero there, so it is not zero at all.
pub struct Profile {
    /// Every row, those with pivots first.
    pub rows: Vec<usize>,
    /// The columns with pivots, in order.
    pub pivots: Vec<usize>,
    /// The other columns, in order.
    pub free: Vec<usize>,
}

pub fn profile(a: Grid, prime: u64) -> Result<Profile> {
    let mut factors = Matrix::from_row_major(a.rows, a.cols, of_grid(a, prime)?)?;
    let (swaps, _) = calls::lu(&mut factors, &prime, Pivot::First, None)?;
    let mut profile = Profile { rows: (0..a.rows).collect(), pivots: vec![], free: vec![] };
    for col in 0..a.cols {
        let step = profile.pivots.len();
        if step < a.rows && factors[(step, col)] != 0 {
            profile.rows.swap(step, swaps.rows[step]);
            profile.pivots.push(col);
        } else {
            profile.free.push(col);
        }
    }
    Ok(profile)
}

/// A square matrix, laid out to be reduced by many primes.
pub struct Packed {
    order: usize,
    /// Each entry that fits a word, and zero for the others.
    words: Vec<i64>,
    /// The place of each other entry, and its count of limbs with the entry's sign.
    long: Vec<(usize, isize)>,
    limbs: Vec<u64>,
    longest: usize,
}

impl Packed {
    pub fn new(a: Grid) -> Result<Packed> {
        let words = room(a.rows, a.cols)?;
        let mut packed = Packed { order: a.rows, words, long: vec![], limbs: vec![], longest: 0 };
        a.entries().for_each(|entry| {
            let word = entry.to_i64();
            if word.is_none() {
                let limbs = entry.to_limbs();
                let sign = if entry.is_negative() { -1 } else { 1 };
                packed.long.push((packed.words.len(), sign * limbs.len().cast_signed()));
                packed.longest = packed.longest.max(limbs.len());
                packed.limbs.extend(limbs);
            }
            packed.words.push(word.unwrap_or(0));
        });
        packed.long.shrink_to_fit();
        packed.limbs.shrink_to_fit();
        Ok(packed)
    }

    /// The determinant modulo an odd prime.
    pub fn det(&self, prime: u64) -> Result<u64> {
        let mut residues = room(self.order, self.order)?;
        residues.extend(self.words.iter().map(|&value| of_word(value, prime)));
        if self.longest > 0 {
            let (reducer, mut rest) = (Reducer::new(prime, self.longest), &self.limbs[..]);
            for &(place, count) in &self.long {
                let limbs;
                (limbs, rest) = rest.split_at(count.unsigned_abs());
                let size = reducer.reduce(limbs);
                residues[place] = if count < 0 { word::subtract(0, size, prime) } else { size };
            }
        }
        calls::det(either_way(self.order, residues)?, &prime)
    }
}

/// Reduces a long number with one product for each limb, and two of Montgomery's steps.
struct Reducer {
    prime: u64,
    /// Minus the inverse of the prime, modulo 2^64.
    negated_inverse: u64,
    /// For limb `k`, the residue of 2^(64 (k + 2)).
    weights: Vec<u64>,
}

impl Reducer {
    fn new(prime: u64, limbs: usize) -> Reducer {
        let negated_inverse = word::wrapping_inverse(prime).wrapping_neg();
        let mut reducer = Reducer { prime, negated_inverse, weights: vec![] };
        let first = word::add((u128::MAX % u128::from(prime)) as u64, 1, prime);
        let next = |&weight: &u64| Some(reducer.last_step(u128::from(weight) * u128::from(first)));
        reducer.weights = std::iter::successors(Some(first), next).take(limbs).collect();
        reducer
    }

    /// Something congruent to `value / 2^64`, and at most the prime above it.
    #[inline]
    fn step(&self, value: u128) -> u128 {
        let multiple = (value as u64).wrapping_mul(self.negated_inverse);
        (value >> 64)
            + ((u128::from(value as u64) + u128::from(multiple) * u128::from(self.prime)) >> 64)
    }

    /// The residue of `value / 2^64`, if that is below the prime.
    #[inline]
    fn last_step(&self, value: u128) -> u64 {
        let near = self.step(value) as u64;
        near.min(near.wrapping_sub(self.prime))
    }

    #[inline]
    fn reduce(&self, limbs: &[u64]) -> u64 {
        let (mut sum, mut carries) = (0_u128, 0_u64);
        for (&limb, &weight) in limbs.iter().zip(&self.weights) {
            let carry;
            (sum, carry) = sum.overflowing_add(u128::from(limb) * u128::from(weight));
            carries += u64::from(carry);
        }
        self.last_step(self.step(sum) + (u128::from(carries) << 64))
    }
}
