//! Guesses the fraction that a residue stands for. Nothing here is trusted: the caller proves it.

use crate::algebra::{Integer, Monoid, Ring};

/// A quotient of fewer bits in Euclid's algorithm is taken for chance.
pub const EVIDENCE: usize = 40;

/// The sizes of the numerator and denominator that are shortest together, if they are short enough
/// to stand out. They come just before the largest quotient.
pub fn guess(residue: &Integer, modulus: &Integer) -> Option<(Integer, Integer)> {
    let mut rests = [modulus.clone(), residue.rem_euclid(modulus)];
    let mut factors = [Integer::zero(), Integer::one()];
    if rests[1].is_zero() {
        return Some((Integer::zero(), Integer::one()));
    }
    let (mut best, mut widest) = (None, EVIDENCE);
    while !rests[1].is_zero() && rests[0].bit_length() > widest {
        let gap = rests[0].bit_length() - rests[1].bit_length();
        if gap > widest {
            (best, widest) = (Some((rests[1].clone(), factors[1].abs())), gap);
        }
        if let Some(steps) = leading_steps(&rests) {
            let apply = |[u, v]: &[Integer; 2]| {
                steps.map(|[a, b]| u * Integer::from(a) + v * Integer::from(b))
            };
            (rests, factors) = (apply(&rests), apply(&factors));
        } else {
            let ([larger, smaller], [earlier, later]) = (rests, factors);
            let (quotient, rest) = larger.div_rem(&smaller);
            let next = earlier.minus_product(&quotient, &later);
            (rests, factors) = ([smaller, rest], [later, next]);
        }
    }
    best
}

/// Lehmer's shortcut: as one matrix, the steps with small quotients that the leading words settle.
fn leading_steps(rests: &[Integer; 2]) -> Option<[[i64; 2]; 2]> {
    let shift = rests[0].bit_length().saturating_sub(61);
    let (mut u, mut v) = ((&rests[0] >> shift).to_i64()?, (&rests[1] >> shift).to_i64()?);
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while v + c > 0 && v + d > 0 {
        let quotient = (u + a) / (v + c);
        if quotient != (u + b) / (v + d) || quotient >> 30 != 0 {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (u, v) = (v, u - quotient * v);
    }
    (b != 0).then_some([[a, b], [c, d]])
}
