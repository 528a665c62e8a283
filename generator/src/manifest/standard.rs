//! The standard members of the family, which Cargo features switch on.

use super::keys::default_name;
use super::refusals::refusals;
use super::values::PLAIN_DOMAINS;
use crate::spec::{
    Choice, Determinant, Domain, Layout, Lower, Operation, Pivot, Spec, Tolerance, Transpose,
};

/// How a member differs from the default of its operation.
type Change = fn(&mut Spec);

/// What each domain has in each layout, with the further feature that it takes.
/// A member that its domain refuses is left out.
const MEMBERS: &[(Option<&str>, Operation, Change)] = &[
    (None, Operation::Lu, |_| ()),
    (None, Operation::Det, |_| ()),
    (None, Operation::Det, |spec| spec.determinant = Determinant::Log),
    (None, Operation::Det, |spec| spec.determinant = Determinant::Scaled),
    (None, Operation::Rank, |_| ()),
    (None, Operation::Rank, |spec| spec.tolerance = Tolerance::Argument),
    (None, Operation::Solve, |_| ()),
    (None, Operation::LuSolve, |_| ()),
    (None, Operation::LuSolve, |spec| spec.transpose = Transpose::Transpose),
    (Some("no-pivot"), Operation::Lu, |spec| spec.pivot = Pivot::None),
    (Some("full-pivot"), Operation::Lu, |spec| spec.pivot = Pivot::Full),
    (Some("full-pivot"), Operation::LuSolve, |spec| spec.pivot = Pivot::Full),
    (Some("full-pivot"), Operation::LuSolve, |spec| {
        spec.pivot = Pivot::Full;
        spec.transpose = Transpose::Transpose;
    }),
    (Some("lower-forms"), Operation::Lu, |spec| spec.lower = Lower::Separate),
    (Some("lower-forms"), Operation::Lu, |spec| spec.lower = Lower::Triangle),
];

/// A set of Cargo features. Those of domains and layouts are spelt as in a manifest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Features {
    names: Vec<String>,
}

impl Features {
    /// Every feature that adds members.
    pub fn all() -> Features {
        let domains = PLAIN_DOMAINS.map(|(domain, _)| domain.spelling());
        let layouts = Layout::ALL.iter().map(|layout| layout.spelling());
        let others = MEMBERS.iter().filter_map(|(feature, ..)| *feature);
        Features::named(domains.iter().map(String::as_str).chain(layouts).chain(others))
    }

    /// These features. A name that adds no member is ignored, since a crate has others too.
    pub fn named<'a>(names: impl IntoIterator<Item = &'a str>) -> Features {
        Features { names: names.into_iter().map(String::from).collect() }
    }

    /// The standard members that are on.
    pub fn members(&self) -> Vec<Spec> {
        let domains = PLAIN_DOMAINS.into_iter().map(|(domain, _)| domain);
        let mut members = Vec::new();
        for domain in domains.filter(|domain| self.has(&domain.spelling())) {
            for layout in Layout::ALL.iter().filter(|layout| self.has(layout.spelling())) {
                members.extend(self.members_in(&domain, *layout));
            }
        }
        members
    }

    /// The standard members that are on, and then those kernels of a manifest that are new.
    pub fn members_with(&self, mut manifest: Vec<Spec>) -> Vec<Spec> {
        let mut members = self.members();
        manifest.retain(|spec| !members.contains(spec));
        members.extend(manifest);
        members
    }

    fn members_in(&self, domain: &Domain, layout: Layout) -> impl Iterator<Item = Spec> {
        let wanted =
            MEMBERS.iter().filter(|(feature, ..)| feature.is_none_or(|name| self.has(name)));
        wanted.filter_map(move |(_, op, change)| {
            let mut spec = Spec { layout, ..Spec::new(*op, domain.clone()) };
            change(&mut spec);
            spec.name = default_name(&spec);
            let exact_transpose = spec.transpose != Transpose::None && !domain.element().is_float();
            (!exact_transpose && refusals(&spec).is_empty()).then_some(spec)
        })
    }

    fn has(&self, feature: &str) -> bool {
        self.names.iter().any(|name| name == feature)
    }
}
