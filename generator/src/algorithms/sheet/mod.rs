//! The sheets of dense, band and triangular storage.

mod columns;
mod memory;
mod panel;
mod pivots;
mod registers;
mod replay;
mod strip;
mod triangle;

pub use columns::ColumnSheet;
pub use memory::MemorySheet;
pub use panel::PanelSheet;
pub use pivots::PivotsOnly;
pub use registers::RegisterSheet;
pub use replay::Replay;
pub use strip::StripSheet;
pub use triangle::TriangleSheet;

pub use crate::sheet::{Entry, Formula, Sheet, Step};
