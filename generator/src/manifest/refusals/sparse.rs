//! What a sparse kernel cannot be.

use super::found::Found;
use super::outputs::outputs;
use crate::spec::{Choice, Determinant, Domain, Operation, Pivot, Spec};

pub fn rules(spec: &Spec, found: &mut Found) {
    let (op, is_float) = (spec.op.spelling(), spec.domain.element().is_float());
    if !is_float && !matches!(spec.domain, Domain::Mod(_)) {
        let domain = spec.domain.spelling();
        let reason = format!("sparse kernels are for floats and residues, and not for {domain}");
        found.refuse(&["domain", "structure"], reason, "use f32, f64, c32, c64, mod or mod:P");
    }
    let own = match spec.op {
        Operation::Lu => "pivot",
        Operation::Det => "determinant",
        Operation::LuSolve => "transpose",
        Operation::Rank if is_float => {
            let reason = "the rank of floats needs full pivoting, which would fill a sparse matrix";
            return found.refuse(&["op", "structure", "domain"], reason, "remove `structure`");
        }
        Operation::Rank => "op",
        _ => {
            let reason = format!("there is no sparse {op}");
            return found.refuse(&["op", "structure"], reason, "use lu, lu-solve, det or rank");
        }
    };
    found.allow_only(&["structure", own], spec, &format!("a sparse {op}"));
    let usual = Spec::new(spec.op, spec.domain.clone()).pivot;
    if spec.op == Operation::Lu && ![usual, Pivot::None].contains(&spec.pivot) {
        let reason = format!("a sparse lu has no {} pivoting", spec.pivot.spelling());
        let mend = "remove `pivot`, or use \"none\" to keep the pivots of an earlier matrix";
        found.refuse(&["pivot", "structure"], reason, mend);
    }
    if spec.op == Operation::Det && spec.determinant == Determinant::None {
        outputs(spec, found);
    }
}
