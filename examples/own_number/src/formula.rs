//! Formulas that are never expanded, and so are tested for zero at a point.

use gefamily_algebra::{Field, Group, IntegralDomain, Monoid, Ring, ZeroTest, Zp};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

type Sample = Zp<{ (1 << 61) - 1 }>;

#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Number(i64),
    Symbol(char),
    Sum(Rc<[Formula; 2]>),
    Product(Rc<[Formula; 2]>),
    Quotient(Rc<[Formula; 2]>),
}

use Formula::{Number, Product, Quotient, Sum, Symbol};

impl Formula {
    /// The value at an arbitrary point, modulo a large prime.
    fn sample(&self) -> Sample {
        match self {
            Number(value) => Sample::from_i64(*value),
            Symbol(name) => {
                let mut hasher = DefaultHasher::new();
                name.hash(&mut hasher);
                Sample::new(hasher.finish())
            }
            Sum(terms) => terms[0].sample().plus(&terms[1].sample()),
            Product(factors) => factors[0].sample().times(&factors[1].sample()),
            Quotient(parts) => parts[0].sample().exact_quotient(&parts[1].sample()),
        }
    }

    fn with(&self, other: &Formula) -> Rc<[Formula; 2]> {
        Rc::new([self.clone(), other.clone()])
    }
}

impl Monoid for Formula {
    const ZERO_TEST: ZeroTest = ZeroTest::Probabilistic;

    fn zero() -> Self {
        Number(0)
    }

    fn plus(&self, other: &Self) -> Self {
        Sum(self.with(other))
    }

    fn is_zero(&self) -> bool {
        self.sample().is_zero()
    }
}

impl Group for Formula {
    fn negated(&self) -> Self {
        Number(-1).times(self)
    }
}

impl Ring for Formula {
    fn one() -> Self {
        Number(1)
    }

    fn times(&self, other: &Self) -> Self {
        Product(self.with(other))
    }

    /// Drops the zeros and ones that elimination leaves behind.
    fn normalized(self) -> Self {
        let tidy = |parts: &[Formula; 2]| parts.clone().map(Formula::normalized);
        match &self {
            Sum(terms) => match tidy(terms) {
                [Number(0), other] | [other, Number(0)] => other,
                terms => Sum(terms.into()),
            },
            Product(factors) => match tidy(factors) {
                [Number(0), _] | [_, Number(0)] => Number(0),
                [Number(1), other] | [other, Number(1)] => other,
                factors => Product(factors.into()),
            },
            Quotient(parts) => match tidy(parts) {
                [dividend, Number(1)] | [dividend @ Number(0), _] => dividend,
                parts => Quotient(parts.into()),
            },
            Number(_) | Symbol(_) => self,
        }
    }
}

impl IntegralDomain for Formula {
    fn checked_quotient(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| Quotient(self.with(divisor)))
    }
}

impl Field for Formula {}
