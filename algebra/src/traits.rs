//! The hierarchy of structures. Each trait asks for the least that defines it, and derives the
//! rest in methods that a type may override with faster ones.

use crate::Rational;
use std::fmt::Debug;

/// How far a type's [`Monoid::is_zero`] can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ZeroTest {
    /// It is always right.
    Exact,
    /// It may take a non-zero element for zero, but never the reverse. A result that rests on such
    /// an answer comes with a warning.
    Probabilistic,
}

/// A commutative monoid, written additively.
pub trait Monoid: Clone + PartialEq + Debug {
    /// How far [`Monoid::is_zero`] can be trusted.
    const ZERO_TEST: ZeroTest = ZeroTest::Exact;

    /// The identity of addition.
    fn zero() -> Self;

    /// The sum.
    fn plus(&self, other: &Self) -> Self;

    /// Whether this is zero.
    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }

    /// The sum of `count` copies.
    fn repeated(&self, count: u64) -> Self {
        by_doubling(self, count, Self::zero(), Self::plus)
    }
}

/// A commutative group, written additively.
pub trait Group: Monoid {
    /// The additive inverse.
    fn negated(&self) -> Self;

    /// The difference.
    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }
}

/// A commutative ring with a one.
pub trait Ring: Group {
    /// The identity of multiplication.
    fn one() -> Self;

    /// The product.
    fn times(&self, other: &Self) -> Self;

    /// The image of an integer.
    fn from_i64(value: i64) -> Self {
        let magnitude = Self::one().repeated(value.unsigned_abs());
        if value < 0 { magnitude.negated() } else { magnitude }
    }

    /// Whether this is one.
    fn is_one(&self) -> bool {
        self.minus(&Self::one()).is_zero()
    }

    /// `self - a * b`, the inner step of elimination.
    fn minus_product(&self, a: &Self, b: &Self) -> Self {
        self.minus(&a.times(b))
    }

    /// The product of `exponent` copies.
    fn power(&self, exponent: u64) -> Self {
        by_doubling(self, exponent, Self::one(), Self::times)
    }

    /// The same element in a simpler form. Kernels apply it to every entry that they update, so a
    /// type that does not simplify as it goes can do so here.
    #[must_use]
    fn normalized(self) -> Self {
        self
    }

    /// This element as a rational number, in a subring of the rationals only. With
    /// [`Ring::from_rational`], it lets polynomials over such a ring use big-integer arithmetic.
    fn to_rational(&self) -> Option<Rational> {
        None
    }

    /// The element that [`Ring::to_rational`] takes to this number, if there is one.
    fn from_rational(_value: Rational) -> Option<Self> {
        None
    }
}

/// A ring without zero divisors, in which a quotient can be found whenever there is one.
pub trait IntegralDomain: Ring {
    /// The `q` with `q * divisor == self`, unless there is none or the divisor is zero.
    fn checked_quotient(&self, divisor: &Self) -> Option<Self>;

    /// The quotient by a divisor that is known to divide this element.
    ///
    /// # Panics
    ///
    /// It may panic if the divisor does not.
    fn exact_quotient(&self, divisor: &Self) -> Self {
        self.checked_quotient(divisor).expect("the division is exact")
    }

    /// Whether this element has an inverse.
    fn is_unit(&self) -> bool {
        Self::one().checked_quotient(self).is_some()
    }
}

/// An integral domain with greatest common divisors.
pub trait GcdDomain: IntegralDomain {
    /// The greatest common divisor, in its [canonical](GcdDomain::canonical) form.
    fn gcd(&self, other: &Self) -> Self;

    /// The unit that this element is its canonical form times: the sign of an integer. One at zero.
    fn unit_part(&self) -> Self;

    /// The one chosen among this element's multiples by units.
    fn canonical(&self) -> Self {
        self.exact_quotient(&self.unit_part())
    }

    /// The least common multiple, in its canonical form.
    fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::zero();
        }
        self.exact_quotient(&self.gcd(other)).times(other).canonical()
    }

    /// The least positive integer whose multiple of this element has no fractional coefficients: 6
    /// for `x/2+1/3`. It only tidies printing and speeds arithmetic, so one is always right.
    #[doc(hidden)]
    fn integer_denominator(&self) -> Self {
        let denominator = self.to_rational().map(|value| value.into_parts().1.into());
        denominator.and_then(Self::from_rational).unwrap_or_else(Self::one)
    }
}

/// An integral domain in which every element but zero is a unit.
pub trait Field: IntegralDomain {
    /// The multiplicative inverse, unless this is zero.
    fn inverse(&self) -> Option<Self> {
        Self::one().checked_quotient(self)
    }
}

/// A ring whose elements can be compared by size, which partial, rook and full pivoting need.
pub trait Measured: Ring {
    /// A finite number that grows with the absolute value. It is 0 at zero and positive elsewhere,
    /// and need not tell close elements apart.
    fn size(&self) -> f64;
}

fn by_doubling<T>(base: &T, count: u64, identity: T, combine: impl Fn(&T, &T) -> T) -> T {
    let bits = (0..u64::BITS - count.leading_zeros()).rev();
    bits.fold(identity, |sum, bit| {
        let doubled = combine(&sum, &sum);
        if count >> bit & 1 == 1 { combine(&doubled, base) } else { doubled }
    })
}

/// For generated code.
#[doc(hidden)]
impl ZeroTest {
    /// The zero test of an element's type.
    pub fn of<T: Monoid>(_element: &T) -> ZeroTest {
        T::ZERO_TEST
    }

    /// Whether it may be wrong.
    pub fn is_probabilistic(self) -> bool {
        self == ZeroTest::Probabilistic
    }
}
