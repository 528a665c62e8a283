//! Tile sizes and cut-offs for each instruction set, as data.

mod bits;

pub(crate) use bits::BitTuning;

use crate::ir::{Isa, Scalar, Shape, Unit};
use crate::stage::{self, Idx};

/// The sizes that the blocked algorithms use for one element type on one instruction set.
#[derive(Clone, Debug)]
pub(crate) struct Tuning {
    pub isa: Isa,
    pub element: Scalar,
    /// Entries in a vector register; 1 for scalar code.
    pub lanes: usize,
    /// The lines of the tile that a micro-kernel keeps in registers.
    pub tile_lines: usize,
    /// The vectors in each of those lines.
    pub tile_vectors: usize,
    /// The columns that the elimination itself factors: a multiple of `lanes` and `tile_lines`.
    pub leaf: usize,
    /// Recursion ends at this many columns, which are factored leaf by leaf.
    pub recursion_floor: usize,
    /// A matrix with at most this many columns is one panel.
    pub single_panel: usize,
    /// So is one with at most this many rows and columns, since no part of it is far from the cache.
    pub single_square: usize,
    /// Panel widths, each with the largest order that it serves; the last serves any.
    pub panels: Vec<(usize, usize)>,
    /// The tiles across one packed block, which should stay in the second-level cache.
    pub block_tiles: usize,
    /// Fewer right-hand sides than this are solved one at a time.
    pub many_sides: usize,
    /// The orders, each one or two vectors high, up to which a matrix of any size is held in registers.
    pub in_registers: Vec<usize>,
    /// Up to this order, a matrix of a fixed size has a register for each entry, not for each column.
    pub entry_by_entry: usize,
    /// A band with fewer diagonals below its own is factored by scalars.
    pub narrow_band: usize,
    /// One with at least this many is factored by panels.
    pub wide_band: usize,
    /// The columns of such a panel.
    pub band_panel: usize,
    /// A solve goes by scalars down columns of a band that are shorter than this.
    pub short_column: usize,
    /// The least order at which threads are used, if the target has threads.
    pub threaded_from: Option<usize>,
    /// The least rows and columns of a product that goes to BLAS, if any does.
    pub blas_from: Option<usize>,
}

/// The instruction sets that code is generated for, with their sizes.
#[derive(Clone, Debug)]
pub struct Tunings {
    isas: Vec<Isa>,
    shrunk: bool,
    blas: bool,
}

impl Tunings {
    /// Every instruction set, chosen at run time.
    pub fn native() -> Tunings {
        Tunings { isas: Isa::ALL.into(), shrunk: false, blas: false }
    }

    /// Scalar code alone.
    pub fn portable() -> Tunings {
        Tunings { isas: vec![Isa::Portable], shrunk: false, blas: false }
    }

    /// Vectors of two lanes and tiny tiles, so that small matrices reach every branch of the
    /// blocked algorithms. Only the interpreter can run the result.
    pub fn shrunk() -> Tunings {
        Tunings { isas: Isa::ALL.into(), shrunk: true, blas: false }
    }

    /// The same, with large products left to BLAS or not.
    pub(crate) fn with_blas(self, blas: bool) -> Tunings {
        Tunings { blas, ..self }
    }

    /// Whether residues have a tuned path. It needs unsigned words, which Fortran lacks, and packs
    /// digits, which symbols do not have.
    pub(crate) fn tunes_residues(&self) -> bool {
        self.isas.len() > 1 && !self.shrunk
    }

    pub(crate) fn all(&self, element: Scalar) -> Vec<Tuning> {
        let tuning = if self.shrunk { shrunk } else { measured };
        // Scalar code alone is for languages that have no threads.
        let for_target = |tuning: Tuning| Tuning {
            threaded_from: tuning.threaded_from.filter(|_| self.isas.len() > 1),
            blas_from: tuning.blas_from.filter(|_| self.blas),
            ..tuning
        };
        self.isas.iter().map(|isa| for_target(tuning(*isa, element))).collect()
    }

    /// Stages `body` once for each instruction set, to be chosen between at run time.
    pub(crate) fn dispatch(&self, element: Scalar, mut body: impl FnMut(&Tuning)) {
        let tunings = self.all(element);
        let units: Vec<_> = tunings.iter().map(|tuning| Unit::new(element, tuning.isa)).collect();
        stage::dispatch(&units, |position| body(&tunings[position]));
    }

    /// The most that any instruction set needs.
    pub(crate) fn most(&self, element: Scalar, need: impl Fn(&Tuning) -> Idx) -> Idx {
        let needs = self.all(element).into_iter().map(|tuning| need(&tuning).named("need"));
        needs.reduce(Idx::max).expect("there is a portable tuning")
    }
}

fn measured(isa: Isa, element: Scalar) -> Tuning {
    let (register_bytes, tile_lines, tile_vectors) = match (isa, element.is_complex()) {
        (Isa::Avx512, false) => (64, 8, 3),
        (Isa::Avx512, true) => (64, 4, 4),
        // Twelve sums would need all sixteen registers, and the compiler then spills.
        (Isa::Avx2, _) => (32, 4, 2),
        (Isa::Portable, false) => (element.bytes(), 4, 4),
        (Isa::Portable, true) => (element.bytes(), 2, 2),
    };
    let lanes = register_bytes / element.bytes();
    // In single precision, order 16 in two vectors takes 30 KB of each program to gain a tenth.
    let is_single = element.size_type() == Scalar::F32;
    let most_in_registers = if is_single && lanes == 8 { 8 } else { 16 };
    Tuning {
        isa,
        element,
        lanes,
        tile_lines,
        tile_vectors,
        leaf: if isa == Isa::Portable { 4 } else { lanes.max(8) },
        recursion_floor: 32,
        // About what fits a second-level cache of 1 MiB.
        single_panel: match element.bytes() {
            4 => 448,
            8 => 320,
            _ => 224,
        },
        single_square: if element.bytes() > 8 { 448 } else { 640 },
        panels: vec![(64, 512), (128, 1536), (256, usize::MAX)],
        block_tiles: 2304 / (tile_vectors * register_bytes),
        many_sides: 4,
        in_registers: [lanes, 2 * lanes]
            .into_iter()
            .filter(|order| lanes > 1 && (4..=most_in_registers).contains(order))
            .collect(),
        entry_by_entry: match (isa, element.is_complex()) {
            (Isa::Avx512, false) => 7,
            (Isa::Avx2, false) => 5,
            _ => 3,
        },
        narrow_band: 4,
        wide_band: 48,
        band_panel: 16,
        short_column: 12,
        threaded_from: Some(256),
        blas_from: Some(128),
    }
}

fn shrunk(isa: Isa, element: Scalar) -> Tuning {
    let (lanes, tile_vectors, panel) = match isa {
        Isa::Avx512 => (2, 2, 4),
        Isa::Avx2 => (2, 1, 2),
        Isa::Portable => (1, 3, 2),
    };
    Tuning {
        isa,
        element,
        lanes,
        tile_lines: lanes,
        tile_vectors,
        leaf: lanes,
        recursion_floor: 2,
        single_panel: panel,
        single_square: panel,
        panels: vec![(panel, usize::MAX)],
        block_tiles: 1,
        many_sides: 2,
        in_registers: if isa == Isa::Avx2 { vec![2, 4] } else { Vec::new() },
        entry_by_entry: 2,
        narrow_band: 1,
        wide_band: 3,
        band_panel: 2,
        short_column: 2,
        threaded_from: Some(1),
        blas_from: None,
    }
}

impl Tuning {
    pub fn shape(&self) -> Option<Shape> {
        (self.lanes > 1).then_some(Shape { element: self.element, lanes: self.lanes })
    }

    /// The narrowest vectors of which one holds so many entries, or else the widest if two do.
    /// Narrow vectors shuffle and divide sooner, and every processor with AVX-512 has AVX2.
    pub fn shape_for(&self, entries: usize) -> Option<Shape> {
        let halves = self.isa == Isa::Avx512 && self.lanes * self.element.bytes() == 64;
        let lanes = if halves && 2 * entries <= self.lanes && self.lanes > 2 {
            self.lanes / 2
        } else {
            self.lanes
        };
        self.shape().filter(|_| entries <= 2 * lanes).map(|shape| Shape { lanes, ..shape })
    }

    /// How many threads to use on work whose order is this.
    pub fn threads(&self, order: Idx) -> Idx {
        self.threaded_from
            .map_or(1.into(), |least| order.ge(least).select(stage::threads(), 1).named("threads"))
    }

    /// The entries across one tile.
    pub fn tile_width(&self) -> usize {
        self.tile_vectors * self.lanes
    }

    /// The entries across one packed block.
    pub fn block_width(&self) -> usize {
        self.block_tiles * self.tile_width()
    }

    /// The width of the panels of a matrix whose shorter side is `order`.
    pub fn panel_width(&self, order: Idx) -> Idx {
        let (widest, narrower) = self.panels.split_last().expect("there is a panel width");
        let choose =
            |wider: Idx, &(width, limit): &(usize, usize)| order.le(limit).select(width, wider);
        narrower.iter().rev().fold(widest.0.into(), choose)
    }

    /// The distance between the rows of a workspace matrix. An odd number of leaves keeps the
    /// rows of a column from crowding into a few cache sets.
    pub fn stride(&self, columns: Idx) -> Idx {
        (columns.div_ceil(self.leaf) / 2 * 2 + 1) * self.leaf
    }
}
