//! Staged calls of the user's BLAS.

use super::frame::{emit, with_frame};
use super::{Bool, Buf, Elem, Idx, Val};
use crate::ir::{Argument, Stmt};

/// Stages `C -= A B`, with the rows, columns and depth of the product. Each matrix is a start and
/// a stride. C is by rows, and so are A and B unless they are `by_columns`.
pub fn gemm(sizes: [Idx; 3], by_columns: [bool; 2], matrices: [(Buf<Elem>, Idx); 3]) {
    let mut arguments = Vec::from(sizes.map(|size| Argument::Value(size.expr())));
    arguments.extend(by_columns.map(|flag| Argument::Value(Val::<Bool>::from(flag).expr())));
    for (start, stride) in matrices {
        arguments.extend([Argument::Buffer(start.place(0)), Argument::Value(stride.expr())]);
    }
    let result = matrices[2].0.place(0).buffer;
    with_frame(|frame| frame.mark_written(result));
    emit(Stmt::Gemm(arguments));
}
