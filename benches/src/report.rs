//! Markdown tables, printed a row at a time.

/// Prints the head of a table whose columns are aligned to the right.
pub(crate) fn print_head(titles: &[String]) {
    print_row(titles);
    println!("|{}", "---:|".repeat(titles.len()));
}

pub(crate) fn print_row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}

/// A time to three digits, in the unit that suits it.
pub(crate) fn duration(seconds: f64) -> String {
    let units = [(1e9, "ns"), (1e6, "µs"), (1e3, "ms")];
    let (scale, unit) =
        units.into_iter().find(|(scale, _)| seconds * scale < 999.5).unwrap_or((1.0, "s"));
    let value = seconds * scale;
    let decimals = usize::from(value < 99.95) + usize::from(value < 9.995);
    format!("{value:.decimals$} {unit}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn durations_have_three_digits() {
        let texts = [29e-9, 999.7e-9, 564e-6, 1.09].map(super::duration);
        assert_eq!(texts, ["29.0 ns", "1.00 µs", "564 µs", "1.09 s"]);
    }
}
