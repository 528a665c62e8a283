//! The signatures that follow from a specification. Their order of parameters is the ABI.

use super::signature::{index, param};
use super::structure::Interface;
use super::{
    Access, Batch, Determinant, Domain, Extent, Form, Layout, Lower, Operation, Param, Passing,
    Permutation, Schedule, Signature, Singular, Spec, Storage, Structure, Tolerance, Update,
};
use crate::ir::Scalar;

impl Spec {
    /// The kernel's functions, the main one first.
    pub fn signatures(&self) -> Vec<Signature> {
        self.forms().into_iter().chain(self.order_query()).collect()
    }

    fn forms(&self) -> Vec<Signature> {
        let name = &self.name;
        let Interface { summary, dimensions, arguments, completes_when_singular, .. } =
            self.interface();
        let params = self.batched([&dimensions[..], &arguments].concat());
        let signature = |suffix, form, doc, params| Signature {
            name: format!("{name}{suffix}"),
            form,
            doc,
            params,
            completes_when_singular: completes_when_singular
                && self.batch == Batch::None
                && form != Form::WorkspaceQuery,
        };
        let summary = format!(
            "{summary}{}\n\nSpecification: {}.",
            self.batch_summary(),
            self.aspects_in_words()
        );
        if !self.has_workspace_forms() {
            return vec![signature("", Form::Main, summary, params)];
        }
        let bytes = param("bytes", Scalar::Index, Passing::Result, "the size of the workspace");
        let words = Passing::Array(Access::Out, Extent::Words("work_bytes"));
        let work = [
            param("work", Scalar::Word, words, "the workspace, aligned to 8 bytes"),
            index("work_bytes", "its size in bytes"),
        ];
        vec![
            signature(
                "",
                Form::Main,
                format!("{summary}\n\nWorkspace: allocates what `{name}_workspace` reports."),
                params.clone(),
            ),
            signature(
                "_workspace",
                Form::WorkspaceQuery,
                format!("The workspace that `{name}_in` needs, on any processor."),
                [dimensions, vec![bytes]].concat(),
            ),
            signature(
                "_in",
                Form::InWorkspace,
                format!("`{name}` in the caller's workspace. It does not allocate."),
                [params, work.into()].concat(),
            ),
        ]
    }

    /// Whether the kernel also comes with a workspace query and a form that does not allocate.
    pub fn has_workspace_forms(&self) -> bool {
        self.domain.element().is_float()
            && self.batch == Batch::None
            && self.interface().needs_workspace
    }

    pub(super) fn general_interface(&self) -> Interface {
        Interface {
            summary: self.summary(),
            dimensions: self.dimensions(),
            arguments: [self.inputs(), self.outputs()].concat(),
            needs_workspace: !self.is_small() || self.schedule == Schedule::Blocked,
            completes_when_singular: self.op == Operation::Lu
                && self.on_singular() != Singular::Error,
        }
    }

    /// The rows and columns of the matrix.
    pub fn shape(&self) -> (Extent, Extent) {
        if let Some(pattern) = &self.pattern {
            return (Extent::Fixed(pattern.order), Extent::Fixed(pattern.order));
        }
        if let Some(size) = self.size {
            return (Extent::Fixed(size.rows), Extent::Fixed(size.columns));
        }
        let square = self.determinant != Determinant::None
            || self.op.solves()
            || self.op.is_on_triangles()
            || matches!(self.structure, Structure::PositiveDefinite | Structure::Tridiagonal)
            || self.structure == Structure::Sparse && self.op == Operation::Lu;
        (Extent::Param(if square { "n" } else { "m" }), Extent::Param("n"))
    }

    /// The rows of the matrix, and its columns with those that give no pivots.
    pub fn stored_shape(&self) -> (Extent, Extent) {
        let (rows, columns) = self.shape();
        let extra = Extent::Param("extra").into();
        (rows, if self.augmented { Extent::Sum(columns.into(), extra) } else { columns })
    }

    /// The columns of the result of a solve: the right-hand sides, or else as many as A has.
    pub fn sides(&self) -> Extent {
        match (self.takes_sides(), self.size) {
            (true, None) => Extent::Param("nrhs"),
            (true, Some(_)) => Extent::Fixed(1),
            (false, _) => self.shape().1,
        }
    }

    /// The rows and columns of the matrix parameter of this name.
    pub fn shape_of(&self, name: &str) -> (Extent, Extent) {
        let (rows, columns) = self.shape();
        match name {
            "b" => (rows, self.sides()),
            "x" => (columns, self.sides()),
            "l" => (rows.clone(), rows.min(&columns)),
            "row_permutation" => (rows.clone(), rows),
            "column_permutation" => (columns.clone(), columns),
            _ => self.stored_shape(),
        }
    }

    fn takes_sides(&self) -> bool {
        matches!(self.op, Operation::Solve | Operation::LuSolve | Operation::Particular)
    }

    fn dimensions(&self) -> Vec<Param> {
        if self.size.is_some() {
            return Vec::new();
        }
        let (rows, columns) = self.shape();
        let mut params = if rows == columns {
            vec![index("n", "the order of A")]
        } else {
            vec![index("m", "the rows of A"), index("n", "the columns of A")]
        };
        if self.augmented {
            params.push(index("extra", "the further columns, which give no pivots"));
        }
        if self.takes_sides() {
            params.push(index("nrhs", "the columns of B"));
        }
        params
    }

    fn triangle(&self, name: &'static str, access: Access, doc: &str) -> Param {
        let (rows, columns) = self.shape();
        let count = match (&rows, rows.min(&columns)) {
            (Extent::Fixed(m), Extent::Fixed(k)) => Extent::Fixed(m * k - k * (k + 1) / 2),
            (_, steps) => Extent::BelowDiagonal(rows.clone().into(), steps.into()),
        };
        let doc = format!("the entries of {doc} below its diagonal, row after row");
        param(name, self.domain.element(), Passing::Array(access, count), &doc)
    }

    fn matrix_inputs(&self) -> Vec<Param> {
        let (access, doc) = match (self.op, self.storage) {
            (Operation::TriangleInverse, _) => {
                return vec![self.triangle("l", Access::InOut, "L, then its inverse,")];
            }
            (Operation::TriangleProduct, _) => {
                return vec![
                    self.triangle("l", Access::In, "L"),
                    self.triangle("k", Access::In, "K"),
                ];
            }
            (Operation::LuSolve, _) => (Access::In, "the packed factors"),
            (_, Storage::Preserved) => (Access::In, "A"),
            (Operation::Lu, _) if self.lower == Lower::Packed => (Access::InOut, "A, then L and U"),
            (Operation::Lu, _) => (Access::InOut, "A, then U"),
            (Operation::Inverse, _) => (Access::InOut, "A, then X"),
            (Operation::Rref, _) => (Access::InOut, "A, then R"),
            _ => (Access::InOut, "A, which is destroyed"),
        };
        let mut params = self.matrix(("a", "lda"), access, doc);
        if self.op == Operation::LuSolve {
            params.extend(self.swap_lists(Access::In));
        }
        if self.takes_sides() {
            let (access, doc) =
                if self.op.solves() { (Access::InOut, "B, then X") } else { (Access::In, "B") };
            params.extend(self.matrix(("b", "ldb"), access, doc));
        }
        params
    }

    fn inputs(&self) -> Vec<Param> {
        let mut params = self.matrix_inputs();
        params.extend(self.modulus());
        if self.tolerance == Tolerance::Argument {
            let doc = "a pivot must exceed this times the largest entry; negative for the default";
            params.push(param("tolerance", self.domain.element().size_type(), Passing::Value, doc));
        }
        params
    }

    /// The prime, if it is given at run time.
    pub(super) fn modulus(&self) -> Option<Param> {
        let doc = "the modulus, a prime below 2^63";
        (self.domain == Domain::Mod(None)).then(|| param("p", Scalar::U64, Passing::Value, doc))
    }

    /// The determinant, in the form that was asked for.
    pub(super) fn determinant_outputs(&self) -> Vec<Param> {
        let element = self.domain.element();
        let result = |name, scalar, doc| param(name, scalar, Passing::Result, doc);
        match self.determinant {
            Determinant::None => vec![],
            Determinant::Value => vec![result("det", element, "the determinant")],
            Determinant::Log => vec![
                result("sign", element, "the determinant over its absolute value, or 0"),
                result("log_abs", element.size_type(), "the natural logarithm of that value"),
            ],
            Determinant::Scaled => vec![
                result("mantissa", element, "the determinant over 2^exponent: 0, or from 1/2 to 1"),
                result("exponent", Scalar::I64, "the power of two"),
            ],
        }
    }

    fn outputs(&self) -> Vec<Param> {
        let element = self.domain.element();
        let result = |name, scalar, doc| param(name, scalar, Passing::Result, doc);

        let x = |doc| self.matrix(("x", "ldx"), Access::Out, doc);
        let preserved = self.storage == Storage::Preserved;
        let mut params = match self.op {
            Operation::Lu => self.factors(),
            Operation::Rref if preserved => self.matrix(("u", "ldu"), Access::Out, "R"),
            Operation::Inverse if preserved => x("X"),
            Operation::Nullspace => x("the basis in its first columns, and zeros after them"),
            Operation::Particular => x("X"),
            Operation::TriangleProduct => vec![self.triangle("product", Access::Out, "L K")],
            _ => Vec::new(),
        };
        params.extend(self.determinant_outputs());
        if self.op == Operation::Nullspace {
            params.push(result("nullity", Scalar::Index, "the number of vectors in the basis"));
        } else if self.op.finds_rank() || self.rank {
            params.push(result("rank", Scalar::Index, "the number of pivots"));
        }
        if self.rank || self.op == Operation::Rref {
            let (rows, columns) = self.shape();
            let list = Passing::Array(Access::Out, rows.min(&columns));
            params.push(param(
                "pivot_columns",
                Scalar::Index,
                list,
                "the column of each pivot in U",
            ));
        }
        let divides =
            self.op.solves() || matches!(self.op, Operation::Rref | Operation::Particular);
        if divides && self.update == Update::FractionFree {
            params.push(result("denominator", element, "what the result must be divided by"));
        }
        if self.logging {
            let doc = "null, or told of each event: 0, an exchange brought the pivot from this row and column; \
                       1, the rows below this pivot were updated; 2, this column has no pivot";
            params.push(param("log", Scalar::Callback, Passing::Value, doc));
            params.push(param(
                "context",
                Scalar::Context,
                Passing::Value,
                "what the callback is given first",
            ));
        }
        params
    }

    /// The outputs of `lu` that hold P, Q, L and U.
    fn factors(&self) -> Vec<Param> {
        let mut params = Vec::new();
        if self.storage == Storage::Preserved {
            let doc = if self.lower == Lower::Packed { "L and U" } else { "U" };
            params.extend(self.matrix(("u", "ldu"), Access::Out, doc));
        }
        params.extend(self.permutations());
        match self.lower {
            Lower::None | Lower::Packed => {}
            Lower::Separate | Lower::Rebuilt => {
                params.extend(self.matrix(("l", "ldl"), Access::Out, "L"));
            }
            Lower::Triangle => params.push(self.triangle("l", Access::Out, "L")),
        }
        params
    }

    fn permutations(&self) -> Vec<Param> {
        let (rows, columns) = self.shape();
        let sides = [
            ("rows", ("row_permutation", "ldrow_permutation"), "row", "P", rows),
            ("columns", ("column_permutation", "ldcolumn_permutation"), "column", "Q", columns),
        ];
        let sides = sides.into_iter().take(1 + usize::from(self.pivot.moves_columns()));
        match self.permutation {
            Permutation::None => Vec::new(),
            Permutation::Swaps => self.swap_lists(Access::Out),
            Permutation::Vector => sides
                .map(|(name, _, line, _, count)| {
                    let doc = format!("for each {line} of the factored matrix, its place in A");
                    param(name, Scalar::Index, Passing::Array(Access::Out, count), &doc)
                })
                .collect(),
            Permutation::Matrix => sides
                .flat_map(|(_, names, _, doc, _)| self.matrix(names, Access::Out, doc))
                .collect(),
        }
    }

    fn swap_lists(&self, access: Access) -> Vec<Param> {
        let (rows, columns) = self.shape();
        let list = |name, line| {
            let doc = format!("for each step k, the {line} that was exchanged with {line} k");
            param(name, Scalar::Index, Passing::Array(access, rows.min(&columns)), &doc)
        };
        let columns = self.pivot.moves_columns().then(|| list("column_swaps", "column"));
        [list("swaps", "row")].into_iter().chain(columns).collect()
    }

    /// A matrix, and its leading dimension if the layout has one.
    pub(super) fn matrix(
        &self,
        (name, stride): (&'static str, &'static str),
        access: Access,
        doc: &str,
    ) -> Vec<Param> {
        let (rows, columns) = &self.shape_of(name);
        let mut doc = format!("{doc} ({rows} x {columns})");
        let mut columns = columns.clone();
        if self.domain == Domain::Bits {
            doc += ", with column j in bit j % 64 of word j / 64 of its row";
            columns = Extent::Packed(columns.into());
        }
        let matrix = |passing| param(name, self.domain.element(), passing, &doc);
        let (line, lines, length) = match self.layout {
            Layout::ColMajor => ("column", columns.clone(), rows.clone()),
            Layout::RowMajor => ("row", rows.clone(), columns.clone()),
            Layout::ArrayOfRows => {
                let exchanged = access != Access::In
                    && matches!(name, "a" | "u")
                    && self.op != Operation::Inverse;
                let (rows, length) = (rows.clone(), columns.clone());
                return vec![matrix(Passing::Rows { access, rows, length, exchanged })];
            }
        };
        if self.size.is_some() {
            let doc = format!("{doc}, {line} after {line}");
            return vec![param(
                name,
                self.domain.element(),
                Passing::Array(access, lines.times(&length)),
                &doc,
            )];
        }
        let stride_doc = format!("the distance from one {line} to the next, at least {length}");
        vec![matrix(Passing::Strided { access, lines, length, stride }), index(stride, &stride_doc)]
    }
}
