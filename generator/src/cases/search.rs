//! Covers a region with cases: one run gives the general answer, and what it assumed away is
//! covered in turn.

use super::Case;
use super::budget::{Budget, Spent};
use super::factors::primitive;
use super::open::{Echelon, Kernel};
use super::region::Region;
use crate::backend::interpreter::Matrix;
use gefamily_algebra::{Group, Monoid, Poly, RatFun, Ring};

pub struct Search<'a> {
    pub kernel: Kernel,
    pub matrix: &'a Matrix<RatFun>,
    pub budget: Budget,
    pub cases: Vec<Case>,
}

impl Search<'_> {
    pub fn cover(&mut self, whole: &Region) -> Result<(), Spent> {
        let (mut general, inherited) = (whole.clone(), whole.nonzero.len());
        let form = self.kernel.run(self.matrix, &mut general, &mut self.budget)?;
        if let Some(form) = &form {
            // A pivot may be zero where the answer is no different.
            let mut place = inherited;
            while place < general.nonzero.len() {
                let assumed = general.nonzero.remove(place);
                let pieces = general.where_zero(&assumed, &mut self.budget)?;
                if !self.holds_in(form, pieces)? {
                    general.nonzero.insert(place, assumed);
                    place += 1;
                }
            }
        }
        let special = whole.where_any_zero(&general.nonzero[inherited..], &mut self.budget)?;
        if let Some(form) = form {
            self.record(general, form)?;
        }
        special.iter().try_for_each(|region| self.cover(region))
    }

    /// Whether a form is certainly defined and right throughout these regions.
    fn holds_in(&mut self, form: &Echelon, mut pending: Vec<Region>) -> Result<bool, Spent> {
        let budget = &mut self.budget;
        while let Some(whole) = pending.pop() {
            for below in form.entries.entries().iter().map(RatFun::denominator) {
                if !below.is_one() && !whole.where_zero(below, budget)?.is_empty() {
                    return Ok(false);
                }
            }
            let mut part = whole.clone();
            if let Some(own) = self.kernel.run(self.matrix, &mut part, budget)? {
                if own.pivot_columns != form.pivot_columns {
                    return Ok(false);
                }
                for (a, b) in own.entries.entries().iter().zip(form.entries.entries()) {
                    if !part.reduced(a.minus(b).numerator(), budget)?.is_zero() {
                        return Ok(false);
                    }
                }
            }
            pending.extend(whole.where_any_zero(&part.nonzero[whole.nonzero.len()..], budget)?);
        }
        Ok(true)
    }

    fn record(&mut self, mut region: Region, form: Echelon) -> Result<(), Spent> {
        let may_be_empty = region.is_empty(&mut self.budget)?.is_none();
        region.tidy(&mut self.budget)?;
        let solved = region.solved.iter().map(|(name, value)| Poly::variable(name).minus(value));
        let zero = solved.chain(region.equations).map(|it| primitive(&it)).collect();
        self.cases.push(Case {
            zero,
            nonzero: region.nonzero,
            may_be_empty,
            form: form.entries,
            pivot_columns: form.pivot_columns,
            solved: region.solved,
        });
        Ok(())
    }
}
