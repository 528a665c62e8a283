//! The condition number in the 1-norm.

use crate::parts::Parts;
use crate::scaled::{exponent, ldexp};
use crate::{AsMatrix, Error, Result};
use num_traits::ToPrimitive;

/// The search almost always settles in two rounds.
const ROUNDS: usize = 5;

/// A 1-norm as `scaled * 2^power`, since it may lie beyond the range of the entries.
pub struct Norm {
    scaled: f64,
    power: i64,
}

impl Norm {
    /// None if an entry is infinite or NaN.
    pub fn of<T: Parts>(a: impl AsMatrix<Entry = T>) -> Option<Norm> {
        let a = &a.operand();
        Norm::of_columns(a.cols, |col| (0..a.rows).map(move |row| *a.entry(row, col)))
    }

    /// The same for the entries of each of so many columns.
    pub fn of_columns<T: Parts, C: Iterator<Item = T>>(
        cols: usize,
        column: impl Fn(usize) -> C,
    ) -> Option<Norm> {
        let column = |col| column(col).map(T::to_parts);
        let mut parts = (0..cols).flat_map(column).flatten();
        let largest =
            parts.try_fold(0.0, |most, part| part.is_finite().then(|| part.abs().max(most)))?;
        // Kept where its reciprocal power of two is a normal number.
        let power = if largest == 0.0 { 0 } else { exponent(largest).clamp(-1000, 1000) };
        let factor = ldexp(1.0, -power);
        let sum =
            |col| column(col).map(|parts| modulus::<T>(parts.map(|part| part * factor))).sum();
        Some(Norm { scaled: (0..cols).map(sum).fold(0.0, f64::max), power })
    }
}

fn modulus<T: Parts>([re, im]: [f64; 2]) -> f64 {
    if T::COMPLEX { re.hypot(im) } else { re.abs() }
}

/// With the inverse at hand, the condition number needs no estimate.
pub fn check_inverse<T: Parts>(
    a: impl AsMatrix<Entry = T>,
    x: impl AsMatrix<Entry = T>,
) -> Result<()> {
    let (a, x) = (Norm::of(a).ok_or(Error::NotFinite)?, Norm::of(x).ok_or(Error::Overflow)?);
    let epsilon = <T::Real as num_traits::Float>::epsilon().to_f64().unwrap_or(f64::EPSILON);
    let condition = ldexp(a.scaled * x.scaled, a.power + x.power);
    if condition * epsilon < 1.0 { Ok(()) } else { Err(Error::NearlySingular) }
}

/// The inverse of a matrix and its conjugate transpose, as what they do to a vector.
pub struct Inverse<'a, T> {
    pub order: usize,
    pub apply: &'a dyn Fn(&mut [T]) -> Result<()>,
    pub apply_conjugate: &'a dyn Fn(&mut [T]) -> Result<()>,
}

pub fn estimate<T: Parts>(norm: Option<Norm>, inverse: Inverse<'_, T>) -> Result<f64> {
    let (norm, order) = (norm.ok_or(Error::NotFinite)?, inverse.order);
    if order == 0 {
        return Ok(1.0);
    }
    // Half the matrix's scale goes into the probes, so that they and their images are in range.
    let power = norm.power / 2;
    match (Probes { inverse, order, scale: ldexp(1.0, power) }).largest_image() {
        Ok(image) => Ok(ldexp(norm.scaled * image, norm.power - power)),
        Err(Error::Singular | Error::Overflow) => Ok(f64::INFINITY),
        Err(other) => Err(other),
    }
}

/// Applies the inverse to vectors, each multiplied by `scale`.
struct Probes<'a, T> {
    inverse: Inverse<'a, T>,
    order: usize,
    scale: f64,
}

impl<T: Parts> Probes<'_, T> {
    /// Hager's method climbs the convex function `|A⁻¹ x|` over the unit ball, from its centre to
    /// the corner that the gradient favours. Higham's last probe catches what misleads the climb.
    fn largest_image(&self) -> Result<f64> {
        let order = self.order as f64;
        let (mut image, mut best) = self.image(|_| 1.0 / order)?;
        let mut corner = None;
        for _ in 0..ROUNDS {
            let slopes = self.slopes(&image)?;
            let steeper =
                |best: usize, next: usize| if slopes[next] > slopes[best] { next } else { best };
            let steepest = (0..self.order).fold(corner.unwrap_or(0), steeper);
            if corner.replace(steepest) == Some(steepest) {
                break;
            }
            let (next, size) = self.image(|index| f64::from(index == steepest))?;
            if size <= best {
                break;
            }
            (image, best) = (next, size);
        }
        let ramp = |index: usize| 1.0 + index as f64 / (order - 1.0).max(1.0);
        let (_, size) = self.image(|index| ramp(index) * [1.0, -1.0][index % 2])?;
        Ok(best.max(size / (0..self.order).map(ramp).sum::<f64>()))
    }

    /// `A⁻¹ x`, and its 1-norm.
    fn image(&self, entry: impl Fn(usize) -> f64) -> Result<(Vec<T>, f64)> {
        let mut x: Vec<T> =
            (0..self.order).map(|index| T::from_parts([entry(index) * self.scale, 0.0])).collect();
        (self.inverse.apply)(&mut x)?;
        let size = sizes(&x)?.iter().sum();
        Ok((x, size))
    }

    /// How fast the norm of an image grows along each axis.
    fn slopes(&self, image: &[T]) -> Result<Vec<f64>> {
        let direction = |entry: &T| match modulus::<T>(entry.to_parts()) {
            0.0 => T::from_parts([self.scale, 0.0]),
            size => T::from_parts(entry.to_parts().map(|part| part / size * self.scale)),
        };
        let mut gradient: Vec<T> = image.iter().map(direction).collect();
        (self.inverse.apply_conjugate)(&mut gradient)?;
        sizes(&gradient)
    }
}

fn sizes<T: Parts>(vector: &[T]) -> Result<Vec<f64>> {
    let size = |entry: &T| Some(modulus::<T>(entry.to_parts())).filter(|size| size.is_finite());
    vector.iter().map(|entry| size(entry).ok_or(Error::Overflow)).collect()
}
