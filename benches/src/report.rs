//! Markdown tables, printed a row at a time.

/// Markdown that is printed as it grows, and kept.
#[derive(Default)]
pub struct Report(String);

impl Report {
    /// Adds a line.
    pub fn line(&mut self, line: &str) {
        println!("{line}");
        self.0.extend([line, "\n"]);
    }

    /// All its lines.
    pub fn text(self) -> String {
        self.0
    }

    /// Starts a table whose columns are aligned to the right.
    pub(crate) fn head(&mut self, titles: &[String]) {
        self.row(titles);
        self.line(&format!("|{}", "---:|".repeat(titles.len())));
    }

    pub(crate) fn row(&mut self, cells: &[String]) {
        self.line(&format!("| {} |", cells.join(" | ")));
    }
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
