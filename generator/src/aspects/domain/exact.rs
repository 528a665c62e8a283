//! Any Rust type that implements the traits of `gefamily-algebra`.

use super::Arithmetic;
use crate::ir::{ExactType, Op, Scalar};
use crate::stage::Num;

#[derive(Clone, Copy)]
pub struct Exact(pub &'static ExactType);

impl Exact {
    fn normalized(self, value: Num) -> Num {
        if self.0.is_foreign { value.unary(Op::Normalize, self.element()) } else { value }
    }
}

impl Arithmetic for Exact {
    fn element(&self) -> Scalar {
        Scalar::Exact(self.0)
    }

    fn mul(&self, a: Num, b: Num) -> Num {
        self.normalized(a * b)
    }

    fn mul_sub(&self, a: Num, b: Num, c: Num) -> Num {
        self.normalized(a.mul_sub(b, c))
    }

    /// An inverse is dear in most exact fields, so it is found once.
    fn divider(&self, divisor: Num) -> Box<dyn Fn(Num) -> Num> {
        let (field, inverse) =
            (*self, self.exact_quotient(self.constant(1), divisor).named("inverse"));
        Box::new(move |dividend| field.mul(dividend, inverse))
    }

    fn exact_quotient(&self, wide: Num, divisor: Num) -> Num {
        self.normalized(wide / divisor)
    }
}
