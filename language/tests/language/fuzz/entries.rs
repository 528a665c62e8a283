//! The entries of a matrix, in each kind of exact domain.

use super::mutator::Fuzzer;
use gefamily_algebra::{
    Expression, GaloisField, GaussianIntegers, Integers, NumberField, ParseError, Polynomials,
    PrimeField, RationalFunctions, Rationals, Reader,
};
use std::fmt::{Debug, Display};
use std::panic::AssertUnwindSafe;

const SEEDS: &str = "-3|1/2|2.5e-3|1.5D+00|1+2i|(1+2j)|2^64|2**-3|(x+1)/(3y)|x^2-1|a^3+a+1|\
    (a-1)^-2|1/2x|-(x_1 - y)^3*(x+2)|(x^2-1)/(x-1)|0^0|.5|\u{2212}7|(3+4i)/(1-2i)";

fn is_placed(error: &ParseError, text: &str) {
    assert!(text.is_char_boundary(error.offset), "an error is outside the text\n{error}");
}

/// Whatever is read prints in a form that reads back the same.
fn reads_back(reader: impl Reader<Element: Display + Debug + PartialEq>, text: &str) {
    match reader.read(text) {
        Ok(value) => assert_eq!(reader.read(&value.to_string()), Ok(value), "it reads back wrong"),
        Err(error) => is_placed(&error, text),
    }
}

#[test]
fn entries() {
    let fields = AssertUnwindSafe((
        PrimeField::new(7).unwrap(),
        GaloisField::new(2, 8).unwrap(),
        NumberField::new("a^2-2").unwrap(),
    ));
    let seeds = SEEDS.split('|').map(Vec::from).collect();
    Fuzzer { seeds, words: "+|*|/|^|**|^-|e|E+|D|x|y|a|i|j|7|(x-x)|sqrt(|_", cases: 10_000 }.run(
        |bytes| {
            let (text, (prime, galois, roots)) = (&*String::from_utf8_lossy(bytes), &*fields);
            let expression = match Expression::parse(text) {
                Ok(expression) => expression,
                Err(error) => {
                    is_placed(&error, text);
                    return false;
                }
            };
            reads_back(prime, text);
            // Larger values are allowed, but would take all the time.
            let is_modest = expression.degree_bound() <= 12
                && text.len() <= 60
                && text
                    .split(|letter: char| !letter.is_ascii_digit())
                    .all(|digits| digits.len() != 4 && digits.len() != 5);
            if is_modest {
                reads_back(galois, text);
                reads_back(roots, text);
                reads_back(Integers, text);
                reads_back(Rationals, text);
                reads_back(GaussianIntegers, text);
                reads_back(Polynomials, text);
                reads_back(RationalFunctions, text);
            }
            is_modest
        },
    );
}
