//! The temporary arrays of a kernel: allocated one by one, or carved from the caller's workspace.

use super::arguments::Arguments;
use crate::ir::Scalar;
use crate::stage::{Buf, Idx, Word};

/// One temporary array.
pub struct Need {
    pub name: &'static str,
    pub scalar: Scalar,
    pub count: Idx,
}

impl Need {
    /// Whole cache lines, so that the next array is aligned too.
    fn words(&self) -> Idx {
        self.count.div_ceil(64 / self.scalar.bytes()) * 8
    }
}

/// The size of a workspace that holds every array, wherever it starts.
pub fn words(needs: &[Need]) -> Idx {
    let gap = if needs.is_empty() { 0 } else { 8 };
    needs.iter().fold(gap.into(), |sum: Idx, need| sum + need.words())
}

pub fn allocate(needs: &[Need], arguments: &mut Arguments) {
    for need in needs {
        arguments.add(need.name, Buf::allocate(need.name, need.scalar, need.count));
    }
}

pub fn carve(needs: &[Need], arguments: &mut Arguments) {
    let mut rest = arguments.memory::<Word>("work").aligned();
    for need in needs {
        arguments.add(need.name, rest.carve(need.name, need.scalar, need.count));
        rest = rest.from(need.words());
    }
}

/// Allocates one workspace, and carves the arrays from it.
pub fn provide(needs: &[Need], arguments: &mut Arguments) {
    let words = words(needs).named("words");
    arguments.add("work", Buf::allocate("work", Scalar::Word, words));
    carve(needs, arguments);
}
