//! Safe functions over slices, one for each entry point of the `raw` module.

use super::safe_support::{assessed_type, error_type, length_checks, pivots_type};
use super::types;
use crate::ir::Scalar;
use crate::spec::{Access, Batch, Extent, Param, Passing, Signature, Spec};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// Clippy's limit, which a kernel's signature may have to pass.
const MANY_ARGUMENTS: usize = 7;

/// The safe functions and their error type, to stand beside `raw`, `status` and `support`.
/// `plain` are the signatures of functions that no specification describes.
pub fn wrappers(specs: &[Spec], plain: &[Signature]) -> TokenStream {
    let specs = &Vec::from_iter(specs.iter().filter(|spec| !spec.trusts_indices()).cloned());
    let signatures =
        &specs.iter().flat_map(Spec::signatures).chain(plain.to_vec()).collect::<Vec<_>>();
    let (error, lengths) = (error_type(signatures), length_checks(specs, plain));
    let completion = signatures.iter().any(|each| each.completes_when_singular).then(pivots_type);
    let assessed = specs.iter().find_map(assessed_element).map(|_| assessed_type());
    let functions = specs
        .iter()
        .flat_map(|spec| spec.signatures().into_iter().map(move |each| wrapper(Some(spec), &each)))
        .chain(plain.iter().map(|each| wrapper(None, each)));
    quote! { #error #completion #assessed #(#functions)* #lengths }
}

/// The type of entry, if it is one whose zero test may be probabilistic. A batch has its
/// statuses to say so.
fn assessed_element(spec: &Spec) -> Option<Scalar> {
    let element = spec.domain.element();
    let is_foreign = matches!(element, Scalar::Exact(exact) if exact.is_foreign);
    (is_foreign && spec.batch == Batch::None).then_some(element)
}

/// The pieces of one wrapper, which each parameter adds to.
#[derive(Default)]
pub(super) struct Wrapper {
    docs: Vec<String>,
    parameters: Vec<TokenStream>,
    /// Checks and bindings before the call.
    pub before: TokenStream,
    pub arguments: Vec<TokenStream>,
    pub after: TokenStream,
    results: Vec<Returned>,
}

struct Returned {
    name: Ident,
    kind: TokenStream,
    doc: String,
}

fn wrapper(spec: Option<&Spec>, signature: &Signature) -> TokenStream {
    let mut wrapper = Wrapper::default();
    let names = signature.params.iter().map(|param| param.name);
    let check = if signature.completes_when_singular {
        wrapper.results.push(Returned {
            name: ident("pivots"),
            kind: quote!(Pivots),
            doc: "whether every step found a pivot".into(),
        });
        quote! { let pivots = Pivots::check(code, &[#(#names),*])?; }
    } else if spec.is_some_and(|spec| spec.batch != Batch::None) {
        wrapper.results.push(Returned {
            name: ident("failures"),
            kind: quote!(usize),
            doc: "how many statuses are not `status::OK`, in place of the first of them".into(),
        });
        quote! {
            Error::check(code.min(status::OK), &[#(#names),*])?;
            let failures = match code {
                status::OK => 0,
                _ => status.iter().filter(|own| **own != status::OK).count(),
            };
        }
    } else {
        quote! { Error::check(code, &[#(#names),*])?; }
    };
    for param in &signature.params {
        if !spec.is_some_and(|spec| wrapper.add_sized(param, spec)) {
            wrapper.add(param, signature);
        }
    }

    let Wrapper { docs, parameters, before, arguments, after, results } = wrapper;
    let returned =
        results.iter().map(|result| format!("- returns `{}`: {}", result.name, result.doc));
    let docs = signature.doc.lines().map(String::from).chain([String::new()]).chain(docs);
    let docs = docs.chain(returned).map(|line| format!(" {line}").trim_end().to_owned());
    let allowance = (parameters.len() > MANY_ARGUMENTS).then(|| {
        quote! { #[allow(clippy::too_many_arguments, reason = "they are the kernel's own")] }
    });
    let kinds = tuple(results.iter().map(|result| result.kind.clone()).collect());
    let values = tuple(results.iter().map(|Returned { name, .. }| quote!(#name)).collect());
    let (kinds, values, check) = match spec.and_then(assessed_element).map(scalar_type) {
        None => (kinds, values, check),
        Some(element) => (
            quote!(Assessed<#kinds>),
            quote!(Assessed { value: #values, uncertain }),
            quote! {
                let guesses = <#element as gefamily_algebra::Monoid>::ZERO_TEST.is_probabilistic();
                let uncertain = code == status::UNCERTAIN || (code == status::SINGULAR && guesses);
                let code = if code == status::UNCERTAIN { status::OK } else { code };
                #check
            },
        ),
    };
    let name = ident(&signature.name);
    let capitals = types::allow_capitals(&signature.name);
    let generics = types::generics(signature.params.iter().map(|param| param.scalar));
    // Inline, so that a wrapper which nobody calls costs no code generation.
    quote! {
        #(#[doc = #docs])*
        #allowance
        #capitals
        #[allow(dead_code, reason = "a program need not call every form of a kernel")]
        #[inline]
        pub fn #name #generics(#(#parameters),*) -> Result<#kinds, Error> {
            #before
            #[allow(clippy::undocumented_unsafe_blocks, reason = "SAFETY: each length is checked")]
            let code = unsafe { raw::#name(#(#arguments),*) };
            #after
            #check
            Ok(#values)
        }
    }
}

impl Wrapper {
    fn add(&mut self, param: &Param, signature: &Signature) {
        let (name, scalar) = (ident(param.name), scalar_type(param.scalar));
        match &param.passing {
            Passing::Value if measures_workspace(param, signature) => {
                self.arguments.push(quote!(#name))
            }
            Passing::Value if param.scalar == Scalar::Callback => {
                let closure = quote!(&mut dyn FnMut(i32, usize, usize, usize));
                self.before.extend(quote! { let mut #name = #name; });
                self.take(
                    param,
                    closure.clone(),
                    quote!(Some(support::internal::call_closure::<#closure>)),
                );
                self.arguments.push(quote!((&raw mut #name).cast()));
            }
            Passing::Value if param.scalar == Scalar::Context => {}
            Passing::Value => self.take(param, scalar, quote!(#name)),
            Passing::Result => {
                let zero = zero(param.scalar);
                self.before.extend(quote! { let mut #name = #zero; });
                self.arguments.push(quote!(&raw mut #name));
                self.results.push(Returned { name, kind: scalar, doc: param.doc.clone() });
            }
            Passing::Array(access, Extent::Words(bytes)) => {
                // Measured first, since a later use of the slice would invalidate its pointer.
                let bytes = ident(bytes);
                self.before.extend(quote! { let #bytes = core::mem::size_of_val(#name); });
                self.borrow(param, *access, quote!([#scalar]));
            }
            Passing::Array(access, count @ Extent::Fixed(_)) => {
                let count = extent(count);
                self.borrow(param, *access, quote!([#scalar; #count]));
            }
            Passing::Array(access, count) => {
                self.require(param, quote!(#name.len()), extent(count));
                self.borrow(param, *access, quote!([#scalar]));
            }
            Passing::Strided { access, lines, length, stride } => {
                let (lines, length, stride) = (extent(lines), extent(length), ident(stride));
                self.require(
                    param,
                    quote!(#name.len()),
                    quote!(lengths::span(#lines, #length, #stride)),
                );
                self.borrow(param, *access, quote!([#scalar]));
            }
            Passing::Rows { access, rows, length, exchanged } => {
                self.rows(param, *access, (extent(rows), extent(length)), *exchanged);
            }
        }
    }

    pub(super) fn take(&mut self, param: &Param, kind: TokenStream, argument: TokenStream) {
        let name = ident(param.name);
        self.docs.push(format!("- `{name}`: {}", param.doc));
        self.parameters.push(quote!(#name: #kind));
        self.arguments.push(argument);
    }

    fn borrow(&mut self, param: &Param, access: Access, kind: TokenStream) {
        let name = ident(param.name);
        match access {
            Access::In => self.take(param, quote!(&#kind), quote!(#name.as_ptr())),
            _ => self.take(param, quote!(&mut #kind), quote!(#name.as_mut_ptr())),
        }
    }

    fn require(&mut self, param: &Param, found: TokenStream, needed: TokenStream) {
        let label = param.name;
        self.before.extend(quote! { lengths::at_least(#label, #found, #needed)?; });
    }

    /// A slice of rows, which the kernel sees through a table of pointers.
    fn rows(
        &mut self,
        param: &Param,
        access: Access,
        (rows, length): (TokenStream, TokenStream),
        exchanged: bool,
    ) {
        let (name, label, scalar) = (ident(param.name), param.name, scalar_type(param.scalar));
        let table = format_ident!("{name}_table");
        let (kind, iterate, pointer) = match access {
            Access::In => (quote!(&[&[#scalar]]), quote!(iter), quote!(as_ptr().cast_mut())),
            _ => (quote!(&mut [&mut [#scalar]]), quote!(iter_mut), quote!(as_mut_ptr())),
        };
        let mutable = exchanged.then(|| quote!(mut));
        self.require(param, quote!(#name.len()), rows.clone());
        self.before.extend(quote! {
            let #mutable #table = lengths::row_table(
                #label,
                #length,
                #name[..#rows].#iterate().map(|row| (row.len(), row.#pointer)),
            )?;
        });
        if exchanged {
            self.take(param, kind, quote!(#table.as_mut_ptr()));
            self.after.extend(quote! {
                for (row, start) in #name.iter_mut().zip(#table) {
                    #[allow(
                        clippy::undocumented_unsafe_blocks,
                        reason = "SAFETY: the table holds each of these rows once, and all have this length"
                    )]
                    let moved = unsafe { core::slice::from_raw_parts_mut(start, #length) };
                    *row = moved;
                }
            });
        } else {
            self.take(param, kind, quote!(#table.as_ptr()));
        }
        self.docs.push("  (this wrapper allocates a table of pointers to the rows)".into());
    }
}

/// Whether this is the size of a workspace, which a slice knows itself.
fn measures_workspace(param: &Param, signature: &Signature) -> bool {
    let measures = |other: &Param| matches!(other.passing, Passing::Array(_, Extent::Words(bytes)) if bytes == param.name);
    signature.params.iter().any(measures)
}

/// An extent as a `usize`. It saturates, and no slice is that long.
pub(super) fn extent(count: &Extent) -> TokenStream {
    let call = |function: TokenStream, a: &Extent, b: &Extent| {
        let (a, b) = (extent(a), extent(b));
        quote!(#function(#a, #b))
    };
    match count {
        Extent::Fixed(count) => {
            let count = Literal::usize_unsuffixed(*count);
            quote!(#count)
        }
        Extent::Param(name) => {
            let name = ident(name);
            quote!(#name)
        }
        Extent::Min(a, b) => call(quote!(usize::min), a, b),
        Extent::Sum(a, b) => call(quote!(usize::saturating_add), a, b),
        Extent::Less(count, fewer) => {
            call(quote!(usize::saturating_sub), count, &Extent::Fixed(*fewer))
        }
        Extent::Excess(a, b) => call(quote!(usize::saturating_sub), a, b),
        Extent::Queried(query, sizes) => {
            let (query, sizes) = (ident(query), sizes.iter().map(|size| ident(size)));
            quote!(self::#query(#(#sizes),*)? / 8)
        }
        Extent::Product(a, b) => call(quote!(usize::saturating_mul), a, b),
        Extent::BelowDiagonal(rows, columns) => {
            call(quote!(lengths::below_diagonal), rows, columns)
        }
        Extent::Packed(bits) => call(quote!(usize::div_ceil), bits, &Extent::Fixed(64)),
        Extent::Words(bytes) => {
            let bytes = ident(bytes);
            quote!(#bytes / 8)
        }
    }
}

pub(super) fn ident(name: &str) -> Ident {
    format_ident!("{name}")
}

/// One item alone, and any other number of them as a tuple.
fn tuple(items: Vec<TokenStream>) -> TokenStream {
    match &items[..] {
        [item] => item.clone(),
        _ => quote!((#(#items),*)),
    }
}

pub(super) fn scalar_type(scalar: Scalar) -> TokenStream {
    let name = types::scalar(scalar);
    if scalar.is_complex() { quote!(support::#name) } else { name }
}

fn zero(scalar: Scalar) -> TokenStream {
    match scalar {
        Scalar::Exact(_) => quote!(gefamily_algebra::Monoid::zero()),
        Scalar::Bool => quote!(false),
        Scalar::C32 | Scalar::C64 => quote!(support::Complex { re: 0.0, im: 0.0 }),
        Scalar::F32 | Scalar::F64 => quote!(0.0),
        _ => quote!(0),
    }
}
