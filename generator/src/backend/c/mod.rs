//! The C99 back end: one file of portable kernels, which implements the header.

mod blas;
mod expression;
mod function;

use super::c_abi::{self, CONVENTIONS, PROCEDURE_CONVENTIONS};
use super::header;
use super::printing::{Kernels, Library, Names, Text, Unsupported, statuses_in};
use crate::spec::Spec;
use function::Printer;

/// The name of the source file. It includes the header from its own folder.
pub const FILE_NAME: &str = "kernels.c";

const RESERVED: &str = "asm auto bool break case char const continue default do double else enum \
    errno extern false float for free goto if inline int linux long register restrict return short \
    signed sizeof static struct switch true typedef typeof union unix unsigned void volatile while";

const SUPPORT: &str = concat!(
    include_str!("integers.c.in"),
    include_str!("floats.c.in"),
    include_str!("external.c.in")
);

/// The definitions of everything that [`header::source`] declares for these kernels.
///
/// # Errors
/// The kernels whose numbers are not machine numbers.
pub fn source(specs: &[Spec]) -> Result<String, Unsupported> {
    Kernels::weave(specs, &[], "C").map(print)
}

pub(super) fn print(kernels: Kernels) -> String {
    let (conventions, header) = (c_abi::comment(CONVENTIONS, " * "), header::FILE_NAME);
    let code = definitions(&kernels, &about_the_library(&kernels));
    format!("/*\n{conventions} */\n#include \"{header}\"\n\n{code}")
}

/// A file that needs no header, and defines no symbol but its entry points.
pub(super) fn alone(kernels: &Kernels) -> String {
    let (conventions, code) =
        (c_abi::comment(PROCEDURE_CONVENTIONS, " * "), definitions(kernels, ""));
    let statuses: String = statuses_in(&code).map(header::status_constant).collect();
    format!("/*\n{conventions} */\n{statuses}\n#include <stddef.h>\n#include <stdint.h>\n{code}")
}

/// The system's headers, the support routines, `extra`, and the functions.
fn definitions(kernels: &Kernels, extra: &str) -> String {
    let placeholders = [
        ("$real", ["float", "double"]),
        ("$bits", ["uint32_t", "uint64_t"]),
        ("$signed", ["int32_t", "int64_t"]),
        ("$digits", ["23", "52"]),
        ("$infinite", ["0xff", "0x7ff"]),
    ];
    let library = Library::new(SUPPORT, &placeholders);
    let names = Names::new(kernels, &library, RESERVED);
    let (mut prototypes, mut functions) = (Text::new(4, 0, ""), String::new());
    for id in kernels.reachable() {
        let printer = Printer::new(kernels, &names, id);
        if kernels.program.function(id).unit.is_some() {
            prototypes.line(printer.head() + ";");
        }
        functions += &printer.definition();
    }
    let (support, prototypes) = (library.used_by(&functions), prototypes.finish());
    let gap = if prototypes.is_empty() { "" } else { "\n" };
    format!(
        "#include <stdbool.h>\n#include <stdlib.h>\n\
         {support}{gap}{prototypes}{extra}{functions}"
    )
}

fn about_the_library(kernels: &Kernels) -> String {
    let (lowest, texts) = kernels.status_texts();
    let highest = lowest + texts.len() as i32 - 1;
    let texts: String = texts.iter().map(|text| format!("        \"{text}\",\n")).collect();
    format!(
        "
int gef_abi_version(void) {{
    return GEFAMILY_ABI_VERSION;
}}

/* These kernels stay on the calling thread. */
void gef_set_threads(size_t count) {{
    (void)count;
}}

size_t gef_threads(void) {{
    return 1;
}}

const char *gef_status_text(int status) {{
    static const char *const texts[] = {{
{texts}    }};
    return status < {lowest} || status > {highest} ? \"unknown status\" : texts[status + {}];
}}
",
        -lowest
    )
}
