//! The blocked schedule for positive definite matrices.
//!
//! The workspace holds `U = Lᵀ` by rows, so that vectors run down the columns of L. Each strip of a
//! few rows takes all that is due to it in one deep product, and is finished while it is still in
//! registers. As in LU, every entry meets the operations of plain loops in their order.

mod conjugation;
mod factor;
mod transfer;

use super::{Blocked, solve, solve_one};
use crate::aspects::layout::View;
use crate::stage::{Buf, Cell, Elem, Idx, for_range, if_else, routine, shared};
use crate::tuning::Tuning;
use conjugation::conjugate;

impl Blocked<'_> {
    /// The entries of workspace that [`Blocked::cholesky`] needs.
    pub fn cholesky_workspace(self, n: Idx) -> Idx {
        let most = |n| self.tunings.most(self.element, |tuning| factor::workspace(tuning, n));
        if n.known().is_some() {
            return most(n);
        }
        let doc = "The entries of workspace that Cholesky's factor needs.";
        shared(self.element, || routine!("cholesky_workspace", doc, |n| most(n)))
    }

    /// Writes the factor of the lower triangle of `a` to that of `l`, which may be the same, and
    /// returns the number of positive pivots before the first other.
    pub fn cholesky(
        self,
        n: Idx,
        (a, l): (&View, &View),
        pivots: Buf<Elem>,
        work: Buf<Elem>,
    ) -> Idx {
        shared(self.element, || {
            routine!("cholesky", "Factors A = L L^H.", |n, a, l, pivots, work| {
                let (found, a, u) = (Cell::new("found", 0), a.transposed(), l.transposed());
                self.tunings.dispatch(self.element, |tuning| {
                    found.set(factor::factor(tuning, n, (&a, &u), pivots, work));
                });
                found.get()
            })
        })
    }

    /// Replaces `b` with the solution of `L Lᴴ X = B`, in the workspace of [`Blocked::solve`].
    pub fn cholesky_solve(self, (n, l): (Idx, &View), (b, sides): (&View, Idx), work: Buf<Elem>) {
        shared(self.element, || {
            routine!("cholesky_solve", "Solves with L and L^H.", |n, l, b, sides, work| {
                self.tunings.dispatch(self.element, |tuning| {
                    solve_both(tuning, (n, &l), (&b, sides), work);
                });
            })
        })
    }
}

/// The conjugate of the solution with `Lᴴ` solves the system with `Lᵀ` for the conjugate sides.
fn solve_both(tuning: &Tuning, (n, l): (Idx, &View), (b, sides): (&View, Idx), work: Buf<Elem>) {
    routine!("solve_mirrored", "Solves with L and L^H.", |n, l, b, sides, work| {
        let stages = [(l.clone(), false), (l.transposed(), true)];
        let one_by_one = || {
            for_range("side", 0, sides, |side| {
                for_range("i", 0, n, |i| work.set(i, b.get(i, side)));
                for (t, upper) in &stages {
                    solve_one::solve(tuning, (n, t, false.into()), *upper, work);
                    conjugate(tuning, (1.into(), n), &View::rows(work, n));
                }
                for_range("i", 0, n, |i| b.set(i, side, work.get(i)));
            });
        };
        let together = || {
            solve::in_groups(tuning, (n, sides), work, |first, sides, scratch| {
                let b = b.from(0, first);
                for (t, upper) in &stages {
                    let (t, part) = ((n, t, false.into()), ((*upper).into(), true));
                    solve::solve_matrix(tuning, t, part, (&b, sides, false.into()), scratch);
                    conjugate(tuning, (n, sides), &b);
                }
            });
        };
        if_else(sides.lt(tuning.many_sides), one_by_one, together);
    })
}
