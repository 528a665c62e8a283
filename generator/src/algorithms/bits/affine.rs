//! Products by GFNI, which multiplies 64 bytes by 8 x 8 matrices of bits at once.
//!
//! A vector of sums holds eight rows of one word: a lane for each byte, and in it a byte for each row.

use super::WORD;
use super::strip::{STRIP, Sources, Strip};
use crate::ir::BitOp;
use crate::stage::{Buf, Cell, Elem, Idx, Num, Span, for_range, for_steps, transpose};
use crate::tuning::BitTuning;

/// The prepared pivot rows are as large as they were.
pub const WORDS: usize = WORD * STRIP;

/// Times a block of bits, this turns it into the form in which the instruction takes a matrix.
const TURN: i64 = 0x0102_0408_1020_4080;

fn transpose_bytes(vector: Num) -> Num {
    vector.bitwise(BitOp::TransposeBytes, &[])
}

/// Makes each word of packed multipliers hold one byte of each row of its group.
pub fn turn_multipliers(tuning: &BitTuning, packed: Buf<Elem>, end: Idx) {
    for_steps("at", 0, end, STRIP, |at| {
        let span = Span::whole(at, tuning.shape());
        span.store(packed, transpose_bytes(span.load(packed)));
    });
}

/// Cuts the pivot rows into 8 x 8 matrices.
pub fn prepare(tuning: &BitTuning, strip: &Strip, sources: Sources) {
    let shape = tuning.shape();
    for_steps("column", 0, strip.depth * WORD, 8, |column| {
        let mut vectors = Vec::from_iter((0..8).rev().map(|bit| {
            let (row, count) = sources.row(strip, column + bit);
            Span { at: 0.into(), shape, count: Some(count) }.load(row)
        }));
        transpose(&mut vectors);
        for (word, vector) in vectors.into_iter().enumerate() {
            let matrices = Num::word(TURN).bitwise(BitOp::Affine, &[transpose_bytes(vector)]);
            Span::whole((column + word) * STRIP, shape).store(strip.prepared, matrices);
        }
    });
}

/// Adds the product to a group of rows.
pub fn add(tuning: &BitTuning, strip: &Strip, rows: Idx, multipliers: Buf<Elem>) {
    let shape = tuning.shape();
    for i in 0..STRIP {
        strip.matrix.row(i.into()).prefetch(0);
        strip.matrix.row(i.into()).prefetch(STRIP - 1);
    }
    let sums = [(); STRIP].map(|()| Cell::new("sum", Num::word(0).spread(shape)));
    // Two bytes a turn, whose products one instruction adds to a sum.
    for_range("pair", 0, strip.depth * 4, |pair| {
        let bytes = [0, 1].map(|k| multipliers.get(pair * 2 + k).spread(shape));
        for (word, sum) in sums.iter().enumerate() {
            let [first, second] = [0, 1].map(|k| {
                let at = ((pair * 2 + k) * STRIP + word) * STRIP;
                bytes[k].bitwise(BitOp::Affine, &[Span::whole(at, shape).load(strip.prepared)])
            });
            sum.update(|sum| sum.xor(first).xor(second));
        }
    });
    let mut vectors = sums.map(|sum| transpose_bytes(sum.get()));
    transpose(&mut vectors);
    // Every load comes first, since one that follows a masked store nearby would wait for it.
    let results = Vec::from_iter(vectors.into_iter().enumerate().map(|(i, vector)| {
        let count = rows.gt(i).select(strip.width, 0).named("count");
        let (span, row) =
            (Span { at: 0.into(), shape, count: Some(count) }, strip.matrix.row(i.into()));
        (span, row, span.load(row).xor(vector))
    }));
    results.into_iter().for_each(|(span, row, value)| span.store(row, value));
}
