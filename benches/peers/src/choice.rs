//! Finds a peer's routine for a task.

use crate::{Boxed, Library, Number, Peer, Task, with_eigen, with_faer, with_nalgebra};

impl Peer {
    /// Its version and configuration, or why it cannot be used.
    pub fn describe(self) -> Result<String, String> {
        match self {
            Peer::Faer => Ok("0.24, with AVX-512 kernels".into()),
            Peer::Nalgebra => Ok("0.35".into()),
            _ => Ok(Library::of(self)?.description.clone()),
        }
    }
}

/// A number type whose routines are in this build.
pub trait Element: Number {
    /// A peer's routine for column-major matrices. Only f64 has more than
    /// [`Work::Lu`](crate::Work::Lu).
    fn routine(peer: Peer, task: Task) -> Result<Boxed<Self>, String>;
}

macro_rules! element {
    ($type:ty, $routine:expr) => {
        impl Element for $type {
            // Inlined, it would compile the peers into the caller's crate, for a generic processor.
            #[inline(never)]
            fn routine(peer: Peer, task: Task) -> Result<Boxed<Self>, String> {
                $routine(peer, task)
            }
        }
    };
}

element!(f64, any);
#[cfg(feature = "all-domains")]
element!(f32, lu);
#[cfg(feature = "all-domains")]
element!(crate::Complex32, lu);
#[cfg(feature = "all-domains")]
element!(crate::Complex64, lu);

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
    T: Number + faer::traits::ComplexField + nalgebra::ComplexField,
{
    match peer {
        Peer::Faer => Ok(with_faer::lu(task)),
        Peer::Nalgebra => Ok(with_nalgebra::lu(task)),
        _ => Library::of(peer)?.lu(task),
    }
}
