//! Row-major and column-major storage: lines a leading dimension apart.

use super::lines::{Lines, Receive};
use crate::stage::{Buf, Call, Elem, Idx, Pass};
use std::rc::Rc;

pub struct Strided {
    pub start: Buf<Elem>,
    pub stride: Idx,
    /// Whether the stride is known, and helpers are specialised to it.
    pub is_fixed: bool,
}

impl Lines for Strided {
    fn line(&self, line: Idx) -> Buf<Elem> {
        self.start.from(line * self.stride)
    }

    fn shifted(&self, line: Idx, offset: Idx) -> Rc<dyn Lines> {
        Rc::new(Strided { start: self.line(line).from(offset), ..*self })
    }

    fn stride(&self) -> Option<Idx> {
        Some(self.stride)
    }

    fn labels(&self) -> [&'static str; 2] {
        ["row", "col"]
    }

    fn pass(&self, call: &mut Call) -> Receive {
        let start = self.start.pass(call);
        let fixed = self.stride.known().filter(|_| self.is_fixed);
        let stride: Box<dyn FnOnce(&str) -> Idx> = match fixed {
            Some(stride) => {
                call.specialise(&stride.to_string());
                Box::new(move |_| stride.into())
            }
            None => self.stride.pass(call),
        };
        Box::new(|name| {
            Rc::new(Strided {
                start: start(name),
                stride: stride(&format!("ld_{name}")),
                is_fixed: false,
            })
        })
    }
}
