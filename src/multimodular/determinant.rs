//! The determinant of a matrix of integers.

use super::blocks::{self, Block};
use super::crt::Crt;
use super::cutoffs::{self, DetMethod};
use super::grid::Grid;
use super::residues::Packed;
use super::{primes, systems, tasks, truncated};
use crate::algebra::{Integer, Monoid, Ring, word};
use crate::dispatch::{Family, MeasuredRings};
use crate::storage::Layout;
use crate::{AsMatrix, Error, Matrix, Result, progress};

pub fn det(a: Grid) -> Result<Integer> {
    if let Some(det) = cutoffs::truncates(a.rows, 0).then(|| truncated::det(a)).flatten() {
        return det;
    }
    let find = || blocks::find(a.rows, |row, col| !a.at(row, col).is_zero());
    let blocks = if cutoffs::seeks_blocks(a.rows) { find() } else { Vec::new() };
    if blocks.len() <= 1 {
        return of_connected(a);
    }
    if blocks.iter().any(|block| block.rows.len() != block.cols.len()) {
        return Ok(Integer::zero());
    }
    let mut det = Integer::from(if blocks::is_odd(a.rows, &blocks) { -1 } else { 1 });
    for (done, Block { rows, cols }) in blocks.iter().enumerate() {
        progress::report("blocks", done, blocks.len())?;
        let entry = |row: usize, col: usize| a.at(rows[row], cols[col]);
        det *= of_connected(Grid { rows: rows.len(), cols: cols.len(), entry: &entry })?;
    }
    Ok(det)
}

fn of_connected(a: Grid) -> Result<Integer> {
    match cutoffs::det_method(a) {
        DetMethod::Bareiss => {
            let copy = Matrix::try_from_fn(a.rows, a.cols, |row, col| a.at(row, col).clone())?;
            // SAFETY: the copy is square, and live during the call.
            copy.operand().read(Layout::RowMajor, |a| unsafe { MeasuredRings::det(a, &()) })
        }
        DetMethod::Primes => from_divisor(a, &Integer::one()),
        DetMethod::DivisorThenPrimes => match divisor(a) {
            Err(Error::Singular) => Ok(Integer::zero()),
            divisor => from_divisor(a, &divisor?),
        },
    }
}

/// By Cramer's rule the denominator of any solution divides the determinant. For a scattered
/// right-hand side it is usually nearly all of it.
fn divisor(a: Grid) -> Result<Integer> {
    let scattered =
        |k: u64| (k.pow(2).wrapping_mul(0xd134_2543_de82_ef95).cast_signed() >> 54).into();
    let b: Vec<Integer> = (1..=a.rows as u64).map(scattered).collect();
    let report = |step, steps| progress::report("lifting", step, steps);
    let x = systems::invertible(a)?.solve(&Vec::from_iter(&b), &Integer::one(), false, &report)?;
    Ok(x.expect("an invertible system has a solution").denominator)
}

/// Finds the other factor from primes whose product is above twice Hadamard's bound on it.
fn from_divisor(a: Grid, divisor: &Integer) -> Result<Integer> {
    let bits = a.minor_bits() + 1.0 - (divisor.bit_length() - 1) as f64;
    let usable = primes::descending(cutoffs::prime_bits(a.rows));
    let primes = primes::covering(usable.filter(|&prime| divisor.rem_u64(prime) != 0), bits);
    let packed = Packed::new(a)?;
    let quotient = |k: usize| {
        let prime = primes[k];
        let inverse = word::inverse(divisor.rem_u64(prime), prime).expect("the prime is no factor");
        Ok(word::multiply(packed.det(prime)?, inverse, prime))
    };
    let residues = tasks::map(
        "primes",
        primes.len(),
        cutoffs::primes_at_once(a.rows, primes.len()),
        &quotient,
    )?;
    Ok(Crt::new(&primes).combine(residues) * divisor)
}
