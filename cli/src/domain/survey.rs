//! The domain that the entries call for. What is written exactly is never rounded unannounced.

use super::choice::Choice;
use super::literal::{is_not_finite, mend};
use crate::failure::Failure;
use crate::messages::warn;
use gefamily::algebra::{Expression, GaussianIntegers, Integers, ParseError, Polynomials, Reader};
use gefamily_formats::{Field, Number, TextMatrix, Value, excerpt};

/// The imaginary unit in Mathematica, Maple and SymPy, and in Julia.
const FOREIGN_UNITS: [&str; 2] = ["I", "im"];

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
                if let Some(unit) = seen.foreign_unit.filter(|_| !seen.other_symbols) {
                    warn(format!("{unit} is read as a symbol; the imaginary unit is written i"));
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
    foreign_unit: Option<&'static str>,
    /// Whether there is a symbol that is nobody's imaginary unit.
    other_symbols: bool,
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
            self.note(text).map_err(|error| {
                let cause = mend(text)
                    .map_or(format!("is no number or expression: {}", error.cause), |mend| {
                        format!("is not a number; {mend}")
                    });
                file.error_at(&entry, format!("{} {cause}", excerpt(text)))
            })?;
        }
        Ok(())
    }

    /// Takes note of an entry, unless no domain could read it.
    fn note(&mut self, text: &'a str) -> Result<(), ParseError> {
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
            return Ok(());
        }
        let expression = Expression::parse(text)?;
        let symbols = expression.symbols();
        self.complex |= symbols.contains(&"i");
        self.rounded |= text.contains(['.', 'e', 'E', 'd', 'D']);
        for symbol in symbols.into_iter().filter(|&symbol| symbol != "i") {
            self.symbols = true;
            match FOREIGN_UNITS.into_iter().find(|&unit| unit == symbol) {
                Some(unit) => self.foreign_unit = Some(unit),
                None => self.other_symbols = true,
            }
        }
        Ok(())
    }
}
