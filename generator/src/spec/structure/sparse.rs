//! The kernels behind sparse matrices whose pattern is known only at run time. They do the
//! arithmetic, on tables and in arrays that their caller keeps.

use super::Interface;

use crate::ir::Scalar;
use crate::spec::signature::{index, param};
use crate::spec::{Access, Extent, Operation, Param, Passing, Pivot, Spec, Transpose};

/// How many indices the search for a column's pattern takes for each row.
const LISTS: usize = 7;
/// How many real numbers the watch on growth takes for each row.
pub(crate) const NORMS: usize = 3;

const TRUST: &str = "The indices in its tables are not checked.";

const RESUMES: &str = "If fewer places than A has rows are free before a step, the status is \
                       NO_MEMORY: give rows and factors more room, keep their entries and those of \
                       every other array, and call again.";

pub fn interface(spec: &Spec) -> Interface {
    let height = if spec.op == Operation::Rank { "m" } else { "n" };
    let lists = Lists { element: spec.domain.element(), height };
    let (summary, mut arguments) = match spec.op {
        Operation::Lu if spec.pivot == Pivot::None => lists.refactor(),
        Operation::Lu | Operation::Rank => lists.factor(spec.op == Operation::Lu),
        Operation::Det => lists.det(),
        _ => lists.solve(spec),
    };
    arguments.extend(spec.modulus());
    arguments.extend(spec.determinant_outputs());
    let mut dimensions = match spec.op {
        Operation::Rank => vec![index("m", "the rows of A"), index("n", "the columns of A")],
        _ => vec![index("n", "the order of A")],
    };
    if spec.op == Operation::LuSolve {
        dimensions.push(index("nrhs", "the columns of B"));
    }
    Interface {
        summary: format!("{summary} {TRUST}"),
        dimensions,
        arguments,
        needs_workspace: false,
        completes_when_singular: false,
    }
}

struct Lists {
    element: Scalar,
    /// The parameter that counts the rows.
    height: &'static str,
}

fn indices(name: &'static str, access: Access, count: Extent, doc: &str) -> Param {
    param(name, Scalar::Index, Passing::Array(access, count), doc)
}

fn one_more_than(name: &'static str) -> Extent {
    Extent::Sum(Extent::Param(name).into(), Extent::Fixed(1).into())
}

fn blocks() -> [Param; 2] {
    let doc = "where each of those starts, and where the last ends (blocks + 1)";
    [
        index("blocks", "the number of diagonal blocks of P A Q"),
        indices("bounds", Access::In, one_more_than("blocks"), doc),
    ]
}

fn column_order() -> Param {
    let doc = "for each column of A Q, its place in A (n)";
    indices("column_order", Access::In, Extent::Param("n"), doc)
}

impl Lists {
    fn per_row(&self, each: usize) -> Extent {
        Extent::Fixed(each).times(&Extent::Param(self.height))
    }

    fn scratch(&self, name: &'static str, scalar: Scalar, each: usize) -> Param {
        let count = self.per_row(each);
        let doc = format!("room to work in ({count})");
        param(name, scalar, Passing::Array(Access::InOut, count), &doc)
    }

    /// The tables of the factors, and their values. A list that is left out is not read.
    fn factors(&self, tables: Access, values: Access, left_out: &[&str]) -> Vec<Param> {
        let (height, room) = (self.height, Extent::Param("room"));
        let places = |name, count: Extent, what| {
            let doc = format!("for each column of the factors, where {what} ({count})");
            indices(name, tables, count, &doc)
        };
        let doc = "in each column the entries above its block, U, the pivot and L (room)";
        let mut params = vec![
            index("room", "the entries that rows and factors have room for"),
            places("starts", one_more_than(height), "it starts"),
            places("uppers", self.per_row(1), "U starts"),
            places("diagonals", self.per_row(1), "the pivot is"),
            indices("rows", tables, room.clone(), "the row of each entry in P A Q (room)"),
            param("factors", self.element, Passing::Array(values, room), doc),
        ];
        params.retain(|param| !left_out.contains(&param.name));
        params
    }

    /// What floats add to an elimination: a bound, and room for the norms of rows.
    fn rounding(&self, name: &'static str, doc: &str) -> Vec<Param> {
        let real = self.element.size_type();
        let params = [param(name, real, Passing::Value, doc), self.scratch("norms", real, NORMS)];
        if self.element.is_float() { params.into() } else { Vec::new() }
    }

    fn factor(&self, keeps_upper: bool) -> (String, Vec<Param>) {
        let entries = || Extent::Param("entries");
        let values = "their values; repeated entries add up (entries)";
        let order = "the row of A that each step should prefer, and then the one that it took";
        let mut params = vec![
            index("entries", "the entries of A"),
            indices("a_starts", Access::In, one_more_than("n"), "where its columns start (n + 1)"),
            indices("a_rows", Access::In, entries(), "their rows, in any order (entries)"),
            param("a", self.element, Passing::Array(Access::In, entries()), values),
            column_order(),
            indices("row_order", Access::InOut, self.per_row(1), order),
        ];
        params.extend(blocks().into_iter().filter(|_| keeps_upper));
        let left_out: &[&str] = if keeps_upper { &[] } else { &["uppers"] };
        params.extend(self.factors(Access::InOut, Access::InOut, left_out));
        params.extend([
            indices(
                "progress",
                Access::InOut,
                Extent::Fixed(2),
                "zeros at first; then the second counts the pivots",
            ),
            self.scratch("lists", Scalar::Index, LISTS),
            self.scratch("column", self.element, 1),
        ]);
        if !keeps_upper {
            params.push(param("rank", Scalar::Index, Passing::Result, "the number of pivots"));
            return (format!("The rank of a sparse A. Only L is stored. {RESUMES}"), params);
        }
        let doc = "the least fraction of the best pivot that the preferred one may be, up to 1";
        params.extend(self.rounding("threshold", doc));
        if self.element.is_float() {
            let doc = "the largest 1-norm of what a row had subtracted, over its own";
            params.push(param("growth", self.element.size_type(), Passing::Result, doc));
        }
        let summary = "Factors each diagonal block of a sparse, block upper triangular P A Q.";
        (format!("{summary} {RESUMES}"), params)
    }

    fn refactor(&self) -> (String, Vec<Param>) {
        let mut params = self.factors(Access::In, Access::InOut, &[]);
        params.push(self.scratch("column", self.element, 1));
        params.extend(self.rounding("limit", "the most growth before NEEDS_PIVOTING"));
        let summary = "Factors a sparse A with the tables and the pivots of an earlier one. The \
                       factors start as the entries of P A Q, with zeros in the fill.";
        (summary.into(), params)
    }

    fn det(&self) -> (String, Vec<Param>) {
        let mut params = self.factors(Access::In, Access::In, &["starts", "uppers", "rows"]);
        params.push(index("exchanges", "how many P and Q have, or that number modulo 2"));
        ("The determinant of a sparse A, from its factors.".into(), params)
    }

    fn solve(&self, spec: &Spec) -> (String, Vec<Param>) {
        let order = "for each row of P A, its place in A (n)";
        let mut params =
            vec![column_order(), indices("row_order", Access::In, self.per_row(1), order)];
        params.extend(blocks());
        params.extend(self.factors(Access::In, Access::In, &["uppers"]));
        params.extend(spec.matrix(("b", "ldb"), Access::InOut, "B, then X"));
        params.push(self.scratch("column", self.element, 1));
        let a = match spec.transpose {
            Transpose::None => "A",
            Transpose::Transpose => "A^T",
            Transpose::Conjugate => "A^H",
        };
        (format!("Solves {a} X = B from the factors of a sparse A, with no zero pivot."), params)
    }
}
