//! Where entries live: owned matrices, strided views and arrays of rows.

mod as_matrix;
mod column;
mod lend;
mod matrix;
mod operand;
mod rows;
mod strides;
mod view;
mod view_mut;

pub use as_matrix::{AsMatrix, AsMatrixMut};
pub use matrix::Matrix;
pub(crate) use operand::{Layout, Operand, Raw};
pub use rows::{Rows, RowsMut};
pub use view::MatRef;
pub use view_mut::MatMut;
