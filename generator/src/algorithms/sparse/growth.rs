//! The watch on growth. In each row, what the elimination subtracts must stay within a limit times
//! what the matrix held, both in the 1-norm. That bounds the backward error, whatever the rows' scales.

use super::Factors;
use crate::ir::{Op, Scalar, Status};
use crate::spec::NORMS;
use crate::stage::{Bool, Buf, Cell, Code, Elem, Idx, Index, Num, Val, for_range, give, when};

pub struct Growth {
    /// For each row, side by side: the norms of A, of U, and of what was subtracted.
    norms: Buf<Elem>,
    is_finite: Cell<Bool>,
}

fn is_finite(size: Num) -> Val<Bool> {
    size.unary(Op::IsFinite, Scalar::Bool)
}

impl Growth {
    const INPUT: usize = 0;
    const UPPER: usize = 1;
    const SUBTRACTED: usize = 2;

    /// Goes on from what `norms` holds.
    pub fn new(norms: Buf<Elem>) -> Growth {
        Growth { norms, is_finite: Cell::new("is_finite", true) }
    }

    pub fn clear(&self, order: Idx) {
        for_range("i", 0, order * NORMS, |i| self.norms.set(i, self.real(0.0)));
    }

    fn real(&self, value: f64) -> Num {
        Num::real(value, self.norms.scalar())
    }

    fn norm(&self, row: Idx, which: usize) -> Num {
        self.norms.get(row * NORMS + which)
    }

    /// The norm of a row of A.
    pub fn input(&self, row: Idx) -> Num {
        self.norm(row, Growth::INPUT)
    }

    fn add(&self, row: Idx, which: usize, size: Num) {
        let at = row * NORMS + which;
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

    /// Ends the kernel if an entry that was noted is not finite.
    pub fn require_finite_input(&self, order: Idx) {
        for_range("i", 0, order, |i| self.note_outside(self.input(i)));
        when(!self.is_finite.get(), || give(Status::NotFinite));
    }

    /// Charges the rows of column `k` of L with a row of U that has this norm.
    fn charge(&self, factors: &Factors, k: Idx, upper: Num) {
        let (start, end) = factors.lower(k);
        for_range("p", start, end, |p| {
            self.add(factors.rows.get(p), Growth::SUBTRACTED, factors.values.get(p).size() * upper);
        });
    }

    /// Changes the status if the finished factors cannot be trusted.
    pub fn judge(&self, factors: &Factors, limit: Num, status: Cell<Code>) {
        let share = (self.real(1.0) / limit).named("share");
        for_range("k", 0, factors.order, |k| {
            let (input, upper) = (self.input(k), self.norm(k, Growth::UPPER).named("upper"));
            let is_modest = (self.norm(k, Growth::SUBTRACTED) * share).le(input) & is_finite(upper);
            when(!is_modest, || status.set(Status::NeedsPivoting));
            self.is_finite.update(|so_far| so_far & is_finite(input));
            self.charge(factors, k, upper);
        });
        when(!self.is_finite.get(), || status.set(Status::NotFinite));
    }

    /// The least limit that the first `steps` steps keep to, where step `k` took row `order[k]`.
    /// Changes the status if something overflowed.
    pub fn measure(
        &self,
        factors: &Factors,
        order: Buf<Index>,
        steps: Idx,
        status: Cell<Code>,
    ) -> Num {
        let most = Cell::new("most", self.real(0.0));
        for_range("k", 0, factors.order, |k| {
            let i = order.get(k).named("i");
            let (upper, subtracted) =
                (self.norm(i, Growth::UPPER), self.norm(i, Growth::SUBTRACTED));
            when(!(is_finite(upper) & is_finite(subtracted)), || status.set(Status::NotFinite));
            when(!subtracted.is_zero(), || {
                most.update(|most| most.max(subtracted / self.input(i)))
            });
            when(k.lt(steps), || self.charge(factors, k, upper));
        });
        most.get()
    }
}
