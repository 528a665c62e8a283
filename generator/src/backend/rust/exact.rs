//! Expressions over exact types in Rust. Those are not `Copy`, so operations borrow their operands.

use super::expression::Expressions;
use super::types;
use crate::ir::{Expr, Literal, Op};
use proc_macro2::{Literal as Token, TokenStream};
use quote::quote;

impl Expressions<'_> {
    /// An owned value, if the expression gives or takes an exact type.
    pub fn exact(&self, expr: &Expr) -> Option<TokenStream> {
        let operand = match expr {
            Expr::Op(Op::Select, ..) => return None,
            Expr::Op(_, operands, _) => operands.first()?,
            _ => expr,
        };
        let scalar = operand.ty().scalar;
        let ty = scalar.is_exact_type().then(|| types::scalar(scalar))?;
        let as_trait = |name| quote!(<#ty as gefamily_algebra::#name>);
        let (monoid, ring) = (as_trait(quote!(Monoid)), as_trait(quote!(Ring)));
        Some(match expr {
            Expr::Const(Literal::Int(0), _) => quote!(#monoid::zero()),
            Expr::Const(Literal::Int(1), _) => quote!(#ring::one()),
            Expr::Const(Literal::Int(value), _) => {
                let value = Token::i64_unsuffixed(*value);
                quote!(#ring::from_i64(#value))
            }
            Expr::Op(Op::ZeroIsProbable, ..) => {
                let (operand, test) = (self.borrowed(operand), quote!(gefamily_algebra::ZeroTest));
                quote!(#test::of(#operand).is_probabilistic())
            }
            Expr::Op(Op::Normalize, ..) => {
                let operand = self.value(operand);
                quote!(gefamily_algebra::Ring::normalized(#operand))
            }
            Expr::Op(op, operands, _) => {
                let (function, operands) = match op {
                    Op::Add => (quote!(Monoid::plus), &operands[..]),
                    Op::Sub => (quote!(Group::minus), &operands[..]),
                    Op::Neg => (quote!(Group::negated), &operands[..]),
                    Op::Mul => (quote!(Ring::times), &operands[..]),
                    Op::MulSub => (quote!(Ring::minus_product), &operands[..]),
                    Op::Div => (quote!(IntegralDomain::exact_quotient), &operands[..]),
                    Op::Size => (quote!(Measured::size), &operands[..]),
                    Op::Eq if operands[1] == Expr::Const(Literal::Int(0), scalar) => {
                        (quote!(Monoid::is_zero), &operands[..1])
                    }
                    _ => unreachable!("exact types do not have {op:?}"),
                };
                let operands = operands.iter().map(|operand| self.borrowed(operand));
                quote!(gefamily_algebra::#function(#(#operands),*))
            }
            _ => {
                let place = self.borrowed(expr);
                quote!(Clone::clone(#place))
            }
        })
    }

    fn borrowed(&self, expr: &Expr) -> TokenStream {
        let place = match expr {
            Expr::Var(var, _) => {
                let name = self.name(*var);
                quote!(#name)
            }
            Expr::Load(place, _) => {
                let pointer = self.pointer(place);
                quote!(*#pointer)
            }
            _ => self.bound(expr),
        };
        quote!(&#place)
    }
}
