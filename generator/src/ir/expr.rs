//! Expressions: computations without effects.

use super::{ResidueOp, Scalar, Type, VarId};

/// A value known at generation time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Literal {
    /// A truth value.
    Bool(bool),
    /// An integer, in any numeric type. As a matrix entry, `Int(0)` is a structural zero.
    Int(i64),
    /// A finite real number, in a floating-point type.
    Real(f64),
}

/// A position in a buffer.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// The buffer or row table.
    pub buffer: VarId,
    /// The position, counted in its elements.
    pub index: Expr,
}

/// A computation without effects.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    /// A scalar constant.
    Const(Literal, Scalar),
    /// The value of a variable.
    Var(VarId, Type),
    /// A scalar, or a vector of consecutive elements, from memory.
    Load(Box<Place>, Type),
    /// A vector of which only the first lanes, as many as the count says (any number, even more
    /// than there are), come from memory. The rest are zero and their memory is not touched.
    LoadFirst(Box<Place>, Box<Expr>, Type),
    /// Whether the pointer at this place of a row table, or with `None` the buffer itself, is null
    /// or not aligned for its elements.
    IsInvalid(VarId, Option<Box<Expr>>),
    /// The number of words from the start of a workspace to a 64-byte boundary, below 8.
    /// It serves speed alone, so a back end may always say 0.
    AlignmentGap(VarId),
    /// An operation, its operands and the type of its result.
    Op(Op, Vec<Expr>, Type),
}

/// An operation. On vectors it acts lane by lane unless it says otherwise, and all its operands
/// are then vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// `a + b`.
    Add,
    /// `a - b`.
    Sub,
    /// `a * b`.
    Mul,
    /// `a / b`: rounded down for indices, towards zero for `I64`, exact for other integers,
    /// scaled for complex numbers.
    Div,
    /// The remainder of indices, of `U64`, or of `I64` with the sign of `a`.
    Rem,
    /// `-a`.
    Neg,
    /// `a - b * c`. For floats it is fused exactly when the function's instruction set is not
    /// the portable one.
    MulSub,
    /// The smaller of two indices.
    Min,
    /// The larger of two indices, or of two sizes in the order of [`Op::Exceeds`].
    Max,
    /// `a == b`, as IEEE has it for floats.
    Eq,
    /// `a < b` for indices, integers and real floats.
    Lt,
    /// `a <= b` for indices, integers and real floats.
    Le,
    /// Negation of a truth value.
    Not,
    /// Both; either operand may be left unevaluated.
    And,
    /// Either; either operand may be left unevaluated.
    Or,
    /// `b` if `a`, else `c`.
    Select,
    /// The operand in the result's type: `Index` or `I64` to a real float, a real float to another
    /// float, `I64` to `I128`, and back when it [fits](Op::Fits). Where the value is in range, also
    /// `F64` to `I64`, towards zero, and `I64` to `Index`.
    Convert,
    /// Whether an `I128` can be held in a signed integer of this many bits.
    Fits(u32),
    /// Whether the product of two indices is at most the largest index divided by 64, so that
    /// sizes in bytes derived from it cannot overflow.
    ProductFits,

    /// The measure that pivots are compared by: `|a|`, or `|re| + |im|`.
    Size,
    /// Whether size `a` is above size `b`, where NaN is above every number.
    Exceeds,
    /// The complex conjugate.
    Conj,
    /// The true absolute value of a float whose square is in range, in its real type.
    Modulus,
    /// The square root of a real float, correctly rounded; NaN below zero.
    Sqrt,
    /// The real part of a complex number.
    RealPart,
    /// Each part of the complex `a` divided by the real `b`.
    DivReal,
    /// The natural logarithm of a real float; minus infinity at zero.
    Ln,
    /// The `I64` power `e` with `|a| / 2^e` in `[1/2, 1)`, for the larger part of a complex
    /// number; 0 for zero, infinity and NaN.
    Exponent,
    /// The float `a` times two to the `I64` power `b`, of any magnitude, rounded once.
    Scale,
    /// Whether a real float is neither infinite nor NaN.
    IsFinite,
    /// An elementary function of doubles.
    Math(super::Math),

    /// `a * b` modulo `c`. Residues are below their modulus, which is below 2^63.
    ModMul,
    /// `a - b * c` modulo `d`.
    ModMulSub,
    /// The inverse of the non-zero `a` modulo the prime `b`.
    ModInverse,
    /// Whether a `U64` is a prime below 2^63.
    IsPrime,

    /// An operation of the tuned path for residues.
    Residue(ResidueOp),

    /// The same element of an exact type, after its normaliser.
    Normalize,
    /// Whether the zero test of the operand's exact type is probabilistic. The value is not used.
    ZeroIsProbable,

    /// Whether a processor with AVX-512 also has its integer units: VNNI, IFMA, VBMI and GFNI.
    HasIntegerUnits,
    /// How many threads the caller has asked for, as an index: at least 1.
    Threads,

    /// An operation on words of bits.
    Bits(super::BitOp),

    /// A scalar in every lane.
    Splat,
    /// The index vector 0, 1, 2, ...
    LaneNumbers,
    /// The scalar in the first lane.
    FirstLane,
    /// The largest lane of a vector of sizes, in every lane.
    Largest,
    /// The number of the lane with the largest size, in every lane. Of equal sizes, the one with
    /// the smallest rank wins, and then the first. The operands are a vector of sizes and one of
    /// ranks, or two such pairs whose lanes are numbered on.
    BestLane,
    /// Whether a mask holds in any lane, as a scalar.
    Any,
    /// Lane `i` of the result is lane `b[i] % lanes` of `a`.
    Permute,
    /// Lane `i` of the result is lane `c[i] % (2 * lanes)` of `a` followed by `b`.
    PermutePair,
    /// One stage of a transposition. With both vectors cut into groups of this many lanes:
    /// `a`'s group 0, `b`'s group 0, `a`'s group 2, `b`'s group 2, ...
    EvenGroups(usize),
    /// As [`Op::EvenGroups`], with groups 1, 3, ...
    OddGroups(usize),
}

impl Expr {
    /// The type of the value.
    pub fn ty(&self) -> Type {
        match self {
            Expr::Const(_, scalar) => (*scalar).into(),
            Expr::IsInvalid(..) => Scalar::Bool.into(),
            Expr::AlignmentGap(_) => Scalar::Index.into(),
            Expr::Var(_, ty) | Expr::Load(_, ty) | Expr::LoadFirst(_, _, ty) => *ty,
            Expr::Op(_, _, ty) => *ty,
        }
    }

    /// The opposite of a truth value.
    pub fn negated(self) -> Expr {
        match self {
            Expr::Op(Op::Not, mut operands, _) => operands.remove(0),
            _ => {
                let ty = self.ty();
                Expr::Op(Op::Not, vec![self], ty)
            }
        }
    }

    /// Calls `visit` on this expression and then on everything inside it.
    pub fn walk(&self, visit: &mut dyn FnMut(&Expr)) {
        visit(self);
        match self {
            Expr::Load(place, _) => place.index.walk(visit),
            Expr::LoadFirst(place, count, _) => {
                place.index.walk(visit);
                count.walk(visit);
            }
            Expr::IsInvalid(_, Some(row)) => row.walk(visit),
            Expr::Op(_, operands, _) => operands.iter().for_each(|operand| operand.walk(visit)),
            _ => {}
        }
    }

    /// The expressions directly inside this one.
    pub fn children_mut(&mut self) -> Vec<&mut Expr> {
        match self {
            Expr::Load(place, _) => vec![&mut place.index],
            Expr::LoadFirst(place, count, _) => vec![&mut place.index, count],
            Expr::IsInvalid(_, Some(row)) => vec![row],
            Expr::Op(_, operands, _) => operands.iter_mut().collect(),
            _ => Vec::new(),
        }
    }

    /// Calls `visit` on each mention of a variable or buffer.
    pub fn for_each_var(&self, visit: &mut dyn FnMut(VarId)) {
        self.walk(&mut |expr| match expr {
            Expr::Var(var, _) | Expr::IsInvalid(var, _) | Expr::AlignmentGap(var) => visit(*var),
            Expr::Load(place, _) | Expr::LoadFirst(place, ..) => visit(place.buffer),
            _ => {}
        });
    }
}
