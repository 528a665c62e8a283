//! Views of nalgebra's matrices and vectors.

use crate::{MatMut, MatRef};
use nalgebra::{Dim, Matrix, MatrixView, MatrixViewMut, RawStorage, RawStorageMut};

/// A step that wraps here is never taken, or is over entries of no size.
fn signed((down, across): (usize, usize)) -> (isize, isize) {
    (down as isize, across as isize)
}

impl<'a, T, R: Dim, C: Dim, S: RawStorage<T, R, C>> From<&'a Matrix<T, R, C, S>> for MatRef<'a, T> {
    fn from(matrix: &'a Matrix<T, R, C, S>) -> Self {
        let ((rows, cols), strides) = (matrix.shape(), signed(matrix.strides()));
        // SAFETY: `RawStorage` promises an entry at each of these places, borrowed here for 'a.
        unsafe { MatRef::from_raw_parts(matrix.as_ptr(), rows, cols, strides) }
    }
}

impl<'a, T, R: Dim, C: Dim, Down: Dim, Across: Dim> From<MatrixView<'a, T, R, C, Down, Across>>
    for MatRef<'a, T>
{
    fn from(view: MatrixView<'a, T, R, C, Down, Across>) -> Self {
        let ((rows, cols), strides) = (view.shape(), signed(view.strides()));
        // SAFETY: nalgebra's view shares exactly these entries for 'a.
        unsafe { MatRef::from_raw_parts(view.as_ptr(), rows, cols, strides) }
    }
}

impl<'a, T, R: Dim, C: Dim, S: RawStorageMut<T, R, C>> From<&'a mut Matrix<T, R, C, S>>
    for MatMut<'a, T>
{
    fn from(matrix: &'a mut Matrix<T, R, C, S>) -> Self {
        let ((rows, cols), strides) = (matrix.shape(), signed(matrix.strides()));
        // SAFETY: mutable storage has distinct entries, which are borrowed exclusively for 'a.
        unsafe { MatMut::from_raw_parts(matrix.as_mut_ptr(), rows, cols, strides) }
    }
}

impl<'a, T, R: Dim, C: Dim, Down: Dim, Across: Dim> From<MatrixViewMut<'a, T, R, C, Down, Across>>
    for MatMut<'a, T>
{
    fn from(mut view: MatrixViewMut<'a, T, R, C, Down, Across>) -> Self {
        let ((rows, cols), strides) = (view.shape(), signed(view.strides()));
        // SAFETY: nalgebra's view, which is consumed, held these distinct entries exclusively for 'a.
        unsafe { MatMut::from_raw_parts(view.as_mut_ptr(), rows, cols, strides) }
    }
}
