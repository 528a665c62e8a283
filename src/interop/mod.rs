//! Views of other crates' matrices. Any strides can be expressed, so no conversion fails or copies.

#[cfg(feature = "faer")]
mod faer;
#[cfg(feature = "nalgebra")]
mod nalgebra;
#[cfg(feature = "ndarray")]
mod ndarray;
