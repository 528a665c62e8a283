//! The library's own functions on sparse matrices. They are not kernels: each takes a handle, and
//! is written by hand in the module `sparse`.

use super::target::{Export, Target};
use crate::ir::Scalar;

use crate::spec::{Access, Domain, Extent, Form, Layout, Param, Passing, Signature, index, param};

/// What the name of each starts with, after `gef_`.
const PREFIX: &str = "sparse_";

/// Whether one of them has this name in one of these domains.
pub(crate) fn is_taken(name: &str, domains: impl Iterator<Item = Domain>) -> bool {
    let name = name.to_lowercase();
    name.starts_with(PREFIX) && exports(domains).iter().any(|export| export.signature.name == name)
}

/// The functions for any domain, and then those of each of these.
pub(super) fn exports(domains: impl Iterator<Item = Domain>) -> Vec<Export> {
    let made =
        param("handle", Scalar::Context, Passing::Result, "a new handle, or null on failure");
    let count = param("count", Scalar::Index, Passing::Result, "their number");
    let common = [
        (
            "analyse",
            "Orders a square sparse pattern for elimination. If it is singular whatever its values \
             are, the status is GEF_SINGULAR.",
            [vec![index("n", "the order of A")], pattern(), vec![made]].concat(),
        ),
        ("entries", "Counts the entries of a handle's factors.", vec![handle(), count]),
        ("free", "Frees a handle, unless it is null.", vec![handle()]),
    ];
    let export = |name, function, doc: &str, params, domain| {
        let (form, completes_when_singular) = (Form::Main, false);
        let signature = Signature { name, form, doc: doc.into(), params, completes_when_singular };
        Export { signature, target: Target::Handle(function), domain, layout: Layout::ColMajor }
    };
    let mut exports = Vec::from_iter(common.map(|(name, doc, params)| {
        export(format!("{PREFIX}{name}"), name, doc, params, Domain::Float(Scalar::F64))
    }));
    for domain in domains {
        exports.extend(typed(&domain).into_iter().map(|(name, function, doc, params)| {
            let name = format!("{PREFIX}{name}_{}", domain.spelling());
            export(name, function, doc, params, domain.clone())
        }));
    }
    exports
}

/// For each function of a domain: its name in C and in `sparse`, its summary and its parameters.
fn typed(domain: &Domain) -> Vec<(&'static str, &'static str, &'static str, Vec<Param>)> {
    let element = domain.element();
    let result = |name, scalar, doc| param(name, scalar, Passing::Result, doc);
    let values =
        || list("values", element, "a value for each of the pattern's rows, in their order");
    let (lines, length) = (Extent::Param("nrhs"), Extent::Param("ldb"));
    let sides = Passing::Strided { access: Access::InOut, lines, length, stride: "ldb" };
    let system = vec![
        handle(),
        index("nrhs", "the columns of B"),
        param("b", element, sides, "B, then X (n x nrhs)"),
        index("ldb", "the distance from one column to the next, at least n"),
    ];
    let factor = "Chooses pivots and factors. After a failure the handle has no factors.";
    let refactor = "Factors other values with the same pivots, which is quicker. If those do not \
                    suit, the status is GEF_NEEDS_PIVOTING: factor again.";
    let det = "The determinant, from a handle's factors.";
    let mut functions = vec![
        ("refactor", "refactor", refactor, vec![handle(), values()]),
        ("solve", "solve", "Solves A X = B with a handle's factors.", system.clone()),
        ("solve_trans", "solve_transposed", "Solves A^T X = B with a handle's factors.", system),
    ];
    if element.is_float() {
        let mantissa = result("mantissa", element, "the determinant over 2^exponent");
        let exponent = result("exponent", Scalar::I64, "the power of two");
        functions.insert(0, ("factor", "factor", factor, vec![handle(), values()]));
        functions.push(("det", "det", det, vec![handle(), mantissa, exponent]));
    } else {
        let p = || param("p", Scalar::U64, Passing::Value, "the modulus, a prime below 2^63");
        let sizes = vec![index("m", "the rows of A"), index("n", "the columns of A")];
        let rank = vec![values(), p(), result("rank", Scalar::Index, "the rank")];
        functions.insert(0, ("factor", "factor_mod", factor, vec![handle(), values(), p()]));
        functions.extend([
            ("det", "det_mod", det, vec![handle(), result("det", element, "the determinant")]),
            ("rank", "rank_mod", "The rank of a sparse A.", [sizes, pattern(), rank].concat()),
        ]);
    }
    functions
}

fn pattern() -> Vec<Param> {
    vec![
        list("starts", Scalar::Index, "where each column starts, and where the last ends (n + 1)"),
        list("rows", Scalar::Index, "the row of each entry, in any order; repeats add up"),
    ]
}

fn handle() -> Param {
    param("handle", Scalar::Context, Passing::Value, "from gef_sparse_analyse")
}

/// An array whose length follows from what other arguments hold.
fn list(name: &'static str, scalar: Scalar, doc: &str) -> Param {
    param(name, scalar, Passing::Array(Access::In, Extent::Param("entries")), doc)
}
