//! What the operations take as a matrix.

use super::operand::{Operand, OperandMut};

/// Anything that can be read as a matrix.
///
/// That is a [`Matrix`](crate::Matrix), a view, or a slice, array or `Vec`, which counts as one column.
/// Other storage joins by making a [`MatRef`](crate::MatRef).
pub trait AsMatrix {
    /// The type of the entries.
    type Entry;

    #[doc(hidden)]
    fn operand(&self) -> Operand<'_, Self::Entry>;
}

/// Anything that can be overwritten as a matrix.
///
/// An array must be borrowed, since a copy of it would take the answer away:
///
/// ```compile_fail,E0277
/// gefamily::Matrix::from([[2.0]]).solve_in_place([4.0]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be overwritten as a matrix",
    note = "pass `&mut` of a matrix, slice, array or `Vec`, or a `MatMut`"
)]
pub trait AsMatrixMut: AsMatrix {
    #[doc(hidden)]
    fn operand_mut(&mut self) -> OperandMut<'_, Self::Entry>;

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
    fn operand_mut(&mut self) -> OperandMut<'_, M::Entry> {
        (**self).operand_mut()
    }

    fn follow_pointers(&mut self, swaps: &[usize]) {
        (**self).follow_pointers(swaps);
    }
}
