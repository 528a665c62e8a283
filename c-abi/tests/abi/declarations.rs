//! The header, the Fortran module and the exports agree with each other and with past releases.
//!
//! `BLESS=1` rewrites `include/`, and adds new lines to `signatures.txt`. It never removes one.

use crate::tools::{Library, package, workspace};
use gefamily_generator::backend::{self, exports, fortran_module, header};
use gefamily_generator::ir::Status;
use gefamily_generator::manifest::{self, Features};
use quote::ToTokens;
use std::collections::{BTreeMap, BTreeSet};
use std::{env, fs};

fn default_exports() -> backend::Library {
    let manifest = manifest::load(workspace().join("kernels.toml")).unwrap();
    backend::Library::standard(&Features::all(), manifest, true)
}

fn blessing() -> bool {
    env::var_os("BLESS").is_some()
}

#[test]
fn the_committed_header_and_module_are_current() {
    let library = default_exports();
    for (name, text) in [
        (header::FILE_NAME, header::of_library(&library)),
        (fortran_module::FILE_NAME, fortran_module::of_library(&library)),
    ] {
        let path = package().join("include").join(name);
        if blessing() {
            fs::write(&path, &text).unwrap();
        }
        assert!(fs::read_to_string(path).unwrap() == text, "{name} is stale: run with BLESS=1");
    }
}

#[test]
fn no_published_signature_has_changed_or_gone() {
    let statuses = Status::ALL.map(|status| format!("GEF_{} = {}", status.name(), status as i32));
    let current: BTreeSet<_> =
        default_exports().signatures().map(header::prototype).chain(statuses).collect();

    let path = package().join("tests/abi/signatures.txt");
    let published = fs::read_to_string(&path).unwrap();
    let published: BTreeSet<_> = published.lines().map(String::from).collect();
    let broken: Vec<_> = published.difference(&current).collect();
    assert!(broken.is_empty(), "these changed or went, which needs a new ABI version: {broken:#?}");
    if blessing() {
        fs::write(path, Vec::from_iter(current).join("\n") + "\n").unwrap();
    } else {
        assert!(current == published, "there are new signatures: run with BLESS=1");
    }
}

/// What the header calls `gef_log`, without spaces and commas.
const CALLBACK: &str = r#"Option<unsafeextern"C"fn(*mut::core::ffi::c_voidi32usizeusizeusize)>"#;

/// The parameters and the result of each function in Rust source, in one spelling.
fn functions(source: &str) -> BTreeMap<String, Vec<String>> {
    let mut signatures = Vec::new();
    let mut items = syn::parse_file(source).unwrap().items;
    while let Some(item) = items.pop() {
        match item {
            syn::Item::Fn(function) if function.sig.abi.is_some() => signatures.push(function.sig),
            syn::Item::Mod(module) => items.extend(module.content.unwrap().1),
            syn::Item::ForeignMod(block) => {
                signatures.extend(block.items.into_iter().filter_map(|item| match item {
                    syn::ForeignItem::Fn(function) => Some(function.sig),
                    _ => None,
                }));
            }
            _ => {}
        }
    }
    let spell = |tokens: &dyn ToTokens| {
        let text = tokens.to_token_stream().to_string().replace([' ', ','], "");
        text.replace("kernels::support::Complex<f32>", "gef_c32")
            .replace("kernels::support::Complex<f64>", "gef_c64")
            .replace(CALLBACK, "gef_log")
            .replace("exact::Callback", "gef_progress")
    };
    let parts = |f: &syn::Signature| {
        f.inputs.iter().map(|input| spell(input)).chain([spell(&f.output)]).collect()
    };
    signatures.iter().map(|f| (f.ident.to_string(), parts(f))).collect()
}

#[test]
fn bindgen_reads_the_header_as_the_library_exports_it() {
    let header = package().join("include/gefamily.h");
    let bindings = bindgen::builder().header(header.to_str().unwrap()).allowlist_function("gef_.*");
    let bindings = bindings.use_core().formatter(bindgen::Formatter::None).generate().unwrap();
    let declared = functions(&bindings.to_string());

    let defined = functions(&exports::of_library(&default_exports()));
    assert_eq!(declared.len(), defined.len());
    for (name, parts) in &defined {
        assert_eq!(declared.get(name), Some(parts), "{name}");
    }

    let declared: BTreeSet<_> = declared.into_keys().collect();
    let library = Library::with_defaults();
    assert_eq!(library.symbols("so"), declared);
    assert!(library.symbols("a").is_superset(&declared));
}
