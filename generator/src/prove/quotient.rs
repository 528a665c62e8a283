//! Rational functions with factored denominators. Elimination divides only by pivots, so trial
//! division cancels what a gcd would, at a fraction of the cost.

use gefamily_algebra::{Field, Group, Integer, IntegralDomain, Monoid, Ring, Sparse};

pub type Polynomial = Sparse<Integer>;

#[derive(Clone, Debug)]
pub struct Quotient {
    pub numerator: Polynomial,
    factors: Vec<Polynomial>,
}

impl Quotient {
    pub fn symbol(name: &str) -> Quotient {
        Quotient { numerator: Polynomial::variable(name), factors: Vec::new() }
    }

    pub fn is_polynomial(&self) -> bool {
        self.factors.is_empty()
    }

    pub fn is_written_as(&self, other: &Quotient) -> bool {
        self.numerator == other.numerator && self.factors == other.factors
    }

    /// The numerator, which is enough to tell which entry this is.
    pub fn brief(&self) -> String {
        let rest = if self.is_polynomial() { "" } else { " / ..." };
        format!("{}{rest}", self.numerator)
    }

    pub fn to_i64(&self) -> Option<i64> {
        self.numerator.to_constant().filter(|_| self.is_polynomial())?.to_i64()
    }

    fn cancelled(mut numerator: Polynomial, mut factors: Vec<Polynomial>) -> Quotient {
        factors.retain(|factor| {
            numerator.checked_quotient(factor).map(|rest| numerator = rest).is_none()
        });
        Quotient { numerator, factors }
    }
}

/// The factors of `all` that are not matched in `some`.
fn missing(all: &[Polynomial], some: &[Polynomial]) -> Vec<Polynomial> {
    let mut rest = all.to_vec();
    for factor in some {
        if let Some(at) = rest.iter().position(|other| other == factor) {
            rest.remove(at);
        }
    }
    rest
}

fn expanded(first: &Polynomial, factors: &[Polynomial]) -> Polynomial {
    factors.iter().fold(first.clone(), |product, factor| product.times(factor))
}

impl PartialEq for Quotient {
    fn eq(&self, other: &Self) -> bool {
        self.minus(other).is_zero()
    }
}

impl Monoid for Quotient {
    fn zero() -> Self {
        Self::from_i64(0)
    }

    fn plus(&self, other: &Self) -> Self {
        let (mine, theirs) = (&self.factors, &other.factors);
        let lacking = missing(theirs, mine);
        let sum = expanded(&self.numerator, &lacking)
            .plus(&expanded(&other.numerator, &missing(mine, theirs)));
        Quotient::cancelled(sum, [mine.clone(), lacking].concat())
    }

    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
}

impl Group for Quotient {
    fn negated(&self) -> Self {
        Quotient { numerator: self.numerator.negated(), factors: self.factors.clone() }
    }
}

impl Ring for Quotient {
    fn one() -> Self {
        Self::from_i64(1)
    }

    fn from_i64(value: i64) -> Self {
        Quotient { numerator: Polynomial::from_i64(value), factors: Vec::new() }
    }

    fn times(&self, other: &Self) -> Self {
        let left = Quotient::cancelled(self.numerator.clone(), other.factors.clone());
        let right = Quotient::cancelled(other.numerator.clone(), self.factors.clone());
        let numerator = left.numerator.times(&right.numerator);
        let factors = [left.factors, right.factors].concat();
        if numerator.is_zero() { Self::zero() } else { Quotient { numerator, factors } }
    }
}

impl IntegralDomain for Quotient {
    fn checked_quotient(&self, divisor: &Self) -> Option<Self> {
        let numerator = expanded(&self.numerator, &missing(&divisor.factors, &self.factors));
        let mut factors = missing(&self.factors, &divisor.factors);
        factors.push(divisor.numerator.clone());
        (!divisor.is_zero()).then(|| Quotient::cancelled(numerator, factors))
    }
}

impl Field for Quotient {}
