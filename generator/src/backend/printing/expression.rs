//! Expressions with infix operators, and no more brackets than their precedence needs.

use crate::ir::{Expr, Literal, Op, Place, Scalar, Status, VarId};

/// How tightly an expression binds, the loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Branch,
    /// Mixed conjunctions and disjunctions are bracketed, as compilers ask.
    Logic,
    /// Fortran's `.not.`.
    Negation,
    Comparison,
    Sum,
    Product,
    Prefix,
    Atom,
}

/// A printed expression.
pub struct Code {
    pub text: String,
    pub binding: Binding,
}

impl Code {
    pub fn new(binding: Binding, text: impl Into<String>) -> Code {
        Code { text: text.into(), binding }
    }

    pub fn atom(text: impl Into<String>) -> Code {
        Code::new(Binding::Atom, text)
    }

    /// The text, in brackets if it binds more loosely than `least`.
    pub fn at_least(self, least: Binding) -> String {
        if self.binding < least { format!("({})", self.text) } else { self.text }
    }
}

/// The operators that differ between the languages.
pub struct Spelling {
    pub and: &'static str,
    pub or: &'static str,
    pub differs: &'static str,
    pub not: (&'static str, Binding),
    pub minus: Binding,
    /// False, then true.
    pub truth: [&'static str; 2],
}

/// A number type as the names of support routines spell it, such as `c64`.
pub fn label(scalar: Scalar) -> String {
    format!("{scalar:?}").to_lowercase()
}

/// The expressions of a language. The provided methods are what the languages agree on.
pub trait Dialect {
    const SPELLING: Spelling;

    fn variable(&self, var: VarId) -> String;

    /// The element at a place.
    fn element(&mut self, place: &Place) -> String;

    fn is_invalid(&mut self, buffer: VarId, row: Option<&Expr>) -> String;

    fn integer(&self, value: i64, scalar: Scalar) -> Code;

    /// A float, from the shortest digits that give its real part back.
    fn float(&self, digits: &str, scalar: Scalar) -> Code;

    /// Whether the language's own operator means `op` on this type.
    fn has_operator(op: Op, scalar: Scalar) -> bool;

    /// An operation that the language has its own way to write.
    fn special(&mut self, op: Op, operands: &[Expr], result: Scalar) -> Option<Code>;

    /// An expression as the argument of a call.
    fn argument(&mut self, expr: &Expr) -> String {
        self.value(expr)
    }

    /// Lets the language put a name in the place of an operation that has grown too long.
    fn shortened(&mut self, code: Code, _: Scalar) -> Code {
        code
    }

    fn value(&mut self, expr: &Expr) -> String {
        self.print(expr).text
    }

    fn call(&mut self, routine: &str, operands: &[Expr]) -> Code {
        let operands: Vec<_> = operands.iter().map(|operand| self.argument(operand)).collect();
        Code::atom(format!("{routine}({})", operands.join(", ")))
    }

    /// What a callback is told: the code of an event, which is no status, and a place.
    fn report(&mut self, [event, place @ ..]: &[Expr; 4]) -> String {
        let event = match event {
            Expr::Const(Literal::Int(code), _) => code.to_string(),
            _ => self.value(event),
        };
        place.iter().fold(event, |report, index| format!("{report}, {}", self.argument(index)))
    }

    fn print(&mut self, expr: &Expr) -> Code {
        match expr {
            Expr::Const(literal, scalar) => self.constant(*literal, *scalar),
            Expr::Var(var, _) => Code::atom(self.variable(*var)),
            Expr::Load(place, _) => Code::atom(self.element(place)),
            Expr::IsInvalid(buffer, row) => Code::atom(self.is_invalid(*buffer, row.as_deref())),
            Expr::AlignmentGap(_) => self.integer(0, Scalar::Index),
            Expr::Op(op, operands, ty) => {
                let special = self.special(*op, operands, ty.scalar);
                let code = special.unwrap_or_else(|| self.operation(*op, operands));
                self.shortened(code, ty.scalar)
            }
            Expr::LoadFirst(..) => unreachable!("portable code has no vectors"),
        }
    }

    fn constant(&self, literal: Literal, scalar: Scalar) -> Code {
        let real = match literal {
            Literal::Bool(truth) => return Code::atom(Self::SPELLING.truth[usize::from(truth)]),
            Literal::Int(value) if !scalar.is_float() => {
                return match Status::ALL.into_iter().find(|status| *status as i64 == value) {
                    Some(status) if scalar == Scalar::Status => {
                        Code::atom(format!("GEF_{}", status.name()))
                    }
                    _ => self.integer(value, scalar),
                };
            }
            Literal::Int(value) => value as f64,
            Literal::Real(value) => value,
        };
        match scalar.size_type() {
            Scalar::F32 => self.float(&format!("{:?}", real as f32), scalar),
            _ => self.float(&format!("{real:?}"), scalar),
        }
    }

    /// A number whose digits may start with a sign.
    fn signed(digits: String) -> Code {
        let binding = if digits.starts_with('-') { Self::SPELLING.minus } else { Binding::Atom };
        Code::new(binding, digits)
    }

    fn infix(&mut self, operands: &[Expr], operator: &str, binding: Binding) -> Code {
        let (left, right) = match binding {
            Binding::Comparison => (Binding::Sum, Binding::Sum),
            Binding::Sum => (Binding::Sum, Binding::Product),
            _ => (Binding::Product, Binding::Prefix),
        };
        let (a, b) = (self.print(&operands[0]), self.print(&operands[1]));
        Code::new(binding, format!("{} {operator} {}", a.at_least(left), b.at_least(right)))
    }

    fn logic(&mut self, op: Op, operands: &[Expr]) -> Code {
        let sides = operands.iter().map(|side| {
            let is_same = matches!(side, Expr::Op(inner, ..) if *inner == op);
            self.print(side).at_least(if is_same { Binding::Logic } else { Binding::Negation })
        });
        let operator = if op == Op::And { Self::SPELLING.and } else { Self::SPELLING.or };
        Code::new(Binding::Logic, sides.collect::<Vec<_>>().join(&format!(" {operator} ")))
    }

    fn negation(&mut self, operand: &Expr) -> Code {
        if let Expr::Op(Op::Eq, sides, _) = operand
            && Self::has_operator(Op::Eq, sides[0].ty().scalar)
        {
            return self.infix(sides, Self::SPELLING.differs, Binding::Comparison);
        }
        let (not, binding) = Self::SPELLING.not;
        Code::new(binding, format!("{not}{}", self.print(operand).at_least(Binding::Atom)))
    }

    fn operation(&mut self, op: Op, operands: &[Expr]) -> Code {
        let ty = operands[0].ty();
        let (name, operator) = match op {
            Op::And | Op::Or => return self.logic(op, operands),
            Op::Not => return self.negation(&operands[0]),
            Op::MulSub => {
                let product = Expr::Op(Op::Mul, operands[1..].into(), ty);
                return self.print(&Expr::Op(Op::Sub, vec![operands[0].clone(), product], ty));
            }
            Op::Conj if !ty.scalar.is_complex() => return self.print(&operands[0]),
            Op::Neg if Self::has_operator(op, ty.scalar) => {
                let operand = self.print(&operands[0]).at_least(Binding::Atom);
                return Code::new(Self::SPELLING.minus, format!("-{operand}"));
            }
            Op::Fits(bits) => {
                return Code::atom(format!("fits_i128({}, {bits})", self.argument(&operands[0])));
            }
            Op::Modulus if !ty.scalar.is_complex() => {
                return self.print(&Expr::Op(Op::Size, operands.into(), ty));
            }
            Op::Math(function) => return self.call(&format!("{}_f64", function.name()), operands),
            Op::ProductFits => return self.call("product_fits", operands),
            Op::ModMul => return self.call("mod_mul", operands),
            Op::ModMulSub => return self.call("mod_mul_sub", operands),
            Op::ModInverse => return self.call("mod_inverse", operands),
            Op::IsPrime => return self.call("is_prime", operands),
            Op::Add => ("add", Some(("+", Binding::Sum))),
            Op::Sub => ("sub", Some(("-", Binding::Sum))),
            Op::Mul => ("mul", Some(("*", Binding::Product))),
            Op::Div => ("div", Some(("/", Binding::Product))),
            Op::Rem => ("rem", Some(("%", Binding::Product))),
            Op::Eq => ("equal", Some(("==", Binding::Comparison))),
            Op::Lt => ("less", Some(("<", Binding::Comparison))),
            Op::Le => ("at_most", Some(("<=", Binding::Comparison))),
            Op::Exceeds => ("exceeds", Some((">", Binding::Comparison))),
            Op::Neg => ("neg", None),
            Op::Min => ("min", None),
            Op::Max => ("max", None),
            Op::Size => ("size", None),
            Op::Conj => ("conj", None),
            Op::Modulus => ("modulus", None),
            Op::Sqrt => ("sqrt", None),
            Op::RealPart => ("re", None),
            Op::DivReal => ("div_real", None),
            Op::Ln => ("ln", None),
            Op::Exponent => ("exponent", None),
            Op::Scale => ("scale", None),
            Op::IsFinite => ("is_finite", None),
            _ => unreachable!("{op:?} is no operation on one machine number"),
        };
        match operator.filter(|_| Self::has_operator(op, ty.scalar)) {
            Some((operator, binding)) => self.infix(operands, operator, binding),
            None => self.call(&format!("{name}_{}", label(ty.scalar)), operands),
        }
    }
}
