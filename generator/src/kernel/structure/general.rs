//! The kernels of general dense matrices.

use super::Method;
use crate::kernel::arguments::Arguments;
use crate::kernel::scratch::Need;
use crate::kernel::{lanes, needs, operations};
use crate::spec::Spec;
use crate::stage::{Code, Idx, Val};
use crate::tuning::{Tuning, Tunings};

pub(super) struct General;

impl Method for General {
    fn needs(&self, arguments: &Arguments, tunings: &Tunings) -> Vec<Need> {
        needs::of(arguments, tunings)
    }

    fn perform(&self, arguments: &Arguments, tunings: &Tunings) -> Val<Code> {
        operations::perform(arguments, tunings)
    }

    fn has_lanes(&self, spec: &Spec) -> bool {
        spec.obstacle_to_lanes().is_none()
    }

    fn in_lanes(
        &self,
        arguments: &Arguments,
        tuning: &Tuning,
        (start, end): (Idx, Idx),
    ) -> Val<Code> {
        lanes::in_lanes(arguments, tuning, start, end)
    }
}
