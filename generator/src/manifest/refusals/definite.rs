//! What positive definite matrices do not have.

use super::found::Found;
use super::outputs::determinant;
use crate::spec::{Batch, Choice, Determinant, Layout, Operation, Schedule, Spec, Storage};

const KEYS: &[&str] =
    &["structure", "layout", "determinant", "storage", "schedule", "size", "batch"];

pub fn choices(spec: &Spec, found: &mut Found) {
    use Operation::{Det, Inverse, Lu, LuSolve, Solve};
    found.allow_only(KEYS, spec, "a positive definite matrix");
    if !spec.domain.element().is_float() {
        let domain = spec.domain.spelling();
        let reason = format!("Cholesky's factor needs square roots, and {domain} has none");
        found.refuse(&["domain", "structure"], reason, "use a float domain, or remove `structure`");
    }
    if !matches!(spec.op, Lu | Det | Solve | LuSolve | Inverse) {
        let reason = format!("a positive definite matrix has no op = \"{}\"", spec.op.spelling());
        let mend = "use lu, det, solve, lu-solve or inverse, or remove `structure`";
        return found.refuse(&["op", "structure"], reason, mend);
    }
    determinant(spec, found);
    if spec.storage == Storage::InPlace && matches!(spec.op, LuSolve | Inverse) {
        found.misplaced(&["storage", "op"], spec, "lu, det and solve");
    }
    let is_told = spec.op.solves() || spec.determinant != Determinant::None;
    if let Some(size) = spec.size.filter(|size| size.rows != size.columns && !is_told) {
        let reason = format!("a positive definite matrix is square, and the size is {size}");
        found.refuse(&["size", "structure"], reason, format!("write `size = {}`", size.rows));
    }
    if spec.schedule == Schedule::Unrolled && !spec.is_small() {
        let reason = "the unrolled schedule needs a fixed size of at most 16";
        found.refuse(&["schedule", "size"], reason, "remove `schedule`");
    }
    batch(spec, found);
}

fn batch(spec: &Spec, found: &mut Found) {
    if spec.batch == Batch::None {
        return;
    }
    if spec.size.is_none() {
        let reason = "the matrices of a batch have one fixed size";
        found.refuse(&["batch"], reason, "add one, as in `size = 6`");
    } else if spec.batch == Batch::Interleaved && !spec.suits_definite_lanes() {
        let reason = "interleaved storage needs an unrolled size of at most 16, and gives only L, det, solve and lu-solve";
        found.refuse(&["batch"], reason, "use `batch = true`");
    }
    if spec.layout == Layout::ArrayOfRows {
        let reason = "a batch lies in one array, so it has no row pointers";
        found.refuse(&["layout", "batch"], reason, "use layout = \"row-major\"");
    }
}
