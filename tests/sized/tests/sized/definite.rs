//! Positive definite matrices of fixed sizes, alone and in batches.

use crate::harness::{Kernel, on_each_isa};
use gefamily_generator::manifest;
use gefamily_generator::spec::{Batch, Form, Structure};

#[test]
fn answers_are_right_and_a_failure_spoils_no_other_matrix() {
    let specs = manifest::parse(include_str!("../../kernels.toml"), "kernels.toml").unwrap();
    for spec in specs.into_iter().filter(|spec| spec.structure == Structure::PositiveDefinite) {
        let n = spec.size.unwrap().rows;
        let counts: &[usize] = if spec.batch == Batch::None { &[1] } else { &[1, 2, 8, 19] };
        let kernel = Kernel { spec, form: Form::Main };
        on_each_isa(|| {
            for &count in counts {
                (0..3).for_each(|seed| kernel.check_definite(n, 1, count, seed));
            }
        });
    }
}
