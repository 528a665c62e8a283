//! Applying a list of row exchanges to part of a matrix.

use crate::aspects::layout::View;
use crate::stage::{Buf, Idx, Index, for_range, for_range_rev, for_steps, routine, when};
use crate::tuning::Tuning;

/// Exchanges the entries of rows `k` and `swaps[k]` in the first columns, for `k` in a range.
pub fn apply(
    tuning: &Tuning,
    swaps: Buf<Index>,
    (start, end): (Idx, Idx),
    a: &View,
    columns: Idx,
    reverse: bool,
) {
    let name = if reverse { "unswap_rows" } else { "swap_rows" };
    routine!(
        name,
        "Applies a range of row exchanges to some columns.",
        |swaps, start, end, a, columns| {
            let each_swap = |body: &dyn Fn(Idx, Idx)| {
                let step = |k| body(k, swaps.get(k).named("other"));
                if reverse {
                    for_range_rev("k", start, end, step)
                } else {
                    for_range("k", start, end, step)
                }
            };
            if a.by_columns() {
                // A column takes all its exchanges while it is in the cache.
                let swap_in = |j: Idx, together: usize| {
                    let lines: Vec<_> = (0..together).map(|offset| a.line(j + offset)).collect();
                    // The rows are scattered, so the processor cannot guess those of the next columns.
                    let ahead = a.stride().filter(|_| together > 1).map(|stride| stride * together);
                    each_swap(&|k, other| {
                        for line in &lines {
                            ahead.inspect(|ahead| line.prefetch(*ahead + other));
                            line.from(k).swap(line.from(other));
                        }
                    });
                };
                let together = if tuning.lanes > 1 { 2 } else { 1 };
                let whole = columns.round_down(together);
                for_steps("j", 0, whole, together, |j| swap_in(j, together));
                for_range("j", whole, columns, |j| swap_in(j, 1));
            } else {
                each_swap(&|k, other| {
                    when(other.ne(k), || a.swap_entries_of_rows(k, other, columns, tuning.shape()));
                });
            }
        }
    )
}
