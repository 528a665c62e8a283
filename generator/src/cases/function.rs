//! An analysis as a function of its parameters, in double precision.

use super::text::listed;
use super::{Analysis, Case};
use crate::backend::Procedures;
use crate::backend::interpreter::Matrix;
use crate::ir::{Op, Scalar, Status};
use crate::manifest::check_name;
use crate::spec::{Access, Extent, Form, Param, Passing, Signature};
use crate::stage::{self, Bool, Buf, Code, Elem, Given, Index, Num, Val};
use crate::stage::{for_range, give, when};
use gefamily_algebra::{Monoid, Poly, RatFun, Rational};

/// A little more than rounding leaves of a polynomial of low degree at one of its roots.
const USUAL_TOLERANCE: f64 = 32.0 * f64::EPSILON;

impl Analysis {
    /// A function that finds the case of given values, and evaluates its answer.
    ///
    /// # Errors
    /// A name that some language cannot have, or a coefficient that no double holds.
    pub fn function(&self, name: &str) -> Result<Procedures, String> {
        check_name(name)?;
        for case in &self.cases {
            let parts =
                case.form.entries().iter().flat_map(|it| [it.numerator(), it.denominator()]);
            let all = parts.chain(&case.zero).chain(&case.nonzero).chain(&self.denominators);
            if all.flat_map(Poly::terms).any(|(_, c)| !c.to_f64().is_normal()) {
                let conditions = case.conditions();
                return Err(format!("a coefficient is beyond the range of doubles ({conditions})"));
            }
        }
        let signature = self.signature(name);
        let program = stage::build(|| {
            stage::entry(&signature, |given| {
                Call { analysis: self, params: &signature.params, given }.stage()
            });
        });
        Ok(Procedures { program, signatures: vec![signature] })
    }

    fn signature(&self, name: &str) -> Signature {
        let param =
            |name, scalar, passing, doc: &str| Param { name, scalar, passing, doc: doc.into() };
        let array = |name, access, count, doc: String| {
            let passing = Passing::Array(access, Extent::Fixed(count));
            (count > 0).then(|| param(name, Scalar::F64, passing, &doc))
        };
        let matrix = |name, rows, columns, what| {
            array(
                name,
                Access::Out,
                rows * columns,
                format!("{what}: {rows} x {columns}, by columns"),
            )
        };
        let (rows, columns) = (self.cases[0].form.rows(), self.cases[0].form.columns());
        // A name in the matrix may have any letters, and the sources are ASCII.
        let ascii = |text: String| text.escape_default().to_string();
        let tolerance = "a condition's polynomial is zero if it is at most this times the sum of \
                         the sizes of its terms; negative for the default";
        let ranked = if self.unknowns.is_some() { "the rank of A" } else { "the rank" };
        let params = [
            array("parameters", Access::In, self.parameters.len(), ascii(listed(&self.parameters))),
            Some(param("tolerance", Scalar::F64, Passing::Value, tolerance)),
            Some(param("case_number", Scalar::Index, Passing::Result, "the case, from 1")),
            Some(param("rank", Scalar::Index, Passing::Result, ranked)),
            matrix("form", rows, columns, "the reduced row echelon form"),
            self.unknowns.and_then(|unknowns| {
                matrix(
                    "x",
                    unknowns,
                    columns - unknowns,
                    "the solution whose free unknowns are zero",
                )
            }),
        ];
        let mut doc = String::from("Finds the case that the parameters are in, and its answer.");
        if self.unknowns.is_some() {
            doc += " If the system is inconsistent, everything but x is still written.";
        }
        for (case, number) in self.cases.iter().zip(1..) {
            doc += &format!("\n\nCase {number}: {}.", ascii(case.conditions()).replace('*', " * "));
        }
        let params = params.into_iter().flatten().collect();
        Signature {
            name: name.into(),
            form: Form::Main,
            doc,
            params,
            completes_when_singular: false,
        }
    }
}

struct Call<'a> {
    analysis: &'a Analysis,
    params: &'a [Param],
    given: Vec<Given>,
}

fn real(value: f64) -> Num {
    Num::real(value, Scalar::F64)
}

fn require_finite(value: Num) {
    when(!value.unary::<Bool>(Op::IsFinite, Scalar::Bool), || give(Status::NotFinite));
}

impl Call<'_> {
    fn position(&self, name: &str) -> usize {
        self.params.iter().position(|param| param.name == name).expect("the signature has it")
    }

    fn memory<K>(&self, name: &str) -> Buf<K> {
        self.given[self.position(name)].memory()
    }

    fn stage(&self) -> Val<Code> {
        for (position, (param, given)) in self.params.iter().zip(&self.given).enumerate() {
            if param.passing != Passing::Value {
                when(given.memory::<()>().is_invalid(), || give(Val::bad_argument(position)));
            }
        }
        let Analysis { parameters, denominators, cases, .. } = self.analysis;
        (0..parameters.len()).for_each(|k| require_finite(self.memory("parameters").get(k)));
        let given: Num = self.given[self.position("tolerance")].value();
        let tolerance = given.ge(real(0.0)).select(given, real(USUAL_TOLERANCE)).named("limit");
        // Cases share their conditions, so each is tested once.
        let mut tests: Vec<(&Poly, Val<Bool>)> = Vec::new();
        let conditions = cases.iter().flat_map(|case| case.zero.iter().chain(&case.nonzero));
        for polynomial in denominators.iter().chain(conditions) {
            if tests.iter().all(|test| test.0 != polynomial) {
                tests.push((polynomial, self.vanishes(polynomial, tolerance)));
            }
        }
        let is_zero = |it: &Poly| tests.iter().find(|test| test.0 == it).expect("it was tested").1;
        denominators.iter().for_each(|it| when(is_zero(it), || give(Status::NotFinite)));
        for (case, number) in cases.iter().zip(1..) {
            let conditions =
                case.zero.iter().map(is_zero).chain(case.nonzero.iter().map(|it| !is_zero(it)));
            let Some(holds) = conditions.reduce(|all, next| all & next) else {
                return self.answer(case, number);
            };
            when(holds, || give(self.answer(case, number)));
        }
        // Rounded tests of several parameters can contradict each other.
        Val::bad_argument(self.position("tolerance"))
    }

    fn answer(&self, case: &Case, number: usize) -> Val<Code> {
        self.memory::<Index>("case_number").set(0, number);
        self.memory::<Index>("rank").set(0, case.rank(self.analysis.unknowns));
        self.write("form", &case.form);
        match self.analysis.unknowns.map(|unknowns| case.solution(unknowns)) {
            Some(None) => return Status::Inconsistent.into(),
            Some(Some(solution)) => self.write("x", &solution.particular),
            None => {}
        }
        Status::Ok.into()
    }

    fn write(&self, name: &str, matrix: &Matrix<RatFun>) {
        let (rows, count) = (matrix.rows(), matrix.entries().len());
        if count == 0 {
            return;
        }
        let memory: Buf<Elem> = self.memory(name);
        for_range("k", 0, count, |k| memory.set(k, real(0.0)));
        for place in 0..count {
            let entry = &matrix[(place % rows, place / rows)];
            if entry.is_zero() {
                continue;
            }
            let [above, below] = [entry.numerator(), entry.denominator()]
                .map(|part| self.sum(part, |value| value, Rational::clone));
            let value = (above / below).named("entry");
            if entry.denominator().degree() > Some(0) {
                require_finite(below);
            }
            if entry.numerator().degree().max(entry.denominator().degree()) > Some(0) {
                require_finite(value);
            }
            memory.set(place, value);
        }
    }

    fn vanishes(&self, polynomial: &Poly, tolerance: Num) -> Val<Bool> {
        let scale = self.sum(polynomial, Num::size, Rational::abs).named("scale");
        require_finite(scale);
        let value = self.sum(polynomial, |value| value, Rational::clone);
        value.size().le(tolerance * scale).named("is_zero")
    }

    /// Horner's rule, with a function applied to each parameter and to each coefficient.
    fn sum(&self, of: &Poly, input: fn(Num) -> Num, constant: fn(&Rational) -> Rational) -> Num {
        let Some(name) = of.variables().next() else {
            let value = constant(&of.to_constant().unwrap_or_else(Rational::zero));
            // As an integer, zero or one leaves no operation behind.
            return match value.numerator().to_i64().filter(|_| value.is_integer()) {
                Some(small @ (0 | 1)) => Num::integer(small, Scalar::F64),
                _ => real(value.to_f64()),
            };
        };
        let place = self.analysis.parameters.partition_point(|other| other.as_str() < name);
        let variable = input(self.memory("parameters").get(place));
        let powers = of.coefficients_in(name);
        let terms = powers.coefficients().iter().rev().map(|c| self.sum(c, input, constant));
        terms.reduce(|sum, term| sum * variable + term).expect("the variable occurs")
    }
}
