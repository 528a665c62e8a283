//! Solves, inverses and determinants: the family's kernels, or its elimination in registers.

use super::arrays::{Matrix, known};
use super::steps::Stager;
use crate::algorithms::lanes::Factors;
use crate::algorithms::sheet::Sheet;
use crate::ir::{Scalar, Status};
use crate::kernel::embedded;
use crate::procedure::plan::ArrayId;
use crate::spec::{Operation, Pivot};
use crate::stage::{Buf, Code, Elem, Given, Num, Val, give, when};

fn factors(rows: Vec<Vec<Num>>) -> Factors {
    let order = rows.len();
    Factors::new(rows, order, Pivot::Partial, (Scalar::F64, None), &[])
}

fn solve_in_registers(a: Matrix, sides: Vec<Vec<Num>>, x: Matrix) {
    let order = known(a.rows);
    if order == 0 {
        return;
    }
    let factors =
        factors(a.values().into_iter().zip(sides).map(|(a, b)| [a, b].concat()).collect());
    when(factors.pivots.ne(order), || give(Status::Singular));
    let solution = Vec::from_iter((0..known(x.columns)).flat_map(|j| factors.solution(order + j)));
    solution.into_iter().enumerate().for_each(|(k, entry)| x.start.set(k, entry));
}

impl Stager<'_> {
    fn kernel(&self, op: Operation, arguments: &[Given], scratch: ArrayId) -> Val<Code> {
        embedded::call(
            op,
            &[arguments, &[self.memory(scratch).into()]].concat(),
            self.target.tunings,
        )
    }

    /// `a` is not transposed unless both are small, and then there is no scratch.
    pub fn solve(&self, a: Matrix, b: Matrix, scratch: Option<ArrayId>) {
        let Some(scratch) = scratch else { return solve_in_registers(a, b.values(), b) };
        let n = a.rows.into();
        let arguments = [n, b.columns.into(), a.start.into(), n, b.start.into(), n];
        let status = self.kernel(Operation::Solve, &arguments, scratch);
        when(status.ne(Status::Ok), || give(status));
    }

    pub fn invert(&self, a: Matrix, x: Matrix, scratch: Option<ArrayId>) {
        let Some(scratch) = scratch else {
            let order = known(a.rows);
            let row = |i| (0..order).map(|j| Num::integer((i == j).into(), Scalar::F64)).collect();
            return solve_in_registers(a, (0..order).map(row).collect(), x);
        };
        let n = a.rows.into();
        let status =
            self.kernel(Operation::Inverse, &[n, a.start.into(), n, x.start.into(), n], scratch);
        when(status.ne(Status::Ok), || give(status));
    }

    /// Like any other double here, one beyond the range is infinite or zero, and no failure.
    pub fn determinant(&self, a: Matrix, scratch: Option<ArrayId>) -> Num {
        let one = Num::integer(1, Scalar::F64);
        let Some(scratch) = scratch else {
            if known(a.rows) == 0 {
                return one;
            }
            let factors = factors(a.values());
            let product = factors.swaps.iter().enumerate().fold(one, |product, (k, row)| {
                let pivot = factors.sheet.get(k.into(), k.into());
                product * row.eq(k).select::<Elem>(pivot, -pivot)
            });
            // Adding zero turns a negative zero into a plain one.
            return product + Num::double(0.0);
        };
        let (n, det) = (a.rows.into(), Buf::<Elem>::allocate_on_stack("det", Scalar::F64, 1));
        let status = self.kernel(Operation::Det, &[n, a.start.into(), n, det.into()], scratch);
        let has_value =
            status.eq(Status::Ok) | status.eq(Status::Overflow) | status.eq(Status::Underflow);
        when(!has_value, || give(status));
        det.get(0)
    }
}
