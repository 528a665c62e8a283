//! Adds combinations of pivot rows to other rows.
//!
//! Bit `c` of a row's multipliers stands for the row whose pivot is in column `c`, and for nothing
//! if that column has none. So no rank profile needs bits to be moved.

use super::strip::{STRIP, Sources, Strip};
use super::{Bits, Rows, WORD, affine, tables};
use crate::ir::Scalar;
use crate::stage::{Buf, Elem, Idx, Index, Num, for_range, for_steps, parallel, routine, when};
use crate::tuning::BitTuning;

/// One product. The rows that change may be the pivot rows themselves, and may hold the multipliers.
pub struct Product {
    pub matrix: Rows,
    /// The words of each row that change.
    pub width: Idx,
    /// The first row that changes, and the row after the last.
    pub rows: (Idx, Idx),
    /// The multipliers, from those of the first row that changes.
    pub multipliers: Rows,
    /// The word of the whole matrix that they start at, and how many words they have.
    pub words: (Idx, Idx),
}

/// The words that one strip of pivot rows takes, for each word of depth.
pub fn prepared_words(tuning: &BitTuning) -> usize {
    if tuning.uses_tables() { tables::WORDS } else { affine::WORDS }
}

impl Bits {
    pub(super) fn add(&self, product: Product) {
        let Product { matrix, width, rows: (top, bottom), multipliers, words: (word, depth) } =
            product;
        let Bits { tuning, columns, starts, packed, prepared, .. } = *self;
        routine!(
            "add_product",
            "Adds combinations of pivot rows to other rows.",
            |matrix,
             width,
             top,
             bottom,
             multipliers,
             word,
             depth,
             columns,
             starts,
             packed,
             prepared| {
                let (first, end) = (starts.get(word), starts.get(word + depth));
                when(top.lt(bottom) & width.gt(0) & first.lt(end), || {
                    let sources: Buf<Index> =
                        Buf::allocate("sources", Scalar::Index, tuning.panel * WORD);
                    for_range("c", 0, depth * WORD, |c| sources.set(c, 0));
                    for_range("k", first, end, |k| {
                        sources.set(columns.get(k) - word * WORD, k + 1)
                    });
                    let count = (bottom - top).named("count");
                    pack(&tuning, multipliers, count, depth, packed);
                    let step = tuning.strips * STRIP;
                    let threads = tuning.threads(count * width * depth);
                    let scratch = (prepared, depth * (tuning.strips * prepared_words(&tuning)));
                    parallel(width.div_ceil(step), threads, Some(scratch), |task, own| {
                        let block = Strip {
                            matrix: matrix.from(0, task * step),
                            width: (width - task * step).min(step),
                            depth,
                            prepared: own.expect("a task has scratch memory"),
                        };
                        add_to_block(&tuning, block, (top, count), sources, packed);
                    });
                });
            }
        );
    }
}

/// Copies the multipliers in groups of eight rows, padded with zeros: a word of each row of a
/// group, and then the next word of each.
fn pack(tuning: &BitTuning, multipliers: Rows, count: Idx, depth: Idx, packed: Buf<Elem>) {
    let end = (count.round_up(STRIP) * depth).named("end");
    for_range("at", end - depth * STRIP, end, |at| packed.set(at, Num::word(0)));
    for_range("k", 0, depth, |k| {
        for_steps("group", 0, count, STRIP, |group| {
            let to = packed.from(group * depth + k * STRIP).named("to");
            for_range("i", 0, (count - group).min(STRIP), |i| {
                to.set(i, multipliers.row(group + i).get(k));
            });
        });
    });
    if !tuning.uses_tables() {
        affine::turn_multipliers(tuning, packed, end);
    }
}

/// The product in a few strips. All of their pivot rows are read before any row changes.
fn add_to_block(
    tuning: &BitTuning,
    Strip { matrix, width, depth, prepared }: Strip,
    (top, count): (Idx, Idx),
    sources: Buf<Index>,
    packed: Buf<Elem>,
) {
    routine!(
        "add_to_block",
        "Adds a product to a few strips of columns.",
        |matrix, width, depth, prepared, top, count, sources, packed| {
            let for_strips = |body: &dyn Fn(Strip)| {
                for_range("strip", 0, width.div_ceil(STRIP), |strip| {
                    body(Strip {
                        matrix: matrix.from(0, strip * STRIP),
                        width: (width - strip * STRIP).named("words"),
                        depth,
                        prepared: prepared.from(strip * depth * prepared_words(tuning)).named("at"),
                    });
                });
            };
            let prepare = if tuning.uses_tables() { tables::prepare } else { affine::prepare };
            for_strips(&|strip| prepare(tuning, &strip, Sources(sources)));
            let add = if tuning.uses_tables() { tables::add } else { affine::add };
            for_steps("block", 0, count, tuning.rows, |block| {
                for_strips(&|strip| {
                    for_steps("group", block, count.min(block + tuning.rows), STRIP, |group| {
                        let strip = Strip { matrix: strip.matrix.from(top + group, 0), ..strip };
                        let rows = (count - group).min(STRIP).named("rows");
                        add(tuning, &strip, rows, packed.from(group * depth).named("multipliers"));
                    });
                });
            });
        }
    );
}
