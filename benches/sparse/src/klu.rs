//! KLU from SuiteSparse, at its default settings, loaded when the program runs.

use gefamily::SparseMatrix;
use gefamily_bench_timing::program::Result;
use libloading::Library;
use std::ffi::{c_int, c_void};

/// Names the shared library, if it is not the system's.
const VARIABLE: &str = "GEFAMILY_BENCH_KLU";

type Handle = *mut c_void;
type Indices = *const c_int;
/// More room than any version's `klu_common` takes.
type Common = [u64; 64];

/// How `klu_numeric` begins.
#[repr(C)]
struct Counts {
    order: c_int,
    blocks: c_int,
    /// Both count the diagonal.
    lower: c_int,
    upper: c_int,
}

/// How `klu_symbolic` begins.
#[repr(C)]
struct Analysis {
    estimates: [f64; 4],
    block_estimates: Handle,
    order_and_entries: [c_int; 2],
    permutations_and_bounds: [Indices; 3],
    above_blocks: c_int,
}

/// The library's functions with 32-bit indices, which are its quicker ones.
pub struct Klu {
    defaults: unsafe extern "C" fn(*mut Common) -> c_int,
    analyze: unsafe extern "C" fn(c_int, Indices, Indices, *mut Common) -> Handle,
    factor: unsafe extern "C" fn(Indices, Indices, *const f64, Handle, *mut Common) -> Handle,
    refactor:
        unsafe extern "C" fn(Indices, Indices, *const f64, Handle, Handle, *mut Common) -> c_int,
    solve: unsafe extern "C" fn(Handle, Handle, c_int, c_int, *mut f64, *mut Common) -> c_int,
    free_symbolic: unsafe extern "C" fn(*mut Handle, *mut Common) -> c_int,
    free_numeric: unsafe extern "C" fn(*mut Handle, *mut Common) -> c_int,
    suite_version: unsafe extern "C" fn(*mut [c_int; 3]) -> c_int,
    _library: Library,
}

/// A square matrix as KLU takes it.
pub struct Columns {
    starts: Vec<c_int>,
    rows: Vec<c_int>,
    values: Vec<f64>,
}

/// The analysis and the factors of one matrix.
pub struct Factors<'a> {
    klu: &'a Klu,
    a: &'a Columns,
    common: Common,
    symbolic: Handle,
    numeric: Handle,
}

impl Columns {
    pub fn of(a: &SparseMatrix<f64>) -> Result<Columns> {
        let (mut starts, mut rows) = (vec![0; a.cols() + 1], Vec::new());
        for (row, column, _) in a.entries() {
            rows.push(c_int::try_from(row)?);
            starts[column + 1] += 1;
        }
        (0..a.cols()).for_each(|column| starts[column + 1] += starts[column]);
        Ok(Columns { starts, rows, values: a.values().into() })
    }

    fn order(&self) -> c_int {
        self.starts.len() as c_int - 1
    }
}

impl Klu {
    pub fn load() -> Result<Klu> {
        let path = std::env::var(VARIABLE).unwrap_or_else(|_| "libklu.so".into());
        let missing = |why| format!("cannot load {path} ({why}): install KLU, or set {VARIABLE}");
        // SAFETY: KLU runs nothing when it is loaded, and the types are those of its header.
        unsafe {
            let library = Library::new(&path).map_err(missing)?;
            Ok(Klu {
                defaults: *library.get("klu_defaults")?,
                analyze: *library.get("klu_analyze")?,
                factor: *library.get("klu_factor")?,
                refactor: *library.get("klu_refactor")?,
                solve: *library.get("klu_solve")?,
                free_symbolic: *library.get("klu_free_symbolic")?,
                free_numeric: *library.get("klu_free_numeric")?,
                suite_version: *library.get("SuiteSparse_version")?,
                _library: library,
            })
        }
    }

    pub fn version(&self) -> String {
        let mut parts = [0; 3];
        // SAFETY: it writes three numbers.
        unsafe { (self.suite_version)(&raw mut parts) };
        format!("SuiteSparse {}.{}.{}", parts[0], parts[1], parts[2])
    }

    /// Analyses and factors.
    pub fn factor<'a>(&'a self, a: &'a Columns) -> Result<Factors<'a>> {
        let (starts, rows, mut common) = (a.starts.as_ptr(), a.rows.as_ptr(), [0; 64]);
        // SAFETY: the arrays are compressed columns, and KLU takes a null analysis as a failure.
        let (symbolic, numeric) = unsafe {
            (self.defaults)(&raw mut common);
            let symbolic = (self.analyze)(a.order(), starts, rows, &raw mut common);
            (symbolic, (self.factor)(starts, rows, a.values.as_ptr(), symbolic, &raw mut common))
        };
        let factors = Factors { klu: self, a, common, symbolic, numeric };
        if numeric.is_null() { Err("KLU cannot factor the matrix".into()) } else { Ok(factors) }
    }
}

impl Factors<'_> {
    /// The entries of L without its diagonal and of U, and those above the blocks.
    pub fn entries(&self) -> usize {
        // SAFETY: the factors exist.
        let Counts { order, lower, upper, .. } = unsafe { self.numeric.cast::<Counts>().read() };
        // SAFETY: so does their analysis.
        let above_blocks = unsafe { (*self.symbolic.cast::<Analysis>()).above_blocks };
        (lower + upper - order + above_blocks) as usize
    }

    /// Factors the matrix again with the same pivots, and overwrites `b` with the solution.
    pub fn refactor_and_solve(&mut self, b: &mut [f64]) -> bool {
        let Factors { klu, a, symbolic, numeric, .. } = *self;
        let (common, order) = (&raw mut self.common, a.order());
        assert_eq!(b.len(), order as usize);
        // SAFETY: the handles are this matrix's, and `b` has its rows.
        unsafe {
            let (starts, rows) = (a.starts.as_ptr(), a.rows.as_ptr());
            (klu.refactor)(starts, rows, a.values.as_ptr(), symbolic, numeric, common) != 0
                && (klu.solve)(symbolic, numeric, order, 1, b.as_mut_ptr(), common) != 0
        }
    }
}

impl Drop for Factors<'_> {
    fn drop(&mut self) {
        // SAFETY: each handle is KLU's own or null, and is not used again.
        unsafe {
            (self.klu.free_numeric)(&raw mut self.numeric, &raw mut self.common);
            (self.klu.free_symbolic)(&raw mut self.symbolic, &raw mut self.common);
        }
    }
}
