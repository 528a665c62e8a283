//! The determinant of a positive definite matrix, from its pivots.

use crate::algorithms::elimination::Elimination;
use crate::algorithms::sheet::{MemorySheet, Replay};
use crate::aspects::determinant::{Determinant, Output};
use crate::aspects::domain;
use crate::aspects::layout::View;
use crate::ir::Status;
use crate::spec::{Pivot, Spec};
use crate::stage::{Cell, Code, Idx, Val};

/// Replays the pivots, which lie on the diagonal of a view, to the determinant aspect.
pub(super) fn determinant(spec: &Spec, n: Idx, pivots: View, output: Output) -> Val<Code> {
    let (element, status) = (spec.domain.element(), Cell::new("own_status", Status::Ok));
    let (sheet, numbers) = (MemorySheet::new(pivots, n, n, element), domain::floats(element));
    let aspect = Determinant::new(&*numbers, spec.update, output, status);
    Elimination::of_floats(&Replay(&sheet), element, Pivot::None, &[&aspect]);
    status.get()
}
