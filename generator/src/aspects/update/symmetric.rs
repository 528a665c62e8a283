//! Cholesky's update: L takes the root of each pivot, and the pivot's row mirrors its column.

use super::{Division, Sheet, Step, Triangle, UpdateRule, ZeroTest};
use crate::aspects::domain::Arithmetic;
use crate::sheet::Formula;
use crate::stage::{Bool, Idx, Num, Val};

/// For a sheet that holds the lower triangle of a Hermitian matrix. Where a formula expects the
/// pivot row's entry, such a sheet gives its mirror image in L.
pub struct Symmetric<'a>(pub &'a dyn Arithmetic);

/// Whether the real part is above zero, which a NaN is not.
pub fn is_positive(entry: Num) -> Val<Bool> {
    let real = entry.real_part();
    real.gt(real.like(0))
}

impl UpdateRule for Symmetric<'_> {
    fn accepts(&self, pivot: Num, _: ZeroTest) -> Val<Bool> {
        is_positive(pivot)
    }

    fn eliminate_below(&self, sheet: &dyn Sheet, at: Step, pivot: Num) {
        let root = pivot.real_part().sqrt().named("root");
        let multiplier = |entry: Num| entry.div_real(root);
        let entry = |entry, own, mirrored: Num| self.0.mul_sub(entry, mirrored.conj(), own);
        sheet.sweep(at, &Formula { multiplier: Some(&multiplier), entry: &entry });
        sheet.set(at.row, at.column, root.convert(self.0.element()));
    }

    fn substitute(
        &self,
        triangle: &Triangle,
        i: Idx,
        x: &dyn Fn(Idx) -> Num,
        scale: Option<Num>,
    ) -> Num {
        Division(self.0).substitute(triangle, i, x, scale)
    }
}
