//! The blocked schedule for residues.
//!
//! The matrix is copied by rows into the narrowest words that hold its prime. There [`recursion`]
//! halves it down to leaves that the elimination itself factors, finding the rank as it goes, and
//! [`product`] does nearly all the work with one reduction for hundreds of terms. The result is
//! exactly that of the plain elimination.

mod leaf;
mod product;
mod recursion;
mod route;

use super::substitution::Stages;
use crate::aspects::domain::Narrow;
use crate::aspects::layout::View;
use crate::ir::{Isa, Op, Scalar, Status};
use crate::stage::{
    Buf, Cell, Code, Elem, Idx, Index, Num, Val, apply, dispatch_integers, for_range, for_steps,
    give, if_else, routine, shared, when,
};
use product::Work;
use route::Route;

/// What a factorisation reports, whether or not the factors are wanted too.
#[derive(Clone, Copy)]
pub struct Pivots {
    /// The row exchanged at each step. It must have been reset.
    pub swaps: Buf<Index>,
    /// The column of each pivot, and for each further step the number of columns.
    pub columns: Buf<Index>,
    pub values: Buf<Elem>,
}

/// Some columns of a matrix of the caller's residues.
#[derive(Clone, Copy)]
pub struct Columns<'a> {
    pub matrix: &'a View,
    /// Which, if not the first.
    pub chosen: Option<Buf<Index>>,
}

impl<'a> Columns<'a> {
    pub fn first(matrix: &'a View) -> Columns<'a> {
        Columns { matrix, chosen: None }
    }
}

/// The tuned algorithms modulo one prime. A failed allocation ends the kernel that calls them.
#[derive(Clone, Copy)]
pub struct Modular {
    pub prime: Num,
}

impl Modular {
    /// Calls a helper for the word that holds the prime. A prime that is known needs only one.
    fn by_word(self, helper: impl Fn(Scalar) -> Val<Code>) {
        let status = Cell::new("allocation", Status::Ok);
        let run = |word| shared(word, || status.set(helper(word)));
        let fits = |word| self.prime.lt(self.prime.like(route::limit_of(word).cast_signed()));
        if_else(
            fits(Scalar::U16),
            || run(Scalar::U16),
            || if_else(fits(Scalar::U32), || run(Scalar::U32), || run(Scalar::U64)),
        );
        when(status.get().ne(Status::Ok), || give(status.get()));
    }

    /// Brings `from` to echelon form, with L under the diagonal, and writes that to `to` if it is
    /// given. Of the `n + riders` columns, the riders give no pivots.
    pub fn factor(
        self,
        (m, n, riders): (Idx, Idx, Idx),
        from: &View,
        to: Option<&View>,
        pivots: Pivots,
    ) {
        let (p, to, Pivots { swaps, columns, values }) = (self.prime, to.cloned(), pivots);
        let name = if to.is_some() { "echelon" } else { "pivots" };
        self.by_word(|word| {
            routine!(
                name,
                "Eliminates in a narrow copy of a matrix.",
                |m, n, riders, from, to, swaps, columns, values, p| {
                    let (field, width) = (Narrow::new(p, word), (n + riders).named("width"));
                    let w = narrow_copy(field, (m, width), Columns::first(&from));
                    let work = Work::allocate(field, m, width);
                    for_range("k", 0, m.min(n), |k| columns.set(k, n));
                    on_each_route(field, |route| {
                        let panel = leaf::Panel { m, n, used: width, w: w.clone(), swaps, columns };
                        recursion::factor(
                            route,
                            work,
                            &panel,
                            0.into(),
                            (0.into(), route::padded(word, width)),
                        );
                    });
                    for_range("k", 0, m.min(n), |k| {
                        let column = columns.get(k).named("column");
                        when(column.lt(n), || values.set(k, w.get(k, column).convert(Scalar::U64)));
                    });
                    if let Some(to) = &to {
                        if to.moves_pointers() {
                            for_range("k", 0, m.min(n), |k| {
                                to.swap_rows(k, swaps.get(k), width, None)
                            });
                        }
                        widen((m, width), &w, Columns::first(to));
                    }
                    Status::Ok.into()
                }
            )
        });
    }

    /// Solves with both triangles of packed factors, as `stages` has them, but exchanges no rows.
    pub fn solve(self, stages: &Stages, b: &View, sides: Idx) {
        let units = [stages.lower_is_unit, !stages.lower_is_unit];
        self.substitute(
            stages.order,
            Columns::first(&stages.triangles),
            (Columns::first(b), sides),
            (true, units),
        );
    }

    /// Solves with the upper triangle in some columns of an echelon form.
    pub fn solve_upper(self, order: Idx, triangle: Columns, b: Columns, sides: Idx) {
        self.substitute(order, triangle, (b, sides), (false, [false; 2]));
    }

    fn substitute(
        self,
        order: Idx,
        t: Columns,
        (b, sides): (Columns, Idx),
        (has_lower, units): (bool, [bool; 2]),
    ) {
        let (p, t_columns, b_columns, (t, b)) =
            (self.prime, t.chosen, b.chosen, (t.matrix, b.matrix));
        let [has_lower, lower_unit, upper_unit] = [has_lower, units[0], units[1]].map(Val::from);
        let name = format!(
            "substitute_{}",
            usize::from(t_columns.is_some()) + usize::from(b_columns.is_some())
        );
        self.by_word(|word| {
            routine!(
                name.clone(),
                "Solves with triangles in narrow copies.",
                |order, t, t_columns, sides, b, b_columns, has_lower, lower_unit, upper_unit, p| {
                    let (field, b) =
                        (Narrow::new(p, word), Columns { matrix: &b, chosen: b_columns });
                    let t = narrow_copy(
                        field,
                        (order, order),
                        Columns { matrix: &t, chosen: t_columns },
                    );
                    let (x, width) =
                        (narrow_copy(field, (order, sides), b), route::padded(word, sides));
                    let work = Work::allocate(field, order, width.max(order));
                    on_each_route(field, |route| {
                        when(has_lower, || {
                            recursion::solve(
                                route,
                                work,
                                (false, lower_unit),
                                (order, &t),
                                (width, &x),
                            )
                        });
                        recursion::solve(route, work, (true, upper_unit), (order, &t), (width, &x));
                    });
                    widen((order, sides), &x, b);
                    Status::Ok.into()
                }
            )
        });
    }
}

fn on_each_route(field: Narrow, mut body: impl FnMut(Route)) {
    let word = field.prime.ty().scalar;
    dispatch_integers(&format!("{word:?}").to_lowercase(), &Isa::ALL, |isa| {
        body(Route { word, isa })
    });
}

/// Visits a matrix a few lines at a time, so that neither it nor a copy by rows leaves the cache.
fn in_tiles(matrix: &View, (rows, columns): (Idx, Idx), body: impl Fn(Idx, Idx)) {
    const LINES: usize = 32;
    if !matrix.by_columns() {
        return matrix.for_each(rows, columns, body);
    }
    for_steps("first", 0, columns, LINES, |first| {
        for_range("i", 0, rows, |i| {
            for_range("j", first, columns.min(first + LINES), |j| body(i, j))
        });
    });
}

/// A copy by rows in the field's words, reduced, and padded with zeros to whole leaves.
fn narrow_copy(field: Narrow, (rows, columns): (Idx, Idx), from: Columns) -> View {
    let (word, p) = (field.prime.ty().scalar, field.wide_prime());
    let stride = route::stride(word, columns).named("stride");
    // A load waits long for a store that was split between two cache lines.
    let memory = Buf::allocate("narrow", word, rows * stride + 2 * route::leaf_width(word));
    let to = View::rows(memory.on_cache_line(), stride);
    let (copy, Columns { matrix: from, chosen }) = (to.clone(), from);
    let name = if chosen.is_some() { "narrow_chosen" } else { "narrow" };
    routine!(name, "Copies residues into narrow words.", |rows, columns, from, chosen, to, p| {
        in_tiles(&from, (rows, columns), |i, j| {
            let entry = Cell::new("residue", from.get(i, chosen.map_or(j, |chosen| chosen.get(j))));
            when(entry.get().ge(p), || {
                entry.update(|entry| apply(Op::Rem, &[entry.any(), p.any()], Scalar::U64))
            });
            to.set(i, j, entry.get().convert(word));
        });
        let padding = route::stride(word, columns) - columns;
        to.for_each(rows, padding, |i, j| to.set(i, columns + j, Num::integer(0, word)));
    });
    copy
}

fn widen((rows, columns): (Idx, Idx), from: &View, to: Columns) {
    let Columns { matrix: to, chosen } = to;
    let name = if chosen.is_some() { "widen_chosen" } else { "widen" };
    routine!(name, "Copies residues out of narrow words.", |rows, columns, from, to, chosen| {
        in_tiles(&to, (rows, columns), |i, j| {
            to.set(
                i,
                chosen.map_or(j, |chosen| chosen.get(j)),
                from.get(i, j).convert(Scalar::U64),
            );
        });
    })
}
