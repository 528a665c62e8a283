//! A triangular solve for one right-hand side, in one pass over the triangle.
//!
//! A few unknowns at a time are found with scalars. The rest of their lines is taken with vectors,
//! which keeps the wait for each unknown out of the long loops.

use crate::algorithms::substitution::{Kind, Triangle};
use crate::aspects::domain;
use crate::aspects::layout::View;
use crate::aspects::update::{Division, UpdateRule};
use crate::stage::{
    Bool, Buf, Cell, Elem, Idx, Num, Val, for_spans, for_steps, if_else, routine, when,
};
use crate::tuning::Tuning;

/// Replaces `x` with the solution. The diagonal is taken as ones if `unit` holds.
pub fn solve(
    tuning: &Tuning,
    (order, t, unit): (Idx, &View, Val<Bool>),
    upper: bool,
    x: Buf<Elem>,
) {
    let name = if upper { "solve_one_upper" } else { "solve_one_lower" };
    routine!(name, "Solves T x = x in one pass over the lines of T.", |order, t, unit, x| {
        let height = tuning.tile_lines;
        let on_diagonal = |done: Idx, size: Idx| {
            let k = if upper { order - done - size } else { done };
            let substitute = |unit| {
                let (t, x, numbers) = (t.from(k, k), x.from(k), domain::floats(tuning.element));
                let triangle = Triangle::new(size, Kind { upper, unit }, |i, j| t.get(i, j));
                let unknown = |i| Division(&*numbers).substitute(&triangle, i, &|j| x.get(j), None);
                triangle.for_each_unknown(|i| x.set(i, unknown(i)));
            };
            if_else(unit, || substitute(true), || substitute(false));
        };
        // The odd lines go where they have no entries outside their own triangle.
        let odd = (order % height).named("odd");
        let first = if t.by_columns() { 0.into() } else { odd };
        when(first.gt(0), || on_diagonal(0.into(), odd));
        for_steps("done", first, first + order - odd, height, |done| {
            let k = (if upper { order - done - height } else { done }).named("k");
            let lines: Vec<_> = (0..height).map(|line| t.line(k + line)).collect();
            let (start, end) =
                if upper == t.by_columns() { (0.into(), k) } else { (k + height, order) };
            if t.by_columns() {
                on_diagonal(done, height.into());
                subtract_columns(tuning, &lines, (start, end), x, k);
            } else {
                subtract_rows(tuning, &lines, (start, end), x, k);
                on_diagonal(done, height.into());
            }
        });
        when((odd - first).gt(0), || on_diagonal(order - odd, odd));
    })
}

/// Takes columns, times the unknowns from `k` on, from a range of `x`.
fn subtract_columns(
    tuning: &Tuning,
    columns: &[Buf<Elem>],
    (start, end): (Idx, Idx),
    x: Buf<Elem>,
    k: Idx,
) {
    let unknown = |offset| x.get(k + offset).spread(tuning.shape()).named("unknown");
    let unknowns: Vec<Num> = (0..columns.len()).map(unknown).collect();
    for_spans(tuning.shape(), "i", start, end, |span| {
        let less = |rest: Num, (column, unknown): (&Buf<Elem>, &Num)| {
            rest.mul_sub(span.load(*column), *unknown)
        };
        span.store(x, columns.iter().zip(&unknowns).fold(span.load(x), less));
    });
}

/// Takes rows, times a range of `x`, from the entries of `x` from `k` on.
fn subtract_rows(
    tuning: &Tuning,
    rows: &[Buf<Elem>],
    (start, end): (Idx, Idx),
    x: Buf<Elem>,
    k: Idx,
) {
    let zero = Num::integer(0, tuning.element).spread(tuning.shape());
    let sums: Vec<_> = rows.iter().map(|_| Cell::new("sums", zero)).collect();
    for_spans(tuning.shape(), "j", start, end, |span| {
        let unknowns = span.load(x);
        for (sums, row) in sums.iter().zip(rows) {
            sums.update(|sums| sums.mul_sub(span.load(*row), unknowns));
        }
    });
    for (offset, sums) in sums.iter().enumerate() {
        x.set(k + offset, x.get(k + offset) + sums.get().sum());
    }
}
