//! Compiled kernels of fixed sizes, and batches. Every call is made between guard pages.
#![cfg(unix)]

#[path = "../../../harness/mod.rs"]
mod harness;

mod accuracy;
mod batches;
mod definite;
mod hard_cases;
mod patterns;
mod wrappers;

use gefamily_generator::manifest;
use gefamily_generator::spec::{Form, Structure};
use gefamily_sized_tests as kernels;
use harness::Kernel;

/// Runs `test` on each float kernel of the manifest and its shape, on each instruction set.
fn for_each_kernel(test: impl Fn(&Kernel, (usize, usize))) {
    let mut specs = manifest::parse(include_str!("../../kernels.toml"), "kernels.toml").unwrap();
    specs.retain(|spec| spec.structure == Structure::General && spec.pattern.is_none());
    for spec in specs.into_iter().filter(|spec| spec.domain.element().is_float()) {
        let size = spec.size.unwrap();
        let kernel = Kernel { spec, form: Form::Main };
        harness::on_each_isa(|| test(&kernel, (size.rows, size.columns)));
    }
}
