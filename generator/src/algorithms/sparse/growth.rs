//! The watch on growth. In each row, what the elimination subtracts must stay within a limit times
//! what the matrix held, both in the 1-norm. That bounds the backward error, whatever the rows' scales.

use super::Factors;
use crate::ir::{Op, Scalar, Status};
use crate::stage::{Bool, Buf, Cell, Code, Elem, Idx, Num, Val, for_range, when};

pub struct Growth {
    /// For each row, side by side: the norms of A, of U, and of what was subtracted.
    norms: Buf<Elem>,
    limit: Num,
    is_finite: Cell<Bool>,
}

fn is_finite(size: Num) -> Val<Bool> {
    size.unary(Op::IsFinite, Scalar::Bool)
}

impl Growth {
    const INPUT: usize = 0;
    const UPPER: usize = 1;
    const SUBTRACTED: usize = 2;

    /// Starts with three sizes for each row in `norms`.
    pub fn new(order: Idx, norms: Buf<Elem>, limit: Num) -> Growth {
        for_range("i", 0, order * 3, |i| norms.set(i, Num::real(0.0, norms.scalar())));
        Growth { norms, limit, is_finite: Cell::new("is_finite", true) }
    }

    fn add(&self, row: Idx, which: usize, size: Num) {
        let at = row * 3 + which;
        self.norms.set(at, self.norms.get(at) + size);
    }

    /// Notes an entry of A inside a block.
    pub fn note_input(&self, row: Idx, entry: Num) {
        self.add(row, Growth::INPUT, entry.size());
    }

    /// Notes an entry of A above the blocks.
    pub fn note_outside(&self, entry: Num) {
        self.is_finite.update(|so_far| so_far & is_finite(entry.size()));
    }

    /// Notes an entry of U.
    pub fn note_upper(&self, row: Idx, entry: Num) {
        self.add(row, Growth::UPPER, entry.size());
    }

    /// Changes the status if the finished factors cannot be trusted.
    pub fn judge(&self, factors: &Factors, status: Cell<Code>) {
        let share = (Num::real(1.0, self.norms.scalar()) / self.limit).named("share");
        for_range("k", 0, factors.order, |k| {
            let norm = |which: usize| self.norms.get(k * 3 + which);
            let (input, upper) = (norm(Growth::INPUT), norm(Growth::UPPER).named("upper"));
            let is_modest = (norm(Growth::SUBTRACTED) * share).le(input) & is_finite(upper);
            when(!is_modest, || status.set(Status::NeedsPivoting));
            self.is_finite.update(|so_far| so_far & is_finite(input));
            let (start, end) = factors.lower(k);
            for_range("p", start, end, |p| {
                let subtracted = factors.values.get(p).size() * upper;
                self.add(factors.rows.get(p), Growth::SUBTRACTED, subtracted);
            });
        });
        when(!self.is_finite.get(), || status.set(Status::NotFinite));
    }
}
