//! No load or store leaves a matrix, a list or the workspace, and padding is not written.

use crate::harness::{Placement, on_each_isa};
use crate::{LAYOUTS, member};
use gefamily_generator::spec::Form;

const OBLONG: [(usize, usize); 10] =
    [(2, 1), (5, 3), (8, 7), (9, 4), (16, 3), (17, 15), (33, 9), (70, 50), (301, 5), (211, 29)];

fn stays_within_its_arguments(op: &str, domain: &str) {
    let mut shapes: Vec<_> = (1..=40).chain([49, 67, 101]).map(|n| (n, n)).collect();
    if matches!(op, "lu" | "rank") {
        shapes.extend(OBLONG.into_iter().flat_map(|(m, n)| [(m, n), (n, m)]));
        // Too wide for one panel.
        shapes.push((21, 645));
    }
    if op != "det" {
        shapes.push((197, 197));
    }
    for layout in LAYOUTS {
        let name = format!("{op}_{domain}_{layout}");
        let (allocating, in_workspace) =
            (member(&name, Form::Main), member(&name, Form::InWorkspace));
        on_each_isa(|| {
            for &(m, n) in &shapes {
                let problems = [allocating.random((m, n), [1, 2, 5, 11, 27][n % 5], 0)];
                let answer = allocating.answer(&problems[0]);
                allocating.check(&problems[0], &answer);
                for placement in Placement::ALL {
                    let case = format!("{}, {m} x {n}, {placement:?}", allocating.label());
                    let run = gefamily::with_threads(1, || in_workspace.run(&problems, placement));
                    assert!(run.answers[0].bits() == answer.bits(), "{case}: the answer differs");
                    assert_eq!(run.allocated, 0, "{case}");
                }
            }
        });
    }
}

macro_rules! for_each_domain {
    ($($op:ident),+) => {$(
        mod $op {
            for_each_domain!($op: f32, f64, c32, c64);
        }
    )+};
    ($op:ident: $($domain:ident),+) => {$(
        #[test]
        fn $domain() {
            super::stays_within_its_arguments(stringify!($op), stringify!($domain));
        }
    )+};
}

for_each_domain!(lu, solve, inverse, det, rank);
