//! What expressions are lowered to.

use crate::ir::Op;
use crate::procedure::plan::{ArrayId, Formula, Kind, Operand, Shape};
use crate::procedure::size::Size;

/// Every integer is within about 2^62 of zero, so that no sum with a small constant can wrap.
pub const ANY_BITS: u32 = 62;
const SIZE_BITS: u32 = 31;

#[derive(Clone)]
pub enum Value {
    Nothing,
    Number(Number),
    Array(Sum),
    /// A list or a sequence that is written out.
    Items(Vec<Value>),
}

#[derive(Clone)]
pub struct Number {
    pub formula: Formula,
    pub kind: Kind,
    pub known: Known,
}

/// What is known of an integer.
#[derive(Clone, PartialEq)]
pub struct Known {
    pub size: Option<Size>,
    /// Its absolute value is below two to this power.
    pub bits: u32,
}

/// An array that has not been computed yet.
#[derive(Clone)]
pub struct Sum {
    pub shape: Shape,
    pub terms: Vec<Term>,
    /// The array, if the expression is that very array and not a new one.
    pub same_as: Option<ArrayId>,
}

/// A multiple of a product, which is the identity if there are no factors.
#[derive(Clone)]
pub struct Term {
    pub scale: Formula,
    pub factors: Vec<Factor>,
}

#[derive(Clone, Copy)]
pub struct Factor {
    pub operand: Operand,
    pub is_inverted: bool,
}

pub const ONE: Formula = Formula::Real(1.0);

pub fn apply<const COUNT: usize>(op: Op, operands: [&Formula; COUNT]) -> Formula {
    use Formula::{Integer, Real, Truth};
    match (op, &operands[..]) {
        (Op::Mul, [other, Real(1.0)] | [Real(1.0), other]) => (*other).clone(),
        (Op::Neg, [Real(value)]) => Real(-value),
        (Op::Not, [Truth(truth)]) => Truth(!truth),
        (Op::Or, [other, Truth(false)] | [Truth(false), other]) => (*other).clone(),
        (Op::Convert, [Integer(value)]) => Real(*value as f64),
        (Op::Lt, [Integer(a), Integer(b)]) => Truth(a < b),
        (Op::Eq, [Integer(a), Integer(b)]) => Truth(a == b),
        _ => Formula::Apply(op, operands.map(Formula::clone).into()),
    }
}

impl Known {
    pub const NOTHING: Known = Known { size: None, bits: ANY_BITS };

    pub fn below(bits: u32) -> Known {
        Known { size: None, bits: bits.min(ANY_BITS) }
    }
}

impl Number {
    pub fn new(formula: Formula, kind: Kind) -> Number {
        Number { formula, kind, known: Known::NOTHING }
    }

    pub fn real(formula: Formula) -> Number {
        Number::new(formula, Kind::Real)
    }

    pub fn truth(formula: Formula) -> Number {
        Number::new(formula, Kind::Truth)
    }

    pub fn whole(formula: Formula, known: Known) -> Number {
        Number { formula, kind: Kind::Integer, known }
    }

    /// A constant. One that is too large for an integer is a double.
    pub fn integer(value: i128) -> Number {
        let bits = u128::BITS - value.unsigned_abs().leading_zeros();
        if bits > ANY_BITS {
            return Number::real(Formula::Real(value as f64));
        }
        let size = Some(Size::from(value as i64)).filter(Size::is_modest);
        Number::whole(Formula::Integer(value as i64), Known { size, bits })
    }

    /// A size, or a side or first index of an array.
    pub fn size(size: &Size) -> Number {
        match size.known() {
            Some(value) => Number::integer(value.into()),
            None => {
                let bits = if size.as_symbol().is_some() { SIZE_BITS } else { 41 };
                Number::whole(Formula::Size(size.clone()), Known { size: Some(size.clone()), bits })
            }
        }
    }

    pub fn constant(&self) -> Option<i64> {
        if let Formula::Integer(value) = self.formula { Some(value) } else { None }
    }

    pub fn to_real(&self) -> Formula {
        match self.kind {
            Kind::Real => self.formula.clone(),
            Kind::Integer => apply(Op::Convert, [&self.formula]),
            Kind::Truth => apply(Op::Select, [&self.formula, &ONE, &Formula::Real(0.0)]),
        }
    }

    pub fn to_truth(&self) -> Formula {
        match self.kind {
            Kind::Truth => self.formula.clone(),
            _ => apply(Op::Not, [&apply(Op::Eq, [&self.to_real(), &Formula::Real(0.0)])]),
        }
    }

    /// The formula in its own kind, or in one that was joined with it.
    pub fn to_kind(&self, kind: Kind) -> Formula {
        if kind == self.kind { self.formula.clone() } else { self.to_real() }
    }
}

impl Kind {
    /// The kind that holds the values of both.
    pub fn joined(self, other: Kind) -> Kind {
        if self == other { self } else { Kind::Real }
    }
}

impl From<Operand> for Factor {
    fn from(operand: Operand) -> Factor {
        Factor { operand, is_inverted: false }
    }
}

/// The factors of the transpose of a product.
pub fn turned(factors: &[Factor]) -> Vec<Factor> {
    factors.iter().rev().map(|it| Factor { operand: it.operand.turned(), ..*it }).collect()
}

impl Sum {
    pub fn product(shape: Shape, scale: Formula, factors: Vec<Factor>) -> Sum {
        Sum { shape, terms: vec![Term { scale, factors }], same_as: None }
    }

    /// The operand, if it is no more than that.
    pub fn as_operand(&self) -> Option<Operand> {
        match &self.terms[..] {
            [Term { scale: Formula::Real(1.0), factors }] => match factors[..] {
                [Factor { operand, is_inverted: false }] => Some(operand),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn turned(&self) -> Sum {
        let turn = |term: &Term| Term { scale: term.scale.clone(), factors: turned(&term.factors) };
        Sum {
            shape: self.shape.turned(),
            terms: self.terms.iter().map(turn).collect(),
            same_as: None,
        }
    }

    pub fn rescaled(mut self, change: impl Fn(&Formula) -> Formula) -> Sum {
        self.terms.iter_mut().for_each(|term| term.scale = change(&term.scale));
        Sum::of_arithmetic(self.shape, self.terms)
    }

    /// The result of arithmetic is numbered from 1, whatever its operands were.
    pub fn of_arithmetic(shape: Shape, terms: Vec<Term>) -> Sum {
        Sum { shape: Shape::new(shape.form, shape.rows, shape.columns), terms, same_as: None }
    }
}
