//! The domains by name, and the one place that turns a name into a type.

use super::float::Floats;
use super::interface::Domain;
use super::structures::{Field, GaussianRationals, Residues, Ring};
use gefamily::algebra::{
    BinaryField, Fraction, GaloisField, Gaussian, GaussianIntegers, Integers, NumberField,
    Polynomials, RationalFunctions, Rationals, word,
};
use gefamily::{C32, C64};
use std::str::FromStr;

#[derive(Clone)]
pub enum Choice {
    F32,
    F64,
    C32,
    C64,
    I64,
    Int,
    Rational,
    Mod(Residues),
    Gf2,
    /// With its name.
    Galois(String, GaloisField),
    Gaussian,
    GaussianRational,
    Poly,
    RatFun,
    /// With its name.
    Extension(String, NumberField),
}

/// Work that can be done in any domain.
pub trait Task {
    type Output;

    fn perform<D: Domain>(self, domain: D) -> Self::Output;
}

const NAMES: &str = "the domains are f32, f64, c32, c64, i64, int, rational, mod:P, gf2, gf:P^K, \
                     gaussian, gaussian-rational, poly, ratfun and ext:POLY";

impl FromStr for Choice {
    type Err = String;

    fn from_str(name: &str) -> Result<Choice, String> {
        Ok(match name.split_once(':').unwrap_or((name, "")) {
            ("f32", "") => Choice::F32,
            ("f64", "") => Choice::F64,
            ("c32", "") => Choice::C32,
            ("c64", "") => Choice::C64,
            ("i64", "") => Choice::I64,
            ("int", "") => Choice::Int,
            ("rational", "") => Choice::Rational,
            ("gf2", "") => Choice::Gf2,
            ("gaussian", "") => Choice::Gaussian,
            ("gaussian-rational", "") => Choice::GaussianRational,
            ("poly", "") => Choice::Poly,
            ("ratfun", "") => Choice::RatFun,
            ("mod", prime) => {
                let prime = prime.parse().map_err(|_| "give a prime below 2^63, as in mod:7")?;
                Choice::Mod(Residues::new(prime)?)
            }
            ("gf", order) => Choice::Galois(name.into(), galois(order)?),
            ("ext", "") => return Err("give an irreducible polynomial, as in ext:a^2-2".into()),
            ("ext", polynomial) => {
                let field = NumberField::new(polynomial).map_err(|error| error.to_string())?;
                Choice::Extension(name.into(), field)
            }
            _ => return Err(NAMES.into()),
        })
    }
}

fn galois(order: &str) -> Result<GaloisField, String> {
    const FORM: &str = "give a prime and a degree, as in gf:2^8";
    let (prime, degree) = match order.split_once('^') {
        Some(parts) => parts,
        None if order.parse().is_ok_and(word::is_prime) => (order, "1"),
        None => return Err(FORM.into()),
    };
    let (prime, degree) = prime.parse().ok().zip(degree.parse().ok()).ok_or(FORM)?;
    GaloisField::new(prime, degree).map_err(|error| error.to_string())
}

impl Choice {
    pub fn is_float(&self) -> bool {
        matches!(self, Choice::F32 | Choice::F64 | Choice::C32 | Choice::C64)
    }

    pub fn perform<T: Task>(self, task: T) -> T::Output {
        match self {
            Choice::F32 => task.perform(Floats::<f32>::default()),
            Choice::F64 => task.perform(Floats::<f64>::default()),
            Choice::C32 => task.perform(Floats::<C32>::default()),
            Choice::C64 => task.perform(Floats::<C64>::default()),
            Choice::I64 => task.perform(Ring::<_, i64>::new("i64", Integers, real)),
            Choice::Int => task.perform(<Ring<Integers>>::new("int", Integers, real)),
            Choice::Rational => task.perform(rationals()),
            Choice::Mod(residues) => task.perform(residues),
            Choice::Gf2 => task.perform(Field::new("gf2", BinaryField, real)),
            Choice::Galois(name, field) => task.perform(Field::new(&name, field, |_| None)),
            Choice::Gaussian => {
                let conjugate = |entry: &Gaussian| Some(entry.conjugate());
                task.perform(<Ring<GaussianIntegers>>::new("gaussian", GaussianIntegers, conjugate))
            }
            Choice::GaussianRational => {
                let conjugate = |entry: &Fraction<Gaussian>| {
                    Fraction::new(entry.numerator().conjugate(), entry.denominator().conjugate())
                };
                task.perform(Field::new("gaussian-rational", GaussianRationals, conjugate))
            }
            Choice::Poly => task.perform(<Ring<Polynomials>>::new("poly", Polynomials, real)),
            Choice::RatFun => task.perform(rational_functions()),
            Choice::Extension(name, field) => task.perform(Field::new(&name, field, |_| None)),
        }
    }

    /// The domain in which a textbook would eliminate these entries: one with division.
    pub fn with_division(self) -> Choice {
        match self {
            Choice::Int => Choice::Rational,
            Choice::Poly => Choice::RatFun,
            other => other,
        }
    }
}

pub fn rationals() -> Field<Rationals> {
    Field::new("rational", Rationals, real)
}

pub fn rational_functions() -> Field<RationalFunctions> {
    Field::new("ratfun", RationalFunctions, real)
}

/// The conjugate in a domain whose elements, symbols too, are real.
fn real<T: Clone>(entry: &T) -> Option<T> {
    Some(entry.clone())
}
