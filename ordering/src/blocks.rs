//! The block triangular form: a matching, then Tarjan's strongly connected components.

use crate::matching::{Matching, NONE};

/// Permutations that make P A Q block upper triangular, with an entry all along its diagonal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blocks {
    /// Row `k` of P A Q is row `rows[k]` of A.
    pub rows: Vec<usize>,
    /// Column `k` of P A Q is column `columns[k]` of A.
    pub columns: Vec<usize>,
    /// Block `b` has the rows and columns `bounds[b]..bounds[b + 1]`.
    pub bounds: Vec<usize>,
}

/// A pattern that is singular whatever its values are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Deficient {
    /// The largest rank that any values give.
    pub rank: usize,
    /// A column that was left without a row.
    pub column: usize,
}

/// The finest block triangular form of a square pattern. A full diagonal stays the diagonal, and
/// the columns of a block keep their order.
pub fn block_triangular(
    order: usize,
    starts: &[usize],
    rows: &[usize],
) -> Result<Blocks, Deficient> {
    if order == 0 {
        return Ok(Blocks { rows: Vec::new(), columns: Vec::new(), bounds: vec![0] });
    }
    let Matching { row_of, column_of } = Matching::largest(order, &starts[..=order], rows);
    if let Some(column) = row_of.iter().position(|&row| row == NONE) {
        return Err(Deficient { rank: row_of.iter().filter(|&&row| row != NONE).count(), column });
    }
    let (block_of, bounds) = components(starts, rows, &column_of);
    let (mut next, mut columns) = (bounds.clone(), vec![0; order]);
    for (column, &block) in block_of.iter().enumerate() {
        columns[next[block]] = column;
        next[block] += 1;
    }
    Ok(Blocks { rows: columns.iter().map(|&column| row_of[column]).collect(), columns, bounds })
}

/// The block of each column, and the bounds of the blocks. A column leads to the partners of its
/// rows, and a block is numbered after all that it leads to.
fn components(starts: &[usize], rows: &[usize], column_of: &[usize]) -> (Vec<usize>, Vec<usize>) {
    const UNSEEN: usize = 0;
    let order = column_of.len();
    // A column's place among the open ones, from 1. Once it has a block, NONE: above all places.
    let mut place = vec![UNSEEN; order];
    let (mut block_of, mut bounds) = (vec![0; order], vec![0]);
    let (mut open, mut path) = (Vec::with_capacity(order), Vec::new());
    for root in 0..order {
        if place[root] != UNSEEN {
            continue;
        }
        open.push(root);
        place[root] = 1;
        let (mut column, mut at, mut lowest) = (root, starts[root], 1);
        loop {
            if at < starts[column + 1] {
                let next = column_of[rows[at]];
                at += 1;
                if place[next] == UNSEEN {
                    path.push((column, at, lowest));
                    open.push(next);
                    place[next] = open.len();
                    (column, at, lowest) = (next, starts[next], open.len());
                } else {
                    lowest = lowest.min(place[next]);
                }
                continue;
            }
            if lowest == place[column] {
                let block = bounds.len() - 1;
                bounds.push(bounds[block] + open.len() + 1 - lowest);
                for member in open.drain(lowest - 1..) {
                    (block_of[member], place[member]) = (block, NONE);
                }
            }
            let Some(parent) = path.pop() else { break };
            (column, at, lowest) = (parent.0, parent.1, lowest.min(parent.2));
        }
    }
    (block_of, bounds)
}
