//! The micro-kernel: a tile of `C` stays in registers while products are taken from it.
//!
//! The contract, with all three operands by rows:
//! - `C` has whole tiles of lines and whole vectors across, so nothing is masked.
//! - `S` is read a scalar at a time and `V` a vector at a time. `C` loses `S V`.
//! - The tile starts as `C` and loses one product after another, in order of depth.

use crate::algorithms::substitution::Kind;
use crate::aspects::layout::View;
use crate::stage::{Cell, Elem, Idx, Num, Span, for_range, for_steps, routine, when};
use crate::tuning::Tuning;

/// The operands of a product.
pub struct Operands {
    pub depth: Idx,
    pub s: View,
    pub v: View,
    /// Column `x` of `V`, at the start of a tile, lies `x * spread` entries in: 1 for a plain
    /// matrix, and the depth for one packed tile after tile.
    pub spread: Idx,
    /// Whether `S` is the right factor of each product. Fused complex products round by their order.
    pub s_is_right: bool,
    /// Whether the conjugate of `S` is meant.
    pub conjugates: bool,
    /// Whether `S` and `C` are far from the processor, so that their next parts are asked for early.
    pub is_far: bool,
}

/// Takes `S V` from the first `lines` by `width` of `C`, both rounded up.
pub fn subtract_product(
    tuning: &Tuning,
    (lines, width): (Idx, Idx),
    operands: &Operands,
    c: &View,
) {
    let Operands { depth, s, v, spread, .. } = operands;
    let s_is_right = operands.s_is_right && tuning.element.is_complex();
    let is_far = operands.is_far && tuning.lanes > 1;
    routine!(
        format!(
            "multiply{}{}",
            if is_far { "_far" } else { "" },
            if s_is_right { "_mirrored" } else { "" }
        ),
        "The micro-kernel: C loses S V, one tile of registers at a time.",
        |lines, width, depth, s, v, spread, c| {
            for_steps("i", 0, lines, tuning.tile_lines, |i| {
                let operands = Operands {
                    depth,
                    s: s.from(i, 0),
                    v: v.clone(),
                    spread,
                    s_is_right,
                    conjugates: false,
                    is_far,
                };
                across(tuning, (width, false), &operands, &c.from(i, 0), &|_| {});
            });
        }
    )
}

/// Replaces the first `width` columns of `X` with the solution of `T X = X`. The order is padded
/// to whole tiles, with ones on the diagonal unless it is a unit one.
pub fn solve_triangle(
    tuning: &Tuning,
    kind: Kind,
    (first, order): (Idx, Idx),
    t: &View,
    width: Idx,
    x: &View,
) {
    routine!(
        format!("solve_{}", kind.label()),
        "The micro-kernel with a triangle after it: finds the rows of X from `first` on, the others being known.",
        |first, order, t, width, x| {
            let lines = tuning.tile_lines;
            let order = order.round_up(lines).named("padded_order");
            for_steps("done", first, order, lines, |done| {
                let i = if kind.upper { order - done - lines } else { done };
                let solved = if kind.upper { i + lines } else { 0.into() };
                let (s, v) = (t.from(i, solved), x.from(solved, 0));
                let operands = Operands {
                    depth: done,
                    s,
                    v,
                    spread: 1.into(),
                    s_is_right: false,
                    conjugates: false,
                    is_far: false,
                };
                across(
                    tuning,
                    (width, kind != Kind::UNIT_LOWER),
                    &operands,
                    &x.from(i, 0),
                    &|tile| substitute(kind, &t.from(i, i), tile),
                );
            });
        }
    )
}

pub type Tile = Vec<Vec<Cell<Elem>>>;

/// Covers one tile's lines with the widest tiles that fit. Each narrow tile is more code, so if
/// `is_rare` the last few vectors go one at a time.
pub fn across(
    tuning: &Tuning,
    (width, is_rare): (Idx, bool),
    operands: &Operands,
    c: &View,
    finish: &dyn Fn(&Tile),
) {
    let vectors = width.div_ceil(tuning.lanes);
    let whole = (vectors / tuning.tile_vectors * tuning.tile_width()).named("whole");
    let tile = |vectors, start, offset| tile(tuning, vectors, (start, offset), operands, c, finish);
    for_steps("x", 0, whole, tuning.tile_width(), |x| tile(tuning.tile_vectors, x, 0.into()));
    if is_rare || tuning.lanes == 1 {
        return for_steps("x", whole, width, tuning.lanes, |x| tile(1, whole, x - whole));
    }
    for narrow in 1..tuning.tile_vectors {
        when((vectors % tuning.tile_vectors).eq(narrow), || tile(narrow, whole, 0.into()));
    }
}

/// Takes the product from one tile, and lets `finish` work on it before it is stored.
pub fn tile(
    tuning: &Tuning,
    vectors: usize,
    (start, offset): (Idx, Idx),
    operands: &Operands,
    c: &View,
    finish: &dyn Fn(&Tile),
) {
    let (shape, x) = (tuning.shape(), start + offset);
    let spans = |start: Idx| {
        (0..vectors).map(move |vector| Span::whole(start + vector * tuning.lanes, shape))
    };
    let load_line = |line| spans(x).map(|span| Cell::new("sum", span.load(c.line(line)))).collect();
    let tile: Tile = (0..tuning.tile_lines).map(load_line).collect();
    if operands.is_far && vectors == tuning.tile_vectors {
        prefetch(tuning, x, &operands.s, c);
    }
    for_range("k", 0, operands.depth, |k| {
        let row = operands.v.line(k);
        let across: Vec<Num> =
            spans(start * operands.spread + offset).map(|span| span.load(row).named("v")).collect();
        for (line, sums) in tile.iter().enumerate() {
            let scalar = operands.s.get(line, k);
            let scalar = if operands.conjugates { scalar.conj() } else { scalar };
            let scalar = scalar.spread(shape).named("s");
            for (sum, &vector) in sums.iter().zip(&across) {
                let (left, right) =
                    if operands.s_is_right { (vector, scalar) } else { (scalar, vector) };
                sum.update(|sum| sum.mul_sub(left, right));
            }
        }
    });
    finish(&tile);
    for (line, sums) in tile.iter().enumerate() {
        spans(x).zip(sums).for_each(|(span, sum)| span.store(c.line(line), sum.get()));
    }
}

/// Asks for the next tile of `C`, and for a share of the next lines of `S`, which is about as
/// deep as a block is wide.
fn prefetch(tuning: &Tuning, x: Idx, s: &View, c: &View) {
    let (width, per_cache_line) = (tuning.tile_width(), 64 / tuning.element.bytes());
    for line in 0..tuning.tile_lines {
        (width..2 * width)
            .step_by(per_cache_line)
            .for_each(|ahead| c.line(line).prefetch(x + ahead));
        let next = s.line(line + tuning.tile_lines);
        (0..width).step_by(per_cache_line).for_each(|ahead| next.prefetch(x + ahead));
    }
}

/// Solves with the triangle of `t` that is as high as the tile, in registers.
fn substitute(kind: Kind, t: &View, tile: &Tile) {
    let mut order: Vec<usize> = (0..tile.len()).collect();
    if kind.upper {
        order.reverse();
    }
    let shape = tile[0][0].get().ty().shape;
    for (done, &k) in order.iter().enumerate() {
        if !kind.unit {
            let diagonal = t.get(k, k).spread(shape);
            tile[k].iter().for_each(|sum| sum.update(|sum| sum / diagonal));
        }
        for &line in &order[done + 1..] {
            let scalar = t.get(line, k).spread(shape);
            for (sum, solved) in tile[line].iter().zip(&tile[k]) {
                sum.update(|sum| sum.mul_sub(scalar, solved.get()));
            }
        }
    }
}
