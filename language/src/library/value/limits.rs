//! The limits on the size of a list or an array.

use super::{Measure, Value};
use crate::library::{Evaluated, refuse};

/// The most items of a list, and entries of an array.
pub const MOST_ENTRIES: usize = 1 << 22;
/// The most items in a list and in all the lists inside it.
pub const MOST_IN_ALL: usize = 2 * MOST_ENTRIES;
/// The same if any is dynamic, for then the list is copied whenever it is stored.
const MOST_WITH_DYNAMIC: usize = 1 << 18;
/// The most bits in the exact numbers, polynomials and strings of a list or of a new array.
const MOST_BITS: u64 = 1 << 31;
/// The most lists inside one another.
const DEEPEST: usize = 20_000;

impl Value {
    /// The value, unless it is too large or too deep to be walked over.
    pub fn within_limits(self) -> Evaluated {
        if self.parts().is_empty() {
            return Ok(self);
        }
        let Measure { count, depth, bits, has_dynamic } = self.measure();
        let most = if has_dynamic { MOST_WITH_DYNAMIC } else { MOST_IN_ALL };
        if count > most {
            refuse(format!("a list and the lists inside it pass the limit of {most} items"))
        } else if depth > DEEPEST {
            refuse(format!("lists nest past the limit of {DEEPEST} levels"))
        } else {
            check_bits(bits).map(|()| self)
        }
    }
}

fn check_bits(bits: u64) -> Evaluated<()> {
    if bits > MOST_BITS {
        return refuse(format!("a list or an array passes the limit of {MOST_BITS} bits in all"));
    }
    Ok(())
}

/// Counts what a list or an array is to hold, so that too much is refused before it takes memory.
#[derive(Default)]
pub struct Tally {
    items: usize,
    bits: u64,
}

impl Tally {
    /// Counts an item, or those of a sequence.
    pub fn add(&mut self, value: &Value) -> Evaluated<()> {
        self.items += if let Value::Sequence(items) = value { items.len() } else { 1 };
        self.bits = self.bits.saturating_add(value.measure().bits);
        if self.items > MOST_ENTRIES {
            return refuse(format!("a list passes the limit of {MOST_ENTRIES} items"));
        }
        check_bits(self.bits)
    }
}

/// The value for each position, unless they come to too much.
pub fn gather(count: usize, item: &mut dyn FnMut(usize) -> Evaluated) -> Evaluated<Vec<Value>> {
    let (mut values, mut tally) = (Vec::with_capacity(count), Tally::default());
    for position in 0..count {
        values.push(item(position)?);
        tally.add(&values[position])?;
    }
    Ok(values)
}
