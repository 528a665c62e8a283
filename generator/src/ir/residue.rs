//! The operations of the tuned path for residues. Each is the function of the same name in
//! `support/residues.rs`, which states its meaning and its bounds.

/// An operation on narrow residues, or on digits and their sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the runtime documents each")]
pub enum ResidueOp {
    Montgomery,
    Difference,
    PastPivot,
    PrimeInverse,
    RadixSquared,
    Centred,
    Join(u32),
    SignedDigits,
    Digit,
    Limb { high: bool },
    AddBytes,
    AddHalves,
    AddLimbs,
    LessSignedSum,
    LessSums,
}
