//! Chooses the pivots of one block by Markowitz's rule: of those that are large enough, the one
//! that touches the fewest entries. Only the order is kept, not the numbers.

use crate::support::{Complex, number::Float};
use std::collections::{BTreeMap, BTreeSet};

/// The most entries in the factors, each of which takes room in the generated source.
pub const MOST_ENTRIES: usize = 500_000;
/// The most multiply-adds in a factorisation, which bounds the time that choosing takes.
pub const MOST_OPERATIONS: usize = 30_000_000;
/// How many of the shortest rows, and of the shortest columns, each step looks at.
const SEARCHED: usize = 24;
/// The least share of its row's largest entry that a pivot off the diagonal may have.
const THRESHOLD: f64 = 0.25;
/// The same for the diagonal, which more often stays large when the values change.
const DIAGONAL_THRESHOLD: f64 = 0.001;
/// The diagonal is given up if the typical values grow by more than this.
const DIAGONAL_GROWTH: f64 = 64.0;

pub type Row = BTreeMap<usize, Complex<f64>>;

/// One pivot, with the rows of its column of L and the columns of its row of U.
pub struct Step {
    pub row: usize,
    pub column: usize,
    pub lower: Vec<usize>,
    pub upper: Vec<usize>,
}

/// What the choice may go by.
#[derive(Clone, Copy)]
pub struct Freedom {
    pub has_values: bool,
    /// Whether the block's diagonal is that of the user's matrix.
    pub prefers_diagonal: bool,
    pub may_leave_diagonal: bool,
}

/// The steps for a block with a full diagonal. Their multiply-adds are taken from `budget`.
/// There are none if its factors pass the limits.
pub fn choose(rows: &[Row], freedom: Freedom, budget: &mut usize) -> Option<Vec<Step>> {
    let Freedom { has_values, prefers_diagonal, may_leave_diagonal } = freedom;
    let attempts = [
        (has_values && prefers_diagonal, Rule { on_diagonal: true, threshold: DIAGONAL_THRESHOLD }),
        (has_values && may_leave_diagonal, Rule { on_diagonal: false, threshold: THRESHOLD }),
        (true, Rule { on_diagonal: true, threshold: 0.0 }),
    ];
    for (_, rule) in attempts.into_iter().filter(|(applies, _)| *applies) {
        let mut rest = Rest::new(rows);
        let steps: Vec<_> = std::iter::from_fn(|| rest.step(rule, *budget)).collect();
        let is_checked = rule.on_diagonal && rule.threshold > 0.0 && may_leave_diagonal;
        if rest.is_beyond(*budget) {
            break;
        } else if steps.len() == rows.len() && (!is_checked || rest.is_calm(rows)) {
            *budget -= rest.operations;
            return Some(steps);
        }
    }
    None
}

#[derive(Clone, Copy)]
struct Rule {
    on_diagonal: bool,
    /// Zero if the values are not looked at.
    threshold: f64,
}

/// The part of a block that is still to be eliminated.
struct Rest {
    rows: Vec<Row>,
    columns: Vec<BTreeSet<usize>>,
    /// The live rows, and the live columns, with their lengths first.
    by_length: [BTreeSet<(usize, usize)>; 2],
    /// For each row, the size of all that was taken from it.
    taken: Vec<f64>,
    operations: usize,
    /// Those that are known so far of the factors.
    entries: usize,
}

fn norm(row: &Row) -> f64 {
    row.values().map(|value| value.size()).sum()
}

impl Rest {
    fn new(rows: &[Row]) -> Rest {
        let mut columns = vec![BTreeSet::new(); rows.len()];
        for (i, row) in rows.iter().enumerate() {
            row.keys().for_each(|&j| _ = columns[j].insert(i));
        }
        let by_length = [
            rows.iter().map(Row::len).zip(0..).collect(),
            columns.iter().map(BTreeSet::len).zip(0..).collect(),
        ];
        let (taken, entries) = (vec![0.0; rows.len()], rows.iter().map(Row::len).sum());
        Rest { rows: rows.into(), columns, by_length, taken, operations: 0, entries }
    }

    fn is_beyond(&self, budget: usize) -> bool {
        self.operations > budget || self.entries > MOST_ENTRIES
    }

    fn is_calm(&self, rows: &[Row]) -> bool {
        rows.iter().zip(&self.taken).all(|(row, taken)| *taken <= DIAGONAL_GROWTH * norm(row))
    }

    /// The cheapest pivot among the shortest lines, and of those the largest in its row.
    fn best(&self, rule: Rule) -> Option<(usize, usize)> {
        let mut largest = BTreeMap::new();
        let mut merit = |(i, j): (usize, usize)| {
            let row = &self.rows[i];
            let size = row.get(&j)?.size();
            let most = || row.values().map(|value| value.size()).fold(0.0, f64::max);
            let share = if rule.threshold > 0.0 {
                size / *largest.entry(i).or_insert_with(most)
            } else {
                0.0
            };
            let cost = (row.len() - 1) * (self.columns[j].len() - 1);
            (share >= rule.threshold).then_some((cost, u64::MAX - share.to_bits(), i, j))
        };
        let mut best_of_side = |side: usize| {
            let best_of_line = |&(_, line): &(usize, usize)| match (rule.on_diagonal, side) {
                (true, _) => merit((line, line)),
                (_, 0) => self.rows[line].keys().filter_map(|&j| merit((line, j))).min(),
                _ => self.columns[line].iter().filter_map(|&i| merit((i, line))).min(),
            };
            self.by_length[side].iter().filter_map(best_of_line).take(SEARCHED).min()
        };
        [best_of_side(0), best_of_side(1)].into_iter().flatten().min().map(|(_, _, i, j)| (i, j))
    }

    fn step(&mut self, rule: Rule, budget: usize) -> Option<Step> {
        let (row, column) = self.best(rule).filter(|_| !self.is_beyond(budget))?;
        let mut above = std::mem::take(&mut self.rows[row]);
        let mut below = std::mem::take(&mut self.columns[column]);
        self.by_length[0].remove(&(above.len(), row));
        self.by_length[1].remove(&(below.len(), column));
        let (size, pivot) = (norm(&above), above.remove(&column)?);
        below.remove(&row);
        self.operations += above.len() * below.len();
        for &i in &below {
            let length = self.rows[i].len();
            self.by_length[0].remove(&(length, i));
            let multiplier = self.rows[i].remove(&column)?.divide(pivot);
            self.taken[i] += multiplier.size() * size;
            for (&j, &value) in &above {
                let entry = self.rows[i].entry(j).or_default();
                *entry = *entry - multiplier * value;
            }
            self.entries += self.rows[i].len() + 1 - length;
            self.by_length[0].insert((self.rows[i].len(), i));
        }
        for &j in above.keys() {
            self.by_length[1].remove(&(self.columns[j].len(), j));
            self.columns[j].remove(&row);
            self.columns[j].extend(&below);
            self.by_length[1].insert((self.columns[j].len(), j));
        }
        Some(Step {
            row,
            column,
            lower: below.into_iter().collect(),
            upper: above.into_keys().collect(),
        })
    }
}
