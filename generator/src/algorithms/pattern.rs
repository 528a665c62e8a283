//! Straight-line code for a fixed pattern. Each entry is a value of its own, a scalar or one
//! matrix's in each lane, and nothing branches on the data.

use super::elimination::Elimination;
use super::sheet::{Entry, Formula, Sheet, Step};
use super::substitution::{Kind, Triangle};
use crate::aspects::domain::Arithmetic;
use crate::aspects::update::{Division, UpdateRule};
use crate::aspects::zero_test::ZeroTest;
use crate::aspects::{Aspect, Event, pivot};
use crate::ir::Scalar;
use crate::pattern::Plan;
use crate::spec::{Pivot, Singular};
use crate::stage::{Bool, Cell, Elem, Idx, Num, Val, unrolled, unrolling};
use std::cell::RefCell;

/// The entries of the factors, and what may be said of them.
pub struct Factors {
    pub entries: Vec<Num>,
    pub is_finite: Val<Bool>,
    /// Whether the fixed pivots suited the values.
    pub is_stable: Val<Bool>,
    pub is_regular: Val<Bool>,
}

/// Factors the matrix whose entry at each position of the factors `initial` gives. Floats may
/// grow by the factor `limit`.
pub fn factor(
    plan: &Plan,
    numbers: &dyn Arithmetic,
    initial: &dyn Fn(usize) -> Num,
    limit: f64,
) -> Factors {
    let sheet = PatternSheet { plan, initial, entries: vec![None; plan.entries()].into() };
    let element = numbers.element();
    let watch = Watch {
        sheet: &sheet,
        limit,
        shares: RefCell::default(),
        probe: element.is_float().then(|| Probe::new(element.size_type())),
        is_stable: Cell::new("is_stable", true),
        is_regular: Cell::new("is_regular", true),
    };
    Elimination {
        sheet: &sheet,
        rule: &*pivot::rule(Pivot::None),
        test: ZeroTest::EXACT,
        update: &Division(numbers),
        singular: Singular::Continue,
        aspects: &[&watch],
    }
    .run();
    Factors {
        entries: (0..plan.entries()).map(|position| sheet.at(position)).collect(),
        is_finite: watch.probe.map_or(true.into(), Probe::is_finite),
        is_stable: watch.is_stable.get(),
        is_regular: watch.is_regular.get(),
    }
}

/// The solution, in the order of A's columns, for the right-hand side that `b` gives by A's rows.
/// A float pivot that is zero leaves an infinity or a NaN in it.
pub fn solve(
    plan: &Plan,
    numbers: &dyn Arithmetic,
    factors: &dyn Fn(usize) -> Num,
    b: &dyn Fn(usize) -> Num,
) -> Vec<Num> {
    // A row's entries, and then its diagonal, are the last row of a small triangle.
    let substitute =
        |terms: &[(usize, usize)], diagonal: Option<usize>, known: &[Num], side: Num| {
            let pivot = || {
                let pivot = factors(diagonal.expect("the diagonal is not a unit"));
                if numbers.element().is_float() { pivot } else { never_zero(pivot) }
            };
            let entry = |_, k| terms.get(index(k)).map_or_else(pivot, |it| factors(it.1));
            let row = Triangle::new(
                terms.len().into(),
                Kind { upper: false, unit: diagonal.is_none() },
                entry,
            );
            let x = |k| terms.get(index(k)).map_or(side, |it| known[it.0]);
            unrolling(terms.len(), || Division(numbers).substitute(&row, row.order, &x, None))
        };
    let (mut x, mut end) = (vec![numbers.constant(0); plan.order()], plan.order());
    while end > 0 {
        let block = plan.blocks[end - 1]..end;
        for i in block.clone() {
            let [lower, _, beyond] = plan.row(i);
            x[i] = substitute(&[beyond, lower].concat(), None, &x, b(plan.rows[i])).named("y");
        }
        for i in block.clone().rev() {
            // The unknown that was found last is used last.
            let mut upper = Vec::from_iter(plan.row(i)[1].iter().rev().copied());
            let pivot = upper.pop().expect("a row has a pivot").1;
            x[i] = substitute(&upper, Some(pivot), &x, x[i]).named("x");
        }
        end = block.start;
    }
    let mut solution = x.clone();
    plan.columns.iter().zip(x).for_each(|(&column, x)| solution[column] = x);
    solution
}

/// Stays zero while it is shown finite numbers.
#[derive(Clone, Copy)]
pub struct Probe(Cell<Elem>);

impl Probe {
    pub fn new(scalar: Scalar) -> Probe {
        Probe(Cell::new("probe", Num::real(0.0, scalar)))
    }

    pub fn show(self, number: Num) {
        self.0.update(|probe| probe.mul_sub(number, Num::real(0.0, number.ty().scalar)));
    }

    pub fn is_finite(self) -> Val<Bool> {
        self.0.get().is_zero().named("is_finite")
    }
}

/// A pivot, or what stands in for a zero. Among floats that is the least normal one, so that
/// anything under it shows as growth.
fn never_zero(pivot: Num) -> Num {
    let scalar = pivot.ty().scalar;
    let stand_in = match scalar.size_type() {
        Scalar::F32 => Num::real(f32::MIN_POSITIVE.into(), scalar),
        Scalar::F64 => Num::real(f64::MIN_POSITIVE, scalar),
        _ => pivot.like(1),
    };
    pivot.is_zero().select(stand_in, pivot)
}

fn index(known: Idx) -> usize {
    known.known().expect("straight-line code has no addresses")
}

/// Works in Crout's order: an entry takes all its updates just before its step, and so is stored once.
struct PatternSheet<'a> {
    plan: &'a Plan,
    initial: &'a dyn Fn(usize) -> Num,
    entries: RefCell<Vec<Option<Num>>>,
}

impl PatternSheet<'_> {
    fn at(&self, position: usize) -> Num {
        *self.entries.borrow_mut()[position].get_or_insert_with(|| (self.initial)(position))
    }

    fn put(&self, position: usize, value: Num) {
        self.entries.borrow_mut()[position] = Some(value);
    }

    fn bring_up_to_date(&self, (row, column): (usize, usize), position: usize, formula: &Formula) {
        let earlier = self.plan.row(row)[0].iter().filter(|(k, _)| *k < column);
        let pairs = earlier.filter_map(|&(k, left)| Some((left, self.plan.position(k, column)?)));
        let update = |entry, (left, above)| (formula.entry)(entry, self.at(left), self.at(above));
        self.put(position, pairs.fold(self.at(position), update));
    }
}

impl Sheet for PatternSheet<'_> {
    fn rows(&self) -> Idx {
        self.plan.order().into()
    }

    fn pivot_columns(&self) -> Idx {
        self.rows()
    }

    fn get(&self, row: Idx, column: Idx) -> Num {
        self.at(self.plan.position(index(row), index(column)).expect("the entry is in the pattern"))
    }

    fn set(&self, row: Idx, column: Idx, value: Num) {
        self.put(
            self.plan.position(index(row), index(column)).expect("the entry is in the pattern"),
            value,
        );
    }

    fn for_each_step(&self, count: Idx, body: &mut dyn FnMut(Idx)) {
        unrolled(index(count), |k| body(k.into()));
    }

    fn exchange(&self, _: Step, _: Entry) {}

    fn divisor(&self, pivot: Entry) -> Option<Num> {
        Some(never_zero(pivot.value))
    }

    fn sweep(&self, at: Step, formula: &Formula) {
        let (plan, next) = (self.plan, index(at.row) + 1);
        for position in plan.lower(next - 1) {
            let entry = self.at(position);
            self.put(position, formula.multiplier.map_or(entry, |of| of(entry)).named("l"));
        }
        if next < plan.order() {
            for &(column, position) in plan.row(next)[1] {
                self.bring_up_to_date((next, column), position, formula);
            }
            for position in plan.lower(next) {
                self.bring_up_to_date((plan.factor_rows[position], next), position, formula);
            }
        }
    }
}

/// Finds out whether the fixed pivots suit the values.
struct Watch<'a> {
    sheet: &'a PatternSheet<'a>,
    limit: f64,
    /// The norm of each finished row of U, over the limit.
    shares: RefCell<Vec<Num>>,
    /// Only floats have one.
    probe: Option<Probe>,
    is_stable: Cell<Bool>,
    is_regular: Cell<Bool>,
}

fn norm(entries: impl Iterator<Item = Num>) -> Num {
    entries.map(Num::size).reduce(|sum, size| sum + size).expect("a row has an entry")
}

impl Watch<'_> {
    /// What is taken from a row, in size, may be at most the limit times the row itself.
    fn watch_growth(&self, row: usize, probe: Probe) {
        let (sheet, [lower, upper, _]) = (self.sheet, self.sheet.plan.row(row));
        let own = norm(upper.iter().map(|it| sheet.at(it.1))).named("norm");
        let mut given = own;
        if !lower.is_empty() {
            given = norm(lower.iter().chain(upper).map(|it| (sheet.initial)(it.1))).named("given");
            let less = |room: Num, &(k, at): &(usize, usize)| {
                room.mul_sub(sheet.at(at).size(), self.shares.borrow()[k])
            };
            let room = lower.iter().fold(given, less);
            self.is_stable.update(|so_far| (so_far & room.ge(room.like(0))).named("is_stable"));
        }
        // A row of one real entry needs no size for this.
        let first = sheet.at(upper[0].1);
        let is_alone = lower.is_empty() && upper.len() == 1 && first.ty() == given.ty();
        probe.show(if is_alone { first } else { given });
        let real = own.ty().scalar;
        let share = if real == Scalar::F32 {
            f64::from(self.limit.recip() as f32)
        } else {
            self.limit.recip()
        };
        self.shares.borrow_mut().push((own * Num::real(share, real)).named("share"));
    }
}

impl Aspect for Watch<'_> {
    fn on_swap(&self, &Event { at, pivot, .. }: &Event) {
        self.is_regular.update(|so_far| (so_far & !pivot.value.is_zero()).named("is_regular"));
        if let Some(probe) = self.probe {
            return self.watch_growth(index(at.row), probe);
        }
        let below = self.sheet.plan.lower(index(at.row)).map(|at| self.sheet.at(at).is_zero());
        let is_clear =
            below.fold(Val::from(true), |all, is_zero| (all & is_zero).named("is_clear"));
        self.is_stable
            .update(|so_far| (so_far & (!pivot.value.is_zero() | is_clear)).named("is_stable"));
    }
}
