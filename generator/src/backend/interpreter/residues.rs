//! The tuned operations on residues, as generated Rust computes them. Words of every width are
//! held as `u64`.

use crate::ir::{ResidueOp, Scalar};
use crate::support::residues::{self, Residue};

pub(super) fn compute(op: ResidueOp, operand: Scalar, [a, b, c, d]: [u64; 4]) -> u64 {
    macro_rules! in_width {
        ($method:ident($($others:ident),*)) => {
            match operand {
                Scalar::U16 => (a as u16).$method($($others as u16),*).into(),
                Scalar::U32 => (a as u32).$method($($others as u32),*).into(),
                _ => a.$method($($others),*),
            }
        };
    }
    let [x, y, z] = [a, b, c].map(|word| word as u32);
    match op {
        ResidueOp::Montgomery => in_width!(montgomery(b, c, d)),
        ResidueOp::Difference => in_width!(difference(b, c)),
        ResidueOp::PastPivot => in_width!(past_pivot(b, c)),
        ResidueOp::PrimeInverse => in_width!(prime_inverse()),
        ResidueOp::RadixSquared => in_width!(radix_squared()),
        ResidueOp::Centred => residues::centred(a as u16, b as u16).into(),
        ResidueOp::Join(8) => residues::join::<8>(x, y).into(),
        ResidueOp::Join(_) => residues::join::<16>(x, y).into(),
        ResidueOp::SignedDigits => residues::signed_digits(x).into(),
        ResidueOp::Digit => residues::digit(a, b, c),
        ResidueOp::Limb { high: false } => residues::limb::<false>(a, b),
        ResidueOp::Limb { high: true } => residues::limb::<true>(a, b),
        ResidueOp::AddBytes => residues::add_bytes(x, y, z).into(),
        ResidueOp::AddHalves => residues::add_halves(x, y, z).into(),
        ResidueOp::AddLimbs => residues::add_limbs(a, b, c),
        ResidueOp::LessSignedSum => residues::less_signed_sum(a as u16, y, c as u16).into(),
        ResidueOp::LessSums => residues::less_sums(a, b, c, d),
    }
}
