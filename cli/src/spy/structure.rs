//! Where a file's entries are, the order in which they would be eliminated, and the fill.

use crate::failure::Failure;
use crate::memory;
use crate::messages::note;
use gefamily_formats::{Number, Sign, TextMatrix, Value};
use gefamily_generator::pattern::{Entry, Pattern, Plan, Source};
use gefamily_ordering::{Forecast, for_rank, low_fill};

/// Beyond either of these, a kernel's plan would be slow to find or be refused.
const MOST_ENTRIES: usize = 500_000;
const MOST_WORK: f64 = 3e7;

/// Generous, for the arrays of the orderings.
const BYTES_PER_LINE: u128 = 256;
const BYTES_PER_ENTRY: u128 = 96;

pub struct Structure {
    /// The column and the row of each entry of A, in order.
    pub entries: Vec<(usize, usize)>,
    /// For each row of A, its place in P A Q.
    pub rows: Vec<usize>,
    /// For each column of A, its place in P A Q.
    pub columns: Vec<usize>,
    pub blocks: Option<usize>,
    /// The column and the row in P A Q of each entry that only the factors have, if they are known.
    pub fill: Option<Vec<(usize, usize)>>,
    pub estimated_fill: Option<usize>,
}

impl Structure {
    pub fn of(file: &TextMatrix) -> Result<Structure, Failure> {
        let (height, width) = (file.rows(), file.columns());
        // A zero that a sparse file lists has a place, as it does in sparse elimination.
        let present = || file.entries().filter(|entry| file.is_sparse() || !is_zero(entry.value));
        let bytes = (height as u128 + width as u128) * BYTES_PER_LINE
            + present().count() as u128 * BYTES_PER_ENTRY;
        if !memory::has_room(bytes) {
            return Err(memory::too_large(file, "sparse", bytes));
        }
        let mut entries = Vec::from_iter(present().map(|entry| (entry.column, entry.row)));
        entries.sort_unstable();
        entries.dedup();
        let starts = Vec::from_iter((0..=width).map(|j| entries.partition_point(|it| it.0 < j)));
        let rows = Vec::from_iter(entries.iter().map(|entry| entry.1));
        let (blocks, forecast) = match (height == width).then(|| low_fill(width, &starts, &rows)) {
            Some(Ok(found)) => found,
            other => {
                note(match other {
                    Some(Err(lack)) => format!(
                        "the pattern is singular, with a rank of at most {}, so its fill is not drawn",
                        lack.rank
                    ),
                    _ => "the matrix is not square, so its fill is not drawn".into(),
                });
                let (rows, columns, _) = for_rank(height, &starts, &rows);
                return Ok(Structure::ordered(entries, &rows, &columns));
            }
        };
        let count = Some(blocks.bounds.len() - 1);
        if let Some(plan) = plan(width, &entries, forecast) {
            let places = |j: usize| (plan.starts[j]..plan.starts[j + 1]).map(move |at| (j, at));
            let fill = (0..width).flat_map(places).filter(|&(_, at)| plan.sources[at].is_none());
            let fill = Some(fill.map(|(j, at)| (j, plan.factor_rows[at])).collect());
            let ordered = Structure::ordered(entries, &plan.rows, &plan.columns);
            return Ok(Structure { blocks: count, fill, ..ordered });
        }
        note(
            "the factors are too large for a fixed pattern, so this is the order of --sparse, and its fill is not drawn",
        );
        let estimated_fill = Some(forecast.entries.saturating_sub(entries.len()));
        let ordered = Structure::ordered(entries, &blocks.rows, &blocks.columns);
        Ok(Structure { blocks: count, estimated_fill, ..ordered })
    }

    fn ordered(entries: Vec<(usize, usize)>, rows: &[usize], columns: &[usize]) -> Structure {
        let [rows, columns] = [rows, columns].map(|order| {
            let mut places = vec![0; order.len()];
            order.iter().enumerate().for_each(|(place, &line)| places[line] = place);
            places
        });
        Structure { entries, rows, columns, blocks: None, fill: None, estimated_fill: None }
    }
}

fn is_zero(value: Value<'_>) -> bool {
    Number::parse(value)
        .is_some_and(|it| it.real.is_zero() && it.imaginary.is_none_or(|it| it.is_zero()))
}

/// What a kernel for this pattern would do, given no typical values.
fn plan(order: usize, entries: &[(usize, usize)], forecast: Forecast) -> Option<Plan> {
    // The forecast takes the pattern to be symmetric, and so may be too high.
    if entries.len() > MOST_ENTRIES || forecast.work > 4.0 * MOST_WORK {
        return None;
    }
    let entry = |at| Entry { source: Source::Values(vec![(at, Sign::Same)]), typical: [1.0, 0.0] };
    let mut pattern = Pattern::default();
    (pattern.order, pattern.values) = (order, entries.len());
    pattern.entries.extend(entries.iter().enumerate().map(|(at, &place)| (place, entry(at))));
    pattern.plan(false).ok().cloned()
}
