//! Draws a page's ratios as SVG. It reads the page, so the two agree even after a partial run.

const ACROSS: usize = 3;
const WIDTH: usize = 330;
const HEIGHT: usize = 190;
const HEAD: usize = 34;
/// The edges of the bars' area within a panel.
const LEFT: f64 = 38.0;
const RIGHT: f64 = 320.0;
const TOP: f64 = 34.0;
const BOTTOM: f64 = 160.0;

const MET: &str = "#2a7ab9";
const MISSED: &str = "#e69f00";
const LOST: &str = "#c0392b";

#[derive(Debug, PartialEq)]
struct Bar<'a> {
    label: &'a str,
    ratio: f64,
    target: f64,
}

/// A panel for each table that has targets.
pub(crate) fn draw(page: &str) -> String {
    // The exact tables come last. Their rows are too unlike to share an axis.
    let page = page.split("\n## Exact").next().unwrap_or(page);
    let tables = page.split("\n### ").skip(1).filter_map(|section| {
        let bars: Vec<_> = section.lines().filter_map(bar).collect();
        section.lines().next().filter(|_| !bars.is_empty()).map(|title| (title, bars))
    });
    let panels: Vec<_> = tables.map(|(title, bars)| panel(title, &bars)).collect();
    let (width, height) = (ACROSS * WIDTH, HEAD + panels.len().div_ceil(ACROSS) * HEIGHT);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         font-family='sans-serif' font-size='10'>\n\
         <rect width='{width}' height='{height}' fill='white'/>\n\
         <text x='10' y='21' font-size='14'>Speed over the fastest peer, by order n</text>\n"
    );
    let legend = [(MET, 10, "target met"), (MISSED, 10, "target missed"), (LOST, 10, "slower")];
    for (index, (colour, height, text)) in
        legend.iter().chain(&[("black", 2, "target")]).enumerate()
    {
        let (x, y) = (560 + 105 * index, 16 - height / 2);
        svg += &format!("<rect x='{x}' y='{y}' width='12' height='{height}' fill='{colour}'/>\n");
        svg += &format!("<text x='{}' y='20' font-size='11'>{text}</text>\n", x + 17);
    }
    for (index, panel) in panels.iter().enumerate() {
        let (x, y) = (index % ACROSS * WIDTH, HEAD + index / ACROSS * HEIGHT);
        svg += &format!("<g transform='translate({x},{y})'>\n{panel}</g>\n");
    }
    svg + "</svg>\n"
}

/// Reads a row that ends in a ratio, a target and a verdict.
fn bar(line: &str) -> Option<Bar<'_>> {
    let cells: Vec<_> = line.strip_prefix('|')?.split('|').map(str::trim).collect();
    let [label, .., ratio, target, _, _] = cells[..] else { return None };
    let number = |cell: &str| cell.trim_matches('*').strip_suffix('x')?.parse().ok();
    Some(Bar { label, ratio: number(ratio)?, target: number(target)? })
}

fn panel(title: &str, bars: &[Bar]) -> String {
    let most = bars.iter().map(|bar| bar.ratio.max(bar.target)).fold(1.0, f64::max).ceil();
    let y = |ratio: f64| BOTTOM - (BOTTOM - TOP) * ratio / most;
    let rectangle = |x: f64, y: f64, width: f64, height: f64, colour: &str| {
        format!(
            "<rect x='{x:.1}' y='{y:.1}' width='{width:.1}' height='{height:.1}' fill='{colour}'/>\n"
        )
    };
    let text = |x: f64, y: f64, anchor: &str, words: &str| {
        format!("<text x='{x:.1}' y='{y:.1}' text-anchor='{anchor}'>{words}</text>\n")
    };
    let mut svg = format!("<text x='10' y='16' font-size='12' font-weight='bold'>{title}</text>\n");
    for level in (0..=most as u32).step_by((most / 6.0).ceil() as usize).map(f64::from) {
        svg += &rectangle(LEFT, y(level), RIGHT - LEFT, 1.0, "#dddddd");
        svg += &text(LEFT - 5.0, y(level) + 4.0, "end", &format!("{level}x"));
    }
    let pitch = (RIGHT - LEFT) / bars.len() as f64;
    let width = (0.7 * pitch).min(36.0);
    for (index, &Bar { label, ratio, target }) in bars.iter().enumerate() {
        let middle = LEFT + (index as f64 + 0.5) * pitch;
        let short = if ratio < 1.0 { LOST } else { MISSED };
        let colour = if ratio >= target { MET } else { short };
        svg += &rectangle(middle - width / 2.0, y(ratio), width, BOTTOM - y(ratio), colour);
        svg += &rectangle(middle - pitch / 2.0, y(target) - 1.0, pitch, 2.0, "black");
        svg += &text(middle, BOTTOM + 14.0, "middle", label);
    }
    svg
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_rows_with_targets_are_drawn() {
        let expected = Bar { label: "8", ratio: 1.25, target: 1.5 };
        assert_eq!(bar("| 8 | 80 ns | 100 ns | **1.25x** | 1.5x | no |"), Some(expected));
        assert_eq!(bar("| 8 | 80 ns | 100 ns | **1.25x** |"), None);
    }
}
