//! Views of ndarray's arrays. An array of one dimension is a column.

use crate::{MatMut, MatRef};
use ndarray::{ArrayBase, ArrayRef, ArrayView, ArrayViewMut, Axis, Data, DataMut, Ix1, Ix2};

impl<'a, T> From<ArrayView<'a, T, Ix2>> for MatRef<'a, T> {
    fn from(view: ArrayView<'a, T, Ix2>) -> Self {
        let ((rows, cols), strides) = (view.dim(), (view.strides()[0], view.strides()[1]));
        // SAFETY: ndarray's view shares exactly these entries for 'a.
        unsafe { MatRef::from_raw_parts(view.as_ptr(), rows, cols, strides) }
    }
}

impl<'a, T> From<ArrayViewMut<'a, T, Ix2>> for MatMut<'a, T> {
    fn from(mut view: ArrayViewMut<'a, T, Ix2>) -> Self {
        let ((rows, cols), strides) = (view.dim(), (view.strides()[0], view.strides()[1]));
        // SAFETY: ndarray's view, which is consumed, held these distinct entries exclusively for 'a.
        unsafe { MatMut::from_raw_parts(view.as_mut_ptr(), rows, cols, strides) }
    }
}

impl<'a, T> From<ArrayView<'a, T, Ix1>> for MatRef<'a, T> {
    fn from(view: ArrayView<'a, T, Ix1>) -> Self {
        view.insert_axis(Axis(1)).into()
    }
}

impl<'a, T> From<ArrayViewMut<'a, T, Ix1>> for MatMut<'a, T> {
    fn from(view: ArrayViewMut<'a, T, Ix1>) -> Self {
        view.insert_axis(Axis(1)).into()
    }
}

macro_rules! borrowed {
    ($($dimension:ty),+) => {$(
        impl<'a, T, S: Data<Elem = T>> From<&'a ArrayBase<S, $dimension>> for MatRef<'a, T> {
            fn from(array: &'a ArrayBase<S, $dimension>) -> Self {
                array.view().into()
            }
        }

        impl<'a, T, S: DataMut<Elem = T>> From<&'a mut ArrayBase<S, $dimension>> for MatMut<'a, T> {
            fn from(array: &'a mut ArrayBase<S, $dimension>) -> Self {
                array.view_mut().into()
            }
        }

        impl<'a, T> From<&'a ArrayRef<T, $dimension>> for MatRef<'a, T> {
            fn from(array: &'a ArrayRef<T, $dimension>) -> Self {
                array.view().into()
            }
        }

        impl<'a, T> From<&'a mut ArrayRef<T, $dimension>> for MatMut<'a, T> {
            fn from(array: &'a mut ArrayRef<T, $dimension>) -> Self {
                array.view_mut().into()
            }
        }
    )+};
}

borrowed!(Ix1, Ix2);
