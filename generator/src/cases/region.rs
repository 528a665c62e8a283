//! A set of complex values of the parameters: where some polynomials are zero and others are not.

use super::budget::{Budget, Spent};
use super::factors::{factors, primitive, without};
use super::ideal::{basis, remainder};
use gefamily_algebra::{Dense, Field, GcdDomain, Group, IntegralDomain, Monoid};
use gefamily_algebra::{Poly, RatFun, Rational, Ring};

/// The work that one search for a contradiction may take.
const SEARCH_LIMIT: u64 = 100_000;

/// No parameter can have this name.
const RECIPROCAL: &str = "~";

#[derive(Clone, Debug, Default)]
pub struct Region {
    /// Parameters that are polynomials in the others. They occur nowhere else.
    pub solved: Vec<(String, Poly)>,
    /// The other equations, as a Groebner basis.
    pub equations: Vec<Poly>,
    pub nonzero: Vec<Poly>,
}

impl Region {
    /// The simplest polynomial that has the same values throughout.
    pub fn reduced(&self, polynomial: &Poly, budget: &mut Budget) -> Result<Poly, Spent> {
        let mut rest = polynomial.clone();
        for (name, value) in &self.solved {
            rest = substituted(&rest, name, value, budget)?;
        }
        remainder(rest, &self.equations, budget)
    }

    /// The same for a quotient, unless its denominator reduces to zero.
    pub fn simplified(&self, value: &RatFun, budget: &mut Budget) -> Result<Option<RatFun>, Spent> {
        let above = self.reduced(value.numerator(), budget)?;
        let below = self.reduced(value.denominator(), budget)?;
        if let Some((name, dense, modulus)) = self.in_number_field(&below) {
            budget.pay_for(&below, &below)?;
            let inverse = Poly::from_dense(&dense.extended_gcd(&modulus).1, name);
            return Ok(Some(self.reduced(&above.times(&inverse), budget)?.into()));
        }
        if (&above, &below) == (value.numerator(), value.denominator()) {
            return Ok(Some(value.clone()));
        }
        budget.pay_for(&above, &below)?;
        Ok(RatFun::new(above, below))
    }

    /// For a polynomial in one parameter: its name, and an equation in it with no root in common.
    fn in_number_field<'a>(
        &self,
        polynomial: &'a Poly,
    ) -> Option<(&'a str, Dense<Rational>, Dense<Rational>)> {
        let equation =
            self.equations.iter().find(|it| it.variables().eq(polynomial.variables()))?;
        let (dense, modulus) = (polynomial.to_dense()?, equation.to_dense()?);
        dense.gcd(&modulus).is_unit().then_some((polynomial.variables().next()?, dense, modulus))
    }

    /// A polynomial less the factors that are plainly not zero.
    pub fn open_part(&self, polynomial: &Poly, budget: &mut Budget) -> Result<Poly, Spent> {
        if self.in_number_field(polynomial).is_some() {
            return Ok(Poly::one());
        }
        without(polynomial.clone(), &self.nonzero, budget)
    }

    pub fn open_factors(&self, polynomial: &Poly, budget: &mut Budget) -> Result<Vec<Poly>, Spent> {
        factors(&self.open_part(polynomial, budget)?, budget)
    }

    /// Keeps the part where a reduced polynomial, itself not zero, is not zero.
    pub fn exclude(&mut self, polynomial: &Poly, budget: &mut Budget) -> Result<(), Spent> {
        let factors = self.open_factors(polynomial, budget)?;
        self.nonzero.extend(factors);
        Ok(())
    }

    /// The part where a polynomial is zero, in disjoint pieces. None is known to be empty.
    pub fn where_zero(&self, polynomial: &Poly, budget: &mut Budget) -> Result<Vec<Region>, Spent> {
        let mut region = self.clone();
        region.equations.push(self.reduced(polynomial, budget)?);
        region.solve(budget)?;
        if region.equations.iter().any(Poly::is_unit) {
            return Ok(Vec::new());
        }
        for known in std::mem::take(&mut region.nonzero) {
            let known = region.reduced(&known, budget)?;
            if known.is_zero() {
                return Ok(Vec::new());
            }
            region.exclude(&known, budget)?;
        }
        for equation in &region.equations {
            let factors = region.open_factors(equation, budget)?;
            if factors != [primitive(equation)] {
                return region.where_any_zero(&factors, budget);
            }
        }
        Ok(if region.is_empty(budget)? == Some(true) { Vec::new() } else { vec![region] })
    }

    /// The same for the part where any of these is zero.
    pub fn where_any_zero(&self, all: &[Poly], budget: &mut Budget) -> Result<Vec<Region>, Spent> {
        let (mut rest, mut pieces) = (self.clone(), Vec::new());
        for polynomial in all {
            pieces.extend(rest.where_zero(polynomial, budget)?);
            rest.nonzero.push(polynomial.clone());
        }
        Ok(pieces)
    }

    /// Solves the equations that give a parameter as a polynomial, and makes the rest a basis.
    fn solve(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        let mut is_basis = false;
        loop {
            if let Some((name, value)) = self.equations.iter().find_map(solution) {
                let values = self.solved.iter_mut().map(|(_, value)| value);
                for polynomial in self.equations.iter_mut().chain(values) {
                    *polynomial = substituted(polynomial, &name, &value, budget)?;
                }
                self.solved.push((name, value));
                is_basis = false;
            } else if is_basis {
                self.solved.sort_by(|a, b| a.0.cmp(&b.0));
                return Ok(());
            } else {
                self.equations = basis(std::mem::take(&mut self.equations), budget)?;
                is_basis = true;
            }
        }
    }

    /// Whether the conditions contradict each other, if a short search can tell.
    pub fn is_empty(&self, budget: &mut Budget) -> Result<Option<bool>, Spent> {
        if self.equations.is_empty() || self.nonzero.is_empty() {
            return Ok(Some(false));
        } else if let [equation] = &self.equations[..] {
            return Ok(Some(without(equation.clone(), &self.nonzero, budget)?.is_unit()));
        }
        // A product is not zero exactly where it has a reciprocal.
        budget.attempt(SEARCH_LIMIT, |budget| {
            let mut product = Poly::variable(RECIPROCAL);
            for factor in &self.nonzero {
                budget.pay_for(&product, factor)?;
                product = remainder(product.times(factor), &self.equations, budget)?;
            }
            let equations = [&[product.minus(&Poly::one())], &self.equations[..]].concat();
            Ok(basis(equations, budget)?.iter().any(Poly::is_unit))
        })
    }

    /// Drops each inequation that the other conditions imply.
    pub fn tidy(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        for place in (0..self.nonzero.len()).rev().filter(|_| !self.equations.is_empty()) {
            let known = self.nonzero.remove(place);
            let pieces = budget.attempt(SEARCH_LIMIT, |budget| self.where_zero(&known, budget))?;
            if pieces.is_none_or(|pieces| !pieces.is_empty()) {
                self.nonzero.insert(place, known);
            }
        }
        Ok(())
    }
}

/// A parameter and its value, if an equation is linear in it with a constant slope.
fn solution(equation: &Poly) -> Option<(String, Poly)> {
    equation.variables().filter(|name| equation.degree_in(name) == Some(1)).find_map(|name| {
        let line = equation.coefficients_in(name);
        let scale = line.leading()?.to_constant()?.inverse()?.negated();
        Some((name.into(), line.coefficients()[0].scaled(&scale)))
    })
}

fn substituted(into: &Poly, name: &str, value: &Poly, budget: &mut Budget) -> Result<Poly, Spent> {
    into.coefficients_in(name).coefficients().iter().try_rfold(Poly::zero(), |sum, coefficient| {
        budget.pay_for(&sum, value)?;
        Ok(sum.times(value).plus(coefficient))
    })
}
