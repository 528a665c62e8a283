//! The bodies of exports whose numbers cross the C boundary as strings.
//!
//! Each copies its arguments into blocks of Rust values, calls a kernel or a driver on those, and
//! prints the results. `runtime.rs` is not part of the generator: it goes into the exports.

pub(super) mod drivers;

use super::target::{Export, Target};
use crate::ir::{Scalar, Status};
use crate::spec::{Access, Domain, Extent, Layout, Param, Passing};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// The module that the bodies call, which also exports the functions on strings.
pub(super) fn runtime() -> String {
    let constants = [Status::NoMemory, Status::Internal]
        .map(|status| format!("const {}: c_int = {};\n", status.name(), status as i32));
    format!(
        "#[allow(dead_code, reason = \"the exports use only part of it\")]\n\
         pub(crate) mod strings {{\n{}\n{}}}\n",
        include_str!("runtime.rs"),
        constants.concat()
    )
}

/// An expression for the reader of a domain's entries, if it has one.
pub(super) fn reader(domain: &Domain) -> Option<TokenStream> {
    let spelling = domain.spelling();
    let internal = Literal::i32_unsuffixed(Status::Internal as i32);
    let reader = match spelling.split_once(':').unwrap_or((&spelling, "")) {
        ("int", _) => quote!(Integers),
        ("rational", _) => quote!(Rationals),
        ("gf2", _) => quote!(BinaryField),
        ("gaussian", _) => quote!(GaussianIntegers),
        ("poly", _) => quote!(Polynomials),
        ("ratfun", _) => quote!(RationalFunctions),
        ("gf", _) => {
            let (prime, degree) = domain.galois_order()?;
            quote!(GaloisField::new(#prime, #degree).map_err(|_| #internal)?)
        }
        ("ext", polynomial) => quote!(NumberField::new(#polynomial).map_err(|_| #internal)?),
        _ => return None,
    };
    Some(quote!(gefamily_algebra::#reader))
}

/// The body of an export.
pub(super) fn body(export: &Export) -> TokenStream {
    let params = &export.signature.params;
    let reader = reader(&export.domain).expect("an export's domain has a reader");
    let internal = Literal::i32_unsuffixed(Status::Internal as i32);
    let copies = params.iter().zip(1..).map(|(param, k)| copy_in(export, param, k));
    let results = params.iter().filter(|param| is_copied(export, param));
    let results = results.filter(|param| param.passing.is_written()).map(|param| {
        let (name, block) = names(param);
        let convert = match (param.scalar.is_exact_type(), &export.target) {
            (false, _) => quote!(|value| *value),
            (true, Target::Driver(_)) => quote!(strings::give),
            (true, _) => quote!(|value| strings::give_in(&zero, value)),
        };
        quote!(#block.write(#name, #convert);)
    });
    let results: Vec<_> = results.collect();
    let singular = export.signature.completes_when_singular.then_some(Status::Singular);
    let complete = [Status::Ok, Status::Uncertain].into_iter().chain(singular);
    let complete = complete.map(|status| Literal::i32_unsuffixed(status as i32));
    let copy_out = (!results.is_empty())
        .then(|| quote!(if [#(#complete),*].contains(&status) { #(#results)* }));
    let prelude = match export.target {
        Target::Driver(_) if params.iter().any(|param| param.scalar == Scalar::I64) => quote!(),
        Target::Driver(_) => quote!(let reader = #reader;),
        Target::Handle(_) => unreachable!("a handle takes no strings"),
        Target::Kernel(_) if results.is_empty() => quote!(let reader = #reader;),
        Target::Kernel(_) => quote! {
            let reader = #reader;
            let zero = gefamily_algebra::Reader::read(&reader, "0").map_err(|_| #internal)?;
        },
    };
    let call = call(export);
    quote! {
        unsafe {
            strings::guarded(|| {
                #prelude
                #(#copies)*
                let status = #call;
                #copy_out
                Ok(status)
            })
        }
    }
}

/// A kernel takes lists of indices as they come. A driver is safe code, and sees only blocks.
fn is_copied(export: &Export, param: &Param) -> bool {
    let is_driver = matches!(export.target, Target::Driver(_));
    param.passing != Passing::Value && (is_driver || param.scalar.is_exact_type())
}

fn names(param: &Param) -> (Ident, Ident) {
    (format_ident!("{}", param.name), format_ident!("{}_block", param.name))
}

/// The matrix whose leading dimension this is.
fn strided_by<'a>(export: &'a Export, param: &Param) -> Option<&'a Param> {
    export.signature.params.iter().find(
        |matrix| matches!(matrix.passing, Passing::Strided { stride, .. } if stride == param.name),
    )
}

fn copy_in(export: &Export, param: &Param, position: i32) -> TokenStream {
    let ((name, block), k) = (names(param), Literal::i32_unsuffixed(position));
    if !is_copied(export, param) {
        let is_size = (param.scalar, &param.passing) == (Scalar::Index, &Passing::Value)
            && strided_by(export, param).is_none();
        return if is_size { quote!(strings::check_size(#k, #name)?;) } else { quote!() };
    }
    let (access, place) = match &param.passing {
        Passing::Result => (Access::Out, quote!(strings::Place::list(#k, 1))),
        Passing::Array(access, count) => {
            let count = extent(count);
            (*access, quote!(strings::Place::list(#k, #count)))
        }
        Passing::Strided { access, lines, length, stride } => {
            let (lines, length, stride) =
                (extent(lines), extent(length), format_ident!("{stride}"));
            let by_rows = export.layout == Layout::RowMajor;
            let fields = quote!(lines: #lines, length: #length, stride: #stride, by_rows: #by_rows);
            (*access, quote!(strings::Place { argument: #k, #fields }))
        }
        Passing::Value | Passing::Rows { .. } => unreachable!("{} is not copied", param.name),
    };
    let blank = match (param.scalar.is_exact_type(), &export.target) {
        (false, _) => quote!(0),
        (true, Target::Driver(_)) => quote!(String::from("0")),
        (true, _) => quote!(Clone::clone(&zero)),
    };
    let made = match access {
        Access::In if param.scalar == Scalar::I64 => {
            quote!(strings::Block::<gefamily_algebra::Integer>::widen(#name, #place))
        }
        Access::In => quote!(strings::Block::read(#name, #place, &reader)),
        Access::InOut => quote!(strings::Block::read(#name.cast(), #place, &reader)),
        Access::Out => quote!(strings::Block::filled(#name, #place, #blank)),
    };
    let mutable = (access != Access::In).then(|| quote!(mut));
    quote!(let #mutable #block = #made?;)
}

fn call(export: &Export) -> TokenStream {
    let params = export.signature.params.iter();
    match &export.target {
        Target::Driver(op) => {
            let driver = format_ident!("{op}");
            let blocks = params.filter(|param| is_copied(export, param)).map(|param| {
                let block = names(param).1;
                if param.passing.is_written() { quote!(&mut #block) } else { quote!(&#block) }
            });
            quote!(exact::run(|| exact::#driver(#(#blocks),*)))
        }
        Target::Handle(_) => unreachable!("a handle takes no strings"),
        Target::Kernel(kernel) => {
            let kernel = format_ident!("{kernel}");
            let arguments = params.map(|param| {
                let (name, block) = names(param);
                match strided_by(export, param).map(names) {
                    Some((_, matrix)) => quote!(#matrix.place.length),
                    None if !is_copied(export, param) => quote!(#name),
                    None if param.passing.is_written() => quote!(#block.entries.as_mut_ptr()),
                    None => quote!(#block.entries.as_ptr()),
                }
            });
            quote!(kernels::raw::#kernel(#(#arguments),*))
        }
    }
}

/// Every size has been checked, so only a product can overflow.
fn extent(count: &Extent) -> TokenStream {
    let apply = |function, a, b| {
        let (a, b) = (extent(a), extent(b));
        quote!(usize::#function(#a, #b))
    };
    match count {
        Extent::Excess(..) | Extent::Queried(..) => {
            unreachable!("only a procedure has this extent")
        }
        Extent::Fixed(count) => quote!(#count),
        Extent::Param(name) => {
            let name = format_ident!("{name}");
            quote!(#name)
        }
        Extent::Min(a, b) => apply(quote!(min), a, b),
        Extent::Sum(a, b) => apply(quote!(saturating_add), a, b),
        Extent::Less(count, fewer) => {
            let count = extent(count);
            quote!(usize::saturating_sub(#count, #fewer))
        }
        Extent::Product(a, b) => apply(quote!(saturating_mul), a, b),
        Extent::BelowDiagonal(rows, columns) => {
            let (rows, columns) = (extent(rows), extent(columns));
            quote!(usize::saturating_mul(#columns, (2 * #rows).saturating_sub(#columns + 1)) / 2)
        }
        Extent::Packed(_) => unreachable!("exact entries are not packed"),
        Extent::Words(_) => unreachable!("exact kernels take no workspace"),
    }
}
