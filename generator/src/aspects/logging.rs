//! The logging aspect: a callback for each swap and pivot.

use super::{Aspect, Event};
use crate::ir::LogEvent;
use crate::stage::{Given, Idx, notify, when};

pub struct Log {
    pub callback: Given,
    pub context: Given,
}

impl Log {
    fn tell(&self, what: LogEvent, event: &Event, row: Idx, column: Idx) {
        notify(self.callback, self.context, what, [event.at.row, row, column]);
    }
}

impl Aspect for Log {
    fn on_swap(&self, event @ &Event { at, pivot, .. }: &Event) {
        let moved = pivot.row.ne(at.row) | pivot.column.ne(at.column);
        when(moved, || self.tell(LogEvent::Swap, event, pivot.row, pivot.column));
    }

    fn on_pivot(&self, event: &Event) {
        self.tell(LogEvent::Pivot, event, event.at.row, event.at.column);
    }

    fn on_no_pivot(&self, event: &Event) {
        self.tell(LogEvent::NoPivot, event, event.at.row, event.at.column);
    }
}
