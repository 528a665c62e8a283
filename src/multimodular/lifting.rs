//! Dixon's p-adic lifting: one inverse modulo a prime gives a solution digit by digit.
//!
//! The matrix is held as digits too, so a step needs no big number. After `k` steps `A x = b`
//! holds modulo `p^k` in every row, and that congruence is what proves an answer.

use super::crt::balanced;
use super::digits::{self, Dot, LANES, Radix, Row, expand, split};
use super::grid::Grid;
use super::{fraction, residues};
use crate::Result;
use crate::algebra::{GcdDomain, Integer, IntegralDomain, Monoid, Ring};

/// A solution `numerators / denominator`.
pub struct Column {
    /// Empty if they were not asked for.
    pub numerators: Vec<Integer>,
    /// Positive.
    pub denominator: Integer,
    /// The unknowns from this one on are zero. Lifting gives the least such number.
    pub extent: usize,
}

/// A matrix whose first rows make a square that is invertible modulo the prime.
pub struct Lifter {
    prime: i32,
    unknowns: usize,
    width: usize,
    inverse: Vec<i32>,
    rows: Vec<Row>,
    /// No row's sizes sum to 2^this.
    row_bits: usize,
    minor_bits: usize,
    dot: Dot,
}

/// Is told the steps that are done and about the most that there can be, and may cancel.
pub type Reporter<'a> = &'a dyn Fn(usize, usize) -> Result<()>;

impl Lifter {
    /// `None` if the square is singular modulo the prime, which has at most `digits::prime_bits`.
    pub fn new(a: Grid, prime: u64) -> Result<Option<Lifter>> {
        let square = Grid { rows: a.cols, ..a };
        let Some(wide) = residues::inverse(square, prime)? else { return Ok(None) };
        let (prime, width) = (prime as i32, a.cols.next_multiple_of(LANES));
        let mut inverse = residues::room(a.cols, width)?;
        for row in wide.chunks(a.cols.max(1)) {
            let least = |&residue: &u64| {
                residue as i32 - if residue as i32 > prime / 2 { prime } else { 0 }
            };
            inverse.extend(row.iter().map(least));
            inverse.resize(inverse.len().next_multiple_of(LANES), 0);
        }
        drop(wide);
        Ok(Some(Lifter {
            prime,
            unknowns: a.cols,
            width,
            inverse,
            rows: (0..a.rows).map(|row| Row::new(a, row, prime)).collect(),
            row_bits: a.bits() + a.cols.max(1).ilog2() as usize + 1,
            minor_bits: square.minor_bits() as usize + 1,
            dot: digits::dot(),
        }))
    }

    /// Solves `A x = b` over the least multiple of `scale` that will do, or proves that the rows
    /// below the square allow no solution. A scale that clears the fractions halves the work.
    pub fn solve(
        &self,
        b: &[&Integer],
        scale: &Integer,
        keep: bool,
        report: Reporter,
    ) -> Result<Option<Column>> {
        let b_bits = b.iter().map(|entry| entry.bit_length()).max().unwrap_or(0);
        let side_bits = b_bits + scale.bit_length();
        // By Cramer's rule. It only paces the attempts, and no proof rests on it.
        let enough = self.steps_for(2 * self.minor_bits + b_bits.max(self.row_bits) + MARGIN);
        let mut attempt = self.steps_for(side_bits + self.row_bits + MARGIN);
        let mut expansion = Expansion::new(self, b, scale);
        loop {
            report(expansion.steps, enough.max(attempt))?;
            if !expansion.step() {
                return Ok(None);
            }
            let found = if expansion.has_ended() {
                Some(expansion.integers(keep))
            } else if expansion.steps >= attempt {
                let next = attempt + attempt / 2;
                attempt = if attempt < enough && enough < next + next / 4 { enough } else { next };
                expansion.digits.reserve_exact((attempt - expansion.steps) * self.width);
                expansion.fractions(side_bits, keep)
            } else {
                None
            };
            if let Some(column) = found {
                return Ok(Some(Column { denominator: column.denominator * scale, ..column }));
            }
        }
    }

    fn steps_for(&self, bits: usize) -> usize {
        (bits as f64 / f64::from(self.prime).log2()) as usize + 1
    }
}

/// Spare bits, which let a guess stand out and a small factor that it missed be found.
const MARGIN: usize = 2 * fraction::EVIDENCE;

/// The digits so far of the solution for one right-hand side, times its scale.
struct Expansion<'a> {
    lifter: &'a Lifter,
    side: Vec<Vec<i32>>,
    scale: Vec<i32>,
    /// For each row, what the places so far carry into the next.
    carries: Vec<i128>,
    residues: Vec<i32>,
    /// A padded vector for each step, but for steps at the end that gave only zeros.
    digits: Vec<i32>,
    steps: usize,
    /// The places of the scaled side, and of the matrix.
    places: (usize, usize),
}

impl<'a> Expansion<'a> {
    fn new(lifter: &'a Lifter, b: &[&Integer], scale: &Integer) -> Self {
        let digits_of = |number: &Integer| {
            let mut digits = Vec::new();
            expand(number, lifter.prime, &mut digits);
            digits
        };
        let (side, scale): (Vec<_>, _) =
            (b.iter().copied().map(digits_of).collect(), digits_of(scale));
        let places = (
            side.iter().map(Vec::len).max().unwrap_or(0) + scale.len(),
            lifter.rows.iter().map(|row| row.places).max().unwrap_or(0),
        );
        let (carries, residues) = (vec![0; b.len()], vec![0; lifter.width]);
        Expansion { lifter, side, scale, carries, residues, digits: Vec::new(), steps: 0, places }
    }

    /// Finds the next digits. False if they do not suit some row below the square.
    fn step(&mut self) -> bool {
        let Lifter { prime, unknowns, width, dot, ref inverse, ref rows, .. } = *self.lifter;
        let place = self.steps;
        self.steps += 1;
        for ((carry, row), side) in self.carries.iter_mut().zip(rows).zip(&self.side) {
            let first = (place + 1).saturating_sub(self.scale.len());
            for (k, &digit) in side.iter().enumerate().take(place + 1).skip(first) {
                *carry += i128::from(i64::from(digit) * i64::from(self.scale[place - k]));
            }
            *carry -= row.earlier_times(&self.digits, width, place, dot);
        }
        for (residue, &carry) in self.residues.iter_mut().zip(&self.carries[..unknowns]) {
            *residue = split(carry, prime).1;
        }
        if self.residues.iter().any(|&residue| residue != 0) {
            self.digits.resize((place + 1) * width, 0);
            let x = &mut self.digits[place * width..];
            for (digit, row) in x.iter_mut().zip(inverse.chunks(width)) {
                *digit = split(dot(row, &self.residues).into(), prime).1;
            }
            for (carry, row) in self.carries.iter_mut().zip(rows) {
                *carry -= i128::from(row.lowest_times(x, dot));
            }
        }
        self.carries.iter_mut().all(|carry| {
            let rest;
            (*carry, rest) = split(*carry, prime);
            rest == 0
        })
    }

    /// The steps up to the last that gave a digit.
    fn known(&self) -> usize {
        self.digits.len() / self.lifter.width.max(1)
    }

    /// Whether every place of both sides is used up with nothing left over: they are then equal.
    fn has_ended(&self) -> bool {
        self.steps >= self.places.0.max(self.known() + self.places.1)
            && self.carries.iter().all(|&carry| carry == 0)
    }

    fn digit(&self, step: usize, unknown: usize) -> i64 {
        self.digits.get(step * self.lifter.width + unknown).map_or(0, |&digit| digit.into())
    }

    /// The solution of an expansion that has ended.
    fn integers(&self, keep: bool) -> Column {
        let (radix, unknowns) = (Radix::new(self.lifter.prime, self.known()), self.lifter.unknowns);
        let is_used = |&i: &usize| (0..self.known()).any(|step| self.digit(step, i) != 0);
        let number = |i| radix.number(&|step| self.digit(step, i));
        Column {
            numerators: (0..if keep { unknowns } else { 0 }).map(number).collect(),
            denominator: Integer::one(),
            extent: (0..unknowns).rfind(is_used).map_or(0, |last| last + 1),
        }
    }

    /// The solution in lowest terms, if the digits so far show it.
    fn fractions(&self, side_bits: usize, keep: bool) -> Option<Column> {
        let lifter = self.lifter;
        // One mixture of the unknowns has nearly all of their common denominator.
        let weight =
            |i: usize| ((i as u64 + 1).pow(2).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 58) as i64 + 1;
        let mixed =
            |step| (0..lifter.unknowns.min(1 << 16)).map(|i| weight(i) * self.digit(step, i)).sum();
        let all = Radix::new(lifter.prime, self.steps);
        let (numerator, denominator) = fraction::guess(&all.number(&mixed), &all.modulus())?;
        let bits =
            (numerator.bit_length() + lifter.row_bits).max(denominator.bit_length() + side_bits);
        let fewer = Radix::new(lifter.prime, lifter.steps_for(bits + MARGIN).min(self.steps));
        [fewer, all]
            .iter()
            .find_map(|radix| self.prove(radix, denominator.clone(), side_bits, keep))
    }

    /// With `y = d x` modulo `M`, `A y = d b` holds modulo `M`. If both sides are below `M / 2` in
    /// size, they are equal. An unknown that is too large shows a factor that `d` lacks.
    fn prove(
        &self,
        radix: &Radix,
        mut denominator: Integer,
        side_bits: usize,
        keep: bool,
    ) -> Option<Column> {
        let modulus = radix.modulus();
        let room = modulus.bit_length().saturating_sub(2);
        'denominators: while denominator.bit_length() + side_bits <= room {
            let (mut numerators, mut extent, mut common) = (Vec::new(), 0, denominator.clone());
            for i in 0..self.lifter.unknowns {
                let y =
                    balanced(&(radix.number(&|step| self.digit(step, i)) * &denominator), &modulus);
                if y.bit_length() + self.lifter.row_bits > room {
                    denominator *=
                        fraction::guess(&y, &modulus).filter(|(_, factor)| !factor.is_one())?.1;
                    continue 'denominators;
                }
                if !y.is_zero() {
                    (extent, common) = (i + 1, common.gcd(&y));
                }
                // A clone gives back the room that the product took.
                numerators.extend(keep.then(|| y.clone()));
            }
            if !common.is_one() {
                numerators.iter_mut().for_each(|y| *y = y.exact_quotient(&common));
            }
            return Some(Column {
                numerators,
                denominator: denominator.exact_quotient(&common),
                extent,
            });
        }
        None
    }
}
