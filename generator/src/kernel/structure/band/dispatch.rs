//! Stages a body for each instruction set, where there is tuned code.

use crate::spec::{Schedule, Spec};

/// As `routine!`, with a helper for each instruction set that `$dispatch` stages, and its tuning.
/// Where there is no tuned code the body is staged in place, with no tuning.
macro_rules! tuned {
    ($spec:expr, $dispatch:expr, $name:expr, $doc:expr,
     |$tuning:pat_param, $($argument:ident),+| $body:expr) => {
        if super::dispatch::is_tuned($spec) {
            let outcome = $crate::stage::Cell::new("outcome", $crate::ir::Status::Ok);
            $dispatch(&mut |tuning: &$crate::tuning::Tuning| {
                let $tuning = Some(tuning);
                outcome.set($crate::stage::routine!($name, $doc, |$($argument),+| $body));
            });
            outcome.get()
        } else {
            let $tuning = None::<&$crate::tuning::Tuning>;
            $body
        }
    };
}
pub(super) use tuned;

pub(super) fn is_tuned(spec: &Spec) -> bool {
    spec.domain.element().is_float() && spec.schedule != Schedule::Plain
}
