//! Residues modulo a prime.

use super::literal::{self, invalid};
use super::{Domain, Refusal, ignore_tolerance};
use crate::answer::Table;
use crate::unpacked::Unpacked;
use gefamily::{Lu, Matrix, Modulus, Pivot, Result};
use gefamily_formats::{Decimal, Sign, Value};

impl Domain for Modulus {
    type Entry = u64;

    fn name(&self) -> String {
        format!("mod:{self}")
    }

    fn add(&self, sum: &mut u64, value: Value<'_>, sign: Sign) -> Result<(), Refusal> {
        let (real, p) = (literal::real(value)?, self.get());
        let below = real.denominator.map_or(Some(1), |below| inverse(residue(below, p)?, p));
        let (above, below) = residue(real.numerator, p).zip(below).ok_or_else(|| {
            invalid(format!("is written with a denominator that is zero modulo {p}"))
        })?;
        let above = if sign == Sign::Negated { p - above } else { above };
        *sum = mul_add(above, below, *sum, p);
        Ok(())
    }

    fn spell(&self, entry: &u64) -> String {
        entry.to_string()
    }

    fn det(&self, a: &Matrix<u64>) -> Result<String> {
        Ok(Modulus::det(*self, a)?.to_string())
    }

    fn rank(&self, a: &Matrix<u64>, tolerance: Option<f64>) -> Result<usize> {
        ignore_tolerance(tolerance);
        Modulus::rank(*self, a)
    }

    fn solve(&self, a: Matrix<u64>, b: &Matrix<u64>) -> Result<Table> {
        Ok(Table::new(Modulus::solve(*self, a, b)?, u64::to_string))
    }

    fn lu(&self, a: &Matrix<u64>, pivot: Option<Pivot>) -> Result<Lu<u64>> {
        self.lu_with(a, pivot.unwrap_or(Pivot::First))
    }

    fn residual(&self, a: &Matrix<u64>, factors: &Unpacked<u64>) -> String {
        residual(|place| a[place], factors, self.get())
    }
}

pub fn residual(a: impl Fn((usize, usize)) -> u64, factors: &Unpacked<u64>, p: u64) -> String {
    let mut wrong = 0_u64;
    let scope = factors.multiply_back(
        |sum, l, u| mul_add(l, u, sum, p),
        |place, product| wrong += u64::from(a(place) != product),
    );
    format!("{wrong} (the entries that differ modulo {p}{scope})")
}

/// The exact value of a decimal, so that 0.1 is the inverse of 10, if its denominator allows.
fn residue(decimal: Decimal<'_>, p: u64) -> Option<u64> {
    let digits = decimal.digits().fold(0, |sum, digit| mul_add(sum, 10, digit.into(), p));
    let tens = decimal.power_of_ten();
    let scale = power(10, tens.unsigned_abs(), p);
    let size = mul_add(digits, if tens < 0 { inverse(scale, p)? } else { scale }, 0, p);
    Some(if decimal.is_negative() { (p - size) % p } else { size })
}

pub fn mul_add(a: u64, b: u64, c: u64, p: u64) -> u64 {
    ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(p)) as u64
}

pub fn inverse(residue: u64, p: u64) -> Option<u64> {
    (residue != 0).then(|| power(residue, p - 2, p))
}

fn power(base: u64, exponent: u64, p: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |result, bit| {
        let square = mul_add(result, result, 0, p);
        if (exponent >> bit) & 1 == 1 { mul_add(square, base, 0, p) } else { square }
    })
}
