//! The operations on one tridiagonal matrix.

use super::diagonals::{determinant, system, upper};
use super::dispatch::tuned;
use super::{between_conjugations, check_factors, lanes};
use crate::algorithms::band::Exchanges;
use crate::algorithms::tridiagonal::{Factors, Finished, Strip};
use crate::ir::{Isa, Scalar, Status, Unit};
use crate::kernel::arguments::Arguments;
use crate::kernel::scratch::Need;
use crate::kernel::structure::Method;
use crate::spec::{Choice, Operation, Pivot, Spec, Transpose};
use crate::stage;
use crate::stage::{Buf, Cell, Code, Elem, Idx, Val, for_range, give, if_else, when};
use crate::tuning::{Tuning, Tunings};

/// Stands for an order that is given at run time, when threads share a batch.
const TYPICAL_ORDER: usize = 128;

/// The arrays that hold the factors when A is kept.
const COPIES: [&str; 4] = ["lower", "diagonal", "upper", "second"];

pub struct Tridiagonal;

impl Method for Tridiagonal {
    fn needs(&self, arguments: &Arguments, _: &Tunings) -> Vec<Need> {
        let (spec, order) = (arguments.spec, arguments.shape().1);
        if spec.op != Operation::Solve {
            return Vec::new();
        }
        let copies = COPIES.map(|name| Need { name, scalar: spec.domain.element(), count: order });
        let swaps = spec.size.is_none().then(|| Need {
            name: "swaps",
            scalar: Scalar::Index,
            count: arguments.sides().eq(1).select(0, order),
        });
        copies.into_iter().chain(swaps).collect()
    }

    fn perform(&self, arguments: &Arguments, tunings: &Tunings) -> Val<Code> {
        let kernel = Kernel { arguments, tunings };
        match arguments.spec.op {
            Operation::Lu => kernel.factor(kernel.given_factors()),
            Operation::Det => {
                let given = |name| Strip::of(arguments.memory(name));
                determinant(arguments, ["dl", "d", "du"].map(given), 0.into())
            }
            Operation::Solve => kernel.solve(),
            _ => {
                check_factors(arguments, 1.into(), |k| arguments.memory("d").get(k));
                kernel.substitute(kernel.given_factors())
            }
        }
    }

    fn entries(&self, spec: &Spec) -> usize {
        4 * spec.size.map_or(TYPICAL_ORDER, |size| size.rows)
    }

    fn has_lanes(&self, _: &Spec) -> bool {
        true
    }

    fn in_lanes(&self, arguments: &Arguments, tuning: &Tuning, range: (Idx, Idx)) -> Val<Code> {
        lanes::perform(arguments, tuning, range)
    }
}

pub struct Kernel<'a> {
    pub arguments: &'a Arguments<'a>,
    pub tunings: &'a Tunings,
}

impl Kernel<'_> {
    /// Scalar code gains from fused products, and from nothing that AVX-512 adds.
    pub fn dispatch(&self) -> impl Fn(&mut dyn FnMut(&Tuning)) {
        let (tunings, element) = (self.tunings, self.arguments.spec.domain.element());
        move |body| {
            tunings.dispatch(element, |tuning| {
                let isa = if tuning.isa == Isa::Avx512 { Isa::Avx2 } else { tuning.isa };
                stage::dispatch(&[Unit::new(element, isa)], |_| body(tuning));
            })
        }
    }

    pub fn given_factors(&self) -> [Buf<Elem>; 4] {
        ["dl", "d", "du", "du2"].map(|name| self.arguments.memory(name))
    }

    fn name(&self, stem: &str) -> String {
        format!("tridiagonal_{stem}_{}", self.arguments.spec.pivot.label())
    }

    pub fn factor(&self, [dl, d, du, du2]: [Buf<Elem>; 4]) -> Val<Code> {
        let (spec, n) = (self.arguments.spec, self.arguments.shape().1);
        let (numbers, swaps) =
            (self.arguments.numbers(), Exchanges(self.arguments.memory("swaps")));
        let doc = "Factors a tridiagonal matrix in place.";
        tuned!(spec, self.dispatch(), self.name("lu"), doc, |tuning, n, dl, d, du, du2, swaps| {
            let u = upper(n, [d, du, du2].map(Strip::of), true);
            let keep = |k: Idx, row: &Finished| {
                u.store(k, row);
                row.beside.inspect(|beside| dl.set(k, beside[0]));
                swaps.set(k, row.is_exchanged.select(k + 1, k));
            };
            let (system, rule) =
                (system(n, [dl, d, du].map(Strip::of), None), (spec.pivot, tuning.is_some()));
            system.eliminate(&*numbers, rule, &[], &keep).status()
        })
    }

    /// Replaces B with the solution. No pivot may be zero.
    pub fn substitute(&self, [dl, d, du, du2]: [Buf<Elem>; 4]) -> Val<Code> {
        let (arguments, spec) = (self.arguments, self.arguments.spec);
        let (n, nrhs, b) = (arguments.shape().1, arguments.sides(), arguments.matrix("b"));
        let (numbers, swaps) = (arguments.numbers(), Exchanges(arguments.memory("swaps")));
        let (transposed, pivots) = (spec.transpose != Transpose::None, spec.pivot != Pivot::None);
        let (du2, swaps) = (pivots.then_some(du2), pivots.then_some(swaps));
        let name = self.name(if transposed { "substitute_trans" } else { "substitute" });
        let doc = "Solves with the factors of a tridiagonal matrix.";
        between_conjugations(arguments, || {
            tuned!(
                spec,
                self.dispatch(),
                name.clone(),
                doc,
                |_, n, nrhs, dl, d, du, du2, swaps, b| {
                    let factors = Factors {
                        multipliers: Strip::of(dl),
                        is_exchanged: &|k| swaps.map_or(false.into(), |swaps| swaps.get(k).ne(k)),
                        upper: upper(n, [d, du, du2.unwrap_or(du)].map(Strip::of), pivots),
                    };
                    for_range("side", 0, nrhs, |side| {
                        let x = Strip::of(b.line(side).named("x"));
                        factors.solve(&*numbers, transposed, [x, x], &|k, value| x.set(k, value));
                    });
                    Val::<Code>::from(Status::Ok)
                }
            )
        })
    }

    fn solve(&self) -> Val<Code> {
        let (arguments, n) = (self.arguments, self.arguments.shape().1);
        let (copies, outcome) =
            (COPIES.map(|name| arguments.memory(name)), Cell::new("outcome", Status::Ok));
        let several = || {
            for (name, copy, short) in [("dl", 0, 1), ("d", 1, 0), ("du", 2, 1)] {
                let given: Buf<Elem> = arguments.memory(name);
                for_range("k", 0, n.max(short) - short, |k| copies[copy].set(k, given.get(k)));
            }
            let status = self.factor(copies);
            when(status.ne(Status::Ok), || give(status));
            self.substitute(copies);
        };
        if_else(arguments.sides().eq(1), || outcome.set(self.solve_one(copies)), several);
        outcome.get()
    }

    /// One side follows along in the elimination, so L need not be kept.
    fn solve_one(&self, [y, u0, u1, u2]: [Buf<Elem>; 4]) -> Val<Code> {
        let (spec, n) = (self.arguments.spec, self.arguments.shape().1);
        let [dl, d, du, b] = ["dl", "d", "du", "b"].map(|name| self.arguments.memory::<Elem>(name));
        let (numbers, name) = (self.arguments.numbers(), self.name("solve"));
        let u2 = (spec.pivot != Pivot::None).then_some(u2);
        let doc = "Solves a tridiagonal system, or else leaves b alone.";
        tuned!(
            spec,
            self.dispatch(),
            name.clone(),
            doc,
            |tuning, n, dl, d, du, b, y, u0, u1, u2| {
                let u = upper(n, [u0, u1, u2.unwrap_or(u1)].map(Strip::of), u2.is_some());
                let keep = |k: Idx, row: &Finished| {
                    u.store(k, row);
                    row.side.inspect(|side| y.set(k, *side));
                };
                let system = system(n, [dl, d, du].map(Strip::of), Some(Strip::of(b)));
                let verdict =
                    system.eliminate(&*numbers, (spec.pivot, tuning.is_some()), &[], &keep);
                when(verdict.is_regular, || {
                    u.solve(&*numbers, false, Strip::of(y), &|k, value| b.set(k, value));
                });
                verdict.status()
            }
        )
    }
}
