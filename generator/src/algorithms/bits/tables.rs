//! Products by the method of the Four Russians: a byte of multipliers looks up the sum of its rows.

use super::strip::{STRIP, Sources, Strip};
use crate::stage::{Buf, Cell, Elem, Idx, Num, Span, for_range, for_steps, when};
use crate::tuning::BitTuning;

/// The words of the table of one byte.
const TABLE: usize = 256 * STRIP;

/// The words of the tables of one word.
pub const WORDS: usize = 8 * TABLE;

/// The vectors, or single words, across a strip.
fn parts(tuning: &BitTuning) -> Vec<Span> {
    let lanes = tuning.shape().map_or(1, |shape| shape.lanes);
    (0..STRIP).step_by(lanes).map(|at| Span::whole(at, tuning.shape())).collect()
}

/// Runs `body` on as much of a part as lies among the first `count` words, if any does.
fn within(part: Span, count: Idx, body: impl FnOnce(Span)) {
    when(part.at.lt(count), || body(Span { count: part.shape.map(|_| count - part.at), ..part }));
}

fn zeros(tuning: &BitTuning, name: &str) -> Vec<(Span, Cell<Elem>)> {
    let zero = |part: Span| (part, Cell::new(name, Num::word(0).spread(part.shape)));
    parts(tuning).into_iter().map(zero).collect()
}

/// Tabulates the sums of each eight pivot rows. Each row doubles its table.
pub fn prepare(tuning: &BitTuning, strip: &Strip, sources: Sources) {
    for_range("byte", 0, strip.depth * 8, |byte| {
        let table = strip.prepared.from(byte * TABLE).named("table");
        parts(tuning).into_iter().for_each(|part| part.store(table, Num::word(0)));
        let filled = Cell::new("filled", STRIP);
        for_range("bit", 0, 8, |bit| {
            let (source, count) = sources.row(strip, byte * 8 + bit);
            let row = zeros(tuning, "row");
            for (part, words) in &row {
                within(*part, count, |part| words.set(part.load(source)));
            }
            let half: Idx = filled.get();
            for_steps("sum", 0, half, STRIP, |sum| {
                let with_row = |(part, words): &(Span, Cell<Elem>)| {
                    (*part, part.load(table.from(sum)).xor(words.get()))
                };
                for (part, words) in Vec::from_iter(row.iter().map(with_row)) {
                    part.store(table.from(half + sum), words);
                }
            });
            filled.set(half * 2);
        });
    });
}

/// Adds the product to a group of rows.
pub fn add(tuning: &BitTuning, strip: &Strip, rows: Idx, multipliers: Buf<Elem>) {
    for_range("i", 0, rows, |i| {
        let (row, sums) = (strip.matrix.row(i).named("row"), zeros(tuning, "sum"));
        if tuning.shape().is_some() {
            strip.matrix.row(i + STRIP).prefetch(0);
            strip.matrix.row(i + STRIP).prefetch(STRIP - 1);
        }
        for_range("k", 0, strip.depth, |k| {
            let word = multipliers.get(k * STRIP + i);
            for byte in 0..8 {
                let entry = strip.prepared.from(k * WORDS + byte * TABLE + word.byte(byte) * STRIP);
                sums.iter().for_each(|(part, sum)| sum.update(|sum| sum.xor(part.load(entry))));
            }
        });
        for (part, sum) in sums {
            within(part, strip.width, |part| part.store(row, part.load(row).xor(sum.get())));
        }
    });
}
