//! Remainders by several polynomials, and the Groebner bases that make them unique. Terms are in
//! the order that [`Poly`] keeps them in.

use super::budget::{Budget, Spent, weight};
use gefamily_algebra::{GcdDomain, Group, IntegralDomain, Monoid, Poly, Rational, Ring};
use std::collections::BTreeSet;

/// A term with these exponents of the variables of `of`.
pub fn term(of: &Poly, exponents: &[u32], coefficient: &Rational) -> Poly {
    let powers = of.variables().zip(exponents).filter(|(_, exponent)| **exponent > 0);
    powers.fold(Poly::constant(coefficient.clone()), |product, (name, &exponent)| {
        product.times(&Poly::variable(name).power(exponent.into()))
    })
}

fn leading_term(of: &Poly) -> Poly {
    of.terms().next().map_or_else(Poly::zero, |(exponents, c)| term(of, exponents, c))
}

/// The highest term of `dividend` that a monomial divides, over that monomial.
fn first_quotient(dividend: &Poly, monomial: &Poly) -> Option<Poly> {
    let place = |name| dividend.variables().position(|other| other == name);
    let places: Vec<_> = monomial.variables().map(place).collect::<Option<_>>()?;
    let least = monomial.terms().next()?.0;
    let (exponents, coefficient) = dividend.terms().find(|(exponents, _)| {
        places.iter().zip(least).all(|(place, least)| exponents[*place] >= *least)
    })?;
    term(dividend, exponents, coefficient).checked_quotient(monomial)
}

/// What is left when no leading term of a divisor divides any term.
pub fn remainder(mut rest: Poly, divisors: &[Poly], budget: &mut Budget) -> Result<Poly, Spent> {
    let leads: Vec<_> = divisors.iter().map(leading_term).collect();
    while let Some((quotient, divisor)) =
        leads.iter().zip(divisors).find_map(|(lead, by)| Some((first_quotient(&rest, lead)?, by)))
    {
        budget.pay(weight(&rest) + weight(&quotient) * weight(divisor))?;
        rest = rest.minus_product(&quotient, divisor);
    }
    Ok(rest)
}

/// The reduced Groebner basis, by Buchberger's algorithm. It is `[1]` if there is no common zero.
pub fn basis(mut waiting: Vec<Poly>, budget: &mut Budget) -> Result<Vec<Poly>, Spent> {
    let (mut found, mut leads) = (Vec::new(), Vec::<Poly>::new());
    let mut pairs = BTreeSet::new();
    loop {
        while let Some(next) = waiting.pop() {
            let next = remainder(next, &found, budget)?.canonical();
            if next.is_unit() {
                return Ok(vec![next]);
            } else if !next.is_zero() {
                let lead = leading_term(&next);
                let pair = |(i, other): (usize, &Poly)| (other.lcm(&lead).degree(), i, leads.len());
                pairs.extend(leads.iter().enumerate().map(pair));
                found.push(next);
                leads.push(lead);
            }
        }
        let Some((_, i, j)) = pairs.pop_first() else { break };
        budget.pay(10 * leads.len() as u64)?;
        let common = leads[i].lcm(&leads[j]);
        // Buchberger's criteria: coprime leading terms, or a chain of two pairs of lower degree.
        let is_link = |lead: &Poly| {
            common.checked_quotient(lead).is_some()
                && [i, j].iter().all(|end| leads[*end].lcm(lead) != common)
        };
        if common != leads[i].times(&leads[j]) && !leads.iter().any(is_link) {
            let raised = |k: usize| common.exact_quotient(&leads[k]).times(&found[k]);
            waiting.push(raised(i).minus(&raised(j)));
        }
    }
    for _ in 0..found.len() {
        let rest = remainder(found.remove(0), &found, budget)?;
        found.extend((!rest.is_zero()).then(|| rest.canonical()));
    }
    Ok(found)
}
