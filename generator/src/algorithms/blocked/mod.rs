//! The blocked schedule for floats.
//!
//! A panel of the caller's matrix is copied into a padded row-major workspace, where rows are
//! cheap to exchange and no edge needs a mask, and is factored there by [`recursion`] down to the
//! elimination itself. The rest of the matrix is updated in place by [`product`]. So only
//! [`copy`] and a few short loops differ between layouts.
//!
//! Every entry meets the same operations in the same order as in the plain elimination. The
//! schedule therefore changes no bit of the factors, and equal rows still cancel exactly.

mod copy;
mod definite;
mod leaf;
mod lu;
mod micro_kernel;
mod product;
mod recursion;
mod solve;
mod solve_one;
mod swaps;
mod workspace;

pub use copy::copy;
pub use lu::{factor, factor_workspace};

use super::substitution::Stages;
use crate::aspects::layout::View;

use crate::ir::Scalar;
use crate::spec::{Choice, Pivot};
use crate::stage::{Bool, Buf, Elem, Idx, Index, Val, give_index, routine, shared, when};
use crate::tuning::Tunings;

/// The blocked algorithms for one element type. Each chooses its instruction set in one helper,
/// which all kernels share.
#[derive(Clone, Copy)]
pub struct Blocked<'a> {
    pub tunings: &'a Tunings,
    pub element: Scalar,
}

impl Blocked<'_> {
    pub fn copy(self, (m, n): (Idx, Idx), from: &View, to: &View) {
        shared(self.element, || {
            routine!("copy_matrix", "Copies a matrix.", |m, n, from, to| {
                self.tunings
                    .dispatch(self.element, |tuning| copy::copy(tuning, (m, n), &from, &to));
            })
        })
    }

    /// The entries of workspace that [`Blocked::factor`] needs.
    pub fn factor_workspace(self, (m, n): (Idx, Idx)) -> Idx {
        shared(self.element, || {
            routine!("lu_workspace", "The entries of workspace that LU needs.", |m, n| {
                let most = |size| {
                    self.tunings.most(self.element, |tuning| lu::factor_workspace(tuning, size))
                };
                // For a small matrix the general formula would be a good part of the work.
                const SMALL: usize = 16;
                when(m.max(n).le(SMALL), || give_index(most((SMALL.into(), SMALL.into()))));
                most((m, n))
            })
        })
    }

    /// Factors `P A = L U` in place. A column without a pivot leaves a zero on the diagonal.
    pub fn factor(
        self,
        pivot: Pivot,
        (m, n): (Idx, Idx),
        a: &View,
        swaps: Buf<Index>,
        work: Buf<Elem>,
    ) {
        shared(self.element, || {
            routine!(
                format!("lu_{}", pivot.label()),
                "Factors in place.",
                |m, n, a, swaps, work| {
                    self.tunings.dispatch(self.element, |tuning| {
                        lu::factor(tuning, pivot, (m, n), &a, swaps, work);
                    });
                }
            )
        })
    }

    /// The entries of workspace that [`Blocked::solve`] needs.
    pub fn solve_workspace(self, order: Idx, sides: Idx) -> Idx {
        shared(self.element, || {
            routine!(
                "solve_workspace",
                "The entries of workspace that a solve needs.",
                |order, sides| {
                    self.tunings
                        .most(self.element, |tuning| solve::solve_workspace(tuning, order, sides))
                }
            )
        })
    }

    /// Replaces `b` with the solution. No pivot may be zero.
    pub fn solve(self, stages: &Stages, b: &View, sides: Idx, work: Buf<Elem>) {
        self.exchange(stages.before, false, b, (stages.order, sides));
        self.substitute(stages, (b, sides, false.into()), work);
        self.exchange(stages.after, true, b, (stages.order, sides));
    }

    /// Replaces the identity with the inverse. Exchanging its columns last, rather than its rows
    /// first, keeps its zeros together, and they save a third of the work.
    pub fn invert(self, stages: &Stages, x: &View, work: Buf<Elem>) {
        let size = (stages.order, stages.order);
        self.substitute(stages, (x, stages.order, true.into()), work);
        self.exchange(stages.before, true, &x.transposed(), size);
        self.exchange(stages.after, true, x, size);
    }

    fn exchange(
        self,
        swaps: Option<Buf<Index>>,
        reverse: bool,
        b: &View,
        (order, sides): (Idx, Idx),
    ) {
        let Some(swaps) = swaps else { return };
        let name = if reverse { "unpermute" } else { "permute" };
        shared(self.element, || {
            routine!(name, "Applies a list of row exchanges.", |swaps, order, b, sides| {
                self.tunings.dispatch(self.element, |tuning| {
                    swaps::apply(tuning, swaps, (0.into(), order), &b, sides, reverse);
                });
            })
        })
    }

    fn substitute(
        self,
        stages: &Stages,
        (b, sides, is_identity): (&View, Idx, Val<Bool>),
        work: Buf<Elem>,
    ) {
        let (order, t, unit) = (stages.order, &stages.triangles, Val::from(stages.lower_is_unit));
        shared(self.element, || {
            routine!(
                "substitute",
                "Solves with packed factors.",
                |order, t, unit, b, sides, is_identity, work| {
                    self.tunings.dispatch(self.element, |tuning| {
                        solve::solve(tuning, (order, &t, unit), (&b, sides, is_identity), work);
                    });
                }
            )
        })
    }
}
