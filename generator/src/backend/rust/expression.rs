//! Expressions in Rust.

use super::types;
use crate::ir::{
    Argument, BitOp, Expr, Function, Isa, Literal, Op, Place, ResidueOp, Scalar, Shape, Status,
    VarId,
};
use proc_macro2::{Ident, Literal as Token, TokenStream};
use quote::{format_ident, quote};

/// How tightly an expression binds, the loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Branch,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Prefix,
    Atom,
}

type Printed = (TokenStream, Binding);

/// Prints the expressions of one function.
pub struct Expressions<'a>(pub &'a Function);

impl Expressions<'_> {
    pub fn name(&self, var: VarId) -> Ident {
        format_ident!("{}", self.0.var(var).name)
    }

    pub fn value(&self, expr: &Expr) -> TokenStream {
        self.print(expr).0
    }

    /// An expression that may stand beside `..`, or before a block.
    pub fn bound(&self, expr: &Expr) -> TokenStream {
        self.at_least(expr, Binding::Or)
    }

    /// A pointer to a place that is about to be read or written.
    pub fn pointer(&self, place: &Place) -> TokenStream {
        self.offset(place, quote!(add))
    }

    /// A pointer to a place that may lie outside its buffer.
    pub fn loose_pointer(&self, place: &Place) -> TokenStream {
        self.offset(place, quote!(wrapping_add))
    }

    /// The call that a `Stmt::Gemm` stands for.
    pub fn gemm(&self, arguments: &[Argument]) -> TokenStream {
        let printed = Vec::from_iter(arguments.iter().map(|argument| match argument {
            Argument::Value(value) => self.value(value),
            Argument::Buffer(place) => self.pointer(place),
        }));
        let [m, n, k, turn_a, turn_b, a, lda, b, ldb, c, ldc] = &printed[..] else {
            unreachable!("a product has eleven arguments")
        };
        quote!(runtime::Gemm::gemm([#m, #n, #k], [#turn_a, #turn_b], (#a, #lda), (#b, #ldb), (#c, #ldc));)
    }

    fn offset(&self, place: &Place, method: TokenStream) -> TokenStream {
        let buffer = self.name(place.buffer);
        if matches!(place.index, Expr::Const(Literal::Int(0), _)) {
            return quote!(#buffer);
        }
        let index = self.value(&place.index);
        quote!(#buffer.#method(#index))
    }

    fn at_least(&self, expr: &Expr, least: Binding) -> TokenStream {
        let (tokens, binding) = self.print(expr);
        if binding < least { quote!((#tokens)) } else { tokens }
    }

    fn call(&self, function: TokenStream, operands: &[Expr]) -> Printed {
        let operands = operands.iter().map(|operand| self.value(operand));
        (quote!(#function(#(#operands),*)), Binding::Atom)
    }

    fn print(&self, expr: &Expr) -> Printed {
        let atom = |tokens| (tokens, Binding::Atom);
        if let Some(tokens) = self.exact(expr) {
            return atom(tokens);
        }
        let module = expr.ty().shape.map(types::vector_module);
        match expr {
            Expr::Const(literal, scalar) => constant(*literal, *scalar),
            Expr::Var(var, _) => {
                let name = self.name(*var);
                atom(quote!(#name))
            }
            Expr::Op(Op::Bits(op), operands, _) => {
                let (module, name) =
                    (module.unwrap_or(format_ident!("runtime")), bit_function(*op));
                self.call(quote!(#module::#name), operands)
            }
            Expr::Load(place, _) => {
                let pointer = self.pointer(place);
                module.map_or((quote!(*#pointer), Binding::Prefix), |module| {
                    atom(quote!(#module::load(#pointer)))
                })
            }
            Expr::LoadFirst(place, count, _) => {
                let (pointer, count) = (self.loose_pointer(place), self.value(count));
                atom(quote!(#module::load_first(#pointer, #count)))
            }
            Expr::IsInvalid(buffer, row) => {
                let (buffer, row) = (self.name(*buffer), row.as_ref().map(|row| self.value(row)));
                atom(row.map_or(
                    quote!(runtime::is_invalid(#buffer)),
                    |row| quote!(runtime::is_invalid(*#buffer.add(#row))),
                ))
            }
            Expr::AlignmentGap(buffer) => {
                let buffer = self.name(*buffer);
                atom(quote!(runtime::alignment_gap(#buffer)))
            }
            Expr::Op(Op::HasIntegerUnits, ..) => atom(quote!(runtime::has_integer_units())),
            Expr::Op(Op::Threads, ..) => atom(quote!(runtime::threads())),
            Expr::Op(op, operands, ty) => {
                match ty.shape.or(operands.first().and_then(|a| a.ty().shape)) {
                    Some(shape) => self.call(vector_function(*op, operands, shape), operands),
                    None => self.scalar_operation(*op, operands, ty.scalar),
                }
            }
        }
    }

    fn infix(&self, a: &Expr, operator: TokenStream, b: &Expr, binding: Binding) -> Printed {
        let tighter = match binding {
            Binding::Or | Binding::And => binding,
            Binding::Comparison => Binding::Sum,
            Binding::Sum => Binding::Product,
            _ => Binding::Prefix,
        };
        let left = if binding == Binding::Comparison { tighter } else { binding };
        let (a, b) = (self.at_least(a, left), self.at_least(b, tighter));
        (quote!(#a #operator #b), binding)
    }

    fn scalar_operation(&self, op: Op, operands: &[Expr], result: Scalar) -> Printed {
        let scalar = operands[0].ty().scalar;
        let infix = |operator, binding| self.infix(&operands[0], operator, &operands[1], binding);
        let call = |function| self.call(function, operands);
        let (ty, first) = (types::scalar(scalar), || self.at_least(&operands[0], Binding::Atom));
        let is_fused = scalar.is_float() && self.0.isa() != Isa::Portable;
        match op {
            Op::Add => infix(quote!(+), Binding::Sum),
            Op::Sub => infix(quote!(-), Binding::Sum),
            Op::Mul => infix(quote!(*), Binding::Product),
            Op::Div if scalar.is_complex() => call(quote!(Float::divide)),
            Op::Div => infix(quote!(/), Binding::Product),
            Op::Rem => infix(quote!(%), Binding::Product),
            Op::Eq => infix(quote!(==), Binding::Comparison),
            Op::Lt => infix(quote!(<), Binding::Comparison),
            Op::Le => infix(quote!(<=), Binding::Comparison),
            Op::And => infix(quote!(&&), Binding::And),
            Op::Or => infix(quote!(||), Binding::Or),
            Op::Not => match &operands[0] {
                Expr::Op(Op::Eq, sides, _) if !sides[0].ty().scalar.is_exact_type() => {
                    self.infix(&sides[0], quote!(!=), &sides[1], Binding::Comparison)
                }
                _ => prefix(quote!(!), first()),
            },
            Op::Neg => prefix(quote!(-), first()),
            Op::MulSub if is_fused => {
                let label = types::label(scalar);
                call(quote!(fused::#label))
            }
            Op::MulSub => {
                let product = Expr::Op(Op::Mul, operands[1..].into(), result.into());
                self.infix(&operands[0], quote!(-), &product, Binding::Sum)
            }
            Op::Select => {
                let (condition, yes, no) =
                    (self.bound(&operands[0]), self.value(&operands[1]), self.value(&operands[2]));
                // A choice between constants may be all that a type could be learnt from.
                let yes = match (&operands[1], &operands[2]) {
                    (Expr::Const(Literal::Int(value), Scalar::I64), Expr::Const(..)) => {
                        let value = Token::i64_suffixed(*value);
                        quote!(#value)
                    }
                    _ => yes,
                };
                (quote!(if #condition { #yes } else { #no }), Binding::Branch)
            }
            Op::Residue(op) => {
                let name = residue_function(op);
                let is_method = matches!(
                    op,
                    ResidueOp::Montgomery
                        | ResidueOp::Difference
                        | ResidueOp::PastPivot
                        | ResidueOp::PrimeInverse
                        | ResidueOp::RadixSquared
                );
                call(if is_method {
                    quote!(<#ty as Residue>::#name)
                } else {
                    quote!(runtime::#name)
                })
            }
            Op::Convert if types::scalar(result).to_string() == ty.to_string() => {
                self.print(&operands[0])
            }
            Op::Convert if result.is_complex() => {
                let (real, value) = (types::scalar(result.size_type()), first());
                let re = if scalar == result.size_type() {
                    self.value(&operands[0])
                } else {
                    quote!(#value as #real)
                };
                (quote!(Complex { re: #re, im: 0.0 }), Binding::Branch)
            }
            Op::Convert if result == Scalar::I128 => call(quote!(i128::from)),
            Op::Convert => {
                let (value, ty) = (first(), types::scalar(result));
                (quote!(#value as #ty), Binding::Branch)
            }
            Op::Fits(bits) => {
                let (value, shift) = (first(), Token::u32_unsuffixed(bits - 1));
                (quote!(matches!(#value >> #shift, -1 | 0)), Binding::Atom)
            }
            Op::Size if scalar == Scalar::I64 => call(quote!(i64::unsigned_abs)),
            Op::Exceeds if !scalar.is_float() => infix(quote!(>), Binding::Comparison),
            Op::Max if scalar.is_float() => call(quote!(Real::larger)),
            Op::Max => call(quote!(#ty::max)),
            Op::Min => call(quote!(#ty::min)),
            Op::IsFinite => call(quote!(#ty::is_finite)),
            Op::Size => call(quote!(Float::size)),
            Op::Exceeds => call(quote!(Real::exceeds)),
            Op::Conj => call(quote!(Float::conj)),
            Op::Modulus => call(quote!(Float::modulus)),
            Op::Sqrt => call(quote!(Real::root)),
            Op::RealPart => {
                let value = first();
                (quote!(#value.re), Binding::Atom)
            }
            Op::DivReal => call(quote!(Float::divide_by_real)),
            Op::Ln => call(quote!(Real::log)),
            Op::Exponent => call(quote!(Float::exponent)),
            Op::Scale => call(quote!(Float::scale)),
            Op::Math(function) => call(types::math(function)),
            Op::ProductFits => call(quote!(runtime::product_fits)),
            Op::ModMul => call(quote!(runtime::mod_mul)),
            Op::ModMulSub => call(quote!(runtime::mod_mul_sub)),
            Op::ModInverse => call(quote!(runtime::mod_inverse)),
            Op::IsPrime => call(quote!(runtime::is_prime)),
            _ => unreachable!("{op:?} is an operation on vectors"),
        }
    }
}

fn bit_function(op: BitOp) -> Ident {
    let name = match op {
        BitOp::Xor => "sum",
        BitOp::And => "product",
        BitOp::Not => "flipped",
        BitOp::ShiftUp => "shifted_up",
        BitOp::ShiftDown => "shifted_down",
        BitOp::Spread => "spread",
        BitOp::Byte => "byte",
        BitOp::Affine => "affine",
        BitOp::TransposeBytes => "transpose_bytes",
    };
    format_ident!("bits_{name}")
}

fn prefix(operator: TokenStream, operand: TokenStream) -> Printed {
    (quote!(#operator #operand), Binding::Prefix)
}

fn constant(literal: Literal, scalar: Scalar) -> Printed {
    let value = match literal {
        Literal::Bool(truth) => return (quote!(#truth), Binding::Atom),
        Literal::Int(value) if !scalar.is_float() => return integer(value, scalar),
        Literal::Int(value) => value as f64,
        Literal::Real(value) => value,
    };
    let digits = match scalar.size_type() {
        Scalar::F32 => format!("{:?}_f32", value.abs() as f32),
        _ => format!("{:?}_f64", value.abs()),
    };
    let digits: TokenStream = digits.parse().expect("a float prints as a literal");
    let sign = value.is_sign_negative().then(|| quote!(-));
    match scalar.is_complex() {
        true => (quote!(Complex { re: #sign #digits, im: 0.0 }), Binding::Branch),
        false => (quote!(#sign #digits), Binding::Prefix),
    }
}

fn integer(value: i64, scalar: Scalar) -> Printed {
    let named = Status::ALL.into_iter().find(|status| *status as i64 == value);
    if let (Scalar::Status, Some(status)) = (scalar, named) {
        let name = format_ident!("{}", status.name());
        return (quote!(status::#name), Binding::Atom);
    }
    let (sign, digits) = (
        (value < 0).then(|| quote!(-)),
        match scalar {
            // A choice between such numbers may be all that a variable's type could be learnt from.
            Scalar::U64 if value > 1 => Token::u64_suffixed(value.unsigned_abs()),
            _ => Token::u64_unsuffixed(value.unsigned_abs()),
        },
    );
    (quote!(#sign #digits), Binding::Prefix)
}

/// The function of the runtime that does an operation on vectors.
fn vector_function(op: Op, operands: &[Expr], shape: Shape) -> TokenStream {
    let module = types::vector_module(shape);
    let operand = operands.last().map_or(Scalar::Index, |operand| operand.ty().scalar);
    let is_size = operand.is_float() && operand != shape.element;
    let name = match (op, operand) {
        (Op::EvenGroups(lanes) | Op::OddGroups(lanes), _) => {
            let name = if matches!(op, Op::EvenGroups(_)) {
                quote!(even_groups)
            } else {
                quote!(odd_groups)
            };
            let parts =
                Token::usize_unsuffixed(lanes * if shape.element.is_complex() { 2 } else { 1 });
            return quote!(#module::#name::<#parts>);
        }
        (Op::Residue(op), _) => residue_function(op).to_string(),
        (Op::BestLane, _) if operands.len() > 2 => "best_lane_of_pair".into(),
        (Op::Permute | Op::PermutePair, _) if operands[0].ty().scalar == Scalar::Index => {
            format!("index_{}", snake_case(op))
        }
        (Op::Splat, Scalar::Status) => "status_splat".into(),
        (Op::Select, Scalar::Status) => "index_select".into(),
        (Op::Mul | Op::MulSub, _) if is_size => format!("size_{}", snake_case(op)),
        (Op::Splat, _) if is_size => "splat_size".into(),
        (Op::FirstLane, _) if is_size => "first_size".into(),
        (Op::FirstLane, Scalar::Index) => "first_index".into(),
        (Op::Splat | Op::Not | Op::And | Op::Or | Op::Eq | Op::Select, Scalar::Bool) => {
            format!("mask_{}", snake_case(op))
        }
        (
            Op::Splat | Op::Add | Op::Sub | Op::Max | Op::Eq | Op::Lt | Op::Le | Op::Select,
            Scalar::Index,
        ) => {
            format!("index_{}", snake_case(op))
        }
        _ => snake_case(op),
    };
    let name = format_ident!("{name}");
    quote!(#module::#name)
}

fn residue_function(op: ResidueOp) -> TokenStream {
    match op {
        ResidueOp::Join(bits) => {
            let bits = Token::u32_unsuffixed(bits);
            quote!(join::<#bits>)
        }
        ResidueOp::Limb { high } => quote!(limb::<#high>),
        _ => {
            let name = format_ident!("{}", snake_case(op));
            quote!(#name)
        }
    }
}

fn snake_case(op: impl std::fmt::Debug) -> String {
    let mut name = String::new();
    for letter in format!("{op:?}").chars() {
        if letter.is_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}
