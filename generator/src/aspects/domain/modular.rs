//! Residues modulo a prime below 2^63.

use super::Arithmetic;
use crate::ir::{Op, Scalar};
use crate::stage::{Num, apply};

#[derive(Clone, Copy)]
pub struct Modular {
    prime: Num,
}

impl Modular {
    pub fn new(fixed: Option<u64>, argument: Option<Num>) -> Modular {
        let fixed = fixed.map(|prime| Num::integer(prime.cast_signed(), Scalar::U64));
        Modular { prime: fixed.or(argument).expect("the modulus is fixed or an argument") }
    }

    fn apply(&self, op: Op, operands: &[Num]) -> Num {
        let operands: Vec<_> = operands.iter().chain([&self.prime]).map(|x| x.any()).collect();
        apply(op, &operands, Scalar::U64)
    }
}

impl Arithmetic for Modular {
    fn prime(&self) -> Option<Num> {
        Some(self.prime)
    }

    fn element(&self) -> Scalar {
        Scalar::U64
    }

    fn screens_input(&self) -> bool {
        true
    }

    fn admit(&self, entry: Num) -> Num {
        self.apply(Op::Rem, &[entry])
    }

    fn neg(&self, a: Num) -> Num {
        self.mul_sub(self.constant(0), a, self.constant(1))
    }

    fn mul(&self, a: Num, b: Num) -> Num {
        self.apply(Op::ModMul, &[a, b])
    }

    fn mul_sub(&self, a: Num, b: Num, c: Num) -> Num {
        self.apply(Op::ModMulSub, &[a, b, c])
    }

    fn divider(&self, divisor: Num) -> Box<dyn Fn(Num) -> Num> {
        let (field, inverse) = (*self, self.apply(Op::ModInverse, &[divisor]).named("inverse"));
        Box::new(move |dividend| field.mul(dividend, inverse))
    }
}
