//! What tridiagonal and band matrices cannot have.

use super::found::Found;
use crate::spec::{
    Batch, Choice, Determinant, Operation, Pivot, Schedule, Spec, Storage, Structure, Transpose,
    Update,
};

pub(super) fn rules(spec: &Spec, found: &mut Found) {
    const SHARED: [&str; 6] =
        ["structure", "pivot", "update", "determinant", "transpose", "schedule"];
    let (kind, own): (_, &[_]) = match spec.structure {
        Structure::Tridiagonal => ("a tridiagonal matrix", &["size", "batch"]),
        _ => ("a band matrix", &["storage"]),
    };
    if !matches!(spec.op, Operation::Lu | Operation::Det | Operation::Solve | Operation::LuSolve) {
        let reason = format!("{kind} has only lu, det, solve and lu-solve");
        return found.refuse(
            &["op", "structure"],
            reason,
            "use one of those, or remove `structure`",
        );
    }
    found.allow_only(&[&SHARED[..], own].concat(), spec, kind);
    elimination(spec, found, kind);
    outputs(spec, found);
    if spec.structure == Structure::Tridiagonal {
        size_and_batch(spec, found);
    }
}

fn elimination(spec: &Spec, found: &mut Found, kind: &str) {
    if spec.pivot.moves_columns() {
        let rule = spec.pivot.spelling();
        let reason = format!("{rule} pivoting exchanges columns, which would break the band");
        let usual = Spec::new(spec.op, spec.domain.clone()).pivot.spelling();
        found.refuse(
            &["pivot", "structure"],
            reason,
            format!("use pivot = \"{usual}\" or \"none\""),
        );
    }
    if spec.update == Update::FractionFree {
        found.refuse(
            &["update", "domain", "structure"],
            format!(
                "fraction-free updates rescale every row below a pivot, so {kind} needs division"
            ),
            "use division in a field, such as domain = \"rational\", or remove `structure`",
        );
    }
    if matches!(spec.schedule, Schedule::Blocked | Schedule::Unrolled) {
        let reason = format!("{kind} has no {} schedule to ask for", spec.schedule.spelling());
        found.refuse(&["schedule", "structure"], reason, "remove `schedule`, to get the fastest");
    }
}

fn outputs(spec: &Spec, found: &mut Found) {
    if spec.op == Operation::Det {
        super::outputs::outputs(spec, found);
    } else if spec.determinant != Determinant::None {
        found.misplaced(&["determinant", "op"], spec, "det");
    }
    if spec.op != Operation::LuSolve && spec.transpose != Transpose::None {
        found.misplaced(&["transpose", "op"], spec, "lu-solve");
    }
    let is_fixed = matches!(
        (spec.op, spec.storage),
        (Operation::Lu, Storage::Preserved) | (Operation::LuSolve, Storage::InPlace)
    );
    if is_fixed && spec.structure == Structure::Banded {
        found.misplaced(&["storage", "op"], spec, "det and solve");
    }
}

fn size_and_batch(spec: &Spec, found: &mut Found) {
    if let Some(size) = spec.size.filter(|size| size.rows != size.columns) {
        let reason = format!("a tridiagonal matrix is square, and the size is {size}");
        found.refuse(&["size", "structure"], reason, format!("write `size = {}`", size.rows));
    }
    if spec.batch == Batch::None {
        return;
    }
    let reason = "a batch has a tridiagonal system in each lane of a vector, so it needs";
    if !spec.domain.element().is_float() {
        let mend = "remove `batch`, and call the kernel in a loop";
        found.refuse(&["batch", "domain"], format!("{reason} floats"), mend);
    } else if spec.pivot == Pivot::First {
        let reason = format!("{reason} partial pivoting or none");
        found.refuse(&["pivot", "batch"], reason, "remove `pivot`");
    }
    if spec.schedule == Schedule::Plain {
        found.refuse(&["schedule", "batch"], format!("{reason} vectors"), "remove `schedule`");
    }
}
