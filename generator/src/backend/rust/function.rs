//! Functions and statements in Rust.

use super::expression::Expressions;
use super::tokens::only_on;
use super::types;
use crate::ir::{
    Argument, Expr, Function, FunctionId, Isa, Literal, Program, Scalar, Source, Stmt, Var, VarId,
    VarKind,
};
use proc_macro2::{Literal as Token, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashSet;

pub fn print(program: &Program, function: &Function) -> TokenStream {
    let mut used = HashSet::new();
    Stmt::walk(&function.body, &mut |stmt| stmt.for_each_var(&mut |var| _ = used.insert(var)));
    let params = function.params.iter().map(|id| {
        let var = function.var(*id);
        let name = format_ident!("{}{}", if used.contains(id) { "" } else { "_" }, var.name);
        let ty = parameter_type(var);
        quote!(#name: #ty)
    });
    let mut printer = Statements { program, values: Expressions(function), exits: Vec::new() };
    let body = match function.body.split_last() {
        Some((Stmt::Return(Some(result)), before)) => {
            let (before, result) = (printer.block(before), printer.values.value(result));
            quote!(#before #result)
        }
        _ => printer.block(&function.body),
    };
    let (name, result) =
        (format_ident!("{}", function.name), function.result.map(types::value).into_iter());
    let (docs, features) = (documentation(function), target_features(function));
    let capitals = types::allow_capitals(&function.name);
    let generics = types::generics(function.params.iter().map(|id| function.var(*id).ty.scalar));
    // Copies of a helper's loops in each caller would only cost time to compile.
    let mut loops = false;
    Stmt::walk(&function.body, &mut |stmt| {
        loops |= matches!(stmt, Stmt::For { .. } | Stmt::Loop(_))
    });
    let out_of_line = (loops && function.unit.is_some()).then(|| quote!(#[inline(never)]));
    quote! {
        #(#[doc = #docs])*
        #features
        #out_of_line
        #capitals
        pub unsafe fn #name #generics(#(#params),*) #(-> #result)* { #body }
    }
}

fn documentation(function: &Function) -> Vec<String> {
    let contract = match function.unit {
        None => {
            "Each pointer must be null or valid for the extent that the sizes give it, and what is written must overlap no other argument."
        }
        Some(_) => "For the kernels alone, which check the arguments and the processor.",
    };
    let text = format!("{}\n\n# Safety\n\n{contract}", function.doc);
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let mut line = String::new();
        for word in paragraph.split_whitespace() {
            if line.len() + word.len() > 88 {
                lines.push(std::mem::take(&mut line));
            }
            line = format!("{line} {word}");
        }
        lines.push(line);
    }
    lines
}

fn target_features(function: &Function) -> Option<TokenStream> {
    let integer_units = function.unit.as_ref().is_some_and(|unit| unit.integer_units);
    let features = match function.isa() {
        Isa::Avx512 if integer_units => {
            "avx512f,avx512dq,avx512bw,avx512vl,bmi1,bmi2,popcnt,avx512vnni,avx512ifma,avx512vbmi,gfni"
        }
        Isa::Portable => return None,
        Isa::Avx2 => "avx2,fma,bmi1,bmi2,popcnt",
        Isa::Avx512 => "avx512f,avx512dq,avx512bw,avx512vl,bmi1,bmi2,popcnt",
    };
    Some(quote!(#[target_feature(enable = #features)]))
}

fn is_one(step: &Expr) -> bool {
    matches!(step, Expr::Const(Literal::Int(1), _))
}

fn parameter_type(var: &Var) -> TokenStream {
    let (ty, access) =
        (types::value(var.ty), if var.written { quote!(mut) } else { quote!(const) });
    match var.kind {
        VarKind::Value | VarKind::Cell => ty,
        VarKind::Buffer => quote!(*#access #ty),
        VarKind::RowTable => quote!(*#access *mut #ty),
    }
}

struct Statements<'a> {
    program: &'a Program,
    values: Expressions<'a>,
    /// For each construct that a `Break` could leave, its label if it is not a loop.
    exits: Vec<Option<TokenStream>>,
}

impl Statements<'_> {
    fn block(&mut self, mut block: &[Stmt]) -> TokenStream {
        let mut tokens = TokenStream::new();
        while let Some((stmt, mut rest)) = block.split_first() {
            if let Stmt::Declare(cell) = stmt {
                let (name, ty) =
                    (self.values.name(*cell), types::value(self.values.0.var(*cell).ty));
                let mutable = is_reassigned(*cell, rest).then(|| quote!(mut));
                let mut first = None;
                if let Some((Stmt::Assign(assigned, value), after)) = rest.split_first()
                    && assigned == cell
                {
                    (first, rest) = (Some(self.values.value(value)), after);
                }
                let first = first.into_iter();
                tokens.extend(quote!(let #mutable #name: #ty #(= #first)*;));
            } else {
                tokens.extend(self.statement(stmt));
            }
            block = rest;
        }
        tokens
    }

    fn leavable(&mut self, label: Option<TokenStream>, body: &[Stmt]) -> TokenStream {
        self.exits.push(label);
        let body = self.block(body);
        self.exits.pop();
        body
    }

    fn statement(&mut self, stmt: &Stmt) -> TokenStream {
        let values = &self.values;
        match stmt {
            Stmt::Let(var, value) => {
                let (name, value) = (values.name(*var), values.value(value));
                quote!(let #name = #value;)
            }
            Stmt::Declare(_) => unreachable!("`block` prints declarations"),
            Stmt::Assign(var, value) => {
                let (name, value) = (values.name(*var), values.value(value));
                quote!(#name = #value;)
            }
            Stmt::Buffer(var, source) => self.buffer(*var, source),
            Stmt::Store(place, value) | Stmt::StoreFirst(place, _, value)
                if value.ty().shape.is_some()
                    && matches!(value.ty().scalar, Scalar::Index | Scalar::Status) =>
            {
                let module = value.ty().shape.map(types::vector_module);
                let count = match stmt {
                    Stmt::StoreFirst(_, count, _) => values.value(count),
                    _ => quote!(usize::MAX),
                };
                let store = if value.ty().scalar == Scalar::Index {
                    quote!(store_indices)
                } else {
                    quote!(store_statuses)
                };
                let (pointer, value) = (values.loose_pointer(place), values.value(value));
                quote!(#module::#store(#pointer, #count, #value);)
            }
            Stmt::Parallel(tasks) => {
                let (count, threads, task) = (
                    values.value(&tasks.count),
                    values.value(&tasks.threads),
                    values.name(tasks.task),
                );
                let (own, scratch) = match &tasks.scratch {
                    Some((own, place, length)) => {
                        let (own, place, length) =
                            (values.name(*own), values.loose_pointer(place), values.value(length));
                        (quote!(#own), quote!((#place, #length)))
                    }
                    None => (quote!(_), quote!((core::ptr::dangling_mut::<u8>(), 0))),
                };
                let body = self.block(&tasks.body);
                quote!(runtime::share_out(#count, #threads, #scratch, &|#task, #own| { #body });)
            }
            Stmt::Store(place, value) => {
                let (pointer, module) =
                    (values.pointer(place), value.ty().shape.map(types::vector_module));
                let value = values.value(value);
                module.map_or(
                    quote!(*#pointer = #value;),
                    |module| quote!(#module::store(#pointer, #value);),
                )
            }
            Stmt::StoreFirst(place, count, value) => {
                let module = value.ty().shape.map(types::vector_module);
                let (pointer, count, value) =
                    (values.loose_pointer(place), values.value(count), values.value(value));
                quote!(#module::store_first(#pointer, #count, #value);)
            }
            Stmt::Swap(first, second) => {
                let (first, second) = (values.pointer(first), values.pointer(second));
                quote!(runtime::exchange(#first, #second);)
            }
            Stmt::Gemm(arguments) => values.gemm(arguments),
            Stmt::Blas(result, routine, arguments) => values.blas(*result, *routine, arguments),
            Stmt::Prefetch(place) => {
                let pointer = values.loose_pointer(place);
                quote!(runtime::prefetch(#pointer);)
            }
            Stmt::Notify(callback, context, details) => {
                let (callback, context) = (values.name(*callback), values.name(*context));
                let event = match &details[0] {
                    Expr::Const(Literal::Int(code), _) => Token::i64_unsuffixed(*code),
                    _ => unreachable!("an event is known"),
                };
                let details = details[1..].iter().map(|detail| values.value(detail));
                quote!(if let Some(#callback) = #callback { #callback(#context, #event, #(#details),*); })
            }
            Stmt::If(condition, then, otherwise) => self.branch(condition, then, otherwise),
            // `step_by` is slow to compile, and divides before it starts.
            Stmt::For { var, start, end, step, reverse: false, body } if !is_one(step) => {
                let (name, start) = (values.name(*var), values.value(start));
                let (end_name, step_name) =
                    (format_ident!("{name}_end"), format_ident!("{name}_step"));
                let once = |value: &Expr, name| match value {
                    Expr::Const(..) => (None, values.value(value)),
                    Expr::Var(var, _) if values.0.var(*var).kind == VarKind::Value => {
                        (None, values.value(value))
                    }
                    _ => {
                        let value = values.value(value);
                        (Some(quote!(let #name = #value;)), quote!(#name))
                    }
                };
                let ((bind_end, end), (bind_step, step)) =
                    (once(end, end_name), once(step, step_name));
                let body = self.leavable(None, body);
                quote!(let mut #name = #start; #bind_end #bind_step while #name < #end { #body #name += #step; })
            }
            Stmt::For { var, start, end, step, reverse, body } => {
                let (start, end) = (values.bound(start), values.bound(end));
                let step = (!is_one(step)).then(|| values.value(step));
                let adapters =
                    [step.map(|step| quote!(.step_by(#step))), reverse.then(|| quote!(.rev()))];
                let range = match adapters.iter().any(Option::is_some) {
                    true => quote!((#start..#end) #(#adapters)*),
                    false => quote!(#start..#end),
                };
                let mut is_used = false;
                Stmt::walk(body, &mut |inner| {
                    inner.for_each_var(&mut |read| is_used |= read == *var)
                });
                let name = if is_used {
                    values.name(*var)
                } else {
                    format_ident!("_{}", values.name(*var))
                };
                let body = self.leavable(None, body);
                quote!(for #name in #range { #body })
            }
            Stmt::Loop(body) => {
                let body = self.leavable(None, body);
                quote!(loop { #body })
            }
            Stmt::Once(body) => {
                let label = format!("'steps_{}", self.exits.len());
                let label: TokenStream = label.parse().expect("a label is a token");
                let body = self.leavable(Some(label.clone()), body);
                quote!(#label: { #body })
            }
            Stmt::Break => {
                let label = self.exits.last().expect("there is something to leave");
                quote!(break #label;)
            }
            Stmt::Return(result) => {
                let result = result.as_ref().map(|result| values.value(result));
                quote!(return #result;)
            }
            Stmt::Call(result, callee, arguments) => self.call(*result, *callee, arguments),
            Stmt::Dispatch(arms) => {
                let arms = arms.iter().map(|(isa, arm)| {
                    let (condition, arm, name) =
                        (only_on(*isa), self.block(arm), format_ident!("{isa:?}"));
                    if *isa == Isa::Portable {
                        quote!(_ => { #arm })
                    } else {
                        quote!(#condition Isa::#name => { #arm })
                    }
                });
                quote!(match runtime::isa() { #(#arms)* })
            }
        }
    }

    fn branch(&mut self, condition: &Expr, then: &[Stmt], otherwise: &[Stmt]) -> TokenStream {
        if then.is_empty() && !otherwise.is_empty() {
            return self.branch(&condition.clone().negated(), otherwise, then);
        }
        let (condition, then) = (self.values.bound(condition), self.block(then));
        let otherwise = (!otherwise.is_empty()).then(|| self.block(otherwise)).into_iter();
        quote!(if #condition { #then } #(else { #otherwise })*)
    }

    fn buffer(&self, var: VarId, source: &Source) -> TokenStream {
        let values = &self.values;
        let (name, ty) = (values.name(var), types::value(values.0.var(var).ty));
        let memory = format_ident!("{name}_memory");
        match source {
            Source::Stack(count) => {
                let count = Token::usize_unsuffixed(*count);
                quote! {
                    let mut #memory = OnStack::<#ty, #count>::uninit();
                    let #name = #memory.as_mut_ptr().cast::<#ty>();
                }
            }
            Source::Heap(count) if values.0.var(var).ty.scalar.is_exact_type() => {
                let count = values.value(count);
                let room = quote!(runtime::filled::<#ty>(#count, gefamily_algebra::Monoid::zero()));
                quote! {
                    let Some(mut #memory) = #room else { return status::NO_MEMORY };
                    let #name = #memory.as_mut_ptr();
                }
            }
            Source::Heap(count) => {
                let (count, stack) = (values.value(count), format_ident!("{name}_on_stack"));
                let is_whole_workspace = values.0.var(var).ty.scalar == Scalar::Word;
                let words = proc_macro2::Literal::usize_unsuffixed(if is_whole_workspace {
                    2048
                } else {
                    384
                });
                quote! {
                    let mut #stack = runtime::Nearby::<#words>::uninit();
                    let Some((#name, _owner)) = runtime::room::<#ty, #words>(&mut #stack, #count) else { return status::NO_MEMORY };
                }
            }
            Source::Table(entries) => {
                let (length, entries) =
                    (entries.len(), entries.iter().copied().map(Token::usize_unsuffixed));
                let length = Token::usize_unsuffixed(length);
                quote! {
                    let #name = {
                        static TABLE: [usize; #length] = [#(#entries),*];
                        TABLE.as_ptr()
                    };
                }
            }
            Source::Carve(place, _) => {
                let words = values.loose_pointer(place);
                quote!(let #name = #words.cast::<#ty>();)
            }
            Source::Row(place) => {
                let entry = values.pointer(place);
                quote!(let #name = *#entry;)
            }
        }
    }

    fn call(
        &self,
        result: Option<VarId>,
        callee: FunctionId,
        arguments: &[Argument],
    ) -> TokenStream {
        let callee = self.program.function(callee);
        let name = format_ident!("{}", callee.name);
        let unit = callee.unit.as_ref().filter(|_| callee.unit != self.values.0.unit);
        let unit = unit.map(types::unit_name).into_iter();
        let arguments = arguments.iter().map(|argument| match argument {
            Argument::Value(value) => self.values.value(value),
            Argument::Buffer(place) => self.values.loose_pointer(place),
        });
        let result = result.map(|var| self.values.name(var)).into_iter();
        quote!(#(let #result =)* #(super::#unit::)* #name(#(#arguments),*);)
    }
}

/// Whether some path through the block assigns to the cell twice, so that Rust wants `mut`.
fn is_reassigned(cell: VarId, block: &[Stmt]) -> bool {
    /// The most assignments on a path to the end of the block, or `None` if no path gets there.
    fn follow(
        cell: VarId,
        block: &[Stmt],
        mut count: Option<u8>,
        at_break: &mut Option<u8>,
        twice: &mut bool,
    ) -> Option<u8> {
        for stmt in block {
            count = match stmt {
                Stmt::Assign(assigned, _) if *assigned == cell => count.map(|count| count + 1),
                Stmt::Return(_) => None,
                Stmt::Break => {
                    *at_break = count.max(*at_break);
                    None
                }
                Stmt::Once(body) | Stmt::Loop(body) | Stmt::For { body, .. } => {
                    let mut left = None;
                    let mut end = follow(cell, body, count, &mut left, twice);
                    if !matches!(stmt, Stmt::Once(_)) && end > count {
                        end = follow(cell, body, end, &mut left, twice);
                    }
                    end.max(left).max(count)
                }
                Stmt::If(..) | Stmt::Dispatch(_) => {
                    let arms = stmt.blocks().into_iter();
                    arms.filter_map(|arm| follow(cell, arm, count, at_break, twice)).max()
                }
                _ => count,
            };
            *twice |= count > Some(1);
            if *twice {
                return None;
            }
        }
        count
    }
    let mut twice = false;
    follow(cell, block, Some(0), &mut None, &mut twice);
    twice
}
