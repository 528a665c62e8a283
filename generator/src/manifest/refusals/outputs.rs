//! Which outputs each operation has.

use super::found::Found;
use crate::spec::{Choice, Determinant, Lower, Operation, Permutation, Spec, Storage};

/// Outputs that the operation does not have, or must have.
pub(super) fn outputs(spec: &Spec, found: &mut Found) {
    if spec.op != Operation::Lu {
        if spec.permutation != Permutation::None {
            found.misplaced(&["permutation", "op"], spec, "lu");
        }
        if spec.lower != Lower::None {
            found.misplaced(&["lower", "op"], spec, "lu");
        }
        if spec.rank {
            found.misplaced(&["rank", "op"], spec, "lu");
        }
        if spec.logging {
            found.misplaced(&["logging", "op"], spec, "lu");
        }
        if spec.augmented && spec.op != Operation::Rref {
            found.misplaced(&["augmented", "op"], spec, "lu and rref");
        }
    }
    if spec.op == Operation::Rref && spec.pivot.moves_columns() {
        let reason = format!(
            "{} pivoting moves columns, and the echelon form depends on their order",
            spec.pivot.spelling()
        );
        found.refuse(&["pivot", "op"], reason, "use pivot = \"partial\" or \"first\"");
    }
    if spec.op == Operation::Particular && spec.storage == Storage::InPlace {
        let reason =
            "particular eliminates A and B side by side in a copy, so it cannot work in place";
        found.refuse(&["storage", "op"], reason, "remove `storage`");
    }
    determinant(spec, found);
}

pub(super) fn determinant(spec: &Spec, found: &mut Found) {
    match (spec.op, spec.determinant) {
        (Operation::Det, Determinant::None) => found.refuse(
            &["determinant", "op"],
            "op = \"det\" with determinant = \"none\" would give nothing",
            "remove `determinant`, to get its value",
        ),
        (Operation::Det | Operation::Lu, _) | (_, Determinant::None) => {}
        _ => found.misplaced(&["determinant", "op"], spec, "det and lu"),
    }
}
