//! Puts the log of an elimination into the words and matrices of a textbook.

use crate::table::{Numbers, Table};
use gefamily::{Event, Matrix};
use serde_json::{Value, json};
use std::io::{self, Write};

/// A heading, the operations under it, and the matrix that they leave if they change it.
pub struct Step {
    heading: String,
    operations: Vec<String>,
    matrix: Option<Table>,
}

impl Step {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", self.heading)?;
        self.operations.iter().try_for_each(|operation| writeln!(out, "  {operation}"))?;
        self.matrix.iter().try_for_each(|matrix| matrix.write_aligned(out, 4))?;
        writeln!(out)
    }

    pub fn json(&self) -> Value {
        let matrix = self.matrix.as_ref().map(Table::json);
        json!({ "heading": self.heading, "operations": self.operations, "matrix": matrix })
    }
}

pub struct Narrator {
    numbers: Numbers,
    /// How zero is spelled.
    zero: String,
    moves_columns: bool,
    /// The last pivot, if the updates are fraction-free.
    previous: Option<String>,
    /// How many entries at the start of each row are eliminated. The kernel keeps `L` there.
    eliminated: Vec<usize>,
    pub steps: Vec<Step>,
}

impl Narrator {
    pub fn new(
        a: Matrix<String>,
        numbers: Numbers,
        zero: String,
        fraction_free: bool,
        moves_columns: bool,
    ) -> Narrator {
        let (eliminated, previous) = (vec![0; a.rows()], fraction_free.then(|| "1".into()));
        let matrix = Some(Table::of_text(a, numbers));
        let start = Step { heading: "Start with A".into(), operations: Vec::new(), matrix };
        Narrator { numbers, zero, moves_columns, previous, eliminated, steps: vec![start] }
    }

    /// Tells of an event at a place, while row `index` is getting its pivot.
    pub fn tell(&mut self, event: Event, index: usize, place: (usize, usize), a: Matrix<String>) {
        let (row, column) = (place.0 + 1, place.1 + 1);
        let (words, operations) = match event {
            Event::NoPivot => (format!("column {column} has no pivot"), Vec::new()),
            Event::Swap => {
                let words = format!("bring up the pivot from row {row}, column {column}");
                (words, self.swaps(index, place))
            }
            Event::Pivot => {
                let operations = self.updates(place, &a);
                let pivot = format!("the pivot {} in row {row}, column {column}", a[place]);
                match operations.is_empty() {
                    true => (format!("there is nothing to eliminate below {pivot}"), operations),
                    false => (format!("eliminate below {pivot}"), operations),
                }
            }
        };
        let shown =
            |i: usize, j| if j < self.eliminated[i] { &self.zero } else { &a[(i, j)] }.clone();
        let matrix = (!operations.is_empty())
            .then(|| Table::of_text(Matrix::from_fn(a.rows(), a.cols(), shown), self.numbers));
        let heading = format!("Step {}: {words}", self.steps.len());
        self.steps.push(Step { heading, operations, matrix });
    }

    fn swaps(&self, index: usize, (row, column): (usize, usize)) -> Vec<String> {
        // Under other rules a pivot is right of the diagonal when an earlier column had none.
        let moved_column = column != index && self.moves_columns;
        let swap = |name, other: usize| format!("swap {name}{} and {name}{}", index + 1, other + 1);
        let swaps =
            [(row != index).then(|| swap('R', row)), moved_column.then(|| swap('C', column))];
        swaps.into_iter().flatten().collect()
    }

    fn updates(
        &mut self,
        place @ (row, column): (usize, usize),
        a: &Matrix<String>,
    ) -> Vec<String> {
        self.eliminated[row + 1..].fill(column + 1);
        let pivot = &a[place];
        let previous =
            self.previous.as_mut().map(|previous| std::mem::replace(previous, pivot.clone()));
        let update = |below: usize| {
            // The column of `L` is under the pivot, or has moved under the diagonal.
            let mut stored = [column, row].into_iter().map(|column| &a[(below, column)]);
            let multiple = stored.find(|&entry| *entry != self.zero).map(|entry| less(entry, row));
            let own = format!("R{}", below + 1);
            let Some(previous) = &previous else {
                return Some(format!("{own} <- {own}{}", multiple?));
            };
            if multiple.is_none() && previous == pivot {
                return None;
            }
            let sum = format!("{}{own}{}", coefficient(pivot), multiple.unwrap_or_default());
            Some(match &**previous {
                "1" => format!("{own} <- {sum}"),
                _ => format!("{own} <- ({sum}) / {}", coefficient(previous).trim_end()),
            })
        };
        (row + 1..a.rows()).filter_map(update).collect()
    }
}

/// The subtraction of a multiple of a row, as in ` - 2 R1` or ` + (1/2) R1`.
fn less(multiplier: &str, row: usize) -> String {
    let (sign, size) = match multiplier.strip_prefix('-') {
        Some(size) if !size.contains(['+', '-']) => ('+', size),
        _ => ('-', multiplier),
    };
    format!(" {sign} {}R{}", coefficient(size), row + 1)
}

fn coefficient(text: &str) -> String {
    match text {
        "1" => String::new(),
        _ if text.contains(['+', '-', '/', '*']) => format!("({text}) "),
        _ => format!("{text} "),
    }
}
