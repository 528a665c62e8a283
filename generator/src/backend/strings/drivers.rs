//! The library's own functions over big integers and rationals. They are not kernels: each calls
//! the `gefamily` crate, which chooses the method.

use super::super::target::{Export, Target};
use crate::ir::Scalar;
use crate::spec::{Access, Choice, Domain, Extent, Form, Layout, Param, Passing, Signature, param};

/// Each operation, with what it gives. One that is named `NAME` calls `exact::NAME`.
const OPERATIONS: [(&str, &str); 6] = [
    ("det", "The determinant of A."),
    ("rank", "The rank of A."),
    (
        "solve",
        "The X with A X = B whose free unknowns are zero, for an A of any shape and rank. \
         If there is none, the status is GEF_INCONSISTENT.",
    ),
    ("inverse", "The inverse of A. If there is none, the status is GEF_SINGULAR."),
    ("rref", "The reduced row echelon form of A."),
    ("nullspace", "A basis of the vectors x with A x = 0."),
];

/// The domains, and whether the entries come as `int64_t`.
const INPUTS: [(&str, bool); 3] = [("int", false), ("int", true), ("rational", false)];

/// Every one of them.
pub fn all() -> Vec<Export> {
    let mut exports = Vec::new();
    for (spelling, from_i64) in INPUTS {
        let domain = Domain::exact(spelling).expect("the library has this domain");
        let text = domain.element();
        let (entry, suffix) = if from_i64 { (Scalar::I64, "_i64") } else { (text, "") };
        for layout in [Layout::RowMajor, Layout::ColMajor] {
            exports.extend(OPERATIONS.map(|(op, summary)| {
                let signature = Signature {
                    name: format!("{op}_{spelling}_{}{suffix}", layout.label()),
                    form: Form::Main,
                    doc: format!("{summary}\n\nExact, over {spelling}, {}.", layout.spelling()),
                    params: Parameters { entry, text, layout }.of(op),
                    completes_when_singular: false,
                };
                Export { signature, target: Target::Driver(op), domain: domain.clone(), layout }
            }));
        }
    }
    exports
}

struct Parameters {
    entry: Scalar,
    text: Scalar,
    layout: Layout,
}

impl Parameters {
    fn of(&self, op: &str) -> Vec<Param> {
        let size = |name, doc| vec![param(name, Scalar::Index, Passing::Value, doc)];
        let result = |name, scalar, doc| vec![param(name, scalar, Passing::Result, doc)];
        let rank = || result("rank", Scalar::Index, "the rank");
        let x = |columns, doc| self.matrix(("x", "ldx"), Access::Out, ("n", columns), doc);
        let (rows, mut sizes) = match op {
            "det" | "inverse" => ("n", size("n", "the order of A")),
            _ => ("m", [size("m", "the rows of A"), size("n", "the columns of A")].concat()),
        };
        let rest = match op {
            "det" => vec![result("det", self.text, "the determinant")],
            "rank" => vec![rank()],
            "solve" => {
                sizes.extend(size("nrhs", "the columns of B"));
                vec![self.matrix(("b", "ldb"), Access::In, ("m", "nrhs"), "B"), x("nrhs", "X")]
            }
            "inverse" => vec![x("n", "the inverse")],
            "rref" => {
                let list = Passing::Array(Access::Out, Extent::Param("m").min(&Extent::Param("n")));
                let doc = "min(m, n) places, the first rank of which get the columns of the pivots";
                vec![
                    self.matrix(("r", "ldr"), Access::Out, ("m", "n"), "the echelon form"),
                    rank(),
                    vec![param("pivot_columns", Scalar::Index, list, doc)],
                ]
            }
            _ => vec![
                x("n", "the basis in its first columns, and zeros after them"),
                result("nullity", Scalar::Index, "the number of vectors in the basis"),
            ],
        };
        [sizes, self.matrix(("a", "lda"), Access::In, (rows, "n"), "A"), rest.concat()].concat()
    }

    fn matrix(
        &self,
        (name, stride): (&'static str, &'static str),
        access: Access,
        (rows, columns): (&'static str, &'static str),
        doc: &str,
    ) -> Vec<Param> {
        let (line, lines, length) = match self.layout {
            Layout::RowMajor => ("row", rows, columns),
            _ => ("column", columns, rows),
        };
        let distance = format!("the distance from one {line} to the next, at least {length}");
        let (lines, length) = (Extent::Param(lines), Extent::Param(length));
        let passing = Passing::Strided { access, lines, length, stride };
        let scalar = if access == Access::In { self.entry } else { self.text };
        vec![
            param(name, scalar, passing, &format!("{doc} ({rows} x {columns})")),
            param(stride, Scalar::Index, Passing::Value, &distance),
        ]
    }
}
