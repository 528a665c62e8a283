//! The commands that work on a file of procedures: `translate` and `run`.

mod eliminator;
mod run;
mod translate;

pub use run::Run;
pub use translate::Translate;

use crate::failure::Failure;
use clap::Args;
use gefamily_formats::excerpt;
use gefamily_language::{Error, Expr, Module, Name};
use std::path::PathBuf;

#[derive(Args)]
struct Source {
    /// Procedures in a subset of Maple; - is standard input
    file: PathBuf,
    /// The procedure [default: the file's only one]
    #[arg(long, value_name = "NAME")]
    proc: Option<String>,
}

impl Source {
    fn read(&self) -> Result<(Module, Name), Failure> {
        let module = Module::read(&self.file)?;
        let name = module.choose(self.proc.as_deref())?;
        Ok((module, name))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::BadInput(error.to_string())
    }
}

/// `NAME=VALUE`, with the value still as text.
#[derive(Clone)]
struct Binding {
    name: String,
    value: String,
}

impl std::str::FromStr for Binding {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Binding, Self::Err> {
        match text.split_once('=').map(|(name, value)| (name.trim(), value.trim())) {
            Some((name, value)) if !name.is_empty() && !value.is_empty() => {
                Ok(Binding { name: name.into(), value: value.into() })
            }
            _ => Err("write NAME=VALUE, as in n=5"),
        }
    }
}

impl Binding {
    fn expression(&self, module: &Module) -> Result<Expr, Failure> {
        let Binding { name, value } = self;
        let refuse =
            |why| Failure::BadInput(format!("the value {} of `{name}`: {why}", excerpt(value)));
        module.expression(value).map_err(refuse)
    }
}

/// Each name with the value that `read` gives it.
fn values(
    bindings: &[Binding],
    read: impl Fn(&Binding) -> Result<Expr, Failure>,
) -> Result<Vec<(String, Expr)>, Failure> {
    let mut values: Vec<(String, Expr)> = Vec::new();
    for binding in bindings {
        if values.iter().any(|(name, _)| *name == binding.name) {
            return Err(Failure::BadInput(format!("`{}` is given twice", binding.name)));
        }
        values.push((binding.name.clone(), read(binding)?));
    }
    Ok(values)
}
