//! Evaluates, takes determinants, interpolates and joins the primes.

use super::newton::{Factor, interpolate};
use super::problem::Problem;
use crate::algebra::{Dense, Poly, Rational, word};
use crate::multimodular::{crt::Crt, primes, tasks};
use crate::{MatRef, Modulus, Result};

/// The points of one task, which share the reduction of the coefficients.
const POINTS_PER_TASK: usize = 32;
/// The products that repay the start of a thread.
const WORK_PER_THREAD: usize = 1 << 20;

/// The determinant.
pub fn det(problem: &Problem) -> Result<Poly> {
    // One more bit for the sign.
    let primes = primes::covering(primes::descending(primes::WIDE), problem.bits as f64 + 1.0);
    let points = problem.points();
    let work = problem.order.saturating_pow(3).saturating_mul(points * primes.len());
    let threads = work.div_ceil(WORK_PER_THREAD);
    let parts = points.div_ceil(POINTS_PER_TASK);
    let values = tasks::map("points", primes.len() * parts, threads, &|task| {
        let first = task % parts * POINTS_PER_TASK;
        values_at(problem, (first..points).take(POINTS_PER_TASK), primes[task / parts])
    })?;
    let residues = tasks::map("interpolation", primes.len(), threads, &|k| {
        let mut grid = values[k * parts..][..parts].concat();
        interpolate(&mut grid, &problem.lengths, primes[k]);
        Ok(grid)
    })?;
    drop(values);
    let crt = Crt::new(&primes);
    let coefficient = |place: usize| {
        let numerator = crt.combine(residues.iter().map(|grid| grid[place]));
        Rational::new(numerator, problem.denominator.clone()).expect("no denominator is zero")
    };
    let coefficients: Vec<_> = (0..points).map(coefficient).collect();
    Ok(polynomial(&coefficients, &problem.variables, &problem.lengths))
}

/// The determinants modulo a prime at these places of the grid.
fn values_at(
    problem: &Problem,
    places: impl Iterator<Item = usize>,
    prime: u64,
) -> Result<Vec<u64>> {
    let (n, modulus) = (problem.order, Modulus::new(prime)?);
    let residues: Vec<_> = problem.terms.iter().map(|term| term.factor.rem_u64(prime)).collect();
    let mut entries = vec![0; n * n];
    let value_at = |place| {
        let monomials = monomials_at(problem, place, prime);
        entries.fill(0);
        for (term, &residue) in problem.terms.iter().zip(&residues) {
            let value = monomials[term.monomial].times(residue);
            entries[term.entry] = word::add(entries[term.entry], value, prime);
        }
        let a = MatRef::row_major(&entries, n, n)?;
        // The transpose has the same determinant, and may save a copy.
        modulus.det(if cfg!(feature = "row-major") { a } else { a.transpose() })
    };
    places.map(value_at).collect()
}

/// The value of each monomial at a place of the grid, along which the first variable runs fastest.
fn monomials_at(problem: &Problem, mut place: usize, prime: u64) -> Vec<Factor> {
    let mut values = vec![1; problem.monomials.len()];
    for (axis, (&length, &highest)) in problem.lengths.iter().zip(&problem.degrees).enumerate() {
        let x = Factor::new((place % length) as u64, prime);
        place /= length;
        let powers = std::iter::successors(Some(1), |&power| Some(x.times(power)));
        let powers: Vec<u64> = powers.take(highest + 1).collect();
        for (value, exponents) in values.iter_mut().zip(&problem.monomials) {
            *value = word::multiply(*value, powers[exponents[axis]], prime);
        }
    }
    values.into_iter().map(|value| Factor::new(value, prime)).collect()
}

/// The polynomial that has a grid of coefficients.
fn polynomial(grid: &[Rational], variables: &[String], lengths: &[usize]) -> Poly {
    match variables {
        [] => Poly::constant(grid[0].clone()),
        [only] => Poly::from_dense(&Dense::new(grid.to_vec()), only),
        [inner @ .., last] => {
            let slices = grid.chunks(grid.len() / lengths[inner.len()]);
            let coefficients = slices.map(|slice| polynomial(slice, inner, lengths));
            Dense::new(coefficients.collect()).evaluate(&Poly::variable(last))
        }
    }
}
