//! The factors as separate matrices, and how far their product is from the matrix.

use crate::answer::Item;
use gefamily::{Element, Lu, Matrix};

pub struct Unpacked<T> {
    pub l: Matrix<T>,
    pub u: Matrix<T>,
    /// The row of `A` that each row of the product stands for.
    pub rows: Vec<usize>,
    /// The same for columns.
    pub columns: Vec<usize>,
}

impl<T: Element> Unpacked<T> {
    pub fn new(lu: Lu<T>) -> Self {
        Unpacked { l: lu.l(), u: lu.u(), rows: lu.row_order(), columns: lu.col_order() }
    }

    /// How far apart the rows to multiply back must be, to keep within this many products.
    pub fn stride(&self, budget: u128) -> usize {
        let work = self.l.rows() as u128 * self.l.cols() as u128 * self.u.cols() as u128 / 3;
        1 + (work / budget) as usize
    }
}

/// What was found in one row of every `stride`.
pub enum Residual {
    Relative { error: f64, stride: usize },
    WrongEntries { count: usize, stride: usize },
}

impl From<Residual> for Item {
    fn from(residual: Residual) -> Item {
        let (text, meaning, value, stride) = match residual {
            Residual::Relative { error, stride } => {
                let meaning = "the largest error over the largest entry";
                (format!("{error:.1e}"), meaning, error.into(), stride)
            }
            Residual::WrongEntries { count, stride } => {
                (count.to_string(), "the entries that differ", count.into(), stride)
            }
        };
        let scope =
            if stride == 1 { String::new() } else { format!(", in one row of every {stride}") };
        Item::Either(format!("{text} ({meaning}{scope})"), value)
    }
}
