//! Expressions in C.

use super::function::{Printer, type_name};
use crate::backend::printing::{Binding, Code, Dialect, Spelling, is_constant, label};
use crate::ir::{Expr, Op, Place, Scalar, VarId, VarKind};

impl Printer<'_> {
    /// A pointer to a place.
    pub fn pointer(&mut self, place: &Place) -> String {
        let name = self.variable(place.buffer);
        if is_constant(&place.index, 0) {
            return name;
        }
        let is_untyped = self.scope.function.var(place.buffer).ty.scalar == Scalar::Word;
        let cast = if is_untyped { "(uint64_t *)" } else { "" };
        format!("{cast}{name} + {}", self.print(&place.index).at_least(Binding::Product))
    }

    fn conversion(&mut self, operand: &Expr, result: Scalar) -> Code {
        let (from, operands) = (operand.ty().scalar, std::slice::from_ref(operand));
        if from == result {
            self.print(operand)
        } else if result == Scalar::I128 {
            self.call("widen_i64", operands)
        } else if from == Scalar::I128 {
            self.call("narrow_i128", operands)
        } else if result.is_complex() {
            let real = self.conversion(operand, result.size_type()).text;
            Code::atom(format!("make_{}({real}, 0)", label(result)))
        } else {
            let operand = self.print(operand).at_least(Binding::Prefix);
            Code::new(Binding::Prefix, format!("({}){operand}", type_name(result)))
        }
    }
}

impl Dialect for Printer<'_> {
    const SPELLING: Spelling = Spelling {
        and: "&&",
        or: "||",
        differs: "!=",
        not: ("!", Binding::Prefix),
        minus: Binding::Prefix,
        truth: ["false", "true"],
    };

    fn variable(&self, var: VarId) -> String {
        self.scope.name(var)
    }

    fn element(&mut self, place: &Place) -> String {
        format!("{}[{}]", self.variable(place.buffer), self.value(&place.index))
    }

    fn is_invalid(&mut self, buffer: VarId, row: Option<&Expr>) -> String {
        let var = self.scope.function.var(buffer);
        let unit = match var.ty.scalar {
            _ if var.kind == VarKind::RowTable && row.is_none() => "void *".into(),
            Scalar::Word => "uint64_t".into(),
            scalar if scalar.is_complex() => type_name(scalar.size_type()),
            scalar => type_name(scalar),
        };
        let row = row.map(|row| format!("[{}]", self.value(row))).unwrap_or_default();
        format!("is_invalid({}{row}, sizeof({unit}))", self.variable(buffer))
    }

    fn integer(&self, value: i64, scalar: Scalar) -> Code {
        match scalar {
            Scalar::I128 => {
                Code::atom(format!("widen_i64({})", self.integer(value, Scalar::I64).text))
            }
            _ if value == i64::MIN => Code::atom("INT64_MIN"),
            Scalar::U64 if i32::try_from(value).is_err() => {
                Code::atom(format!("UINT64_C({value})"))
            }
            _ => Self::signed(value.to_string()),
        }
    }

    fn float(&self, digits: &str, scalar: Scalar) -> Code {
        let suffix = if scalar.size_type() == Scalar::F32 { "f" } else { "" };
        match scalar.is_complex() {
            true => Code::atom(format!("make_{}({digits}{suffix}, 0)", label(scalar))),
            false => Self::signed(format!("{digits}{suffix}")),
        }
    }

    /// Complex and 128-bit numbers may be structures, and `_Complex` multiplies through a library.
    fn has_operator(op: Op, scalar: Scalar) -> bool {
        !(scalar.is_complex() || scalar == Scalar::I128 || op == Op::Exceeds && scalar.is_float())
    }

    fn special(&mut self, op: Op, operands: &[Expr], result: Scalar) -> Option<Code> {
        match op {
            Op::Convert => Some(self.conversion(&operands[0], result)),
            Op::Select => {
                let [condition, yes, no] =
                    [0, 1, 2].map(|k| self.print(&operands[k]).at_least(Binding::Logic));
                Some(Code::new(Binding::Branch, format!("{condition} ? {yes} : {no}")))
            }
            _ => None,
        }
    }
}
