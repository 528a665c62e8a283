//! A batch of positive definite matrices, one in each lane.

use super::determinant::determinant;
use crate::algorithms::cholesky::{self, Pivots};
use crate::algorithms::lanes::Group;
use crate::algorithms::sheet::{Sheet, TriangleSheet};
use crate::aspects::layout::View;
use crate::aspects::update::is_positive;
use crate::ir::Status;
use crate::kernel::arguments::Arguments;
use crate::kernel::factorise::determinant_output;
use crate::spec::{Batch, Layout, Operation, Singular, Storage};
use crate::stage;
use crate::stage::{
    Bool, Buf, Cell, Code, Elem, Idx, Num, Span, Val, for_range, for_steps, unrolling, when,
};
use crate::tuning::Tuning;
use std::ops::Range;

/// Does a range of the batch, and returns success only if all of it succeeded.
pub fn in_lanes(arguments: &Arguments, tuning: &Tuning, (start, end): (Idx, Idx)) -> Val<Code> {
    let (spec, outcome) = (arguments.spec, Cell::new("outcome", Status::Ok));
    let interleaved = (spec.batch == Batch::Interleaved).then(|| arguments.index("count"));
    let order = spec.size.expect("a batch has a size").rows;
    for_steps("first", start, end, tuning.lanes, |first| {
        let remaining = (end - first).named("remaining");
        let group = Group { shape: tuning.shape(), first, remaining, interleaved };
        Lanes { arguments, tuning, group, order, outcome }.run();
    });
    outcome.get()
}

/// The work on one group of matrices.
struct Lanes<'a> {
    arguments: &'a Arguments<'a>,
    tuning: &'a Tuning,
    group: Group,
    order: usize,
    outcome: Cell<Code>,
}

impl Lanes<'_> {
    fn by_columns(&self) -> bool {
        self.arguments.spec.layout == Layout::ColMajor
    }

    /// The elements of a matrix that are both in a line and in the lower triangle.
    fn run_of(&self, line: usize) -> Range<usize> {
        let start = line * self.order;
        if self.by_columns() { start + line..start + self.order } else { start..start + line + 1 }
    }

    fn load(&self) -> TriangleSheet {
        let (a, n) = (self.arguments.memory("a"), self.order);
        let lines =
            Vec::from_iter((0..n).map(|line| self.group.load_run(a, n * n, self.run_of(line))));
        let entry =
            |i: usize, j: usize| if self.by_columns() { lines[j][i - j] } else { lines[i][j] };
        stage::in_lanes(self.group.shape, || TriangleSheet::in_registers(n, entry))
    }

    fn store(&self, sheet: &TriangleSheet, to: Buf<Elem>) {
        let n = self.order;
        for run in (0..n).map(|line| self.run_of(line)) {
            let entry =
                |at: usize| sheet.get((at / n).max(at % n).into(), (at / n).min(at % n).into());
            self.group.store_run(to, n * n, run.start, &Vec::from_iter(run.map(entry)));
        }
    }

    fn in_each_lane<R>(&self, body: impl FnOnce() -> R) -> R {
        stage::in_lanes(self.group.shape, || unrolling(self.order, body))
    }

    fn run(&self) {
        let (spec, element, n) = (self.arguments.spec, self.tuning.element, self.order);
        let sheet = self.load();
        let pivots = (spec.op == Operation::Det).then(|| Pivots {
            memory: Buf::allocate("pivots", element, n * self.tuning.lanes),
            first: Span::whole(0, self.group.shape),
        });
        let is_definite = if spec.op.eliminates() {
            self.in_each_lane(|| cholesky::factor(&sheet, element, Singular::Continue, pivots))
                .eq(n)
        } else {
            (0..n).fold(true.into(), |all: Val<Bool>, k| {
                all & is_positive(sheet.get(k.into(), k.into()))
            })
        };
        let is_definite = is_definite.named("is_definite");
        let statuses = is_definite.select::<Code>(Status::Ok, Status::NotDefinite);
        self.group.span(0).store(self.arguments.memory("status"), statuses);
        // Empty lanes fail, which costs no more than a look at the statuses.
        when((!is_definite).in_any_lane(), || self.outcome.set(Status::NotDefinite));
        if spec.storage == Storage::InPlace {
            self.store(&sheet, self.arguments.memory("a"));
        } else if spec.op == Operation::Lu {
            self.store(&sheet, self.arguments.memory("l"));
        }
        if spec.op.solves() {
            self.solve(&sheet, is_definite);
        }
        pivots.inspect(|pivots| self.determinants(pivots.memory));
    }

    fn solve(&self, l: &TriangleSheet, is_definite: Val<Bool>) {
        let (memory, n) = (self.arguments.memory("b"), self.order);
        let b = self.group.load(memory, n);
        // A lane that failed must not divide by zero.
        for k in (0..n).map(Idx::from) {
            let root = l.get(k, k);
            l.set(k, k, is_definite.select(root, root.like(1)));
        }
        let x = Vec::from_iter(b.iter().map(|b| Cell::new("x", *b)));
        let cell = |i: Idx| x[i.known().expect("the loops are unrolled")];
        self.in_each_lane(|| {
            cholesky::solve(l, self.tuning.element, &|i| cell(i).get(), &|i, value| {
                cell(i).set(value)
            });
        });
        let kept = |(x, b): (&Cell<Elem>, &Num)| is_definite.select(x.get(), *b);
        self.group.store(memory, &Vec::from_iter(x.iter().zip(&b).map(kept)));
    }

    fn determinants(&self, pivots: Buf<Elem>) {
        let (lanes, statuses) = (self.tuning.lanes, self.arguments.memory::<Code>("status"));
        for_range("lane", 0, self.group.remaining.min(lanes), |lane| {
            let matrix = self.group.first + lane;
            when(statuses.get(matrix).eq(Status::Ok), || {
                let output = determinant_output(self.arguments, matrix).expect("det has an output");
                // With this stride the diagonal falls on the lane's pivots.
                let pivots = View::rows(pivots.from(lane), lanes - 1);
                let status = determinant(self.arguments.spec, self.order.into(), pivots, output);
                statuses.set(matrix, status);
                when(status.ne(Status::Ok), || self.outcome.set(status));
            });
        });
    }
}
