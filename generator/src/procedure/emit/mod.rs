//! Stages a plan: its entry points here, and its steps in the other files.

mod arrays;
mod blas;
mod scalars;
mod solves;
mod steps;
mod target;

pub use blas::has_work_for_blas;

use super::Procedure;
use super::plan::{ENTRY, Measure, Parameter, Step, Update};
use crate::ir::{Isa, Scalar, Status, Unit};
use crate::stage;
use crate::stage::{Bool, Cell, Code, Given, Idx, Num, Val, give, when};
use crate::tuning::Tunings;
use std::collections::BTreeSet;
use target::{Target, index};

/// The most that a 32-bit BLAS can count.
const LARGEST_COUNT: usize = i32::MAX as usize;

pub fn entry_points(procedure: &Procedure, tunings: &Tunings) {
    let target = Target { procedure, tunings, tuning: None };
    stage::entry(&procedure.main_signature(), |given| target.main(&given));
    stage::entry(&procedure.query_signature(), |given| {
        let (bytes, sizes) = given.split_last().expect("there is a result");
        let (sizes, bytes) =
            (Vec::from_iter(sizes.iter().map(|size| size.value())), bytes.memory());
        target.check_sizes(&sizes, &Vec::from_iter(0..sizes.len()));
        refuse(sizes.len(), bytes.is_invalid());
        let doubles = target.workspace(ENTRY, &sizes).named("doubles");
        if !sizes.is_empty() {
            when(!doubles.product_fits(1), || give(Status::NoMemory));
        }
        bytes.set(0, doubles * 8);
        Status::Ok.into()
    });
}

fn refuse(position: usize, is_bad: Val<Bool>) {
    when(is_bad, || give(Val::bad_argument(position)));
}

impl Target<'_> {
    fn main(self, given: &[Given]) -> Val<Code> {
        let entry = &self.procedure.routines[ENTRY];
        let is_size = |position: &usize| matches!(entry.parameters[*position], Parameter::Size(_));
        let positions = Vec::from_iter((0..entry.parameters.len()).filter(is_size));
        let sizes = Vec::from_iter(positions.iter().map(|position| given[*position].value()));
        self.check_sizes(&sizes, &positions);
        let result = entry.result.map(Parameter::Array);
        for (position, parameter) in entry.parameters.iter().chain(&result).enumerate() {
            if let Parameter::Array(array) = parameter {
                let shape = &entry.arrays[*array].shape;
                let has_entries = index(&shape.rows, &sizes).gt(0);
                let has_entries = match shape.rows == shape.columns {
                    true => has_entries,
                    false => has_entries & index(&shape.columns, &sizes).gt(0),
                };
                refuse(position, given[position].memory::<()>().is_invalid() & has_entries);
            }
        }
        let last = given.len() - 1;
        let is_needed = self.workspace(ENTRY, &sizes).gt(0);
        refuse(last, given[last].memory::<()>().is_invalid() & is_needed);

        let tunings = self.tunings.all(Scalar::F64);
        if tunings.len() == 1 || !self.is_straight_algebra() {
            stage::dispatch(&[self.unit(Isa::Portable)], |_| {
                steps::routine(self, ENTRY, given, None)
            });
            return Status::Ok.into();
        }
        let units = Vec::from_iter(tunings.iter().map(|tuning| self.unit(tuning.isa)));
        let outcome = Cell::new("outcome", Status::Ok);
        stage::dispatch(&units, |position| {
            let target = Target { tuning: Some(&tunings[position]), ..self };
            let names = self.procedure.main_signature().params.into_iter().map(|it| it.name.into());
            outcome.set(target.call(ENTRY, names.zip(given.iter().copied()).collect()));
        });
        outcome.get()
    }

    fn unit(self, isa: Isa) -> Unit {
        let words =
            self.procedure.name.split('_').map(|word| if word.is_empty() { "0" } else { word });
        let domain = format!("user_{}", Vec::from_iter(words).join("_").to_lowercase());
        Unit { domain, isa, integer_units: false }
    }

    /// Whether all arrays are small, and there is enough arithmetic to gain by fused products.
    fn is_straight_algebra(self) -> bool {
        let multiplies = |step: &Step| {
            matches!(
                step,
                Step::Update(_, Update::Product { .. } | Update::Solve(..) | Update::Invert(..))
                    | Step::Measure(_, Measure::Det(..))
            )
        };
        let routines = &self.procedure.routines;
        routines.iter().flat_map(|it| &it.arrays).all(|array| array.shape.is_small())
            && routines.iter().any(|routine| Step::any(&routine.body, &multiplies))
    }

    /// Refuses sizes that give any array more entries than BLAS can count.
    fn check_sizes(self, sizes: &[Idx], positions: &[usize]) {
        for (size, position) in sizes.iter().zip(positions) {
            refuse(*position, !size.product_fits(1) | size.gt(LARGEST_COUNT));
        }
        let shapes = self.procedure.routines.iter().flat_map(|it| &it.arrays).map(|it| &it.shape);
        let counts = shapes.flat_map(|it| [it.rows.clone(), it.columns.clone(), it.count()]);
        for count in BTreeSet::from_iter(counts.map(|count| count.sides().0)) {
            if let (Some(last), None) = (count.last_symbol(), count.as_symbol()) {
                // In doubles, which cannot wrap.
                let count = scalars::polynomial(&count, sizes, Scalar::F64);
                refuse(positions[last], count.gt(Num::double(LARGEST_COUNT as f64)));
            }
        }
    }
}
