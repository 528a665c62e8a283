//! Copies and exchanges rows of words.

use super::rows::Rows;
use super::strip::STRIP;
use crate::stage::{Buf, Idx, Index, for_range, for_steps, routine, when};

pub(super) fn copy(from: Rows, to: Rows, rows: Idx, width: Idx) {
    routine!("copy", "Copies a few words of each row.", |from, to, rows, width| {
        // Short runs down each column, since a call to copy a few words costs more than they do.
        for_steps("group", 0, rows, STRIP, |group| {
            for_range("j", 0, width, |j| {
                for_range("i", group, rows.min(group + STRIP), |i| {
                    to.row(i).set(j, from.row(i).get(j));
                });
            });
        });
    });
}

/// Makes the exchanges of some steps in rows of this width.
pub(super) fn exchange(matrix: Rows, width: Idx, swaps: Buf<Index>, (first, end): (Idx, Idx)) {
    routine!("exchange_rows", "Exchanges rows.", |matrix, width, swaps, first, end| {
        for_range("k", first, end, |k| {
            let other = swaps.get(k);
            when(other.ne(k), || {
                for_range("j", 0, width, |j| matrix.row(k).from(j).swap(matrix.row(other).from(j)));
            });
        });
    });
}
