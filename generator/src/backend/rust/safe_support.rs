//! The types and checks that the safe functions share. Only those in use are emitted.

use crate::ir::Status;
use crate::spec::{Batch, Extent, Passing, Signature, Spec};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// `Error`, with a variant for each status.
pub(super) fn error_type(signatures: &[Signature]) -> TokenStream {
    let failures = || Status::ALL.into_iter().filter(|&status| status != Status::Ok);
    let variants: Vec<Ident> = failures().map(|status| format_ident!("{status:?}")).collect();
    let constants = failures().map(|status| format_ident!("{}", status.name()));
    let texts = failures().map(Status::text);
    let docs = failures().map(|status| format!(" `{}`: {}.", status.name(), status.text()));
    let check = (!signatures.is_empty()).then(|| {
        quote! {
            impl Error {
                fn check(code: i32, parameters: &[&'static str]) -> Result<(), Error> {
                    Err(match code {
                        status::OK => return Ok(()),
                        #(status::#constants => Error::#variants,)*
                        _ => Error::Argument(parameters[code.unsigned_abs() as usize - 1]),
                    })
                }
            }
        }
    });
    quote! {
        /// Why a kernel gave no answer.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        #[allow(dead_code, reason = "a manifest may hold no kernel")]
        pub enum Error {
            #(#[doc = #docs] #variants,)*
            /// The kernel refused the argument of this name.
            Argument(&'static str),
            /// A slice is too short, or a row or a part of a batch has the wrong length.
            Length {
                /// The name of the argument.
                argument: &'static str,
                /// The length that the sizes call for.
                needed: usize,
                /// The length that it has.
                found: usize,
            },
        }

        #check

        impl core::fmt::Display for Error {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                match self {
                    #(Error::#variants => f.write_str(#texts),)*
                    Error::Argument(name) => write!(f, "the argument `{name}` is not valid"),
                    Error::Length { argument, needed, found } => {
                        write!(f, "`{argument}` has a length of {found} where {needed} is needed")
                    }
                }
            }
        }

        impl core::error::Error for Error {}
    }
}

/// `Pivots`, for kernels to which a singular matrix is no error.
pub(super) fn pivots_type() -> TokenStream {
    quote! {
        /// What a factorisation found. The factors are complete either way.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Pivots {
            /// Every step had a pivot.
            All,
            /// The matrix is singular.
            Missing,
        }

        impl Pivots {
            fn check(code: i32, parameters: &[&'static str]) -> Result<Pivots, Error> {
                match code {
                    status::SINGULAR => Ok(Pivots::Missing),
                    _ => Error::check(code, parameters).map(|()| Pivots::All),
                }
            }
        }
    }
}

/// `Assessed`, for kernels over a type whose zero test may be probabilistic.
pub(super) fn assessed_type() -> TokenStream {
    quote! {
        /// A kernel's results, and whether they can be relied on.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Assessed<R> {
            /// The results.
            pub value: R,
            /// Whether they rest on an entry that a probabilistic test took for zero.
            pub uncertain: bool,
        }
    }
}

/// The private module `lengths`.
pub(super) fn length_checks(specs: &[Spec], plain: &[Signature]) -> Option<TokenStream> {
    let of_any_size = specs.iter().filter(|spec| spec.size.is_none() && spec.batch == Batch::None);
    let signatures: Vec<_> = of_any_size.flat_map(Spec::signatures).chain(plain.to_vec()).collect();
    length_checks_of(&signatures, specs.iter().any(|spec| spec.batch != Batch::None))
}

fn length_checks_of(signatures: &[Signature], has_batches: bool) -> Option<TokenStream> {
    let any = |test: fn(&Passing) -> bool| {
        signatures.iter().flat_map(|signature| &signature.params).any(|param| test(&param.passing))
    };
    let span = any(|passing| matches!(passing, Passing::Strided { .. })).then(span);
    let triangle = any(|passing| matches!(passing, Passing::Array(_, Extent::BelowDiagonal(..))))
        .then(below_diagonal);
    let table = any(|passing| matches!(passing, Passing::Rows { .. })).then(row_table);
    let at_least = any(is_checked).then(|| comparison(quote!(at_least), quote!(>=)));
    let exactly = has_batches.then(|| comparison(quote!(exactly), quote!(==)));
    (at_least.is_some() || has_batches).then(|| {
        quote! {
            #[allow(dead_code, reason = "a kernel may check its lengths in another way")]
            mod lengths {
                use super::Error;

                #at_least #exactly #span #triangle #table
            }
        }
    })
}

fn comparison(name: TokenStream, suffices: TokenStream) -> TokenStream {
    quote! {
        pub fn #name(argument: &'static str, found: usize, needed: usize) -> Result<(), Error> {
            if found #suffices needed { Ok(()) } else { Err(Error::Length { argument, needed, found }) }
        }
    }
}

fn is_checked(passing: &Passing) -> bool {
    !matches!(
        passing,
        Passing::Value | Passing::Result | Passing::Array(_, Extent::Fixed(_) | Extent::Words(_))
    )
}

fn span() -> TokenStream {
    quote! {
        /// From the first entry to the last. It saturates, and no slice is that long.
        pub fn span(lines: usize, length: usize, stride: usize) -> usize {
            if lines == 0 || length == 0 {
                0
            } else {
                (lines - 1).saturating_mul(stride).saturating_add(length)
            }
        }
    }
}

fn below_diagonal() -> TokenStream {
    quote! {
        pub fn below_diagonal(rows: usize, columns: usize) -> usize {
            let (rows, columns) = (rows as u128, columns as u128);
            usize::try_from(rows * columns - columns * (columns + 1) / 2).unwrap_or(usize::MAX)
        }
    }
}

fn row_table() -> TokenStream {
    quote! {
        extern crate alloc;

        /// The start of each row. All must have one length, since they may change places.
        pub fn row_table<T>(
            argument: &'static str,
            needed: usize,
            rows: impl ExactSizeIterator<Item = (usize, *mut T)>,
        ) -> Result<alloc::vec::Vec<*mut T>, Error> {
            let mut table = alloc::vec::Vec::new();
            table.try_reserve_exact(rows.len()).map_err(|_| Error::NoMemory)?;
            for (found, start) in rows {
                if found != needed {
                    return Err(Error::Length { argument, needed, found });
                }
                table.push(start);
            }
            Ok(table)
        }
    }
}
