//! Sparse answers in floats, under the same checks as dense ones.

use super::run::{Attempt, Run, finished, probe, unless_singular};
use crate::answer::{Fact, Item};
use crate::compute::condition::{spell, warn_if_noise};
use crate::compute::options::Computation;
use crate::compute::solution::solution;
use crate::domain::float::{Floats, Scalar};
use crate::domain::interface::Domain;
use crate::domain::scaling::{Scaling, shift};
use crate::domain::trust::{Assessed, Factors, epsilon, size};
use crate::table::Numbers;
use gefamily::{Determinant, Element, Error, Matrix, Result};
use gefamily::{SparseAnalysis, SparseElement, SparseLu, SparseMatrix};
use num_traits::NumCast;

/// How many times faster a multiplication is in dense elimination.
const DENSE_SPEED: f64 = 20.0;

/// The most corrections of a solution. Each gains about as many digits as the first solve did.
const REFINEMENTS: usize = 3;

pub trait Entry: Scalar + SparseElement + Element<Det = Determinant<Self>> {}

impl<T: Scalar + SparseElement + Element<Det = Determinant<T>>> Entry for T {}

pub fn answer<T: Entry>(run: &Run) -> Attempt {
    let domain = &Floats::<T>::default();
    let (a, b, failure) = (run.load_a(domain)?, run.load_b(domain)?, run.failure(domain));
    let analysis = unless_singular(a.analyse()).map_err(&failure)?;
    let forecast = analysis.as_ref().map(SparseAnalysis::forecast).unwrap_or_default();
    if !run.accepts::<T>(forecast, DENSE_SPEED)? {
        return Ok(None);
    }
    let a = &Analysed { a, analysis };
    let facts = || -> Result<_> {
        Ok(match (run.job.computation, &b) {
            (_, Some(b)) => {
                solution((Floats::table(Assessed::<T, Factored<T>>::new(a)?.solve(b)?), 0))
            }
            (Computation::Lu { .. }, _) => {
                let factored = Factored::new(a)?;
                let error = factored.backward_error()?;
                let text = format!("{error:.1e} (the backward error of a trial solve)");
                run.summary(
                    domain,
                    factored.lu.as_ref().map(|lu| (lu, Item::Either(text, error.into()))),
                )
            }
            (Computation::Cond(_), _) => {
                let condition = warn_if_noise::<T>(Factored::new(a)?.condition()?);
                vec![Fact::alone("cond", Item::Number(spell(condition), Numbers::Real))]
            }
            _ => {
                let det = Assessed::<T, Factored<T>>::new(a)?.det()?.to_string();
                vec![Fact::alone("det", Item::Number(det, <T as Scalar>::NUMBERS))]
            }
        })
    };
    Ok(finished(facts().map_err(failure)?, domain.name()))
}

/// A matrix, with its order unless its pattern is singular.
struct Analysed<T> {
    a: SparseMatrix<T>,
    analysis: Option<SparseAnalysis>,
}

/// A matrix, with its factors unless it is singular.
struct Factored<T: Entry> {
    a: SparseMatrix<T>,
    lu: Option<SparseLu<T>>,
}

impl<T: Entry> Factored<T> {
    fn new(Analysed { a, analysis }: &Analysed<T>) -> Result<Self> {
        let lu = match analysis.as_ref().ok_or(Error::Singular).and_then(|it| it.factor(a)) {
            // The input is finite.
            Err(Error::NotFinite) => Err(Error::Overflow),
            lu => unless_singular(lu),
        }?;
        Ok(Factored { a: a.clone(), lu })
    }

    fn condition(&self) -> Result<f64> {
        self.lu.as_ref().map_or(Ok(f64::INFINITY), |lu| lu.cond(&self.a))
    }

    /// `b - A x`, and the most that it is in any row beside the terms that made it.
    fn residual(&self, b: &[T], x: &[T]) -> (Vec<T>, f64) {
        let (mut rest, mut terms) = (b.to_vec(), Vec::from_iter(b.iter().map(|&it| size(it))));
        for (i, j, &entry) in self.a.entries() {
            rest[i] = rest[i] - entry * x[j];
            terms[i] += size(entry * x[j]);
        }
        let shares = rest.iter().zip(terms).map(|(&rest, terms)| size(rest) / terms);
        let most = shares.fold(0.0, f64::max);
        (rest, most)
    }

    /// By how much, beside the norm of A, the factors miss A in one solve.
    fn backward_error(&self) -> Result<f64> {
        let (Some(lu), order) = (&self.lu, self.a.rows()) else { return Ok(0.0) };
        let wanted = |j| <T as NumCast>::from(probe(j) as f64 / u64::MAX as f64 - 0.5);
        let wanted = Vec::from_iter((0..order).map(|j| wanted(j).unwrap_or_default()));
        let b = self.residual(&vec![T::zero(); order], &wanted).0;
        let x = lu.solve(&b)?;
        let largest = |list: &[T]| list.iter().map(|&entry| size(entry)).fold(0.0, f64::max);
        let mut norms = vec![0.0; order];
        self.a.entries().for_each(|(i, _, &entry)| norms[i] += size(entry));
        let missed = largest(&self.residual(&b, &x).0);
        let error = missed / norms.into_iter().fold(0.0, f64::max) / largest(&x);
        match x.iter().all(|entry| entry.is_finite()) {
            true => Ok(if missed == 0.0 { 0.0 } else { error }),
            false => Ok(f64::INFINITY),
        }
    }

    /// A pivot may be far from the largest of its column, and corrections win back what that costs.
    fn refined(&self, lu: &SparseLu<T>, b: &[T]) -> Result<Vec<T>> {
        let mut x = lu.solve(b)?;
        let (mut rest, mut error) = self.residual(b, &x);
        for _ in 0..REFINEMENTS {
            if error <= 2.0 * epsilon::<T>() {
                break;
            }
            let mut better = lu.solve(&rest)?;
            better.iter_mut().zip(&x).for_each(|(change, &entry)| *change = *change + entry);
            let (next_rest, next_error) = self.residual(b, &better);
            if next_error > error / 2.0 || !better.iter().all(|entry| entry.is_finite()) {
                break;
            }
            (x, rest, error) = (better, next_rest, next_error);
        }
        Ok(x)
    }
}

impl<T: Entry> Factors<T> for Factored<T> {
    type Matrix = Analysed<T>;

    fn order(a: &Analysed<T>) -> usize {
        a.a.rows()
    }

    fn equilibrated(Analysed { a, analysis }: &Analysed<T>) -> Result<(Analysed<T>, Scaling)> {
        let entries = || a.entries().map(|(row, column, &entry)| (row, column, entry));
        let scaling = Scaling::of_entries((a.rows(), a.cols()), entries);
        let scaled =
            entries().map(|(i, j, entry)| shift(entry, scaling.rows[i] + scaling.columns[j]));
        Ok((Analysed { a: a.with_values(scaled.collect())?, analysis: analysis.clone() }, scaling))
    }

    fn assess(a: &Analysed<T>) -> Result<(Self, f64, f64)> {
        let factored = Factored::new(a)?;
        let growth = (factored.backward_error()? / epsilon::<T>()).max(1.0);
        factored.condition().map(|condition| (factored, condition, growth))
    }

    fn is_singular(&self) -> bool {
        self.lu.is_none()
    }

    fn det(&self) -> Result<Determinant<T>> {
        self.lu.as_ref().map_or(Ok(Determinant::new(T::zero(), 0)), SparseLu::det)
    }

    fn solve(&self, b: &Matrix<T>) -> Result<Matrix<T>> {
        let (lu, mut x) = (self.lu.as_ref().ok_or(Error::Singular)?, Vec::new());
        for side in 0..b.cols() {
            x.extend(self.refined(lu, &Vec::from_iter((0..b.rows()).map(|row| b[(row, side)])))?);
        }
        Matrix::from_col_major(b.rows(), b.cols(), x)
    }
}
