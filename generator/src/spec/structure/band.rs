//! What the kernels of tridiagonal and band matrices take and give. The storage is LAPACK's.

use super::Interface;
use crate::ir::Scalar;
use crate::spec::signature::{index, param};
use crate::spec::{
    Access, Batch, Extent, Operation, Param, Passing, Schedule, Spec, Storage, Transpose,
};

impl Spec {
    pub(super) fn tridiagonal_interface(&self) -> Interface {
        let (order, element) = (self.shape().1, self.domain.element());
        let diagonal = |name, access, short, doc: &str| {
            let length = order.less(short);
            param(
                name,
                element,
                Passing::Array(access, length.clone()),
                &format!("{doc} ({length} entries)"),
            )
        };
        let (access, docs) = match self.op {
            Operation::Lu => (
                Access::InOut,
                [
                    "the diagonal below that of A, then the multipliers of L",
                    "the diagonal of A, then of U",
                    "the diagonal above that of A, then of U",
                ],
            ),
            Operation::LuSolve => (
                Access::In,
                ["the multipliers of L", "the diagonal of U", "the diagonal above that of U"],
            ),
            _ => (
                Access::In,
                [
                    "the diagonal below that of A",
                    "the diagonal of A",
                    "the diagonal above that of A",
                ],
            ),
        };
        let given = [("dl", 1), ("d", 0), ("du", 1)].into_iter().zip(docs);
        let mut arguments: Vec<_> =
            given.map(|((name, short), doc)| diagonal(name, access, short, doc)).collect();
        if let Some(access) = self.access_to_factors() {
            arguments.push(diagonal("du2", access, 2, "the second diagonal above that of U"));
        }
        let mut dimensions =
            Vec::from_iter(self.size.is_none().then(|| index("n", "the order of A")));
        let sides = if self.batch == Batch::None {
            dimensions.extend(self.side_count());
            self.matrix(("b", "ldb"), Access::InOut, "B, then X")
        } else {
            vec![diagonal("b", Access::InOut, 0, "b, then x")]
        };
        let needs_workspace = self.op == Operation::Solve && !self.is_small();
        let summary = self.band_summary("tridiagonal");
        let arguments = [arguments, self.after_band(sides)].concat();
        let completes_when_singular = self.op == Operation::Lu;
        Interface { summary, dimensions, arguments, needs_workspace, completes_when_singular }
    }

    pub(super) fn banded_interface(&self) -> Interface {
        let mut dimensions = match self.op {
            Operation::Lu => vec![index("m", "the rows of A"), index("n", "the columns of A")],
            _ => vec![index("n", "the order of A")],
        };
        dimensions.push(index("kl", "the diagonals of A below its own"));
        dimensions.push(index("ku", "the diagonals of A above its own"));
        dimensions.extend(self.side_count());

        let (access, what) = match (self.op, self.storage) {
            (Operation::Lu, _) => (Access::InOut, "A, then L and U"),
            (Operation::LuSolve, _) => (Access::In, "L and U"),
            (_, Storage::InPlace) => (Access::InOut, "A, which is destroyed"),
            (_, Storage::Preserved) => (Access::In, "A"),
        };
        let sum = |a: Extent, b: Extent| Extent::Sum(a.into(), b.into());
        let twice_lower = Extent::Fixed(2).times(&Extent::Param("kl"));
        let length = sum(sum(twice_lower, Extent::Param("ku")), Extent::Fixed(1));
        let band = Passing::Strided { access, lines: Extent::Param("n"), length, stride: "ldab" };
        let doc = format!(
            "{what}, by columns, with entry (i, j) in row kl + ku + i - j of column j, from 0"
        );
        let stride =
            index("ldab", "the distance from one column to the next, at least 2 kl + ku + 1");
        let sides = self.matrix(("b", "ldb"), Access::InOut, "B, then X");
        let band = vec![param("ab", self.domain.element(), band, &doc), stride];
        Interface {
            summary: self.band_summary("band"),
            dimensions,
            arguments: [band, self.after_band(sides)].concat(),
            needs_workspace: match self.op {
                Operation::Lu => self.schedule != Schedule::Plain,
                op => op != Operation::LuSolve,
            },
            completes_when_singular: self.op == Operation::Lu,
        }
    }

    fn side_count(&self) -> Option<Param> {
        (self.op.solves() && self.size.is_none()).then(|| index("nrhs", "the columns of B"))
    }

    /// What happens to the parts of the factors that A has no place for, if they are arguments.
    fn access_to_factors(&self) -> Option<Access> {
        match self.op {
            Operation::Lu => Some(Access::Out),
            Operation::LuSolve => Some(Access::In),
            _ => None,
        }
    }

    /// The arguments that follow the matrix.
    fn after_band(&self, sides: Vec<Param>) -> Vec<Param> {
        let (rows, columns) = self.shape();
        let swaps = self.access_to_factors().map(|access| {
            let doc = "for each step k, the row that was exchanged with row k";
            param("swaps", Scalar::Index, Passing::Array(access, rows.min(&columns)), doc)
        });
        let sides = sides.into_iter().filter(|_| self.op.solves());
        swaps
            .into_iter()
            .chain(sides)
            .chain(self.modulus())
            .chain(self.determinant_outputs())
            .collect()
    }

    fn band_summary(&self, kind: &str) -> String {
        let a = match self.transpose {
            Transpose::None => "A",
            Transpose::Transpose => "A^T",
            Transpose::Conjugate => "A^H",
        };
        match self.op {
            Operation::Lu => format!(
                "Factors a {kind} matrix A = L U, where L is a product of exchanges and of unit \
                 lower triangles with one column each."
            ),
            Operation::Det => format!("The determinant of a {kind} matrix A."),
            Operation::LuSolve => {
                format!("Solves {a} X = B from the factors of a {kind} matrix A.")
            }
            _ => format!("Solves A X = B for a {kind} matrix A. On failure B is unchanged."),
        }
    }
}
