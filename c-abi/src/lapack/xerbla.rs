//! Reports a bad argument to the program's `xerbla_`.
//!
//! The library defines none: that would clash with the program's own, or hide its BLAS's.

use std::io::{self, Write};

type Handler = unsafe extern "C" fn(name: *const u8, position: *const i32, name_length: usize);

/// Stable Rust has no weak references, so the assembler makes one. Unlike a search at run time, it
/// also finds a handler that a statically linked program does not export.
#[cfg(target_os = "linux")]
mod weak {
    std::arch::global_asm!(
        ".weak xerbla_",
        ".pushsection .data.rel.ro.gefamily_xerbla, \"aw\"",
        ".balign 8",
        ".globl gefamily_xerbla",
        ".hidden gefamily_xerbla",
        "gefamily_xerbla:",
        ".dc.a xerbla_",
        ".popsection",
    );

    // SAFETY: the linker fills this word with the handler's address or with null, once.
    unsafe extern "C" {
        #[link_name = "gefamily_xerbla"]
        pub safe static HANDLER: Option<super::Handler>;
    }
}

fn handler() -> Option<Handler> {
    #[cfg(target_os = "linux")]
    return weak::HANDLER;
    #[cfg(not(target_os = "linux"))]
    None
}

#[cold]
pub fn report(symbol: &str, position: i32) {
    const LENGTH: usize = 6;
    // Padded as in LAPACK, and terminated for handlers in C that ignore the length.
    let mut name = *b"      \0";
    for (to, from) in name[..LENGTH].iter_mut().zip(symbol.trim_end_matches('_').bytes()) {
        *to = from.to_ascii_uppercase();
    }
    match handler() {
        // SAFETY: these are the arguments of LAPACK's XERBLA.
        Some(handler) => unsafe { handler(name.as_ptr(), &position, LENGTH) },
        None => {
            let name = String::from_utf8_lossy(name[..LENGTH].trim_ascii_end());
            // `info` tells the caller even if this cannot be written.
            let _ = writeln!(io::stderr(), "gefamily: argument {position} of {name} is not valid");
        }
    }
}
