//! Band matrices in LAPACK's storage: entry (i, j) is in row `kl + ku + i - j` of column `j`.
//!
//! The first `kl` rows are room for what exchanges add to U.

mod panels;
mod sheet;
mod solve;

pub use panels::Panels;
pub use solve::Sides;

use super::elimination::Elimination;
use crate::aspects::domain::Arithmetic;
use crate::aspects::layout::View;
use crate::aspects::pivot::{self, RequireZerosBelow};
use crate::aspects::update::Division;
use crate::aspects::zero_test::ZeroTest;
use crate::aspects::{Aspect, Event};
use crate::ir::{Op, Scalar, Shape, Status};
use crate::spec::{Pivot, Singular};
use crate::stage::{Buf, Call, Code, Elem, Idx, Pass, Val, apply, for_range};
use sheet::BandSheet;

#[derive(Clone, Copy)]
pub struct Band {
    pub rows: Idx,
    pub columns: Idx,
    /// The diagonals of A below its own, and above it.
    pub lower: Idx,
    pub upper: Idx,
    pub entries: Buf<Elem>,
    pub stride: Idx,
}

impl Band {
    /// A column, by the rows of the matrix. Only those from its top to its bottom exist.
    pub fn column(self, j: Idx) -> Buf<Elem> {
        self.entries.from(j * (self.stride - 1) + self.lower + self.upper)
    }

    /// The first row of a column of U.
    pub fn top(self, j: Idx) -> Idx {
        j - j.min(self.lower + self.upper)
    }

    /// One past the last row of a column.
    pub fn bottom(self, j: Idx) -> Idx {
        self.rows.min(j + self.lower + 1)
    }

    /// The band as a whole matrix, of which nothing outside the band may be touched.
    pub fn view(self) -> View {
        View::rows(self.column(0.into()), self.stride - 1).transposed()
    }

    /// Copies the entries of A to a band of the same shape, which may be this one.
    pub fn admit_to(self, numbers: &dyn Arithmetic, to: Band) {
        for_range("j", 0, self.columns, |j| {
            let (from, to) = (self.column(j).named("from"), to.column(j).named("to"));
            for_range("i", j - j.min(self.upper), self.bottom(j), |i| {
                to.set(i, numbers.admit(from.get(i)));
            });
        });
    }

    /// Factors in place. A column without a pivot leaves a zero on the diagonal.
    pub fn factor(
        self,
        numbers: &dyn Arithmetic,
        (pivot, swaps): (Pivot, Exchanges),
        shape: Option<Shape>,
        panels: Option<Panels>,
    ) -> Val<Code> {
        let aspects: [&dyn Aspect; 2] = [&swaps, &RequireZerosBelow(ZeroTest::EXACT)];
        let pivots = Elimination {
            sheet: &BandSheet::new(self, shape, panels),
            rule: &*pivot::rule(pivot),
            test: ZeroTest::EXACT,
            update: &Division(numbers),
            singular: Singular::Continue,
            aspects: &aspects[..1 + usize::from(pivot == Pivot::None)],
        }
        .run();
        pivots.lt(self.rows.min(self.columns)).select(Status::Singular, Status::Ok)
    }
}

impl Pass for Band {
    fn pass(&self, call: &mut Call) -> Box<dyn FnOnce(&str) -> Band> {
        let sizes = [self.rows, self.columns, self.lower, self.upper, self.stride];
        let [rows, columns, lower, upper, stride] = sizes.map(|size| size.pass(call));
        let entries = self.entries.pass(call);
        Box::new(move |_| Band {
            rows: rows("m"),
            columns: columns("n"),
            lower: lower("kl"),
            upper: upper("ku"),
            stride: stride("ldab"),
            entries: entries("ab"),
        })
    }
}

/// For each step, the row that was exchanged into place: indices, or LAPACK's `ipiv`, which has 32
/// bits and counts from 1.
#[derive(Clone, Copy)]
pub struct Exchanges(pub Buf<()>);

impl Exchanges {
    /// The type of an entry of `ipiv`.
    pub const LAPACK: Scalar = Scalar::Status;

    pub fn is_lapacks(self) -> bool {
        self.0.scalar() == Self::LAPACK
    }

    pub fn get(self, k: Idx) -> Idx {
        let row: Idx = apply(Op::Convert, &[self.0.get(k)], Scalar::Index);
        row - usize::from(self.is_lapacks())
    }

    pub fn set(self, k: Idx, row: Idx) {
        let row = row + usize::from(self.is_lapacks());
        self.0.set(k, apply::<()>(Op::Convert, &[row.any()], self.0.scalar()));
    }
}

impl Aspect for Exchanges {
    fn on_swap(&self, event: &Event) {
        self.set(event.at.row, event.pivot.row);
    }
}

impl Pass for Exchanges {
    fn pass(&self, call: &mut Call) -> Box<dyn FnOnce(&str) -> Exchanges> {
        if self.is_lapacks() {
            call.specialise("ipiv");
        }
        let list = self.0.pass(call);
        Box::new(move |name| Exchanges(list(name)))
    }
}
