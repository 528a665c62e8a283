//! Turns tokens into the steps of an expression, by recursive descent.

use super::growth::{Growth, checked_exponent};
use super::steps::{Step, run};
use super::token::{Token, token_at};
use crate::{Integer, ParseError, Rational};
use std::collections::BTreeSet;

const MAX_NESTING: usize = 200;

type Parsed = Result<Growth, ParseError>;

/// The steps with their offsets, and a bound on the degree.
pub(super) fn parse(text: &str) -> Result<(Vec<(usize, Step)>, usize), ParseError> {
    let (steps, symbols) = Default::default();
    let mut parser = Parser { text, token: Token::End, start: 0, end: 0, depth: 0, steps, symbols };
    parser.advance()?;
    if parser.token == Token::End {
        return Err(ParseError::new(0, "the entry is empty"));
    }
    let growth = parser.sum()?;
    match parser.token {
        Token::End => Ok((parser.steps, growth.degree as usize)),
        _ => Err(parser.error("this `)` closes nothing")),
    }
}

struct Parser<'a> {
    text: &'a str,
    /// The next token, and where it starts and ends.
    token: Token<'a>,
    start: usize,
    end: usize,
    depth: usize,
    steps: Vec<(usize, Step)>,
    symbols: BTreeSet<&'a str>,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Result<Token<'a>, ParseError> {
        self.start = self.text.len() - self.text[self.end..].trim_start().len();
        let (token, length) = token_at(self.text, self.start)?;
        self.end = self.start + length;
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn error(&self, cause: impl Into<String>) -> ParseError {
        ParseError::new(self.start, cause)
    }

    fn emit(&mut self, offset: usize, step: Step, growth: Growth) -> Parsed {
        self.steps.push((offset, step));
        let checked = growth.checked(self.symbols.len(), self.text.len());
        checked.map_err(|cause| ParseError::new(offset, cause))
    }

    /// Passes the current token, and applies a rule one level deeper.
    fn nested(&mut self, rule: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_NESTING {
            return Err(self.error(format!("the nesting is beyond the limit of {MAX_NESTING}")));
        }
        self.advance()?;
        self.depth += 1;
        let growth = rule(self);
        self.depth -= 1;
        growth
    }

    fn sum(&mut self) -> Parsed {
        let start = self.start;
        let (mut growth, mut count) = (self.product()?, 1);
        // The sign between two terms is read as the second one's own.
        while let Token::Sign('+' | '-') = self.token {
            growth = growth.sum(self.product()?);
            count += 1;
        }
        if count == 1 { Ok(growth) } else { self.emit(start, Step::Sum(count), growth) }
    }

    fn product(&mut self) -> Parsed {
        let mut growth = self.signed()?;
        loop {
            let (offset, divides) = (self.start, self.token == Token::Sign('/'));
            match self.token {
                Token::Sign('*' | '/') => drop(self.advance()?),
                Token::Name(_) | Token::Sign('(') => {}
                Token::Number(_) => return Err(self.error("an operator is missing")),
                _ => return Ok(growth),
            }
            let factor = self.signed()?;
            growth = if divides {
                let quotient =
                    growth.quotient(factor).map_err(|cause| ParseError::new(offset, cause))?;
                self.emit(offset, Step::Quotient, quotient)?
            } else {
                self.emit(offset, Step::Product, growth.product(factor))?
            };
        }
    }

    fn signed(&mut self) -> Parsed {
        let (start, mut negative) = (self.start, false);
        while let Token::Sign('+' | '-') = self.token {
            negative ^= self.advance()? == Token::Sign('-');
        }
        let growth = self.power()?;
        if negative {
            self.steps.push((start, Step::Negate));
        }
        Ok(growth)
    }

    fn power(&mut self) -> Parsed {
        let base = self.atom()?;
        if self.token != Token::Sign('^') {
            return Ok(base);
        }
        let (offset, first_step) = (self.end, self.steps.len());
        self.nested(Self::signed)?;
        let exponent = exponent(&self.steps.split_off(first_step), offset)?;
        self.emit(offset, Step::Power(exponent), base.power(exponent))
    }

    fn atom(&mut self) -> Parsed {
        let start = self.start;
        if self.token != Token::Sign('(') {
            return self.leaf();
        }
        let growth = self.nested(Self::sum)?;
        match self.advance()? {
            Token::Sign(')') => Ok(growth),
            _ => Err(ParseError::new(start, "this `(` is never closed")),
        }
    }

    fn leaf(&mut self) -> Parsed {
        let start = self.start;
        let cause = match self.advance()? {
            Token::Number(value) => {
                let growth = Growth::number(&value);
                return self.emit(start, Step::Number(value), growth);
            }
            // Reading `sqrt(2)` as twice a symbol would give a wrong answer in silence.
            Token::Name(name) if self.token == Token::Sign('(') && is_word(name) => {
                format!("functions such as `{name}` are not supported; a product needs `*` here")
            }
            Token::Name(name) => {
                self.symbols.insert(name);
                return self.emit(start, Step::Symbol(name.into()), Growth::SYMBOL);
            }
            Token::Sign(sign) => format!("expected a number, a symbol or `(`, but found `{sign}`"),
            Token::End => "expected a number, a symbol or `(`, but the entry ends".into(),
        };
        Err(ParseError::new(start, cause))
    }
}

fn is_word(name: &str) -> bool {
    name.chars().nth(1).is_some_and(char::is_alphabetic)
}

fn exponent(steps: &[(usize, Step)], offset: usize) -> Result<i64, ParseError> {
    let not_whole = || ParseError::new(offset, "an exponent must be an integer");
    if steps.iter().any(|(_, step)| matches!(step, Step::Symbol(_))) {
        return Err(not_whole());
    }
    let value = run(steps, |integer: &Integer| Rational::from(integer.clone()), |_| None)?;
    if value.is_integer() { checked_exponent(value.numerator(), offset) } else { Err(not_whole()) }
}
