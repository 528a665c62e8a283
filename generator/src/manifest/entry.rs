//! One `[[kernel]]` entry, and the kernels that it stands for.

use super::diagnostics::{MOST_SOUGHT, Problem, Span, nearest, suggest};
use super::keys::{KEYS, Key, REQUIRED, Setting, default_name};
use super::names::{self, Register};
use super::refusals::{Refusal, refusals};
use super::values::wrong_type;
use crate::spec::{Domain, Operation, Spec};
use std::collections::HashSet;
use std::path::Path;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// The most kernels that one manifest may stand for.
pub(super) const MOST_KERNELS: usize = 4096;

/// What could be read of an entry.
pub(super) struct Entry {
    header: Span,
    name: Option<Spanned<String>>,
    /// In the order of `KEYS`. Each has a value.
    given: Vec<Given>,
    /// The keys that are missing, misspelt or without a good value. Nothing is concluded from them.
    doubtful: Vec<&'static str>,
}

/// The values of one key.
struct Given {
    key: &'static str,
    is_list: bool,
    values: Vec<Spanned<Setting>>,
}

/// One value for each key that is given.
type Combination<'a> = Vec<(&'a Given, &'a Spanned<Setting>)>;

impl Entry {
    pub fn read(
        header: Span,
        table: &DeTable<'_>,
        folder: &Path,
        problems: &mut Vec<Problem>,
    ) -> Entry {
        let mut entry = Entry { header, name: None, given: Vec::new(), doubtful: Vec::new() };
        entry.reject_unknown_keys(table, problems);
        if let Some(value) = table.get("name") {
            match read_name(value) {
                Ok(name) => entry.name = Some(name),
                Err(problem) => {
                    problems.push(problem);
                    entry.doubtful.push("name");
                }
            }
        }
        for key in KEYS {
            match table.get(key.name).map(|value| Given::read(key, value, folder, problems)) {
                Some(given) if given.values.is_empty() => entry.doubtful.push(key.name),
                Some(given) => entry.given.push(given),
                None => {}
            }
        }
        for (key, example) in REQUIRED.into_iter().zip(["lu", "f64"]) {
            if !table.contains_key(key) && !entry.doubtful.contains(&key) {
                let mend = format!("add a line such as `{key} = \"{example}\"`");
                problems.push(Problem::new(
                    entry.header(),
                    format!("this kernel has no `{key}`"),
                    mend,
                ));
                entry.doubtful.push(key);
            }
        }
        entry
    }

    fn reject_unknown_keys(&mut self, table: &DeTable<'_>, problems: &mut Vec<Problem>) {
        let known: Vec<_> = ["name"].into_iter().chain(KEYS.iter().map(|key| key.name)).collect();
        let unknown = table.keys().filter(|key| !known.contains(&key.get_ref().as_ref()));
        for key in unknown.take(MOST_SOUGHT) {
            let word = key.get_ref().as_ref();
            let mend = match word {
                "version" => "move it above the first `[[kernel]]`".into(),
                _ => suggest(word, &known),
            };
            problems.push(Problem::new(
                key.span(),
                format!("unknown key `{}`", word.escape_debug()),
                mend,
            ));
            self.doubtful.extend(nearest(word, &known).filter(|meant| !table.contains_key(*meant)));
        }
    }

    /// The line that starts the entry.
    fn header(&self) -> Span {
        self.header.clone()
    }

    /// How many kernels the entry stands for.
    pub fn combinations(&self) -> usize {
        self.given.iter().fold(1, |count, given| count.saturating_mul(given.values.len()))
    }

    /// The kernels, each checked and its name claimed. The last key's list varies fastest.
    pub fn expand(&self, names: &mut Register, problems: &mut Vec<Problem>) -> Vec<Spec> {
        let mut specs = Vec::new();
        for number in 0..self.combinations() {
            let combination = self.combination(number);
            let mut spec = specification(&combination);
            spec.name = self.name_of(&spec, &combination);
            let refused = refusals(&spec).into_iter().filter(|refusal| self.is_sure_of(refusal));
            problems.extend(refused.map(|refusal| self.locate(refusal, &combination)));
            problems.extend(self.claim_name(&spec, names));
            specs.push(spec);
        }
        specs
    }

    fn combination(&self, mut number: usize) -> Combination<'_> {
        let mut combination = Vec::new();
        for given in self.given.iter().rev() {
            combination.push((given, &given.values[number % given.values.len()]));
            number /= given.values.len();
        }
        combination.reverse();
        combination
    }

    fn name_of(&self, spec: &Spec, combination: &Combination<'_>) -> String {
        let Some(name) = &self.name else { return default_name(spec) };
        let listed = combination.iter().filter(|(given, _)| given.is_list);
        listed.fold(name.get_ref().clone(), |name, (_, value)| name + "_" + &value.get_ref().label)
    }

    fn claim_name(&self, spec: &Spec, names: &mut Register) -> Option<Problem> {
        match (&self.name, self.doubtful.is_empty()) {
            (Some(name), true) => names.claim(spec, name.span()).err(),
            (Some(name), false) => names.claim_bare(&spec.name, name.span()).err(),
            (None, true) => names.claim(spec, self.header()).err(),
            (None, false) => None,
        }
    }

    fn is_sure_of(&self, refusal: &Refusal) -> bool {
        // A key that is left out takes its default from the required ones.
        let is_given = |key: &&str| self.given.iter().any(|given| given.key == *key);
        refusal.keys.iter().all(|key| {
            !self.doubtful.contains(key) && (is_given(key) || REQUIRED.iter().all(is_given))
        })
    }

    fn locate(&self, refusal: Refusal, combination: &Combination<'_>) -> Problem {
        let mut spans = refusal.keys.iter().filter_map(|key| {
            combination.iter().find(|(given, _)| given.key == *key).map(|(_, value)| value.span())
        });
        let first = spans.next().unwrap_or_else(|| self.header());
        let problem = Problem::new(first, refusal.reason, refusal.mend);
        spans.fold(problem, |problem, span| problem.beside(span, "with this"))
    }
}

fn specification(combination: &Combination<'_>) -> Spec {
    let apply = |mut spec| {
        combination.iter().for_each(|(_, value)| (value.get_ref().apply)(&mut spec));
        spec
    };
    // The first pass finds the operation and the domain, which decide the defaults.
    let Spec { op, domain, .. } = apply(Spec::new(Operation::Lu, Domain::I64));
    let mut spec = apply(Spec::new(op, domain));
    // A size that a pattern has anyway says nothing.
    let order = spec.pattern.as_ref().map(|pattern| pattern.order);
    spec.size = spec.size.filter(|size| order != Some(size.rows) || size.rows != size.columns);
    spec
}

fn read_name(value: &Spanned<DeValue<'_>>) -> Result<Spanned<String>, Problem> {
    let Some(name) = value.get_ref().as_str() else {
        let mend =
            "give one name, in quotes; the labels of the other keys' lists are appended to it";
        return Err(Problem::new(
            value.span(),
            wrong_type("name", "a string", value.get_ref()),
            mend,
        ));
    };
    names::check_spelling(name, value.span())?;
    Ok(Spanned::new(value.span(), name.into()))
}

impl Given {
    fn read(
        key: &Key,
        value: &Spanned<DeValue<'_>>,
        folder: &Path,
        problems: &mut Vec<Problem>,
    ) -> Given {
        let list = value.get_ref().as_array();
        let items = list.map_or(std::slice::from_ref(value), |items| &items[..]);
        if items.is_empty() {
            let reason =
                format!("the list for `{}` is empty, so it stands for no kernel", key.name);
            problems.push(Problem::new(value.span(), reason, "put a value in it"));
        }
        let (mut values, mut labels) = (Vec::new(), HashSet::new());
        // A longer list is refused whatever the rest of it holds.
        for item in items.iter().take(MOST_KERNELS + 1) {
            match (key.read)(item.get_ref(), folder) {
                Err((reason, mend)) => problems.push(Problem::new(item.span(), reason, mend)),
                Ok(setting) if !labels.insert(setting.label.clone()) => {
                    let reason = format!(
                        "the list for `{}` holds this value twice, or two that give one name",
                        key.name
                    );
                    problems.push(Problem::new(item.span(), reason, "remove one"));
                }
                Ok(setting) => values.push(Spanned::new(item.span(), setting)),
            }
        }
        Given { key: key.name, is_list: list.is_some(), values }
    }
}
