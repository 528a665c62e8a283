//! The libraries that gefamily is timed against, behind one interface.
//!
//! They have a crate of their own so that they are compiled once, for the native processor,
//! however often gefamily changes.

mod aligned;
mod bands;
mod lapack;
mod routine;
mod task;
mod with_eigen;
mod with_faer;
mod with_nalgebra;

pub use aligned::Aligned;
pub use bands::{band_solver, tridiagonal_solver};
pub use lapack::Library;
pub use num_complex::{Complex32, Complex64};
pub use routine::{Boxed, Pivots, Routine, factoring, solving, solving_together};
pub use task::{Answer, Task, Work};

use routine::routine;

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
            Peer::Nalgebra => Ok("0.35".into()),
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
    /// LAPACK's name for its LU.
    const GETRF: &str;

    /// The nearest number of this type. A real type drops the imaginary part.
    fn narrow(value: Complex64) -> Self;

    /// The same number in the widest type.
    fn widen(self) -> Complex64;

    /// A peer's routine for column-major matrices. Only f64 has more than [`Work::Lu`].
    fn routine(peer: Peer, task: Task) -> Result<Boxed<Self>, String>;
}

macro_rules! element {
    ($type:ty, $domain:literal, $real:ty, $getrf:literal, $narrow:expr, $routine:expr) => {
        impl Element for $type {
            const DOMAIN: &str = $domain;
            const EPSILON: f64 = <$real>::EPSILON as f64;
            const GETRF: &str = $getrf;

            fn narrow(value: Complex64) -> Self {
                $narrow(value.re as $real, value.im as $real)
            }

            fn widen(self) -> Complex64 {
                let value = num_complex::Complex::<$real>::from(self);
                Complex64::new(value.re.into(), value.im.into())
            }

            // Inlined, it would compile the peers into the caller's crate, for a generic processor.
            #[inline(never)]
            fn routine(peer: Peer, task: Task) -> Result<Boxed<Self>, String> {
                $routine(peer, task)
            }
        }
    };
}

element!(f64, "f64", f64, "dgetrf_", |re, _| re, any);
#[cfg(feature = "all-domains")]
element!(f32, "f32", f32, "sgetrf_", |re, _| re, lu);
#[cfg(feature = "all-domains")]
element!(Complex32, "c32", f32, "cgetrf_", Complex32::new, lu);
#[cfg(feature = "all-domains")]
element!(Complex64, "c64", f64, "zgetrf_", Complex64::new, lu);

fn any(peer: Peer, task: Task) -> Result<Boxed<f64>, String> {
    match peer {
        Peer::Faer => Ok(with_faer::any(task)),
        Peer::Nalgebra => Ok(with_nalgebra::any(task)),
        Peer::Eigen => with_eigen::any(Library::of(peer)?, task),
        Peer::OpenBlas | Peer::Mkl => Library::of(peer)?.any(task),
    }
}

#[cfg(feature = "all-domains")]
fn lu<T>(peer: Peer, task: Task) -> Result<Boxed<T>, String>
where
    T: Element + faer::traits::ComplexField + nalgebra::ComplexField,
{
    match peer {
        Peer::Faer => Ok(with_faer::lu(task)),
        Peer::Nalgebra => Ok(with_nalgebra::lu(task)),
        _ => Library::of(peer)?.lu(task),
    }
}
