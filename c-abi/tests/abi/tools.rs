//! Runs Cargo, the compilers and `nm`.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

pub fn package() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn workspace() -> &'static Path {
    package().parent().unwrap()
}

/// A folder for one test's files.
pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("abi").join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// The standard output of a command that must succeed.
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|cause| panic!("{command:?}: {cause}"));
    let [out, errors] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{command:?}: {}\n{out}{errors}", output.status);
    out.into()
}

fn nested_target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("nested")
}

/// Cargo as a user's shell would run it in `folder`. Unoptimised, since that builds fastest.
pub fn cargo(folder: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).env("PWD", folder).env_remove("GEFAMILY_MANIFEST");
    cargo.env("CARGO_TARGET_DIR", nested_target()).env("CARGO_TERM_COLOR", "never");
    cargo.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false");
    cargo.env("CARGO_PROFILE_DEV_BUILD_OVERRIDE_OPT_LEVEL", "0");
    cargo.env("CARGO_INCREMENTAL", "0").arg("--offline");
    cargo
}

/// A build of the library. No other test can replace it while this lives.
pub struct Library {
    _lock: File,
}

impl Library {
    pub fn with_defaults() -> Library {
        Library::build(cargo(workspace()).args(["build", "--package", "gefamily-c-abi"]))
    }

    pub fn build(cargo: &mut Command) -> Library {
        let lock = File::create(scratch("").join("library.lock")).unwrap();
        lock.lock().unwrap();
        run(cargo);
        Library { _lock: lock }
    }

    /// `libgefamily.a` or `libgefamily.so`.
    pub fn file(&self, ending: &str) -> PathBuf {
        nested_target().join("debug/libgefamily").with_extension(ending)
    }

    /// The names that one of those files defines, mangled ones too.
    pub fn symbols(&self, ending: &str) -> BTreeSet<String> {
        let mut nm = Command::new("nm");
        nm.args(["--defined-only", "--format=posix"]).args((ending == "so").then_some("--dynamic"));
        let listing = run(nm.arg(self.file(ending)));
        listing.lines().filter_map(|line| Some(line.split_once(' ')?.0.into())).collect()
    }
}

/// The system's C or C++ compiler, at its strictest.
pub fn c_compiler(cpp: bool) -> Command {
    let mut build = cc::Build::new();
    build.target(env!("TARGET")).host(env!("TARGET")).opt_level(1).cargo_metadata(false);
    build.cpp(cpp).std(if cpp { "c++11" } else { "c99" }).include(package().join("include"));
    build.warnings(true).warnings_into_errors(true).flag("-pedantic").get_compiler().to_command()
}

/// gfortran at its strictest, leaving its module files in `folder`.
pub fn fortran_compiler(folder: &Path) -> Command {
    let mut gfortran = Command::new("gfortran");
    gfortran.args(["-std=f2008", "-O1", "-Wall", "-Wextra", "-pedantic", "-Werror"]);
    gfortran.current_dir(folder);
    gfortran
}

/// Makes `program` with the flags that the manual gives.
pub fn link(compiler: &mut Command, libraries: &[PathBuf], program: &Path) {
    compiler.arg("-Wl,-lm").args(libraries);
    run(compiler.args(["-lpthread", "-ldl", "-lm", "-Wl,--gc-sections", "-o"]).arg(program));
}
