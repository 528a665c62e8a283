//! Every example gives the same numbers when it is run, specialised, and compiled in each language.

use crate::procedures::run_with;
use crate::{Run, json, repository, run_in, scratch};
use gefamily_generator::procedure::Procedure;
use gefamily_generator::spec::Passing;
use gefamily_language::Module;
use serde_json::Value;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

struct Case {
    file: &'static str,
    proc: &'static str,
    /// `NAME=VALUE`, with spaces between them. A `!` before a name makes it static.
    arguments: String,
}

const SQUARES: &str = "A=Matrix([[1,2,0],[-1,3,4],[2,0,5]]) B=Matrix([[2,1,1],[0,-3,1],[7,2,1]])";
const FILTER: &str = "x=Vector([1,2,3]) P=Matrix([[4,1,0],[1,3,1],[0,1,2]]) \
                      H=Matrix([[1,0,2],[0,1,-1]]) R=Matrix([[0.5,0],[0,0.25]]) z=Vector([6.5,0])";
const DEFINITE: &str = "A=Matrix([[4,-1,0],[-1,4,-1],[0,-1,3]]) x=Vector([0.5,0.,0.25])";
const BLOCKS: &str =
    "A=Matrix([[1,2],[3,4]]) B=Matrix([[5],[7]]) C=Matrix([[2,-1]]) E=Matrix([[9]])";

fn cases() -> Vec<Case> {
    let case = |file, proc, parts: &[&str]| Case { file, proc, arguments: parts.join(" ") };
    vec![
        case("power", "power", &["!n=72 x=1.01"]),
        case("power", "power", &["n=13 x=1.5"]),
        case("quicksort", "descending", &["n=7 A=Vector([3,-1,4,1,5,-9,2])"]),
        case("elimination", "echelon", &["x=2"]),
        case("elimination", "echelon", &["x=-4"]),
        case("elimination", "echelon", &["x=0"]),
        case("degree", "quadratic", &["a=0 b=2 c=1"]),
        case("interpreter", "compiled", &["x=3 n=4"]),
        case("sandwich", "sandwich", &["n=3", SQUARES]),
        case("sandwich", "sandwich", &["!n=3", SQUARES]),
        case("kalman", "kalman", &["m=2 n=3", FILTER]),
        case("kalman", "kalman", &["!m=2 !n=3", FILTER]),
        case("cg", "cg", &["n=3 b=Vector([1,2,3]) tolerance=1e-9", DEFINITE]),
        case("schur", "schur", &["m=2 n=1", BLOCKS]),
        case("newton", "newton", &["n=3 lambda=0.5", DEFINITE]),
    ]
}

fn examples() -> PathBuf {
    repository().join("examples/procedures")
}

/// The numbers of an answer in JSON, with a matrix by columns.
fn numbers(value: &Value) -> Vec<f64> {
    match value {
        Value::Array(rows) if rows[0].is_array() => {
            let columns = 0..rows[0].as_array().unwrap().len();
            columns.flat_map(|j| rows.iter().flat_map(move |row| numbers(&row[j]))).collect()
        }
        Value::String(text) => {
            let (above, below) = text.split_once('/').unwrap_or((text, "1"));
            vec![above.parse::<f64>().unwrap() / below.parse::<f64>().unwrap()]
        }
        number => vec![number.as_f64().unwrap()],
    }
}

impl Case {
    fn path(&self) -> String {
        examples().join(self.file).with_extension("mpl").display().to_string()
    }

    fn bindings(&self, is_static: bool) -> impl Iterator<Item = &str> {
        let words =
            self.arguments.split(' ').filter(move |word| word.starts_with('!') == is_static);
        words.map(|word| word.trim_start_matches('!'))
    }

    fn translate(&self, folder: &Path, options: &str) {
        let (path, mut line) = (self.path(), vec!["--proc", self.proc]);
        line.extend(
            self.bindings(true).flat_map(|binding| ["--static", binding]).chain(options.split(' ')),
        );
        run_with(folder, &[&["translate", &path], &line[..]].concat()).answer();
    }

    /// The numbers of the outputs in the order of the parameters, and then those of the value.
    fn run<'a>(
        &self,
        folder: &Path,
        file: &'a str,
        bindings: impl Iterator<Item = &'a str>,
    ) -> Vec<f64> {
        let mut line = vec!["run", file, "--json", "--proc", self.proc];
        bindings.for_each(|binding| line.push(binding));
        let (answer, module) = (json(&run_with(folder, &line)), self.module());
        let params = module.procedure(self.proc).unwrap().params.iter();
        let parts = params.map(|param| &answer["outputs"][&*param.name]).chain([&answer["value"]]);
        parts.filter(|part| !part.is_null()).flat_map(numbers).collect()
    }

    fn module(&self) -> Module {
        Module::read(Path::new(&self.path())).unwrap()
    }

    /// A block of C that calls `gef_NAME`, and prints `count` of the numbers that it wrote.
    fn call(&self, name: &str, count: usize) -> String {
        let module = self.module();
        let read = |binding: &str| {
            let (name, value) = binding.split_once('=').unwrap();
            (name.to_owned(), module.expression(value).unwrap())
        };
        let specialised =
            module.specialise(self.proc, &Vec::from_iter(self.bindings(true).map(read))).unwrap();
        let signature = Procedure::new(&specialised, name, true).unwrap().signatures().remove(0);
        let given = Vec::from_iter(self.bindings(false).map(read));
        let (mut arrays, mut shown, mut arguments, mut left) =
            (String::new(), String::new(), Vec::new(), count);
        for param in &signature.params {
            let own = param.name;
            let value = given.iter().find(|it| it.0.eq_ignore_ascii_case(own));
            let floats = value.map(|it| it.1.to_floats().unwrap());
            let items = Vec::from_iter(floats.iter().flatten().map(f64::to_string)).join(", ");
            if param.passing == Passing::Value {
                arguments.push(items);
                continue;
            }
            writeln!(
                arrays,
                "static double {own}[1 << 16] = {{{}}};",
                if items.is_empty() { "0" } else { &items }
            )
            .unwrap();
            arguments.push(own.into());
            if param.passing.is_written() {
                let length = floats.map_or(left, |floats| floats.len());
                writeln!(shown, "for (int k = 0; k < {length}; k++) printf(\" %.17g\", {own}[k]);")
                    .unwrap();
                left -= length;
            }
        }
        let prototype = gefamily_generator::backend::header::prototype(&signature);
        let arguments = arguments.join(", ");
        format!(
            "{{\n{prototype};\n{arrays}printf(\"\\n{name} %d\", gef_{name}({arguments}));\n{shown}}}\n"
        )
    }
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64], what: &str) {
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-11 * b.abs().max(1.0);
    let agree = found.len() == expected.len() && found.iter().zip(expected).all(is_close);
    assert!(agree && !found.is_empty(), "{what}: {found:?}, and a direct run gives {expected:?}");
}

/// Each source is compiled by itself but for Rust's, which are modules of one crate to save time.
const BUILD: &str = "cc -std=c99 -Wall -Wextra -pedantic -Werror -c *_c.c *_loops.c && \
    gfortran -std=f2008 -Wall -Wextra -pedantic -Werror -c *.f90 && \
    rustc --edition 2024 -D warnings --crate-type staticlib all.rs && \
    cc main.c *.o liball.a -lopenblas -lpthread -ldl -lm && ./a.out";

#[test]
fn every_example_agrees_in_every_form() {
    let (folder, cases) = (scratch(), cases());
    for entry in fs::read_dir(examples()).unwrap() {
        let path = entry.unwrap().path();
        assert!(cases.iter().any(|case| Path::new(&case.path()) == path), "{path:?} has no case");
    }
    let (mut calls, mut modules, mut expected) = (String::new(), String::new(), Vec::new());
    for (number, case) in cases.iter().enumerate() {
        let direct =
            case.run(&folder, &case.path(), case.bindings(true).chain(case.bindings(false)));
        case.translate(&folder, "--lang maple -o specialised.mpl");
        assert_close(
            &case.run(&folder, "specialised.mpl", case.bindings(false)),
            &direct,
            case.file,
        );
        for (form, options, ending) in [
            ("c", "c", "c"),
            ("loops", "c --no-blas", "c"),
            ("f", "fortran", "f90"),
            ("rs", "rust", "rs"),
        ] {
            let name = format!("{}{number}_{form}", case.file);
            case.translate(&folder, &format!("--lang {options} --name {name} -o {name}.{ending}"));
            calls += &case.call(&name, direct.len());
            modules.extend((form == "rs").then(|| format!("pub mod {name};\n")));
            expected.push((name, direct.clone()));
        }
    }
    let main = format!("#include <stdint.h>\n#include <stdio.h>\nint main(void) {{\n{calls}}}\n");
    fs::write(folder.join("main.c"), main).unwrap();
    fs::write(folder.join("all.rs"), modules).unwrap();
    let program = Run::of(Command::new("sh").args(["-c", BUILD]).current_dir(&folder), "");
    let lines = Vec::from_iter(program.answer().trim_start().lines());
    assert_eq!(lines.len(), expected.len());
    for (line, (name, direct)) in lines.iter().zip(expected) {
        let found = line.strip_prefix(&format!("{name} 0 ")).unwrap_or_else(|| panic!("{line}"));
        assert_close(
            &Vec::from_iter(found.split(' ').map(|word| word.parse().unwrap())),
            &direct,
            &name,
        );
    }
}

#[test]
fn the_sandwich_takes_four_products_and_one_temporary() {
    let source =
        |options| run_in(&examples(), &format!("translate sandwich.mpl --lang {options}"), "");
    for (language, call) in
        [("c", " cblas_dgemm(Cblas"), ("fortran", "call dgemm("), ("rust", "runtime::cblas_dgemm(")]
    {
        let source = source(language);
        assert_eq!(source.answer().matches(call).count(), 4, "{}", source.out);
        assert!(source.out.contains("Workspace: n*n doubles"), "{}", source.out);
        for stranger in ["abi_version", "gefamily.h", "threads", "dgemv", "Complex"] {
            assert!(!source.out.contains(stranger), "{stranger} in {}", source.out);
        }
    }
    for options in ["c --no-blas", "c --static n=4"] {
        assert!(!source(options).answer().contains("dgemm"));
    }
}
