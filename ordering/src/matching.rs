//! A largest set of entries with no two in one row or column, by the method of Pothen and Fan.

/// The partner of a row or column that has none.
pub const NONE: usize = usize::MAX;

/// Rows and columns in pairs.
pub struct Matching {
    pub row_of: Vec<usize>,
    pub column_of: Vec<usize>,
}

impl Matching {
    /// Starts from the diagonal, so a full one is the answer.
    pub fn largest(height: usize, starts: &[usize], rows: &[usize]) -> Matching {
        let width = starts.len() - 1;
        let mut matching = Matching { row_of: vec![NONE; width], column_of: vec![NONE; height] };
        let mut single = Vec::new();
        for j in 0..width {
            if rows[starts[j]..starts[j + 1]].contains(&j) {
                matching.pair(j, j);
            } else {
                single.push(j);
            }
        }
        if single.is_empty() {
            return matching;
        }
        let mut search = Search {
            starts,
            rows,
            unseen: starts[..width].to_vec(),
            visited: vec![0; width],
            phase: 0,
            path: Vec::new(),
        };
        loop {
            search.phase += 1;
            let before = single.len();
            single.retain(|&column| !search.augment(column, &mut matching));
            if single.is_empty() || single.len() == before {
                return matching;
            }
        }
    }

    fn pair(&mut self, row: usize, column: usize) {
        self.row_of[column] = row;
        self.column_of[row] = column;
    }
}

/// Depth-first searches that share their marks, so that a whole phase reads each entry once.
struct Search<'a> {
    starts: &'a [usize],
    rows: &'a [usize],
    /// For each column, the first entry whose row may still be free.
    unseen: Vec<usize>,
    /// For each column, the last phase that reached it.
    visited: Vec<usize>,
    phase: usize,
    /// Columns, each with the number of its entries that have been followed.
    path: Vec<(usize, usize)>,
}

impl Search<'_> {
    /// Finds a partner for a column by moving others along a path, if it can.
    fn augment(&mut self, first: usize, matching: &mut Matching) -> bool {
        self.path.push((first, 0));
        while let Some((column, followed)) = self.path.pop() {
            if let Some(mut row) = self.free_row(column, matching) {
                self.path.push((column, followed));
                for (column, _) in self.path.drain(..).rev() {
                    let given_up = matching.row_of[column];
                    matching.pair(row, column);
                    row = given_up;
                }
                return true;
            }
            let entries = &self.rows[self.starts[column]..self.starts[column + 1]];
            for turn in followed..entries.len() {
                // Phases alternate in direction, so that no order of the entries is always bad.
                let at = if self.phase % 2 == 1 { turn } else { entries.len() - 1 - turn };
                let next = matching.column_of[entries[at]];
                if next != column && self.visited[next] != self.phase {
                    self.visited[next] = self.phase;
                    self.path.extend([(column, turn + 1), (next, 0)]);
                    break;
                }
            }
        }
        false
    }

    fn free_row(&mut self, column: usize, matching: &Matching) -> Option<usize> {
        let (start, end) = (self.unseen[column], self.starts[column + 1]);
        let found = (start..end).find(|&at| matching.column_of[self.rows[at]] == NONE);
        self.unseen[column] = found.unwrap_or(end);
        found.map(|at| self.rows[at])
    }
}
