//! `gefamily prove`: symbolic proofs of a manifest's kernels.

use super::selection::Selection;
use crate::answer::Answer;
use crate::failure::Failure;
use gefamily_generator::prove::{self as prover, Proof, obstacle};
use serde_json::json;

pub fn prove(selection: &Selection, names: &[String], size: u8) -> Result<Answer, Failure> {
    let mut specs = selection.load()?.kernels;
    if let Some(name) = names.iter().find(|name| specs.iter().all(|spec| spec.name != **name)) {
        let mend = "`gefamily list` names them, and --standard adds the standard members";
        return Err(Failure::BadInput(format!("there is no kernel `{name}`: {mend}")));
    }
    specs.retain(|spec| names.is_empty() || names.contains(&spec.name));
    let (mut lines, mut kernels) = (Vec::new(), Vec::new());
    for spec in specs {
        if let Some(why) = obstacle(&spec) {
            lines.push(format!("{}: not proved, since {why}", spec.name));
            kernels.push(json!({ "name": spec.name, "result": "skipped", "reason": why }));
            continue;
        }
        let Proof { identities, shapes, paths, isas, stand_in } = prover::prove(&spec, size.into())
            .map_err(|why| Failure::NoAnswer(format!("{} is not proved: {why}", spec.name)))?;
        let isas: Vec<_> = isas.iter().map(|isa| isa.name()).collect();
        kernels.push(json!({
            "name": spec.name,
            "result": if stand_in.is_some() { "proved-smaller" } else { "proved" },
            "smaller_size": stand_in.map(|size| [size.rows, size.columns]),
            "identities": identities,
            "shapes": shapes,
            "paths": paths,
            "isas": isas,
        }));
        let (name, identities, isas) = (spec.name, identities.join(", "), isas.join(", "));
        let counts = format!("({shapes} shapes, {paths} paths; {isas})");
        lines.push(match spec.size.zip(stand_in) {
            None => format!("{name}: proved {identities} {counts}"),
            Some((own, smaller)) => format!(
                "{name}: size {own} is too large to prove with --size {size}; the same \
                 specification up to size {smaller} has {identities} {counts}"
            ),
        });
    }
    lines.push(format!("Proved: the algebra, on every pivot path, up to {size} x {size}."));
    lines.push("Not proved: rounding, overflow, tolerances and larger sizes.".into());
    let text = if kernels.is_empty() { "no kernels".into() } else { lines.join("\n") };
    Ok(Answer::Either(text, json!({ "size": size, "kernels": kernels })))
}
