//! How the safe functions take fixed sizes and batches: as arrays, and as slices of arrays.

use super::safe::{Wrapper, extent, ident, scalar_type};
use crate::spec::{Access, Batch, Extent, Layout, Operation, Param, Passing, Spec, Structure};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Wrapper {
    /// Adds a parameter whose type follows from a fixed size, or says that this one is not such.
    pub(super) fn add_sized(&mut self, param: &Param, spec: &Spec) -> bool {
        // Without a fixed size, one matrix's part has no type of its own.
        let has_parts = spec.batch == Batch::Contiguous && spec.size.is_some();
        match (&param.passing, spec.batch) {
            (Passing::Array(access, Extent::Fixed(count)), _) => {
                self.borrow_arrays(param, *access, array_type(param, *count, spec));
            }
            (Passing::Rows { access, rows, length, exchanged }, _) if spec.size.is_some() => {
                self.fixed_rows(param, *access, (extent(rows), extent(length)), *exchanged);
            }
            (_, Batch::None) => return false,
            (Passing::Value, _) if param.name == "count" => {
                let counted = if has_parts {
                    ident(spec.single().signatures()[0].params[0].name)
                } else {
                    ident("status")
                };
                self.before.extend(quote! { let count = #counted.len(); });
                self.arguments.push(quote!(count));
            }
            (Passing::Array(access, total), _) => {
                let (name, label) = (ident(param.name), param.name);
                let (item, needed) = match has_parts {
                    true => (part_type(param, spec), quote!(count)),
                    false => (scalar_type(param.scalar), extent(total)),
                };
                self.before.extend(quote! { lengths::exactly(#label, #name.len(), #needed)?; });
                self.borrow_arrays(param, *access, quote!([#item]));
            }
            _ => return false,
        }
        true
    }

    fn borrow_arrays(&mut self, param: &Param, access: Access, kind: TokenStream) {
        let name = ident(param.name);
        match access {
            Access::In => self.take(param, quote!(&#kind), quote!(#name.as_ptr().cast())),
            _ => self.take(param, quote!(&mut #kind), quote!(#name.as_mut_ptr().cast())),
        }
    }

    /// An array of references to rows, whose table of pointers is on the stack.
    fn fixed_rows(
        &mut self,
        param: &Param,
        access: Access,
        (rows, length): (TokenStream, TokenStream),
        exchanged: bool,
    ) {
        let (name, scalar) = (ident(param.name), scalar_type(param.scalar));
        let table = ident(&format!("{name}_table"));
        let (kind, pointers) = match access {
            Access::In => (
                quote!(&[&[#scalar; #length]; #rows]),
                quote!(#name.map(|row| row.as_ptr().cast_mut())),
            ),
            _ => (
                quote!(&mut [&mut [#scalar; #length]; #rows]),
                quote!(#name.each_mut().map(|row| row.as_mut_ptr())),
            ),
        };
        if !exchanged {
            self.before.extend(quote! { let #table = #pointers; });
            return self.take(param, kind, quote!(#table.as_ptr()));
        }
        self.before.extend(quote! { let mut #table = #pointers; });
        self.take(param, kind, quote!(#table.as_mut_ptr()));
        self.after.extend(quote! {
            for (row, start) in #name.iter_mut().zip(#table) {
                #[allow(
                    clippy::undocumented_unsafe_blocks,
                    reason = "SAFETY: the table holds each of these rows once"
                )]
                let moved = unsafe { &mut *start.cast() };
                *row = moved;
            }
        });
    }
}

/// The type of one matrix's part of a parameter of a batch.
fn part_type(param: &Param, spec: &Spec) -> TokenStream {
    let single = spec.single().signatures().swap_remove(0);
    match single.params.iter().find(|own| own.name == param.name).map(|own| &own.passing) {
        Some(Passing::Array(_, Extent::Fixed(count))) => array_type(param, *count, spec),
        _ => scalar_type(param.scalar),
    }
}

/// An array of rows or of columns for a matrix, and a flat one for a vector or a list.
fn array_type(param: &Param, count: usize, spec: &Spec) -> TokenStream {
    let array = |item: TokenStream, length: usize| {
        let length = Literal::usize_unsuffixed(length);
        quote!([#item; #length])
    };
    let scalar = scalar_type(param.scalar);
    let is_vector = param.name == "b" || (param.name == "x" && spec.op == Operation::Particular);
    let is_vector = is_vector || spec.structure == Structure::Tridiagonal || spec.pattern.is_some();
    let may_be_matrix = param.scalar == spec.domain.element() && !is_vector;
    match spec.shape_of(param.name) {
        (Extent::Fixed(m), Extent::Fixed(n)) if may_be_matrix && m * n == count => {
            let (lines, length) = if spec.layout == Layout::ColMajor { (n, m) } else { (m, n) };
            array(array(scalar, length), lines)
        }
        _ => array(scalar, count),
    }
}
