//! Runs the generator from a build script.

use crate::backend::{Library, exports, fortran_module, header, rust};
use crate::manifest::{Features, Manifest};
use crate::spec::Spec;
use quote::{format_ident, quote};
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::{env, fs, process};

/// What a build script generates. Files go to `OUT_DIR` and nowhere else.
///
/// ```no_run
/// gefamily_generator::Build::new("kernels.toml").write_kernels();
/// ```
///
/// The crate then holds `mod kernels { include!(concat!(env!("OUT_DIR"), "/kernels.rs")); }`.
///
/// A faulty manifest ends the build script, after every error in it has been printed.
#[must_use = "nothing is generated until a `write_` method is called"]
pub struct Build {
    manifest: PathBuf,
    features: Features,
    options: rust::Options,
    extras: rust::Extras,
    drivers: bool,
    lists_entry_points: bool,
}

impl Build {
    /// The kernels and procedures of this manifest. A relative path starts at the package's folder.
    pub fn new(manifest: impl AsRef<Path>) -> Build {
        Build {
            manifest: package_folder().join(manifest),
            features: Features::default(),
            options: rust::Options { std: true, num_complex: false },
            extras: rust::Extras::default(),
            drivers: false,
            lists_entry_points: false,
        }
    }

    /// Lets an environment variable name another manifest.
    ///
    /// A relative path starts where Cargo was run, or failing that at the package's folder.
    pub fn overridden_by(mut self, variable: &str) -> Build {
        println!("cargo::rerun-if-env-changed={variable}");
        if let Some(path) = env::var_os(variable).filter(|path| !path.is_empty()) {
            self.manifest = locate(Path::new(&path));
        }
        self
    }

    /// Adds the standard members that the package's own Cargo features select.
    pub fn standard_members(mut self) -> Build {
        self.features =
            Features::named(env::var("CARGO_CFG_FEATURE").unwrap_or_default().split(','));
        self
    }

    /// Whether the kernels may use `std`, as they do by default. Without it there are no threads,
    /// `GEFAMILY_ISA` is not read, and kernels that allocate need `alloc`.
    pub fn std(mut self, std: bool) -> Build {
        self.options.std = std;
        self
    }

    /// Whether complex numbers are those of the `num-complex` crate, on which the crate must then
    /// depend. By default they are a type of their own.
    pub fn num_complex(mut self, num_complex: bool) -> Build {
        self.options.num_complex = num_complex;
        self
    }

    /// Whether large products go to `cblas_?gemm`. The crate must then depend on `cblas-sys`, and
    /// the program must link a BLAS.
    pub fn blas(mut self, blas: bool) -> Build {
        self.extras.blas = blas;
        self
    }

    /// Whether the kernels include those behind `libgefamily`'s LAPACK routines.
    #[doc(hidden)]
    pub fn lapack_kernels(mut self, lapack: bool) -> Build {
        self.extras.lapack = lapack;
        self
    }

    /// Makes `write_kernels` also write `entry_points.rs`, for tests that call kernels from plain
    /// bits. It calls a macro of the includer's: `entry_points! { name(m, n, ...); ... }`. Exact
    /// types and callbacks are left out.
    #[doc(hidden)]
    pub fn listing_entry_points(mut self) -> Build {
        self.lists_entry_points = true;
        self
    }

    /// Writes `kernels.rs`.
    ///
    /// If the package has a `links` key, its dependants' build scripts find the manifest's path in
    /// `DEP_<LINKS>_MANIFEST`.
    pub fn write_kernels(&self) {
        let Manifest { kernels, procedures, .. } = self.load();
        let specs = self.features.members_with(kernels);
        write("kernels.rs", &rust::source_with(&specs, &procedures, &self.options, self.extras));
        if self.lists_entry_points {
            write("entry_points.rs", &entry_points(&specs));
        }
        if env::var_os("CARGO_MANIFEST_LINKS").is_some() {
            println!("cargo::metadata=manifest={}", self.manifest.display());
        }
    }

    /// Writes `exports.rs`, `gefamily.h` and `gefamily.f90`.
    ///
    /// Where `exports.rs` is included, `kernels` must name the module that holds `kernels.rs`.
    pub fn write_c_abi(&self) {
        let Manifest { kernels, procedures, .. } = self.load();
        let library =
            Library::standard(&self.features, kernels, self.drivers).with_procedures(&procedures);
        write("exports.rs", &exports::of_library(&library));
        write(header::FILE_NAME, &header::of_library(&library));
        write(fortran_module::FILE_NAME, &fortran_module::of_library(&library));
    }

    /// Whether the C ABI has `libgefamily`'s own functions over big integers and rationals.
    #[doc(hidden)]
    pub fn exact_drivers(mut self, drivers: bool) -> Build {
        self.drivers = drivers;
        self
    }

    fn load(&self) -> Manifest {
        println!("cargo::rerun-if-changed={}", self.manifest.display());
        let manifest =
            Manifest::load(&self.manifest).unwrap_or_else(|diagnostics| fail(diagnostics));
        for file in &manifest.files {
            println!("cargo::rerun-if-changed={}", file.display());
        }
        manifest
    }
}

fn entry_points(specs: &[Spec]) -> String {
    let plain = specs.iter().filter(|spec| !spec.logging && !spec.domain.element().is_exact_type());
    let functions = plain.flat_map(Spec::signatures).map(|signature| {
        let name = format_ident!("{}", signature.name);
        let params = signature.params.iter().map(|param| format_ident!("{}", param.name));
        quote!(#name(#(#params),*);)
    });
    quote!(entry_points! { #(#functions)* }).to_string()
}

fn locate(path: &Path) -> PathBuf {
    if path.is_absolute() {
        return path.into();
    }
    // Cargo runs build scripts in the package's folder, but leaves the shell's `PWD` alone.
    println!("cargo::rerun-if-env-changed=PWD");
    let from_shell = env::var_os("PWD").map(|folder| Path::new(&folder).join(path));
    from_shell.filter(|path| path.exists()).unwrap_or_else(|| package_folder().join(path))
}

fn package_folder() -> PathBuf {
    folder_from_cargo("CARGO_MANIFEST_DIR")
}

fn folder_from_cargo(variable: &str) -> PathBuf {
    let unset = || fail(format!("error: {variable} is not set: `Build` is for build scripts"));
    env::var_os(variable).unwrap_or_else(unset).into()
}

fn write(name: &str, text: &str) {
    let path = folder_from_cargo("OUT_DIR").join(name);
    if let Err(cause) = fs::write(&path, text) {
        fail(format!("error: cannot write {}: {cause}", path.display()));
    }
}

/// Cargo shows a failed script's standard error. A panic would bury it under a backtrace.
fn fail(report: impl Display) -> ! {
    eprintln!("{report}");
    process::exit(1)
}
