//! Compiles kernels in each language, with warnings as errors, and loads them.

use gefamily_generator::backend::{c, exports, fortran, header, rust};
use gefamily_generator::spec::{Passing, Signature, Spec};
use libloading::Library;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const CC: &str = "gcc -std=c99 -Wall -Wextra -pedantic -Werror -ffp-contract=off -fPIC";
pub const FC: &str = "gfortran -std=f2008 -Wall -Wextra -pedantic -Werror -ffp-contract=off -fPIC";

/// Links the `no_std` crate, and holds it to the code that the other languages have.
const RUST_HOST: &str = "
#[unsafe(no_mangle)]
pub extern \"C\" fn prepare() {
    bare::kernels::support::limit_isa(bare::kernels::support::Isa::Portable);
}
";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Language {
    C,
    /// As on a compiler without 128-bit integers or SSE2.
    NarrowC,
    Fortran,
    /// As a `no_std` crate.
    Rust,
}

/// A folder that holds these files and no others.
pub fn folder(name: &str, files: &[(&str, String)]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("languages").join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    folder
}

/// What a script prints. It must succeed.
pub fn run(folder: &Path, script: &str) -> String {
    let output = Command::new("sh").args(["-ec", script]).current_dir(folder).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "in {}:\n{script}\n{errors}", folder.display());
    String::from_utf8(output.stdout).unwrap()
}

/// A function of one form for every signature, which calls it through the header.
fn adapter(signature: &Signature) -> String {
    let arguments = signature.params.iter().enumerate().map(|(k, param)| match param.passing {
        Passing::Value if param.scalar.is_float() => format!("a[{k}].real"),
        Passing::Value if param.name == "log" => format!("(gef_log)(uintptr_t)a[{k}].bits"),
        Passing::Value if param.name != "context" => format!("a[{k}].bits"),
        _ => format!("(void *)(uintptr_t)a[{k}].bits"),
    });
    let (name, arguments) = (&signature.name, arguments.collect::<Vec<_>>().join(", "));
    format!("int call_{name}(const word *a) {{ return gef_{name}({arguments}); }}\n")
}

/// A library with `call_NAME` for each function of the kernels. `level` optimises C and Fortran.
pub fn build(name: &str, language: Language, level: u8, specs: &[Spec]) -> Library {
    let adapters: String = specs.iter().flat_map(Spec::signatures).map(|it| adapter(&it)).collect();
    let start = "#include \"gefamily.h\"\ntypedef union { uint64_t bits; double real; } word;\n";
    let mut files =
        vec![(header::FILE_NAME, header::source(specs)), ("calls.c", format!("{start}{adapters}"))];
    // The C and Fortran objects are linked with nothing but the C library.
    let script = match language {
        Language::C | Language::NarrowC => {
            files.push((c::FILE_NAME, c::source(specs).unwrap()));
            let narrow =
                if language == Language::C { "" } else { "-DGEFAMILY_NO_INT128 -U__SSE2__" };
            format!(
                "g++ -Wall -Wextra -pedantic -Werror -fsyntax-only -x c++ gefamily.h\n{CC} -O{level} {narrow} -c kernels.c -o all.o"
            )
        }
        Language::Fortran => {
            files.push((fortran::FILE_NAME, fortran::source(specs).unwrap()));
            format!("{FC} -O{level} -c gefamily.f90 -o all.o")
        }
        Language::Rust => {
            let options = rust::Options { std: false, num_complex: false };
            files.push(("kernels.rs", rust::source(specs, &options)));
            files.push(("bare.rs", exports::crate_root(specs, &options)));
            files.push(("host.rs", RUST_HOST.into()));
            let rustc = "${RUSTC:-rustc} --edition 2024 -D warnings";
            format!(
                "{rustc} --crate-type rlib bare.rs\n{rustc} --crate-type staticlib --extern bare=libbare.rlib host.rs -o all.o"
            )
        }
    };
    let folder = folder(&format!("{name}-{language:?}"), &files);
    let more = if language == Language::Rust { "-Wl,-u,prepare -lpthread -ldl -lm" } else { "" };
    run(&folder, &format!("{script}\n{CC} -shared -Wl,-z,defs calls.c all.o {more} -o all.so"));
    // SAFETY: the library has no initialisers of its own, and `prepare` is as `RUST_HOST` has it.
    unsafe {
        let library = Library::new(folder.join("all.so")).unwrap();
        if language == Language::Rust {
            library.get::<extern "C" fn()>("prepare").unwrap()();
        }
        library
    }
}
