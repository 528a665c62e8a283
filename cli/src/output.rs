//! Where an answer goes, and in what form.

use crate::answer::Answer;
use crate::failure::Failure;
use crate::messages::note;
use crate::replace::{replace, unwritable};
use gefamily_formats::Field;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Text,
    Json,
    Market,
    Csv,
}

pub struct Destination {
    /// Standard output if there is none.
    file: Option<PathBuf>,
    form: Form,
}

const NOT_A_MATRIX: &str = "this answer is not one matrix; write it to a .txt or .json file";

impl Destination {
    /// Refuses what it can before any work is done.
    pub fn new(file: Option<PathBuf>, json: bool, is_matrix: bool) -> Result<Destination, Failure> {
        let Some(path) = file.filter(|path| path != Path::new("-")) else {
            return Ok(Destination {
                file: None,
                form: if json { Form::Json } else { Form::Text },
            });
        };
        let refuse = |cause| Err(unwritable(&path, cause));
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let form = match &*ending {
            "mtx" | "mm" | "csv" if json => return refuse("with --json, end its name in .json"),
            "mtx" | "mm" | "csv" if !is_matrix => return refuse(NOT_A_MATRIX),
            "mtx" | "mm" => Form::Market,
            "csv" => Form::Csv,
            _ if json => Form::Json,
            "json" => Form::Json,
            "txt" => Form::Text,
            _ => return refuse("end its name in .mtx (Matrix Market), .csv, .txt or .json"),
        };
        if path.parent().is_some_and(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
            return refuse("its folder does not exist");
        }
        Ok(Destination { file: Some(path), form })
    }

    pub fn deliver(&self, answer: Answer) -> Result<(), Failure> {
        let Some(path) = &self.file else {
            let mut out = BufWriter::new(io::stdout().lock());
            return self
                .write(answer, &mut out)
                .and_then(|()| out.flush())
                .map_err(Failure::Output);
        };
        replace(path, |out| self.write(answer, out)).map_err(|error| unwritable(path, error))
    }

    fn write(&self, answer: Answer, out: &mut dyn Write) -> io::Result<()> {
        let table =
            |answer: Answer| answer.into_table().ok_or_else(|| io::Error::other(NOT_A_MATRIX));
        match self.form {
            Form::Text => answer.write(out),
            Form::Json => writeln!(out, "{}", answer.json()),
            Form::Csv => table(answer)?.spelled().write_csv(out),
            Form::Market => {
                let table = table(answer)?;
                let field = table.field();
                if matches!(field, Field::Rational | Field::Symbolic) {
                    note(
                        "Matrix Market has no standard field for these exact entries, so other \
                         programs may refuse the file; they may read .csv, or --domain f64",
                    );
                }
                table.spelled().write_market(field, out)
            }
        }
    }
}
