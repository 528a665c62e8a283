//! The `support` module of generated Rust: the files of `support/` that a program needs.

use super::tokens::only_on;
use super::{Options, external, pruning};
use crate::ir::{Isa, Program, Scalar, Source, Stmt};
use std::fmt::Write;

const CAP_FROM_ENVIRONMENT: &str = "\
fn isa_cap(parse: impl Fn(&str) -> Isa) -> Option<Isa> {
    std::env::var(\"GEFAMILY_ISA\").ok().map(|name| parse(&name))
}";

const NO_CAP: &str = "fn isa_cap(_: impl Fn(&str) -> Isa) -> Option<Isa> {\n    None\n}";

/// The name and text of a file, and the instruction set that it needs.
type File = (&'static str, String, Isa);

fn files(program: &Program, options: &Options) -> Vec<File> {
    let (mut allocates, mut calls_blas) = (false, false);
    for function in &program.functions {
        Stmt::walk(&function.body, &mut |stmt| {
            calls_blas |= matches!(stmt, Stmt::Gemm(_));
            allocates |= matches!(stmt, Stmt::Buffer(_, Source::Heap(_)))
        });
    }
    let has_vectors = program.functions.iter().any(|function| function.isa() != Isa::Portable);
    let has_residues = program
        .functions
        .iter()
        .flat_map(|function| &function.vars)
        .any(|var| matches!(var.ty.scalar, Scalar::Lane32 | Scalar::Lane64));
    let mut units = program.functions.iter().filter_map(|function| function.unit.as_ref());
    let has_bits = units.any(|unit| unit.domain == "bits");
    let fusing = if options.std {
        include_str!("../../support/fusing_std.rs")
    } else {
        include_str!("../../support/fusing_core.rs")
    };
    let (has_math, cblas) = (external::uses_math(program), external::declarations(program));
    let files = [
        ("bits", include_str!("../../support/bits.rs"), has_bits, Isa::Portable),
        ("bit_vectors", include_str!("../../support/bit_vectors.rs"), has_bits, Isa::Avx2),
        ("complex", include_str!("../../support/complex.rs"), !options.num_complex, Isa::Portable),
        ("dispatch", include_str!("../../support/dispatch.rs"), true, Isa::Portable),
        ("number", include_str!("../../support/number.rs"), true, Isa::Portable),
        ("memory", include_str!("../../support/memory.rs"), true, Isa::Portable),
        ("threads", include_str!("../../support/threads.rs"), options.std, Isa::Portable),
        ("workers", include_str!("../../support/workers.rs"), options.std, Isa::Portable),
        ("one_thread", include_str!("../../support/one_thread.rs"), !options.std, Isa::Portable),
        ("residues", include_str!("../../support/residues.rs"), has_residues, Isa::Portable),
        ("lanes", include_str!("../../support/lanes.rs"), has_residues, Isa::Avx2),
        ("heap", include_str!("../../support/heap.rs"), allocates, Isa::Portable),
        ("blas", include_str!("../../support/blas.rs"), calls_blas, Isa::Portable),
        ("cblas", &cblas, !cblas.is_empty(), Isa::Portable),
        ("math", include_str!("../../support/math.rs"), has_math, Isa::Portable),
        (
            "math_core",
            include_str!("../../support/math_core.rs"),
            has_math && !options.std,
            Isa::Portable,
        ),
        ("fusing", fusing, has_vectors, Isa::Avx2),
        ("vectors", include_str!("../../support/vectors.rs"), has_vectors, Isa::Avx2),
    ];
    files
        .into_iter()
        .filter(|file| file.2)
        .map(|(name, text, _, isa)| (name, text.into(), isa))
        .collect()
}

/// The files as modules, and the lines that gather their items into `internal`.
fn inner_modules(files: Vec<File>) -> (String, String) {
    let (mut modules, mut internal) = (String::new(), String::new());
    for (name, text, isa) in files {
        let condition = only_on(isa).map(|attribute| format!("{attribute}\n")).unwrap_or_default();
        let _ = write!(modules, "\n{condition}mod {name} {{\n{}}}\n", indented(&text));
        let _ = writeln!(internal, "{condition}pub use super::{name}::*;");
    }
    (modules, internal)
}

/// The module with only what `code` uses.
pub fn module_for(code: &str, program: &Program, options: &Options) -> String {
    let files = files(program, options);
    let texts = pruning::used_by(code, &Vec::from_iter(files.iter().map(|file| file.1.as_str())));
    let pruned = files.iter().zip(texts).map(|(&(name, _, isa), text)| (name, text, isa));
    let (modules, internal) = inner_modules(pruned.filter(|file| !file.1.is_empty()).collect());
    let complex = if modules.contains("Complex") { complex_import(options) } else { "" };
    let cap = if modules.contains("isa_cap") { isa_cap(options) } else { "" };
    let body =
        format!("{complex}{cap}pub(super) mod internal {{\n{}}}\n{modules}", indented(&internal));
    support(&body)
}

fn complex_import(options: &Options) -> &'static str {
    if options.num_complex {
        "pub use num_complex::Complex;\n"
    } else {
        "pub use self::complex::Complex;\n"
    }
}

fn isa_cap(options: &Options) -> &'static str {
    if options.std { CAP_FROM_ENVIRONMENT } else { NO_CAP }
}

/// The module with all that a library offers.
pub fn module(program: &Program, options: &Options) -> String {
    let (modules, internal) = inner_modules(files(program, options));
    let complex = complex_import(options);
    let body = format!(
        "{complex}\
         pub use dispatch::{{Isa, detected_isa, isa, limit_isa}};\n\
         {threads}\n\
         {cap}\n\n\
         pub(super) mod internal {{\n    pub use super::Complex;\n{internal}}}\n\
         {modules}",
        threads = if options.std {
            "pub use threads::{set_threads, threads, with_threads};\n"
        } else {
            "pub use one_thread::{set_threads, threads};\n"
        },
        cap = isa_cap(options),
        internal = indented(&internal),
    );
    support(&body)
}

fn support(body: &str) -> String {
    format!(
        "/// What the kernels need at run time.\n\
         #[allow(dead_code, unused_imports, reason = \"a kernel uses only part of it\")]\n\
         pub mod support {{\n{}}}\n",
        indented(body)
    )
}

fn indented(text: &str) -> String {
    let indent = |line: &str| if line.is_empty() { "\n".into() } else { format!("    {line}\n") };
    text.lines().map(indent).collect()
}
