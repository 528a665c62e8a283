//! Real and complex floating point.

use super::interface::{Domain, Refusal, Watcher};
use super::literal::{invalid, why_unreadable};
use super::structures::GaussianRationals;
use super::trust::{self, Assessed, check_finite, check_rank};
use crate::table::{Numbers, Table};
use crate::unpacked::{Residual, Unpacked};
use gefamily::algebra::{Monoid, Rational, Reader, Ring};
use gefamily::{C32, C64, Determinant, Error, Float, Lu, Matrix, Pivot, Result};
use gefamily_formats::{Number, Real, Sign, Value};
use num_traits::NumCast;
use std::marker::PhantomData;
use std::str::FromStr;

/// About the most multiplications that a residual may take: a second's worth.
const RESIDUAL_BUDGET: u128 = 1 << 29;

/// What the command needs of a float type beyond the library's `Float`.
pub trait Scalar: Float + Default + 'static {
    const NAME: &str;
    const NUMBERS: Numbers;

    fn read(value: Value<'_>) -> Result<Self, Refusal>;

    fn spell(self) -> String;
}

macro_rules! precision {
    ($real:ident, $complex:ident = $name:literal) => {
        impl Scalar for $real {
            const NAME: &str = stringify!($real);
            const NUMBERS: Numbers = Numbers::Real;

            fn read(value: Value<'_>) -> Result<Self, Refusal> {
                match parts(value, Self::NAME)? {
                    [real, 0.0] => Ok(real),
                    _ => Err(invalid("is complex; try --domain c64")),
                }
            }

            fn spell(self) -> String {
                // So that an entry and a determinant of one value look alike.
                Determinant::new(self, 0).to_string()
            }
        }

        impl Scalar for $complex {
            const NAME: &str = $name;
            const NUMBERS: Numbers = Numbers::Complex;

            fn read(value: Value<'_>) -> Result<Self, Refusal> {
                parts(value, Self::NAME).map(|[real, imaginary]| $complex::new(real, imaginary))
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

/// The real and imaginary parts as the nearest floats. A fraction or an expression is worked out
/// exactly first.
fn parts<R: num_traits::Float + FromStr>(value: Value<'_>, name: &str) -> Result<[R; 2], Refusal> {
    let in_range = |float: Option<R>, is_zero: bool| {
        let float = float.filter(|float| float.is_finite() && float.is_zero() == is_zero);
        float.ok_or_else(|| invalid(format!("is beyond the range of {name}")))
    };
    let is_decimal = |part: Real<'_>| part.denominator.is_none();
    let number = Number::parse(value)
        .filter(|number| is_decimal(number.real) && number.imaginary.is_none_or(is_decimal));
    if let Some(Number { real, imaginary }) = number {
        let round = |part: Real<'_>| in_range(part.numerator.to_float(), part.is_zero());
        return Ok([round(real)?, imaginary.map_or(Ok(R::zero()), round)?]);
    }
    let text = match value {
        Value::Text(text) => text,
        Value::Parts(real, imaginary) => &format!("({real})+({imaginary})*i"),
    };
    let exact = GaussianRationals.read(text).map_err(|error| why_unreadable(text, &error, name))?;
    let above = exact.numerator().times(&exact.denominator().conjugate());
    let round = |part| {
        let part = Rational::new(part, exact.denominator().norm()).unwrap_or_default();
        in_range(NumCast::from(part.to_f64()), part.is_zero())
    };
    Ok([round(above.re)?, round(above.im)?])
}

#[derive(Clone, Copy, Default)]
pub struct Floats<T>(PhantomData<T>);

impl<T: Scalar> Domain for Floats<T> {
    type Entry = T;

    const NUMBERS: Numbers = T::NUMBERS;

    fn name(&self) -> String {
        T::NAME.into()
    }

    fn zero(&self) -> T {
        T::zero()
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

    fn conjugate(&self, entry: &T) -> Option<T> {
        Some(entry.conj())
    }

    fn spell(entry: &T) -> String {
        entry.spell()
    }

    fn det(&self, a: &Matrix<T>) -> Result<String> {
        Ok(Assessed::<T, Lu<T>>::new(a)?.det()?.to_string())
    }

    fn rank(&self, a: &Matrix<T>, tolerance: Option<f64>) -> Result<usize> {
        let rank = match tolerance {
            Some(tolerance) => {
                a.rank_with_tolerance(NumCast::from(tolerance).ok_or(Error::Tolerance)?)?
            }
            None => a.rank()?,
        };
        check_rank(a, rank, tolerance).map(|()| rank)
    }

    fn profile(&self, a: &Matrix<T>) -> Result<Vec<usize>> {
        Ok(self.rref(a)?.1)
    }

    fn solve(&self, a: &Matrix<T>, b: &Matrix<T>) -> Result<(Table, usize)> {
        Ok((Self::table(Assessed::<T, Lu<T>>::new(a)?.solve(b)?), 0))
    }

    fn inverse(&self, a: &Matrix<T>) -> Result<Table> {
        Assessed::<T, Lu<T>>::new(a)?.inverse().map(Self::table)
    }

    fn rref(&self, a: &Matrix<T>) -> Result<(Table, Vec<usize>)> {
        let form = a.rref()?;
        check_finite(&form.matrix)?;
        check_rank(a, form.pivot_columns.len(), None)?;
        Ok((Self::table(form.matrix), form.pivot_columns))
    }

    fn nullspace(&self, a: &Matrix<T>) -> Result<Table> {
        let basis = a.nullspace()?;
        check_finite(&basis)?;
        check_rank(a, a.cols() - basis.cols(), None)?;
        Ok(Self::table(basis))
    }

    fn lu(&self, a: &Matrix<T>, pivot: Option<Pivot>, watcher: Watcher<'_, T>) -> Result<Lu<T>> {
        let pivot = pivot.unwrap_or(Pivot::Partial);
        let lu =
            watcher.map_or_else(|| a.lu_with(pivot), |watcher| a.lu_in_steps(pivot, watcher))?;
        check_finite(lu.packed())?;
        trust::check_growth(a, &lu);
        Ok(lu)
    }

    fn residual(&self, a: &Matrix<T>, factors: &Unpacked<T>) -> Residual {
        let (stride, columns) = (factors.stride(RESIDUAL_BUDGET), a.cols());
        let u: Vec<T> = factors.u.entries().copied().collect();
        let mut worst = 0.0_f64;
        for row in (0..a.rows()).rev().step_by(stride) {
            let mut product = vec![T::zero(); columns];
            for step in (0..factors.l.cols()).filter(|&step| !factors.l[(row, step)].is_zero()) {
                let multiplier = factors.l[(row, step)];
                for (sum, &entry) in product.iter_mut().zip(&u[step * columns..]).skip(step) {
                    *sum = *sum + multiplier * entry;
                }
            }
            for (&column, entry) in factors.columns.iter().zip(product) {
                worst = worst.max(trust::size(a[(factors.rows[row], column)] - entry));
            }
        }
        let error = if worst == 0.0 { worst } else { worst / trust::largest(a) };
        Residual::Relative { error, stride }
    }
}
