//! What a kernel with a fixed pattern cannot be.

use super::found::Found;
use crate::ir::Scalar;
use crate::pattern::{Obstacle, Source};
use crate::spec::{Batch, Choice, Determinant, Domain, Operation, Pivot, Schedule, Spec};

pub(super) fn rules(spec: &Spec, found: &mut Found) {
    let pattern = spec.pattern.as_ref().expect("the kernel has a pattern");
    let allowed = ["pattern", "layout", "pivot", "determinant", "schedule", "size", "batch"];
    found.allow_only(&allowed, spec, "a fixed pattern");
    if !matches!(spec.op, Operation::Lu | Operation::Det | Operation::Solve | Operation::LuSolve) {
        let reason = format!("a fixed pattern has no op = \"{}\"", spec.op.spelling());
        found.refuse(&["op", "pattern"], reason, "use lu, det, solve or lu-solve");
    }
    if (spec.op == Operation::Det) == (spec.determinant == Determinant::None) {
        let reason = "with a fixed pattern, op = \"det\" and no other gives a determinant";
        found.refuse(&["determinant", "op"], reason, "remove `determinant`");
    }
    if !spec.domain.element().is_float() && !matches!(spec.domain, Domain::Mod(_)) {
        let reason =
            format!("a fixed pattern is for floats and residues, not {}", spec.domain.spelling());
        found.refuse(&["domain", "pattern"], reason, "use f32, f64, c32, c64, mod or mod:P");
    }
    if spec.pivot.moves_columns() {
        let reason =
            format!("{} pivoting at run time would break the pattern", spec.pivot.spelling());
        let mend = "remove `pivot`: the generator chooses the pivots";
        found.refuse(&["pivot", "pattern"], reason, mend);
    }
    if let Some(size) = spec.size {
        let reason = format!("the size is {size}, but the pattern is {0} x {0}", pattern.order);
        found.refuse(&["size", "pattern"], reason, "remove `size`");
    }
    constants(spec, found);
    match pattern.plan(spec.pivot == Pivot::None) {
        Ok(_) => schedule(spec, found),
        Err(obstacle) => {
            let mend = match obstacle {
                Obstacle::Singular { .. } => "list every entry that can be other than zero",
                Obstacle::GapInDiagonal(_) => "remove `pivot`: the generator chooses the pivots",
                Obstacle::TooLarge => "use the sparse solver, which takes its pattern at run time",
            };
            found.refuse(&["pattern"], obstacle.to_string(), mend);
        }
    }
}

fn constants(spec: &Spec, found: &mut Found) {
    let (element, domain) = (spec.domain.element(), spec.domain.spelling());
    let fits = |value: f64| match element.size_type() {
        Scalar::F64 => true,
        Scalar::F32 => (value as f32).is_finite() && value as f32 != 0.0,
        _ => value.fract() == 0.0 && value.abs() < 2_f64.powi(53),
    };
    for (&(column, row), entry) in spec.pattern.iter().flat_map(|pattern| &pattern.entries) {
        if let Source::Constant(value) = entry.source
            && !fits(value)
        {
            let reason = format!(
                "the constant {value:e} at ({}, {}) is not in {domain}",
                row + 1,
                column + 1
            );
            return found.refuse(
                &["pattern", "domain"],
                reason,
                "change it, or pass it as a value",
            );
        }
    }
}

fn schedule(spec: &Spec, found: &mut Found) {
    if spec.schedule == Schedule::Blocked {
        let mend =
            "use \"unrolled\" for straight-line code, \"plain\" for loops over tables, or neither";
        found.refuse(&["schedule", "pattern"], "a fixed pattern has no blocked schedule", mend);
    }
    if spec.schedule == Schedule::Unrolled && !spec.is_straight_line() {
        let reason = format!("the pattern is too large for straight-line code: {}", spec.plan());
        found.refuse(
            &["schedule", "pattern"],
            reason,
            "remove `schedule`, to get loops over tables",
        );
    }
    if spec.batch == Batch::Interleaved && !spec.pattern_has_lanes() {
        let reason = "interleaved storage needs a float domain and a pattern that is small enough for straight-line code";
        found.refuse(&["batch", "pattern"], reason, "use `batch = true`");
    }
}
