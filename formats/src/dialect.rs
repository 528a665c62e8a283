//! Other programs' spellings of numbers, rewritten in place as ours.

use crate::Error;
use crate::contents::Contents;
use crate::number::Real;
use crate::source::{Source, Span};

/// Rewrites Fortran's and Octave's `(1.5,-2.0)`, if the text holds nothing else, and gives a note.
pub fn join_pairs(source: &mut Source) -> Option<Error> {
    let is_row = |line: &str| {
        let mut pairs = line.trim_end().split_inclusive(')');
        // One pair at the very start of a line is rather a row of two entries.
        (line.starts_with(' ') || pairs.clone().nth(1).is_some())
            && pairs.all(|pair| complex(pair).is_some())
    };
    let first = source.data_lines().next().filter(|_| source.data_lines().all(is_row))?;
    let note = source.error(first.trim_start(), "read each pair in brackets as a complex number");
    let mut from = source.span(first).range().start;
    while let Some(start) = source.text[from..].find('(').map(|at| from + at) {
        let length = source.text[start + 1..].find(['(', ')', '\n']).map_or(1, |at| at + 2);
        from = start + 1;
        if let Some(number) = complex(&source.text[start..start + length]) {
            source.rewrite(Span::new(start, length), &number);
        }
    }
    Some(note)
}

fn complex(pair: &str) -> Option<String> {
    let (real, imaginary) = pair.trim().strip_prefix('(')?.strip_suffix(')')?.split_once(',')?;
    let [real, imaginary] = [real, imaginary].map(str::trim);
    let sign = if imaginary.starts_with(['+', '-']) { "" } else { "+" };
    Real::parse(real).and(Real::parse(imaginary)).map(|_| format!("{real}{sign}{imaginary}i"))
}

pub fn truth(text: &str) -> Option<&'static str> {
    match text {
        "TRUE" | "True" | "true" => Some("1"),
        "FALSE" | "False" | "false" => Some("0"),
        _ => None,
    }
}

pub fn respell(source: &mut Source, contents: &mut Contents) {
    let is_logical = contents.cells.iter().all(|cell| truth(source.slice(cell.span)).is_some());
    for cell in &mut contents.cells {
        let text = source.slice(cell.span);
        if let Some(ours) = if is_logical { truth(text).map(String::from) } else { ours(text) } {
            cell.span = source.rewrite(cell.span, &ours);
        }
    }
}

/// Our spelling, which is never longer, if it is another.
fn ours(text: &str) -> Option<String> {
    if text.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte)) {
        return None;
    }
    // NumPy prints a list of its scalars as `np.float64(1.5)`.
    if let Some((kind, rest)) = text.strip_prefix("np.").and_then(|it| it.split_once('(')) {
        let is_scalar = ["float", "int", "uint", "complex"].iter().any(|it| kind.starts_with(it));
        return rest.strip_suffix(')').filter(|_| is_scalar).map(String::from);
    }
    let is_real = |text: &String| Real::parse(text).is_some();
    if let Some(size) = text.strip_prefix('\u{2013}') {
        return Some(format!("-{size}"));
    } else if text.contains("//") {
        return Some(text.replace("//", "/")).filter(is_real);
    } else if !text.contains(['`', '^']) {
        return None;
    }
    // Mathematica writes a precision after ` and an exponent after *^.
    let (mantissa, exponent) = text.split_once("*^").map_or((text, None), |(a, b)| (a, Some(b)));
    let (digits, precision) = mantissa.split_once('`').unwrap_or((mantissa, ""));
    let plain = exponent.map_or(digits.into(), |exponent| format!("{digits}e{exponent}"));
    let is_precision = precision.chars().all(|c| c.is_ascii_digit() || c == '.' || c == '`');
    Some(plain).filter(|plain| is_precision && is_real(plain))
}
