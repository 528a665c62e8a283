//! The ways in which the command gives no answer, and what it tells the user.

use crate::domain::explain;
use gefamily_formats::TextMatrix;
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::{Mutex, PoisonError};

/// Why there is no answer.
#[derive(Debug)]
pub enum Failure {
    /// The mathematics has none: the system is singular or inconsistent, or the domain overflows.
    NoAnswer(String),
    /// The input or the usage is bad.
    BadInput(String),
    /// Standard output cannot be written.
    Output(io::Error),
}

impl Failure {
    /// An error of the library about the matrix in a file.
    pub fn of(error: &gefamily::Error, file: &TextMatrix, domain: &str) -> Failure {
        let message = format!("{}: {}", file.name(), explain(error, domain));
        if error.is_mathematical() {
            Failure::NoAnswer(message)
        } else {
            Failure::BadInput(message)
        }
    }

    /// Tells the user, and gives the exit status.
    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            // The reader has all that it wants, as with `| head`.
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Failure::Output(error) => (2, format!("cannot write the answer: {error}")),
            Failure::BadInput(message) => (2, message),
            Failure::NoAnswer(message) => (1, message),
        };
        tell("error", message.strip_prefix("error: ").unwrap_or(&message).trim_end());
        ExitCode::from(status)
    }
}

impl From<gefamily_formats::Error> for Failure {
    fn from(error: gefamily_formats::Error) -> Failure {
        Failure::BadInput(error.to_string())
    }
}

static WARNINGS: Mutex<Vec<String>> = Mutex::new(Vec::new());

/// Says that the answer may not be the one that is wanted.
pub fn warn(message: impl Display) {
    let message = message.to_string();
    let mut warnings = WARNINGS.lock().unwrap_or_else(PoisonError::into_inner);
    if !warnings.contains(&message) {
        tell("warning", &message);
        warnings.push(message);
    }
}

/// Every warning so far, for JSON.
pub fn warnings() -> Vec<String> {
    WARNINGS.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// Says what the answer alone does not show.
pub fn note(message: impl Display) {
    tell("note", message);
}

fn tell(level: &str, message: impl Display) {
    crate::progress::erase();
    // If standard error is closed too, the exit status is all that is left to speak with.
    let _ = writeln!(io::stderr(), "{level}: {message}");
}
