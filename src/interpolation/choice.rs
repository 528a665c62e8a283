//! Chooses between interpolation and Bareiss's elimination for a determinant of polynomials.

use super::determinant;
use super::problem::Problem;
use crate::algebra::{Dense, IntegralDomain, Poly, Rational, Ring, Sparse};
use crate::dispatch::{Kernels, QuickDeterminant};
use crate::multimodular::blocks;
use crate::storage::Raw;
use crate::{Matrix, Result, calls};

/// Below this order Bareiss wins. Each variable after the first adds two to it.
const LEAST_ORDER: usize = 5;
const MOST_VARIABLES: usize = 4;
const MOST_POINTS: usize = 1 << 20;
/// The grid is dense, so at least one in this many monomials up to the degrees must occur.
const SPARSEST: usize = 8;
/// Interpolation is quadratic in the degree, and reduction in the bits of a coefficient, where
/// Bareiss's products are not. The bits, and twice the degree, may reach this power of the steps.
const GROWTH: u32 = 4;

const BUILT: bool = cfg!(all(
    feature = "exact",
    feature = "mod",
    any(feature = "row-major", feature = "col-major", feature = "array-of-rows")
));

/// Polynomials that are a [`Poly`] in another form, if their coefficients are rational.
pub trait Polynomial: IntegralDomain + Kernels<Context = (), Product = Self> {
    type Coefficient: Ring;

    fn to_poly(&self) -> Poly;
    fn from_poly(poly: &Poly) -> Self;
}

impl<R: IntegralDomain> Polynomial for Sparse<R> {
    type Coefficient = R;

    fn to_poly(&self) -> Poly {
        self.map(widen)
    }

    fn from_poly(poly: &Poly) -> Self {
        poly.map(narrow)
    }
}

impl<R: IntegralDomain> Polynomial for Dense<R> {
    type Coefficient = R;

    fn to_poly(&self) -> Poly {
        Poly::from_dense(&self.map(widen), "x")
    }

    fn from_poly(poly: &Poly) -> Self {
        poly.to_dense().expect("the entries have one variable").map(narrow)
    }
}

fn widen<R: Ring>(coefficient: &R) -> Rational {
    coefficient.to_rational().expect("the ring is among the rationals")
}

fn narrow<R: Ring>(coefficient: &Rational) -> R {
    R::from_rational(coefficient.clone()).expect("a determinant is in the ring of its entries")
}

impl<T: Polynomial> QuickDeterminant for T {
    unsafe fn quick_det(a: &Raw<T>) -> Result<Option<T>> {
        let n = a.rows;
        if !BUILT || n < LEAST_ORDER || T::Coefficient::one().to_rational().is_none() {
            return Ok(None);
        }
        // SAFETY: it is row-major and live, and is only read.
        let a = unsafe { a.view() };
        let blocks = blocks::find(n, |row, col| !a[(row, col)].is_zero());
        if blocks.iter().any(|block| block.rows.len() != block.cols.len()) {
            return Ok(Some(T::zero()));
        }
        if blocks.len() > 1 {
            // Degrees and coefficients grow with the order, so blocks are far cheaper than the whole.
            let mut det = T::from_i64(if blocks::is_odd(n, &blocks) { -1 } else { 1 });
            for blocks::Block { rows, cols } in blocks {
                let entry = |i: usize, j: usize| a[(rows[i], cols[j])].clone();
                det = det.times(&calls::det(Matrix::from_fn(rows.len(), cols.len(), entry), &())?);
            }
            return Ok(Some(det));
        }
        let polys = Matrix::from_fn(n, n, |row, col| a[(row, col)].to_poly());
        let problem =
            Problem::new(&polys, MOST_VARIABLES.min(1 + (n - LEAST_ORDER) / 2)).filter(suits);
        drop(polys);
        problem.map(|problem| Ok(T::from_poly(&determinant::det(&problem)?))).transpose()
    }
}

fn suits(problem: &Problem) -> bool {
    let longest = (problem.order - 1).saturating_pow(GROWTH);
    let monomials = problem.degrees.iter().map(|degree| degree.saturating_add(1));
    problem.points() <= MOST_POINTS
        && monomials.fold(1, usize::saturating_mul) <= SPARSEST * problem.monomials.len()
        && problem.lengths.iter().all(|&length| length <= longest / 2)
        && problem.bits <= longest
}
