//! Arithmetic modulo an irreducible polynomial.

use crate::macros::{field_from_inverse, formats_by_text};
use crate::poly::Show;
use crate::{Dense, Expression, Field, GcdDomain, Group, Integer, Monoid, ParseError, Ring};
use std::borrow::Cow;
use std::sync::Arc;

/// What the elements of one field share.
#[derive(Debug, PartialEq)]
pub(super) struct Context<F: Field> {
    /// Monic and irreducible.
    pub(super) polynomial: Dense<F>,
    /// The name of its root.
    pub(super) symbol: String,
}

impl<F: Field> Context<F> {
    pub(super) fn element(self: &Arc<Self>, value: &Dense<F>) -> Extension<F> {
        Extension { value: self.adopt(value).modulo(&self.polynomial), context: Some(self.clone()) }
    }

    pub(super) fn generator(self: &Arc<Self>) -> Extension<F> {
        self.element(&Dense::monomial(F::one(), 1))
    }

    pub(super) fn evaluate(
        self: &Arc<Self>,
        expression: &Expression,
        integer: impl Fn(&Integer) -> F,
    ) -> Result<Extension<F>, ParseError>
    where
        F: GcdDomain,
    {
        let constant = |value: &Integer| self.element(&Dense::constant(integer(value)));
        expression.evaluate(constant, |name| (name == self.symbol).then(|| self.generator()))
    }

    /// Multiplies by the base field's own one, which gives each coefficient that field's context.
    fn adopt(&self, value: &Dense<F>) -> Dense<F> {
        value.scaled(self.polynomial.leading().expect("the polynomial is monic"))
    }
}

/// An element of a finite extension of `F`: a [`Galois`](crate::Galois) or an
/// [`Algebraic`](crate::Algebraic).
///
/// `zero`, `one` and `from_i64` give constants, which know no field and join the field of the first
/// element that they meet. Arithmetic on elements of two fields panics.
#[derive(Clone)]
pub struct Extension<F: Field> {
    /// Of lower degree than the context's polynomial, or a constant if there is no context.
    value: Dense<F>,
    context: Option<Arc<Context<F>>>,
}

impl<F: Field> Extension<F> {
    /// The element as a polynomial in the generator, of lower degree than the field.
    pub fn polynomial(&self) -> &Dense<F> {
        &self.value
    }

    fn with(&self, value: Dense<F>) -> Self {
        Extension { value, context: self.context.clone() }
    }

    fn mixes_with(&self, other: &Self) -> bool {
        let contexts = self.context.as_ref().zip(other.context.as_ref());
        contexts.is_none_or(|(own, others)| Arc::ptr_eq(own, others) || own == others)
    }

    fn value_beside(&self, other: &Self) -> Cow<'_, Dense<F>> {
        match (&self.context, &other.context) {
            (None, Some(context)) => Cow::Owned(context.adopt(&self.value)),
            _ => Cow::Borrowed(&self.value),
        }
    }

    fn combined(&self, other: &Self, combine: impl Fn(&Dense<F>, &Dense<F>) -> Dense<F>) -> Self {
        assert!(self.mixes_with(other), "both elements belong to one extension field");
        let context = self.context.as_ref().or(other.context.as_ref());
        let mut value = combine(&self.value_beside(other), &other.value_beside(self));
        if let Some(context) = context.filter(|c| value.degree() >= c.polynomial.degree()) {
            value = value.modulo(&context.polynomial);
        }
        Extension { value, context: context.cloned() }
    }
}

impl<F: Field> PartialEq for Extension<F> {
    fn eq(&self, other: &Self) -> bool {
        self.mixes_with(other) && self.value_beside(other) == other.value_beside(self)
    }
}

impl<F: Field> Monoid for Extension<F> {
    fn zero() -> Self {
        Extension { value: Dense::zero(), context: None }
    }

    fn plus(&self, other: &Self) -> Self {
        self.combined(other, Dense::plus)
    }

    fn is_zero(&self) -> bool {
        self.value.is_zero()
    }
}

impl<F: Field> Group for Extension<F> {
    fn negated(&self) -> Self {
        self.with(self.value.negated())
    }

    fn minus(&self, other: &Self) -> Self {
        self.combined(other, Dense::minus)
    }
}

impl<F: Field> Ring for Extension<F> {
    fn one() -> Self {
        Self::from_i64(1)
    }

    fn times(&self, other: &Self) -> Self {
        self.combined(other, Dense::times)
    }

    fn from_i64(value: i64) -> Self {
        Extension { value: Dense::from_i64(value), context: None }
    }

    fn is_one(&self) -> bool {
        self.value.is_one()
    }
}

impl<F: Field + GcdDomain> Field for Extension<F> {
    fn inverse(&self) -> Option<Self> {
        Some(self.with(match &self.context {
            Some(context) if self.value.degree()? > 0 => {
                self.value.extended_gcd(&context.polynomial).1
            }
            _ => Dense::constant(self.value.leading()?.inverse()?),
        }))
    }
}

field_from_inverse!([F: Field + GcdDomain] Extension<F>, fn integer_denominator(&self) -> Self {
    let denominator = self.value.integer_denominator();
    self.canonical_one() * Extension { value: denominator, context: None }
});

impl<F: Field> Extension<F> {
    fn text(&self, show: Show<'_, F>) -> String {
        self.value.text_in(self.context.as_ref().map_or("", |context| &context.symbol), show)
    }
}

formats_by_text!(Extension: Field);
