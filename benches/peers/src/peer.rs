//! The libraries, by name.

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
}
