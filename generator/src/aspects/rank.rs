//! The rank aspect: how many pivots there are, and in which columns.

use super::{Aspect, Event};
use crate::sheet::Sheet;
use crate::stage::{Buf, Idx, Index};

pub struct Rank {
    pub count: Option<Buf<Index>>,
    pub columns: Option<Buf<Index>>,
}

impl Aspect for Rank {
    fn on_pivot(&self, event: &Event) {
        if let Some(columns) = self.columns {
            columns.set(event.at.row, event.at.column);
        }
    }

    fn finish(&self, _: &dyn Sheet, rank: Idx) {
        self.count.inspect(|count| count.set(0, rank));
    }
}
