//! LAPACK's drivers for tridiagonal and band systems, with one right-hand side.

use crate::lapack::integer;
use crate::{Library, Peer};
use std::ffi::c_int;

type Gtsv = unsafe extern "C" fn(
    &c_int,
    &c_int,
    *mut f64,
    *mut f64,
    *mut f64,
    *mut f64,
    &c_int,
    &mut c_int,
);
type Gbsv = unsafe extern "C" fn(
    &c_int,
    &c_int,
    &c_int,
    &c_int,
    *mut f64,
    &c_int,
    *mut c_int,
    *mut f64,
    &c_int,
    &mut c_int,
);

/// OpenBLAS's `dgtsv_`, over the three diagonals from the lowest up and then the side.
pub fn tridiagonal_solver(order: usize) -> Result<impl Fn([&mut [f64]; 4]), String> {
    // SAFETY: the type is LAPACK's.
    let gtsv: Gtsv = unsafe { Library::of(Peer::OpenBlas)?.symbol("dgtsv_") }?;
    let n = integer(order)?;
    Ok(move |arrays: [&mut [f64]; 4]| {
        assert!(arrays.each_ref().map(|array| array.len()) == [order - 1, order, order - 1, order]);
        let [dl, d, du, b] = arrays.map(<[f64]>::as_mut_ptr);
        // SAFETY: the lengths are checked.
        unsafe { gtsv(&n, &1, dl, d, du, b, &n, &mut 0) }
    })
}

/// OpenBLAS's `dgbsv_`, for `width` diagonals on each side and no gap between columns.
pub fn band_solver(
    order: usize,
    width: usize,
) -> Result<impl FnMut(&mut [f64], &mut [f64]), String> {
    // SAFETY: the type is LAPACK's.
    let gbsv: Gbsv = unsafe { Library::of(Peer::OpenBlas)?.symbol("dgbsv_") }?;
    let (n, k, ldab) = (integer(order)?, integer(width)?, integer(3 * width + 1)?);
    let mut rows = vec![0; order];
    Ok(move |ab: &mut [f64], b: &mut [f64]| {
        assert!(ab.len() == (3 * width + 1) * order && b.len() == order);
        let (ab, rows, b) = (ab.as_mut_ptr(), rows.as_mut_ptr(), b.as_mut_ptr());
        // SAFETY: the lengths are checked, and the list has n elements.
        unsafe { gbsv(&n, &k, &k, &1, ab, &ldab, rows, b, &n, &mut 0) }
    })
}
