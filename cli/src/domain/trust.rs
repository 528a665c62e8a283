//! How far a float answer can be trusted, and the warnings when it cannot.

use super::scaling::{Scaling, shifted};
use crate::messages::warn;
use gefamily::{Determinant, Error, Float, Lu, Matrix, Pivot, Result};
use num_traits::ToPrimitive;
use std::marker::PhantomData;

/// The estimate of relative error from which an answer gets a warning.
const DOUBTFUL: f64 = 1e-3;

/// A pivot that counts, but is within this factor of the tolerance, makes a rank doubtful.
const NEAR: f64 = 100.0;

pub fn epsilon<T: Float>() -> f64 {
    <T::Real as num_traits::Float>::epsilon().to_f64().unwrap_or(f64::EPSILON)
}

pub fn size<T: Float>(entry: T) -> f64 {
    entry.abs().to_f64().unwrap_or(f64::INFINITY)
}

pub fn largest<T: Float>(a: &Matrix<T>) -> f64 {
    a.entries().map(|&entry| size(entry)).fold(0.0, f64::max)
}

/// The input is finite, so anything else comes from an overflow.
pub fn check_finite<T: Float>(a: &Matrix<T>) -> Result<()> {
    a.entries().all(|entry| entry.is_finite()).then_some(()).ok_or(Error::Overflow)
}

/// How many times larger than the matrix's entries those of `U` are, or one.
fn growth<T: Float>(a: &Matrix<T>, lu: &Lu<T>) -> f64 {
    let upper = (0..a.cols()).flat_map(|j| (0..a.rows().min(j + 1)).map(move |i| (i, j)));
    let grown = upper.map(|place| size(lu.packed()[place])).fold(0.0, f64::max);
    (grown / largest(a)).max(1.0)
}

pub fn check_growth<T: Float>(a: &Matrix<T>, lu: &Lu<T>) {
    let growth = growth(a, lu);
    if growth * epsilon::<T>() > DOUBTFUL {
        warn(format!(
            "the entries grew {growth:.1e} times, so the factors are inaccurate; try --pivot full"
        ));
    }
}

/// Dense or sparse factors of a square matrix.
pub trait Factors<T: Float>: Sized {
    type Matrix;

    fn order(a: &Self::Matrix) -> usize;
    fn equilibrated(a: &Self::Matrix) -> Result<(Self::Matrix, Scaling)>;
    /// The factors, the condition number, and how many times the rounding errors grew.
    fn assess(a: &Self::Matrix) -> Result<(Self, f64, f64)>;
    fn is_singular(&self) -> bool;
    fn det(&self) -> Result<Determinant<T>>;
    fn solve(&self, b: &Matrix<T>) -> Result<Matrix<T>>;
}

impl<T: Float> Factors<T> for Lu<T> {
    type Matrix = Matrix<T>;

    fn order(a: &Matrix<T>) -> usize {
        a.rows()
    }

    fn equilibrated(a: &Matrix<T>) -> Result<(Matrix<T>, Scaling)> {
        let scaling = Scaling::equilibrating(a);
        Ok((scaling.of(a), scaling))
    }

    fn assess(a: &Matrix<T>) -> Result<(Self, f64, f64)> {
        let lu = a.lu()?;
        check_finite(lu.packed())?;
        let (condition, growth) = (lu.cond(a)?, growth(a, &lu));
        Ok((lu, condition, growth))
    }

    fn is_singular(&self) -> bool {
        Lu::is_singular(self)
    }

    fn det(&self) -> Result<Determinant<T>> {
        Lu::det(self)
    }

    fn solve(&self, b: &Matrix<T>) -> Result<Matrix<T>> {
        Lu::solve(self, b)
    }
}

/// The factors of a square matrix, scaled if that helps, with what bounds their error.
pub struct Assessed<T, F> {
    lu: F,
    scaling: Scaling,
    condition: f64,
    growth: f64,
    entry: PhantomData<T>,
}

impl<T: Float, F: Factors<T>> Assessed<T, F> {
    pub fn new(a: &F::Matrix) -> Result<Self> {
        let plain = match Self::of_scaled(a, Scaling::none(F::order(a))) {
            Ok(plain) if plain.error() <= DOUBTFUL => return Ok(plain),
            plain => plain,
        };
        let (scaled, scaling) = F::equilibrated(a)?;
        match (plain, Self::of_scaled(&scaled, scaling)) {
            (Err(_), scaled) => scaled,
            // A zero pivot that only scaling hides was not made by the units.
            (Ok(plain), Ok(scaled)) if plain.lu.is_singular() && scaled.is_noise() => Ok(plain),
            (Ok(plain), Ok(scaled)) if scaled.error() < plain.error() => Ok(scaled),
            (plain, _) => plain,
        }
    }

    fn of_scaled(a: &F::Matrix, scaling: Scaling) -> Result<Self> {
        let (lu, condition, growth) = F::assess(a)?;
        Ok(Assessed { lu, scaling, condition, growth, entry: PhantomData })
    }

    fn error(&self) -> f64 {
        epsilon::<T>() * self.condition * self.growth
    }

    /// Whether the matrix is singular but for rounding.
    fn is_noise(&self) -> bool {
        epsilon::<T>() * self.condition >= 1.0
    }

    fn warn_if_doubtful(&self) {
        let Assessed { condition, growth, .. } = self;
        let cause = if epsilon::<T>() * growth > DOUBTFUL || *growth > condition.max(1e3) {
            format!("the entries grew {growth:.1e} times in the elimination")
        } else if self.is_noise() {
            format!("the matrix is singular to working precision (condition about {condition:.1e})")
        } else {
            format!("the matrix is ill-conditioned (condition about {condition:.1e})")
        };
        if self.error() > DOUBTFUL {
            let digits = if self.error() < 0.1 { "few" } else { "no" };
            warn(format!("{cause}: the answer may have {digits} correct digits"));
        }
    }

    pub fn det(&self) -> Result<Determinant<T>> {
        let det = self.lu.det()?;
        if !self.lu.is_singular() {
            self.warn_if_doubtful();
        }
        Ok(Determinant::new(det.mantissa(), det.exponent() - self.scaling.total()))
    }

    pub fn solve(&self, b: &Matrix<T>) -> Result<Matrix<T>> {
        let Scaling { rows, columns } = &self.scaling;
        let y = self.regular()?.solve(&shifted(b.clone(), |row, _| rows[row]))?;
        self.checked(shifted(y, |row, _| columns[row]))
    }

    fn regular(&self) -> Result<&F> {
        if self.lu.is_singular() { Err(Error::Singular) } else { Ok(&self.lu) }
    }

    fn checked(&self, x: Matrix<T>) -> Result<Matrix<T>> {
        check_finite(&x)?;
        self.warn_if_doubtful();
        Ok(x)
    }
}

impl<T: Float> Assessed<T, Lu<T>> {
    pub fn inverse(&self) -> Result<Matrix<T>> {
        let (Scaling { rows, columns }, lu) = (&self.scaling, self.regular()?);
        if self.is_noise() {
            return Err(Error::NearlySingular);
        }
        self.checked(shifted(lu.inverse()?, |row, column| columns[row] + rows[column]))
    }
}

/// Warns if a rank, found with this tolerance or the default, could as well be another.
pub fn check_rank<T: Float>(a: &Matrix<T>, rank: usize, tolerance: Option<f64>) -> Result<()> {
    let steps = a.rows().min(a.cols());
    let limit = tolerance.unwrap_or(epsilon::<T>() * a.rows().max(a.cols()) as f64);
    let (lu, largest) = (a.lu_with(Pivot::Full)?, largest(a));
    let pivots = (0..steps).map(|step| size(lu.packed()[(step, step)]) / largest);
    let counted = pivots.clone().filter(|&pivot| pivot > limit).count();
    // Rounding alone leaves pivots not far below the default tolerance, so that side is narrow.
    let near = pivots.clone().find(|&pivot| pivot > limit / 2.0 && pivot < limit * NEAR);
    if let Some(pivot) = near {
        warn(format!(
            "the rank is uncertain: a pivot is {pivot:.1e} of the largest entry, \
             near the tolerance of {limit:.1e}"
        ));
    } else if counted != rank {
        warn(format!(
            "the rank is uncertain: this finds {rank}, but full pivoting finds {counted}"
        ));
    } else if rank < steps && tolerance.is_none() {
        let scaled = Scaling::equilibrating(a).of(a).rank()?;
        if scaled > rank {
            warn(format!(
                "the rank is uncertain: the matrix is badly scaled, and has rank {scaled} once its \
                 rows and columns are scaled alike"
            ));
        }
    }
    Ok(())
}
