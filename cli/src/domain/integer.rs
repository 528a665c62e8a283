//! 64-bit integers, which are exact or report overflow.

use super::literal::{self, invalid};
use super::{Domain, Refusal, ignore_tolerance, modular};
use crate::answer::Table;
use crate::unpacked::Unpacked;
use gefamily::{Error, Lu, Matrix, Pivot, Result};
use gefamily_formats::{Decimal, Sign, Value};

const OVERFLOWS: &str = "overflows i64; --domain f64 gives a rounded answer, \
                         and --domain mod:P an exact one modulo a prime";
const NOT_WHOLE: &str = "is not an integer; try --domain f64";

/// The largest prime below 2^63.
const CHECKING_PRIME: u64 = (1 << 63) - 25;

#[derive(Clone, Copy)]
pub struct Integers;

impl Domain for Integers {
    type Entry = i64;

    fn name(&self) -> String {
        "i64".into()
    }

    fn add(&self, sum: &mut i64, value: Value<'_>, sign: Sign) -> Result<(), Refusal> {
        let real = literal::real(value)?;
        let (above, below) = (whole(real.numerator)?, real.denominator.map_or(Ok(1), whole)?);
        if above % below != 0 {
            return Err(invalid(NOT_WHOLE));
        }
        let term = if sign == Sign::Negated { -above / below } else { above / below };
        let total = term.checked_add(i128::from(*sum)).and_then(|total| total.try_into().ok());
        *sum = total.ok_or_else(overflow)?;
        Ok(())
    }

    fn spell(&self, entry: &i64) -> String {
        entry.to_string()
    }

    fn det(&self, a: &Matrix<i64>) -> Result<String> {
        Ok(a.det()?.to_string())
    }

    fn rank(&self, a: &Matrix<i64>, tolerance: Option<f64>) -> Result<usize> {
        ignore_tolerance(tolerance);
        a.rank()
    }

    fn solve(&self, a: Matrix<i64>, b: &Matrix<i64>) -> Result<Table> {
        let x = a.solve_fraction_free(b)?;
        Ok(Table::new(x.numerators, move |&numerator| lowest_terms(numerator, x.denominator)))
    }

    fn lu(&self, a: &Matrix<i64>, pivot: Option<Pivot>) -> Result<Lu<i64>> {
        a.lu_with(pivot.unwrap_or(Pivot::First))
    }

    fn divisors(&self, l: &Matrix<i64>) -> Option<Vec<String>> {
        Some(divisors(l).map(|divisor| divisor.to_string()).collect())
    }

    /// The terms of `L D^-1 U` are fractions with huge denominators, so residues stand in for them.
    fn residual(&self, a: &Matrix<i64>, factors: &Unpacked<i64>) -> String {
        let reduce = |integer: i128| integer.rem_euclid(CHECKING_PRIME.into()) as u64;
        let inverse = |divisor| modular::inverse(reduce(divisor), CHECKING_PRIME);
        let Some(inverses) = divisors(&factors.l).map(inverse).collect::<Option<Vec<_>>>() else {
            return format!("not computed, since a pivot is {CHECKING_PRIME}");
        };
        let mut residues = factors.map(|&entry| reduce(entry.into()));
        for (column, &inverse) in inverses.iter().enumerate() {
            for row in column..a.rows() {
                let entry = &mut residues.l[(row, column)];
                *entry = modular::mul_add(*entry, inverse, 0, CHECKING_PRIME);
            }
        }
        modular::residual(|place| reduce(a[place].into()), &residues, CHECKING_PRIME)
    }

    fn explain(&self, error: &Error) -> String {
        match error {
            Error::Overflow => format!("the elimination {OVERFLOWS}"),
            _ => error.to_string(),
        }
    }
}

fn overflow() -> Refusal {
    Refusal::Overflow(OVERFLOWS.into())
}

fn whole(decimal: Decimal<'_>) -> Result<i128, Refusal> {
    if decimal.power_of_ten() < 0 {
        return Err(invalid(NOT_WHOLE));
    }
    let mut digits = decimal.digits().chain((0..decimal.power_of_ten()).map(|_| 0));
    let size =
        digits.try_fold(0_i128, |size, digit| size.checked_mul(10)?.checked_add(digit.into()));
    size.map(|size| if decimal.is_negative() { -size } else { size }).ok_or_else(overflow)
}

/// Each pivot times the one before it.
fn divisors(l: &Matrix<i64>) -> impl Iterator<Item = i128> {
    let pivot = move |step| i128::from(l[(step, step)]);
    (0..l.cols()).map(move |step| pivot(step) * step.checked_sub(1).map_or(1, pivot))
}

/// The denominator is positive.
fn lowest_terms(numerator: i64, denominator: i64) -> String {
    let (mut divisor, mut rest) = (denominator, numerator.rem_euclid(denominator));
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    match (numerator / divisor, denominator / divisor) {
        (whole, 1) => whole.to_string(),
        (above, below) => format!("{above}/{below}"),
    }
}
