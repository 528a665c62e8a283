//! The determinant of a matrix with a fixed pattern, from its pivots.

use crate::algorithms::elimination::Elimination;
use crate::algorithms::sheet::{MemorySheet, Replay};
use crate::aspects::determinant::Determinant;
use crate::aspects::layout::View;
use crate::aspects::pivot;
use crate::aspects::update::Division;
use crate::aspects::zero_test::ZeroTest;
use crate::ir::Status;
use crate::kernel::arguments::Arguments;
use crate::kernel::factorise::determinant_output;
use crate::spec::{Pivot, Singular};
use crate::stage::{Buf, Cell, Code, Elem, Idx, Val};

/// Writes the determinant of one matrix of the batch from its pivots, which lie `stride` apart and
/// of which the first has the sign of the permutations.
pub(super) fn determinant(
    arguments: &Arguments,
    (pivots, stride): (Buf<Elem>, usize),
    matrix: Idx,
) -> Val<Code> {
    let (numbers, order) = (&*arguments.numbers(), Idx::from(arguments.spec.plan().order()));
    // Only the diagonal is read, and with this stride it falls on the pivots.
    let sheet = MemorySheet::new(View::rows(pivots, stride - 1), order, order, numbers.element());
    let status = Cell::new("own_status", Status::Ok);
    let output = determinant_output(arguments, matrix).expect("det has an output");
    Elimination {
        sheet: &Replay(&sheet),
        rule: &*pivot::rule(Pivot::None),
        test: ZeroTest::EXACT,
        update: &Division(numbers),
        singular: Singular::Continue,
        aspects: &[&Determinant::new(numbers, arguments.spec.update, output, status)],
    }
    .run();
    status.get()
}
