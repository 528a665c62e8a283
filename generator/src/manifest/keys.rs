//! The keys of a `[[kernel]]` entry: one for each field of `Spec` but its name.

use super::values::{Mistake, Value};
use crate::spec::Spec;
use std::path::Path;
use toml::de::DeValue;

/// One value of one key, ready to be put into a specification.
pub(super) struct Setting {
    pub label: String,
    pub apply: Box<dyn Fn(&mut Spec)>,
}

/// A key, and the field of that name.
pub(super) struct Key {
    pub name: &'static str,
    /// The name, as the keys of a refusal.
    alone: &'static [&'static str],
    pub read: fn(&DeValue<'_>, &Path) -> Result<Setting, Mistake>,
    label: fn(&Spec) -> String,
}

fn setting<V: Value>(
    key: &str,
    (value, folder): (&DeValue<'_>, &Path),
    field: fn(&mut Spec) -> &mut V,
) -> Result<Setting, Mistake> {
    let value = V::read(key, value, folder)?;
    Ok(Setting {
        label: value.label(key),
        apply: Box::new(move |spec| *field(spec) = value.clone()),
    })
}

macro_rules! keys {
    ($($field:ident,)+) => {
        /// Every key, in the order of their labels in a name.
        pub(super) const KEYS: &[Key] = &[$(Key {
            name: stringify!($field),
            alone: &[stringify!($field)],
            read: |value, folder| setting(stringify!($field), (value, folder), |spec| &mut spec.$field),
            label: |spec| Value::label(&spec.$field, stringify!($field)),
        }),+];

        // Does not compile while a field of `Spec` has no key.
        const _: fn(Spec) = |Spec { name: _, $($field: _),+ }| ();
    };
}

keys! {
    op,
    domain,
    layout,
    structure,
    pattern,
    pivot,
    update,
    permutation,
    lower,
    determinant,
    rank,
    augmented,
    storage,
    singular,
    tolerance,
    transpose,
    logging,
    schedule,
    size,
    batch,
}

/// The keys that the defaults of all others follow from.
pub(super) const REQUIRED: [&str; 2] = ["op", "domain"];

/// The keys that are not at the defaults for the operation and the domain.
pub(super) fn changed(spec: &Spec) -> impl Iterator<Item = &'static [&'static str]> {
    let default = Spec::new(spec.op, spec.domain.clone());
    KEYS.iter().filter(move |key| (key.label)(spec) != (key.label)(&default)).map(|key| key.alone)
}

/// The name of a kernel that was given none: its operation, domain and layout, and then each
/// aspect that is not at its default, as in `lu_f64_col_full`.
pub fn default_name(spec: &Spec) -> String {
    let default = Spec::new(spec.op, spec.domain.clone());
    let labels = KEYS.iter().filter_map(|key| {
        let label = (key.label)(spec);
        let always = REQUIRED.contains(&key.name) || key.name == "layout";
        (always || label != (key.label)(&default)).then_some(label)
    });
    labels.collect::<Vec<_>>().join("_")
}
