//! Where the diagonals of a system are.

use crate::ir::Shape;
use crate::stage::{Buf, Elem, Idx, Num, Span};

/// A diagonal or a column: scalars or vectors, a constant distance apart.
#[derive(Clone, Copy)]
pub struct Strip {
    pub start: Buf<Elem>,
    pub stride: Idx,
    pub shape: Option<Shape>,
    /// How many lanes are in memory, if not all may be.
    pub count: Option<Idx>,
}

impl Strip {
    /// Consecutive scalars.
    pub fn of(start: Buf<Elem>) -> Strip {
        Strip { start, stride: 1.into(), shape: None, count: None }
    }

    fn span(self, k: Idx) -> Span {
        Span { at: k * self.stride, shape: self.shape, count: self.count }
    }

    pub fn get(self, k: Idx) -> Num {
        self.span(k).load(self.start)
    }

    pub fn set(self, k: Idx, value: Num) {
        self.span(k).store(self.start, value);
    }
}

/// A matrix, and perhaps a right-hand side that follows along.
pub struct System {
    pub order: Idx,
    pub lower: Strip,
    pub diagonal: Strip,
    pub upper: Strip,
    pub side: Option<Strip>,
}
