//! gefamily's kernels and the peers', made ready to be timed.

use crate::check::check;
use crate::pool::Pool;
use gefamily::kernels::raw;
use gefamily_peers::{Aligned, Element, Factorizer, Factors, Peer};

/// How gefamily is given its matrices. Peers always get column-major ones, which suit them best.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Layout {
    ColMajor,
    RowMajor,
}

impl Layout {
    /// Both layouts.
    pub const ALL: [Layout; 2] = [Layout::ColMajor, Layout::RowMajor];

    /// The spelling in a manifest.
    pub fn name(self) -> &'static str {
        match self {
            Layout::ColMajor => "col-major",
            Layout::RowMajor => "row-major",
        }
    }
}

/// A number type that gefamily has kernels for.
pub trait Domain: Element {
    /// gefamily's LU with partial pivoting, for matrices of order `n`.
    fn own_lu(layout: Layout, n: usize) -> Box<dyn Factorizer<Self>>;
}

/// `K` is the kernel's own spelling of the element type `T`.
struct OwnLu<T, K> {
    kernel: unsafe fn(usize, usize, *mut K, usize, *mut usize) -> i32,
    matrix: Aligned<T>,
    swaps: Vec<usize>,
}

impl<T: Element, K> Factorizer<T> for OwnLu<T, K> {
    fn factor(&mut self, input: &[T]) {
        let n = self.swaps.len();
        self.matrix.copy_from_slice(input);
        // SAFETY: the matrix has n * n elements, laid out as `K` is, and the list has n.
        unsafe { (self.kernel)(n, n, self.matrix.as_mut_ptr().cast(), n, self.swaps.as_mut_ptr()) };
    }

    fn factors(&self) -> Factors<T> {
        Factors::from_swaps(&self.matrix, self.swaps.iter().copied())
    }
}

macro_rules! domain {
    ($type:ty, $col:ident, $row:ident) => {
        impl Domain for $type {
            fn own_lu(layout: Layout, n: usize) -> Box<dyn Factorizer<Self>> {
                let kernel = if layout == Layout::ColMajor { raw::$col } else { raw::$row };
                Box::new(OwnLu { kernel, matrix: Aligned::zeros(n * n), swaps: vec![0; n] })
            }
        }
    };
}

domain!(f64, lu_f64_col, lu_f64_row);
#[cfg(feature = "f32")]
domain!(f32, lu_f32_col, lu_f32_row);
#[cfg(feature = "c32")]
domain!(gefamily_peers::Complex32, lu_c32_col, lu_c32_row);
#[cfg(feature = "c64")]
domain!(gefamily_peers::Complex64, lu_c64_col, lu_c64_row);

/// A routine whose answer has been checked.
pub struct Contestant<T> {
    /// Whose it is.
    pub name: String,
    /// The routine.
    pub routine: Box<dyn Factorizer<T>>,
}

/// gefamily's LU in each layout, and then each peer's, for the matrices of a pool.
pub fn lu<T: Domain>(
    pool: &Pool<T>,
    layouts: &[Layout],
    peers: &[Peer],
) -> Result<Vec<Contestant<T>>, String> {
    let n = pool.order();
    let checked = |name: String, mut routine: Box<dyn Factorizer<T>>, layout| {
        routine.factor(pool.first());
        match check(pool.first(), &routine.factors(), layout) {
            Ok(()) => Ok(Contestant { name, routine }),
            Err(why) => Err(format!("{name} gives wrong {} factors at n = {n}: {why}", T::DOMAIN)),
        }
    };
    let own = layouts.iter().map(|&layout| {
        checked(format!("gefamily {}", layout.name()), T::own_lu(layout, n), layout)
    });
    let others = peers
        .iter()
        .map(|&peer| checked(peer.name().into(), T::peer_lu(peer, n)?, Layout::ColMajor));
    own.chain(others).collect()
}
