//! The peers behind `peers/peer.h`, loaded at run time.

use crate::contest::Contestant;
use gefamily_bench_timing::program::Result;
use std::ffi::{CStr, c_char, c_void};
use std::path::PathBuf;

type New = unsafe extern "C" fn(usize, *const u64, u64, usize) -> *mut c_void;
type Operation = unsafe extern "C" fn(*mut c_void) -> u64;
type Free = unsafe extern "C" fn(*mut c_void);

#[derive(Clone, Copy)]
pub struct Peer {
    pub name: &'static str,
    file: &'static str,
}

pub const FFLAS: Peer = Peer { name: "FFLAS-FFPACK", file: "libfflas-peer.so" };
pub const FLINT: Peer = Peer { name: "FLINT", file: "libflint-peer.so" };
pub const M4RI: Peer = Peer { name: "M4RI", file: "libm4ri-peer.so" };

/// Where `benches/run` has built the peers.
pub fn folder() -> Result<PathBuf> {
    let folder = std::env::var_os("GEFAMILY_BENCH_PEERS");
    Ok(folder.ok_or("GEFAMILY_BENCH_PEERS is not set; benches/run sets it")?.into())
}

impl Peer {
    pub fn load(self) -> Result<Library> {
        let path = folder()?.join(self.file);
        // SAFETY: the library is built from `peers/`, and its initialisers are sound.
        let handle = unsafe { libloading::Library::new(&path) }
            .map_err(|why| format!("cannot load {}: {why:?}", path.display()))?;
        Ok(Library(Box::leak(Box::new(handle))))
    }
}

/// A peer's library, which is never unloaded.
pub struct Library(&'static libloading::Library);

struct PeerMatrix {
    handle: *mut c_void,
    operation: Operation,
    free: Free,
}

impl PeerMatrix {
    fn run(&mut self) -> u64 {
        // SAFETY: the handle is live, and is from the operation's library.
        unsafe { (self.operation)(self.handle) }
    }
}

impl Drop for PeerMatrix {
    fn drop(&mut self) {
        // SAFETY: as in `run`, and the handle is not used again.
        unsafe { (self.free)(self.handle) }
    }
}

impl Library {
    pub fn version(&self) -> Result<String> {
        // SAFETY: the type is that in `peer.h`, and the string is static and ends in a zero.
        unsafe {
            let version = self.0.get::<unsafe extern "C" fn() -> *const c_char>("peer_version")?;
            Ok(CStr::from_ptr(version()).to_string_lossy().into_owned())
        }
    }

    /// Each method that the peer has for `det` or `rank`. The rows are as `peer_new` takes them.
    pub fn methods<'a>(
        &self,
        operation: &str,
        n: usize,
        rows: &[u64],
        prime: u64,
    ) -> Result<Vec<Contestant<'a>>> {
        assert_eq!(rows.len() * if prime == 2 { 64 } else { 1 }, n * n);
        // SAFETY: the types are those in `peer.h`.
        let (new, free, operation) = unsafe {
            let operation = *self.0.get::<Operation>(format!("peer_{operation}").as_str())?;
            (*self.0.get::<New>("peer_new")?, *self.0.get::<Free>("peer_free")?, operation)
        };
        // SAFETY: the length was checked above.
        let handles = (0..).map(|method| unsafe { new(n, rows.as_ptr(), prime, method) });
        let contestant = |handle| {
            let mut matrix = PeerMatrix { handle, operation, free };
            Contestant::new(move || Ok(matrix.run()), |answer| answer.to_string())
        };
        handles.take_while(|handle| !handle.is_null()).map(contestant).collect()
    }
}
