//! `C -= A B` on the caller's matrices, through packed copies of `A` and `B`.

use super::copy::{clear_margin, copy, pack};
use super::micro_kernel::{Operands, subtract_product};
use super::workspace::Parts;
use crate::aspects::layout::View;
use crate::stage::{Idx, Span, Val, for_range, for_steps, gemm, if_else, routine, when};
use crate::tuning::Tuning;

/// Takes the product of `a` (`rows` by `depth`) and `b` (`depth` by `columns`) from `c`.
pub fn subtract(tuning: &Tuning, sizes: [Idx; 3], operands: [&View; 3], parts: Parts) {
    let own = || subtract_packed(tuning, sizes, operands, parts);
    let (Some(least), [Some(lda), Some(ldb), Some(ldc)]) =
        (tuning.blas_from, operands.map(View::stride))
    else {
        return own();
    };
    let ([rows, columns, depth], [a, b, c]) = (sizes, operands);
    let largest = [columns, depth, lda, ldb, ldc].into_iter().fold(rows, Idx::max);
    let suits_blas = rows.min(columns).ge(least) & largest.le(i32::MAX as usize);
    let by_blas = || {
        // A C by columns is its transpose by rows, which loses the transposes in the other order.
        let ((lines, length), (s, v)) = (c.orient(rows, columns), c.orient((a, lda), (b, ldb)));
        let turned = [s, v].map(|(matrix, _)| matrix.by_columns() != c.by_columns());
        let matrices = [s, v, (c, ldc)].map(|(matrix, stride)| (matrix.line(0), stride));
        gemm([lines, length, depth], turned, matrices);
    };
    if_else(suits_blas, by_blas, own);
}

fn subtract_packed(
    tuning: &Tuning,
    [rows, columns, depth]: [Idx; 3],
    [a, b, c]: [&View; 3],
    parts: Parts,
) {
    // Vectors run along the lines of C, so a C by columns is updated as its transpose.
    let s_is_right = c.by_columns();
    let (s, v) = if s_is_right { (b.transposed(), a.transposed()) } else { (a.clone(), b.clone()) };
    let ((lines, length), c) = (c.orient(rows, columns), c.lines_as_rows());
    let Parts { block, strip, edge, .. } = parts;
    routine!(
        if s_is_right && tuning.element.is_complex() { "update_mirrored" } else { "update" },
        "C loses S V. A block of V is packed for the second-level cache, and strips of S pass over it.",
        |lines, length, depth, s, v, c, block, strip, edge| {
            let (tile_width, tile_lines) = (tuning.tile_width(), tuning.tile_lines);
            let padded_depth = depth.round_up(tuning.lanes).named("padded_depth");
            let strip = View::rows(strip, padded_depth);
            let edge = View::rows(edge, tuning.stride(tuning.block_width().into()));
            for_steps("start", 0, length, tuning.block_width(), |start| {
                let width = (length - start).min(tuning.block_width()).named("width");
                let tile_of_v = |x: Idx| View::rows(block.from(x * padded_depth), tile_width);
                pack_tiles(tuning, (depth, width), &v.from(0, start), &tile_of_v);
                for_steps("i", 0, lines, tile_lines, |i| {
                    let height = (lines - i).min(tile_lines).named("height");
                    let missing = Idx::from(tile_lines) - height;
                    // Whole lines that are evenly spaced are read where they are.
                    let in_place = s.stride().is_some() && !s.by_columns();
                    when(Val::from(!in_place) | missing.gt(0), || {
                        clear_margin(tuning, missing, padded_depth, &strip.from(height, 0));
                        let pack_strip =
                            if tile_lines < tuning.lanes && s.by_columns() { copy } else { pack };
                        pack_strip(tuning, (height, depth), &s.from(i, 0), &strip);
                    });
                    let multiply = |x: Idx, width: Idx, c: &View| {
                        let multiply = |s: View| {
                            let operands = Operands {
                                depth,
                                s,
                                v: tile_of_v(x),
                                spread: padded_depth,
                                s_is_right,
                                conjugates: false,
                                is_far: true,
                            };
                            subtract_product(tuning, (height, width), &operands, c);
                        };
                        if_else(
                            Val::from(in_place) & missing.eq(0),
                            || multiply(s.from(i, 0)),
                            || multiply(strip.clone()),
                        );
                    };
                    let direct = match c.stride() {
                        Some(_) => {
                            let is_whole = (width % tuning.lanes).eq(0);
                            let whole = is_whole.select(width, width.round_down(tile_width));
                            let direct = missing.eq(0).select(whole, 0).named("direct");
                            multiply(0.into(), direct, &c.from(i, start));
                            direct
                        }
                        None => 0.into(),
                    };
                    when(direct.lt(width), || {
                        let (rest, c) = (width - direct, c.from(i, start + direct));
                        pack(tuning, (height, rest), &c, &edge);
                        clear_margin(tuning, missing, rest, &edge.from(height, 0));
                        multiply(direct, rest, &edge);
                        copy(tuning, (height, rest), &edge, &c);
                    });
                });
            });
        }
    )
}

/// Packs a block tile after tile, reading it along its lines.
fn pack_tiles(tuning: &Tuning, (depth, width): (Idx, Idx), v: &View, tile: &dyn Fn(Idx) -> View) {
    let (tile_width, shape) = (tuning.tile_width(), tuning.shape());
    let whole = if v.by_columns() { 0.into() } else { width.round_down(tile_width).named("whole") };
    if !v.by_columns() {
        for_range("k", 0, depth, |k| {
            let line = v.line(k);
            for_steps("x", 0, whole, tile_width, |x| {
                for offset in (0..tile_width).step_by(tuning.lanes) {
                    // The next line is too far away for the processor to guess.
                    v.stride()
                        .filter(|_| shape.is_some())
                        .inspect(|stride| line.prefetch(*stride * 2 + x + offset));
                    Span::whole(offset, shape)
                        .store(tile(x).line(k), Span::whole(x + offset, shape).load(line));
                }
            });
        });
    }
    for_steps("x", whole, width, tile_width, |x| {
        pack(tuning, (depth, (width - x).min(tile_width)), &v.from(0, x), &tile(x));
    });
}
