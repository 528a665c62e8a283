//! The description of an entry point that headers, wrappers and argument checks are made from.

use crate::ir::Scalar;
use std::fmt;

/// One function of a kernel. It returns a status, or `-k` if its `k`-th argument is bad.
#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    /// The name in Rust. C and Fortran put `gef_` before it.
    pub name: String,
    /// Which of the kernel's functions this is.
    pub form: Form,
    /// What it does, with its specification and workspace: paragraphs of plain ASCII text.
    pub doc: String,
    /// The parameters, in order.
    pub params: Vec<Param>,
    /// Whether every output is complete when the status is `Singular`.
    pub completes_when_singular: bool,
}

/// The functions that one kernel gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `NAME`: does the work, allocating any workspace that it needs.
    Main,
    /// `NAME_workspace`: says how many bytes of workspace that takes.
    WorkspaceQuery,
    /// `NAME_in`: does the work in the caller's workspace.
    InWorkspace,
    /// `NAME_order`: says where the factors of a fixed pattern lie.
    Order,
}

/// One parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Param {
    /// Its name.
    pub name: &'static str,
    /// Its type, or that of its elements. `Word` is a workspace: `void *` in C.
    pub scalar: Scalar,
    /// How it is passed.
    pub passing: Passing,
    /// What it means.
    pub doc: String,
}

/// What a function does to the memory behind a pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Only reads it.
    In,
    /// Writes it before any reading.
    Out,
    /// Reads and writes it.
    InOut,
}

/// How a parameter is passed. A pointer to nothing may be null.
#[derive(Clone, Debug, PartialEq)]
pub enum Passing {
    /// By value.
    Value,
    /// A pointer to one result.
    Result,
    /// A pointer to this many consecutive elements.
    Array(Access, Extent),
    /// A pointer to rows or columns that lie a leading dimension apart.
    Strided {
        /// What happens to the elements.
        access: Access,
        /// How many rows or columns there are.
        lines: Extent,
        /// How long each is.
        length: Extent,
        /// The parameter that holds the leading dimension.
        stride: &'static str,
    },
    /// A pointer to row pointers: `T *const *` in C, or `T **` if they are exchanged.
    Rows {
        /// What happens to the elements.
        access: Access,
        /// How many rows there are.
        rows: Extent,
        /// How long each is.
        length: Extent,
        /// Whether the pointers are exchanged.
        exchanged: bool,
    },
}

/// A number of elements, in terms of the parameters.
#[derive(Clone, Debug, PartialEq)]
pub enum Extent {
    /// A constant.
    Fixed(usize),
    /// The value of a parameter.
    Param(&'static str),
    /// The smaller of two.
    Min(Box<Extent>, Box<Extent>),
    /// The sum of two.
    Sum(Box<Extent>, Box<Extent>),
    /// So many fewer, and at least none.
    Less(Box<Extent>, usize),
    /// The product of two.
    Product(Box<Extent>, Box<Extent>),
    /// The entries below the diagonal of a matrix with so many rows and no more columns:
    /// `rows * columns - columns * (columns + 1) / 2`.
    BelowDiagonal(Box<Extent>, Box<Extent>),
    /// The 64-bit words that hold this many bits.
    Packed(Box<Extent>),
    /// The whole words in the number of bytes that a parameter holds.
    Words(&'static str),
    /// How much the first is above the second, and at least none.
    Excess(Box<Extent>, Box<Extent>),
    /// The words that the workspace query of this name reports for these parameters.
    Queried(String, Vec<&'static str>),
}

impl Extent {
    /// The smaller of two extents, worked out if it can be.
    pub fn min(&self, other: &Extent) -> Extent {
        match (self, other) {
            (Extent::Fixed(a), Extent::Fixed(b)) => Extent::Fixed(*a.min(b)),
            _ if self == other => self.clone(),
            _ => Extent::Min(self.clone().into(), other.clone().into()),
        }
    }

    /// So many fewer and at least none, worked out if it can be.
    pub fn less(&self, fewer: usize) -> Extent {
        match self {
            Extent::Fixed(count) => Extent::Fixed(count.saturating_sub(fewer)),
            _ if fewer == 0 => self.clone(),
            _ => Extent::Less(self.clone().into(), fewer),
        }
    }

    /// The product of two extents, worked out if it can be.
    pub fn times(&self, other: &Extent) -> Extent {
        match (self, other) {
            (Extent::Fixed(a), Extent::Fixed(b)) => Extent::Fixed(a * b),
            (Extent::Fixed(1), extent) | (extent, Extent::Fixed(1)) => extent.clone(),
            _ => Extent::Product(self.clone().into(), other.clone().into()),
        }
    }
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Extent::Fixed(count) => write!(f, "{count}"),
            Extent::Param(name) => write!(f, "{name}"),
            Extent::Min(a, b) => write!(f, "min({a}, {b})"),
            Extent::Sum(a, b) => write!(f, "({a} + {b})"),
            Extent::Less(count, fewer) => write!(f, "max({count} - {fewer}, 0)"),
            Extent::Product(a, b) => write!(f, "{a} * {b}"),
            Extent::BelowDiagonal(m, k) => write!(f, "{m} * {k} - {k} * ({k} + 1) / 2"),
            Extent::Packed(bits) => write!(f, "({bits} + 63) / 64"),
            Extent::Words(bytes) => write!(f, "{bytes} / 8"),
            Extent::Excess(a, b) => write!(f, "max({a} - {b}, 0)"),
            Extent::Queried(query, sizes) => write!(f, "{query}({}) / 8", sizes.join(", ")),
        }
    }
}

impl Passing {
    /// Whether what the pointer itself points to may change: for rows, the row pointers.
    pub fn is_written(&self) -> bool {
        match self {
            Passing::Value => false,
            Passing::Result => true,
            Passing::Array(access, _) | Passing::Strided { access, .. } => *access != Access::In,
            Passing::Rows { exchanged, .. } => *exchanged,
        }
    }
}

pub(crate) fn param(name: &'static str, scalar: Scalar, passing: Passing, doc: &str) -> Param {
    Param { name, scalar, passing, doc: doc.into() }
}

pub(crate) fn index(name: &'static str, doc: &str) -> Param {
    param(name, Scalar::Index, Passing::Value, doc)
}
