//! A sample of the whole family, compiled in each language and held against the interpreter.

mod agreement;
mod bands;
mod call;
mod definite;
mod libraries;
mod patterns;
mod programs;
mod sample;

use gefamily_generator::manifest;
use gefamily_generator::spec::Spec;

/// The kernels of a manifest that is written on one line.
fn kernels(manifest: &str) -> Vec<Spec> {
    manifest::parse(&manifest.replace("; ", "\n"), "kernels.toml").unwrap()
}
