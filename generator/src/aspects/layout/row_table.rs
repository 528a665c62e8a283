//! An array of pointers to rows.

use super::lines::{Lines, Receive};
use crate::stage::{Buf, Call, Elem, Idx, Pass, Row};
use std::rc::Rc;

pub struct RowTable {
    table: Buf<Row>,
    offset: Idx,
}

impl RowTable {
    pub fn new(table: Buf<Row>) -> RowTable {
        RowTable { table, offset: 0.into() }
    }
}

impl Lines for RowTable {
    fn line(&self, line: Idx) -> Buf<Elem> {
        self.table.row(line).from(self.offset)
    }

    fn shifted(&self, line: Idx, offset: Idx) -> Rc<dyn Lines> {
        Rc::new(RowTable { table: self.table.from(line), offset: self.offset + offset })
    }

    fn exchange(&self, first: Idx, second: Idx) {
        self.table.from(first).swap(self.table.from(second));
    }

    fn labels(&self) -> [&'static str; 2] {
        ["rows", "cols"]
    }

    fn pass(&self, call: &mut Call) -> Receive {
        let (table, offset) = (self.table.pass(call), self.offset.pass(call));
        Box::new(|name| {
            Rc::new(RowTable { table: table(name), offset: offset(&format!("{name}_offset")) })
        })
    }
}
