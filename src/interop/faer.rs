//! Views of faer's matrices.

use crate::{MatMut, MatRef};
use faer::{Mat, Stride};

impl<'a, T, R: Stride, C: Stride> From<faer::MatRef<'a, T, usize, usize, R, C>> for MatRef<'a, T> {
    fn from(view: faer::MatRef<'a, T, usize, usize, R, C>) -> Self {
        let strides = (view.row_stride().element_stride(), view.col_stride().element_stride());
        // SAFETY: faer's view shares exactly these entries for 'a.
        unsafe { MatRef::from_raw_parts(view.as_ptr(), view.nrows(), view.ncols(), strides) }
    }
}

impl<'a, T, R: Stride, C: Stride> From<faer::MatMut<'a, T, usize, usize, R, C>> for MatMut<'a, T> {
    fn from(view: faer::MatMut<'a, T, usize, usize, R, C>) -> Self {
        let strides = (view.row_stride().element_stride(), view.col_stride().element_stride());
        // SAFETY: faer's view, which is consumed, held these distinct entries exclusively for 'a.
        unsafe { MatMut::from_raw_parts(view.as_ptr_mut(), view.nrows(), view.ncols(), strides) }
    }
}

impl<'a, T> From<&'a Mat<T>> for MatRef<'a, T> {
    fn from(matrix: &'a Mat<T>) -> Self {
        matrix.as_dyn_stride().into()
    }
}

impl<'a, T> From<&'a mut Mat<T>> for MatMut<'a, T> {
    fn from(matrix: &'a mut Mat<T>) -> Self {
        matrix.as_dyn_stride_mut().into()
    }
}
