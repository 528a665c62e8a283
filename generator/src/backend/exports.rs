//! The `extern "C"` functions that stand in front of generated Rust kernels.
//!
//! They only forward: the kernels check their own arguments, and do not panic on data. Should a
//! fault make one panic all the same, `extern "C"` stops the process rather than unwind into C.
//! Those that take or give strings have bodies from `strings`, which turn a panic into a status.

use super::c_abi::{self, ABI_VERSION, Library};
use super::strings;
use super::target::{Export, Target};
use crate::ir::{Scalar, Status};
use crate::spec::{Access, Param, Passing, Signature, Spec};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use std::ffi::CString;

/// The exports as a crate of their own, which finds the kernels in `kernels.rs` beside it.
pub fn crate_root(specs: &[Spec], options: &super::rust::Options) -> String {
    crate_root_of(&Library::of(specs), options)
}

pub(super) fn crate_root_of(library: &Library, options: &super::rust::Options) -> String {
    let (kind, bare) = if options.std { ("staticlib", "") } else { ("rlib", "#![no_std]\n\n") };
    format!(
        "//! The C entry points: `rustc -O --edition 2024 --crate-type {kind} exports.rs`.\n\n\
         {bare}pub mod kernels;\n\n{}",
        of_library(library)
    )
}

/// Rust source that exports these kernels, fit for `include!`.
///
/// Where it is included, `kernels` must name the module that holds their Rust source.
pub fn source(specs: &[Spec]) -> String {
    of_library(&Library::of(specs))
}

/// The same for a library. If it has drivers, `exact` must name the module that holds them,
/// and likewise `sparse` if it has handles.
pub fn of_library(library: &Library) -> String {
    let version = Literal::i32_unsuffixed(ABI_VERSION);
    let status_text = status_text(library.signatures().map(|f| f.params.len()).max().unwrap_or(0));
    let functions = library.exports.iter().map(|each| export(each, &quote!(kernels::raw)));
    let set_progress = library.has_drivers().then(|| {
        quote! {
            /// Sets the callback that this thread's long exact work reports to.
            ///
            /// # Safety
            /// The callback can be called with the context until another is set.
            #[unsafe(no_mangle)]
            pub unsafe extern "C" fn gef_set_progress(
                callback: exact::Callback,
                context: *mut ::core::ffi::c_void,
            ) {
                exact::PROGRESS.set((callback, context));
            }
        }
    });
    let file = quote! {
        /// The version of the ABI that this library implements.
        #[unsafe(no_mangle)]
        pub extern "C" fn gef_abi_version() -> ::core::ffi::c_int {
            #version
        }
        /// Sets the number of threads for the whole process; 0 means one for each core.
        #[unsafe(no_mangle)]
        pub extern "C" fn gef_set_threads(count: usize) {
            kernels::support::set_threads(count);
        }
        /// How many threads a kernel may use.
        #[unsafe(no_mangle)]
        pub extern "C" fn gef_threads() -> usize {
            kernels::support::threads()
        }
        #status_text
        #set_progress
        #(#functions)*
    };
    let text = pretty(file);
    if library.has_strings() { text + &strings::runtime() } else { text }
}

/// Only these functions, to stand in the file that holds their `raw` module.
pub(super) fn beside_raw(signatures: &[Signature]) -> String {
    let library = Library::of_signatures(signatures);
    pretty(library.exports.iter().map(|each| export(each, &quote!(raw))).collect())
}

fn pretty(file: TokenStream) -> String {
    let text = prettyplease::unparse(&syn::parse2(file).expect("the exports are valid Rust"));
    // Tokens cannot carry a comment.
    text.replace(
        "    unsafe {",
        "    // SAFETY: the caller meets the function's contract.\n    unsafe {",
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

/// `raw` is the path of the module of that name.
fn export(export: &Export, raw: &TokenStream) -> TokenStream {
    let signature = &export.signature;
    let symbol = format_ident!("{}", c_abi::symbol(signature));
    let summary = match &export.target {
        Target::Kernel(name) => format!(" The C entry to `raw::{name}`."),
        Target::Driver(name) => format!(" A C entry to `exact::{name}`."),
        Target::Handle(name) => format!(" A C entry to `sparse::{name}`."),
    };
    let params = signature.params.iter().map(|param| {
        let (name, kind) = (format_ident!("{}", param.name), parameter_type(param));
        quote!(#name: #kind)
    });
    let arguments = signature.params.iter().map(|param| {
        let name = format_ident!("{}", param.name);
        if param.scalar == Scalar::Word { quote!(#name.cast()) } else { quote!(#name) }
    });
    let body = match &export.target {
        Target::Kernel(name) if !export.domain.element().is_exact_type() => {
            let kernel = format_ident!("{name}");
            quote!(unsafe { #raw::#kernel(#(#arguments),*) })
        }
        Target::Handle(name) => {
            let function = format_ident!("{name}");
            quote!(unsafe { sparse::#function(#(#arguments),*) })
        }
        _ => strings::body(export),
    };
    quote! {
        #[doc = #summary]
        ///
        /// # Safety
        /// The arguments must be as the header, or the safe function, describes them.
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn #symbol(#(#params),*) -> ::core::ffi::c_int {
            #body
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
        Scalar::Exact(_) if param.passing.is_written() => quote!(*mut ::core::ffi::c_char),
        Scalar::Exact(_) => quote!(*const ::core::ffi::c_char),
        Scalar::U16
        | Scalar::U32
        | Scalar::Lane32
        | Scalar::Lane64
        | Scalar::Bool
        | Scalar::I128 => {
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
