//! `gefamily translate`: a procedure, specialised, in another language or its own.

use super::arguments::{Binding, Source, values};
use crate::answer::Answer;
use crate::failure::Failure;
use crate::output::Destination;
use crate::replace::{replace, unwritable};
use clap::{Args, ValueEnum};
use gefamily_generator::backend::{Language, rust};
use gefamily_generator::manifest::check_procedure_name;
use gefamily_generator::procedure::Procedure;
use gefamily_language::{Error, Expr, Module};
use std::fs;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Translate {
    #[command(flatten)]
    source: Source,
    /// Fix an argument: a number, a list, a function or any other expression; may be repeated
    #[arg(long = "static", value_name = "NAME=VALUE")]
    statics: Vec<Binding>,
    /// The language to write
    #[arg(long)]
    lang: Target,
    /// The name of the result [default: the procedure's own]
    #[arg(long)]
    name: Option<String>,
    /// Write plain loops in place of calls of BLAS
    #[arg(long)]
    no_blas: bool,
    /// Write the source to a file
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// The subset of Maple that it was written in
    Maple,
    /// One file of C99
    C,
    /// One module of Fortran 2008
    Fortran,
    /// A library crate in one file
    Rust,
}

impl Translate {
    pub fn run(&self, json: bool) -> Result<(), Failure> {
        let Some(path) = self.output.as_deref().filter(|path| *path != Path::new("-")) else {
            let answer = Answer::text("source", &self.text()?);
            return Destination::new(None, json, false)?.deliver(answer);
        };
        if json {
            return Err(unwritable(path, "a source file is not JSON; leave out --json"));
        } else if fs::canonicalize(path)
            .is_ok_and(|out| fs::canonicalize(&self.source.file).is_ok_and(|own| own == out))
        {
            return Err(unwritable(path, "it is the file that is being translated"));
        }
        let text = self.text()?;
        replace(path, |out| out.write_all(text.as_bytes())).map_err(|error| unwritable(path, error))
    }

    fn text(&self) -> Result<String, Failure> {
        let (module, proc) = self.source.read()?;
        let statics = values(&self.statics, |binding| binding.expression(&module))?;
        let name = self.name.as_deref().unwrap_or(&proc);
        let language = match self.lang {
            Target::Maple => {
                return Ok(also_named(module, &proc, name)?
                    .specialise(name, &statics)?
                    .to_string());
            }
            Target::C => Language::C,
            Target::Fortran => Language::Fortran,
            Target::Rust => Language::Rust(rust::Options { std: true, num_complex: false }),
        };
        check_procedure_name(name)
            .map_err(|why| Failure::BadInput(format!("{why}; --name gives another")))?;
        let specialised = module.specialise(&proc, &statics)?;
        Ok(Procedure::new(&specialised, name, !self.no_blas)?.source(&language))
    }
}

/// The module with a procedure defined again under a second name.
fn also_named(mut module: Module, proc: &str, name: &str) -> Result<Module, Error> {
    let Some(procedure) = module.procedure(proc).filter(|_| name != proc).cloned() else {
        return Ok(module);
    };
    if let Some((_, _, line)) = module.definitions.iter().find(|it| *it.0 == *name) {
        return Err(Error::new(
            &module.file,
            *line,
            format!("`{name}` is taken; give --name another"),
        ));
    }
    let line = procedure.line;
    module.definitions.push((name.into(), Expr::Proc(procedure), line));
    Ok(module)
}
