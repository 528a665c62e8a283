//! Reads dynamic values as polynomials in the parameters, for `coeff`, `degree` and zero tests.

use super::Evaluator;
use super::heap::{Fact, State};
use super::paths::Path;
use crate::library::{Evaluated, Number, Value, fail, not, truth};
use crate::syntax::{Binary, Builtin, Expr, Name};
use gefamily_algebra::{Dense, Group, IntegralDomain, Monoid, Poly, RatFun, Rational};

/// Marks a residual variable among the symbols of a polynomial.
const DYNAMIC: char = '#';
/// Beyond this many terms, or this degree, a value is left as it was computed.
const MOST_TERMS: usize = 400;
const MOST_DEGREE: u32 = 256;

/// A test, and what is known if it holds and if it does not.
type Alternative = (Expr, Vec<Fact>, Vec<Fact>);

fn spelt(value: &RatFun) -> Expr {
    Number::spelt(value, &|name| {
        name.strip_prefix(DYNAMIC)
            .map_or_else(|| Expr::Symbol(name.into()), |own| Expr::Name(own.into()))
    })
}

fn has_dynamic(value: &RatFun) -> bool {
    [value.numerator(), value.denominator()]
        .iter()
        .any(|part| part.variables().any(|name| name.starts_with(DYNAMIC)))
}

fn to_value(value: RatFun) -> Value {
    if has_dynamic(&value) {
        spelt(&value).into()
    } else {
        Value::Number(Number::of_quotient(value))
    }
}

fn substituted(value: &RatFun, name: &str, by: &RatFun) -> Option<RatFun> {
    let at = |part: &Poly| {
        let coefficients = part.coefficients_in(name);
        coefficients
            .coefficients()
            .iter()
            .rev()
            .fold(RatFun::zero(), |sum, next| sum * by.clone() + RatFun::from(next.clone()))
    };
    at(value.numerator()).checked_quotient(&at(value.denominator()))
}

impl Evaluator<'_> {
    /// An expression as a quotient of polynomials in the unknowns and the symbols. Floats count
    /// only if `loosely`, since tests on them must round as they are written.
    fn meaning(&mut self, expr: &Expr, loosely: bool) -> Option<RatFun> {
        let number = match expr {
            Expr::Exact(value) => Number::Exact(value.clone()),
            Expr::Float(value) if loosely => Number::Float(*value),
            Expr::Symbol(name) => Number::symbol(name),
            Expr::Name(name) if self.code.unknowns.contains(name) => {
                Number::symbol(&format!("{DYNAMIC}{name}"))
            }
            Expr::Name(name) if !loosely && self.code.meanings.contains_key(name) => {
                return self.code.meanings[name].clone();
            }
            Expr::Name(name) => {
                let definition = self.code.definitions.get(name).cloned();
                let meaning = definition
                    .and_then(|own| self.deeper(|this| Ok(this.meaning(&own, loosely))).ok()?);
                self.code.meanings.extend((!loosely).then(|| (name.clone(), meaning.clone())));
                return meaning;
            }
            Expr::Neg(operand) => return Some(self.meaning(operand, loosely)?.negated()),
            Expr::Binary(Binary::Power, sides) if !matches!(&sides[1], Expr::Exact(power) if power.is_integer() && power.abs() <= MOST_DEGREE.into()) =>
            {
                return None;
            }
            Expr::Binary(
                op @ (Binary::Add | Binary::Sub | Binary::Mul | Binary::Div | Binary::Power),
                sides,
            ) => {
                let (a, b) = (self.meaning(&sides[0], loosely)?, self.meaning(&sides[1], loosely)?);
                Number::of_quotient(a).combine(*op, &Number::of_quotient(b)).ok()?
            }
            _ => return None,
        };
        let is_modest =
            |part: &Poly| part.term_count() <= MOST_TERMS && part.degree() <= Some(MOST_DEGREE);
        let quotient = number
            .to_quotient()
            .ok()
            .filter(|it| is_modest(it.numerator()) && is_modest(it.denominator()))?;
        self.spend(10 * quotient.numerator().term_count()).ok().map(|()| quotient)
    }

    /// The same, with the values that this path has found for unknowns.
    fn meaning_here(&mut self, state: &State, expr: &Expr, loosely: bool) -> Option<RatFun> {
        state.facts.iter().try_fold(self.meaning(expr, loosely)?, |value, fact| match fact {
            Fact::Is(name, Value::Number(known @ Number::Exact(_))) => {
                substituted(&value, &format!("{DYNAMIC}{name}"), &known.to_quotient().ok()?)
            }
            _ => Some(value),
        })
    }

    /// The value of a dynamic expression, if this path's tests have settled it.
    pub fn settled(&mut self, state: &State, expr: &Expr) -> Option<Value> {
        let mut knows_unknown = false;
        for fact in &state.facts {
            match (fact, expr) {
                (Fact::Is(name, value), Expr::Name(own)) if name == own => {
                    return Some(value.clone());
                }
                (Fact::Is(name, _), _) => knows_unknown |= self.code.unknowns.contains(name),
                _ => {}
            }
        }
        knows_unknown
            .then(|| self.meaning_here(state, expr, false))?
            .filter(|value| !has_dynamic(value))
            .map(to_value)
    }

    /// Whether a test holds, if that is known. If not: the ways in which it can, and whether they
    /// compare something with a known value.
    pub fn ways_to_hold(
        &mut self,
        state: &State,
        test: &Expr,
    ) -> Result<bool, (Vec<Alternative>, bool)> {
        let mut is_steady = true;
        test.walk(&mut |part| match part {
            Expr::Name(name) => {
                is_steady &=
                    !self.code.changing.contains(name) && !self.code.ranks.contains_key(name)
            }
            Expr::Index(..) | Expr::Call(..) => is_steady = false,
            _ => {}
        });
        let noted = |holds| Vec::from_iter(is_steady.then(|| Fact::Holds(test.clone(), holds)));
        if let Some(holds) = [true, false]
            .into_iter()
            .find(|holds| noted(*holds).iter().any(|fact| state.facts.contains(fact)))
        {
            return Ok(holds);
        }
        let Expr::Binary(Binary::Equal, sides) = test else {
            return Err((vec![(test.clone(), noted(true), noted(false))], false));
        };
        if let Some(outcome) = self.roots(state, &Expr::Binary(Binary::Sub, sides.clone())) {
            return outcome.map_err(|roots| (roots, true));
        }
        let mut if_so = noted(true);
        match &**sides {
            [Expr::Name(name), Expr::Exact(known)] if is_steady => {
                if_so.push(Fact::Is(name.clone(), Value::Number(Number::Exact(known.clone()))))
            }
            [Expr::Name(name), Expr::Text(known)] if is_steady => {
                if_so.push(Fact::Is(name.clone(), Value::Text(known.clone())))
            }
            _ => {}
        }
        let is_case =
            matches!(sides[1], Expr::Exact(_)) && self.meaning(&sides[0], false).is_some();
        Err((vec![(test.clone(), if_so, noted(false))], is_case))
    }

    /// Splits the test that a function of one unknown is zero into one test for each factor.
    fn roots(
        &mut self,
        state: &State,
        difference: &Expr,
    ) -> Option<Result<bool, Vec<Alternative>>> {
        let value = self.meaning_here(state, difference, false)?;
        let (above, names) = (value.numerator(), Vec::from_iter(value.numerator().variables()));
        let variable = match names[..] {
            [] => return Some(Ok(above.is_zero())),
            [variable] if above.degree() <= Some(24) => variable,
            _ => return None,
        };
        let (name, mut factors): (Name, _) =
            (variable.strip_prefix(DYNAMIC)?.into(), above.to_dense()?.distinct_factors());
        for fact in &state.facts {
            match fact {
                Fact::Vanishes(own, factor, true) if *own == name => {
                    return Some(Ok(factors.contains(factor)));
                }
                Fact::Vanishes(own, factor, false) if *own == name => {
                    factors.retain(|other| other != factor)
                }
                _ => {}
            }
        }
        let alternative = |factor: &Dense<Rational>| {
            let fact = |is_zero| Fact::Vanishes(name.clone(), factor.clone(), is_zero);
            let (left, right, if_so) = match factor.coefficients() {
                [constant, _] => (
                    Expr::Name(name.clone()),
                    constant.negated(),
                    Fact::Is(name.clone(), Value::Number(Number::Exact(constant.negated()))),
                ),
                _ => (
                    spelt(&Poly::from_dense(factor, variable).into()),
                    Rational::zero(),
                    fact(true),
                ),
            };
            (Expr::binary(Binary::Equal, left, Expr::Exact(right)), vec![if_so], vec![fact(false)])
        };
        Some(if factors.is_empty() {
            Ok(false)
        } else {
            Err(factors.iter().map(alternative).collect())
        })
    }

    fn quotient_of(&mut self, state: &State, value: &Value) -> Evaluated<Option<RatFun>> {
        match value {
            Value::Dynamic(expr) => Ok(self.meaning_here(state, expr, true)),
            _ => value.number()?.to_quotient().map(Some),
        }
    }

    /// `normal`, `expand` and `simplify`.
    pub fn normal(&mut self, state: &State, value: &Value) -> Value {
        let Value::Dynamic(expr) = value else { return value.clone() };
        self.meaning_here(state, expr, false).map_or_else(|| value.clone(), to_value)
    }

    /// Replaces a symbol. `None` if that must wait until run time.
    pub fn substitute(
        &mut self,
        state: &State,
        value: &Value,
        equation: &Value,
    ) -> Evaluated<Option<Value>> {
        if let Value::List(equations) = equation {
            let next = |value: Option<Value>, equation| {
                value.map_or(Ok(None), |value| self.substitute(state, &value, equation))
            };
            return equations.iter().try_fold(Some(value.clone()), next);
        }
        let Value::Pair(Binary::Equal, sides) = equation else {
            return fail(format!("{} is not an equation", equation.describe()));
        };
        if let Value::List(items) = value {
            let items = items
                .iter()
                .map(|item| self.substitute(state, item, equation))
                .collect::<Evaluated<Option<Vec<_>>>>()?;
            return Ok(items.map(|items| Value::List(items.into())));
        }
        let (Some(name), Some(whole)) =
            (self.indeterminate(&sides[0])?, self.quotient_of(state, value)?)
        else {
            return Ok(None);
        };
        let by = self.bind(state, sides[1].clone(), "point");
        let at = |part: &Poly| {
            let horner = |sum: Value, next: &Poly| {
                let product = crate::library::arithmetic(Binary::Mul, &sum, &by)?;
                crate::library::arithmetic(Binary::Add, &product, &to_value(next.clone().into()))
            };
            part.coefficients_in(&name).coefficients().iter().rev().try_fold(0.into(), horner)
        };
        crate::library::arithmetic(Binary::Div, &at(whole.numerator())?, &at(whole.denominator())?)
            .map(Some)
    }

    /// The name in polynomials of a symbol, or of a parameter that stands for one.
    fn indeterminate(&self, value: &Value) -> Evaluated<Option<String>> {
        match value {
            Value::Dynamic(_) => Ok(value
                .as_variable()
                .filter(|name| self.code.unknowns.contains(*name))
                .map(|name| format!("{DYNAMIC}{name}"))),
            _ => value.number()?.as_symbol().map_or_else(
                || fail(format!("{} is not a symbol", value.describe())),
                |name| Ok(Some(name.into())),
            ),
        }
    }

    /// The coefficients of a polynomial from the constant up, in its one symbol if none is named.
    fn coefficients(
        &mut self,
        state: &State,
        polynomial: &Value,
        variable: Option<&Value>,
    ) -> Evaluated<Option<Vec<Value>>> {
        let Some(whole) = self.quotient_of(state, polynomial)? else { return Ok(None) };
        let symbols =
            Vec::from_iter(whole.numerator().variables().filter(|name| !name.starts_with(DYNAMIC)));
        let name = match (variable, &symbols[..]) {
            (Some(variable), _) => self.indeterminate(variable)?,
            (None, [] | [_]) => Some(symbols.first().copied().unwrap_or_default().into()),
            (None, _) => return fail("name the symbol: the polynomial has several"),
        };
        // A bare parameter is more likely the polynomial than its constant term.
        let is_opaque = |name: &String| {
            has_dynamic(&whole)
                && whole.numerator().degree_in(name) <= Some(0)
                && polynomial.as_variable().is_some_and(|own| self.code.unknowns.contains(own))
        };
        let Some(name) = name.filter(|name| !is_opaque(name)) else { return Ok(None) };
        if whole.denominator().degree_in(&name) > Some(0) {
            return fail(format!("{} is not a polynomial", polynomial.describe()));
        }
        let over =
            |part: &Poly| RatFun::new(part.clone(), whole.denominator().clone()).map(to_value);
        Ok(whole.numerator().coefficients_in(&name).coefficients().iter().map(over).collect())
    }

    /// `coeff`, `lcoeff` and `degree`, with a path for each degree that there can be.
    pub fn of_polynomial(
        &mut self,
        state: &mut State,
        function: Builtin,
        arguments: &[Value],
    ) -> Evaluated<Option<Vec<Path>>> {
        let (mut variable, mut power) =
            (arguments.get(1).cloned(), arguments.get(2).cloned().unwrap_or(1.into()));
        // `coeff(p, x^2)`.
        if let (Builtin::Coeff, 2, Some(Value::Number(Number::Symbolic(monomial)))) =
            (function, arguments.len(), arguments.get(1))
            && let [name] = Vec::from_iter(monomial.numerator().variables())[..]
        {
            (variable, power) = (
                Some(Value::Number(Number::symbol(name))),
                i64::from(monomial.numerator().degree().unwrap_or(1)).into(),
            );
        }
        let Some(coefficients) = self
            .coefficients(state, &arguments[0], variable.as_ref())?
            .filter(|_| !power.is_dynamic())
        else {
            return Ok(None);
        };
        if function == Builtin::Coeff {
            let found = usize::try_from(power.small_integer()?)
                .ok()
                .and_then(|power| coefficients.get(power));
            return Ok(Some(vec![(std::mem::take(state), found.cloned().unwrap_or(0.into()))]));
        }
        self.leading(state, function == Builtin::Degree, &coefficients).map(Some)
    }

    fn leading(
        &mut self,
        state: &mut State,
        wants_degree: bool,
        coefficients: &[Value],
    ) -> Evaluated<Vec<Path>> {
        let Some((top, lower)) = coefficients.split_last() else {
            let none = if wants_degree {
                Value::Number(Number::Float(f64::NEG_INFINITY))
            } else {
                0.into()
            };
            return Ok(vec![(std::mem::take(state), none)]);
        };
        let is_there = not(&truth(&Value::Pair(Binary::Equal, [top.clone(), 0.into()].into()))?)?;
        self.choose(state, &is_there, &mut |this, side, holds| match holds {
            true => Ok(vec![(
                std::mem::take(side),
                if wants_degree { Value::count(lower.len()) } else { top.clone() },
            )]),
            false => this.deeper(|this| this.leading(side, wants_degree, lower)),
        })
    }
}
