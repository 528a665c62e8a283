//! A factorisation that can be reused.

use crate::calls::on_copy;
use crate::condition::{self, Inverse, Norm};
use crate::dispatch::{Family, Swaps};
use crate::steps::Step;
use crate::storage::Layout;
use crate::{
    AsMatrix, AsMatrixMut, Element, FieldElement, Float, FractionFree, Fractions, Matrix, Pivot,
    Result, RightHandSide, calls,
};

/// The factors `P A Q = L U` of an `m` x `n` matrix, packed in the storage `S`.
///
/// `Q` is the identity unless the pivot rule moves columns. A singular matrix has factors too:
/// only solving with them is an error.
///
/// Integers and other rings are factored without fractions, as `P A Q = L D⁻¹ U`. Then `L` has the pivots `p(k)`
/// on its diagonal, and `D` has `p(k-1) p(k)`, with `p(-1) = 1`.
///
/// ```
/// use gefamily::Matrix;
///
/// let lu = Matrix::from([[1.0, 3.0], [2.0, 4.0]]).lu()?;
/// assert_eq!(lu.row_order(), [1, 0]);
/// assert_eq!(lu.l(), Matrix::from([[1.0, 0.0], [0.5, 1.0]]));
/// assert_eq!(lu.u(), Matrix::from([[2.0, 4.0], [0.0, 1.0]]));
/// assert_eq!(lu.det()?.value(), -2.0);
/// assert_eq!(lu.solve(&[4.0, 6.0])?, [1.0, 1.0]);
/// assert_eq!(lu.solve_transposed(&[3.0, 7.0])?, [1.0, 1.0]);
/// # Ok::<(), gefamily::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lu<T: Element, S = Matrix<T>> {
    packed: S,
    swaps: Swaps,
    singular: bool,
    context: T::Context,
}

impl<T: Element> Lu<T> {
    pub(crate) fn of_copy(
        a: impl AsMatrix<Entry = T>,
        context: T::Context,
        pivot: Pivot,
    ) -> Result<Self> {
        let a = a.operand();
        Lu::in_place(a.to_matrix(calls::layout_for(&a))?, context, pivot)
    }

    pub(crate) fn in_steps(
        a: impl AsMatrix<Entry = T>,
        context: T::Context,
        pivot: Pivot,
        mut watcher: impl FnMut(Step<'_, T>),
    ) -> Result<Self> {
        let mut packed = a.operand().to_matrix(Layout::RowMajor)?;
        let (swaps, singular) = calls::lu(&mut packed, &context, pivot, Some(&mut watcher))?;
        Ok(Lu { packed, swaps, singular, context })
    }
}

impl<T: Element, S: AsMatrixMut<Entry = T>> Lu<T, S> {
    pub(crate) fn in_place(mut packed: S, context: T::Context, pivot: Pivot) -> Result<Self> {
        let (swaps, singular) = calls::lu(&mut packed, &context, pivot, None)?;
        Ok(Lu { packed, swaps, singular, context })
    }

    /// Whether there are fewer than `min(m, n)` pivots. For floats, only an exact zero counts.
    pub fn is_singular(&self) -> bool {
        self.singular
    }

    /// The lower factor, `m` x `min(m, n)`.
    pub fn l(&self) -> Matrix<T> {
        let packed = self.packed.operand();
        let row_of_u = |row| (row..packed.cols).map(move |col| (row, col));
        let entry = |(row, col)| packed.entry(row, col).clone();
        Matrix::from_fn(packed.rows, self.swaps.rows.len(), |row, col| match row.cmp(&col) {
            std::cmp::Ordering::Less => T::Family::zero(),
            std::cmp::Ordering::Equal => T::Family::diagonal_of_l(row_of_u(row).map(entry)),
            std::cmp::Ordering::Greater => entry((row, col)),
        })
    }

    /// The upper factor, `min(m, n)` x `n`. For exact entries it is in echelon form.
    pub fn u(&self) -> Matrix<T> {
        let packed = self.packed.operand();
        Matrix::from_fn(self.swaps.rows.len(), packed.cols, |row, col| {
            if row <= col { packed.entry(row, col).clone() } else { T::Family::zero() }
        })
    }

    /// Both factors in one matrix: `L` below the diagonal, and `U` on and above it.
    pub fn packed(&self) -> &S {
        &self.packed
    }

    /// Gives back the storage, which holds the [`packed`](Self::packed) factors.
    pub fn into_packed(self) -> S {
        self.packed
    }

    /// Step `k` exchanged row `k` with row `row_swaps()[k]`: LAPACK's `ipiv`, counted from 0.
    pub fn row_swaps(&self) -> &[usize] {
        &self.swaps.rows
    }

    /// The same for columns, if the pivot rule moves them.
    pub fn col_swaps(&self) -> Option<&[usize]> {
        self.swaps.cols.as_deref()
    }

    /// Row `i` of `P A` is row `row_order()[i]` of `A`.
    pub fn row_order(&self) -> Vec<usize> {
        order(self.packed.operand().rows, self.row_swaps())
    }

    /// Column `j` of `A Q` is column `col_order()[j]` of `A`.
    pub fn col_order(&self) -> Vec<usize> {
        order(self.packed.operand().cols, self.col_swaps().unwrap_or_default())
    }

    /// The determinant of `A`.
    pub fn det(&self) -> Result<T::Det> {
        let packed = self.packed.operand();
        let diagonal = (0..packed.order()?).map(|step| packed.entry(step, step).clone());
        let negate = is_odd(self.row_swaps()) != self.col_swaps().is_some_and(is_odd);
        T::Family::det_of_diagonal(diagonal, negate, &self.context).map(T::Det::from)
    }

    /// Solves `A X = B`, for a vector or for each column of a matrix.
    pub fn solve<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution>
    where
        T: FieldElement,
    {
        Ok(on_copy(&self.packed, b, |x| self.solve_in_place(x))?.numerators)
    }

    /// Overwrites `B` with the solution of `A X = B`. An error leaves it unchanged.
    pub fn solve_in_place(&self, b: impl AsMatrixMut<Entry = T>) -> Result<()>
    where
        T: FieldElement,
    {
        calls::lu_solve(&self.packed, &self.swaps, b, &self.context).map(drop)
    }

    /// Solves `Aᵀ X = B`. Complex entries are not conjugated.
    pub fn solve_transposed<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution>
    where
        T: FieldElement,
    {
        Ok(on_copy(&self.packed, b, |x| self.solve_transposed_in_place(x))?.numerators)
    }

    /// Overwrites `B` with the solution of `Aᵀ X = B`. An error leaves it unchanged.
    pub fn solve_transposed_in_place(&self, b: impl AsMatrixMut<Entry = T>) -> Result<()>
    where
        T: FieldElement,
    {
        calls::lu_solve_transposed(&self.packed, &self.swaps, b, &self.context)
    }

    /// Solves `Aᴴ X = B`, with the conjugate transpose.
    pub fn solve_conjugate<B: RightHandSide<Entry = T>>(&self, b: B) -> Result<B::Solution>
    where
        T: Float,
    {
        Ok(on_copy(&self.packed, b, |x| self.solve_conjugate_in_place(x))?.numerators)
    }

    /// Overwrites `B` with the solution of `Aᴴ X = B`. An error leaves it unchanged.
    pub fn solve_conjugate_in_place(&self, b: impl AsMatrixMut<Entry = T>) -> Result<()>
    where
        T: Float,
    {
        calls::lu_solve_conjugate(&self.packed, &self.swaps, b)
    }

    /// The inverse of `A`, unchecked: only a pivot that is exactly zero is an error.
    pub fn inverse(&self) -> Result<Matrix<T>>
    where
        T: FieldElement,
    {
        let packed = self.packed.operand();
        let order = packed.order()?;
        let mut x = calls::zeros(order, order, calls::layout_for(&packed))?;
        (0..order).for_each(|step| x[(step, step)] = T::Family::one());
        self.solve_in_place(&mut x).map(|()| x)
    }

    /// Estimates the 1-norm condition number of `a`, which must be the matrix that was factored.
    /// It takes a few solves, and is infinite if a pivot is zero.
    pub fn cond(&self, a: impl AsMatrix<Entry = T>) -> Result<f64>
    where
        T: Float,
    {
        self.packed.operand().order()?;
        let inverse = Inverse {
            order: a.operand().order()?,
            apply: &|x| self.solve_in_place(x),
            apply_conjugate: &|x| self.solve_conjugate_in_place(x),
        };
        condition::estimate(Norm::of(a), inverse)
    }

    /// Solves `A X = B` exactly, as numerators over one denominator.
    pub fn solve_fraction_free<B: RightHandSide<Entry = T>>(
        &self,
        b: B,
    ) -> Result<Fractions<B::Solution, T>>
    where
        T: FractionFree,
    {
        on_copy(&self.packed, b, |x| calls::lu_solve(&self.packed, &self.swaps, x, &self.context))
    }
}

fn order(length: usize, swaps: &[usize]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..length).collect();
    for (step, &other) in swaps.iter().enumerate() {
        order.swap(step, other);
    }
    order
}

fn is_odd(swaps: &[usize]) -> bool {
    swaps.iter().enumerate().filter(|&(step, &other)| step != other).count() % 2 == 1
}
