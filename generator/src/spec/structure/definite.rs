//! Symmetric or Hermitian positive definite matrices, given by their lower triangle.

use super::Interface;
use crate::spec::signature::index;
use crate::spec::{Access, Determinant, Operation, Passing, Schedule, Spec, Storage};

/// Above this order, vectors down the columns are faster than straight-line scalars.
const SCALAR_ORDER: usize = 10;

impl Spec {
    pub(super) fn definite_interface(&self) -> Interface {
        let preserved = self.storage == Storage::Preserved;
        let takes_sides = matches!(self.op, Operation::Solve | Operation::LuSolve);
        let (access, doc) = match self.op {
            Operation::LuSolve => (Access::In, "L in the lower triangle"),
            _ if preserved => (Access::In, "A in the lower triangle"),
            _ => (Access::InOut, "A, then L, in the lower triangle"),
        };
        let mut arguments = self.matrix(("a", "lda"), access, doc);
        arguments.extend(match self.op {
            _ if takes_sides => self.matrix(("b", "ldb"), Access::InOut, "B, then X"),
            Operation::Inverse => self.matrix(("x", "ldx"), Access::Out, "X, in both triangles"),
            // The other triangle keeps what it held, so the matrix is no pure output.
            Operation::Lu if preserved => {
                self.matrix(("l", "ldl"), Access::InOut, "receives L in the lower triangle")
            }
            _ => Vec::new(),
        });
        arguments.extend(self.determinant_outputs());
        for param in &mut arguments {
            if let Passing::Rows { exchanged, .. } = &mut param.passing {
                *exchanged = false;
            }
        }
        let sides = takes_sides.then(|| index("nrhs", "the columns of B"));
        let dimensions = [index("n", "the order of A")].into_iter().chain(sides);
        Interface {
            summary: self.definite_summary(),
            dimensions: dimensions.filter(|_| self.size.is_none()).collect(),
            arguments,
            needs_workspace: !self.is_small() || self.schedule == Schedule::Blocked,
            completes_when_singular: false,
        }
    }

    fn definite_summary(&self) -> String {
        let work = match self.op {
            Operation::Lu => {
                "Factors A = L L^H. On failure the diagonal of L holds the first pivot that is not positive."
            }
            Operation::Det => "The determinant of A.",
            Operation::Solve => "Solves A X = B. On failure B is unchanged.",
            Operation::LuSolve => "Solves L L^H X = B. On failure B is unchanged.",
            _ => "Solves A X = I.",
        };
        let kind = if self.domain.element().is_complex() { "Hermitian" } else { "symmetric" };
        format!(
            "{work} A is {kind} and positive definite. Nothing above its diagonal is read or written."
        )
    }

    /// The schedule of one positive definite matrix, with `auto` settled.
    pub(crate) fn definite_schedule(&self) -> Schedule {
        match (self.schedule, self.size) {
            (Schedule::Auto, Some(size)) if size.rows <= SCALAR_ORDER => Schedule::Unrolled,
            (Schedule::Auto, _) => Schedule::Blocked,
            (chosen, _) => chosen,
        }
    }

    /// Whether a batch of positive definite matrices can have one in each lane of a vector.
    pub(crate) fn suits_definite_lanes(&self) -> bool {
        let has_one_result = self.op == Operation::Det || self.determinant == Determinant::None;
        self.is_small()
            && matches!(self.schedule, Schedule::Auto | Schedule::Unrolled)
            && self.op != Operation::Inverse
            && has_one_result
    }
}
