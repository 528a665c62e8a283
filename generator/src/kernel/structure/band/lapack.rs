//! The entry points behind LAPACK's tridiagonal and band routines. They trust their arguments, take
//! LAPACK's own `ipiv`, and divide by a zero pivot as LAPACK does.

use super::diagonals::{system, upper};
use super::dispatch::tuned;
use super::{Banded, banded, tridiagonal};
use crate::algorithms::band::Exchanges;
use crate::algorithms::tridiagonal::{Finished, Strip, step_down};
use crate::kernel::arguments::Arguments;
use crate::kernel::scratch::provide;
use crate::kernel::structure::Method;
use crate::spec::{
    Access, Choice, Domain, Operation, Passing, Schedule, Spec, Structure, Transpose,
};
use crate::stage;
use crate::stage::{Code, Elem, Idx, Val, for_range, when};
use crate::tuning::Tunings;

/// Defines the entry points of one type.
pub fn define(domain: &Domain, tunings: &Tunings) {
    let spec = |structure, op, stem: &str| Spec {
        name: format!("lapack_{stem}_{}", domain.spelling()),
        structure,
        ..Spec::new(op, domain.clone())
    };
    entry(&spec(Structure::Tridiagonal, Operation::Lu, "gttrf"), |arguments| {
        let kernel = tridiagonal::Kernel { arguments, tunings };
        kernel.factor(kernel.given_factors())
    });
    entry(&spec(Structure::Tridiagonal, Operation::Solve, "gtsv"), |arguments| {
        solve_in_place(&tridiagonal::Kernel { arguments, tunings })
    });
    entry(&spec(Structure::Banded, Operation::Lu, "gbtrf"), |arguments| {
        provide(&Banded.needs(arguments, tunings), arguments);
        Banded.perform(arguments, tunings)
    });
    // This twin needs no memory.
    let plain = spec(Structure::Banded, Operation::Lu, "gbtrf_plain");
    entry(&Spec { schedule: Schedule::Plain, ..plain }, |arguments| {
        Banded.perform(arguments, tunings)
    });
    for &transpose in Transpose::ALL {
        let solve = |structure, stem: &str| Spec {
            transpose,
            ..spec(structure, Operation::LuSolve, &format!("{stem}_{}", transpose.label()))
        };
        entry(&solve(Structure::Tridiagonal, "gttrs"), |arguments| {
            let kernel = tridiagonal::Kernel { arguments, tunings };
            kernel.substitute(kernel.given_factors())
        });
        entry(&solve(Structure::Banded, "gbtrs"), |arguments| {
            banded::Kernel { arguments, tunings }.substitute(banded::given(arguments))
        });
    }
}

/// An entry point with the member's parameters, in LAPACK's forms.
fn entry(spec: &Spec, body: impl Fn(&mut Arguments) -> Val<Code>) {
    let mut signature = spec.signatures().swap_remove(0);
    signature.doc = "Does the work of LAPACK's routine of this name.".into();
    for param in &mut signature.params {
        match &mut param.passing {
            _ if param.name == "swaps" => param.scalar = Exchanges::LAPACK,
            Passing::Array(access, _) if spec.op == Operation::Solve => *access = Access::InOut,
            _ => {}
        }
    }
    stage::entry(&signature, |given| body(&mut Arguments::new(spec, &signature, &given)));
}

/// U replaces the matrix, with its second diagonal in `dl`, and every side follows along.
fn solve_in_place(kernel: &tridiagonal::Kernel) -> Val<Code> {
    let (arguments, spec) = (kernel.arguments, kernel.arguments.spec);
    let (n, nrhs, b) = (arguments.shape().1, arguments.sides(), arguments.matrix("b"));
    let [dl, d, du] = ["dl", "d", "du"].map(|name| arguments.memory::<Elem>(name));
    let (numbers, doc) = (&*arguments.numbers(), "Solves a tridiagonal system in place.");
    tuned!(spec, kernel.dispatch(), "tridiagonal_in_place", doc, |_, n, nrhs, dl, d, du, b| {
        let u = upper(n, [d, du, dl].map(Strip::of), true);
        let keep = |k: Idx, row: &Finished| {
            u.store(k, row);
            let Some([multiplier, ..]) = row.beside else { return };
            for_range("side", 0, nrhs, |j| {
                let old = [b.get(k, j), b.get(k + 1, j)];
                let [top, below] = step_down(numbers, (row.is_exchanged, multiplier), old);
                b.set(k, j, top);
                b.set(k + 1, j, below);
            });
        };
        let system = system(n, [dl, d, du].map(Strip::of), None);
        let verdict = system.eliminate(numbers, (spec.pivot, true), &[], &keep);
        when(verdict.is_regular, || {
            for_range("side", 0, nrhs, |j| {
                let x = Strip::of(b.line(j).named("x"));
                u.solve(numbers, false, x, &|k, value| x.set(k, value));
            });
        });
        verdict.status()
    })
}
