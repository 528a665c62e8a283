//! The leaves of the recursion: a few columns, factored by the elimination itself.

use crate::algorithms::elimination::Elimination;
use crate::algorithms::sheet::{MemorySheet, PanelSheet, Sheet};
use crate::aspects::layout::View;

use crate::aspects::{Aspect, Event};
use crate::spec::{Choice, Pivot};
use crate::stage::{Buf, Elem, Idx, Index, Num, Span, for_steps, routine, transpose};
use crate::tuning::Tuning;

/// A panel in the workspace, padded with zeros to whole leaves.
#[derive(Clone)]
pub struct Panel {
    pub rows: Idx,
    pub columns: Idx,
    pub w: View,
    /// Receives each step's row.
    pub swaps: Buf<Index>,
    /// Room for one leaf.
    pub leaf: Buf<Elem>,
}

/// Factors the leaf whose diagonal starts at `k`, exchanging whole rows of the panel.
pub fn factor(tuning: &Tuning, pivot: Pivot, panel: &Panel, k: Idx) {
    let Panel { rows, columns, w, swaps, leaf } = panel;
    let doc = "Factors the columns of one leaf of a panel, from the diagonal down.";
    routine!(format!("leaf_{}", pivot.label()), doc, |rows, columns, w, swaps, leaf, k| {
        let (block, height) = (w.from(k, k), (rows - k).named("height"));
        let steps = height.min(columns - k).min(tuning.leaf).named("steps");
        let eliminate = |sheet: &dyn Sheet, others: &[(Idx, Idx)]| {
            let rest = OtherColumns { tuning, rows: w.from(k, 0), ranges: others.into() };
            let record = Offset { swaps: swaps.from(k), by: k };
            Elimination::of_floats(sheet, tuning.element, pivot, &[&record, &rest]);
        };
        let Some(shape) = tuning.shape() else {
            let width = (columns - k).min(tuning.leaf).named("width");
            let sheet = MemorySheet::new(block, height, width, tuning.element);
            return eliminate(&sheet, &[(0.into(), k), (k + width, columns)]);
        };
        let squares = || (0..tuning.leaf).step_by(shape.lanes).map(|j| Span::whole(j, Some(shape)));
        let sheet = PanelSheet::new(leaf, (shape, tuning.leaf), (height, steps), |top| {
            let turned = |span: Span| {
                let mut square: Vec<Num> =
                    (0..shape.lanes).map(|i| span.load(block.line(top + i))).collect();
                transpose(&mut square);
                square
            };
            squares().flat_map(turned).collect()
        });
        // The leaf's own columns are about to be overwritten, so exchanging them too does no harm.
        eliminate(&sheet, &[(0.into(), columns)]);
        sheet.drain(|top, mut columns| {
            for (span, square) in squares().zip(columns.chunks_mut(shape.lanes)) {
                transpose(square);
                square
                    .iter()
                    .enumerate()
                    .for_each(|(i, row)| span.store(block.line(top + i), *row));
            }
        });
    })
}

/// Records exchanges by their rows in the panel.
struct Offset {
    swaps: Buf<Index>,
    by: Idx,
}

impl Aspect for Offset {
    fn on_swap(&self, event: &Event) {
        self.swaps.set(event.at.row, event.pivot.row + self.by);
    }
}

/// Repeats each exchange in the other columns of the panel. The processor does this while it
/// waits for the step's division.
struct OtherColumns<'a> {
    tuning: &'a Tuning,
    rows: View,
    ranges: Vec<(Idx, Idx)>,
}

impl Aspect for OtherColumns<'_> {
    fn on_swap(&self, &Event { at, pivot, .. }: &Event) {
        if pivot.row.eq(at.row).known() == Some(true) {
            return;
        }
        let (upper, lower) = (self.rows.line(at.row), self.rows.line(pivot.row));
        for &(start, end) in &self.ranges {
            for_steps("j", start, end, self.tuning.lanes, |j| {
                let span = Span::whole(j, self.tuning.shape());
                let (from_upper, from_lower) = (span.load(upper), span.load(lower));
                span.store(upper, from_lower);
                span.store(lower, from_upper);
            });
        }
    }
}
