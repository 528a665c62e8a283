//! The memory and the threads that kernels of any size use.
#![cfg(unix)]

#[path = "../harness/mod.rs"]
mod harness;

mod definite;
mod guard_pages;
mod threads;

use gefamily::kernels;
use gefamily_generator::manifest::Features;
use gefamily_generator::spec::Form;
use harness::Kernel;

const LAYOUTS: [&str; 3] = ["col", "row", "rows"];

/// The standard member of this name.
fn member(name: &str, form: Form) -> Kernel {
    let spec = Features::all().members().into_iter().find(|spec| spec.name == name).unwrap();
    Kernel { spec, form }
}
