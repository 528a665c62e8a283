//! Compiled kernels give the interpreter's bits, on each instruction set that the processor has.

use crate::cases::{self, Case, Kind, named};
use crate::compiled::{self, ENTRIES};
use gefamily::kernels::support;
use gefamily_generator::backend::interpreter::{Interpreter, Machine};
use gefamily_generator::ir::{Isa, Program};
use gefamily_generator::manifest::{self, Features};
use gefamily_generator::spec::{Form, Spec, Structure};
use gefamily_generator::tuning::Tunings;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

/// The limit on the instruction set holds for the whole process, so tests take turns.
static LIMIT: Mutex<()> = Mutex::new(());

/// The members that this build holds.
fn members() -> Vec<Spec> {
    let manifest = option_env!("GEFAMILY_MANIFEST").unwrap_or("kernels.toml");
    let listed = manifest::load(Path::new(env!("CARGO_MANIFEST_DIR")).join(manifest)).unwrap();
    let mut specs = Features::all().members_with(listed);
    // Matrices of packed bits have cases of their own.
    specs.retain(|spec| spec.domain.spelling() != "bits");
    specs.retain(|spec| !spec.trusts_indices());
    specs.retain(|spec| named(ENTRIES, &spec.name).is_some());
    specs
}

/// Compares each of a kernel's functions.
fn agree(program: &Program, isa: Isa, spec: &Spec, mut case: Case) -> Result<(), String> {
    let mut interpreter = Interpreter::new(program, isa, Machine);
    for signature in spec.signatures() {
        let outputs = interpreter.call_signature(&signature, spec.layout, &case.inputs());
        let outputs = outputs.map_err(|fault| fault.to_string())?;
        if outputs.status < 0 {
            return Err(format!("{} refuses argument {}", signature.name, -outputs.status));
        }
        compiled::compare(&signature, spec.layout, &case, &outputs)?;
        if signature.form == Form::WorkspaceQuery {
            case.indices.push(("work_bytes", outputs.index("bytes").unwrap()));
        }
    }
    Ok(())
}

fn assert_agreement(specs: &[Spec], trials: &[((usize, usize), Kind)]) {
    let _held = LIMIT.lock().unwrap_or_else(PoisonError::into_inner);
    let program = cases::program(specs, &Tunings::native());
    let mut failures = Vec::new();
    for (isa, compiled_isa) in [
        (Isa::Portable, support::Isa::Portable),
        (Isa::Avx2, support::Isa::Avx2),
        (Isa::Avx512, support::Isa::Avx512),
    ] {
        support::limit_isa(compiled_isa);
        if support::isa() != compiled_isa {
            eprintln!("skipped {}, which is not available", isa.name());
            continue;
        }
        for spec in specs {
            failures.extend(trials.iter().find_map(|&(shape, kind)| {
                let case = Case::new(&program, isa, spec, shape, kind);
                let why = agree(&program, isa, spec, case).err()?;
                Some(format!("{} on {}, {shape:?}, {kind:?}: {why}", spec.name, isa.name()))
            }));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn every_member_agrees_on_small_matrices() {
    let mut specs = members();
    let is_dense = |name: &str| !name.contains("_bits_") && !name.contains("_sparse");
    let unpacked = ENTRIES.iter().filter(|(name, _)| is_dense(name)).count();
    assert_eq!(specs.iter().map(|spec| spec.signatures().len()).sum::<usize>(), unpacked);
    // tests/sized has the fixed sizes, and tests/api holds bands against LAPACK.
    let is_band =
        |spec: &Spec| matches!(spec.structure, Structure::Tridiagonal | Structure::Banded);
    specs.retain(|spec| spec.size.is_none() && !is_band(spec));
    let random = [(0, 0), (0, 2), (2, 0), (1, 1), (2, 2), (4, 19), (19, 5)];
    let special = [Kind::Dominant, Kind::Ties, Kind::ZeroColumns, Kind::Extreme, Kind::NotFinite];
    let mut trials = random.map(|shape| (shape, Kind::Random)).to_vec();
    trials.extend(special.into_iter().flat_map(|kind| [((3, 4), kind), ((10, 9), kind)]));
    assert_agreement(&specs, &trials);
}

#[test]
fn blocked_members_agree_across_several_tiles() {
    let mut specs = members();
    specs.retain(|spec| {
        spec.obstacle_to_blocking().is_none() && spec.name.matches('_').count() == 2
    });
    assert_agreement(&specs, &[((53, 51), Kind::Random)]);
}

#[test]
fn factors_agree_across_several_panels() {
    let mut specs = members();
    specs.retain(|spec| ["lu_f64_col", "lu_f64_row", "lu_c32_rows"].contains(&spec.name.as_str()));
    assert_agreement(&specs, &[((37, 647), Kind::Random)]);
}

#[test]
#[cfg(all(feature = "f64", feature = "col-major"))]
fn a_difference_in_rounding_alone_is_noticed() {
    let _held = LIMIT.lock().unwrap_or_else(PoisonError::into_inner);
    support::limit_isa(support::Isa::Portable);
    let specs = [members().into_iter().find(|spec| spec.name == "lu_f64_col").unwrap()];
    let program = cases::program(&specs, &Tunings::native());
    let case = Case::new(&program, Isa::Avx2, &specs[0], (9, 9), Kind::Random);
    let difference = agree(&program, Isa::Avx2, &specs[0], case).unwrap_err();
    assert!(difference.starts_with("a["), "{difference}");
}
