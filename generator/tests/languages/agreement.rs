//! Each language gives the interpreter's bits.

use crate::call::{Call, Entries};
use crate::libraries::{self, Language};
use crate::{kernels, sample};
use gefamily_generator::spec::Spec;
use gefamily_generator::{tuning::Tunings, weave};
use std::sync::LazyLock;
use std::thread;

static SAMPLE: LazyLock<Vec<Spec>> = LazyLock::new(sample::pairwise);

/// `m`, `n`, the further columns of B or A, and the entries.
pub type Trial = ([usize; 3], Entries);

pub const SMALL: [Trial; 11] = [
    ([0, 0, 0], Entries::Regular),
    ([0, 2, 1], Entries::Regular),
    ([2, 0, 1], Entries::Regular),
    ([1, 1, 1], Entries::Regular),
    ([9, 9, 5], Entries::Regular),
    ([4, 13, 2], Entries::Regular),
    ([13, 5, 0], Entries::Regular),
    ([7, 6, 2], Entries::Singular),
    ([3, 3, 1], Entries::Extreme),
    ([5, 5, 1], Entries::Extreme),
    ([4, 4, 2], Entries::NotFinite),
];

fn calls(specs: &[Spec], trials: &[Trial], language: Language) -> Vec<(String, Call)> {
    // Rust's workspace has room for every instruction set.
    let tunings = if language == Language::Rust { Tunings::native() } else { Tunings::portable() };
    let (program, mut calls) = (weave(specs, &tunings), Vec::new());
    for spec in specs {
        for &([m, n, more], entries) in trials {
            let mut indices =
                vec![("m", m), ("n", n), ("nrhs", more), ("extra", more), ("count", more)];
            indices.extend([("kl", n / 2 + more.pow(2) + 1), ("ku", m % 4)]);
            for signature in spec.signatures() {
                let aspects = spec.aspects_in_words();
                let what = format!("{} ({aspects}), {indices:?}, {entries:?}", signature.name);
                let call = Call::new(&program, (spec, signature), indices.clone(), entries);
                assert!(call.expected.status >= 0, "{what} is refused");
                indices.extend(call.expected.index("bytes").map(|bytes| ("work_bytes", bytes)));
                calls.push((what, call));
            }
        }
    }
    calls
}

pub fn assert_agreement(
    name: &str,
    level: u8,
    specs: &[Spec],
    trials: &[Trial],
    languages: &[Language],
) {
    let portable = calls(specs, trials, Language::C);
    let check = |language| {
        let library = libraries::build(name, language, level, specs);
        let own = (language == Language::Rust).then(|| calls(specs, trials, language));
        let failures: Vec<_> = (own.as_ref().unwrap_or(&portable).iter())
            .filter_map(|(what, call)| Some(format!("{what}: {}", call.repeat_in(&library).err()?)))
            .take(8)
            .collect();
        assert!(failures.is_empty(), "{language:?} differs:\n{}", failures.join("\n"));
    };
    thread::scope(|scope| languages.iter().for_each(|it| drop(scope.spawn(|| check(*it)))));
}

#[test]
fn every_pair_of_choices_agrees_in_each_language() {
    let languages = [Language::C, Language::Fortran, Language::Rust];
    assert_agreement("pairs", 0, &SAMPLE, &SMALL, &languages);
}

/// Optimising finds other warnings, but takes too long for the whole sample.
#[test]
fn optimised_code_agrees() {
    let some: Vec<_> = SAMPLE.iter().step_by(11).cloned().collect();
    assert_agreement("optimised", 2, &some, &SMALL, &[Language::C, Language::Fortran]);
}

#[test]
#[ignore = "compiles for minutes"]
fn all_optimised_code_agrees() {
    assert_agreement("all-optimised", 2, &SAMPLE, &SMALL, &[Language::C, Language::Fortran]);
}

#[test]
fn several_panels_agree() {
    let specs = kernels(
        "[[kernel]]; op = 'solve'; domain = 'f32'; layout = 'array-of-rows'; \
         [[kernel]]; op = 'lu'; domain = 'f64'",
    );
    let trials = [([203, 197, 6], Entries::Regular)];
    assert_agreement("panels", 2, &specs, &trials, &[Language::C, Language::Fortran]);
}

#[test]
fn fixed_sizes_and_batches_agree() {
    let specs = kernels(
        "[[kernel]]; op = ['lu', 'det', 'solve', 'inverse']; domain = ['f64', 'c32']; \
         size = [1, 3]; batch = [false, true, 'interleaved']; \
         [[kernel]]; op = ['solve', 'lu-solve']; domain = ['f32', 'i64']; size = 6; \
         batch = [false, true]",
    );
    assert_agreement("fixed", 2, &specs, &SMALL, &[Language::C, Language::Fortran]);
}

#[test]
fn tridiagonal_matrices_agree() {
    let specs = kernels(
        "[[kernel]]; op = ['lu', 'det', 'solve', 'lu-solve']; structure = 'tridiagonal'; \
         domain = ['f64', 'mod']; \
         [[kernel]]; op = ['lu', 'det', 'solve', 'lu-solve']; structure = 'tridiagonal'; \
         domain = 'f32'; pivot = 'none'; size = [1, 2, 17]; \
         [[kernel]]; op = ['lu', 'det', 'solve', 'lu-solve']; structure = 'tridiagonal'; \
         domain = 'f64'; batch = [true, 'interleaved']; \
         [[kernel]]; op = ['lu', 'solve', 'lu-solve']; structure = 'tridiagonal'; \
         domain = 'c64'; pivot = 'none'; size = [1, 3]; batch = true; \
         [[kernel]]; op = 'lu-solve'; structure = 'tridiagonal'; domain = 'c32'; \
         transpose = 'conjugate'; batch = [false, true]",
    );
    let languages = [Language::C, Language::Fortran, Language::Rust];
    assert_agreement("tridiagonal", 1, &specs, &SMALL, &languages);
}

#[test]
fn band_matrices_agree() {
    let specs = kernels(
        "[[kernel]]; op = ['lu', 'det', 'solve', 'lu-solve']; structure = 'banded'; \
         domain = ['f64', 'mod']; \
         [[kernel]]; op = ['det', 'solve']; structure = 'banded'; domain = 'f32'; \
         pivot = 'none'; storage = 'in-place'; schedule = 'plain'; \
         [[kernel]]; op = 'lu-solve'; structure = 'banded'; domain = 'c64'; \
         transpose = 'conjugate'",
    );
    let by_panels = ([55, 53, 5], Entries::Regular);
    let trials = [&SMALL[..], &[by_panels]].concat();
    assert_agreement(
        "banded",
        1,
        &specs,
        &trials,
        &[Language::C, Language::Fortran, Language::Rust],
    );
}

#[test]
fn c_needs_no_128_bit_type() {
    let specs = kernels("[[kernel]]; op = ['lu', 'det', 'solve']; domain = ['i64', 'mod']");
    assert_agreement("narrow", 2, &specs, &SMALL, &[Language::NarrowC]);
}

#[test]
fn another_pivot_rule_is_noticed() {
    let lu = |rule| kernels(&format!("[[kernel]]; name = 'x'; op = 'lu'; domain = 'i64'; {rule}"));
    let library = libraries::build("other", Language::C, 0, &lu("pivot = 'partial'"));
    let calls = calls(&lu("pivot = 'first'"), &SMALL, Language::C);
    assert!(calls.iter().any(|(_, call)| call.repeat_in(&library).is_err()));
}
