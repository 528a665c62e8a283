//! What the command says on standard error.

use crate::progress;
use std::fmt::Display;
use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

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

pub fn tell(level: &str, message: impl Display) {
    progress::erase();
    // If standard error is closed too, the exit status is all that is left to speak with.
    let _ = writeln!(io::stderr(), "{level}: {message}");
}
