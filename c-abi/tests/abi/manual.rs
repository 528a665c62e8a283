//! The C, Fortran and linking examples of the README and the manual run.

use crate::tools::{Library, c_compiler, fortran_compiler, link, package, run, scratch, workspace};
use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;

/// What the examples take for granted: the system 2 x = 4, 4 y = 4, both dense and sparse.
const SETTING: &str = "#include <gefamily.h>
#include <stdio.h>
#include <stdlib.h>
size_t n = 2, starts[] = {0, 1, 2}, rows[] = {0, 1};
double a[] = {2, 0, 0, 4}, values[] = {2, 4}, b[2];
int status, steps = 1, turns;
int next_step(double *new_values, double *new_b) { return turns++ < 1; }
int main(void) {";

/// What to print after the example that holds a word.
const RESULTS: [(&str, &str); 4] = [
    ("gef_solve6(a, b)", r#"printf("%d %g\n", status, b[5]);"#),
    ("gef_solve_f64_row", r#"printf("%d %.3f %.3f %.3f\n", status, b[0], b[1], b[2]);"#),
    ("gef_solve_f64_col_in", r#"printf("%d %g %g\n", status, b[0], b[1]);"#),
    ("gef_sparse_analyse", r#"printf("%d %g %g\n", status, b[0], b[1]);"#),
];

fn examples(page: &str, language: &str) -> Vec<String> {
    let text = fs::read_to_string(workspace().join(page)).unwrap();
    let fence = format!("```{language}\n");
    text.split(&fence).skip(1).map(|rest| rest.split("```").next().unwrap().into()).collect()
}

fn output_of(mut compiler: Command, source: &Path, text: String) -> String {
    let (library, program) = (Library::with_defaults(), source.with_extension(""));
    fs::write(source, text).unwrap();
    link(compiler.arg(source), &[library.file("a")], &program);
    run(&mut Command::new(program))
}

#[test]
fn c_examples_are_true() {
    let pages = ["README.md", "docs/c-and-fortran.md", "docs/sparse.md"];
    let mut text = SETTING.to_string();
    for example in pages.into_iter().flat_map(|page| examples(page, "c")) {
        let result = RESULTS.iter().find(|it| example.contains(it.0)).map_or("", |it| it.1);
        text += &format!("b[0] = b[1] = 4;\n{{\n{example}{result}\n}}\n");
    }
    let mut compiler = c_compiler(false);
    compiler.args(["-Wno-unused", "-Wno-unused-parameter"]);
    let output = output_of(compiler, &scratch("manual").join("in_c.c"), text + "}\n");
    assert_eq!(output, "0 6\n0 2.000 3.000 -1.000\n4 -6\n-6 12\n0 2 1\n0 2 1\n");
}

#[test]
fn the_fortran_example_is_true() {
    let (folder, example) =
        (scratch("manual"), examples("docs/c-and-fortran.md", "fortran").concat());
    let mut compiler = fortran_compiler(&folder);
    compiler.arg(package().join("include/gefamily.f90"));
    let text = format!("use iso_c_binding\nuse gefamily\n{example}print '(3f5.1)', b\nend\n");
    assert_eq!(output_of(compiler, &folder.join("in_fortran.f90"), text), "  2.0  3.0 -1.0\n");
}

/// A folder that looks like the checkout after a release build of this library.
pub fn checkout(test: &str, library: &Library) -> PathBuf {
    fs::remove_dir_all(scratch(test)).unwrap();
    let folder = scratch(test);
    fs::create_dir(folder.join("target")).unwrap();
    symlink(library.folder(), folder.join("target/release")).unwrap();
    symlink(package(), folder.join("c-abi")).unwrap();
    folder
}

/// Runs the first shell example of a page, but for its calls of Cargo, and then `afterwards`.
pub fn follow(page: &str, folder: &Path, afterwards: &str) -> String {
    let script = format!("cargo() {{ :; }}\n{}{afterwards}", examples(page, "sh")[0]);
    run(Command::new("sh").args(["-ec", &script]).current_dir(folder).env("PWD", folder))
}

#[test]
fn the_commands_that_link_in_the_checkout_work() {
    let folder = checkout("checkout", &Library::with_defaults());
    let output = follow("docs/c-and-fortran.md", &folder, "./from_c; ./from_fortran");
    assert_eq!(output, "det = -1\nx = 2 3 -1\ndet = -1.000\nx = 2.000 3.000 -1.000\n");
}
