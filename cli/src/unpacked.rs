//! The factors as separate matrices, and their product.

use gefamily::{Element, Lu, Matrix};

/// About the most multiplications that a residual may take: a second's worth.
const BUDGET: u128 = 1 << 29;

pub struct Unpacked<T> {
    pub l: Matrix<T>,
    pub u: Matrix<T>,
    /// The row of `A` that each row of the product stands for.
    pub rows: Vec<usize>,
    /// The same for columns.
    pub columns: Vec<usize>,
}

impl<T> Unpacked<T> {
    pub fn new(lu: Lu<T>) -> Self
    where
        T: Element,
    {
        Unpacked { l: lu.l(), u: lu.u(), rows: lu.row_order(), columns: lu.col_order() }
    }

    pub fn map<U>(&self, function: impl Fn(&T) -> U) -> Unpacked<U> {
        let (l, u) = (self.l.map(&function), self.u.map(&function));
        Unpacked { l, u, rows: self.rows.clone(), columns: self.columns.clone() }
    }

    /// Shows `visit` the entries of `L U`, each with the place in `A` that it should equal.
    ///
    /// Past the budget it takes evenly spaced rows, and returns words that say so.
    pub fn multiply_back(
        &self,
        add_product: impl Fn(T, T, T) -> T,
        mut visit: impl FnMut((usize, usize), T),
    ) -> String
    where
        T: Copy + Default + PartialEq,
    {
        let (rows, steps, columns) = (self.l.rows(), self.l.cols(), self.u.cols());
        let work = rows as u128 * steps as u128 * columns as u128 / 3;
        let stride = 1 + (work / BUDGET) as usize;
        let u: Vec<T> = self.u.entries().copied().collect();
        for row in (0..rows).rev().step_by(stride) {
            let mut product = vec![T::default(); columns];
            for step in (0..steps).filter(|&step| self.l[(row, step)] != T::default()) {
                let multiplier = self.l[(row, step)];
                for (sum, &entry) in product.iter_mut().zip(&u[step * columns..]).skip(step) {
                    *sum = add_product(*sum, multiplier, entry);
                }
            }
            for (&column, entry) in self.columns.iter().zip(product) {
                visit((self.rows[row], column), entry);
            }
        }
        if stride == 1 { String::new() } else { format!(", in one row of every {stride}") }
    }
}
