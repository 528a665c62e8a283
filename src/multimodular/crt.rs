//! Between an integer and its residues, by a tree of products.

use crate::algebra::{Integer, Ring, word};

/// A list of distinct primes, made ready for the Chinese remainder theorem.
pub struct Crt {
    primes: Vec<u64>,
    /// The primes, then the products of neighbours, and so on up to the product of all.
    levels: Vec<Vec<Integer>>,
    /// Modulo each prime, the inverse of the product of the others.
    weights: Vec<u64>,
}

impl Crt {
    /// There must be at least one prime.
    pub fn new(primes: &[u64]) -> Crt {
        let mut levels = vec![primes.iter().map(|&prime| prime.into()).collect::<Vec<Integer>>()];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            levels.push(level.chunks(2).map(|pair| pair.iter().cloned().product()).collect());
        }
        let mut others: Vec<Integer> = vec![Integer::one()];
        for level in levels.iter().rev().skip(1) {
            let of_node = |(k, node): (usize, &Integer)| match level.get(k ^ 1) {
                Some(sibling) => (&others[k / 2] * sibling).rem_euclid(node),
                None => others[k / 2].clone(),
            };
            others = level.iter().enumerate().map(of_node).collect();
        }
        let weight = |(others, &prime): (&Integer, _)| {
            word::inverse(others.rem_u64(prime), prime).expect("the primes are distinct")
        };
        Crt {
            primes: primes.to_vec(),
            levels,
            weights: others.iter().zip(primes).map(weight).collect(),
        }
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Integer {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The integer of least size that has these residues, one for each prime in order.
    pub fn combine(&self, residues: impl IntoIterator<Item = u64>) -> Integer {
        let terms = residues.into_iter().zip(self.weights.iter().zip(&self.primes));
        let mut sums: Vec<Integer> = terms
            .map(|(residue, (&weight, &prime))| word::multiply(residue, weight, prime).into())
            .collect();
        for level in &self.levels[..self.levels.len() - 1] {
            for (k, products) in level.chunks(2).enumerate() {
                sums[k] = match products {
                    [left, right] => &sums[2 * k] * right + &sums[2 * k + 1] * left,
                    _ => std::mem::take(&mut sums[2 * k]),
                };
            }
        }
        balanced(&sums[0], self.modulus())
    }
}

/// The remainder of least size.
pub fn balanced(value: &Integer, modulus: &Integer) -> Integer {
    let above = value.rem_euclid(modulus);
    if above.bit_length() + 1 < modulus.bit_length() {
        return above;
    }
    let below = modulus - &above;
    if below < above { -below } else { above }
}
