//! The combinations of aspects that cannot be generated, and why.

mod band;
mod definite;
mod found;
mod outputs;
mod parameters;
mod pattern;
mod sparse;

pub use found::Refusal;

use crate::spec::{
    Batch, Choice, Determinant, Domain, Layout, Operation, Pivot, Schedule, Singular, Spec,
    Storage, Structure, Tolerance, Transpose, Update,
};
use found::Found;
use outputs::outputs;
use parameters::{field_parameters, modulus, type_path};

/// Every reason why a specification cannot be generated. Its name is not looked at.
pub fn refusals(spec: &Spec) -> Vec<Refusal> {
    let mut found = Found(Vec::new());
    if spec.domain == Domain::Bits {
        packed_bits(spec, &mut found);
        return found.0;
    }
    let own: &[Rule] = match spec.structure {
        Structure::General if spec.pattern.is_some() => &[pattern::rules],
        Structure::General => {
            &[triangles, outputs, reused_factors, missing_pivots, schedule, size, batch]
        }
        Structure::PositiveDefinite => &[definite::choices, size],
        Structure::Tridiagonal | Structure::Banded => &[band::rules],
        Structure::Sparse => &[sparse::rules],
    };
    let shared: [Rule; 4] = [modulus, field_parameters, type_path, domain];
    shared.iter().chain(own).for_each(|rule| rule(spec, &mut found));
    found.0
}

type Rule = fn(&Spec, &mut Found);

/// Packed bits have two kernels, and no choices.
fn packed_bits(spec: &Spec, found: &mut Found) {
    let usual = Spec { name: spec.name.clone(), ..Spec::new(spec.op, Domain::Bits) };
    if !matches!(spec.op, Operation::Lu | Operation::Rref) || *spec != usual {
        found.refuse(
            &["domain", "op"],
            "packed bits have only lu and rref, by rows and with every other key at its default",
            "use one of those, or domain = \"gf2\" or \"mod:2\"",
        );
    }
}

/// Packed triangles are not eliminated, so no choice about elimination applies.
fn triangles(spec: &Spec, found: &mut Found) {
    if !spec.op.is_on_triangles() {
        return;
    }
    let usual = Spec::new(spec.op, spec.domain.clone());
    let keys: [(&'static [&str], bool); 5] = [
        (&["pivot", "op"], spec.pivot != usual.pivot),
        (&["update", "op"], spec.update != usual.update),
        (&["storage", "op"], spec.storage != usual.storage),
        (&["singular", "op"], spec.singular != usual.singular),
        (&["tolerance", "op"], spec.tolerance != usual.tolerance),
    ];
    for (keys, _) in keys.into_iter().filter(|(_, is_set)| *is_set) {
        found.misplaced(keys, spec, "operations that eliminate");
    }
}

/// What the domain cannot do.
fn domain(spec: &Spec, found: &mut Found) {
    let domain = spec.domain.spelling();
    let float = spec.domain.element().is_float();
    if spec.update == Update::Division && !spec.domain.is_field() {
        let reason =
            format!("division updates and their unit L need a field, and {domain} is not one");
        found.refuse(&["update", "domain"], reason, "use update = \"fraction-free\"");
    }
    if spec.update == Update::FractionFree && float {
        let reason = format!("fraction-free updates need exact division, and {domain} rounds");
        found.refuse(&["update", "domain"], reason, "use update = \"division\"");
    }
    if spec.pivot.needs_size() && !spec.domain.has_size() {
        let rule = spec.pivot.spelling();
        let reason = format!("{rule} pivoting compares sizes, and {domain} has no size measure");
        found.refuse(&["pivot", "domain"], reason, "use pivot = \"first\"");
    }
    if matches!(spec.determinant, Determinant::Log | Determinant::Scaled) && !float {
        let form = spec.determinant.spelling();
        let reason = format!("a {form} determinant is for floats, and {domain} is exact");
        found.refuse(&["determinant", "domain"], reason, "use determinant = \"value\"");
    }
    if spec.op == Operation::Particular && float {
        let reason =
            format!("whether a system is consistent cannot be told in {domain}, which rounds");
        found.refuse(
            &["op", "domain"],
            reason,
            "use an exact domain, or op = \"rref\" with augmented = true",
        );
    }
    if spec.tolerance != Tolerance::None && !float {
        let reason = format!("a tolerance is for floats, and {domain} tests for zero exactly");
        found.refuse(&["tolerance", "domain"], reason, "remove `tolerance`");
    }
}

/// `lu-solve` eliminates nothing, and it alone can solve the transposed system.
fn reused_factors(spec: &Spec, found: &mut Found) {
    let transposed = spec.transpose != Transpose::None;
    if spec.op != Operation::LuSolve {
        if transposed {
            found.misplaced(&["transpose", "op"], spec, "lu-solve");
        }
        return;
    }
    if transposed && spec.update != Update::Division {
        found.refuse(
            &["transpose", "update", "domain"],
            "a transposed solve needs factors from division updates",
            "remove `transpose` and factor the transposed matrix, or use division in a field",
        );
    }
    if spec.storage == Storage::InPlace {
        let reason = "lu-solve only reads its factors, so it cannot work in place";
        found.refuse(&["storage", "op"], reason, "remove `storage`: X replaces B in any case");
    }
    if spec.singular != Singular::Auto {
        found.misplaced(&["singular", "op"], spec, "the lu that makes the factors");
    }
    if spec.tolerance != Tolerance::None {
        found.misplaced(&["tolerance", "op"], spec, "the lu that makes the factors");
    }
}

/// What may happen at a column without a pivot.
fn missing_pivots(spec: &Spec, found: &mut Found) {
    const ECHELON: &str = "use singular = \"echelon\", or remove `singular`";
    if !spec.op.eliminates() {
        return;
    }
    let counts_pivots = spec.op.finds_rank() || spec.rank;
    if spec.singular == Singular::Continue {
        let leaves = "singular = \"continue\" leaves a zero on the diagonal";
        if spec.update == Update::FractionFree {
            let reason = format!("{leaves}, and the next fraction-free update would divide by it");
            found.refuse(&["singular", "update", "domain"], reason, ECHELON);
        }
        if spec.tolerance != Tolerance::None {
            let reason = format!("{leaves}, but a tolerance passes over entries that are not zero");
            found.refuse(&["singular", "tolerance"], reason, ECHELON);
        }
        if counts_pivots {
            let reason =
                format!("{leaves} and skips that row, so its pivots do not count the rank");
            found.refuse(&["singular", "rank", "op"], reason, ECHELON);
        }
    }
    if spec.singular == Singular::Error && spec.op.finds_rank() {
        let reason = "singular = \"error\" would stop before the rank is known";
        found.refuse(&["singular", "op"], reason, ECHELON);
    }
    if spec.pivot == Pivot::None && counts_pivots {
        let reason = "the rank cannot be found without pivoting";
        let rule = Spec::new(Operation::Rank, spec.domain.clone()).pivot.spelling();
        found.refuse(&["pivot", "rank", "op"], reason, format!("use pivot = \"{rule}\""));
    }
}

fn schedule(spec: &Spec, found: &mut Found) {
    if let (Schedule::Unrolled, Some(obstacle)) = (spec.schedule, spec.obstacle_to_unrolling()) {
        found.refuse(
            &["schedule", "size"],
            format!("the unrolled schedule cannot serve this kernel: {obstacle}"),
            "remove `schedule`, to get the fastest that can",
        );
    }
    if let (Schedule::Blocked, Some(obstacle)) = (spec.schedule, spec.obstacle_to_blocking()) {
        found.refuse(
            &["schedule", "domain"],
            format!("the blocked schedule cannot serve this kernel: {obstacle}"),
            "remove `schedule`, to get the fastest that can",
        );
    }
}

fn size(spec: &Spec, found: &mut Found) {
    let Some(size) = spec.size else { return };
    let needs_square = match spec.determinant {
        Determinant::None if spec.op.solves() || spec.op.is_on_triangles() => {
            Some(spec.op.spelling())
        }
        Determinant::None => None,
        _ => Some("a determinant"),
    };
    if let Some(what) = needs_square.filter(|_| size.rows != size.columns) {
        let reason = format!("{what} needs a square matrix, and the size is {size}");
        found.refuse(
            &["size", "determinant", "op"],
            reason,
            format!("write `size = {}`", size.rows),
        );
    }
    if spec.augmented {
        let reason = "the further columns of an augmented matrix are counted at run time";
        found.refuse(&["augmented", "size"], reason, "remove `size`, or use op = \"solve\"");
    }
}

fn batch(spec: &Spec, found: &mut Found) {
    if spec.batch == Batch::None {
        return;
    }
    if spec.size.is_none() {
        return found.refuse(
            &["batch"],
            "the matrices of a batch have one fixed size",
            "add one, as in `size = 6`",
        );
    }
    if spec.layout == Layout::ArrayOfRows {
        let reason = "a batch lies in one array, so it has no row pointers";
        found.refuse(&["layout", "batch"], reason, "use layout = \"row-major\"");
    }
    if spec.logging {
        found.refuse(
            &["logging", "batch"],
            "a log follows one matrix, not a batch",
            "remove `logging`",
        );
    }
    if spec.domain.element().is_exact_type() {
        let reason =
            format!("a batch is for machine numbers, and {} is not", spec.domain.spelling());
        found.refuse(&["batch", "domain"], reason, "remove `batch`, and call the kernel in a loop");
    }
    if let (Batch::Interleaved, Some(obstacle)) = (spec.batch, spec.obstacle_to_lanes()) {
        let reason = format!("interleaved storage cannot serve this kernel: {obstacle}");
        found.refuse(&["batch"], reason, "use `batch = true`");
    }
}
