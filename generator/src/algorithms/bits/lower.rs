//! What becomes of L, whose columns the elimination leaves under their pivots.

use super::{Rows, WORD};
use crate::stage::{Buf, Cell, Idx, Index, Num, for_range, for_steps, leave, repeat, when};

/// Leaves U alone in a matrix of so many rows and words.
pub fn clear_lower(matrix: Rows, (rows, width): (Idx, Idx), columns: Buf<Index>, rank: Idx) {
    let clear = |i, words| for_range("j", 0, words, |j| matrix.row(i).set(j, Num::word(0)));
    for_range("i", 0, rank, |i| {
        let (row, column) = (matrix.row(i), columns.get(i));
        let from_pivot = Num::word(0).flipped().shifted_up(column % WORD);
        row.set(column / WORD, row.get(column / WORD).and(from_pivot));
        clear(i, column / WORD);
    });
    for_range("i", rank, rows, |i| clear(i, width));
}

/// Moves the columns of L to where every other `lu` has them. Neighbours move together, as long as
/// they leave one word and arrive in one.
pub fn move_lower_under_diagonal(matrix: Rows, rows: Idx, columns: Buf<Index>, rank: Idx) {
    const ROWS_IN_CACHE: usize = 64;
    let in_place = Cell::new("in_place", 0);
    for_range("k", 0, rank, |k| {
        when(columns.get(k).ne(k), leave);
        in_place.set(k + 1);
    });
    for_steps("block", in_place.get(), rows, ROWS_IN_CACHE, |block| {
        let bottom = rows.min(block + ROWS_IN_CACHE).named("bottom");
        let next = Cell::new("next", in_place.get());
        repeat(|| {
            let to = next.get();
            when(to.ge(rank.min(bottom)), leave);
            let from = columns.get(to);
            let room = Idx::from(WORD) - (to % WORD).max(from % WORD);
            for_range("k", to, rank.min(to + room), |k| {
                when((columns.get(k) + to).ne(from + k), leave);
                next.set(k + 1);
            });
            let end = next.get();
            for_range("i", block.max(to + 1), bottom, |i| {
                let (source, target) =
                    (matrix.row(i).from(from / WORD), matrix.row(i).from(to / WORD));
                let mask = Num::word(1).flipped().shifted_up(end.min(i) - to - 1).flipped();
                let run = source.get(0).shifted_down(from % WORD).and(mask).named("run");
                source.set(0, source.get(0).xor(run.shifted_up(from % WORD)));
                target.set(0, target.get(0).xor(run.shifted_up(to % WORD)));
            });
        });
    });
}
