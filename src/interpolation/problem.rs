//! A matrix of polynomials without its denominators, and the bounds on its determinant.

use crate::Matrix;
use crate::algebra::{GcdDomain, Integer, IntegralDomain, Monoid, Poly, Ring};
use std::collections::{BTreeMap, BTreeSet};

/// One term of one entry.
pub struct Term {
    /// Counted row after row.
    pub entry: usize,
    /// A place in [`Problem::monomials`].
    pub monomial: usize,
    pub factor: Integer,
}

/// A square matrix whose rows have been scaled to make every coefficient whole.
pub struct Problem {
    pub order: usize,
    pub variables: Vec<String>,
    /// The exponents of each monomial that occurs.
    pub monomials: Vec<Vec<usize>>,
    pub terms: Vec<Term>,
    /// The product of the rows' scales.
    pub denominator: Integer,
    /// The highest power of each variable in an entry.
    pub degrees: Vec<usize>,
    /// For each variable, a number above the determinant's degree in it.
    pub lengths: Vec<usize>,
    /// Each coefficient of the determinant is below 2 to this power in size.
    pub bits: usize,
}

impl Problem {
    /// Gives nothing if the entries have more than `most_variables`.
    pub fn new(a: &Matrix<Poly>, most_variables: usize) -> Option<Problem> {
        let order = a.rows();
        let names: BTreeSet<&str> = a.entries().flat_map(Poly::variables).collect();
        if names.len() > most_variables {
            return None;
        }
        let (mut monomials, mut terms) = (BTreeMap::new(), Vec::new());
        let mut denominator = Integer::one();
        let mut exponents = vec![0; names.len()];
        for row in 0..order {
            let coefficients = (0..order).flat_map(|col| a[(row, col)].terms());
            let scale = coefficients.fold(Integer::one(), |scale, (_, coefficient)| {
                let below = coefficient.denominator();
                scale.times(&below.exact_quotient(&below.gcd(&scale)))
            });
            for col in 0..order {
                let entry = &a[(row, col)];
                for (own, coefficient) in entry.terms() {
                    exponents.fill(0);
                    for (name, &exponent) in entry.variables().zip(own) {
                        exponents[names.range(..name).count()] = exponent as usize;
                    }
                    let next = monomials.len();
                    let known = monomials.get(&exponents).copied();
                    let monomial = known
                        .unwrap_or_else(|| *monomials.entry(exponents.clone()).or_insert(next));
                    let factor =
                        coefficient.numerator() * scale.exact_quotient(coefficient.denominator());
                    terms.push(Term { entry: row * order + col, monomial, factor });
                }
            }
            denominator = denominator.times(&scale);
        }
        let mut numbered: Vec<_> = monomials.into_iter().collect();
        numbered.sort_unstable_by_key(|(_, number)| *number);
        let monomials: Vec<_> = numbered.into_iter().map(|(exponents, _)| exponents).collect();
        let bounds = |axis| degree_bounds(order, &terms, |term| monomials[term.monomial][axis]);
        let (degrees, lengths) = (0..names.len()).map(bounds).unzip();
        let variables = names.into_iter().map(String::from).collect();
        let bits = coefficient_bits(order, &terms);
        Some(Problem { order, variables, monomials, terms, denominator, degrees, lengths, bits })
    }

    /// The size of the grid, or the largest number if that is beyond it.
    pub fn points(&self) -> usize {
        self.lengths.iter().fold(1, |points, &length| points.saturating_mul(length))
    }
}

/// The highest degree of an entry, and a number above the determinant's. Each product in a
/// determinant has one entry of each row, and one of each column.
fn degree_bounds(order: usize, terms: &[Term], degree: impl Fn(&Term) -> usize) -> (usize, usize) {
    let (mut rows, mut cols) = (vec![0; order], vec![0; order]);
    for term in terms {
        for highest in [&mut rows[term.entry / order], &mut cols[term.entry % order]] {
            *highest = degree(term).max(*highest);
        }
    }
    let sum = |lines: &[usize]| lines.iter().fold(1_usize, |sum, &line| sum.saturating_add(line));
    (rows.iter().copied().max().unwrap_or(0), sum(&rows).min(sum(&cols)))
}

/// No coefficient exceeds the determinant's largest size where every variable is on the unit
/// circle, by Cauchy's formula. There an entry is at most the sum of its coefficients' sizes, and
/// Hadamard's inequality on those sums, by rows or by columns, bounds the determinant.
fn coefficient_bits(order: usize, terms: &[Term]) -> usize {
    let (mut rows, mut cols) = (vec![Integer::zero(); order], vec![Integer::zero(); order]);
    for of_entry in terms.chunk_by(|a, b| a.entry == b.entry) {
        let size: Integer = of_entry.iter().map(|term| term.factor.abs()).sum();
        let (square, entry) = (&size * &size, of_entry[0].entry);
        rows[entry / order] += &square;
        cols[entry % order] += &square;
    }
    let bits = |squares: Vec<Integer>| squares.into_iter().product::<Integer>().bit_length();
    bits(rows).min(bits(cols)).div_ceil(2)
}
