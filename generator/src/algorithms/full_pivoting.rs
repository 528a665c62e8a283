//! Full pivoting of floats. Every step needs the whole remaining matrix, so it cannot be blocked,
//! but it can run a vector at a time.

use super::elimination::Elimination;
use super::sheet::MemorySheet;
use crate::aspects::layout::View;
use crate::aspects::permutation::SwapLists;
use crate::aspects::update::Division;
use crate::aspects::zero_test::ZeroTest;
use crate::aspects::{domain, pivot};
use crate::spec::{Pivot, Singular};
use crate::stage::{Idx, routine};
use crate::tuning::Tuning;

/// Factors in place until no entry passes the test. The swap lists must have been reset.
pub fn factor(tuning: &Tuning, (m, n): (Idx, Idx), a: &View, lists: SwapLists, test: ZeroTest) {
    let (swaps, column_swaps, threshold) = (lists.rows, lists.columns, test.threshold);
    routine!(
        if threshold.is_some() { "full_pivoting_above" } else { "full_pivoting" },
        "Factors P A Q = L U in place with full pivoting, as far as there are pivots.",
        |m, n, a, swaps, column_swaps, threshold| {
            let sheet = MemorySheet::new(a, m, n, tuning.element).with_vectors(tuning.shape());
            let sheet = sheet.with_lookout().with_late_exchanges();
            let steps = Elimination {
                sheet: &sheet,
                rule: &*pivot::rule(Pivot::Full),
                test: ZeroTest { threshold },
                update: &Division(&*domain::floats(tuning.element)),
                singular: Singular::Error,
                aspects: &[&SwapLists { rows: swaps, columns: column_swaps }],
            }
            .run();
            sheet.catch_up(steps, swaps, column_swaps.expect("full pivoting exchanges columns"));
        }
    )
}
