//! Formats Rust, and marks it for an instruction set.

use crate::ir::Isa;
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn pretty(items: TokenStream) -> String {
    prettyplease::unparse(&syn::parse2(items).expect("the printer writes valid Rust"))
}

/// Keeps code for an instruction set away from targets that cannot compile it.
pub(super) fn only_on(isa: Isa) -> Option<TokenStream> {
    (isa != Isa::Portable)
        .then(|| quote!(#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]))
}
