//! Band matrices in LAPACK's storage: entry (i, j) is in row `kl + ku + i - j` of column `j`.
//!
//! The first `kl` rows are room for what exchanges add to U.

mod exchanges;
mod panels;
mod sheet;
mod solve;
mod storage;

pub use exchanges::Exchanges;
pub use panels::Panels;
pub use solve::Sides;
pub use storage::Band;

use super::elimination::Elimination;
use crate::aspects::Aspect;
use crate::aspects::domain::Arithmetic;
use crate::aspects::pivot::{self, RequireZerosBelow};
use crate::aspects::update::Division;
use crate::aspects::zero_test::ZeroTest;
use crate::ir::{Shape, Status};
use crate::spec::{Pivot, Singular};
use crate::stage::{Code, Val};
use sheet::BandSheet;

impl Band {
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
