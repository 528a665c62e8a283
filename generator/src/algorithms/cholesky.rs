//! `A = L Lᴴ`: the elimination with the symmetric update, on any sheet that holds a lower triangle.

use super::elimination::Elimination;
use super::sheet::Sheet;
use super::substitution::{Kind, Triangle};
use crate::aspects::update::{Symmetric, UpdateRule};
use crate::aspects::zero_test::ZeroTest;
use crate::aspects::{Aspect, Event, domain, pivot};
use crate::ir::Scalar;
use crate::spec::{Pivot, Singular};
use crate::stage::{Buf, Elem, Idx, Num, Span};

/// Where the pivots themselves go. The squares of their roots would not give a determinant exactly.
#[derive(Clone, Copy)]
pub struct Pivots {
    pub memory: Buf<Elem>,
    /// The place of the first. Each takes a whole span.
    pub first: Span,
}

impl Pivots {
    pub fn scalars(memory: Buf<Elem>) -> Pivots {
        Pivots { memory, first: Span::whole(0, None) }
    }
}

struct Record(Option<Pivots>);

fn real_pivot(event: &Event) -> Num {
    event.pivot.value.real_part().convert(event.pivot.value.ty().scalar)
}

impl Aspect for Record {
    fn on_swap(&self, event: &Event) {
        if let Some(Pivots { memory, first }) = self.0 {
            let lanes = first.shape.map_or(1, |shape| shape.lanes);
            first.store(memory.from(event.at.row * lanes), real_pivot(event));
        }
    }

    /// The pivot that failed stays on the diagonal, where it marks its leading minor.
    fn on_no_pivot(&self, event: &Event) {
        event.sheet.set(event.at.row, event.at.column, real_pivot(event));
    }
}

/// Factors, and returns the number of positive pivots. Lanes cannot stop, and so must continue.
pub fn factor(
    sheet: &dyn Sheet,
    element: Scalar,
    singular: Singular,
    pivots: Option<Pivots>,
) -> Idx {
    let (rule, update) = (&*pivot::rule(Pivot::None), &Symmetric(&*domain::floats(element)));
    let (test, aspects) = (ZeroTest::EXACT, &[&Record(pivots) as &dyn Aspect]);
    Elimination { sheet, rule, test, update, singular, aspects }.run()
}

/// Solves `L Lᴴ x = b` for one side, which `get` reads and `set` replaces.
pub fn solve(l: &dyn Sheet, element: Scalar, get: &dyn Fn(Idx) -> Num, set: &dyn Fn(Idx, Num)) {
    let numbers = domain::floats(element);
    for upper in [false, true] {
        let entry = |i, j| if upper { l.get(j, i).conj() } else { l.get(i, j) };
        let triangle = Triangle::new(l.rows(), Kind { upper, unit: false }, entry);
        triangle
            .for_each_unknown(|i| set(i, Symmetric(&*numbers).substitute(&triangle, i, get, None)));
    }
}
