//! The procedure that the command line names, and the values that it gives.

use crate::failure::Failure;
use clap::Args;
use gefamily_formats::excerpt;
use gefamily_language::{Expr, Module, Name};
use std::path::PathBuf;

#[derive(Args)]
pub struct Source {
    /// Procedures in a subset of Maple; - is standard input
    pub file: PathBuf,
    /// The procedure [default: the file's only one]
    #[arg(long, value_name = "NAME")]
    proc: Option<String>,
}

impl Source {
    pub fn read(&self) -> Result<(Module, Name), Failure> {
        let module = Module::read(&self.file)?;
        let name = module.choose(self.proc.as_deref())?;
        Ok((module, name))
    }
}

/// `NAME=VALUE`, with the value still as text.
#[derive(Clone)]
pub struct Binding {
    pub name: String,
    pub value: String,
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
    pub fn expression(&self, module: &Module) -> Result<Expr, Failure> {
        let Binding { name, value } = self;
        let refuse =
            |why| Failure::BadInput(format!("the value {} of `{name}`: {why}", excerpt(value)));
        module.expression(value).map_err(refuse)
    }
}

/// Each name with the value that `read` gives it.
pub fn values(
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
