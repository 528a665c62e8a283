//! Small fixed sizes: which registers hold the matrix on each instruction set.

use crate::algorithms::blocked::{self, Blocked};
use crate::algorithms::elimination::Elimination;
use crate::algorithms::sheet::MemorySheet;
use crate::algorithms::small::Small;
use crate::algorithms::substitution::Stages;
use crate::aspects::domain;
use crate::aspects::layout::View;
use crate::aspects::permutation::SwapLists;
use crate::aspects::update::Division;
use crate::ir::Shape;
use crate::spec::{Choice, Spec};
use crate::stage::{Buf, Idx, Index, Num, for_range, for_spans, routine, unrolling};
use crate::tuning::{Tuning, Tunings};

/// Factors a matrix of the kernel's fixed size.
pub fn factor(spec: &Spec, tunings: &Tunings, small: &Small) {
    let (size, element) = (spec.size.expect("the size is fixed"), spec.domain.element());
    let &Small { pivot, from, to, is_padded, swaps } = small;
    // One entry has no product to fuse, so every instruction set would get the same code.
    if (size.rows, size.columns) == (1, 1) {
        small.in_scalars(element, size, None);
    } else {
        let name =
            format!("factor_{size}_{}{}", pivot.label(), if is_padded { "_padded" } else { "" });
        tunings.dispatch(element, |tuning| {
            // The strides are part of the name, so that they are constants in the helper.
            let [from, to] = [from, to].map(View::with_known_stride);
            routine!(name.clone(), "Factors a matrix of one size.", |from, to, swaps| {
                let small = Small { pivot, from: &from, to: &to, is_padded, swaps };
                let (m, n) = (Idx::from(size.rows), Idx::from(size.columns));
                match tuning.shape_for(size.rows) {
                    _ if size.rows.max(size.columns) <= tuning.entry_by_entry => {
                        small.in_scalars(element, size, tuning.shape_for(1))
                    }
                    Some(shape) => small.in_columns(shape, size, (m, n)),
                    None => in_memory(tuning, &small, (m, n)),
                }
            })
        });
    }
    if to.moves_pointers() {
        follow_with_pointers(to, swaps, size.rows.min(size.columns).into(), size.columns.into());
    }
}

/// For a matrix that is too tall for the vectors of an instruction set.
fn in_memory(tuning: &Tuning, small: &Small, (m, n): (Idx, Idx)) {
    let copy = View::rows(Buf::allocate("copy", tuning.element, m * n), n);
    if tuning.shape().is_some() {
        let work = Buf::allocate("work", tuning.element, blocked::factor_workspace(tuning, (m, n)));
        blocked::copy(tuning, (m, n), small.from, &copy);
        blocked::factor(tuning, small.pivot, (m, n), &copy, small.swaps, work);
        blocked::copy(tuning, (m, n), &copy, small.to);
    } else {
        copy.for_each(m, n, |i, j| copy.set(i, j, small.from.get(i, j)));
        let sheet = MemorySheet::new(copy.clone(), m, n, tuning.element);
        Elimination::of_floats(
            &sheet,
            tuning.element,
            small.pivot,
            &[&SwapLists { rows: small.swaps, columns: None }],
        );
        copy.for_each(m, n, |i, j| small.to.set(i, j, copy.get(i, j)));
    }
}

/// An array of rows promises that its pointers move. Here the entries have, so both move again.
fn follow_with_pointers(rows: &View, swaps: Buf<Index>, steps: Idx, columns: Idx) {
    for_range("k", 0, steps, |k| {
        let other = swaps.get(k).named("other");
        rows.swap_entries_of_rows(k, other, columns, None);
        rows.swap_rows(k, other, columns, None);
    });
}

/// Writes the inverse from packed factors, a row of it to a vector or two.
pub fn invert(Blocked { tunings, element }: Blocked, stages: &Stages, x: &View) {
    let order = stages.order.known().expect("the size is fixed");
    let solve = |shape: Option<Shape>, factors: &View, swaps: Option<Buf<_>>, x: &View| {
        let width = order.next_multiple_of(shape.map_or(1, |shape| shape.lanes));
        let rows = View::rows(Buf::allocate("inverse", element, order * width), width);
        let stages = Stages {
            before: swaps,
            triangles: factors.clone(),
            order: order.into(),
            lower_is_unit: true,
            after: None,
        };
        // Whole vectors, since a vector load must wait for scalar stores to finish.
        for_range("i", 0, order, |i| {
            for_spans(shape, "j", 0, width.into(), |span| {
                let is_diagonal = (Idx::lane_numbers(shape) + span.at).eq(i);
                span.store(
                    rows.line(i),
                    is_diagonal.select(Num::integer(1, element), Num::integer(0, element)),
                );
            });
        });
        // Unrolled scalar code would grow with the cube of the order.
        let budget = if shape.is_some() { order } else { 1 };
        unrolling(budget, || {
            stages.solve(&Division(&*domain::floats(element)), &rows, width.into(), shape)
        });
        x.for_each(order.into(), order.into(), |i, j| x.set(i, j, rows.get(i, j)));
    };
    if order == 1 {
        return solve(None, &stages.triangles, stages.before, x);
    }
    tunings.dispatch(element, |tuning| {
        let ([factors, x], swaps) =
            ([&stages.triangles, x].map(View::with_known_stride), stages.before);
        routine!(format!("invert_{order}"), "Inverts from packed factors.", |factors, swaps, x| {
            solve(tuning.shape_for(order).or(tuning.shape()), &factors, swaps, &x);
        })
    });
}
