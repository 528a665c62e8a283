//! The C header, which also serves C++.

use super::c_abi::{
    self, ABI_VERSION, ABI_VERSION_DOC, CONVENTIONS, Library, SET_THREADS_DOC, STRING_CONVENTIONS,
    THREADS_DOC,
};
use crate::ir::{Scalar, Status};
use crate::spec::{Access, Param, Passing, Signature, Spec};

/// The name that programs include it by.
pub const FILE_NAME: &str = "gefamily.h";

const COMPLEX_TYPES: &str = "
/* A real part and then an imaginary part. To use other types of that layout, define
 * GEFAMILY_OWN_COMPLEX and declare gef_c32 and gef_c64 before including this file. */
#if defined(GEFAMILY_OWN_COMPLEX)
#elif defined(__cplusplus)
extern \"C++\" {
#include <complex>
}
typedef std::complex<float> gef_c32;
typedef std::complex<double> gef_c64;
#elif defined(_MSC_VER) || defined(__STDC_NO_COMPLEX__)
typedef struct { float re, im; } gef_c32;
typedef struct { double re, im; } gef_c64;
#else
typedef float _Complex gef_c32;
typedef double _Complex gef_c64;
#endif
";

const LOG_TYPE: &str = "
/** What a logging kernel calls at each swap and pivot. */
typedef void (*gef_log)(void *context, int event, size_t step, size_t row, size_t column);
";

const STRING_FUNCTIONS: &str = "
/** Frees a string that this library made, unless it is null. */
void gef_free_string(char *string);

/** Does that to each of count consecutive strings, and leaves null in its place. */
void gef_free_strings(size_t count, char **strings);

/** A string of these bytes, to be freed in the same way. */
char *gef_copy_string(size_t length, const char *text);

/**
 * Why this thread's last call with exact numbers could not read an entry; null if it could.
 * Stores that entry's row and column, unless those pointers are null. The text lasts until the
 * thread's next such call: do not free it.
 */
const char *gef_bad_entry(size_t *row, size_t *column);
";

const PROGRESS: &str = "
/** Is told the steps of a stage that are done, and the most there can be. Non-zero cancels. */
typedef int (*gef_progress)(void *context, size_t done, size_t total);

/** Sets what this thread's long work on big integers and rationals reports to; null for nothing. */
void gef_set_progress(gef_progress callback, void *context);
";

/// The header that declares these kernels.
pub fn source(specs: &[Spec]) -> String {
    of_library(&Library::of(specs))
}

/// The header of a library.
pub fn of_library(library: &Library) -> String {
    let conventions = c_abi::comment(CONVENTIONS, " * ");
    let uses = |test: fn(Scalar) -> bool| {
        library.signatures().flat_map(|f| &f.params).any(|param| test(param.scalar))
    };
    let complex_types = if uses(Scalar::is_complex) { COMPLEX_TYPES } else { "" };
    let log_type = if uses(|scalar| scalar == Scalar::Callback) { LOG_TYPE } else { "" };
    let statuses = Status::ALL.map(status_constant).concat();
    let mut functions = String::new();
    if library.has_strings() {
        functions = format!("\n/*\n{} */\n", c_abi::comment(STRING_CONVENTIONS, " * "));
        functions += STRING_FUNCTIONS;
    }
    if library.has_drivers() {
        functions += PROGRESS;
    }
    functions.extend(library.signatures().map(declaration));
    format!(
        "/*
{conventions} */
#ifndef GEFAMILY_H
#define GEFAMILY_H

#include <stddef.h>
#include <stdint.h>
{complex_types}
#define GEFAMILY_ABI_VERSION {ABI_VERSION}

{statuses}
#ifdef __cplusplus
extern \"C\" {{
#endif
{log_type}
/** {ABI_VERSION_DOC} */
int gef_abi_version(void);

/** What any result code means. The text is static: do not free it. */
const char *gef_status_text(int status);

/** {SET_THREADS_DOC} */
void gef_set_threads(size_t count);

/** {THREADS_DOC} */
size_t gef_threads(void);
{functions}
#ifdef __cplusplus
}}
#endif

#endif
"
    )
}

/// The function's prototype on one line, without the semicolon.
pub fn prototype(signature: &Signature) -> String {
    format!("int {}({})", c_abi::symbol(signature), parameters(signature).join(", "))
}

pub(super) fn status_constant(status: Status) -> String {
    format!("#define GEF_{:14} {} /* {} */\n", status.name(), status as i32, status.text())
}

fn declaration(signature: &Signature) -> String {
    let head = format!("int {}", c_abi::symbol(signature));
    let prototype = c_abi::call(&head, &parameters(signature), ";", "");
    let documentation = c_abi::documentation(signature, " * ");
    match documentation.trim_end().strip_prefix(" * ") {
        Some(line) if !line.contains('\n') => format!("/** {line} */\n{prototype}"),
        _ => format!("\n/**\n{documentation} */\n{prototype}"),
    }
}

fn parameters(signature: &Signature) -> Vec<String> {
    signature.params.iter().map(parameter).collect()
}

fn parameter(param: &Param) -> String {
    if param.scalar.is_exact_type() {
        let strings = if param.passing.is_written() { "char **" } else { "const char *const *" };
        return format!("{strings}{}", param.name);
    }
    let (name, element) = (param.name, type_name(param.scalar));
    match param.passing {
        Passing::Result if param.scalar == Scalar::Context => format!("void **{name}"),
        Passing::Value if param.name == "handle" => format!("void *{name}"),
        Passing::Value => format!("{element} {name}"),
        Passing::Array(Access::In, _) | Passing::Strided { access: Access::In, .. } => {
            format!("const {element} *{name}")
        }
        Passing::Result | Passing::Array(..) | Passing::Strided { .. } => {
            format!("{element} *{name}")
        }
        Passing::Rows { exchanged: true, .. } => format!("{element} **{name}"),
        // The elements are never const: C does not convert `T **` to `const T *const *`.
        Passing::Rows { exchanged: false, .. } => format!("{element} *const *{name}"),
    }
}

pub(super) fn type_name(scalar: Scalar) -> &'static str {
    match scalar {
        Scalar::Index => "size_t",
        Scalar::Status => "int32_t",
        Scalar::Word => "void",
        Scalar::F32 => "float",
        Scalar::F64 => "double",
        Scalar::C32 => "gef_c32",
        Scalar::C64 => "gef_c64",
        Scalar::I64 => "int64_t",
        Scalar::U64 => "uint64_t",
        Scalar::Callback => "gef_log",
        Scalar::Context => "void *",
        Scalar::U16
        | Scalar::U32
        | Scalar::Lane32
        | Scalar::Lane64
        | Scalar::Bool
        | Scalar::I128
        | Scalar::Exact(_) => {
            unreachable!("no signature holds {scalar:?}")
        }
    }
}
