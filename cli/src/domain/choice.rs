//! Which domain to compute in: the one named, or the one that the entries call for.

use super::Domain;
use super::float::Floats;
use super::integer::Integers;
use crate::failure::{Failure, warn};
use gefamily::{C32, C64, Modulus};
use gefamily_formats::{Field, Number, TextMatrix};
use std::str::FromStr;

#[derive(Clone, Copy, Debug)]
pub enum Choice {
    F32,
    F64,
    C32,
    C64,
    I64,
    Mod(Modulus),
}

/// Work that can be done in any domain.
pub trait Task {
    type Output;

    fn perform<D: Domain>(self, domain: D) -> Self::Output;
}

impl FromStr for Choice {
    type Err = String;

    fn from_str(name: &str) -> Result<Choice, String> {
        Ok(match name.split_once(':').unwrap_or((name, "")) {
            ("f32", "") => Choice::F32,
            ("f64", "") => Choice::F64,
            ("c32", "") => Choice::C32,
            ("c64", "") => Choice::C64,
            ("i64", "") => Choice::I64,
            ("mod", prime) => {
                let prime = prime.parse().map_err(|_| "give a prime below 2^63, as in mod:7")?;
                Choice::Mod(Modulus::new(prime).map_err(|error| error.to_string())?)
            }
            _ => return Err("the domains are f32, f64, c32, c64, i64 and mod:P".into()),
        })
    }
}

impl Choice {
    pub fn perform<T: Task>(self, task: T) -> T::Output {
        match self {
            Choice::F32 => task.perform(Floats::<f32>::default()),
            Choice::F64 => task.perform(Floats::<f64>::default()),
            Choice::C32 => task.perform(Floats::<C32>::default()),
            Choice::C64 => task.perform(Floats::<C64>::default()),
            Choice::I64 => task.perform(Integers),
            Choice::Mod(modulus) => task.perform(modulus),
        }
    }

    /// The domain for these files together. What is written exactly is never rounded unannounced.
    pub fn suiting(files: &[&TextMatrix]) -> Result<Choice, Failure> {
        let mut seen = Spellings::default();
        files.iter().for_each(|file| seen.survey(file));
        match seen {
            Spellings { complex: true, rounded, .. } => {
                if !rounded {
                    warn("there is no exact complex domain, so the answer is rounded, in c64");
                }
                Ok(Choice::C64)
            }
            Spellings { rounded: true, .. } => Ok(Choice::F64),
            Spellings { fraction: Some(error), .. } => Err(error.into()),
            _ => Ok(Choice::I64),
        }
    }
}

/// The kinds of entry that some files hold.
#[derive(Default)]
struct Spellings {
    rounded: bool,
    complex: bool,
    /// The refusal of the first fraction.
    fraction: Option<gefamily_formats::Error>,
}

impl Spellings {
    fn survey(&mut self, file: &TextMatrix) {
        if let Some(field) = file.field() {
            self.rounded |= matches!(field, Field::Real | Field::Complex);
            self.complex |= field == Field::Complex;
            return;
        }
        for entry in file.entries() {
            // The domain that is chosen reports whatever is not a number.
            let Some(number) = Number::parse(entry.value) else { continue };
            self.complex |= number.imaginary.is_some();
            for part in std::iter::once(number.real).chain(number.imaginary) {
                let mut decimals = std::iter::once(part.numerator).chain(part.denominator);
                self.rounded |= !decimals.all(|decimal| decimal.is_plain_integer());
                if part.denominator.is_some() && self.fraction.is_none() {
                    let cause = "there is no exact domain for fractions; \
                                 round them with --domain f64, or reduce them with --domain mod:P";
                    self.fraction = Some(file.error_at(&entry, cause));
                }
            }
        }
    }
}
