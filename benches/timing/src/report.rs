//! Markdown tables, printed a row at a time.

/// Markdown that is printed as it grows, and kept.
#[derive(Default)]
pub struct Report(String);

impl Report {
    /// Starts with a heading.
    pub fn titled(title: &str) -> Report {
        let mut report = Report::default();
        report.line(&format!("\n### {title}\n"));
        report
    }

    /// Adds a line.
    pub fn line(&mut self, line: &str) {
        println!("{line}");
        self.0.extend([line, "\n"]);
    }

    /// Adds a line that names the processor.
    pub fn hardware(&mut self) {
        let processor = processor().unwrap_or(std::env::consts::ARCH.into());
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        self.line(&format!("- Processor: {processor}, {cores} cores"));
    }

    /// All its lines.
    pub fn text(self) -> String {
        self.0
    }

    /// Starts a table whose columns are aligned to the right.
    pub fn head(&mut self, titles: &[String]) {
        self.row(titles);
        self.line(&format!("|{}", "---:|".repeat(titles.len())));
    }

    /// Adds a row to the table.
    pub fn row(&mut self, cells: &[String]) {
        self.line(&format!("| {} |", cells.join(" | ")));
    }
}

fn processor() -> Option<String> {
    let info = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let field = |name| {
        let mut fields = info.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim())
    };
    let (family, model) = (field("cpu family")?, field("model")?);
    Some(format!("{} (family {family}, model {model})", field("model name")?))
}

/// A ratio of speeds, and if there is a target, that and whether it is met.
pub fn verdict(ratio: f64, target: Option<f64>) -> Vec<String> {
    // Rounded down, so that no miss is printed as the target itself.
    let mut cells = vec![format!("**{:.2}x**", (ratio * 100.0).floor() / 100.0)];
    if let Some(target) = target {
        cells.extend([format!("{target}x"), if ratio >= target { "yes" } else { "no" }.into()]);
    }
    cells
}

/// A time to three digits, in the unit that suits it.
pub fn duration(seconds: f64) -> String {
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
