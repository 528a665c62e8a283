//! Manifests that pass.

use crate::names;
use gefamily_generator::ir::Scalar;
use gefamily_generator::manifest;
use gefamily_generator::spec::{
    Determinant, Domain, Layout, Lower, Operation, Permutation, Pivot, Schedule, Singular, Spec,
    Storage, Tolerance, Transpose, Update,
};

fn entry(keys: &str) -> Vec<Spec> {
    let text = format!("version = 1\n[[kernel]]\n{}", keys.replace("; ", "\n"));
    manifest::parse(&text, "kernels.toml").unwrap()
}

#[test]
fn only_op_and_domain_are_required() {
    let default = Spec::new(Operation::Det, Domain::I64);
    assert_eq!(
        entry("op = 'det'; domain = 'i64'"),
        [Spec { name: "det_i64_col".into(), ..default }]
    );
}

#[test]
fn a_manifest_may_be_empty() {
    assert_eq!(manifest::parse("version = 1", "kernels.toml"), Ok(vec![]));
}

#[test]
fn every_key_reaches_its_field() {
    let specs = entry(
        "name = 'x'; op = 'lu'; domain = 'c32'; layout = 'array-of-rows'; pivot = 'full'; \
         update = 'division'; permutation = 'none'; lower = 'triangle'; determinant = 'scaled'; \
         rank = true; storage = 'preserved'; singular = 'echelon'; tolerance = 'argument'; \
         transpose = 'none'; schedule = 'plain'; augmented = true; logging = true",
    );
    let expected = Spec {
        structure: gefamily_generator::spec::Structure::General,
        pattern: None,
        name: "x".into(),
        op: Operation::Lu,
        domain: Domain::Float(Scalar::C32),
        layout: Layout::ArrayOfRows,
        pivot: Pivot::Full,
        update: Update::Division,
        permutation: Permutation::None,
        lower: Lower::Triangle,
        determinant: Determinant::Scaled,
        rank: true,
        augmented: true,
        logging: true,
        storage: Storage::Preserved,
        singular: Singular::Echelon,
        tolerance: Tolerance::Argument,
        transpose: Transpose::None,
        schedule: Schedule::Plain,
        size: None,
        batch: gefamily_generator::spec::Batch::None,
    };
    assert_eq!(specs, [expected]);
}

#[test]
fn lists_stand_for_every_combination_with_its_own_defaults() {
    let specs = entry("op = ['lu', 'rank']; domain = ['f64', 'mod:7']; layout = 'row-major'");
    assert_eq!(names(&specs), ["lu_f64_row", "lu_mod7_row", "rank_f64_row", "rank_mod7_row"]);
    let pivots: Vec<_> = specs.iter().map(|spec| spec.pivot).collect();
    assert_eq!(pivots, [Pivot::Partial, Pivot::First, Pivot::Full, Pivot::First]);
}

#[test]
fn a_default_name_says_what_is_not_the_default() {
    let specs = entry("rank = true; pivot = ['partial', 'full']; op = 'lu'; domain = 'f32'");
    assert_eq!(names(&specs), ["lu_f32_col_rank", "lu_f32_col_full_rank"]);
}

#[test]
fn a_given_name_gains_the_labels_of_its_lists() {
    let specs = entry("name = 'mine'; rank = [true, false]; op = 'lu'; domain = ['f64']");
    assert_eq!(names(&specs), ["mine_f64_rank", "mine_f64_norank"]);
}

#[test]
fn a_name_may_fill_fortrans_limit() {
    for (domain, length) in [("f64", 49), ("i64", 59)] {
        let name = "n".repeat(length);
        assert_eq!(
            names(&entry(&format!("name = '{name}'; op = 'lu'; domain = '{domain}'"))),
            [name]
        );
    }
}

#[test]
fn the_smallest_and_largest_primes_pass() {
    for prime in [2, 9223372036854775783] {
        let specs = entry(&format!("op = 'det'; domain = 'mod:{prime}'"));
        assert_eq!(specs[0].domain, Domain::Mod(Some(prime)));
    }
}

#[test]
fn every_domain_has_a_default_name_of_its_own_that_could_be_given() {
    let domains = "f32 f64 c32 c64 i64 int rational mod mod:2 gf2 gf:2^1 gf:2^11 gf:211 gaussian poly \
                   ratfun ext:a^2-2 ext:a^2+2 ext:-a^2-2 ext:a^2-1/2 ext:a^2-1.2 ext:a^2-12 \
                   ext:2*(a^2+1) ext:2*a^2+1 field ring measured-field measured-ring \
                   field:crate::_My__Number_";
    let domains: Vec<_> = domains.split(' ').collect();
    let keys = "op = 'det'; storage = 'in-place'";
    let specs = entry(&format!("{keys}; domain = {domains:?}"));
    assert_eq!(specs.len(), domains.len());
    for (spec, domain) in specs.iter().zip(domains) {
        let named = entry(&format!("{keys}; domain = '{domain}'; name = '{}'", spec.name));
        assert_eq!(named[0], *spec);
    }
}
