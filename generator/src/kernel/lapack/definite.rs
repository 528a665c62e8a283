//! The entry points behind LAPACK's routines for positive definite matrices.
//!
//! The upper triangle of a matrix is the lower one of its transpose, which is its conjugate.

use super::entry_point::entry;
use crate::ir::Scalar;
use crate::kernel::define_kernel;
use crate::kernel::scratch::provide;
use crate::kernel::structure::{definite, method};
use crate::spec::{Domain, Layout, Operation, Schedule, Spec, Structure};
use crate::tuning::Tunings;

/// Defines those of one type.
pub fn define(element: Scalar, tunings: &Tunings) {
    let domain = Domain::Float(element);
    for (ending, schedule) in [("", Schedule::Auto), ("_plain", Schedule::Plain)] {
        for (triangle, layout) in [("lower", Layout::ColMajor), ("upper", Layout::RowMajor)] {
            let spec = |op, stem, layout| Spec {
                name: format!("lapack_{stem}_{triangle}{ending}_{}", domain.spelling()),
                structure: Structure::PositiveDefinite,
                layout,
                schedule,
                ..Spec::new(op, domain.clone())
            };
            define_kernel(&spec(Operation::Lu, "cholesky", layout), tunings);
            let solve = spec(Operation::LuSolve, "cholesky_solve", Layout::ColMajor);
            let doc = "Solves with L L^H, from L or from its transpose. A zero is divided by.";
            entry(&solve, doc, None, |arguments| {
                let needs = method(&solve).needs(arguments, tunings);
                if !needs.is_empty() {
                    provide(&needs, arguments);
                }
                let a = arguments.matrix("a");
                let l = if layout == Layout::ColMajor { a } else { a.transposed() };
                definite::solve(arguments, tunings, &l, &arguments.matrix("b"));
            });
        }
    }
}
