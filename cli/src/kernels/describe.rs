//! `gefamily check` and `gefamily list`: what a manifest holds.

use super::selection::{ManifestFile, Selection};
use crate::answer::Answer;
use crate::failure::Failure;
use gefamily_generator::backend::{Library, header};
use gefamily_generator::manifest::Manifest;
use gefamily_generator::procedure::Procedure;
use gefamily_generator::spec::{Signature, Spec};
use serde_json::{Value, json};

pub fn check(file: &ManifestFile) -> Result<Answer, Failure> {
    let manifest = file.load()?;
    let Manifest { kernels, procedures, .. } = &manifest;
    let counted = |count, noun| format!("{count} {noun}{}, ", if count == 1 { "" } else { "s" });
    let mut counts = counted(kernels.len(), "kernel");
    if !procedures.is_empty() {
        counts += &counted(procedures.len(), "procedure");
    }
    let verdict = format!("{}: {counts}no errors", file.path.display());
    let reports = kernels
        .iter()
        .filter_map(|spec| Some(format!("{}: {}", spec.name, spec.pattern_report()?)));
    Ok(Answer::Either(Vec::from_iter(reports.chain([verdict])).join("\n"), in_json(&manifest)))
}

pub fn list(selection: &Selection) -> Result<Answer, Failure> {
    let mut lines = Vec::new();
    let declared = |signature: &Signature| format!("    {};", header::prototype(signature));
    let manifest = selection.load()?;
    for spec in &manifest.kernels {
        lines.push(format!("{}: {}", spec.name, spec.aspects_in_words()));
        lines.extend(spec.pattern_report().map(|report| format!("    {report}")));
        lines.extend(Library::why_rust_only(spec).map(|why| format!("    Rust only: {why}")));
        lines.extend(library(spec).signatures().map(declared));
    }
    for procedure in &manifest.procedures {
        let (name, workspace) = (procedure.name(), procedure.workspace_formula());
        let blas = if procedure.calls_blas() { "needs BLAS" } else { "needs no BLAS" };
        lines.push(format!("{name}: a procedure that {blas}; doubles of workspace: {workspace}"));
        lines.extend(procedure.signatures().iter().map(declared));
    }
    let text = if lines.is_empty() { "no kernels".into() } else { lines.join("\n") };
    Ok(Answer::Either(text, in_json(&manifest)))
}

fn library(spec: &Spec) -> Library {
    Library::of(std::slice::from_ref(spec))
}

fn in_json(manifest: &Manifest) -> Value {
    json!({
        "kernels": Value::from_iter(manifest.kernels.iter().map(kernel)),
        "procedures": Value::from_iter(manifest.procedures.iter().map(procedure)),
    })
}

fn kernel(spec: &Spec) -> Value {
    let aspect = |(key, value): (&'static str, String)| match (key, spec.size) {
        ("size", Some(size)) => (key, json!([size.rows, size.columns])),
        ("rank" | "augmented" | "logging", _) => (key, true.into()),
        _ => (key, value.into()),
    };
    let factors = spec.pattern.as_ref().map(|_| spec.plan()).map(|plan| {
        json!({
            "order": plan.order(),
            "entries": plan.entries() - plan.fill(),
            "fill": plan.fill(),
            "blocks": plan.block_count(),
            "multiply_adds": plan.operations,
            "straight_line": spec.is_straight_line(),
        })
    });
    json!({
        "name": spec.name,
        "aspects": Value::from_iter(spec.aspects().into_iter().map(aspect)),
        "functions": Value::from_iter(library(spec).signatures().map(function)),
        "rust_only": Library::why_rust_only(spec),
        "pattern": factors,
    })
}

fn procedure(procedure: &Procedure) -> Value {
    json!({
        "name": procedure.name(),
        "functions": Value::from_iter(procedure.signatures().iter().map(function)),
        "blas": procedure.calls_blas(),
        "workspace": procedure.workspace_formula(),
    })
}

fn function(signature: &Signature) -> Value {
    json!({ "symbol": format!("gef_{}", signature.name), "prototype": header::prototype(signature) })
}
