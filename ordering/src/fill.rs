//! Orders with low fill, by the approximate minimum degree of A + A^T.

use crate::matching::{Matching, NONE};
use crate::{Blocks, Deficient, block_triangular};
use std::mem::replace;

/// What elimination in some order will take if it keeps to the diagonal. A pattern that is not
/// symmetric takes less.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Forecast {
    /// The entries of the factors.
    pub entries: usize,
    /// The multiplications.
    pub work: f64,
}

/// The block triangular form, with each block in an order of low fill.
pub fn low_fill(
    order: usize,
    starts: &[usize],
    rows: &[usize],
) -> Result<(Blocks, Forecast), Deficient> {
    let mut blocks = block_triangular(order, starts, rows)?;
    let mut orderer = Orderer::new(order, starts, rows);
    for bounds in blocks.bounds.windows(2) {
        let range = bounds[0]..bounds[1];
        orderer.reorder(&mut blocks.rows[range.clone()], &mut blocks.columns[range]);
    }
    Ok((blocks, orderer.forecast()))
}

/// The rows and the columns of a pattern of any shape and rank, in an order of low fill. As many as
/// can be come first, in pairs that have an entry.
pub fn for_rank(
    height: usize,
    starts: &[usize],
    rows: &[usize],
) -> (Vec<usize>, Vec<usize>, Forecast) {
    let Matching { row_of, column_of } = Matching::largest(height, starts, rows);
    let paired = Vec::from_iter((0..row_of.len()).filter(|&column| row_of[column] != NONE));
    let mut square = Square::default();
    let mut place = vec![NONE; height];
    paired.iter().enumerate().for_each(|(k, &column)| place[row_of[column]] = k);
    square.select(&paired, &place, starts, rows);
    let Blocks { columns, bounds, .. } =
        block_triangular(paired.len(), &square.starts, &square.rows)
            .expect("the pairs fill the diagonal");
    // Ranks do not add over blocks, so the entries above them fill in too. Only the single entries at
    // either end never do.
    let is_single = |bounds: &&[usize]| bounds[1] - bounds[0] == 1;
    let start = bounds.windows(2).take_while(is_single).count();
    let end = start.max(paired.len() - bounds.windows(2).rev().take_while(is_single).count());
    let mut column_order = Vec::from_iter(columns.iter().map(|&k| paired[k]));
    let mut row_order = Vec::from_iter(column_order.iter().map(|&column| row_of[column]));
    let mut orderer = Orderer::new(height, starts, rows);
    orderer.reorder(&mut row_order[start..end], &mut column_order[start..end]);
    row_order.extend((0..height).filter(|&row| column_of[row] == NONE));
    column_order.extend((0..row_of.len()).filter(|&column| row_of[column] == NONE));
    // Each line without a partner may meet all of the factors.
    let (mut forecast, single) = (orderer.forecast(), height + row_of.len() - 2 * paired.len());
    forecast.work += single as f64 * forecast.entries as f64 / 2.0;
    (row_order, column_order, forecast)
}

/// Part of a pattern, numbered from zero.
#[derive(Default)]
struct Square {
    starts: Vec<usize>,
    rows: Vec<usize>,
    /// For each row, the last column that had it.
    seen: Vec<usize>,
}

impl Square {
    /// Takes these columns, and once each of their rows that has a place: `amd` miscounts repeats.
    fn select(&mut self, columns: &[usize], place: &[usize], starts: &[usize], rows: &[usize]) {
        self.starts.clear();
        self.rows.clear();
        self.starts.reserve(columns.len() + 1);
        self.rows.reserve(columns.iter().map(|&j| starts[j + 1] - starts[j]).sum());
        self.starts.push(0);
        self.seen.clear();
        self.seen.resize(columns.len(), NONE);
        for &j in columns {
            let places = rows[starts[j]..starts[j + 1]].iter().map(|&row| place[row]);
            let is_new = |&place: &usize| place != NONE && replace(&mut self.seen[place], j) != j;
            self.rows.extend(places.filter(is_new));
            self.starts.push(self.rows.len());
        }
    }
}

struct Orderer<'a> {
    starts: &'a [usize],
    rows: &'a [usize],
    /// For each row of the block at hand, its place there.
    place: Vec<usize>,
    block: Square,
    fill: usize,
    work: f64,
}

impl<'a> Orderer<'a> {
    /// No order of a block this small is much better than another.
    const SMALL: usize = 3;

    fn new(height: usize, starts: &'a [usize], rows: &'a [usize]) -> Self {
        let (place, block) = (vec![NONE; height], Square::default());
        Orderer { starts, rows, place, block, fill: 0, work: 0.0 }
    }

    fn forecast(&self) -> Forecast {
        let entries = self.starts.last().map_or(0, |entries| entries.saturating_add(self.fill));
        Forecast { entries, work: self.work }
    }

    /// Permutes the rows and the columns of one block alike.
    fn reorder(&mut self, rows: &mut [usize], columns: &mut [usize]) {
        let order = rows.len();
        if order <= Orderer::SMALL {
            self.fill += order * order.saturating_sub(2);
            return;
        }
        rows.iter().enumerate().for_each(|(k, &row)| self.place[row] = k);
        self.block.select(columns, &self.place, self.starts, self.rows);
        rows.iter().for_each(|&row| self.place[row] = NONE);
        // Lines with more than `dense` times the root of the order go last. The second bound keeps
        // a sum of indices within the 32 bits that `amd` adds them in.
        let dense = (f64::from(u32::MAX) / order as f64 / (order as f64).sqrt()).min(10.0);
        let control = amd::Control { dense, aggressive: true };
        let (permutation, _, info) =
            amd::order(order, &self.block.starts, &self.block.rows, &control)
                .expect("the block is a valid pattern");
        self.fill += (2 * info.lnz + order).saturating_sub(self.block.rows.len());
        self.work += info.n_mult_subs_lu as f64;
        for lines in [rows, columns] {
            let before = lines.to_vec();
            lines.iter_mut().zip(&permutation).for_each(|(line, &k)| *line = before[k]);
        }
    }
}
