//! What `lu` promises, in each form of its permutations and of L.

use super::case::Judge;
use super::claims::{Answer, Held, claim};
use super::definitions::{
    block, bordered, exchanged, identity, minor, minors, permutations, product, span, unit_lower,
};
use crate::backend::interpreter::Matrix;
use crate::ir::{LogEvent, Status};
use crate::spec::{Lower, Permutation, Singular, Update};
use gefamily_algebra::{IntegralDomain, Monoid, Ring};

/// The rows of the pivots, and their columns.
type Pivots = [Vec<usize>; 2];

impl<J: Judge> Answer<'_, J> {
    pub(super) fn factors(&self) -> Held {
        let (spec, a) = (self.spec, &self.case.a);
        let (m, n) = (a.rows(), a.columns());
        if spec.on_singular() == Singular::Error && self.has(Status::Singular) {
            let searched = if spec.pivot.moves_columns() { n } else { m.min(n) };
            let columns = block(a, &span(m), &span(searched));
            let depend = minors(&columns, m.min(n)).all(|minor| self.judge.vanishes(&minor));
            return claim(depend, "a singular matrix has dependent columns");
        }
        let packed = self.result("u")?;
        let is_l = |i, j| spec.lower == Lower::Packed && j < n.min(i);
        let u = Matrix::from_fn(m, packed.columns(), |i, j| {
            if is_l(i, j) { J::Value::zero() } else { packed[(i, j)].clone() }
        });
        let pivots = self.pivots(&u)?;
        self.status(if pivots[0].len() < m.min(n) { Status::Singular } else { Status::Ok })?;
        self.determinant()?;
        if spec.rank {
            let stated = self.pivot_columns(self.stated_rank()?)?;
            claim(stated == pivots[1], "the pivot columns are those of U")?;
        }
        if spec.logging {
            let logged = self.events(LogEvent::Pivot).map(|[_, i, j]| (i, j));
            let places = pivots[0].iter().copied().zip(pivots[1].iter().copied());
            claim(logged.eq(places), "the log has each pivot")?;
            let misses = self.events(LogEvent::NoPivot).count() > 0;
            claim(misses || self.has(Status::Ok), "the log has a column without a pivot")?;
        }
        let rebuilt = self.lower(&packed)?.map(|l| self.multiplied(&l, &u, &pivots)).transpose()?;
        let stored = self.case.stored(spec);
        let (rows, columns) = (self.orders(0, m)?, self.orders(1, n)?);
        let holds = |rows: &[usize], columns: &[usize]| {
            let columns: Vec<_> = columns.iter().copied().chain(n..stored.columns()).collect();
            let permuted = block(&stored, rows, &columns);
            match &rebuilt {
                Some(rebuilt) => self.equal(&permuted, rebuilt, "").is_ok(),
                None => self.is_upper_factor(&permuted, &u, &pivots),
            }
        };
        claim(rows.iter().any(|p| columns.iter().any(|q| holds(p, q))), "P A Q = L U")
    }

    fn events(&self, kind: LogEvent) -> impl Iterator<Item = [usize; 3]> {
        self.log.iter().filter(move |event| event.0 == kind as i32).map(|event| event.1)
    }

    fn pivots(&self, u: &Matrix<J::Value>) -> Held<Pivots> {
        let (mut pivots, mut free) = (Pivots::default(), 0);
        let staggers = self.spec.on_singular() == Singular::Echelon;
        for i in 0..u.rows() {
            let first = (0..self.case.a.columns()).find(|&j| !self.judge.vanishes(&u[(i, j)]));
            claim(first.is_none_or(|j| j >= free.max(i)), "U is upper triangular or echelon")?;
            match first.filter(|&j| staggers || j == i) {
                Some(j) => {
                    claim(self.judge.is_nonzero(&u[(i, j)]), "no pivot is zero")?;
                    pivots[0].push(i);
                    pivots[1].push(j);
                    free = j + 1;
                }
                None if staggers => free = usize::MAX,
                None => {}
            }
        }
        Ok(pivots)
    }

    /// L as a square matrix with ones on its diagonal, if it is kept.
    fn lower(&self, packed: &Matrix<J::Value>) -> Held<Option<Matrix<J::Value>>> {
        let (m, n) = (self.case.a.rows(), self.case.a.columns());
        let below = |l: &Matrix<J::Value>| {
            let entries = super::case::below_diagonal(&block(l, &span(m), &span(m.min(n))));
            unit_lower(m, n, &entries)
        };
        Ok(Some(match self.spec.lower {
            Lower::None => return Ok(None),
            Lower::Packed => below(packed),
            Lower::Triangle => unit_lower(m, n, self.matrix("l")?.entries()),
            Lower::Separate | Lower::Rebuilt => {
                let l = self.matrix("l")?;
                for i in 0..m.min(n) {
                    let pivot = (0..n).map(|j| &packed[(i, j)]).find(|x| !self.judge.vanishes(x));
                    let pivot = pivot.filter(|_| self.spec.update == Update::FractionFree);
                    let diagonal = self.same(&l[(i, i)], pivot.unwrap_or(&J::Value::one()));
                    let above = (0..i).all(|k| self.judge.vanishes(&l[(k, i)]));
                    claim(diagonal && above, "L is lower triangular, with its stated diagonal")?;
                }
                below(&l)
            }
        }))
    }

    /// `L U`, or without fractions `L D^-1 U`.
    fn multiplied(
        &self,
        l: &Matrix<J::Value>,
        u: &Matrix<J::Value>,
        [_, columns]: &Pivots,
    ) -> Held<Matrix<J::Value>> {
        if self.spec.update == Update::Division {
            return Ok(product(l, u));
        }
        let pivot = |k: usize| columns.get(k).map_or_else(J::Value::one, |&j| u[(k, j)].clone());
        let previous =
            |k: usize| k.min(columns.len()).checked_sub(1).map_or_else(J::Value::one, pivot);
        let l = Matrix::from_fn(l.rows(), l.rows(), |i, k| {
            let unit = if i == k { J::Value::one() } else { l[(i, k)].exact_quotient(&pivot(k)) };
            unit.exact_quotient(&previous(k))
        });
        Ok(product(&l, u))
    }

    /// Without L, each entry of U is still fixed by the minors around the pivots above it.
    fn is_upper_factor(&self, a: &Matrix<J::Value>, u: &Matrix<J::Value>, pivots: &Pivots) -> bool {
        (0..a.rows()).all(|i| {
            let above = pivots[0].partition_point(|&row| row < i);
            let lines = [&pivots[0][..above], &pivots[1][..above]];
            let scale = match self.spec.update {
                Update::Division => minor(a, lines[0], lines[1]),
                Update::FractionFree => J::Value::one(),
            };
            (0..a.columns()).all(|j| self.same(&u[(i, j)].times(&scale), &bordered(a, lines, i, j)))
        })
    }

    /// The orders of the rows (side 0) or columns (side 1) that agree with what is reported.
    fn orders(&self, side: usize, count: usize) -> Held<Vec<Vec<usize>>> {
        if side == 1 && !self.spec.pivot.moves_columns() {
            return Ok(vec![span(count)]);
        }
        let list = |names: [&str; 2]| self.outputs.indices(names[side]);
        let mut orders = permutations(count);
        let mut keep = |stated: Option<Vec<usize>>| orders.retain(|it| Some(it) == stated.as_ref());
        if self.spec.logging {
            let mut swaps = span(count);
            for event in self.events(LogEvent::Swap) {
                *swaps.get_mut(event[0]).ok_or("the log's steps are in range")? = event[1 + side];
            }
            keep(exchanged(count, &swaps));
        }
        match self.spec.permutation {
            Permutation::None => {}
            Permutation::Swaps => {
                keep(list(["swaps", "column_swaps"]).and_then(|swaps| exchanged(count, &swaps)));
            }
            Permutation::Vector => keep(list(["rows", "columns"])),
            Permutation::Matrix => {
                let stated = self.matrix(["row_permutation", "column_permutation"][side])?;
                orders.retain(|order| {
                    let mut lines = [span(count), span(count)];
                    lines[side].clone_from(order);
                    self.equal(&stated, &block(&identity(count), &lines[0], &lines[1]), "").is_ok()
                });
            }
        }
        claim(!orders.is_empty(), "the exchanges that are reported make one permutation")?;
        Ok(orders)
    }
}
