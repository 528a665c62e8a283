//! Reads a matrix file as the options say, and tells the user what was skipped.

use crate::failure::Failure;
use crate::messages::{note, warn};
use clap::{Args, ValueEnum};
use gefamily_formats::{DecimalMark, Options, TextMatrix};
use std::path::Path;

#[derive(Args)]
#[command(next_help_heading = "Rows of text that can be read two ways")]
pub struct Reading {
    /// Skip the first row after any title: it names the columns
    #[arg(long, overrides_with = "no_header")]
    header: bool,
    /// Read names in the first row as symbols
    #[arg(long)]
    no_header: bool,
    /// Skip the first column: it names the rows
    #[arg(long, overrides_with = "no_row_labels")]
    row_labels: bool,
    /// Read names in the first column as symbols
    #[arg(long)]
    no_row_labels: bool,
    /// The decimal mark; the other mark may then group thousands
    #[arg(long, value_name = "MARK")]
    decimal: Option<Mark>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Mark {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

impl Reading {
    pub fn read(&self, path: &Path) -> Result<TextMatrix, Failure> {
        Ok(reported(self.options().read(path)?))
    }

    /// Reads the right-hand sides of `a`. Beside decimal commas, `1,5` is one number and not two.
    pub fn read_beside(&self, a: &TextMatrix, path: &Path) -> Result<TextMatrix, Failure> {
        let options = Options { expects_decimal_commas: a.has_decimal_commas(), ..self.options() };
        Ok(reported(options.read(path)?))
    }

    fn options(&self) -> Options {
        let either = |yes: bool, no: bool| (yes || no).then_some(yes);
        Options {
            header: either(self.header, self.no_header),
            row_labels: either(self.row_labels, self.no_row_labels),
            decimal: self.decimal.map(|mark| match mark {
                Mark::Point => DecimalMark::Point,
                Mark::Comma => DecimalMark::Comma,
            }),
            expects_decimal_commas: false,
        }
    }
}

fn reported(file: TextMatrix) -> TextMatrix {
    file.notes().iter().for_each(note);
    file.warnings().iter().for_each(warn);
    file
}
