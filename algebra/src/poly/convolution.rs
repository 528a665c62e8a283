//! Products of lists of coefficients, over any ring.

use super::coefficients::count_nonzero;
use super::kronecker;
use crate::Ring;

/// Below this many non-zero coefficients, Karatsuba's additions cost more than they save.
const KARATSUBA_FROM: usize = 24;

/// The coefficients of the product, lowest degree first like those of the factors.
pub(super) fn product<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return Vec::new();
    }
    if let Some(result) = kronecker::product(a, b) {
        return result;
    }
    let mut result = vec![R::zero(); a.len() + b.len() - 1];
    if short.len() < KARATSUBA_FROM || count_nonzero(a).min(count_nonzero(b)) < KARATSUBA_FROM {
        for (shift, factor) in short.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            subtract_multiple(&mut result[shift..], &factor.negated(), long);
        }
    } else if long.len() >= 2 * short.len() {
        for (index, piece) in long.chunks(short.len()).enumerate() {
            combine(&mut result[index * short.len()..], &product(short, piece), R::plus);
        }
    } else {
        let half = long.len() / 2;
        let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
        let (low, high) = (product(a_low, b_low), product(a_high, b_high));
        let mut middle = product(&merged(a_low, a_high, R::plus), &merged(b_low, b_high, R::plus));
        combine(&mut middle, &low, R::minus);
        combine(&mut middle, &high, R::minus);
        combine(&mut result, &low, R::plus);
        combine(&mut result[half..], &middle, R::plus);
        combine(&mut result[2 * half..], &high, R::plus);
    }
    result
}

/// Subtracts `factor * source` from the start of `target`.
pub(super) fn subtract_multiple<R: Ring>(target: &mut [R], factor: &R, source: &[R]) {
    combine(target, source, |sum, term| sum.minus_product(factor, term));
}

/// The sum or difference of two lists of any lengths.
pub(super) fn merged<R: Ring>(a: &[R], b: &[R], operation: impl Fn(&R, &R) -> R) -> Vec<R> {
    let zero = R::zero();
    let entry = |index| operation(a.get(index).unwrap_or(&zero), b.get(index).unwrap_or(&zero));
    (0..a.len().max(b.len())).map(entry).collect()
}

fn combine<R: Ring>(target: &mut [R], source: &[R], operation: impl Fn(&R, &R) -> R) {
    for (sum, term) in target.iter_mut().zip(source).filter(|(_, term)| !term.is_zero()) {
        *sum = operation(sum, term);
    }
}
