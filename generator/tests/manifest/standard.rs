//! The members that features select.

use crate::names;
use gefamily_generator::manifest::{self, Features};
use std::collections::HashSet;

#[test]
fn a_float_domain_in_one_layout() {
    let expected = "lu_f64_row det_f64_row det_f64_row_log det_f64_row_scaled rank_f64_row \
                    rank_f64_row_tol solve_f64_row lu_solve_f64_row lu_solve_f64_row_trans \
                    inverse_f64_row rref_f64_row nullspace_f64_row";
    assert_eq!(names(&Features::named(["f64", "row-major"]).members()).join(" "), expected);
}

#[test]
fn a_domain_gets_only_what_it_allows() {
    let features = Features::named(["mod", "col-major", "full-pivot", "no-pivot"]);
    let expected = "lu_mod_col det_mod_col rank_mod_col solve_mod_col lu_solve_mod_col \
         lu_solve_mod_col_trans inverse_mod_col rref_mod_col nullspace_mod_col \
         particular_mod_col lu_mod_col_nopivot";
    assert_eq!(names(&features.members()).join(" "), expected);
}

#[test]
fn a_member_needs_both_its_domain_and_its_layout() {
    assert_eq!(Features::named(["f64", "full-pivot"]).members(), []);
    assert_eq!(Features::named(["row-major", "lower-forms"]).members(), []);
}

#[test]
fn all_members_have_distinct_names() {
    let members = Features::all().members();
    for name in ["lu_solve_c64_rows_full_conj", "lu_mod_row_logging", "det_ring_row"] {
        assert!(names(&members).contains(&name), "{name}");
    }
    assert_eq!(names(&members).into_iter().collect::<HashSet<_>>().len(), members.len());
}

#[test]
fn a_manifest_may_restate_a_member() {
    let text = "[[kernel]]\nop = 'lu'\ndomain = ['i64', 'f32']";
    let features = Features::named(["i64", "col-major"]);
    let members = features.members_with(manifest::parse(text, "kernels.toml").unwrap());
    let expected = "lu_i64_col det_i64_col rank_i64_col solve_i64_col lu_solve_i64_col \
                    inverse_i64_col rref_i64_col nullspace_i64_col particular_i64_col lu_f32_col";
    assert_eq!(names(&members).join(" "), expected);
}
