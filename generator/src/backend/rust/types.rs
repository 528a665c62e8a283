//! The IR's types and names in Rust.

use crate::ir::{ExactType, Math, Scalar, Shape, Type, Unit};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub fn scalar(scalar: Scalar) -> TokenStream {
    match scalar {
        Scalar::Bool => quote!(bool),
        Scalar::Index => quote!(usize),
        Scalar::Status => quote!(i32),
        Scalar::Word | Scalar::U64 | Scalar::Lane64 => quote!(u64),
        Scalar::U32 | Scalar::Lane32 => quote!(u32),
        Scalar::U16 => quote!(u16),
        Scalar::F32 => quote!(f32),
        Scalar::F64 => quote!(f64),
        Scalar::C32 => quote!(Complex<f32>),
        Scalar::C64 => quote!(Complex<f64>),
        Scalar::I64 => quote!(i64),
        Scalar::I128 => quote!(i128),
        Scalar::Exact(exact) => {
            exact.path.as_deref().unwrap_or("T").parse().expect("the path was checked")
        }
        Scalar::Callback => {
            quote!(Option<unsafe extern "C" fn(*mut core::ffi::c_void, i32, usize, usize, usize)>)
        }
        Scalar::Context => quote!(*mut core::ffi::c_void),
    }
}

pub fn value(ty: Type) -> TokenStream {
    let Some(module) = ty.shape.map(vector_module) else { return scalar(ty.scalar) };
    match ty.scalar {
        Scalar::Bool => quote!(#module::Mask),
        Scalar::Index => quote!(#module::Indices),
        _ => quote!(#module::Vector),
    }
}

/// A float type as the runtime spells it in names, such as `c64`.
pub fn label(scalar: Scalar) -> Ident {
    format_ident!("{}", format!("{scalar:?}").to_lowercase())
}

/// The module of the runtime that holds a shape's operations.
pub fn vector_module(shape: Shape) -> Ident {
    format_ident!("{}x{}", label(shape.element), shape.lanes)
}

pub fn unit_name(unit: &Unit) -> Ident {
    format_ident!("{}_{}", unit.domain, unit.isa.name())
}

/// What a function needs to compile without a warning, if a manifest gave its name capitals.
pub fn allow_capitals(name: &str) -> Option<TokenStream> {
    name.contains(char::is_uppercase)
        .then(|| quote!(#[allow(non_snake_case, reason = "the manifest chose the name")]))
}

/// The type parameter of a function over these types, if one of them stands for any type.
pub fn generics(scalars: impl IntoIterator<Item = Scalar>) -> Option<TokenStream> {
    scalars.into_iter().find_map(|scalar| {
        let Scalar::Exact(exact @ ExactType { path: None, .. }) = scalar else { return None };
        let structure = if exact.is_field { quote!(Field) } else { quote!(IntegralDomain) };
        let measured = exact.is_measured.then(|| quote!(+ gefamily_algebra::Measured));
        Some(quote!(<T: gefamily_algebra::#structure #measured>))
    })
}

/// The function that takes the operands.
pub fn math(function: Math) -> TokenStream {
    match function {
        Math::Log => quote!(f64::ln),
        Math::Pow => quote!(f64::powf),
        Math::WithBits => quote!(runtime::with_bits),
        _ => {
            let name = format_ident!("{}", function.name());
            quote!(f64::#name)
        }
    }
}
