//! Operations on scalars. Those on constants are done now, since compilers refuse some of them.

use crate::ir::{Op, Scalar};
use crate::procedure::size::Size;
use crate::stage::{Bool, Idx, Num, Val, apply};

/// The value of a polynomial in the sizes, as an `I64` or an `F64`.
pub fn polynomial(size: &Size, sizes: &[Idx], scalar: Scalar) -> Num {
    size.terms().into_iter().fold(Num::integer(0, scalar), |sum, (symbols, factor)| {
        let symbols = symbols.iter().map(|symbol| sizes[*symbol].to_real(scalar));
        sum + symbols.fold(Num::integer(factor, scalar), |product, size| product * size)
    })
}

pub fn operation(op: Op, operands: &[Num]) -> Num {
    let scalar = operands[operands.len() - 1].ty().scalar;
    let folded = match scalar {
        Scalar::I64 => on_integers(op, operands),
        Scalar::F64 => on_doubles(op, operands),
        _ => None,
    };
    let result = match (op, scalar) {
        (Op::Eq | Op::Lt | Op::Le, _) => Scalar::Bool,
        (Op::Convert, Scalar::I64) => Scalar::F64,
        (Op::Convert, _) => Scalar::I64,
        _ => scalar,
    };
    folded.unwrap_or_else(|| apply(op, &Vec::from_iter(operands.iter().map(|it| it.any())), result))
}

fn truth(truth: bool) -> Option<Num> {
    Some(Val::<Bool>::from(truth).cast())
}

fn on_integers(op: Op, operands: &[Num]) -> Option<Num> {
    if let (Op::Eq | Op::Lt | Op::Le, [a, b]) = (op, operands)
        && a.is_same_as(*b)
    {
        return truth(op != Op::Lt);
    }
    let known: Option<Vec<_>> = operands.iter().map(|it| it.known_integer()).collect();
    let value = match (op, &known?[..]) {
        (Op::Eq, [a, b]) => return truth(a == b),
        (Op::Le, [a, b]) => return truth(a <= b),
        (Op::Neg, [a]) => a.checked_neg()?,
        (Op::Div, [a, b]) => a.checked_div(*b)?,
        _ => return None,
    };
    Some(Num::integer(value, Scalar::I64))
}

fn on_doubles(op: Op, operands: &[Num]) -> Option<Num> {
    let known: Option<Vec<_>> = operands.iter().map(|it| it.known_double()).collect();
    if let (Op::Div, [a, b], None) = (op, operands, &known) {
        let divisor = b.known_double().filter(|divisor| *divisor == 0.0)?;
        return Some(*a * Num::double(divisor.recip()));
    }
    Some(Num::double(match (op, &known?[..]) {
        (Op::Add, [a, b]) => a + b,
        (Op::Sub, [a, b]) => a - b,
        (Op::Mul, [a, b]) => a * b,
        (Op::Div, [a, b]) => a / b,
        (Op::Sqrt, [a]) => a.sqrt(),
        (Op::Math(function), [a]) => function.at(*a, 0.0)?,
        (Op::Math(function), [a, b]) => function.at(*a, *b)?,
        (Op::Convert, [a]) => return Some(Num::integer(*a as i64, Scalar::I64)),
        _ => return None,
    }))
}
