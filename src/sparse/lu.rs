//! Sparse factors, and what can be done with them.

use super::factors::{Factors, NORMS};
use super::{SparseAnalysis, SparseElement, SparseMatrix};
use crate::condition::{self, Inverse, Norm};
use crate::lists::{filled, room};
use crate::solution::on_columns;
use crate::storage::Layout;
use crate::{AsMatrixMut, Error, Float, Result, RightHandSide};

/// The factors of a regular sparse matrix: `P A Q` is block upper triangular, with `L U` in each
/// diagonal block.
///
/// ```
/// use gefamily::{Error, SparseMatrix};
///
/// let mut a = SparseMatrix::from_columns(2, 2, vec![0, 2, 4], vec![0, 1, 0, 1], vec![4.0, 1.0, 1.0, 1.0])?;
/// let analysis = a.analyse()?;
/// let mut lu = analysis.factor(&a)?;
///
/// a.values_mut()[0] = 1e-18;
/// if lu.refactor(&a) == Err(Error::NeedsPivoting) {
///     lu = analysis.factor(&a)?;
/// }
/// assert_eq!(lu.solve(&[1.0, 2.0])?, [1.0, 1.0]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SparseLu<T: SparseElement> {
    analysis: SparseAnalysis,
    factors: Factors<T>,
    context: T::Context,
    /// The growth that a refactoring may have.
    limit: f64,
    /// Why the last refactoring failed, if it did.
    state: Result<()>,
    reuse: Option<Reuse<T>>,
}

/// What refactoring needs. The first one makes it.
#[derive(Clone, Debug)]
struct Reuse<T: SparseElement> {
    /// For each entry of A, its place in the factors.
    places: Vec<usize>,
    column: Vec<T>,
    norms: Vec<T::Size>,
}

impl<T: SparseElement> SparseLu<T> {
    pub(super) fn new(
        analysis: &SparseAnalysis,
        a: &SparseMatrix<T>,
        context: T::Context,
    ) -> Result<Self> {
        analysis.check_pattern(a)?;
        let attempt = |threshold| {
            let mut growth = 0.0;
            let kernel = |factors: &mut _, work: &mut _| {
                // SAFETY: the pattern was checked, and the factors start from the analysis's rows.
                let done = unsafe { T::factor(a, analysis, (factors, work), &context, threshold) };
                growth = done.1;
                done.0
            };
            let (rows, expected) = (analysis.blocks.rows.clone(), analysis.forecast().entries);
            // SAFETY: the generated kernel does so.
            (unsafe { Factors::grown(rows, expected, kernel) }, growth)
        };
        // Growth can also overflow, or drown a pivot and leave a zero.
        let (last, laxer) = T::THRESHOLDS.split_last().expect("there is a threshold");
        let is_sound = |(factors, growth): &(Result<_>, f64)| {
            *growth <= T::LIMIT && !matches!(factors, Err(Error::NotFinite))
        };
        let sound = laxer.iter().map(|&threshold| attempt(threshold)).find(is_sound);
        let (factors, growth) = sound.unwrap_or_else(|| attempt(*last));
        // Values near those that chose the pivots must not be refused.
        let (analysis, limit) = (analysis.clone(), T::LIMIT.max(2.0 * growth));
        Ok(SparseLu { analysis, factors: factors?, context, limit, state: Ok(()), reuse: None })
    }

    /// Factors other values of the same pattern with the same pivots, which is several times quicker.
    ///
    /// If those pivots would let the entries grow too much, the error is [`Error::NeedsPivoting`]:
    /// call [`SparseAnalysis::factor`]. After an error about the values, solves give that error
    /// until a refactoring succeeds.
    pub fn refactor(&mut self, a: &SparseMatrix<T>) -> Result<()> {
        self.analysis.check_pattern(a)?;
        let Reuse { places, column, norms } = match self.reuse {
            Some(ref mut reuse) => reuse,
            None => self.reuse.insert(Reuse::new(&self.analysis, &self.factors)?),
        };
        let values = &mut self.factors.values[..];
        values.fill(T::default());
        for (&place, &value) in places.iter().zip(&a.values) {
            values[place] = values[place].sum(value, &self.context);
        }
        let room = (column.as_mut_ptr(), norms.as_mut_ptr());
        // SAFETY: a kernel made the tables, and `Reuse` has the room.
        let code = unsafe { T::refactor(&mut self.factors, room, &self.context, self.limit) };
        self.state = Error::check(code);
        self.state.clone()
    }

    /// The entries stored: those of `L` without its diagonal, of `U`, and above the blocks.
    pub fn entry_count(&self) -> usize {
        self.factors.rows.len()
    }

    /// The analysis that the factors were made from.
    pub fn analysis(&self) -> &SparseAnalysis {
        &self.analysis
    }

    /// Row `i` of `P A` is row `row_order()[i]` of `A`.
    pub fn row_order(&self) -> &[usize] {
        &self.factors.row_order
    }

    /// Column `j` of `A Q` is column `col_order()[j]` of `A`.
    pub fn col_order(&self) -> &[usize] {
        &self.analysis.blocks.columns
    }

    /// The determinant of `A`.
    pub fn det(&self) -> Result<T::Det> {
        self.product().map(T::Det::from)
    }

    pub(super) fn product(&self) -> Result<T::Product> {
        self.state.clone()?;
        let exchanges = exchanges(self.row_order()) + exchanges(self.col_order());
        // SAFETY: a kernel made the factors.
        unsafe { T::product(&self.factors, exchanges, &self.context) }
    }

    /// Solves `A X = B`, for a vector or for each column of a matrix.
    pub fn solve<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution> {
        on_columns(b, |x| self.solve_in_place(x))
    }

    /// Overwrites `B` with the solution of `A X = B`. An error leaves it unchanged.
    pub fn solve_in_place(&self, b: impl AsMatrixMut<Entry = T>) -> Result<()> {
        self.substitute(b, false)
    }

    /// Solves `Aᵀ X = B`. Complex entries are not conjugated.
    pub fn solve_transposed<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution> {
        on_columns(b, |x| self.solve_transposed_in_place(x))
    }

    /// Overwrites `B` with the solution of `Aᵀ X = B`. An error leaves it unchanged.
    pub fn solve_transposed_in_place(&self, b: impl AsMatrixMut<Entry = T>) -> Result<()> {
        self.substitute(b, true)
    }

    fn substitute(&self, mut b: impl AsMatrixMut<Entry = T>, transposed: bool) -> Result<()> {
        let (b, expected) = (b.operand_mut(), self.row_order().len());
        if b.shared().rows != expected {
            return Err(Error::RightHandSide { expected, found: b.shared().rows });
        }
        self.state.clone()?;
        let mut column = room(expected)?;
        b.write(Layout::ColMajor, |b| {
            let (SparseLu { factors, analysis, context, .. }, system) =
                (self, (b, column.as_mut_ptr()));
            // SAFETY: a kernel made the factors, and `b` and the column have their rows.
            Error::check(unsafe { T::solve(factors, analysis, system, context, transposed) })
        })
    }

    /// An estimate of the condition number in the 1-norm of `a`, whose factors these are.
    pub fn cond(&self, a: &SparseMatrix<T>) -> Result<f64>
    where
        T: Float,
    {
        self.analysis.check_pattern(a)?;
        self.state.clone()?;
        let (mut sums, mut values) = (filled(a.rows(), T::zero())?, room(a.values.len())?);
        // Repeated entries add up before their size is taken.
        for column in (0..a.cols()).map(|j| a.pattern.column(j)) {
            let rows = &a.pattern.rows[column.clone()];
            rows.iter().zip(&a.values[column]).for_each(|(&i, &value)| sums[i] = sums[i] + value);
            values.extend(rows.iter().map(|&i| std::mem::take(&mut sums[i])));
        }
        let norm = Norm::of_columns(a.cols(), |j| values[a.pattern.column(j)].iter().copied());
        let conjugate = |x: &mut [T]| x.iter_mut().for_each(|entry| *entry = entry.conj());
        let apply_conjugate = &|x: &mut [T]| {
            conjugate(x);
            self.solve_transposed_in_place(&mut *x).map(|()| conjugate(x))
        };
        let apply = &|x: &mut [T]| self.solve_in_place(x);
        condition::estimate(norm, Inverse { order: a.rows(), apply, apply_conjugate })
    }
}

impl<T: SparseElement> Reuse<T> {
    fn new(analysis: &SparseAnalysis, factors: &Factors<T>) -> Result<Self> {
        let (pattern, order) = (&analysis.pattern, factors.row_order.len());
        let (mut places, mut place_of_row) = (filled(pattern.rows.len(), 0)?, filled(order, 0)?);
        for (k, &j) in analysis.blocks.columns.iter().enumerate() {
            for place in factors.starts[k]..factors.starts[k + 1] {
                place_of_row[factors.row_order[factors.rows[place]]] = place;
            }
            pattern.column(j).for_each(|p| places[p] = place_of_row[pattern.rows[p]]);
        }
        // Filled, since a clone keeps no spare room.
        let (column, norms) =
            (filled(order, T::default())?, filled(NORMS * order, Default::default())?);
        Ok(Reuse { places, column, norms })
    }
}

/// How many exchanges make a permutation.
fn exchanges(permutation: &[usize]) -> usize {
    let (mut order, mut count) = (permutation.to_vec(), 0);
    for k in 0..order.len() {
        while order[k] != k {
            let other = order[k];
            order.swap(k, other);
            count += 1;
        }
    }
    count
}
