//! The domain aspect: how numbers are combined.

mod binary;
mod checked;
mod choice;
mod exact;
mod modular;
mod narrow;
mod plain;

pub use choice::{arithmetic, floats};
pub use narrow::{Narrow, Quotients, residue_op};

use crate::ir::Scalar;
use crate::stage::Num;

/// The staged arithmetic of a domain. The defaults are the IR's own operations.
pub trait Arithmetic {
    /// The type of an entry.
    fn element(&self) -> Scalar;

    /// The modulus of residues.
    fn prime(&self) -> Option<Num> {
        None
    }

    /// An integer, as an entry.
    fn constant(&self, value: i64) -> Num {
        Num::integer(value, self.element())
    }

    /// Whether a caller's entries must pass through [`Arithmetic::admit`].
    fn screens_input(&self) -> bool {
        false
    }

    /// A caller's entry in the form that the other operations expect.
    fn admit(&self, entry: Num) -> Num {
        entry
    }

    /// `-a`.
    fn neg(&self, a: Num) -> Num {
        -a
    }

    /// `a * b`.
    fn mul(&self, a: Num, b: Num) -> Num {
        a * b
    }

    /// `a - b * c`.
    fn mul_sub(&self, a: Num, b: Num, c: Num) -> Num {
        a.mul_sub(b, c)
    }

    /// Prepares to divide many numbers by one.
    fn divider(&self, divisor: Num) -> Box<dyn Fn(Num) -> Num> {
        Box::new(move |dividend| dividend / divisor)
    }

    /// An entry in a type that holds the difference of two products.
    fn widen(&self, entry: Num) -> Num {
        entry
    }

    /// A wide number as an entry.
    fn narrow(&self, wide: Num) -> Num {
        wide
    }

    /// Makes sure that one more product can be taken from a wide number.
    fn keep_room(&self, _wide: Num) {}

    /// A wide number over an entry that divides it.
    fn exact_quotient(&self, wide: Num, divisor: Num) -> Num {
        self.divider(divisor)(wide)
    }

    /// The multiple of an entry by a unit that serves best as a denominator.
    fn as_denominator(&self, entry: Num) -> Num {
        entry
    }
}
