//! Where entries live: owned matrices, strided views and arrays of rows.

mod matrix;
mod operand;
mod rows;
mod strides;
mod view;
mod view_mut;

pub use matrix::Matrix;
pub(crate) use operand::{Layout, Operand, Raw};
pub use rows::{Rows, RowsMut};
pub use view::MatRef;
pub use view_mut::MatMut;

/// Anything that can be read as a matrix.
///
/// That is a [`Matrix`], a view, or a slice, array or `Vec`, which counts as one column.
/// Other storage joins by making a [`MatRef`].
pub trait AsMatrix {
    /// The type of the entries.
    type Entry;

    #[doc(hidden)]
    fn operand(&self) -> Operand<'_, Self::Entry>;
}

/// Anything that can be overwritten as a matrix.
pub trait AsMatrixMut: AsMatrix {
    #[doc(hidden)]
    fn operand_mut(&mut self) -> operand::OperandMut<'_, Self::Entry>;

    /// Repeats on an array of rows the exchanges that a kernel made among pointers to them.
    #[doc(hidden)]
    fn follow_pointers(&mut self, _swaps: &[usize]) {}
}

impl<M: AsMatrix + ?Sized> AsMatrix for &M {
    type Entry = M::Entry;

    fn operand(&self) -> Operand<'_, M::Entry> {
        (**self).operand()
    }
}

impl<M: AsMatrix + ?Sized> AsMatrix for &mut M {
    type Entry = M::Entry;

    fn operand(&self) -> Operand<'_, M::Entry> {
        (**self).operand()
    }
}

impl<M: AsMatrixMut + ?Sized> AsMatrixMut for &mut M {
    fn operand_mut(&mut self) -> operand::OperandMut<'_, M::Entry> {
        (**self).operand_mut()
    }

    fn follow_pointers(&mut self, swaps: &[usize]) {
        (**self).follow_pointers(swaps);
    }
}

macro_rules! column {
    ($vector:ty $(, $length:ident)?) => {
        impl<T $(, const $length: usize)?> AsMatrix for $vector {
            type Entry = T;

            fn operand(&self) -> Operand<'_, T> {
                MatRef::column(self).into_operand()
            }
        }

        impl<T $(, const $length: usize)?> AsMatrixMut for $vector {
            fn operand_mut(&mut self) -> operand::OperandMut<'_, T> {
                MatMut::column(self).into_operand()
            }
        }
    };
}

column!([T]);
column!([T; N], N);
column!(Vec<T>);
