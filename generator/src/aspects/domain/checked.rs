//! 64-bit integers. Products are formed in 128 bits, so only a result can overflow.

use super::Arithmetic;
use crate::ir::{Op, Scalar, Status};
use crate::stage::{Bool, Num, Val, give, when};

pub struct Checked;

fn require_bits(wide: Num, bits: u32) {
    let fits: Val<Bool> = wide.unary(Op::Fits(bits), Scalar::Bool);
    when(!fits, || give(Status::Overflow));
}

impl Arithmetic for Checked {
    fn element(&self) -> Scalar {
        Scalar::I64
    }

    fn neg(&self, a: Num) -> Num {
        self.narrow(-self.widen(a))
    }

    fn widen(&self, entry: Num) -> Num {
        entry.convert(Scalar::I128)
    }

    fn narrow(&self, wide: Num) -> Num {
        require_bits(wide, 64);
        wide.convert(Scalar::I64)
    }

    fn keep_room(&self, wide: Num) {
        require_bits(wide, 126);
    }

    fn exact_quotient(&self, wide: Num, divisor: Num) -> Num {
        self.narrow(wide / self.widen(divisor))
    }

    fn as_denominator(&self, entry: Num) -> Num {
        entry.lt(self.constant(0)).select(self.neg(entry), entry)
    }
}
