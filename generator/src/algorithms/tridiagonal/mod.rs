//! Tridiagonal systems in O(n): one of them, or one in each lane of a vector.
//!
//! The factors are LAPACK's. Each step exchanges a row with the next or with none, so L is a list
//! of multipliers, and U has two diagonals above its own.

mod system;
mod window;

pub use system::{Strip, System};
pub use window::Finished;

use super::elimination::Elimination;
use crate::aspects::domain::Arithmetic;
use crate::aspects::update::Division;
use crate::aspects::zero_test::ZeroTest;
use crate::aspects::{Aspect, Event, pivot};
use crate::ir::{Op, Status};
use crate::spec::{Pivot, Singular};
use crate::stage::{Bool, Cell, Code, Idx, Num, Val, for_range, for_range_rev, when};
use window::WindowSheet;

/// How an elimination ended.
#[derive(Clone, Copy)]
pub struct Verdict {
    pub is_regular: Val<Bool>,
    /// Whether a zero that could not be exchanged stood above an entry that is not zero.
    pub is_stuck: Val<Bool>,
}

impl Verdict {
    pub fn status(self) -> Val<Code> {
        let otherwise = self.is_regular.select::<Code>(Status::Ok, Status::Singular);
        self.is_stuck.select(Status::NeedsPivoting, otherwise)
    }
}

/// Notes what `RequireZerosBelow` would return at once, which a lane cannot.
struct Stuck(Cell<Bool>);

impl Aspect for Stuck {
    fn on_no_pivot(&self, &Event { sheet, at, .. }: &Event) {
        for_range("i", at.row + 1, sheet.rows(), |i| {
            self.0.update(|is_stuck| is_stuck | !sheet.get(i, at.column).is_zero());
        });
    }
}

impl System {
    /// Eliminates, and shows `finished` each row of the factors. With `branches`, which suits one
    /// system of floats, each choice of pivot has its own code.
    pub fn eliminate(
        &self,
        numbers: &dyn Arithmetic,
        (pivot, branches): (Pivot, bool),
        aspects: &[&dyn Aspect],
        finished: &dyn Fn(Idx, &Finished),
    ) -> Verdict {
        let stuck = (pivot == Pivot::None).then(|| Stuck(Cell::new("is_stuck", false)));
        let watchers = stuck.iter().map(|stuck| stuck as &dyn Aspect);
        let pivots = Elimination {
            sheet: &WindowSheet::new(self, numbers, finished)
                .with_branches(branches.then_some(pivot)),
            rule: &*pivot::rule(pivot),
            test: ZeroTest::EXACT,
            update: &Division(numbers),
            singular: Singular::Continue,
            aspects: &Vec::from_iter(watchers.chain(aspects.iter().copied())),
        }
        .run();
        Verdict {
            is_regular: pivots.eq(self.order).named("is_regular"),
            is_stuck: stuck.map_or(false.into(), |stuck| stuck.0.get()),
        }
    }
}

/// The factor U.
#[derive(Clone, Copy)]
pub struct Upper {
    pub order: Idx,
    pub diagonal: Strip,
    pub first: Strip,
    /// The second diagonal above, unless it is known to be zero.
    pub second: Option<Strip>,
}

impl Upper {
    /// Keeps a row.
    pub fn store(&self, k: Idx, row: &Finished) {
        self.diagonal.set(k, row.pivot);
        if let Some([_, first, second]) = row.beside {
            self.first.set(k, first);
            self.second.inspect(|strip| when((k + 2).lt(self.order), || strip.set(k, second)));
        }
    }

    /// Shows `found` each unknown of `U x = y`, or of the transposed system.
    pub fn solve(
        &self,
        numbers: &dyn Arithmetic,
        transposed: bool,
        y: Strip,
        found: &dyn Fn(Idx, Num),
    ) {
        let read = |strip: Strip, k| numbers.admit(strip.get(k));
        let [last, older] = ["last", "older"].map(|name| Cell::new(name, numbers.constant(0)));
        let find = |k: Idx| {
            let rest = Cell::new("rest", read(y, k));
            // The newest unknown comes last, so that the rest need not wait for it.
            for (distance, strip, known) in [(2, self.second, older), (1, Some(self.first), last)] {
                let Some(strip) = strip else { continue };
                let is_inside =
                    if transposed { k.ge(distance) } else { (k + distance).lt(self.order) };
                when(is_inside, || {
                    // Fortran compilers check a subscript against its loop, but not the condition.
                    let at = if transposed { k.max(distance) - distance } else { k };
                    let entry = read(strip, at);
                    rest.update(|rest| numbers.mul_sub(rest, entry, known.get()));
                });
            }
            let mut pivot = read(self.diagonal, k);
            if self.diagonal.shape.is_some() {
                // A singular lane gives rubbish, without dividing by zero.
                pivot = pivot.is_zero().select(pivot.like(1), pivot);
            }
            let unknown = numbers.divider(pivot)(rest.get()).named("unknown");
            found(k, unknown);
            older.set(last.get());
            last.set(unknown);
        };
        if transposed {
            for_range("k", 0, self.order, find);
        } else {
            for_range_rev("k", 0, self.order, find);
        }
    }
}

/// One step of L on two entries of a right-hand side: the finished one, and the one below it.
pub fn step_down(
    numbers: &dyn Arithmetic,
    (is_exchanged, multiplier): (Val<Bool>, Num),
    [top, below]: [Num; 2],
) -> [Num; 2] {
    let [top, below] = [is_exchanged.select(below, top), is_exchanged.select(top, below)];
    [top, numbers.mul_sub(below, multiplier, top)]
}

/// L and U.
pub struct Factors<'a> {
    pub multipliers: Strip,
    pub is_exchanged: &'a dyn Fn(Idx) -> Val<Bool>,
    pub upper: Upper,
}

impl Factors<'_> {
    /// Shows `found` each unknown of `A x = b`, or of the transposed system. What is known half-way
    /// goes to `y`, which may be `b`.
    pub fn solve(
        &self,
        numbers: &dyn Arithmetic,
        transposed: bool,
        [b, y]: [Strip; 2],
        found: &dyn Fn(Idx, Num),
    ) {
        let (order, read) = (self.upper.order, |strip: Strip, k| numbers.admit(strip.get(k)));
        let step = |k| ((self.is_exchanged)(k).named("is_exchanged"), read(self.multipliers, k));
        when(order.gt(0), || {
            if transposed {
                self.upper.solve(numbers, true, b, &|k, value| y.set(k, value));
                let carried = Cell::new("carried", y.get(order - 1));
                for_range_rev("k", 0, order - 1, |k| {
                    let ((is_exchanged, multiplier), below) = (step(k), carried.get());
                    let top = numbers.mul_sub(y.get(k), multiplier, below).named("top");
                    found(k + 1, is_exchanged.select(top, below));
                    carried.set(is_exchanged.select(below, top));
                });
                found(0.into(), carried.get());
            } else {
                let carried = Cell::new("carried", read(b, 0.into()));
                for_range("k", 0, order - 1, |k| {
                    let [top, below] = step_down(numbers, step(k), [carried.get(), read(b, k + 1)]);
                    y.set(k, top);
                    carried.set(below);
                });
                y.set(order - 1, carried.get());
                self.upper.solve(numbers, false, y, found);
            }
        });
    }
}

/// The complex conjugate, which for any other number is the number itself.
pub fn conjugate(value: Num) -> Num {
    value.unary(Op::Conj, value.ty().scalar)
}
