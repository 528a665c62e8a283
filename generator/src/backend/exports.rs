//! The `extern "C"` functions that stand in front of generated Rust kernels.
//!
//! They only forward: the kernels check their own arguments, and do not panic on data. Should a
//! fault make one panic all the same, `extern "C"` stops the process rather than unwind into C.

use super::c_abi::{self, ABI_VERSION};
use crate::ir::{Scalar, Status};
use crate::spec::{Access, Param, Passing, Signature, Spec};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use std::ffi::CString;

/// The exports as a crate of their own, which finds the kernels in `kernels.rs` beside it.
pub fn crate_root(specs: &[Spec], options: &super::rust::Options) -> String {
    let (kind, bare) = if options.std { ("staticlib", "") } else { ("rlib", "#![no_std]\n\n") };
    format!(
        "//! The C entry points: `rustc -O --edition 2024 --crate-type {kind} exports.rs`.\n\n\
         {bare}pub mod kernels;\n\n{}",
        source(specs)
    )
}

/// Rust source that exports these kernels, fit for `include!`.
///
/// Where it is included, `kernels` must name the module that holds their Rust source.
pub fn source(specs: &[Spec]) -> String {
    let signatures: Vec<_> = c_abi::signatures(specs).collect();
    let version = Literal::i32_unsuffixed(ABI_VERSION);
    let status_text = status_text(signatures.iter().map(|f| f.params.len()).max().unwrap_or(0));
    let functions = signatures.iter().map(export);
    let file = quote! {
        /// The version of the ABI that this library implements.
        #[unsafe(no_mangle)]
        pub extern "C" fn gef_abi_version() -> ::core::ffi::c_int {
            #version
        }
        #status_text
        #(#functions)*
    };
    let text = prettyplease::unparse(&syn::parse2(file).expect("the exports are valid Rust"));
    // Tokens cannot carry a comment.
    text.replace(
        "    unsafe {",
        "    // SAFETY: the caller meets the kernel's contract.\n    unsafe {",
    )
}

fn status_text(most_arguments: usize) -> TokenStream {
    let named = Status::ALL.map(|status| (status as i32, status.text().to_owned()));
    let blaming = (1..=most_arguments as i32).map(|k| (-k, format!("argument {k} is invalid")));
    let arms = named.into_iter().chain(blaming).map(|(code, text)| {
        let code = Literal::i32_unsuffixed(code);
        let text = Literal::c_string(&CString::new(text).expect("no text holds a NUL"));
        quote!(#code => #text,)
    });
    quote! {
        /// What any result code means, as static text.
        #[unsafe(no_mangle)]
        pub extern "C" fn gef_status_text(status: ::core::ffi::c_int) -> *const ::core::ffi::c_char {
            let text = match status {
                #(#arms)*
                _ => c"unknown status",
            };
            text.as_ptr()
        }
    }
}

fn export(signature: &Signature) -> TokenStream {
    let kernel = format_ident!("{}", signature.name);
    let symbol = format_ident!("{}", c_abi::symbol(signature));
    let summary = format!(" The C entry to `kernels::raw::{kernel}`.");
    let params = signature.params.iter().map(|param| {
        let (name, kind) = (format_ident!("{}", param.name), parameter_type(param));
        quote!(#name: #kind)
    });
    let arguments = signature.params.iter().map(|param| {
        let name = format_ident!("{}", param.name);
        if param.scalar == Scalar::Word { quote!(#name.cast()) } else { quote!(#name) }
    });
    quote! {
        #[doc = #summary]
        ///
        /// # Safety
        /// The arguments must meet the contract of that function.
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn #symbol(#(#params),*) -> ::core::ffi::c_int {
            unsafe { kernels::raw::#kernel(#(#arguments),*) }
        }
    }
}

fn parameter_type(param: &Param) -> TokenStream {
    let element = match param.scalar {
        Scalar::Index => quote!(usize),
        Scalar::Status => quote!(i32),
        Scalar::Word => quote!(::core::ffi::c_void),
        Scalar::F32 => quote!(f32),
        Scalar::F64 => quote!(f64),
        Scalar::C32 => quote!(kernels::support::Complex<f32>),
        Scalar::C64 => quote!(kernels::support::Complex<f64>),
        Scalar::I64 => quote!(i64),
        Scalar::U64 => quote!(u64),
        Scalar::Callback => {
            quote!(Option<unsafe extern "C" fn(*mut ::core::ffi::c_void, i32, usize, usize, usize)>)
        }
        Scalar::Context => quote!(*mut ::core::ffi::c_void),
        Scalar::Bool | Scalar::I128 | Scalar::Exact(_) => {
            unreachable!("no signature holds {:?}", param.scalar)
        }
    };
    match param.passing {
        Passing::Value => element,
        Passing::Array(Access::In, _) | Passing::Strided { access: Access::In, .. } => {
            quote!(*const #element)
        }
        Passing::Result | Passing::Array(..) | Passing::Strided { .. } => quote!(*mut #element),
        Passing::Rows { exchanged: true, .. } => quote!(*mut *mut #element),
        Passing::Rows { exchanged: false, .. } => quote!(*const *mut #element),
    }
}
