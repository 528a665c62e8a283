//! Memory that knows its bounds, and which of its elements have been written.

use super::{Cause, Lane};

/// The smallest element that a workspace is carved into.
const GRANULE_BYTES: usize = 4;
const WORD_BYTES: usize = 8;

#[derive(Clone, Debug)]
pub(super) enum Element<N> {
    Unwritten,
    /// Between the lines of a matrix: the caller's, and not to be touched.
    Padding,
    Holds(Lane<N>),
    /// An entry of a row table.
    Row(Pointer),
}

/// A position in an allocation, which may be past its end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pointer {
    allocation: usize,
    pub offset: usize,
    pub writable: bool,
}

impl Pointer {
    /// Saturates, which is out of bounds just the same.
    pub fn advanced(self, count: usize) -> Pointer {
        Pointer { offset: self.offset.saturating_add(count), ..self }
    }

    /// The same position, writable only if it was before and `written` says so.
    pub fn restricted(self, written: bool) -> Pointer {
        Pointer { writable: self.writable && written, ..self }
    }
}

/// Why an access is refused.
#[derive(Clone, Copy, Debug)]
pub(super) enum Violation {
    OutOfBounds,
    Unwritten,
    Overwritten,
    ReadOnly,
}

impl Violation {
    #[cold]
    pub fn at(self, buffer: &str, index: usize) -> Box<Cause> {
        Box::new(match self {
            Violation::OutOfBounds => Cause::OutOfBounds(buffer.into(), index),
            Violation::Unwritten => Cause::UnwrittenMemory(buffer.into(), index),
            Violation::Overwritten => Cause::Overwritten(buffer.into(), index),
            Violation::ReadOnly => Cause::ReadOnly(buffer.into()),
        })
    }
}

/// Where in its workspace a carved buffer lies.
#[derive(Clone, Copy, Debug)]
struct Carving {
    workspace: usize,
    first_granule: usize,
    granules_each: usize,
    serial: usize,
}

impl Carving {
    fn granules(self, offset: usize) -> std::ops::Range<usize> {
        let start = self.first_granule + offset * self.granules_each;
        start..start + self.granules_each
    }
}

#[derive(Debug)]
struct Allocation<N> {
    length: usize,
    /// Grows with the highest write, since most of a workspace is never used on small matrices.
    elements: Vec<Element<N>>,
    is_null: bool,
    carving: Option<Carving>,
    /// For a workspace, the serial number of the carving that last wrote each granule.
    writers: Vec<usize>,
}

/// Every live allocation, the newest last.
#[derive(Debug)]
pub(super) struct Memory<N> {
    allocations: Vec<Allocation<N>>,
    carvings: usize,
}

impl<N> Default for Memory<N> {
    fn default() -> Self {
        Memory { allocations: Vec::new(), carvings: 0 }
    }
}

impl<N: Clone> Memory<N> {
    /// Room for `length` elements, of which the first are given.
    pub fn allocate(&mut self, length: usize, elements: Vec<Element<N>>) -> Pointer {
        self.push(Allocation { length, elements, is_null: false, carving: None, writers: vec![] })
    }

    pub fn null(&mut self) -> Pointer {
        let pointer = self.allocate(0, Vec::new());
        self.allocations[pointer.allocation].is_null = true;
        pointer
    }

    pub fn is_null(&self, pointer: Pointer) -> bool {
        self.allocations[pointer.allocation].is_null
    }

    /// A fresh buffer of `length` elements of `bytes` each, inside a workspace of words.
    pub fn carve(
        &mut self,
        at: Pointer,
        length: usize,
        bytes: usize,
    ) -> Result<Pointer, Violation> {
        let parent = &self.allocations[at.allocation];
        let words = length.saturating_mul(bytes).div_ceil(WORD_BYTES);
        if words > parent.length.saturating_sub(at.offset) {
            return Err(Violation::OutOfBounds);
        }
        let (workspace, start) = parent
            .carving
            .map_or((at.allocation, 0), |outer| (outer.workspace, outer.first_granule));
        self.carvings += 1;
        let carving = Some(Carving {
            workspace,
            first_granule: start + at.offset.min(parent.length) * (WORD_BYTES / GRANULE_BYTES),
            granules_each: bytes.div_ceil(GRANULE_BYTES),
            serial: self.carvings,
        });
        let part =
            Allocation { length, elements: vec![], is_null: false, carving, writers: vec![] };
        Ok(self.push(part).restricted(at.writable))
    }

    fn push(&mut self, allocation: Allocation<N>) -> Pointer {
        self.allocations.push(allocation);
        Pointer { allocation: self.allocations.len() - 1, offset: 0, writable: true }
    }

    /// The number of live allocations, to [release](Memory::release) down to later.
    pub fn mark(&self) -> usize {
        self.allocations.len()
    }

    pub fn release(&mut self, mark: usize) {
        self.allocations.truncate(mark);
    }

    pub fn read(&self, at: Pointer) -> Result<&Element<N>, Violation> {
        let allocation = &self.allocations[at.allocation];
        let element = match allocation.elements.get(at.offset) {
            Some(Element::Padding) => return Err(Violation::OutOfBounds),
            None if at.offset >= allocation.length => return Err(Violation::OutOfBounds),
            None | Some(Element::Unwritten) => return Err(Violation::Unwritten),
            Some(element) => element,
        };
        if let Some(carving) = allocation.carving {
            let writers = &self.allocations[carving.workspace].writers[carving.granules(at.offset)];
            if writers.iter().any(|&writer| writer != carving.serial) {
                return Err(Violation::Overwritten);
            }
        }
        Ok(element)
    }

    pub fn write(&mut self, at: Pointer, element: Element<N>) -> Result<(), Violation> {
        let Allocation { length, elements, carving, .. } = &mut self.allocations[at.allocation];
        if !at.writable {
            return Err(Violation::ReadOnly);
        }
        if at.offset >= *length || matches!(elements.get(at.offset), Some(Element::Padding)) {
            return Err(Violation::OutOfBounds);
        }
        if elements.len() <= at.offset {
            elements.resize(at.offset + 1, Element::Unwritten);
        }
        elements[at.offset] = element;
        if let Some(carving) = *carving {
            let writers = &mut self.allocations[carving.workspace].writers;
            let granules = carving.granules(at.offset);
            if writers.len() < granules.end {
                writers.resize(granules.end, 0);
            }
            writers[granules].fill(carving.serial);
        }
        Ok(())
    }
}
