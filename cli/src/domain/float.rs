//! Real and complex floating point.

use super::literal::{self, invalid};
use super::{Domain, Refusal};
use crate::answer::Table;
use crate::failure::warn;
use crate::unpacked::Unpacked;
use gefamily::{C32, C64, Determinant, Error, Float, Lu, Matrix, Pivot, Result};
use gefamily_formats::{Decimal, Real, Sign, Value};
use num_traits::{Float as _, NumCast, Zero};
use std::marker::PhantomData;

/// What the command needs of a float type beyond the library's `Float`.
pub trait Scalar: Float + Default + 'static {
    const NAME: &str;

    fn read(value: Value<'_>) -> Result<Self, Refusal>;

    fn spell(self) -> String;
}

macro_rules! precision {
    ($real:ident, $complex:ident = $name:literal) => {
        impl Scalar for $real {
            const NAME: &str = stringify!($real);

            fn read(value: Value<'_>) -> Result<Self, Refusal> {
                round(literal::real(value)?)
            }

            fn spell(self) -> String {
                // So that an entry and a determinant of one value look alike.
                Determinant::new(self, 0).to_string()
            }
        }

        impl Scalar for $complex {
            const NAME: &str = $name;

            fn read(value: Value<'_>) -> Result<Self, Refusal> {
                let number = literal::number(value)?;
                Ok($complex::new(round(number.real)?, number.imaginary.map_or(Ok(0.0), round)?))
            }

            fn spell(self) -> String {
                let sign = if self.im < 0.0 { '-' } else { '+' };
                format!("{}{sign}{}i", self.re.spell(), self.im.abs().spell())
            }
        }
    };
}

precision!(f32, C32 = "c32");
precision!(f64, C64 = "c64");

/// The nearest float, unless that is infinite or has lost the number altogether.
fn round<R: num_traits::Float + std::str::FromStr>(real: Real<'_>) -> Result<R, Refusal> {
    let float = |decimal: Decimal<'_>| decimal.to_float().unwrap_or_else(R::nan);
    let value = float(real.numerator) / real.denominator.map_or_else(R::one, float);
    if value.is_finite() && value.is_zero() == real.is_zero() {
        Ok(value)
    } else {
        Err(invalid(format!("is beyond the range of {}", std::any::type_name::<R>())))
    }
}

#[derive(Clone, Copy, Default)]
pub struct Floats<T>(PhantomData<T>);

impl<T: Scalar> Domain for Floats<T> {
    type Entry = T;

    fn name(&self) -> String {
        T::NAME.into()
    }

    fn add(&self, sum: &mut T, value: Value<'_>, sign: Sign) -> Result<(), Refusal> {
        let term = T::read(value)?;
        *sum = match sign {
            Sign::Same => *sum + term,
            Sign::Negated => *sum - term,
            Sign::Conjugated => *sum + term.conj(),
        };
        let beyond = || invalid(format!("takes a repeated entry beyond the range of {}", T::NAME));
        sum.is_finite().then_some(()).ok_or_else(beyond)
    }

    fn spell(&self, entry: &T) -> String {
        entry.spell()
    }

    fn det(&self, a: &Matrix<T>) -> Result<String> {
        let det = a.det()?;
        det.mantissa().is_finite().then(|| det.to_string()).ok_or(Error::Overflow)
    }

    fn rank(&self, a: &Matrix<T>, tolerance: Option<f64>) -> Result<usize> {
        match tolerance {
            Some(tolerance) => {
                a.rank_with_tolerance(NumCast::from(tolerance).ok_or(Error::Tolerance)?)
            }
            None => a.rank(),
        }
    }

    fn solve(&self, a: Matrix<T>, b: &Matrix<T>) -> Result<Table> {
        let lu = self.lu(&a, None)?;
        if lu.is_singular() {
            return Err(Error::Singular);
        }
        let x = lu.solve(b)?;
        check_finite(&x)?;
        let order: T::Real = NumCast::from(a.rows()).ok_or(Error::Overflow)?;
        let noise = largest(a.entries()) * T::Real::epsilon() * order;
        if (0..a.rows()).any(|step| lu.packed()[(step, step)].abs() <= noise) {
            warn(
                "the matrix is singular to working precision, or badly scaled: the answer may be wrong",
            );
        }
        Ok(Table::new(x, |entry| entry.spell()))
    }

    fn lu(&self, a: &Matrix<T>, pivot: Option<Pivot>) -> Result<Lu<T>> {
        let lu = a.lu_with(pivot.unwrap_or(Pivot::Partial))?;
        check_finite(lu.packed())?;
        Ok(lu)
    }

    fn residual(&self, a: &Matrix<T>, factors: &Unpacked<T>) -> String {
        let mut worst = T::Real::zero();
        let scope = factors.multiply_back(
            |sum, l, u| sum + l * u,
            |place, product| worst = worst.max((a[place] - product).abs()),
        );
        let relative = if worst.is_zero() { worst } else { worst / largest(a.entries()) };
        let relative: f64 = NumCast::from(relative).unwrap_or(f64::NAN);
        format!("{relative:.1e} (the largest error over the largest entry{scope})")
    }
}

fn largest<'a, T: Scalar>(entries: impl Iterator<Item = &'a T>) -> T::Real {
    entries.fold(T::Real::zero(), |largest, entry| largest.max(entry.abs()))
}

/// The input is finite, so anything else comes from an overflow.
fn check_finite<T: Scalar>(matrix: &Matrix<T>) -> Result<()> {
    matrix.entries().all(|entry| entry.is_finite()).then_some(()).ok_or(Error::Overflow)
}
