//! Seeded matrices of each float type.

use super::oracle;
use gefamily::{C32, C64, Float, Matrix};
use num_traits::FromPrimitive;
use std::fmt::Debug;

/// A float type under test. Every check is made in `C64`, which holds all four exactly.
pub trait Sample: Float + FromPrimitive + Debug + Send + Sync + 'static {
    const EPSILON: f64;

    /// Rounds, and drops the imaginary part if there is no room for one.
    fn narrow(value: C64) -> Self;

    fn wide(self) -> C64;

    fn real(value: f64) -> Self {
        Self::narrow(value.into())
    }
}

macro_rules! sample {
    ($type:ty, $epsilon:expr, $narrow:expr, $wide:expr) => {
        impl Sample for $type {
            const EPSILON: f64 = $epsilon;

            fn narrow(value: C64) -> Self {
                ($narrow as fn(C64) -> Self)(value)
            }

            fn wide(self) -> C64 {
                ($wide as fn(Self) -> C64)(self)
            }
        }
    };
}

sample!(f32, f32::EPSILON as f64, |z| z.re as f32, |x| f64::from(x).into());
sample!(f64, f64::EPSILON, |z| z.re, |x| x.into());
sample!(C32, f32::EPSILON as f64, |z| C32::new(z.re as f32, z.im as f32), |z| C64::new(
    z.re.into(),
    z.im.into()
));
sample!(C64, f64::EPSILON, |z| z, |z| z);

pub fn wide<T: Sample>(a: &Matrix<T>) -> Matrix<C64> {
    a.map(|entry| entry.wide())
}

/// Parts drawn evenly from -1 to 1.
pub fn random<T: Sample>(rows: usize, cols: usize, seed: u64) -> Matrix<T> {
    let mut rng = fastrand::Rng::with_seed(seed ^ ((rows as u64) << 40) ^ ((cols as u64) << 20));
    let mut part = || 2.0 * rng.f64() - 1.0;
    Matrix::from_fn(rows, cols, |_, _| T::narrow(C64::new(part(), part())))
}

/// A matrix that needs no pivoting.
pub fn dominant<T: Sample>(rows: usize, cols: usize, seed: u64) -> Matrix<T> {
    let mut a = random(rows, cols, seed);
    for k in 0..rows.min(cols) {
        a[(k, k)] = T::real(2.0 * rows.max(cols) as f64);
    }
    a
}

/// A product through `rank` dimensions, rounded once.
pub fn of_rank<T: Sample>(rows: usize, cols: usize, rank: usize, seed: u64) -> Matrix<T> {
    // Small integers multiply exactly, so rounding adds no rank.
    let whole =
        |a: Matrix<T>| wide(&a).map(|z| C64::new((8.0 * z.re).round(), (8.0 * z.im).round()));
    let (left, right) = (whole(random(rows, rank, seed)), whole(random(rank, cols, seed + 1)));
    oracle::product(&left, &right).map(|&entry| T::narrow(entry))
}
