//! Prints exact values in a field of some width.

use std::fmt;

/// Aligns the text as a number. Unlike `Formatter::pad`, it does not cut it to the precision.
pub(crate) fn pad_whole(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    let unsigned = text.strip_prefix('-');
    f.pad_integral(unsigned.is_none(), "", unsigned.unwrap_or(text))
}
