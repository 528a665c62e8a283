//! The domain that the entries call for. What is written exactly is never rounded unannounced.

use super::Choice;
use super::literal::is_not_finite;
use crate::failure::{Failure, warn};
use gefamily::algebra::{Expression, GaussianIntegers, Integers, Polynomials, Reader};
use gefamily_formats::{Field, Number, TextMatrix, Value, excerpt};

impl Choice {
    /// The narrowest domain that holds the entries of these files together.
    pub fn suiting(files: &[&TextMatrix]) -> Result<Choice, Failure> {
        let mut seen = Spellings::default();
        for file in files {
            seen.survey(file)?;
        }
        let all_in = |reads: fn(&str) -> bool| seen.compound.iter().all(|text| reads(text));
        Ok(match seen {
            Spellings { symbols: true, .. } => {
                if seen.complex {
                    warn("among other symbols, i is a symbol too: its square is not -1");
                }
                let whole = all_in(|text| Polynomials.read(text).is_ok());
                if whole { Choice::Poly } else { Choice::RatFun }
            }
            Spellings { rounded: true, complex: true, .. } => Choice::C64,
            Spellings { rounded: true, .. } => Choice::F64,
            Spellings { complex: true, .. } => {
                let whole = all_in(|text| GaussianIntegers.read(text).is_ok());
                if whole { Choice::Gaussian } else { Choice::GaussianRational }
            }
            _ if all_in(|text| Integers.read(text).is_ok()) => Choice::Int,
            _ => Choice::Rational,
        })
    }
}

/// The kinds of entry that some files hold.
#[derive(Default)]
struct Spellings<'a> {
    rounded: bool,
    complex: bool,
    symbols: bool,
    /// The entries that may divide.
    compound: Vec<&'a str>,
}

impl<'a> Spellings<'a> {
    fn survey(&mut self, file: &'a TextMatrix) -> Result<(), Failure> {
        match file.field() {
            Some(Field::Pattern | Field::Integer) => return Ok(()),
            Some(field @ (Field::Real | Field::Complex)) => {
                self.rounded = true;
                self.complex |= field == Field::Complex;
                return Ok(());
            }
            _ => {}
        }
        for entry in file.entries() {
            let Value::Text(text) = entry.value else { continue };
            if is_not_finite(text) {
                let cause = format!("{} is not a finite number", excerpt(text));
                return Err(file.error_at(&entry, cause).into());
            }
            let bracketed = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
            if bracketed.is_some_and(|inner| inner.chars().all(|c| c.is_ascii_digit() || c == '.'))
            {
                let cause = "may be an accountant's negative; write a minus sign, or no brackets";
                return Err(file.error_at(&entry, format!("{} {cause}", excerpt(text))).into());
            }
            self.symbols |= self.note(text);
        }
        Ok(())
    }

    /// Takes note of an entry, and says whether it has a symbol other than the imaginary unit.
    fn note(&mut self, text: &'a str) -> bool {
        if text.contains(['/', '^', '*']) {
            self.compound.push(text);
        }
        // Python's `2j` is a number, but a `j` with no digit before it is a symbol.
        let bare_j = text.match_indices('j').any(|(at, _)| {
            !text[..at].ends_with(|before: char| before.is_ascii_digit() || before == '.')
        });
        if let Some(number) = Number::parse(Value::Text(text)).filter(|_| !bare_j) {
            self.complex |= number.imaginary.is_some();
            let parts = std::iter::once(number.real).chain(number.imaginary);
            let mut decimals =
                parts.flat_map(|part| [Some(part.numerator), part.denominator]).flatten();
            self.rounded |= !decimals.all(|decimal| decimal.is_plain_integer());
            return false;
        }
        // The domain that is chosen reports whatever is no expression.
        let Ok(expression) = Expression::parse(text) else { return false };
        let symbols = expression.symbols();
        self.complex |= symbols.contains(&"i");
        self.rounded |= text.contains(['.', 'e', 'E', 'd', 'D']);
        symbols.iter().any(|&symbol| symbol != "i")
    }
}
