//! Polynomials in named variables, as lists of terms.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::iter::once;
use std::sync::Arc;

use super::Show;
use super::terms::Terms;
use super::{Dense, print};
use crate::macros::formats_by_text;
use crate::{Group, IntegralDomain, Monoid, Ring, ZeroTest};

/// Dense arithmetic is used while a univariate polynomial has at most this many powers to a term.
const POWERS_PER_TERM: usize = 8;

/// A polynomial in any number of named variables. Only its non-zero terms are stored.
///
/// Polynomials in different variables mix freely. Terms are ordered by total degree, and then by
/// the exponents of the variables in alphabetical order.
///
/// # Panics
///
/// A product panics if its total degree would reach 2^32.
#[derive(Clone, PartialEq, Eq)]
pub struct Sparse<R> {
    /// Sorted. Each occurs in some term, so that equal polynomials are stored alike.
    pub(super) variables: Vec<Arc<str>>,
    pub(super) terms: Terms<R>,
}

impl<R: Ring> Sparse<R> {
    /// A constant.
    pub fn constant(value: R) -> Self {
        let mut terms = Terms::new(0);
        terms.push([0], value);
        Self { variables: Vec::new(), terms }
    }

    /// The variable of this name.
    pub fn variable(name: &str) -> Self {
        Self::from_dense(&Dense::monomial(R::one(), 1), name)
    }

    /// A dense polynomial, with a name for its variable.
    pub fn from_dense(dense: &Dense<R>, variable: &str) -> Self {
        Self::from_powers(dense.clone(), variable.into())
    }

    /// The dense form, unless there are several variables.
    pub fn to_dense(&self) -> Option<Dense<R>> {
        (self.variables.len() <= 1).then(|| {
            let mut coefficients = vec![R::zero(); self.degree().map_or(0, |d| d as usize + 1)];
            self.terms.iter().for_each(|(row, c)| coefficients[row[0] as usize] = c.clone());
            Dense::new(coefficients)
        })
    }

    /// The value, if no variable occurs.
    pub fn to_constant(&self) -> Option<R> {
        self.variables.is_empty().then(|| self.leading().cloned().unwrap_or_else(R::zero))
    }

    /// The variables that occur, in alphabetical order.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.variables.iter().map(|name| &**name)
    }

    /// The terms, highest first: the exponent of each of the [variables](Sparse::variables), and
    /// the coefficient.
    pub fn terms(&self) -> impl Iterator<Item = (&[u32], &R)> {
        self.terms.iter().map(|(row, c)| (&row[1..], c))
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.terms.coefficients().len()
    }

    /// The coefficient of the highest term, unless this is zero.
    pub fn leading(&self) -> Option<&R> {
        self.terms.coefficients().first()
    }

    /// The total degree, unless this is zero.
    pub fn degree(&self) -> Option<u32> {
        self.terms.rows().next().map(|row| row[0])
    }

    /// The degree in one variable, unless this is zero.
    pub fn degree_in(&self, variable: &str) -> Option<u32> {
        let place = self.place_of(variable);
        self.terms.rows().map(|row| place.map_or(0, |place| row[place])).max()
    }

    /// This polynomial in one variable, with coefficients in the others.
    pub fn coefficients_in(&self, variable: &str) -> Dense<Self> {
        let Some(place) = self.place_of(variable) else { return Dense::constant(self.clone()) };
        let mut coefficients = Vec::new();
        for (exponents, coefficient) in self.grouped_by(&[place]) {
            coefficients.resize(exponents[0] as usize, Self::zero());
            coefficients.push(coefficient);
        }
        Dense::new(coefficients)
    }

    /// The polynomial with `value` in place of a variable.
    pub fn substitute(&self, variable: &str, value: &Self) -> Self {
        self.coefficients_in(variable).evaluate(value)
    }

    /// The value where each variable has the value that `point` gives for its name.
    pub fn evaluate(&self, point: impl FnMut(&str) -> R) -> R {
        let values: Vec<R> = self.variables().map(point).collect();
        self.term_values(&values).fold(R::zero(), |sum, term| sum.plus(&term))
    }

    /// The polynomial with a function applied to each non-zero coefficient.
    pub fn map<S: Ring>(&self, mut function: impl FnMut(&R) -> S) -> Sparse<S> {
        let mut terms = Terms::new(self.variables.len());
        self.terms.iter().for_each(|(row, c)| terms.push(row.iter().copied(), function(c)));
        Sparse::trimmed(self.variables.clone(), terms)
    }

    /// The product with a constant.
    pub fn scaled(&self, factor: &R) -> Self {
        self.map(|c| c.times(factor))
    }

    /// The polynomial with these terms, without the variables that do not occur in them.
    pub(super) fn trimmed(mut variables: Vec<Arc<str>>, mut terms: Terms<R>) -> Self {
        let bounds = terms.bounds();
        if bounds[1..].contains(&0) {
            let kept = (0..bounds.len()).filter(|&place| place == 0 || bounds[place] > 0);
            terms = terms.rearranged(&kept.map(Some).collect::<Vec<_>>());
            let mut degrees = bounds[1..].iter();
            variables.retain(|_| degrees.next() != Some(&0));
        }
        Self { variables, terms }
    }

    /// Where a variable's exponent is in a row.
    pub(super) fn place_of(&self, variable: &str) -> Option<usize> {
        self.variables.binary_search_by(|name| (**name).cmp(variable)).ok().map(|index| index + 1)
    }

    /// The coefficient of each monomial in the variables at these places.
    pub(super) fn grouped_by(&self, places: &[usize]) -> impl Iterator<Item = (Vec<u32>, Self)> {
        let others: Vec<_> = (1..=self.variables.len()).filter(|p| !places.contains(p)).collect();
        let mut groups = BTreeMap::new();
        for (row, coefficient) in self.terms.iter() {
            let exponents: Vec<u32> = places.iter().map(|&place| row[place]).collect();
            let degree = row[0] - exponents.iter().sum::<u32>();
            let group = groups.entry(exponents).or_insert_with(|| Terms::new(others.len()));
            group.push(once(degree).chain(others.iter().map(|&p| row[p])), coefficient.clone());
        }
        groups.into_iter().map(move |(exponents, terms)| {
            let names = others.iter().map(|place| self.variables[place - 1].clone());
            (exponents, Self::trimmed(names.collect(), terms))
        })
    }

    /// The value of each term, given that of each variable.
    pub(super) fn term_values(&self, values: &[R]) -> impl Iterator<Item = R> {
        self.terms().map(move |(exponents, coefficient)| {
            let powers = exponents.iter().zip(values);
            powers.fold(coefficient.clone(), |product, (&exponent, value)| match exponent {
                0 => product,
                1 => product.times(value),
                _ => product.times(&value.power(exponent.into())),
            })
        })
    }

    fn from_powers(dense: Dense<R>, variable: Arc<str>) -> Self {
        let mut terms = Terms::new(1);
        for (degree, coefficient) in dense.into_coefficients().into_iter().enumerate().rev() {
            let degree = u32::try_from(degree).expect("the degree of a polynomial is below 2^32");
            terms.push([degree; 2], coefficient);
        }
        Self::trimmed(vec![variable], terms)
    }

    /// Both operands as dense polynomials in one variable, where that is the faster form.
    fn as_dense_pair(&self, other: &Self) -> Option<(Dense<R>, Dense<R>)> {
        let is_dense =
            |p: &Self| p.degree().unwrap_or(0) as usize / POWERS_PER_TERM < p.term_count();
        let suits = self.variables.len() == 1 && self.variables == other.variables;
        if suits && is_dense(self) && is_dense(other) {
            self.to_dense().zip(other.to_dense())
        } else {
            None
        }
    }

    /// The terms as rows over `variables`, which include this polynomial's.
    fn terms_over(&self, variables: &[Arc<str>]) -> Cow<'_, Terms<R>> {
        if variables.len() == self.variables.len() {
            return Cow::Borrowed(&self.terms);
        }
        let mut own = self.variables.iter().zip(1..).peekable();
        let places = variables.iter().map(|name| Some(own.next_if(|own| own.0 == name)?.1));
        Cow::Owned(self.terms.clone().rearranged(&once(Some(0)).chain(places).collect::<Vec<_>>()))
    }

    fn variables_with(&self, other: &Self) -> Vec<Arc<str>> {
        let mut variables = self.variables.clone();
        if variables != other.variables {
            variables.extend_from_slice(&other.variables);
            variables.sort();
            variables.dedup();
        }
        variables
    }

    fn combined(&self, other: &Self, operation: impl Fn(&Terms<R>, &Terms<R>) -> Terms<R>) -> Self {
        let variables = self.variables_with(other);
        let terms = operation(&self.terms_over(&variables), &other.terms_over(&variables));
        Self::trimmed(variables, terms)
    }
}

impl<R: Ring> Monoid for Sparse<R> {
    const ZERO_TEST: ZeroTest = R::ZERO_TEST;

    fn zero() -> Self {
        Self { variables: Vec::new(), terms: Terms::new(0) }
    }

    fn plus(&self, other: &Self) -> Self {
        self.combined(other, |a, b| a.merged(b, R::plus))
    }

    fn is_zero(&self) -> bool {
        self.term_count() == 0
    }
}

impl<R: Ring> Group for Sparse<R> {
    fn negated(&self) -> Self {
        self.map(R::negated)
    }

    fn minus(&self, other: &Self) -> Self {
        self.combined(other, |a, b| a.merged(b, R::minus))
    }
}

impl<R: Ring> Ring for Sparse<R> {
    fn one() -> Self {
        Self::constant(R::one())
    }

    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            Self::zero()
        } else if let Some(factor) = self.to_constant() {
            other.scaled(&factor)
        } else if let Some(factor) = other.to_constant() {
            self.scaled(&factor)
        } else if let Some((a, b)) = self.as_dense_pair(other) {
            Self::from_powers(a.times(&b), self.variables[0].clone())
        } else {
            self.combined(other, Terms::product)
        }
    }

    fn from_i64(value: i64) -> Self {
        Self::constant(R::from_i64(value))
    }

    fn is_one(&self) -> bool {
        self.variables.is_empty() && self.leading().is_some_and(R::is_one)
    }

    fn normalized(self) -> Self {
        Self::trimmed(self.variables, self.terms.normalized())
    }
}

impl<R: IntegralDomain> IntegralDomain for Sparse<R> {
    fn checked_quotient(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            None
        } else if self.is_zero() || divisor.is_one() {
            Some(self.clone())
        } else if let Some((a, b)) = self.as_dense_pair(divisor) {
            Some(Self::from_powers(a.checked_quotient(&b)?, self.variables[0].clone()))
        } else {
            let variables = self.variables_with(divisor);
            if variables.len() > self.variables.len() {
                return None;
            }
            let terms = self.terms.quotient(&divisor.terms_over(&variables))?;
            Some(Self::trimmed(variables, terms))
        }
    }

    fn is_unit(&self) -> bool {
        self.variables.is_empty() && self.leading().is_some_and(R::is_unit)
    }
}

impl<R: Ring> Sparse<R> {
    fn text(&self, show: Show<'_, R>) -> String {
        let monomial = |exponents: &[u32]| {
            let powers = self.variables().zip(exponents).filter(|(_, e)| **e > 0);
            powers.map(|(name, &e)| print::power(name, e.into())).collect::<Vec<_>>().join("*")
        };
        print::sum(self.terms().map(|(exponents, c)| (show(c), monomial(exponents))))
    }
}

formats_by_text!(Sparse: Ring);
