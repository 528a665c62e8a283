//! The `cblas_` functions that procedures call. They forward to OpenBLAS, which is loaded at run
//! time and has `scipy_` before its names.

use libloading::Library;
use std::sync::OnceLock;

macro_rules! forward {
    ($($name:ident($($argument:ident: $kind:ty),*);)*) => {
        struct Routines {
            $($name: unsafe extern "C" fn($($kind),*),)*
            _library: Library,
        }

        static ROUTINES: OnceLock<Routines> = OnceLock::new();

        /// Loads the library that `GEFAMILY_BENCH_OPENBLAS` names. It comes before any call.
        pub(crate) fn load() -> Result<(), String> {
            let path = std::env::var("GEFAMILY_BENCH_OPENBLAS").map_err(|why| why.to_string())?;
            let failed = |why: libloading::Error| format!("{path}: {why}");
            // SAFETY: the library is OpenBLAS, the types are those in its header, and it is kept.
            let routines = unsafe {
                let library = Library::new(&path).map_err(failed)?;
                Routines {
                    $($name: *library.get(concat!("scipy_", stringify!($name)).as_bytes()).map_err(failed)?,)*
                    _library: library,
                }
            };
            ROUTINES.get_or_init(|| routines);
            Ok(())
        }

        $(#[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($argument: $kind),*) {
            let routine = ROUTINES.get().expect("OpenBLAS is loaded").$name;
            // SAFETY: the caller keeps the routine's own contract.
            unsafe { routine($($argument),*) }
        })*
    };
}

forward! {
    cblas_dgemm(
        layout: i32, transa: i32, transb: i32, m: i32, n: i32, k: i32, alpha: f64,
        a: *const f64, lda: i32, b: *const f64, ldb: i32, beta: f64, c: *mut f64, ldc: i32
    );
    cblas_dgemv(
        layout: i32, trans: i32, m: i32, n: i32, alpha: f64, a: *const f64, lda: i32,
        x: *const f64, incx: i32, beta: f64, y: *mut f64, incy: i32
    );
    cblas_daxpy(n: i32, alpha: f64, x: *const f64, incx: i32, y: *mut f64, incy: i32);
    cblas_dcopy(n: i32, x: *const f64, incx: i32, y: *mut f64, incy: i32);
}
