//! GF(2), a word of entries at a time. An entry by itself fills a word.

use super::Arithmetic;
use crate::ir::Scalar;
use crate::stage::Num;

pub struct Binary;

impl Arithmetic for Binary {
    fn element(&self) -> Scalar {
        Scalar::U64
    }

    fn constant(&self, value: i64) -> Num {
        if value % 2 == 0 { Num::word(0) } else { Num::word(0).flipped() }
    }

    fn neg(&self, a: Num) -> Num {
        a
    }

    fn mul(&self, a: Num, b: Num) -> Num {
        a.and(b)
    }

    fn mul_sub(&self, a: Num, b: Num, c: Num) -> Num {
        a.xor(b.and(c))
    }

    fn divider(&self, _one: Num) -> Box<dyn Fn(Num) -> Num> {
        Box::new(|dividend| dividend)
    }
}
