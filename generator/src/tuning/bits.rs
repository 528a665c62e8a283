//! The sizes of elimination over packed bits.

use super::Tunings;
use crate::ir::{Isa, Scalar, Shape};
use crate::stage::{self, Idx};

/// The sizes on one instruction set. With AVX-512 products use GFNI, and otherwise tables.
#[derive(Clone, Copy)]
pub(crate) struct BitTuning {
    pub isa: Isa,
    /// The words across a panel, which is the greatest depth of a product.
    pub panel: usize,
    /// The strips of the right operand that are prepared together, to stay in the second-level cache.
    pub strips: usize,
    /// The rows that meet one strip while it is in the first-level cache: a multiple of 8.
    pub rows: usize,
    /// The least words of a result, times the depth in words, that threads share.
    threaded_from: Option<usize>,
}

impl BitTuning {
    pub fn uses_tables(&self) -> bool {
        self.isa != Isa::Avx512
    }

    pub fn shape(&self) -> Option<Shape> {
        let lanes = match self.isa {
            Isa::Avx512 => 8,
            Isa::Avx2 => 4,
            Isa::Portable => return None,
        };
        Some(Shape { element: Scalar::Word, lanes })
    }

    pub fn threads(&self, work: Idx) -> Idx {
        let choose = |least| work.ge(least).select(stage::threads(), 1).named("threads");
        self.threaded_from.map_or(1.into(), choose)
    }
}

impl Tunings {
    pub(crate) fn of_bits(&self) -> Vec<BitTuning> {
        let tuning = |&isa: &Isa| {
            let (panel, strips, rows, threaded_from) = match (self.shrunk, isa) {
                (true, Isa::Avx512) => (2, 2, 16, 1),
                (true, _) => (2, 1, 16, 1),
                (false, Isa::Avx512) => (8, 4, 64, 1 << 20),
                (false, _) => (4, 1, 64, 1 << 18),
            };
            let threaded_from = (self.isas.len() > 1).then_some(threaded_from);
            BitTuning { isa, panel, strips, rows, threaded_from }
        };
        self.isas.iter().map(tuning).collect()
    }
}
