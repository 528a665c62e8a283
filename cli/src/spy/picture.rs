//! A matrix beside its reordering, scaled to a grid and drawn as text or as SVG.

use super::structure::Structure;
use std::io::{self, Write};

/// What a cell of the grid covers: entries, fill, or both.
const ENTRY: u8 = 1;
const FILL: u8 = 2;
const MARKS: [char; 4] = ['.', '#', '+', '*'];
const COLOURS: [&str; 4] = ["#f3f3f3", "#12355b", "#f2a33c", "#8a5fa8"];
const MEANINGS: [&str; 4] = ["zero", "entry", "fill", "both"];

pub struct Picture {
    /// How many rows, and columns, of the matrix one cell covers.
    scale: usize,
    width: usize,
    /// A and P A Q, each by rows.
    panels: [Vec<Vec<u8>>; 2],
    titles: [&'static str; 2],
}

impl Picture {
    /// No side has more than `size` cells.
    pub fn new(structure: &Structure, size: usize) -> Picture {
        let Structure { entries, rows, columns, fill, .. } = structure;
        let scale = rows.len().max(columns.len()).div_ceil(size).max(1);
        let width = columns.len().div_ceil(scale);
        let mut given = vec![vec![0; width]; rows.len().div_ceil(scale)];
        let mut ordered = given.clone();
        for &(column, row) in entries {
            given[row / scale][column / scale] |= ENTRY;
            ordered[rows[row] / scale][columns[column] / scale] |= ENTRY;
        }
        for &(column, row) in fill.iter().flatten() {
            ordered[row / scale][column / scale] |= FILL;
        }
        let titles = ["A", if fill.is_some() { "reordered, with fill" } else { "reordered" }];
        Picture { scale, width, panels: [given, ordered], titles }
    }

    /// The kinds of cell that need explaining, and the scale if there is one.
    fn legend(&self) -> (std::ops::Range<usize>, String) {
        match self.scale {
            1 => (1..3, String::new()),
            scale => (1..4, format!("   each cell covers {scale} x {scale}")),
        }
    }

    pub fn text(&self) -> String {
        let (width, [left, right]) = (self.width.max(1), self.titles);
        let mut text = format!("{left:width$}   {right}\n");
        let marks =
            |row: &[u8]| String::from_iter(row.iter().map(|&cell| MARKS[usize::from(cell)]));
        for (given, ordered) in self.panels[0].iter().zip(&self.panels[1]) {
            text += &format!("{}   {}\n", marks(given), marks(ordered));
        }
        let (kinds, scale) = self.legend();
        let keys = Vec::from_iter(kinds.map(|kind| format!("{} {}", MARKS[kind], MEANINGS[kind])));
        text + &keys.join("   ") + &scale
    }

    pub fn write_svg(&self, name: &str, caption: &str, out: &mut dyn Write) -> io::Result<()> {
        let (width, height) = (self.width, self.panels[0].len());
        let zoom = 400.0 / width.max(height).max(1) as f64;
        writeln!(
            out,
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 860 530' width='860' \
             height='530' font-family='sans-serif' font-size='14'>\n\
             <title>{0}</title>\n<rect width='860' height='530' fill='white'/>\n\
             <text x='20' y='24' font-weight='bold'>{0}</text>\n\
             <text x='20' y='46'>{caption}</text>",
            escaped(name)
        )?;
        for ((panel, title), x) in self.panels.iter().zip(self.titles).zip([20, 440]) {
            writeln!(
                out,
                "<text x='{x}' y='76'>{title}</text>\n\
                 <g transform='translate({x} 86) scale({zoom})' shape-rendering='crispEdges'>\n\
                 <rect width='{width}' height='{height}' fill='{}'/>",
                COLOURS[0]
            )?;
            for kind in [ENTRY, FILL, ENTRY | FILL] {
                write!(out, "<path fill='{}' d='", COLOURS[usize::from(kind)])?;
                write_runs(panel, kind, out)?;
                writeln!(out, "'/>")?;
            }
            writeln!(out, "</g>")?;
        }
        let (kinds, scale) = self.legend();
        for (kind, x) in kinds.zip([20, 100, 180]) {
            let (colour, meaning, beside) = (COLOURS[kind], MEANINGS[kind], x + 18);
            writeln!(out, "<rect x='{x}' y='502' width='12' height='12' fill='{colour}'/>")?;
            writeln!(out, "<text x='{beside}' y='513'>{meaning}</text>")?;
        }
        writeln!(out, "<text x='280' y='513'>{}</text>\n</svg>", scale.trim())
    }
}

/// The outline of each run of cells of one kind.
fn write_runs(panel: &[Vec<u8>], kind: u8, out: &mut dyn Write) -> io::Result<()> {
    for (y, row) in panel.iter().enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|a, b| a == b) {
            if run[0] == kind {
                write!(out, "M{x} {y}h{0}v1h-{0}z", run.len())?;
            }
            x += run.len();
        }
    }
    Ok(())
}

fn escaped(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(is_forbidden, "?")
}
