//! Newton's interpolation at the points 0, 1, 2 and so on, modulo a prime above them all.

use crate::algebra::word;

/// A residue that is ready to multiply many others without a division, by Shoup's method.
#[derive(Clone, Copy)]
pub struct Factor {
    value: u64,
    /// The value over the prime, in units of 2^-64.
    ratio: u64,
    prime: u64,
}

impl Factor {
    pub fn new(value: u64, prime: u64) -> Factor {
        Factor { value, ratio: ((u128::from(value) << 64) / u128::from(prime)) as u64, prime }
    }

    pub fn times(self, other: u64) -> u64 {
        // This is the true quotient or one less.
        let quotient = ((u128::from(self.ratio) * u128::from(other)) >> 64) as u64;
        let rest = self.value.wrapping_mul(other).wrapping_sub(quotient.wrapping_mul(self.prime));
        rest.min(rest.wrapping_sub(self.prime))
    }
}

/// Turns a grid of values into coefficients, one axis after another. The first runs fastest.
pub fn interpolate(grid: &mut [u64], lengths: &[usize], prime: u64) {
    let mut stride = 1;
    for &length in lengths {
        let points: Vec<_> = (0..length as u64).map(|x| Factor::new(x, prime)).collect();
        let weights = inverse_factorials(&points, prime);
        let mut line = Vec::with_capacity(length);
        for slab in grid.chunks_mut(stride * length) {
            for start in 0..stride {
                line.extend(slab[start..].iter().step_by(stride));
                interpolate_line(&mut line, &points, &weights, prime);
                let places = slab[start..].iter_mut().step_by(stride);
                places.zip(line.drain(..)).for_each(|(place, coefficient)| *place = coefficient);
            }
        }
        stride *= length;
    }
}

fn inverse_factorials(points: &[Factor], prime: u64) -> Vec<Factor> {
    let last = points[1..].iter().fold(1, |product, point| point.times(product));
    let mut inverse = word::inverse(last, prime).expect("the points are below the prime");
    let mut weights = points.to_vec();
    for (weight, point) in weights.iter_mut().zip(points).rev() {
        *weight = Factor::new(inverse, prime);
        inverse = point.times(inverse);
    }
    weights
}

fn interpolate_line(line: &mut [u64], points: &[Factor], weights: &[Factor], prime: u64) {
    // The k-th forward difference over k! is the coefficient of x (x - 1) ... (x - k + 1).
    for k in 0..line.len() {
        let mut previous = line[k];
        line[k] = weights[k].times(previous);
        for value in &mut line[k + 1..] {
            (*value, previous) = (word::subtract(*value, previous, prime), *value);
        }
    }
    // Horner's rule multiplies those products out.
    for k in (1..line.len()).rev() {
        for j in k..line.len() - 1 {
            line[j] = word::subtract(line[j], points[k].times(line[j + 1]), prime);
        }
    }
}
