//! Where the entries of a band are.

use crate::aspects::domain::Arithmetic;
use crate::aspects::layout::View;
use crate::stage::{Buf, Call, Elem, Idx, Pass, for_range};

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
