//! The ways in which the command gives no answer, and what it tells the user.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

/// Why there is no answer.
#[derive(Debug)]
pub enum Failure {
    /// The mathematics has none: the matrix is singular, or the domain overflows.
    NoAnswer(String),
    /// The input or the usage is bad.
    BadInput(String),
    /// Standard output cannot be written.
    Output(io::Error),
}

impl Failure {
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

pub fn warn(message: impl Display) {
    tell("warning", message);
}

fn tell(level: &str, message: impl Display) {
    // If standard error is closed too, the exit status is all that is left to speak with.
    let _ = writeln!(io::stderr(), "{level}: {message}");
}
