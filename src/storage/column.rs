//! Slices, arrays and vectors as matrices of one column.

use super::operand::{Operand, OperandMut};
use super::{AsMatrix, AsMatrixMut, MatMut, MatRef};

macro_rules! column {
    ($vector:ty, $overwritten:ty $(, $length:ident)?) => {
        impl<T $(, const $length: usize)?> AsMatrix for $vector {
            type Entry = T;

            fn operand(&self) -> Operand<'_, T> {
                MatRef::column(self).into_operand()
            }
        }

        impl<T $(, const $length: usize)?> AsMatrixMut for $overwritten {
            fn operand_mut(&mut self) -> OperandMut<'_, T> {
                MatMut::column(&mut self[..]).into_operand()
            }
        }
    };
}

column!([T], [T]);
column!(Vec<T>, Vec<T>);
// An array that was passed by value would be copied, and the answer lost with the copy.
column!([T; N], &mut [T; N], N);
