//! Domains whose operations are the IR's own.
//!
//! Floats truly divide: a reciprocal would miss that 49/49 is 1, and overflow at a subnormal pivot.

use super::Arithmetic;
use crate::ir::Scalar;

pub struct Plain(pub Scalar);

impl Arithmetic for Plain {
    fn element(&self) -> Scalar {
        self.0
    }
}
