//! Applying a list of row exchanges to part of a matrix.

use crate::aspects::layout::View;
use crate::stage::{Buf, Idx, Index, for_range, for_range_rev, routine, when};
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
                for_range("j", 0, columns, |j| {
                    let column = a.line(j);
                    // The rows are scattered, so the processor cannot guess the next column's.
                    let ahead =
                        a.stride().filter(|_| tuning.lanes > 1).map(|stride| column.from(stride));
                    each_swap(&|k, other| {
                        ahead.inspect(|ahead| ahead.prefetch(other));
                        column.from(k).swap(column.from(other));
                    });
                });
            } else {
                each_swap(&|k, other| {
                    when(other.ne(k), || a.swap_entries_of_rows(k, other, columns, tuning.shape()));
                });
            }
        }
    )
}
