//! Elementary functions and calls of BLAS in Rust.

use super::expression::Expressions;
use super::tokens::pretty;
use crate::ir::{Argument, Blas, BlasRole, Expr, Literal, Op, Program, Scalar, Stmt, VarId};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::collections::BTreeSet;

pub fn uses_math(program: &Program) -> bool {
    let mut found = false;
    for function in &program.functions {
        Stmt::walk(&function.body, &mut |stmt| {
            for operand in stmt.operands() {
                operand.walk(&mut |part| found |= matches!(part, Expr::Op(Op::Math(_), ..)));
            }
        });
    }
    found
}

impl Expressions<'_> {
    pub fn blas(
        &self,
        result: Option<VarId>,
        routine: Blas,
        arguments: &[Argument],
    ) -> TokenStream {
        let layout = routine.takes_layout().then(|| quote!(COLUMN_MAJOR)).into_iter();
        let printed = arguments.iter().map(|argument| match argument {
            Argument::Buffer(place) => self.loose_pointer(place),
            Argument::Value(Expr::Const(Literal::Bool(true), _)) => quote!(TRANSPOSED),
            Argument::Value(Expr::Const(Literal::Bool(false), _)) => quote!(AS_STORED),
            Argument::Value(value @ Expr::Const(..)) => self.value(value),
            Argument::Value(value) if value.ty().scalar == Scalar::Index => {
                self.value(&Expr::Op(Op::Convert, vec![value.clone()], Scalar::Status.into()))
            }
            Argument::Value(value) => self.value(value),
        });
        let name = format_ident!("cblas_{}", routine.name());
        let result = result.map(|var| self.name(var)).into_iter();
        quote!(#(let #result =)* runtime::#name(#(#layout,)* #(#printed),*);)
    }
}

/// The declarations of the routines of BLAS that a program calls; empty if it calls none.
pub fn declarations(program: &Program) -> String {
    let mut routines = BTreeSet::new();
    for function in &program.functions {
        Stmt::walk(&function.body, &mut |stmt| {
            if let Stmt::Blas(_, routine, _) = stmt {
                routines.insert(*routine);
            }
        });
    }
    if routines.is_empty() {
        return String::new();
    }
    let routines = routines.into_iter().map(|routine| {
        let layout = routine.takes_layout().then(|| quote!(layout: i32)).into_iter();
        let parameters = routine.parameters().into_iter().map(|(name, role)| {
            let name = format_ident!("{name}");
            match role {
                BlasRole::Transposed | BlasRole::Count => quote!(#name: i32),
                BlasRole::Factor => quote!(#name: f64),
                BlasRole::Source => quote!(#name: *const f64),
                BlasRole::Target => quote!(#name: *mut f64),
            }
        });
        let name = format_ident!("cblas_{}", routine.name());
        let result = routine.is_function().then(|| quote!(-> f64));
        quote!(pub fn #name(#(#layout,)* #(#parameters),*) #result;)
    });
    pretty(quote! {
        pub const COLUMN_MAJOR: i32 = 102;
        pub const AS_STORED: i32 = 111;
        pub const TRANSPOSED: i32 = 112;
        unsafe extern "C" { #(#routines)* }
    })
}
