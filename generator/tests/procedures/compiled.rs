//! Compiles all the procedures as one library, with warnings as errors, and calls them.

use crate::oracle::{Call, Trial};
use gefamily_generator::backend::{self, rust};
use gefamily_generator::ir::Scalar;
use gefamily_generator::procedure::Procedure;
use gefamily_generator::spec::{Extent, Passing, Signature};
use gefamily_generator::tuning::Tunings;
use libloading::Library;
use std::path::Path;
use std::process::Command;
use std::{fs, ptr};

const STRICT: &str = "-Wall -Wextra -pedantic -Werror -fPIC";

/// What lies beyond each array, and must stay there.
const FENCE: [f64; 8] = [-7.25e77; 8];

#[derive(Clone, Copy, Debug)]
pub enum Language {
    C,
    Fortran,
    Rust,
}

/// A function of one form for every signature, which calls it through the header.
fn adapter(signature: &Signature) -> String {
    let arguments = signature.params.iter().enumerate().map(|(k, param)| match param.passing {
        Passing::Value if param.scalar == Scalar::F64 => format!("*(double *)a[{k}]"),
        Passing::Value => format!("(int64_t)*(double *)a[{k}]"),
        _ => format!("a[{k}]"),
    });
    let (name, arguments) = (&signature.name, Vec::from_iter(arguments).join(", "));
    format!("int call_{name}(void **a) {{ return gef_{name}({arguments}); }}\n")
}

fn run(folder: &Path, script: &str) {
    let output = Command::new("sh").args(["-ec", script]).current_dir(folder).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "in {}:\n{errors}", folder.display());
}

fn build(language: Language, procedures: &[Procedure]) -> Library {
    let (target, tunings, script) = match language {
        Language::C => (
            backend::Language::C,
            Tunings::portable(),
            format!("g++ {STRICT} -fsyntax-only -x c++ gefamily.h; gcc -std=c99 {STRICT} -c kernels.c -o all.o"),
        ),
        Language::Fortran => (
            backend::Language::Fortran,
            Tunings::portable(),
            format!("gfortran -std=f2008 {STRICT} -c gefamily.f90 -o all.o"),
        ),
        Language::Rust => (
            backend::Language::Rust(rust::Options { std: true, num_complex: false }),
            Tunings::native(),
            format!(
                "gfortran -std=f2008 {STRICT} -fsyntax-only gefamily.f90
                 ${{RUSTC:-rustc}} --edition 2024 -D warnings --crate-type staticlib exports.rs -o all.o"
            ),
        ),
    };
    let staged = Procedure::together(procedures, &tunings);
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("procedures/{language:?}"));
    fs::create_dir_all(&folder).unwrap();
    let adapters: String = staged.signatures.iter().map(adapter).collect();
    let calls = ("calls.c", format!("#include \"gefamily.h\"\n{adapters}"));
    for (name, text) in staged.sources(&target).into_iter().chain([calls]) {
        fs::write(folder.join(name), text).unwrap();
    }
    let link =
        "gcc -fPIC -shared -Wl,-z,defs calls.c all.o -lopenblas -lpthread -ldl -lm -o all.so";
    run(&folder, &format!("{script}\n{link}"));
    // SAFETY: the library's only initialisers are those of BLAS.
    unsafe { Library::new(folder.join("all.so")) }.unwrap()
}

fn invoke(library: &Library, signature: &Signature, pointers: &[*mut f64]) -> i32 {
    assert_eq!(pointers.len(), signature.params.len());
    // SAFETY: this is an adapter, and each pointer is null or as long as the signature asks.
    unsafe {
        let name = format!("call_{}", signature.name);
        library.get::<unsafe extern "C" fn(*const *mut f64) -> i32>(&name).unwrap()(
            pointers.as_ptr(),
        )
    }
}

fn length(extent: &Extent, size: &dyn Fn(&str) -> usize) -> usize {
    match extent {
        Extent::Fixed(count) => *count,
        Extent::Param(name) => size(name),
        Extent::Sum(a, b) => length(a, size) + length(b, size),
        Extent::Product(a, b) => length(a, size) * length(b, size),
        Extent::Excess(a, b) => length(a, size).saturating_sub(length(b, size)),
        _ => panic!("an array's extent is {extent}"),
    }
}

/// Calls with exactly the workspace that the query asks for, full of NaN.
fn check_call(library: &Library, procedure: &Procedure, call: &Call) -> Result<(), String> {
    let [main, query] = &procedure.signatures()[..] else { panic!("there are two signatures") };
    let input = |k: usize| call.inputs.get(k).cloned().flatten();
    let size = |name: &str| {
        let position = main.params.iter().position(|param| param.name == name).unwrap();
        input(position).unwrap_or_else(|| panic!("{name} is not in {}", call.text))[0] as usize
    };
    let mut sizes =
        Vec::from_iter(query.params.iter().rev().skip(1).rev().map(|it| size(it.name) as f64));
    let mut bytes = usize::MAX;
    let pointers = sizes.iter_mut().map(ptr::from_mut).chain([ptr::from_mut(&mut bytes).cast()]);
    assert_eq!(invoke(library, query, &Vec::from_iter(pointers)), 0);

    let memory = main.params.iter().enumerate().map(|(k, param)| {
        let fresh = match &param.passing {
            _ if param.name == "work" => vec![f64::NAN; bytes / 8],
            Passing::Array(_, extent) => vec![0.0; length(extent, &size)],
            _ => vec![0.0],
        };
        let own = input(k).unwrap_or(fresh.clone());
        assert_eq!(own.len(), fresh.len(), "{} in {}", param.name, call.text);
        [&own[..], &FENCE].concat()
    });
    let mut memory = Vec::from_iter(memory);
    let before = memory.clone();
    let pointer =
        |it: &mut Vec<f64>| if it.len() == FENCE.len() { ptr::null_mut() } else { it.as_mut_ptr() };
    let mut pointers = Vec::from_iter(memory.iter_mut().map(pointer));
    for (k, param) in main.params.iter().enumerate() {
        let bad = match param.passing {
            Passing::Value if param.scalar == Scalar::Index => {
                ptr::from_ref(&2147483648.0_f64).cast_mut()
            }
            Passing::Value => continue,
            _ if pointers[k].is_null() => continue,
            _ => ptr::null_mut(),
        };
        let good = std::mem::replace(&mut pointers[k], bad);
        assert_eq!(invoke(library, main, &pointers), -1 - k as i32, "a bad {}", param.name);
        pointers[k] = good;
    }
    let status = invoke(library, main, &pointers);
    if !memory.iter().all(|it| it.ends_with(&FENCE)) {
        return Err("it wrote past the end of an array".into());
    } else if status != *call.expected.as_ref().err().unwrap_or(&0) {
        return Err(format!("the status is {status}"));
    }
    for (k, expected) in call.expected.iter().flatten().enumerate() {
        let expected = expected.as_deref().unwrap_or(&before[k][..before[k].len() - FENCE.len()]);
        let actual = &memory[k][..memory[k].len() - FENCE.len()];
        let is_close = |(a, b): (&f64, &f64)| a == b || (a - b).abs() <= 1e-9 * b.abs().max(1.0);
        if actual.len() != expected.len() || !actual.iter().zip(expected).all(is_close) {
            return Err(format!("{} is {actual:?}, not {expected:?}", main.params[k].name));
        }
    }
    Ok(())
}

pub fn check(language: Language, trials: &[Trial]) {
    let library = build(language, &Vec::from_iter(trials.iter().map(|it| it.procedure.clone())));
    let mut faults = Vec::new();
    for Trial { case, procedure, calls } in trials {
        let fault = calls
            .iter()
            .find_map(|it| Some((check_call(&library, procedure, it).err()?, &it.text)));
        faults.extend(fault.map(|(fault, call)| {
            format!("{}: {fault}\n{}\n{call}", procedure.name(), case.source)
        }));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn a_file_of_its_own_compiles_whatever_its_names_and_has_only_the_support_that_it_uses() {
    let source = "f := proc(gef_f, gefamily_f, `*/ é`, A::Matrix(2, 2))
                      gef_f * gefamily_f * `*/ é` * Determinant(A) end proc:";
    let procedure = crate::Case::new(source, &[]).procedure("f").unwrap();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("procedures/alone");
    fs::create_dir_all(&folder).unwrap();
    let rust = backend::Language::Rust(rust::Options { std: true, num_complex: false });
    let text = procedure.source(&rust);
    assert!(["Complex", "logarithm", "fn scale"].iter().all(|it| !text.contains(it)), "{text}");
    for (name, language) in
        [("f.rs", rust), ("f.c", backend::Language::C), ("f.f90", backend::Language::Fortran)]
    {
        fs::write(folder.join(name), procedure.source(&language)).unwrap();
    }
    let script = format!(
        "gcc -std=c99 {STRICT} -fsyntax-only f.c; gfortran -std=f2008 {STRICT} -fsyntax-only f.f90
         ${{RUSTC:-rustc}} -D warnings --crate-type lib --emit metadata f.rs"
    );
    run(&folder, &script);
}
