//! The condition number, which is a float whatever the entries are.

use crate::domain::choice::{Choice, rationals};
use crate::domain::float::{Floats, Scalar};
use crate::domain::interface::Domain;
use crate::domain::trust::{check_finite, epsilon};
use crate::failure::Failure;
use crate::messages::warn;
use crate::{load, memory};
use gefamily::algebra::Rational;
use gefamily::{C32, C64, Error, Matrix, Result};
use gefamily_formats::TextMatrix;

/// Up to here, rounding exact entries changes the estimate by little.
const SAFE_IN_F64: f64 = 1e12;

/// The largest order at which an exact inverse is worth its time.
const LARGEST_EXACT: usize = 100;

/// The 1-norm condition number as text, and the domain in which it was found.
pub fn condition(choice: &Choice, file: &TextMatrix) -> Result<(String, String), Failure> {
    let (value, domain) = match choice {
        Choice::F32 => of_floats::<f32>(file),
        Choice::F64 => of_floats::<f64>(file),
        Choice::C32 => of_floats::<C32>(file),
        Choice::C64 | Choice::Gaussian | Choice::GaussianRational => of_floats::<C64>(file),
        Choice::I64 | Choice::Int | Choice::Rational => found(rationals(), file, of_rationals),
        _ => Err(file.error("a condition number needs real or complex entries").into()),
    }?;
    Ok((spell(value), domain))
}

pub fn spell(condition: f64) -> String {
    if condition.is_finite() { condition.spell() } else { "inf".into() }
}

fn found<D: Domain>(
    domain: D,
    file: &TextMatrix,
    find: fn(&Matrix<D::Entry>) -> Result<f64>,
) -> Result<(f64, String), Failure> {
    memory::check_room(&[(file, file.rows(), file.columns())], 2 * size_of::<D::Entry>())?;
    let value = find(&load::dense(&domain, file, false)?);
    Ok((value.map_err(|error| Failure::of(&error, file, &domain.name()))?, domain.name()))
}

fn of_floats<T: Scalar>(file: &TextMatrix) -> Result<(f64, String), Failure> {
    found(Floats::<T>::default(), file, estimate)
}

fn estimate<T: Scalar>(a: &Matrix<T>) -> Result<f64> {
    check_finite(a)?;
    a.cond().map(warn_if_noise::<T>)
}

pub fn warn_if_noise<T: Scalar>(condition: f64) -> f64 {
    if condition * epsilon::<T>() >= 1.0 {
        warn(format!(
            "the matrix is singular to the precision of {}, or badly scaled: \
             the estimate may be far off",
            T::NAME
        ));
    }
    condition
}

fn of_rationals(a: &Matrix<Rational>) -> Result<f64> {
    let rounded = a.map(Rational::to_f64);
    if a.rows() > LARGEST_EXACT || rounded.cond().is_ok_and(|estimate| estimate < SAFE_IN_F64) {
        return estimate(&rounded);
    }
    match a.inverse() {
        Ok(inverse) => Some((norm(a) * norm(&inverse)).to_f64())
            .filter(|condition| condition.is_finite())
            .ok_or(Error::Overflow),
        Err(Error::Singular) => {
            warn("the matrix is singular");
            Ok(f64::INFINITY)
        }
        Err(other) => Err(other),
    }
}

fn norm(a: &Matrix<Rational>) -> Rational {
    let sum = |column| (0..a.rows()).map(|row| a[(row, column)].abs()).sum();
    (0..a.cols()).map(sum).max().unwrap_or_default()
}
