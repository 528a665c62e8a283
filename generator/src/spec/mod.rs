//! What a kernel is: one choice for each aspect, and the signatures that follow from them.

mod batch;
pub(crate) mod bulk;
mod choices;
mod description;
mod domain;
mod entry_points;
mod signature;
mod structure;

pub use choices::{
    Batch, Choice, Determinant, Layout, Lower, Operation, Permutation, Pivot, Schedule, Singular,
    Storage, Structure, Tolerance, Transpose, Update,
};
pub use domain::Domain;
pub use signature::{Access, Extent, Form, Param, Passing, Signature};
pub(crate) use signature::{index, param};
pub(crate) use structure::NORMS;

use crate::pattern::Pattern;
use std::sync::Arc;

/// The longest side of a matrix that is eliminated by straight-line code.
pub const UNROLLED_SIDE: usize = 16;

/// The rows and columns of a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    /// The rows.
    pub rows: usize,
    /// The columns.
    pub columns: usize,
}

impl std::fmt::Display for Size {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.rows == self.columns {
            true => write!(f, "{}", self.rows),
            false => write!(f, "{}x{}", self.rows, self.columns),
        }
    }
}

/// One member of the family.
#[derive(Clone, Debug, PartialEq)]
pub struct Spec {
    /// The name in Rust. C and Fortran put `gef_` before it.
    pub name: String,
    /// What it computes.
    pub op: Operation,
    /// The numbers that it computes with.
    pub domain: Domain,
    /// What is known of the matrix.
    pub structure: Structure,
    /// Which entries may be other than zero, if that is fixed.
    pub pattern: Option<Arc<Pattern>>,
    /// How every matrix argument is stored.
    pub layout: Layout,
    /// How pivots are chosen; for `lu-solve`, how they were.
    pub pivot: Pivot,
    /// How the rows below a pivot change.
    pub update: Update,
    /// How `lu` reports its exchanges.
    pub permutation: Permutation,
    /// Where `lu` puts L.
    pub lower: Lower,
    /// The form of the determinant that `det` gives, or that `lu` tracks.
    pub determinant: Determinant,
    /// Whether `lu` reports the rank and the pivot columns.
    pub rank: bool,
    /// Whether further columns follow along that give no pivots.
    pub augmented: bool,
    /// Whether the matrix is overwritten.
    pub storage: Storage,
    /// What happens at a column without a pivot.
    pub singular: Singular,
    /// When a float counts as zero.
    pub tolerance: Tolerance,
    /// Which system `lu-solve` solves.
    pub transpose: Transpose,
    /// Whether a callback is told of each swap and pivot.
    pub logging: bool,
    /// How the work is ordered.
    pub schedule: Schedule,
    /// The size, if it is fixed. Matrices then have no gaps, and a solve has one right-hand side.
    pub size: Option<Size>,
    /// Whether it takes many matrices.
    pub batch: Batch,
}

impl Spec {
    /// The member with every other aspect at its default, and no name yet.
    pub fn new(op: Operation, domain: Domain) -> Spec {
        let finds_rank = op.finds_rank();
        let float = domain.element().is_float();
        Spec {
            name: String::new(),
            op,
            structure: Structure::General,
            pattern: None,
            layout: if domain == Domain::Bits { Layout::RowMajor } else { Layout::ColMajor },
            pivot: match (float, finds_rank) {
                (true, true) if op != Operation::Rref => Pivot::Full,
                (true, _) => Pivot::Partial,
                (false, _) => Pivot::First,
            },
            update: if domain.is_field() { Update::Division } else { Update::FractionFree },
            permutation: if op == Operation::Lu { Permutation::Swaps } else { Permutation::None },
            lower: if op == Operation::Lu { Lower::Packed } else { Lower::None },
            determinant: if op == Operation::Det { Determinant::Value } else { Determinant::None },
            rank: op == Operation::Lu && domain == Domain::Bits,
            augmented: false,
            logging: false,
            storage: match op {
                Operation::Lu | Operation::Rref => Storage::InPlace,
                _ => Storage::Preserved,
            },
            singular: Singular::Auto,
            tolerance: if float && finds_rank { Tolerance::Relative } else { Tolerance::None },
            transpose: Transpose::None,
            schedule: Schedule::Auto,
            size: None,
            batch: Batch::None,
            domain,
        }
    }

    /// What happens at a column without a pivot, with `auto` settled.
    pub fn on_singular(&self) -> Singular {
        let counts_pivots = self.op.finds_rank() || self.rank;
        match self.singular {
            Singular::Auto if counts_pivots => Singular::Echelon,
            Singular::Auto if self.is_plain_float() => Singular::Continue,
            Singular::Auto if self.op == Operation::Lu => Singular::Echelon,
            Singular::Auto => Singular::Error,
            chosen => chosen,
        }
    }

    /// Why the blocked schedule cannot serve this member, if it cannot.
    pub fn obstacle_to_blocking(&self) -> Option<&'static str> {
        if self.suits_blocked_residues() {
            None
        } else if self.op.is_on_triangles() {
            Some("packed triangles have only plain loops")
        } else if !self.is_plain_float() {
            Some(
                "it needs division updates, on floats with no tolerance or on residues with first pivots",
            )
        } else if self.op == Operation::LuSolve {
            None
        } else if !matches!(self.pivot, Pivot::None | Pivot::Partial) {
            Some("a panel sees only its own columns, so it needs partial pivoting or none")
        } else if self.logging || self.augmented {
            Some(
                "it neither takes steps one at a time, as a log needs, nor carries further columns",
            )
        } else if self.on_singular() == Singular::Echelon {
            Some("it keeps its pivots on the diagonal, so it gives no echelon form or rank")
        } else {
            None
        }
    }

    /// Whether the member works modulo a prime in a way that the blocked schedule can serve.
    pub fn suits_blocked_residues(&self) -> bool {
        let is_usual = self.pivot == Pivot::First
            && self.update == Update::Division
            && self.on_singular() != Singular::Continue;
        matches!(self.domain, Domain::Mod(_))
            && is_usual
            && !self.logging
            && !self.op.is_on_triangles()
    }

    /// Whether the kernel follows the indices that it is given unchecked, and so has no safe form.
    pub fn trusts_indices(&self) -> bool {
        self.structure == Structure::Sparse
    }

    /// Whether the size is fixed, and small enough for straight-line code.
    pub fn is_small(&self) -> bool {
        self.size.is_some_and(|size| size.rows.max(size.columns) <= UNROLLED_SIDE)
    }

    /// Why the unrolled schedule cannot serve this member, if it cannot.
    pub fn obstacle_to_unrolling(&self) -> Option<&'static str> {
        let too_large = (!self.is_small()).then_some("it needs a fixed size of at most 16");
        // Blocking would also take residues. Packed triangles have a reason of their own.
        if !self.is_plain_float() && !self.op.is_on_triangles() {
            return Some("it needs division updates, on floats with no tolerance");
        }
        self.obstacle_to_blocking().or(too_large)
    }

    /// Whether the kernel is straight-line code.
    pub fn is_unrolled(&self) -> bool {
        matches!(self.schedule, Schedule::Auto | Schedule::Unrolled)
            && self.obstacle_to_unrolling().is_none()
    }

    /// Why a batch of this member cannot have a matrix in each lane of a vector, if it cannot.
    pub fn obstacle_to_lanes(&self) -> Option<&'static str> {
        let usual = Spec::new(self.op, self.domain.clone());
        let outputs = |spec: &Spec| (spec.permutation, spec.lower, spec.on_singular());
        let is_usual = outputs(self) == outputs(&usual)
            && (self.op == Operation::Det || self.determinant == Determinant::None);
        if !self.is_unrolled() || self.pivot != Pivot::Partial {
            Some("it needs a float domain, partial pivoting and an unrolled size of at most 16")
        } else if self.op == Operation::LuSolve || !is_usual {
            Some("it gives only a packed lu with swaps, det, solve and inverse")
        } else {
            None
        }
    }

    fn is_plain_float(&self) -> bool {
        self.domain.element().is_float()
            && self.update == Update::Division
            && self.tolerance == Tolerance::None
    }
}
