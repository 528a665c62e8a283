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

/// Cargo as a user's shell would run it in `folder`. It shares the tests' build of the generator.
fn cargo(folder: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).env("PWD", folder).arg("--offline");
    cargo.env_remove("GEFAMILY_MANIFEST").env_remove("GEFAMILY_BLAS");
    cargo.env("CARGO_TARGET_DIR", target_folder()).env("CARGO_TERM_COLOR", "never");
    cargo
}

fn target_folder() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap()
}

/// Builds the libraries with only these features, unoptimised since that is quickest.
pub fn build_with(folder: &Path, features: &str) -> Command {
    let mut cargo = cargo(folder);
    // Naming the target keeps the output apart from the default build's.
    cargo.args(["build", "--target", env!("TARGET")]).env("CARGO_PROFILE_DEV_OPT_LEVEL", "0");
    cargo.arg("--manifest-path").arg(package().join("Cargo.toml"));
    cargo.args(["--no-default-features", "--features", features]);
    cargo
}

/// A build of both libraries.
pub struct Library {
    folder: PathBuf,
    /// What Cargo said while it built them.
    pub messages: String,
}

impl Library {
    /// With the tests' own settings and packages, so that their build of the kernels serves.
    pub fn with_defaults() -> Library {
        let packages = ["--package", "gefamily", "--package", "gefamily-c-abi"];
        run(cargo(workspace()).args(["build", "--lib"]).args(packages));
        Library { folder: target_folder().join("debug"), messages: String::new() }
    }

    /// Keeps copies among a test's own files, since the next build has the same names.
    pub fn build(cargo: &mut Command, test: &str) -> Library {
        let _turn = take_turn();
        let output = cargo.output().unwrap();
        let messages = String::from_utf8_lossy(&output.stderr).into();
        assert!(output.status.success(), "{cargo:?}: {messages}");
        let built = target_folder().join(env!("TARGET")).join("debug");
        let folder = scratch(test);
        for name in ["libgefamily.a", "libgefamily.so"] {
            fs::copy(built.join(name), folder.join(name)).unwrap();
        }
        Library { folder, messages }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// `libgefamily.a` or `libgefamily.so`.
    pub fn file(&self, ending: &str) -> PathBuf {
        self.folder.join("libgefamily").with_extension(ending)
    }

    /// The names that one of those files defines, mangled ones too.
    pub fn symbols(&self, ending: &str) -> BTreeSet<String> {
        let mut nm = Command::new("nm");
        nm.args(["--defined-only", "--format=posix"]).args((ending == "so").then_some("--dynamic"));
        let listing = run(nm.arg(self.file(ending)));
        listing.lines().filter_map(|line| Some(line.split_once(' ')?.0.into())).collect()
    }
}

fn take_turn() -> File {
    let lock = File::create(scratch("").join("library.lock")).unwrap();
    lock.lock().unwrap();
    lock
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
