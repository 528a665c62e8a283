//! Polynomials in one variable whose coefficients are polynomials in the others.

use std::borrow::Cow;
use std::sync::Arc;

use super::Show;
use super::coefficients::common_denominator;
use super::{Dense, Sparse};
use crate::macros::formats_by_text;
use crate::{GcdDomain, Group, IntegralDomain, Monoid, Ring, ZeroTest};

/// A polynomial in named variables, nested in their alphabetical order: `(y+1)*x^2+y`.
///
/// It converts to and from [`Sparse`] with [`From`].
#[derive(Clone, PartialEq, Eq)]
pub struct Recursive<R>(Node<R>);

#[derive(Clone, PartialEq, Eq)]
enum Node<R> {
    Constant(R),
    /// Of positive degree, with coefficients in later variables only.
    Powers(Arc<str>, Dense<Recursive<R>>),
}

impl<R: Ring> Recursive<R> {
    /// A constant.
    pub fn constant(value: R) -> Self {
        Self(Node::Constant(value))
    }

    /// The variable of this name.
    pub fn variable(name: &str) -> Self {
        Self::nested(&name.into(), Dense::monomial(Self::one(), 1))
    }

    /// A dense polynomial, with a name for its variable.
    pub fn from_dense(dense: &Dense<R>, variable: &str) -> Self {
        Self::nested(&variable.into(), dense.map(|c| Self::constant(c.clone())))
    }

    /// The dense form, unless there are several variables.
    pub fn to_dense(&self) -> Option<Dense<R>> {
        Sparse::from(self).to_dense()
    }

    /// The first variable and the coefficients of its powers, unless this is a constant.
    pub fn outermost(&self) -> Option<(&str, &Dense<Self>)> {
        match &self.0 {
            Node::Constant(_) => None,
            Node::Powers(variable, powers) => Some((variable, powers)),
        }
    }

    fn nested(variable: &Arc<str>, powers: Dense<Self>) -> Self {
        if powers.degree() > Some(0) {
            Self(Node::Powers(variable.clone(), powers))
        } else {
            powers.into_coefficients().pop().unwrap_or_else(Self::zero)
        }
    }

    /// This as a polynomial in a variable that comes no later than its own.
    fn powers_of(&self, variable: &str) -> Cow<'_, Dense<Self>> {
        match self.outermost() {
            Some((own, powers)) if own == variable => Cow::Borrowed(powers),
            _ => Cow::Owned(Dense::constant(self.clone())),
        }
    }

    /// Applies an operation to constants, or else to polynomials in the first variable of either.
    fn try_combined(
        &self,
        other: &Self,
        on_constants: fn(&R, &R) -> Option<R>,
        on_powers: impl Fn(&Dense<Self>, &Dense<Self>) -> Option<Dense<Self>>,
    ) -> Option<Self> {
        let variable = match (&self.0, &other.0) {
            (Node::Constant(a), Node::Constant(b)) => {
                return on_constants(a, b).map(Self::constant);
            }
            (Node::Powers(a, _), Node::Powers(b, _)) => a.min(b),
            (Node::Powers(variable, _), _) | (_, Node::Powers(variable, _)) => variable,
        };
        let powers = on_powers(&self.powers_of(variable), &other.powers_of(variable))?;
        Some(Self::nested(variable, powers))
    }
}

/// An operation of two operands that cannot fail, by its name in the traits.
macro_rules! levelwise {
    ($operation:ident) => {
        fn $operation(&self, other: &Self) -> Self {
            self.try_combined(other, |a, b| Some(a.$operation(b)), |a, b| Some(a.$operation(b)))
                .expect("both cases give a value")
        }
    };
}

impl<R: Ring> Monoid for Recursive<R> {
    const ZERO_TEST: ZeroTest = R::ZERO_TEST;

    levelwise!(plus);

    fn zero() -> Self {
        Self::constant(R::zero())
    }

    fn is_zero(&self) -> bool {
        matches!(&self.0, Node::Constant(value) if value.is_zero())
    }
}

impl<R: Ring> Group for Recursive<R> {
    levelwise!(minus);

    fn negated(&self) -> Self {
        Self::zero().minus(self)
    }
}

impl<R: Ring> Ring for Recursive<R> {
    levelwise!(times);

    fn one() -> Self {
        Self::constant(R::one())
    }

    fn from_i64(value: i64) -> Self {
        Self::constant(R::from_i64(value))
    }

    fn is_one(&self) -> bool {
        matches!(&self.0, Node::Constant(value) if value.is_one())
    }

    fn normalized(self) -> Self {
        match self.0 {
            Node::Constant(value) => Self::constant(value.normalized()),
            Node::Powers(variable, powers) => Self::nested(&variable, powers.normalized()),
        }
    }
}

impl<R: IntegralDomain> IntegralDomain for Recursive<R> {
    fn checked_quotient(&self, divisor: &Self) -> Option<Self> {
        self.try_combined(divisor, R::checked_quotient, Dense::checked_quotient)
    }
}

impl<R: GcdDomain> GcdDomain for Recursive<R> {
    levelwise!(gcd);

    fn unit_part(&self) -> Self {
        match &self.0 {
            Node::Constant(value) => Self::constant(value.unit_part()),
            Node::Powers(variable, powers) => Self::nested(variable, powers.unit_part()),
        }
    }

    fn integer_denominator(&self) -> Self {
        match &self.0 {
            Node::Constant(value) => Self::constant(value.integer_denominator()),
            Node::Powers(_, powers) => common_denominator(powers.coefficients()),
        }
    }
}

impl<R: Ring> From<&Sparse<R>> for Recursive<R> {
    fn from(sparse: &Sparse<R>) -> Self {
        match sparse.variables.first() {
            Some(first) => Self::nested(first, sparse.coefficients_in(first).map(|c| c.into())),
            None => sparse.leading().cloned().map_or_else(Self::zero, Self::constant),
        }
    }
}

impl<R: Ring> From<&Recursive<R>> for Sparse<R> {
    fn from(recursive: &Recursive<R>) -> Self {
        match &recursive.0 {
            Node::Constant(value) => Self::constant(value.clone()),
            Node::Powers(name, powers) => powers.map(|c| c.into()).evaluate(&Self::variable(name)),
        }
    }
}

impl<R: Ring> Recursive<R> {
    fn text(&self, show: Show<'_, R>) -> String {
        match &self.0 {
            Node::Constant(value) => show(value),
            Node::Powers(variable, powers) => powers.text_in(variable, &|inner| inner.text(show)),
        }
    }
}

formats_by_text!(Recursive: Ring);
