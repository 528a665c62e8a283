//! The signatures of kernels with a fixed pattern.

use super::Interface;
use crate::ir::Scalar;
use crate::pattern::Plan;
use crate::spec::signature::param;
use crate::spec::{
    Access, Batch, Extent, Form, Operation, Passing, Pivot, Schedule, Signature, Spec,
};

/// The most entries and multiply-adds together that `auto` writes out in full. Beyond it the code
/// takes long to compile, and no longer fits the instruction cache.
const STRAIGHT_BUDGET: usize = 6_000;
/// The same when straight-line code is asked for.
const STRAIGHT_LIMIT: usize = 40_000;

impl Spec {
    /// The order of elimination of a kernel with a pattern, which must have passed the checks.
    pub fn plan(&self) -> &Plan {
        let pattern = self.pattern.as_ref().expect("the kernel has a pattern");
        pattern.plan(self.pivot == Pivot::None).expect("the pattern was checked")
    }

    /// Whether the kernel's pattern is eliminated by straight-line code, and not by loops over tables.
    pub fn is_straight_line(&self) -> bool {
        let size = self.plan().entries() + self.plan().operations;
        match self.schedule {
            Schedule::Auto => size <= STRAIGHT_BUDGET,
            Schedule::Unrolled => size <= STRAIGHT_LIMIT,
            Schedule::Plain | Schedule::Blocked => false,
        }
    }

    /// Whether a batch of the kernel's pattern has a matrix in each lane.
    pub fn pattern_has_lanes(&self) -> bool {
        self.is_straight_line() && self.domain.element().is_float()
    }

    /// The fill, the operation count and the form of the code, for a kernel with a pattern.
    pub fn pattern_report(&self) -> Option<String> {
        self.pattern.as_ref()?;
        let code = if self.is_straight_line() { "straight-line code" } else { "loops over tables" };
        Some(format!("{}; {code}", self.plan()))
    }

    pub(super) fn pattern_interface(&self) -> Interface {
        let pattern = self.pattern.as_ref().expect("the kernel has a pattern");
        // The names of a kernel are claimed even if it is refused.
        let plan = pattern.plan(self.pivot == Pivot::None).ok();
        let array = |name, access, count, doc: &str| {
            let passing = Passing::Array(access, Extent::Fixed(count));
            param(name, self.domain.element(), passing, &format!("{doc} ({count})"))
        };
        let values = array(
            "values",
            Access::In,
            pattern.values,
            "the entries of A, in the order of the pattern's file",
        );
        let factors = |access| {
            array("factors", access, plan.map_or(0, Plan::entries), "the entries of the factors")
        };
        let b = array("b", Access::InOut, pattern.order, "b, then x");
        let (summary, inputs, outputs) = match self.op {
            Operation::Lu => (
                "Factors P A Q, with L U on each of its diagonal blocks.",
                vec![values],
                vec![factors(Access::Out)],
            ),
            Operation::Solve => {
                ("Solves A x = b. On failure b is unchanged.", vec![values, b], vec![])
            }
            Operation::LuSolve => (
                "Solves A x = b from the factors of A. On failure b is unchanged.",
                vec![factors(Access::In), b],
                vec![],
            ),
            _ => ("The determinant of A.", vec![values], self.determinant_outputs()),
        };
        let watch = if self.op == Operation::LuSolve {
            ""
        } else {
            " The pivots are fixed, and the status is NEEDS_PIVOTING if they do not suit the values."
        };
        let report = plan.and_then(|_| self.pattern_report()).unwrap_or_default();
        Interface {
            summary: format!("{summary}{watch}\n\nPattern: {report}."),
            dimensions: Vec::new(),
            arguments: [inputs, Vec::from_iter(self.modulus()), outputs].concat(),
            needs_workspace: plan.is_some() && !self.is_straight_line(),
            completes_when_singular: false,
        }
    }

    /// The function that says where the factors of a pattern's `lu` lie.
    pub(in crate::spec) fn order_query(&self) -> Option<Signature> {
        let plan = self.pattern.as_ref()?.plan(self.pivot == Pivot::None).ok()?;
        let list = |name, count, doc| {
            param(name, Scalar::Index, Passing::Array(Access::Out, Extent::Fixed(count)), doc)
        };
        (self.op == Operation::Lu && self.batch == Batch::None).then(|| Signature {
            name: format!("{}_order", self.name),
            form: Form::Order,
            doc: format!("Says where the entries that `{}` writes lie in P A Q.", self.name),
            params: vec![
                list("rows", plan.order(), "for each row of P A Q, its place in A"),
                list("columns", plan.order(), "for each column of P A Q, its place in A"),
                list(
                    "blocks",
                    plan.order(),
                    "for each column, the first row of its diagonal block",
                ),
                list(
                    "starts",
                    plan.order() + 1,
                    "where each column of the factors starts, and where the last ends",
                ),
                list("factor_rows", plan.entries(), "the row of each entry of the factors"),
            ],
            completes_when_singular: false,
        })
    }
}
