//! The standard members of the family, which Cargo features switch on.

use super::keys::default_name;
use super::refusals::refusals;
use super::values::PLAIN_DOMAINS;
use crate::spec::{
    Batch, Choice, Determinant, Domain, Layout, Lower, Operation, Pivot, Spec, Structure,
    Tolerance, Transpose,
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
    (None, Operation::LuSolve, |spec| spec.transpose = Transpose::Conjugate),
    (None, Operation::Inverse, |_| ()),
    (None, Operation::Rref, |_| ()),
    (None, Operation::Nullspace, |_| ()),
    (None, Operation::Particular, |_| ()),
    (Some("no-pivot"), Operation::Lu, |spec| spec.pivot = Pivot::None),
    (Some("full-pivot"), Operation::Lu, |spec| spec.pivot = Pivot::Full),
    (Some("full-pivot"), Operation::LuSolve, |spec| spec.pivot = Pivot::Full),
    (Some("full-pivot"), Operation::LuSolve, |spec| {
        spec.pivot = Pivot::Full;
        spec.transpose = Transpose::Transpose;
    }),
    (Some("full-pivot"), Operation::LuSolve, |spec| {
        spec.pivot = Pivot::Full;
        spec.transpose = Transpose::Conjugate;
    }),
    (Some("lower-forms"), Operation::Lu, |spec| spec.lower = Lower::Separate),
    (Some("lower-forms"), Operation::Lu, |spec| spec.lower = Lower::Triangle),
    (Some("cholesky"), Operation::Lu, definite),
    (Some("cholesky"), Operation::Det, definite),
    (Some("cholesky"), Operation::Det, |spec| {
        definite(spec);
        spec.determinant = Determinant::Log;
    }),
    (Some("cholesky"), Operation::Solve, definite),
    (Some("cholesky"), Operation::LuSolve, definite),
];

fn definite(spec: &mut Spec) {
    spec.structure = Structure::PositiveDefinite;
}

/// The feature that gives each domain a row-major `lu` with a log, for every pivot rule.
const LOGGING: &str = "logging";

/// The feature of the members that are generic over the traits of `gefamily-algebra`.
const EXACT: &str = "exact";

/// The feature of the members over packed bits.
const GF2: &str = "gf2";

/// The feature of the members for tridiagonal and band matrices of floats.
const BANDED: &str = "banded";

/// The feature of the members behind sparse matrices.
const SPARSE: &str = "sparse";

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
        let others = MEMBERS
            .iter()
            .filter_map(|(feature, ..)| *feature)
            .chain([BANDED, LOGGING, GF2, EXACT, SPARSE]);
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
                members.extend(tabled(&domain, *layout, |feature| self.has(feature)));
            }
            if self.has(BANDED) && domain.element().is_float() {
                members.extend(banded(&domain));
            }
            if self.has(LOGGING) {
                members.extend(logged(&domain));
            }
            if self.has(SPARSE) {
                members.extend(sparse(&domain));
            }
        }
        if self.has(GF2) {
            let member = |op| named(Spec::new(op, Domain::Bits));
            members.extend([Operation::Lu, Operation::Rref].into_iter().filter_map(member));
        }
        if self.has(EXACT) {
            members.extend(generic());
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

    /// The domains that sparse matrices are built for, unless those are off.
    pub(crate) fn sparse_domains(&self) -> Option<impl Iterator<Item = Domain>> {
        let domains = PLAIN_DOMAINS.into_iter().map(|(domain, _)| domain);
        let is_on = |domain: &Domain| self.has(&domain.spelling()) && !sparse(domain).is_empty();
        self.has(SPARSE).then(|| domains.filter(is_on))
    }

    fn has(&self, feature: &str) -> bool {
        self.names.iter().any(|name| name == feature)
    }
}

/// The rows of `MEMBERS` that are on.
fn tabled(domain: &Domain, layout: Layout, has: impl Fn(&str) -> bool) -> Vec<Spec> {
    let wanted = MEMBERS.iter().filter(|(feature, ..)| feature.is_none_or(&has));
    let specs = wanted.filter_map(|(_, op, change)| {
        let mut spec = Spec { layout, ..Spec::new(*op, domain.clone()) };
        change(&mut spec);
        let repeats = spec.transpose == Transpose::Conjugate && !domain.element().is_complex();
        // An array of rows would need solves of its own, and has no exchanges to gain from.
        let is_costly =
            spec.structure == Structure::PositiveDefinite && layout == Layout::ArrayOfRows;
        if repeats || is_costly { None } else { named(spec) }
    });
    specs.collect()
}

/// Whichever of the general members a band can have, and for real numbers a batch of solves.
fn banded(domain: &Domain) -> Vec<Spec> {
    let general = tabled(domain, Layout::ColMajor, |_| false);
    let with = |structure| general.iter().map(move |spec| Spec { structure, ..spec.clone() });
    let solve =
        Spec { structure: Structure::Tridiagonal, ..Spec::new(Operation::Solve, domain.clone()) };
    let batches =
        [Batch::Contiguous, Batch::Interleaved].map(|batch| Spec { batch, ..solve.clone() });
    let batches = batches.into_iter().filter(|_| !domain.element().is_complex());
    with(Structure::Tridiagonal)
        .chain(batches)
        .chain(with(Structure::Banded))
        .filter_map(named)
        .collect()
}

/// One layout is enough, since a copy costs little beside plain loops.
fn logged(domain: &Domain) -> Vec<Spec> {
    let lu = Spec {
        layout: Layout::RowMajor,
        logging: true,
        ..Spec::new(Operation::Lu, domain.clone())
    };
    Pivot::ALL.iter().filter_map(|&pivot| named(Spec { pivot, ..lu.clone() })).collect()
}

/// To factor, to factor again with the same pivots, and to use the factors.
fn sparse(domain: &Domain) -> Vec<Spec> {
    let plain = |op| Spec { structure: Structure::Sparse, ..Spec::new(op, domain.clone()) };
    let is_float = domain.element().is_float();
    let determinant = if is_float { Determinant::Scaled } else { Determinant::Value };
    let specs = [
        plain(Operation::Lu),
        Spec { pivot: Pivot::None, ..plain(Operation::Lu) },
        plain(Operation::LuSolve),
        Spec { transpose: Transpose::Transpose, ..plain(Operation::LuSolve) },
        Spec { determinant, ..plain(Operation::Det) },
        plain(Operation::Rank),
    ];
    specs.into_iter().filter_map(named).collect()
}

/// The members for any field or ring. A measured one has its own only where sizes matter.
fn generic() -> impl Iterator<Item = Spec> {
    let domains = ["field", "ring", "measured-field", "measured-ring"];
    domains.into_iter().filter_map(Domain::exact).flat_map(|domain| {
        let mut specs = tabled(&domain, Layout::RowMajor, |feature| feature == "full-pivot");
        specs.retain(|spec| spec.op != Operation::Lu || !spec.pivot.needs_size());
        specs.extend(logged(&domain));
        specs.retain(|spec| spec.pivot.needs_size() == domain.has_size());
        specs
    })
}

/// The member with its default name, unless its domain refuses it.
fn named(mut spec: Spec) -> Option<Spec> {
    spec.name = default_name(&spec);
    refusals(&spec).is_empty().then_some(spec)
}
