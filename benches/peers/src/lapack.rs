//! The peers that are shared libraries with LAPACK's interface, loaded at run time.

use crate::{Aligned, Element, Factorizer, Factors, Peer};
use std::ffi::{CStr, c_char, c_int};
use std::sync::OnceLock;

type Getrf<T> = unsafe extern "C" fn(&c_int, &c_int, *mut T, &c_int, *mut c_int, &mut c_int);
type Text = unsafe extern "C" fn() -> *const c_char;

/// A loaded library, which is held to one thread and never unloaded.
pub(crate) struct Library {
    handle: libloading::Library,
    prefix: &'static str,
    pub description: String,
}

impl Library {
    /// The library whose path is in the variable `GEFAMILY_BENCH_<PEER>`.
    pub fn of(peer: Peer) -> Result<&'static Library, String> {
        static LOADED: [OnceLock<Result<Library, String>>; Peer::ALL.len()] =
            [const { OnceLock::new() }; Peer::ALL.len()];
        LOADED[peer as usize].get_or_init(|| Library::load(peer)).as_ref().map_err(String::clone)
    }

    fn load(peer: Peer) -> Result<Library, String> {
        let variable = format!("GEFAMILY_BENCH_{}", peer.name().to_uppercase());
        let path = std::env::var(&variable)
            .map_err(|_| format!("{variable} does not name its library; benches/run sets it"))?;
        // SAFETY: the variable names this peer's library, whose initialisers are sound.
        let handle = unsafe { libloading::Library::new(&path) }
            .map_err(|error| format!("cannot load {path}: {error}"))?;
        let prefix = if peer == Peer::OpenBlas { "scipy_" } else { "" };
        let mut library = Library { handle, prefix, description: String::new() };
        // SAFETY: the library is this peer's.
        library.description = unsafe { library.configure(peer) }?;
        Ok(library)
    }

    /// Holds the library to one thread, and asks what it is.
    ///
    /// # Safety
    /// The library must be `peer`'s.
    unsafe fn configure(&self, peer: Peer) -> Result<String, String> {
        type SetThreads = unsafe extern "C" fn(c_int);
        type Version = unsafe extern "C" fn(*mut c_char, c_int);
        // SAFETY: the types are those in each library's header, and the strings end in a zero.
        unsafe {
            let read = |text| CStr::from_ptr(text).to_string_lossy().trim().to_owned();
            let text = |name| self.symbol::<Text>(name).map(|function| read(function()));
            match peer {
                Peer::OpenBlas => {
                    self.symbol::<SetThreads>("openblas_set_num_threads")?(1);
                    let core = text("openblas_get_corename")?;
                    Ok(format!("{}; core {core}", text("openblas_get_config")?))
                }
                Peer::Mkl => {
                    self.symbol::<SetThreads>("MKL_Set_Num_Threads")?(1);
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
    unsafe fn symbol<F: Copy>(&self, name: &str) -> Result<F, String> {
        let name = format!("{}{name}", self.prefix);
        // SAFETY: the caller vouches for the type, and the library is never unloaded.
        let symbol = unsafe { self.handle.get::<F>(name.as_bytes()) };
        symbol.map(|symbol| *symbol).map_err(|error| format!("cannot find {name}: {error}"))
    }

    /// # Safety
    /// `name` must be the `?getrf_` for `T`.
    pub unsafe fn getrf<T: Element>(&self, name: &str, n: usize) -> Result<Lu<T>, String> {
        Ok(Lu {
            // SAFETY: the caller vouches for the name.
            routine: unsafe { self.symbol(name) }?,
            n: n.try_into().map_err(|_| format!("{n} is too large for LAPACK"))?,
            matrix: Aligned::zeros(n * n),
            pivots: vec![0; n],
        })
    }
}

pub(crate) struct Lu<T> {
    routine: Getrf<T>,
    n: c_int,
    matrix: Aligned<T>,
    pivots: Vec<c_int>,
}

impl<T: Element> Factorizer<T> for Lu<T> {
    fn factor(&mut self, input: &[T]) {
        self.matrix.copy_from_slice(input);
        let (n, matrix, pivots) = (&self.n, self.matrix.as_mut_ptr(), self.pivots.as_mut_ptr());
        // SAFETY: the matrix has n * n elements and the list has n.
        unsafe { (self.routine)(n, n, matrix, n, pivots, &mut 0) }
    }

    fn factors(&self) -> Factors<T> {
        Factors::from_swaps(&self.matrix, self.pivots.iter().map(|&row| row as usize - 1))
    }
}
