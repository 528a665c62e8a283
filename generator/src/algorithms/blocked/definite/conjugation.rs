//! Conjugates a block of complex numbers.

use crate::aspects::layout::View;
use crate::stage::{Idx, for_range, for_spans, routine};
use crate::tuning::Tuning;

pub(super) fn conjugate(tuning: &Tuning, (rows, columns): (Idx, Idx), x: &View) {
    if tuning.element.is_complex() {
        let ((lines, length), x) = (x.orient(rows, columns), x.lines_as_rows());
        routine!("conjugate", "Conjugates a block in place.", |lines, length, x| {
            for_range("i", 0, lines, |i| {
                let line = x.line(i);
                for_spans(tuning.shape(), "j", 0, length, |span| {
                    span.store(line, span.load(line).conj())
                });
            });
        })
    }
}
