//! A refusal, and the list that the rules add to.

use crate::manifest::keys::changed;
use crate::spec::{Choice, Spec};

/// One reason why a specification cannot be generated.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    /// The manifest keys that conflict, the likeliest culprit first.
    pub keys: &'static [&'static str],
    /// What is wrong.
    pub reason: String,
    /// What to do about it.
    pub mend: String,
}

pub(super) struct Found(pub(super) Vec<Refusal>);

impl Found {
    pub(super) fn refuse(
        &mut self,
        keys: &'static [&str],
        reason: impl Into<String>,
        mend: impl Into<String>,
    ) {
        self.0.push(Refusal { keys, reason: reason.into(), mend: mend.into() });
    }

    /// Refuses each key that is neither at its default nor `allowed`, as foreign to this kind of matrix.
    pub(super) fn allow_only(&mut self, allowed: &[&str], spec: &Spec, kind: &str) {
        for keys in changed(spec).filter(|keys| !allowed.contains(&keys[0])) {
            self.refuse(keys, format!("`{}` does not apply to {kind}", keys[0]), "remove it");
        }
    }

    /// Refuses the first of `keys`, which only the operations in `owners` have.
    pub(super) fn misplaced(&mut self, keys: &'static [&str], spec: &Spec, owners: &str) {
        let (key, op) = (keys[0], spec.op.spelling());
        let reason = format!("`{key}` does not apply to op = \"{op}\"");
        self.refuse(keys, reason, format!("remove it: it is for {owners}"));
    }
}
