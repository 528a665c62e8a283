//! What users' procedures need beyond the kernels: any double, signed integers, and BLAS.

use super::frame::{emit, with_frame};
use super::{Buf, Elem, Given, Idx, Num, Val, apply};
use crate::ir::{Argument, Blas, BlasRole, Expr, Literal, Math, Op, Scalar, Stmt, VarKind};

/// Whether run time can get to what is staged next.
pub fn is_reachable() -> bool {
    with_frame(|frame| frame.is_reachable())
}

/// Calls a routine of BLAS, and gives its result if it has one.
pub fn call_blas(routine: Blas, given: &[Given]) -> Option<Num> {
    let parameters = routine.parameters();
    assert_eq!(given.len(), parameters.len(), "{routine:?} takes other arguments");
    let argument = |(given, (_, role)): (&Given, (_, BlasRole))| match given {
        Given::Value(value) => Argument::Value(value.expr()),
        Given::Memory(memory) => {
            if role == BlasRole::Target {
                memory.will_write();
            }
            Argument::Buffer(memory.place(0))
        }
    };
    let arguments = given.iter().zip(parameters).map(argument).collect();
    let ty = Scalar::F64.into();
    let fresh =
        || with_frame(|frame| frame.fresh(&format!("of_{}", routine.name()), ty, VarKind::Value));
    let result = routine.is_function().then(fresh);
    emit(Stmt::Blas(result, routine, arguments));
    result.map(|var| Val::new(Expr::Var(var, ty)))
}

impl<K> From<Val<K>> for Given {
    fn from(value: Val<K>) -> Given {
        Given::Value(value.any())
    }
}

impl<K> From<Buf<K>> for Given {
    fn from(memory: Buf<K>) -> Given {
        Given::Memory(memory.cast())
    }
}

impl Val<Elem> {
    /// Any double, even one that no literal can spell.
    pub fn double(value: f64) -> Num {
        if value.is_finite() {
            return Num::real(value, Scalar::F64);
        }
        let bits = Num::integer(value.to_bits().cast_signed(), Scalar::I64);
        bits.unary(Op::Math(Math::WithBits), Scalar::F64)
    }

    /// The value of a double, if it is known now.
    pub fn known_double(self) -> Option<f64> {
        match self.literal()? {
            Literal::Real(value) => Some(value),
            Literal::Int(value) => Some(value as f64),
            Literal::Bool(_) => None,
        }
    }

    /// The value of an integer, if it is known now.
    pub fn known_integer(self) -> Option<i64> {
        if let Literal::Int(value) = self.literal()? { Some(value) } else { None }
    }

    /// Whether both are one variable or one constant.
    pub fn is_same_as(self, other: Num) -> bool {
        self.expr() == other.expr()
    }

    /// An integer that is not negative, as an index.
    pub fn to_index(self) -> Idx {
        apply(Op::Convert, &[self.any()], Scalar::Index)
    }
}
