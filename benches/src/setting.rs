//! What libraries read only when they are loaded, and so takes a process of its own.

use gefamily_peers::Peer;

/// The conditions under which a table is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// One thread, and the processor's best instructions.
    Native,
    /// One thread, and nothing beyond AVX2.
    Avx2,
    /// Two threads.
    Threads,
}

impl Setting {
    /// The variables that put a process in this setting.
    pub fn variables(self) -> Vec<(&'static str, String)> {
        let (eigen, variables): (_, &[_]) = match self {
            Setting::Native => return Vec::new(),
            Setting::Avx2 => (
                "-avx2.so",
                &[
                    ("GEFAMILY_ISA", "avx2"),
                    ("OPENBLAS_CORETYPE", "Haswell"),
                    ("MKL_ENABLE_INSTRUCTIONS", "AVX2"),
                ],
            ),
            Setting::Threads => (
                "-threads.so",
                &[
                    ("GEFAMILY_THREADS", "2"),
                    ("OPENBLAS_NUM_THREADS", "2"),
                    ("MKL_NUM_THREADS", "2"),
                    ("MKL_THREADING_LAYER", "gnu"),
                    ("OMP_NUM_THREADS", "2"),
                    ("RAYON_NUM_THREADS", "2"),
                ],
            ),
        };
        let name = "GEFAMILY_BENCH_EIGEN";
        let eigen = std::env::var(name).map(|path| (name, path.replace("-native.so", eigen)));
        variables.iter().map(|&(name, value)| (name, value.into())).chain(eigen).collect()
    }

    /// Whether a peer obeys. The Rust ones are compiled for this processor, and have no switch.
    pub fn binds(self, peer: Peer) -> bool {
        self != Setting::Avx2 || !matches!(peer, Peer::Faer | Peer::Nalgebra)
    }
}
