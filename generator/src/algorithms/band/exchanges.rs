//! The row exchanges of a band's factorisation.

use crate::aspects::{Aspect, Event};
use crate::ir::{Op, Scalar};
use crate::stage::{Buf, Call, Idx, Pass, apply};

/// For each step, the row that was exchanged into place: indices, or LAPACK's `ipiv`, which has 32
/// bits and counts from 1.
#[derive(Clone, Copy)]
pub struct Exchanges(pub Buf<()>);

impl Exchanges {
    /// The type of an entry of `ipiv`.
    pub const LAPACK: Scalar = Scalar::Status;

    pub fn is_lapacks(self) -> bool {
        self.0.scalar() == Self::LAPACK
    }

    pub fn get(self, k: Idx) -> Idx {
        let row: Idx = apply(Op::Convert, &[self.0.get(k)], Scalar::Index);
        row - usize::from(self.is_lapacks())
    }

    pub fn set(self, k: Idx, row: Idx) {
        let row = row + usize::from(self.is_lapacks());
        self.0.set(k, apply::<()>(Op::Convert, &[row.any()], self.0.scalar()));
    }
}

impl Aspect for Exchanges {
    fn on_swap(&self, event: &Event) {
        self.set(event.at.row, event.pivot.row);
    }
}

impl Pass for Exchanges {
    fn pass(&self, call: &mut Call) -> Box<dyn FnOnce(&str) -> Exchanges> {
        if self.is_lapacks() {
            call.specialise("ipiv");
        }
        let list = self.0.pass(call);
        Box::new(move |name| Exchanges(list(name)))
    }
}
