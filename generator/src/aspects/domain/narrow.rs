//! Residues in the narrowest word that holds their prime, multiplied by Montgomery's method.
//!
//! Entries keep their plain values. Only the factor that stays the same along a row is put in
//! Montgomery's form, and the compiler does that once.

use super::Arithmetic;
use crate::ir::{Op, ResidueOp, Scalar};
use crate::stage::{Call, Num, Pass, apply};

#[derive(Clone, Copy)]
pub struct Narrow {
    pub prime: Num,
    inverse: Num,
    radix_squared: Num,
}

/// Applies one of the operations of the tuned path.
pub fn residue_op(op: ResidueOp, operands: &[Num], result: Scalar) -> Num {
    let operands: Vec<_> = operands.iter().map(|operand| operand.any()).collect();
    apply(Op::Residue(op), &operands, result)
}

impl Narrow {
    pub fn new(prime: Num, word: Scalar) -> Narrow {
        let prime = prime.convert(word);
        let constant = |op| residue_op(op, &[prime], word);
        Narrow {
            prime,
            inverse: constant(ResidueOp::PrimeInverse),
            radix_squared: constant(ResidueOp::RadixSquared),
        }
    }

    fn montgomery(self, a: Num, b: Num) -> Num {
        residue_op(ResidueOp::Montgomery, &[a, b, self.prime, self.inverse], self.element())
    }

    /// Prepares to multiply many residues by one.
    pub fn multiplier(self, factor: Num) -> impl Fn(Num) -> Num {
        let factor = self.montgomery(factor, self.radix_squared).named("factor");
        move |entry| self.montgomery(entry, factor)
    }

    fn inverse_of(self, residue: Num) -> Num {
        let operands = [residue.convert(Scalar::U64).any(), self.wide_prime().any()];
        let inverse: Num = apply(Op::ModInverse, &operands, Scalar::U64);
        inverse.convert(self.element())
    }

    pub fn difference(self, a: Num, b: Num) -> Num {
        residue_op(ResidueOp::Difference, &[a, b, self.prime], self.element())
    }

    /// The prime as a `U64`.
    pub fn wide_prime(self) -> Num {
        self.prime.convert(Scalar::U64)
    }
}

impl Arithmetic for Narrow {
    fn element(&self) -> Scalar {
        self.prime.ty().scalar
    }

    fn mul(&self, a: Num, b: Num) -> Num {
        self.multiplier(a)(b)
    }

    fn mul_sub(&self, a: Num, b: Num, c: Num) -> Num {
        self.difference(a, self.mul(b, c))
    }

    fn divider(&self, divisor: Num) -> Box<dyn Fn(Num) -> Num> {
        Box::new(self.multiplier(self.inverse_of(divisor)))
    }
}

/// The same field, for work in which the first factor of every product is a quotient. Quotients
/// then stay in Montgomery's form.
pub struct Quotients(pub Narrow);

impl Arithmetic for Quotients {
    fn element(&self) -> Scalar {
        self.0.element()
    }

    fn mul_sub(&self, a: Num, quotient: Num, c: Num) -> Num {
        self.0.difference(a, self.0.montgomery(c, quotient))
    }

    fn divider(&self, divisor: Num) -> Box<dyn Fn(Num) -> Num> {
        let field = self.0;
        let cube = field.montgomery(field.radix_squared, field.radix_squared);
        let factor = field.montgomery(field.inverse_of(divisor), cube).named("factor");
        Box::new(move |entry| field.montgomery(entry, factor))
    }
}

impl Pass for Narrow {
    fn pass(&self, call: &mut Call) -> Box<dyn FnOnce(&str) -> Narrow> {
        let (prime, inverse, square) =
            (self.prime.pass(call), self.inverse.pass(call), self.radix_squared.pass(call));
        Box::new(|_| Narrow {
            prime: prime("p"),
            inverse: inverse("p_inverse"),
            radix_squared: square("radix_squared"),
        })
    }
}
