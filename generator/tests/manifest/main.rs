//! What a manifest stands for, and what is said about one that is wrong.

mod accepted;
mod aspects_off;
mod files;
mod layers;
mod limits;
mod refused;
mod standard;

use gefamily_generator::spec::Spec;

fn names(specs: &[Spec]) -> Vec<&str> {
    specs.iter().map(|spec| spec.name.as_str()).collect()
}
