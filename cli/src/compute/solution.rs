//! What `solve` prints.

use crate::answer::{Fact, Item};
use crate::messages::note;
use crate::table::Table;

pub fn solution((x, free): (Table, usize)) -> Vec<Fact> {
    if free > 0 {
        let unknowns = if free == 1 { "unknown is" } else { "unknowns are" };
        note(format!(
            "this is one solution of many: {free} {unknowns} free and set to zero; \
             `gefamily nullspace` gives what may be added"
        ));
    }
    vec![Fact::alone("solution", Item::Matrix(x)), Fact::json_only("free", Item::Count(free))]
}
