//! Chooses the arithmetic of a domain.

use super::{Arithmetic, binary, checked, exact, modular, plain};
use crate::ir::Scalar;
use crate::spec::Domain;
use crate::stage::Num;

/// The arithmetic of a domain, given the modulus if that is an argument.
pub fn arithmetic(domain: &Domain, modulus: Option<Num>) -> Box<dyn Arithmetic> {
    match domain {
        Domain::Float(scalar) => Box::new(plain::Plain(*scalar)),
        Domain::Exact(exact) => Box::new(exact::Exact(exact)),
        Domain::Bits => Box::new(binary::Binary),
        Domain::I64 => Box::new(checked::Checked),
        Domain::Mod(fixed) => Box::new(modular::Modular::new(*fixed, modulus)),
    }
}

/// The arithmetic of a floating-point type.
pub fn floats(element: Scalar) -> Box<dyn Arithmetic> {
    arithmetic(&Domain::Float(element), None)
}
