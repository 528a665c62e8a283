//! The tables that can be measured. A new one is an entry in [`TABLES`].

mod bands;
mod cholesky;
mod compare;
mod options;
mod plain;
mod procedures;
mod rows;

pub use options::Options;

use crate::report::Report;
use crate::setting::Setting;

type Measure = fn(&Options, &mut Report) -> Result<(), String>;

/// One table of the report.
#[derive(Clone, Copy)]
pub struct Table {
    /// Its name on the command line, and in the page's markers.
    pub name: &'static str,
    /// Its heading.
    pub title: &'static str,
    /// What the process must have been started in.
    pub setting: Setting,
    /// Measures and reports its rows.
    pub measure: Measure,
}

const fn table(name: &'static str, title: &'static str, measure: Measure) -> Table {
    Table { name, title, setting: Setting::Native, measure }
}

/// Every table.
pub const TABLES: &[Table] = &[
    table("fixed", "LU of a fixed size", rows::fixed),
    table("small", "LU of any size, small", rows::small),
    table("lapack", "LU through dgetrf_", rows::lapack),
    table("medium", "LU of any size, medium", rows::medium),
    table("large", "Large LU, one thread", rows::large),
    Table { setting: Setting::Threads, ..table("threads", "Large LU, two threads", rows::threads) },
    table("batch", "Batch solve, contiguous", rows::contiguous),
    table("interleaved", "Batch solve, interleaved", rows::interleaved),
    table("full", "LU with full pivoting", rows::full),
    #[cfg(feature = "all-domains")]
    table("f32", "LU in f32", rows::domain::<f32>),
    #[cfg(feature = "all-domains")]
    table("c32", "LU in c32", rows::domain::<gefamily_peers::Complex32>),
    #[cfg(feature = "all-domains")]
    table("c64", "LU in c64", rows::domain::<gefamily_peers::Complex64>),
    Table { setting: Setting::Avx2, ..table("avx2", "LU held to AVX2", rows::avx2) },
    table("shapes", "LU of other shapes and layouts", rows::shapes),
    table("solve", "Solves and inverses", rows::solve),
    table("cholesky", "Cholesky", cholesky::measure),
    table("tridiagonal", "Tridiagonal solves", bands::tridiagonal),
    table("banded", "Band solves", bands::banded),
    table("procedures", "A Kalman update", procedures::measure),
    table("pool", "Fixed-size LU by the number of different matrices", rows::pool),
    table("plain", "Plain loops, row-major", plain::measure),
];
