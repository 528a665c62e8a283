//! Cholesky's kernels stay within one triangle of their arguments, and their answers are right.

use crate::harness::{Problem, on_each_isa, oracle::from_fn};
use crate::member;
use gefamily::kernels::status;
use gefamily_generator::spec::Form;

#[test]
fn every_member_is_right_between_guard_pages() {
    for domain in ["f32", "f64", "c32", "c64"] {
        for (op, layout) in
            ["lu", "det", "solve", "lu_solve"].into_iter().flat_map(|op| [(op, "col"), (op, "row")])
        {
            let kernel = member(&format!("{op}_{domain}_{layout}_cholesky"), Form::InWorkspace);
            on_each_isa(|| {
                for n in (1..=10).chain([15, 16, 17, 27, 32, 43]) {
                    let check = |seed| kernel.check_definite(n, [4, 1, 2, 11][n % 4], 1, seed);
                    gefamily::with_threads(1, || [0, 2].map(check));
                }
            });
        }
    }
}

/// The interpreter takes every type and instruction set through tiny panels.
#[test]
fn threads_share_the_panels_of_a_large_matrix() {
    let kernel = member("solve_f64_row_cholesky", Form::Main);
    on_each_isa(|| {
        if gefamily::isa() == gefamily::detected_isa() {
            gefamily::with_threads(2, || kernel.check_definite(651, 5, 1, 0));
        }
    });
}

#[test]
fn hard_cases_hold() {
    let det = member("det_f64_col_cholesky", Form::Main);
    let answer = |rows: &[&[f64]]| {
        let a = from_fn(rows.len(), rows.len(), |i, j| rows[i].get(j).unwrap_or(&0.0).into());
        let answer = det.answer(&Problem { b: a.clone(), a });
        if answer.status == status::OK { Ok(answer.result()[0][0].re) } else { Err(answer.status) }
    };
    let (huge, tiny) = (2_f64.powi(600), f64::MIN_POSITIVE / 256.0);
    on_each_isa(|| {
        assert_eq!(answer(&[&[3.0], &[0.0, 5.0], &[0.0, 0.0, 7.0]]), Ok(105.0));
        assert_eq!(answer(&[&[49.0], &[49.0, 49.0]]), Err(status::NOT_DEFINITE));
        assert_eq!(answer(&[&[tiny], &[tiny / 2.0, 1.0]]), Ok(tiny));
        let last = [0.0, 0.0, 0.0, 1.0 / huge];
        assert_eq!(answer(&[&[huge], &[0.0, huge], &last[1..], &last]), Ok(1.0));
    });
}
