//! Gaussian elimination written once and generated many times.
//!
//! ```
//! use gefamily::Matrix;
//!
//! let a = Matrix::from([[2.0, 1.0], [4.0, 6.0]]);
//! assert_eq!(a.det()?.value(), 8.0);
//! assert_eq!(a.rank()?, 2);
//! assert_eq!(a.solve(&[4.0, 16.0])?, [1.0, 2.0]);
//!
//! // Factor once, and solve many times.
//! let lu = a.lu()?;
//! assert_eq!(lu.solve(&[3.0, 10.0])?, [1.0, 1.0]);
//!
//! // Integers are exact, and report overflow.
//! assert_eq!(Matrix::from([[2_i64, 1], [4, 6]]).det()?, 8);
//! # Ok::<(), gefamily::Error>(())
//! ```
//!
//! | For | See |
//! |---|---|
//! | A matrix that owns its entries | [`Matrix`] |
//! | Your own memory, with any strides | [`MatRef`], [`MatMut`] |
//! | An array of rows | [`Rows`], [`RowsMut`] |
//! | Factors to reuse | [`Lu`], [`Pivot`], [`Cholesky`] |
//! | Large matrices that are mostly zeros | [`SparseMatrix`], [`SparseLu`] |
//! | Tridiagonal and band matrices | [`Tridiagonal`], [`Banded`], [`BandLu`] |
//! | Arithmetic modulo a prime | [`Modulus`] |
//! | GF(2), 64 entries in a word | [`BitMatrix`] |
//! | Big integers, fractions, finite fields, polynomials | [`algebra`] |
//! | A number type of your own | [`element!`], [`assess`] |
//! | The instruction set in use | [`isa`], [`limit_isa`] |
//! | Threads for large matrices and batches | [`set_threads`], [`with_threads`], [`threads`] |
//! | Watching and cancelling long exact work | [`with_progress`] |
//! | The generated functions, and those of your manifest | [`kernels`] |

#[macro_use]
mod dispatch;

mod band;
mod bit_matrix;
mod calls;
mod certainty;
mod cholesky;
mod condition;
mod determinant;
mod element;
mod error;
mod interop;
mod interpolation;
mod join;
mod lists;
mod lu;
mod modulus;
mod multimodular;
mod operations;
mod parts;
mod pivot;
mod progress;
mod scaled;
mod solution;
#[cfg(feature = "sparse")]
mod sparse;
mod steps;
mod storage;

pub use band::{BandLu, Banded, Tridiagonal};
pub use bit_matrix::BitMatrix;
pub use certainty::{Assessed, assess};
pub use cholesky::Cholesky;
pub use determinant::Determinant;
pub use element::{Element, Exact, FieldElement, Float, FractionFree, Number};
pub use error::{Error, Result};
pub use gefamily_algebra as algebra;
pub use kernels::support::{Isa, detected_isa, isa, limit_isa, set_threads, threads, with_threads};
pub use lu::Lu;
pub use modulus::Modulus;
pub use parts::{C32, C64};
pub use pivot::Pivot;
pub use progress::{Progress, with_progress};
pub use solution::{Fractions, RightHandSide, Rref};
#[cfg(feature = "sparse")]
pub use sparse::{Forecast, SparseAnalysis, SparseElement, SparseLu, SparseMatrix};
pub use steps::{Event, Step};
pub use storage::{AsMatrix, AsMatrixMut, MatMut, MatRef, Matrix, Rows, RowsMut};

/// The generated functions: the standard members that are on, and those of the manifest.
pub mod kernels {
    include!(concat!(env!("OUT_DIR"), "/kernels.rs"));
}

/// What [`element!`] expands to.
#[doc(hidden)]
pub mod __private {
    pub use crate::dispatch::JoinedFields;
    #[cfg(feature = "gf2")]
    pub use crate::dispatch::PackedBits;
    pub use crate::dispatch::{Fields, Kernels, MeasuredFields, MeasuredRings, Polynomials, Rings};
    pub use crate::multimodular::Multimodular;
}

/// The pages of the manual whose examples run as tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../docs/rust.md")]
    struct Rust;
    #[doc = include_str!("../docs/accuracy.md")]
    struct Accuracy;
    #[doc = include_str!("../docs/sparse.md")]
    struct Sparse;
    #[doc = include_str!("../docs/structures.md")]
    struct Structures;
}
