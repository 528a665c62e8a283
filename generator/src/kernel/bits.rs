//! The kernels over packed bits.

use super::arguments::Arguments;
use super::scratch::{self, Need};
use crate::algorithms::bits::{Bits, Rows, STRIP, WORD, move_lower_under_diagonal, prepared_words};
use crate::aspects::permutation::SwapLists;
use crate::ir::{Scalar, Status};
use crate::spec::Operation;
use crate::stage::{Buf, Code, Elem, Idx, Num, Val, dispatch_integers, for_range, give, when};
use crate::tuning::{BitTuning, Tunings};

fn needs(arguments: &Arguments, tunings: &[BitTuning]) -> Vec<Need> {
    let (m, n) = arguments.shape();
    let width = n.div_ceil(WORD);
    let panel = width.min(tunings.iter().map(|tuning| tuning.panel).max().unwrap_or(1));
    let prepared = tunings
        .iter()
        .map(|tuning| width.min(tuning.panel) * (tuning.strips * prepared_words(tuning)));
    let words = |name, count: Idx| Need { name, scalar: Scalar::U64, count: count.named("count") };
    let indices = |name, count| Need { name, scalar: Scalar::Index, count };
    let mut needs = vec![
        words("padding", m),
        words("panel", m * panel),
        words("leaf", m),
        words("inverses", m.min(n)),
        words("packed", m.round_up(STRIP) * panel),
        indices("starts", width + 1),
        words("prepared", prepared.reduce(Idx::max).expect("there is a portable tuning")),
    ];
    needs.extend((arguments.spec.op != Operation::Lu).then(|| indices("swaps", m.min(n))));
    needs
}

/// Stages `lu` or `rref`, whose arguments have been checked.
pub fn perform(arguments: &mut Arguments, tunings: &Tunings) -> Val<Code> {
    let ((m, n), tunings) = (arguments.shape(), tunings.of_bits());
    when(m.min(n).eq(0), || {
        arguments.memory("rank").set(0, Idx::from(0));
        give(Status::Ok);
    });
    let needs = needs(arguments, &tunings);
    arguments.add("work", Buf::allocate("work", Scalar::Word, scratch::words(&needs)));
    scratch::carve(&needs, arguments);
    let matrix = Rows { words: arguments.memory("a"), stride: arguments.index("lda") };
    let (width, swaps) = (n.div_ceil(WORD).named("width"), arguments.memory("swaps"));
    SwapLists { rows: swaps, columns: None }.reset(m.min(n));

    // The bits after the last column are the caller's. They are put aside, and zeros stand in.
    let padding: Buf<Elem> = arguments.memory("padding");
    let toggle = |i| matrix.row(i).set(width - 1, matrix.row(i).get(width - 1).xor(padding.get(i)));
    let beyond = Num::word(1).flipped().shifted_up((n - 1) % WORD).named("beyond");
    for_range("i", 0, m, |i| {
        padding.set(i, matrix.row(i).get(width - 1).and(beyond));
        toggle(i);
    });
    let isas = Vec::from_iter(tunings.iter().map(|tuning| tuning.isa));
    dispatch_integers("bits", &isas, |isa| {
        let bits = Bits {
            tuning: *tunings.iter().find(|tuning| tuning.isa == isa).expect("each has a tuning"),
            matrix,
            rows: m,
            width,
            swaps,
            columns: arguments.memory("pivot_columns"),
            starts: arguments.memory("starts"),
            panel: arguments.memory("panel"),
            leaf: arguments.memory("leaf"),
            inverses: arguments.memory("inverses"),
            packed: arguments.memory("packed"),
            prepared: arguments.memory("prepared"),
        };
        bits.factor();
        if arguments.spec.op == Operation::Rref {
            bits.reduce();
        }
    });
    for_range("i", 0, m, toggle);
    let rank: Idx = arguments.memory("starts").get(width);
    arguments.memory("rank").set(0, rank);
    if arguments.spec.op == Operation::Lu {
        move_lower_under_diagonal(matrix, m, arguments.memory("pivot_columns"), rank);
        when(rank.lt(m.min(n)), || give(Status::Singular));
    }
    Status::Ok.into()
}
