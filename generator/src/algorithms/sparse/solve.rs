//! Substitution, one block after another from the last.

use super::Factors;
use crate::aspects::domain::Arithmetic;
use crate::stage::{Buf, Cell, Elem, Idx, Index, Num, for_range, for_range_rev};

/// The diagonal blocks: block `b` is `bounds[b]..bounds[b + 1]`.
#[derive(Clone, Copy)]
pub struct Blocks {
    pub count: Idx,
    pub bounds: Buf<Index>,
}

/// Solves (P A Q) y = x in place. No pivot is zero, and the entries of `x` have been admitted.
pub fn solve(numbers: &dyn Arithmetic, factors: Factors, blocks: Blocks, x: Buf<Elem>) {
    let subtract = |(start, end): (Idx, Idx), known: Num| {
        for_range("p", start, end, |p| {
            let i = factors.rows.get(p).named("i");
            x.set(i, numbers.mul_sub(x.get(i), factors.values.get(p), known));
        });
    };
    for_range_rev("block", 0, blocks.count, |block| {
        let first = blocks.bounds.get(block).named("first");
        let end = blocks.bounds.get(block + 1).named("end");
        for_range("k", first, end - 1, |k| subtract(factors.lower(k), x.get(k).named("known")));
        for_range_rev("k", first, end, |k| {
            let diagonal = factors.diagonals.get(k).named("diagonal");
            let known = numbers.divider(factors.values.get(diagonal))(x.get(k)).named("known");
            x.set(k, known);
            subtract((factors.starts.get(k), diagonal), known);
        });
    });
}

/// The same with the transpose of P A Q, from the first block on.
pub fn solve_transposed(numbers: &dyn Arithmetic, factors: Factors, blocks: Blocks, x: Buf<Elem>) {
    let rest = |k: Idx, (start, end): (Idx, Idx)| {
        let rest = Cell::new("rest", x.get(k));
        for_range("p", start, end, |p| {
            let known = x.get(factors.rows.get(p));
            rest.update(|rest| numbers.mul_sub(rest, factors.values.get(p), known));
        });
        rest.get()
    };
    for_range("block", 0, blocks.count, |block| {
        let first = blocks.bounds.get(block).named("first");
        let end = blocks.bounds.get(block + 1).named("end");
        for_range("k", first, end, |k| {
            let diagonal = factors.diagonals.get(k).named("diagonal");
            let divide = numbers.divider(factors.values.get(diagonal));
            x.set(k, divide(rest(k, (factors.starts.get(k), diagonal))));
        });
        for_range_rev("k", first, end - 1, |k| x.set(k, rest(k, factors.lower(k))));
    });
}
