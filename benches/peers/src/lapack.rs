//! The peers that are shared libraries with LAPACK's interface, loaded at run time.

use crate::{Aligned, Boxed, Number, Peer, Pivots, Task, Work, factoring, solving};
use std::ffi::{CStr, c_char, c_int};
use std::sync::OnceLock;

type Getrf<T> = unsafe extern "C" fn(&c_int, &c_int, *mut T, &c_int, *mut c_int, &mut c_int);
type Getc2 = unsafe extern "C" fn(&c_int, *mut f64, &c_int, *mut c_int, *mut c_int, &mut c_int);
type Gesv = unsafe extern "C" fn(
    &c_int,
    &c_int,
    *mut f64,
    &c_int,
    *mut c_int,
    *mut f64,
    &c_int,
    &mut c_int,
);
type Getri =
    unsafe extern "C" fn(&c_int, *mut f64, &c_int, *const c_int, *mut f64, &c_int, &mut c_int);
type Potrf = unsafe extern "C" fn(&u8, &c_int, *mut f64, &c_int, &mut c_int, usize);
type Text = unsafe extern "C" fn() -> *const c_char;

/// A loaded library, which is never unloaded. The environment sets its number of threads.
pub struct Library {
    handle: libloading::Library,
    prefix: &'static str,
    pub(crate) description: String,
}

impl Library {
    /// The library whose path is in the variable `GEFAMILY_BENCH_<PEER>`.
    pub fn of(peer: Peer) -> Result<&'static Library, String> {
        static LOADED: [OnceLock<Result<Library, String>>; Peer::ALL.len()] =
            [const { OnceLock::new() }; Peer::ALL.len()];
        LOADED[peer as usize].get_or_init(|| Library::load(peer)).as_ref().map_err(String::clone)
    }

    /// gefamily's own shared library, whose path is in `GEFAMILY_BENCH_LIBRARY`.
    pub fn own() -> Result<&'static Library, String> {
        static LOADED: OnceLock<Result<Library, String>> = OnceLock::new();
        LOADED.get_or_init(|| Library::open("LIBRARY", "")).as_ref().map_err(String::clone)
    }

    fn open(name: &str, prefix: &'static str) -> Result<Library, String> {
        let variable = format!("GEFAMILY_BENCH_{name}");
        let path = std::env::var(&variable)
            .map_err(|_| format!("{variable} does not name its library; benches/run sets it"))?;
        // SAFETY: the variable names this library, whose initialisers are sound.
        let handle = unsafe { libloading::Library::new(&path) }
            .map_err(|error| format!("cannot load {path}: {error}"))?;
        Ok(Library { handle, prefix, description: String::new() })
    }

    fn load(peer: Peer) -> Result<Library, String> {
        let prefix = if peer == Peer::OpenBlas { "scipy_" } else { "" };
        let mut library = Library::open(&peer.name().to_uppercase(), prefix)?;
        // SAFETY: the library is this peer's.
        library.description = unsafe { library.describe(peer) }?;
        Ok(library)
    }

    /// # Safety
    /// The library must be `peer`'s.
    unsafe fn describe(&self, peer: Peer) -> Result<String, String> {
        type Version = unsafe extern "C" fn(*mut c_char, c_int);
        // SAFETY: the types are those in each library's header, and the strings end in a zero.
        unsafe {
            let read = |text| CStr::from_ptr(text).to_string_lossy().trim().to_owned();
            let text = |name| self.symbol::<Text>(name).map(|function| read(function()));
            match peer {
                Peer::OpenBlas => text("openblas_get_config"),
                Peer::Mkl => {
                    let mut version = [0; 256];
                    self.symbol::<Version>("MKL_Get_Version_String")?(version.as_mut_ptr(), 255);
                    Ok(read(version.as_ptr()))
                }
                _ => text("describe"),
            }
        }
    }

    /// # Safety
    /// `F` must be the type of the function.
    pub(crate) unsafe fn symbol<F: Copy>(&self, name: &str) -> Result<F, String> {
        let name = format!("{}{name}", self.prefix);
        // SAFETY: the caller vouches for the type, and the library is never unloaded.
        let symbol = unsafe { self.handle.get::<F>(name.as_bytes()) };
        symbol.map(|symbol| *symbol).map_err(|error| format!("cannot find {name}: {error}"))
    }

    /// Its `?getrf_`.
    pub fn lu<T: Number>(&self, task: Task) -> Result<Boxed<T>, String> {
        // SAFETY: this is LAPACK's routine for the type.
        let getrf: Getrf<T> = unsafe { self.symbol(T::GETRF) }?;
        let (m, n, lda) = (integer(task.m)?, integer(task.n)?, integer(task.lda)?);
        Ok(factoring(task, Pivots::Swaps(1), move |a: &mut [T], rows: &mut [c_int], _| {
            // SAFETY: the matrix has lda * n elements and the list has m.
            unsafe { getrf(&m, &n, a.as_mut_ptr(), &lda, rows.as_mut_ptr(), &mut 0) }
        }))
    }

    /// Its `dpotrf_`, for one triangle of a matrix without gaps.
    pub fn potrf(&self, order: usize, upper: bool) -> Result<impl Fn(&mut [f64]) + use<>, String> {
        // SAFETY: the type is LAPACK's.
        let potrf: Potrf = unsafe { self.symbol("dpotrf_") }?;
        let (n, uplo) = (integer(order)?, if upper { b'U' } else { b'L' });
        Ok(move |a: &mut [f64]| {
            assert_eq!(a.len(), order * order);
            // SAFETY: the length is checked.
            unsafe { potrf(&uplo, &n, a.as_mut_ptr(), &n, &mut 0, 1) }
        })
    }

    pub(crate) fn any(&self, task: Task) -> Result<Boxed<f64>, String> {
        match task.work {
            Work::Lu => self.lu(task),
            Work::FullLu => self.full_lu(task),
            Work::Inverse => self.inverse(task),
            Work::Solve(sides) => {
                let mut solve = self.gesv(task.n, sides)?;
                let mut copy = Aligned::zeros(task.matrix_length());
                Ok(solving(task, move |a, x| {
                    copy.copy_from_slice(a);
                    solve(&mut copy, x);
                }))
            }
        }
    }

    pub(crate) fn gesv(
        &self,
        order: usize,
        sides: usize,
    ) -> Result<impl FnMut(&mut [f64], &mut [f64]) + use<>, String> {
        // SAFETY: the type is LAPACK's.
        let gesv: Gesv = unsafe { self.symbol("dgesv_") }?;
        let (n, nrhs, mut rows) = (integer(order)?, integer(sides)?, vec![0; order]);
        Ok(move |a: &mut [f64], x: &mut [f64]| {
            assert!(a.len() == order * order && x.len() == order * sides);
            let (a, rows, x) = (a.as_mut_ptr(), rows.as_mut_ptr(), x.as_mut_ptr());
            // SAFETY: the lengths are checked, and the list has n elements.
            unsafe { gesv(&n, &nrhs, a, &n, rows, x, &n, &mut 0) }
        })
    }

    fn full_lu(&self, task: Task) -> Result<Boxed<f64>, String> {
        // SAFETY: the type is LAPACK's.
        let getc2: Getc2 = unsafe { self.symbol("dgetc2_") }?;
        let n = integer(task.n)?;
        Ok(factoring(task, Pivots::Swaps(1), move |a: &mut [f64], p: &mut [c_int], q| {
            // SAFETY: the matrix has n * n elements and each list has n.
            unsafe { getc2(&n, a.as_mut_ptr(), &n, p.as_mut_ptr(), q.as_mut_ptr(), &mut 0) }
        }))
    }

    fn inverse(&self, task: Task) -> Result<Boxed<f64>, String> {
        // SAFETY: the types are LAPACK's.
        let (getrf, getri): (Getrf<f64>, Getri) =
            unsafe { (self.symbol("dgetrf_")?, self.symbol("dgetri_")?) };
        let (n, mut rows) = (integer(task.n)?, vec![0; task.n]);
        let (mut unread, mut wanted) = (vec![0.0; task.matrix_length()], 0.0);
        // SAFETY: a workspace query writes one number.
        unsafe { getri(&n, unread.as_mut_ptr(), &n, rows.as_ptr(), &mut wanted, &-1, &mut 0) };
        let mut work = Aligned::zeros(task.n.max(wanted as usize));
        let length = integer(work.len())?;
        Ok(solving(task, move |a, x: &mut [f64]| {
            x.copy_from_slice(a);
            // SAFETY: the matrix has n * n elements, the list n, and the workspace `length`.
            unsafe {
                getrf(&n, &n, x.as_mut_ptr(), &n, rows.as_mut_ptr(), &mut 0);
                getri(&n, x.as_mut_ptr(), &n, rows.as_ptr(), work.as_mut_ptr(), &length, &mut 0);
            }
        }))
    }
}

pub(crate) fn integer(value: usize) -> Result<c_int, String> {
    value.try_into().map_err(|_| format!("{value} is too large for LAPACK"))
}
