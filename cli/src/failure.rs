//! The ways in which the command gives no answer, and what it tells the user.

use crate::messages::tell;
use gefamily::Error;
use gefamily_formats::TextMatrix;
use std::io;
use std::process::ExitCode;

pub const OVERFLOWS: &str = "overflows i64; --domain int has no limit";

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
    pub fn of(error: &Error, file: &TextMatrix, domain: &str) -> Failure {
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

impl From<gefamily_language::Error> for Failure {
    fn from(error: gefamily_language::Error) -> Failure {
        Failure::BadInput(error.to_string())
    }
}

/// An error of the library as the user should hear it.
fn explain(error: &Error, domain: &str) -> String {
    match error {
        Error::Overflow if domain == "i64" => format!("the elimination {OVERFLOWS}"),
        Error::NearlySingular => {
            let exact = if domain.starts_with('c') { "gaussian-rational" } else { "rational" };
            format!("{error} in the domain {domain}; --domain {exact} does not round")
        }
        Error::PivotRule(rule) => format!(
            "the pivot rule `{rule}` compares sizes, which the domain {domain} does not have; \
             use `first` or `none`"
        ),
        Error::Inconsistent => format!("the system is inconsistent in the domain {domain}"),
        _ => format!("{error} in the domain {domain}"),
    }
}
