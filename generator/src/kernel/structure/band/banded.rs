//! The operations on a band matrix.

use super::dispatch::{is_tuned, tuned};
use super::{between_conjugations, check_factors, determinant_aspects};
use crate::algorithms::band::{Band, Exchanges, Panels, Sides};
use crate::algorithms::elimination::Elimination;
use crate::algorithms::sheet::{MemorySheet, Replay};
use crate::aspects::permutation::SwapLists;
use crate::aspects::pivot::Recorded;
use crate::aspects::update::Division;
use crate::aspects::zero_test::ZeroTest;
use crate::ir::{Scalar, Shape, Status};
use crate::kernel::arguments::Arguments;
use crate::kernel::scratch::Need;
use crate::kernel::structure::Method;
use crate::spec::{Choice, Operation, Singular, Storage, Transpose};
use crate::stage::{Bool, Buf, Cell, Code, Elem, Idx, Val, give, if_else, when};
use crate::tuning::{Tuning, Tunings};

pub struct Banded;

impl Method for Banded {
    fn needs(&self, arguments: &Arguments, tunings: &Tunings) -> Vec<Need> {
        let (spec, (m, n)) = (arguments.spec, arguments.shape());
        let (element, mut needs) = (spec.domain.element(), Vec::new());
        if spec.op == Operation::LuSolve {
            return needs;
        }
        if spec.op != Operation::Lu {
            needs.push(Need { name: "swaps", scalar: Scalar::Index, count: n });
        }
        if spec.storage == Storage::Preserved {
            needs.push(Need { name: "copy", scalar: element, count: height(arguments) * n });
        }
        if is_tuned(spec) {
            let count =
                tunings.most(element, |tuning| Panels::workspace(tuning, m, arguments.index("kl")));
            needs.push(Need { name: "panel", scalar: element, count });
        }
        needs
    }

    fn perform(&self, arguments: &Arguments, tunings: &Tunings) -> Val<Code> {
        let (spec, numbers) = (arguments.spec, &*arguments.numbers());
        let (kernel, mut band) = (Kernel { arguments, tunings }, given(arguments));
        if spec.op == Operation::LuSolve {
            check_factors(arguments, band.lower, |k| band.column(k).get(k));
            return kernel.substitute(band);
        }
        if let Some(entries) = arguments.optional_memory("copy") {
            let copy = Band { entries, stride: height(arguments).named("height"), ..band };
            band.admit_to(numbers, copy);
            band = copy;
        } else if numbers.screens_input() {
            band.admit_to(numbers, band);
        }
        let status = kernel.factor(band).named("factored");
        match spec.op {
            Operation::Lu => status,
            Operation::Det => {
                when(status.eq(Status::NeedsPivoting), || give(status));
                kernel.determinant(band)
            }
            _ => {
                when(status.ne(Status::Ok), || give(status));
                kernel.substitute(band)
            }
        }
    }
}

/// The caller's band.
pub fn given(arguments: &Arguments) -> Band {
    let ((rows, columns), index) = (arguments.shape(), |name| arguments.index(name));
    let (entries, stride) = (arguments.memory("ab"), index("ldab"));
    Band { rows, columns, lower: index("kl"), upper: index("ku"), entries, stride }
}

/// The rows of the storage.
fn height(arguments: &Arguments) -> Idx {
    arguments.index("kl") * 2 + arguments.index("ku") + 1
}

/// Stages `body` by scalars for columns of so few entries that vectors would only wait for memory,
/// and otherwise by vectors.
fn by_length(
    tuning: Option<&Tuning>,
    is_short: impl Fn(&Tuning) -> Val<Bool>,
    body: impl Fn(Option<Shape>),
) {
    match tuning.filter(|tuning| tuning.lanes > 1) {
        Some(tuning) => if_else(is_short(tuning), || body(None), || body(tuning.shape())),
        None => body(None),
    }
}

pub struct Kernel<'a> {
    pub arguments: &'a Arguments<'a>,
    pub tunings: &'a Tunings,
}

impl Kernel<'_> {
    fn dispatch(&self) -> impl Fn(&mut dyn FnMut(&Tuning)) {
        move |body| self.tunings.dispatch(self.arguments.spec.domain.element(), body)
    }

    fn factor(&self, band: Band) -> Val<Code> {
        let (spec, numbers) = (self.arguments.spec, &*self.arguments.numbers());
        let swaps = Exchanges(self.arguments.memory("swaps"));
        let work: Option<Buf<Elem>> = self.arguments.optional_memory("panel");
        let (name, doc) = (format!("band_lu_{}", spec.pivot.label()), "Factors a band in place.");
        tuned!(spec, self.dispatch(), name.clone(), doc, |tuning, band, swaps, work| {
            let outcome = Cell::new("outcome", Status::Ok);
            by_length(
                tuning,
                |tuning| band.lower.lt(tuning.narrow_band),
                |shape| {
                    let tuning = tuning.filter(|tuning| tuning.shape() == shape);
                    let panels =
                        tuning.zip(work).map(|(tuning, work)| Panels { tuning, swaps, work });
                    outcome.set(band.factor(numbers, (spec.pivot, swaps), shape, panels));
                },
            );
            outcome.get()
        })
    }

    /// Replaces B with the solution. No pivot may be zero.
    pub fn substitute(&self, band: Band) -> Val<Code> {
        let (arguments, spec) = (self.arguments, self.arguments.spec);
        let (numbers, swaps) = (&*arguments.numbers(), Exchanges(arguments.memory("swaps")));
        let (b, nrhs, ldb) =
            (arguments.memory::<Elem>("b"), arguments.sides(), arguments.index("ldb"));
        if numbers.screens_input() {
            let b = arguments.matrix("b");
            b.for_each(band.rows, nrhs, |i, j| b.set(i, j, numbers.admit(b.get(i, j))));
        }
        let transposed = spec.transpose != Transpose::None;
        let name = if transposed { "band_substitute_trans" } else { "band_substitute" };
        let doc = "Solves with the factors of a band.";
        between_conjugations(arguments, || {
            tuned!(spec, self.dispatch(), name, doc, |tuning, band, swaps, b, nrhs, ldb| {
                for is_lower in [!transposed, transposed] {
                    let length = if is_lower { band.lower } else { band.lower + band.upper };
                    by_length(
                        tuning,
                        |tuning| length.lt(tuning.short_column),
                        |shape| {
                            let sides =
                                Sides { numbers, shape, entries: b, count: nrhs, stride: ldb };
                            if is_lower {
                                sides.solve_lower(band, swaps, transposed);
                            } else {
                                sides.solve_upper(band, transposed);
                            }
                        },
                    );
                }
                Val::<Code>::from(Status::Ok)
            })
        })
    }

    /// Replays the factorisation to the determinant aspect.
    fn determinant(&self, band: Band) -> Val<Code> {
        let numbers = &*self.arguments.numbers();
        let (doubt, determinant, status) = determinant_aspects(self.arguments, numbers, 0.into());
        let sheet = MemorySheet::new(band.view(), band.rows, band.columns, numbers.element());
        Elimination {
            sheet: &Replay(&sheet),
            rule: &Recorded(SwapLists { rows: self.arguments.memory("swaps"), columns: None }),
            test: ZeroTest::EXACT,
            update: &Division(numbers),
            singular: Singular::Continue,
            aspects: &[&doubt, &determinant],
        }
        .run();
        status.get()
    }
}
