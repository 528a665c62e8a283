//! Expressions in Fortran.
//!
//! Fortran's integers are signed. Sizes are refused when negative, and so are compared as they are;
//! the bits of a `U64`, and of an index from the caller's memory, are compared as unsigned.

use super::procedure::Printer;
use super::types::{class_and_kind, type_name, with_kind};
use crate::backend::printing::{Binding, Code, Dialect, Spelling};
use crate::ir::{Argument, Blas, Expr, Literal, Op, Place, Scalar, VarId, VarKind};

/// Longer operations get a variable, which keeps a statement far below 255 continuation lines.
const LONGEST_OPERATION: usize = 800;

/// Whether it matters that an expression is evaluated only when its value is wanted.
fn may_trap(expr: &Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |part| match part {
        Expr::Load(..) | Expr::IsInvalid(_, Some(_)) | Expr::Op(Op::ModInverse, ..) => found = true,
        Expr::Op(Op::Div | Op::Rem, sides, _) => found |= !matches!(sides[1], Expr::Const(..)),
        _ => {}
    });
    found
}

impl Printer<'_> {
    pub fn blas(&mut self, routine: Blas, arguments: &[Argument]) -> String {
        let printed = arguments.iter().map(|argument| match argument {
            Argument::Buffer(place) => self.array_from(place),
            Argument::Value(Expr::Const(Literal::Bool(true), _)) => "'T'".into(),
            Argument::Value(Expr::Const(Literal::Bool(false), _)) => "'N'".into(),
            Argument::Value(value @ Expr::Const(..)) => self.value(value),
            Argument::Value(value) if value.ty().scalar == Scalar::Index => {
                format!("int({})", self.value(value))
            }
            Argument::Value(value) => self.value(value),
        });
        format!("{}({})", routine.name(), Vec::from_iter(printed).join(", "))
    }

    /// A selection that evaluates one side alone, which `merge` does not promise.
    fn chosen_by_branch(&mut self, operands: &[Expr], result: Scalar) -> Code {
        let (name, condition) =
            (self.temporary("chosen", type_name(result)), self.value(&operands[0]));
        self.body.open(format!("if ({condition}) then"));
        self.assign(name.clone(), &operands[1]);
        self.body.reopen("else");
        self.assign(name.clone(), &operands[2]);
        self.body.close("end if");
        Code::atom(name)
    }

    fn is_unsigned(&self, operands: &[Expr]) -> bool {
        let is_unchecked = self.scope.function.unit.is_none()
            && operands.iter().any(|operand| matches!(operand, Expr::Load(..)));
        let scalar = operands[0].ty().scalar;
        scalar == Scalar::U64 || scalar == Scalar::Index && is_unchecked
    }
}

impl Dialect for Printer<'_> {
    const SPELLING: Spelling = Spelling {
        and: ".and.",
        or: ".or.",
        differs: "/=",
        not: (".not. ", Binding::Negation),
        minus: Binding::Sum,
        truth: [".false.", ".true."],
    };

    fn variable(&self, var: VarId) -> String {
        self.scope.name(var)
    }

    fn element(&mut self, place: &Place) -> String {
        let name = self.variable(place.buffer);
        if self.is_single(place.buffer) {
            return name;
        }
        format!("{name}({})", self.value(&place.index))
    }

    fn is_invalid(&mut self, buffer: VarId, row: Option<&Expr>) -> String {
        let (var, name) = (self.scope.function.var(buffer), self.variable(buffer));
        let address = match row {
            Some(row) => format!("{name}({})", self.value(row)),
            None => format!("c_loc({name})"),
        };
        let size = match var.ty.scalar {
            _ if var.kind == VarKind::RowTable && row.is_none() => Scalar::Index.bytes(),
            scalar if scalar.is_complex() => scalar.size_type().bytes(),
            scalar => scalar.bytes(),
        };
        format!("is_invalid({address}, {size})")
    }

    /// An operator converts a small literal to the kind of its other operand.
    fn integer(&self, value: i64, scalar: Scalar) -> Code {
        let is_small = value.unsigned_abs() <= i32::MAX as u64;
        Self::signed(if is_small { value.to_string() } else { with_kind(value, scalar) })
    }

    fn float(&self, digits: &str, scalar: Scalar) -> Code {
        let kind = class_and_kind(scalar.size_type()).1;
        match scalar.is_complex() {
            true => Code::atom(format!("({digits}_{kind}, 0.0_{kind})")),
            false => Self::signed(format!("{digits}_{kind}")),
        }
    }

    fn has_operator(op: Op, scalar: Scalar) -> bool {
        match op {
            Op::Div => !scalar.is_complex(),
            // Compilers warn of `==` between floats.
            Op::Eq => !scalar.is_float() && scalar != Scalar::Bool,
            Op::Exceeds | Op::Rem => false,
            _ => true,
        }
    }

    fn special(&mut self, op: Op, operands: &[Expr], result: Scalar) -> Option<Code> {
        let scalar = operands[0].ty().scalar;
        let intrinsic = match op {
            Op::Select if operands[1..].iter().any(may_trap) => {
                return Some(self.chosen_by_branch(operands, result));
            }
            Op::Select => {
                let [condition, yes, no] = [0, 1, 2].map(|k| self.argument(&operands[k]));
                return Some(Code::atom(format!("merge({yes}, {no}, {condition})")));
            }
            Op::Convert => {
                let (value, (class, kind)) = (self.value(&operands[0]), class_and_kind(result));
                return Some(Code::atom(match class {
                    "integer" => format!("int({value}, {kind})"),
                    "real" => format!("real({value}, {kind})"),
                    _ => format!("cmplx({value}, kind={kind})"),
                }));
            }
            Op::Eq if scalar == Scalar::Bool => {
                let [a, b] = [0, 1].map(|k| self.print(&operands[k]).at_least(Binding::Negation));
                return Some(Code::new(Binding::Branch, format!("{a} .eqv. {b}")));
            }
            Op::Lt if self.is_unsigned(operands) => "blt",
            Op::Le if self.is_unsigned(operands) => "ble",
            Op::Exceeds if !scalar.is_float() => "bgt",
            Op::Min if scalar == Scalar::Index => "min",
            Op::Max if scalar == Scalar::Index => "max",
            Op::Rem if matches!(scalar, Scalar::Index | Scalar::I64) => "mod",
            Op::Size if matches!(scalar, Scalar::F32 | Scalar::F64) => "abs",
            Op::Sqrt => "sqrt",
            Op::RealPart => "real",
            Op::Conj if scalar.is_complex() => "conjg",
            _ => return None,
        };
        Some(self.call(intrinsic, operands))
    }

    /// An argument must have the very kind of its dummy.
    fn argument(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Const(Literal::Int(value), scalar) if !scalar.is_float() => {
                with_kind(*value, *scalar)
            }
            Expr::AlignmentGap(_) => with_kind(0, Scalar::Index),
            _ => self.value(expr),
        }
    }

    fn shortened(&mut self, code: Code, scalar: Scalar) -> Code {
        if code.text.len() <= LONGEST_OPERATION {
            return code;
        }
        let name = self.temporary("part", type_name(scalar));
        self.body.line(format!("{name} = {}", code.text));
        Code::atom(name)
    }
}
