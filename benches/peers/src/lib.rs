//! The libraries that gefamily is timed against, behind one interface.
//!
//! They have a crate of their own so that they are compiled once, for the native processor,
//! however often gefamily changes.

mod aligned;
mod lapack;
mod native;

pub use aligned::Aligned;
pub use num_complex::{Complex32, Complex64};

use lapack::Library;

/// A routine that factors square matrices of one size, with all that it needs already allocated.
pub trait Factorizer<T> {
    /// Copies a matrix into the routine's own storage, and factors it there. This is what is timed.
    fn factor(&mut self, input: &[T]);

    /// The result of the last [`factor`](Factorizer::factor).
    fn factors(&self) -> Factors<T>;
}

/// The factors of `P A = L U`.
pub struct Factors<T> {
    /// L without its diagonal, and U, in the layout of the input.
    pub packed: Vec<T>,
    /// For each row of `P A`, the row of `A` that it is.
    pub rows: Vec<usize>,
}

impl<T: Clone> Factors<T> {
    /// From a list in which step `k` exchanged rows `k` and `swaps[k]`.
    pub fn from_swaps(packed: &[T], swaps: impl ExactSizeIterator<Item = usize>) -> Self {
        let mut rows: Vec<usize> = (0..swaps.len()).collect();
        swaps.enumerate().for_each(|(step, row)| rows.swap(step, row));
        Factors { packed: packed.to_vec(), rows }
    }
}

/// Another library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "`name` names each")]
pub enum Peer {
    OpenBlas,
    Mkl,
    Faer,
    Nalgebra,
    Eigen,
}

impl Peer {
    /// Every peer, in the order of a table's columns.
    pub const ALL: [Peer; 5] = [Peer::OpenBlas, Peer::Mkl, Peer::Faer, Peer::Nalgebra, Peer::Eigen];

    /// What its authors call it.
    pub fn name(self) -> &'static str {
        match self {
            Peer::OpenBlas => "OpenBLAS",
            Peer::Mkl => "MKL",
            Peer::Faer => "faer",
            Peer::Nalgebra => "nalgebra",
            Peer::Eigen => "Eigen",
        }
    }

    /// Its version and configuration, or why it cannot be used.
    pub fn describe(self) -> Result<String, String> {
        match self {
            Peer::Faer => Ok("0.24, with AVX-512 kernels".into()),
            Peer::Nalgebra => Ok("0.35, dynamic size".into()),
            _ => Ok(Library::of(self)?.description.clone()),
        }
    }
}

/// A number type that every peer can factor.
pub trait Element: Copy + Default + 'static {
    /// Its name as a domain of gefamily.
    const DOMAIN: &str;
    /// The distance from one to the next number.
    const EPSILON: f64;
    /// The real multiplications in one of its own.
    const REAL_PRODUCTS: f64;

    /// The nearest number of this type. A real type drops the imaginary part.
    fn narrow(value: Complex64) -> Self;

    /// The same number in the widest type.
    fn widen(self) -> Complex64;

    /// A peer's LU with partial pivoting, for column-major matrices of order `n`.
    fn peer_lu(peer: Peer, n: usize) -> Result<Box<dyn Factorizer<Self>>, String>;
}

macro_rules! element {
    ($type:ty, $domain:literal, $real:ty, $products:literal, $routine:literal, $narrow:expr) => {
        impl Element for $type {
            const DOMAIN: &str = $domain;
            const EPSILON: f64 = <$real>::EPSILON as f64;
            const REAL_PRODUCTS: f64 = $products;

            fn narrow(value: Complex64) -> Self {
                $narrow(value.re as $real, value.im as $real)
            }

            fn widen(self) -> Complex64 {
                let value = num_complex::Complex::<$real>::from(self);
                Complex64::new(value.re.into(), value.im.into())
            }

            fn peer_lu(peer: Peer, n: usize) -> Result<Box<dyn Factorizer<Self>>, String> {
                Ok(match peer {
                    Peer::Faer => Box::new(native::Faer::new(n)),
                    Peer::Nalgebra => Box::new(native::Nalgebra::new(n)),
                    // SAFETY: this is LAPACK's name for the routine on this type.
                    _ => Box::new(unsafe { Library::of(peer)?.getrf($routine, n) }?),
                })
            }
        }
    };
}

element!(f64, "f64", f64, 1.0, "dgetrf_", |re, _| re);
#[cfg(feature = "f32")]
element!(f32, "f32", f32, 1.0, "sgetrf_", |re, _| re);
#[cfg(feature = "c32")]
element!(Complex32, "c32", f32, 4.0, "cgetrf_", Complex32::new);
#[cfg(feature = "c64")]
element!(Complex64, "c64", f64, 4.0, "zgetrf_", Complex64::new);
