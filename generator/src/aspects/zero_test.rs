//! When an entry is too small to be a pivot.

use super::{Aspect, Event};
use crate::ir::{Op, Scalar, Status};
use crate::sheet::Sheet;
use crate::stage::{Bool, Cell, Code, Num, Val, for_range, give, when};

/// The test that a pivot must pass.
#[derive(Clone, Copy)]
pub struct ZeroTest {
    /// The size that a pivot must exceed. Without one, any non-zero entry passes.
    pub threshold: Option<Num>,
}

impl ZeroTest {
    /// Any non-zero entry passes.
    pub const EXACT: ZeroTest = ZeroTest { threshold: None };

    /// A pivot must exceed the largest entry times a tolerance. If that is missing or negative,
    /// epsilon times the longer side stands in: about what rounding leaves in place of a zero.
    pub fn relative(sheet: &dyn Sheet, tolerance: Option<Num>) -> ZeroTest {
        let largest = sheet.largest_size().named("largest");
        require_finite(largest);
        let real = largest.ty().scalar;
        let epsilon = if real == Scalar::F32 { f32::EPSILON.into() } else { f64::EPSILON };
        let side = sheet.rows().max(sheet.pivot_columns()).to_real(real);
        let usual = side * Num::real(epsilon, real);
        let tolerance =
            tolerance.map_or(usual, |given| given.ge(given.like(0)).select(given, usual));
        ZeroTest { threshold: Some((tolerance * largest).named("threshold")) }
    }

    /// Whether an entry can be a pivot.
    pub fn passes(&self, entry: Num) -> Val<Bool> {
        self.threshold.map_or_else(|| !entry.is_zero(), |threshold| entry.size().exceeds(threshold))
    }
}

/// No count of pivots means anything once a size is infinite or NaN.
fn require_finite(size: Num) {
    let finite: Val<Bool> = size.unary(Op::IsFinite, Scalar::Bool);
    when(!finite, || give(Status::NotFinite));
}

/// Reports pivots that overflowed.
pub struct FinitePivots;

impl Aspect for FinitePivots {
    fn on_pivot(&self, event: &Event) {
        require_finite(event.pivot.value.size());
    }
}

/// Writes zeros over the entries that were too small to be pivots.
pub struct ClearNegligible {
    /// Whether the rule searched every remaining column.
    pub everywhere: bool,
}

impl Aspect for ClearNegligible {
    fn on_no_pivot(&self, &Event { sheet, at, pivot }: &Event) {
        let end = if self.everywhere { sheet.pivot_columns() } else { at.column + 1 };
        for_range("j", at.column, end, |j| {
            for_range("i", at.row, sheet.rows(), |i| sheet.set(i, j, pivot.value.like(0)));
        });
    }
}

/// Warns when a column was passed over on the word of a probabilistic zero test. A wrong answer
/// about any other entry only changes which pivot is taken.
pub struct Doubt(pub Cell<Code>);

impl Doubt {
    /// Notes that an entry was taken for zero.
    pub fn took_for_zero(&self, entry: Num) {
        if matches!(entry.ty().scalar, Scalar::Exact(exact) if exact.is_foreign) {
            when(entry.unary(Op::ZeroIsProbable, Scalar::Bool), || self.0.set(Status::Uncertain));
        }
    }
}

impl Aspect for Doubt {
    fn on_no_pivot(&self, event: &Event) {
        self.took_for_zero(event.pivot.value);
    }
}
