//! `gefamily prove`: symbolic proofs of a manifest's kernels.

use crate::answer::Answer;
use crate::arguments::Selection;
use crate::failure::Failure;
use crate::kernels::select;
use gefamily_generator::prove::{Proof, obstacle, prove};

pub fn run(selection: &Selection, names: &[String], size: u8) -> Result<Answer, Failure> {
    let mut specs = select(selection)?.kernels;
    if let Some(name) = names.iter().find(|name| specs.iter().all(|spec| spec.name != **name)) {
        let mend = "`gefamily list` names them, and --standard adds the standard members";
        return Err(Failure::BadInput(format!("there is no kernel `{name}`: {mend}")));
    }
    specs.retain(|spec| names.is_empty() || names.contains(&spec.name));
    if specs.is_empty() {
        return Ok(Answer::Text("no kernels".into()));
    }
    let mut lines = Vec::new();
    for spec in specs {
        if let Some(why) = obstacle(&spec) {
            lines.push(format!("{}: not proved, since {why}", spec.name));
            continue;
        }
        let Proof { identities, shapes, paths, isas, stand_in } = prove(&spec, size.into())
            .map_err(|why| Failure::NoAnswer(format!("{} is not proved: {why}", spec.name)))?;
        let isas: Vec<_> = isas.iter().map(|isa| isa.name()).collect();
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
    Ok(Answer::Text(lines.join("\n")))
}
