//! The order of a pattern's elimination, and where each entry of its factors lies.

use super::pivots::{self, Freedom, MOST_ENTRIES, MOST_OPERATIONS, Row, Step};
use super::{Pattern, Source};
use crate::support::Complex;
use std::fmt;

/// Why a pattern has no plan.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// No values make it regular.
    Singular {
        /// The largest rank that any values give.
        rank: usize,
        /// A column, from 0, that is left without a pivot.
        column: usize,
    },
    /// The diagonal was asked for, and has a gap in this row, counted from 0.
    GapInDiagonal(usize),
    /// Its factors are beyond the limits.
    TooLarge,
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Obstacle::Singular { rank, column } => write!(
                f,
                "the pattern is structurally singular: whatever the values, its rank is at most \
                 {rank}, and column {} is left without a pivot",
                column + 1
            ),
            Obstacle::GapInDiagonal(row) => {
                write!(
                    f,
                    "entry ({0}, {0}) of the pattern is zero, so it cannot be a pivot",
                    row + 1
                )
            }
            Obstacle::TooLarge => write!(
                f,
                "the factors of the pattern need more than {MOST_ENTRIES} entries or \
                 {MOST_OPERATIONS} multiply-adds"
            ),
        }
    }
}

/// `P A Q` is block upper triangular, and each diagonal block is `L U`. All positions are those of
/// `P A Q`. The factors lie column after column, each in the order of its rows.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// For each row, its place in A.
    pub rows: Vec<usize>,
    /// For each column, its place in A.
    pub columns: Vec<usize>,
    /// For each column, the first row of its block.
    pub blocks: Vec<usize>,
    /// Where each column of the factors starts, and where the last ends.
    pub starts: Vec<usize>,
    /// The row of each entry of the factors.
    pub factor_rows: Vec<usize>,
    /// What each entry of the factors is at first, unless it is fill.
    pub sources: Vec<Option<Source>>,
    /// For each row, the column and the position of each of its entries, in order.
    pub by_rows: Vec<Vec<(usize, usize)>>,
    /// The multiply-adds of a factorisation.
    pub operations: usize,
}

fn inverse(permutation: &[usize]) -> Vec<usize> {
    let mut places = vec![0; permutation.len()];
    permutation.iter().enumerate().for_each(|(place, &line)| places[line] = place);
    places
}

/// Brings together the steps that do not wait for one another, so that a processor overlaps their
/// divisions. The fill stays the same.
fn side_by_side(mut steps: Vec<Step>) -> Vec<Step> {
    let (mut rows, mut columns) = (vec![0; steps.len()], vec![0; steps.len()]);
    for step in &steps {
        rows[step.row] = rows[step.row].max(columns[step.column]);
        let next = rows[step.row] + 1;
        step.lower.iter().for_each(|&i| rows[i] = rows[i].max(next));
        step.upper.iter().for_each(|&j| columns[j] = columns[j].max(next));
    }
    steps.sort_by_key(|step| rows[step.row]);
    steps
}

/// The same for blocks, each a list of its pivots' rows and columns. They are solved from the last.
fn blocks_side_by_side(
    pattern: &Pattern,
    blocks: Vec<Vec<(usize, usize)>>,
) -> Vec<Vec<(usize, usize)>> {
    let (mut waits, mut ranked) = (vec![0; pattern.order], Vec::new());
    for pivots in blocks.into_iter().rev() {
        let own = pivots.iter().map(|&(row, _)| waits[row]).max().unwrap_or(0);
        for &(_, column) in &pivots {
            for (&(_, row), _) in pattern.entries.range((column, 0)..(column + 1, 0)) {
                waits[row] = waits[row].max(own + 1);
            }
        }
        ranked.push((own, pivots));
    }
    ranked.sort_by_key(|block| block.0);
    ranked.into_iter().rev().map(|block| block.1).collect()
}

impl Plan {
    pub(super) fn new(pattern: &Pattern, on_diagonal: bool) -> Result<Plan, Obstacle> {
        let order = pattern.order;
        let (columns, rows): (Vec<_>, Vec<_>) = pattern.entries.keys().copied().unzip();
        let starts = Vec::from_iter((0..=order).map(|k| columns.partition_point(|&j| j < k)));
        let form = gefamily_ordering::block_triangular(order, &starts, &rows)
            .map_err(|lack| Obstacle::Singular { rank: lack.rank, column: lack.column })?;
        let gap = (0..order).find(|&k| !pattern.entries.contains_key(&(k, k)));
        if let Some(row) = gap.filter(|_| on_diagonal) {
            return Err(Obstacle::GapInDiagonal(row));
        }
        let (mut plan, mut budget, mut filled) = (Plan::default(), MOST_OPERATIONS, Vec::new());
        let row_places = inverse(&form.rows);
        let mut blocks = Vec::new();
        for bounds in form.bounds.windows(2) {
            let (own_rows, own_columns) =
                (&form.rows[bounds[0]..bounds[1]], &form.columns[bounds[0]..bounds[1]]);
            let mut block = vec![Row::new(); own_rows.len()];
            for (j, &column) in own_columns.iter().enumerate() {
                for (&(_, row), entry) in pattern.entries.range((column, 0)..(column + 1, 0)) {
                    if let Some(i) = row_places[row].checked_sub(bounds[0]) {
                        block[i].insert(j, Complex { re: entry.typical[0], im: entry.typical[1] });
                    }
                }
            }
            let freedom = Freedom {
                has_values: pattern.has_values,
                prefers_diagonal: own_rows == own_columns,
                may_leave_diagonal: !on_diagonal,
            };
            let mut pivots = Vec::new();
            for step in side_by_side(
                pivots::choose(&block, freedom, &mut budget).ok_or(Obstacle::TooLarge)?,
            ) {
                let (row, column) = (own_rows[step.row], own_columns[step.column]);
                filled.extend(step.lower.iter().map(|&i| (column, own_rows[i])));
                filled.extend(step.upper.iter().map(|&j| (own_columns[j], row)));
                filled.push((column, row));
                pivots.push((row, column));
            }
            blocks.push(pivots);
        }
        for pivots in blocks_side_by_side(pattern, blocks) {
            plan.blocks.extend(vec![plan.rows.len(); pivots.len()]);
            plan.rows.extend(pivots.iter().map(|pivot| pivot.0));
            plan.columns.extend(pivots.iter().map(|pivot| pivot.1));
        }
        plan.operations = MOST_OPERATIONS - budget;
        filled.extend(pattern.entries.keys());
        plan.lay_out(pattern, &filled);
        if plan.entries() > MOST_ENTRIES { Err(Obstacle::TooLarge) } else { Ok(plan) }
    }

    fn lay_out(&mut self, pattern: &Pattern, filled: &[(usize, usize)]) {
        let (rows, columns) = (inverse(&self.rows), inverse(&self.columns));
        let mut places = Vec::from_iter(filled.iter().map(|&(j, i)| (columns[j], rows[i])));
        places.sort_unstable();
        places.dedup();
        self.starts = (0..=pattern.order).map(|k| places.partition_point(|it| it.0 < k)).collect();
        self.by_rows = vec![Vec::new(); pattern.order];
        for (position, &(j, i)) in places.iter().enumerate() {
            let entry = pattern.entries.get(&(self.columns[j], self.rows[i]));
            self.sources.push(entry.map(|entry| entry.source.clone()));
            self.factor_rows.push(i);
            self.by_rows[i].push((j, position));
        }
    }

    /// The rows, and the columns.
    pub fn order(&self) -> usize {
        self.rows.len()
    }

    /// The entries of the factors, with those above the blocks.
    pub fn entries(&self) -> usize {
        self.factor_rows.len()
    }

    /// How many of those entries A does not have.
    pub fn fill(&self) -> usize {
        self.sources.iter().filter(|source| source.is_none()).count()
    }

    /// The number of diagonal blocks.
    pub fn block_count(&self) -> usize {
        (0..self.order()).filter(|&k| self.blocks[k] == k).count()
    }

    /// The position in a column of the first entry that is not above a row.
    pub fn position_from(&self, row: usize, column: usize) -> usize {
        let own = &self.factor_rows[self.starts[column]..self.starts[column + 1]];
        self.starts[column] + own.partition_point(|&i| i < row)
    }

    /// The position of an entry, unless it is always zero.
    pub fn position(&self, row: usize, column: usize) -> Option<usize> {
        let position = self.position_from(row, column);
        (position < self.starts[column + 1] && self.factor_rows[position] == row)
            .then_some(position)
    }

    /// The positions of a column of L.
    pub fn lower(&self, column: usize) -> std::ops::Range<usize> {
        self.position_from(column + 1, column)..self.starts[column + 1]
    }

    /// The columns and positions of a row: in L; in U, from the pivot on; and right of its block.
    pub fn row(&self, row: usize) -> [&[(usize, usize)]; 3] {
        let entries = &self.by_rows[row];
        let (lower, rest) = entries.split_at(entries.partition_point(|it| it.0 < row));
        let (upper, beyond) = rest.split_at(rest.partition_point(|it| self.blocks[it.0] <= row));
        [lower, upper, beyond]
    }

    /// Whether the two permutations together change the sign of the determinant.
    pub fn is_odd(&self) -> bool {
        let columns = inverse(&self.columns);
        let mut moved = Vec::from_iter(self.rows.iter().map(|&row| columns[row]));
        let mut is_odd = false;
        for k in 0..moved.len() {
            while moved[k] != k {
                let other = moved[k];
                moved.swap(k, other);
                is_odd = !is_odd;
            }
        }
        is_odd
    }
}

/// The fill and the operation count.
impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (order, entries, operations) = (self.order(), self.entries(), self.operations);
        let (fill, blocks) = (self.fill(), self.block_count());
        let divisions: usize = (0..order).map(|k| self.lower(k).len()).sum();
        write!(
            f,
            "order {order}, entries {}, fill {fill}, diagonal blocks {blocks}; operations to factor: \
             multiply-adds {operations}, divisions {divisions}; to solve: multiply-adds {}, \
             divisions {order}",
            entries - fill,
            entries - order
        )
    }
}
