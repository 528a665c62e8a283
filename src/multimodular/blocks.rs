//! The diagonal blocks that a square matrix has once its rows and columns are reordered.

/// Rows and columns that share no entry with any others.
#[derive(Default)]
pub struct Block {
    pub rows: Vec<usize>,
    pub cols: Vec<usize>,
}

/// The smallest blocks. If one is not square, the matrix is singular.
pub fn find(order: usize, is_entry: impl Fn(usize, usize) -> bool) -> Vec<Block> {
    let (mut rows, mut cols): (Vec<_>, Vec<_>) = (0..order).map(|k| (k, k)).unzip();
    let mut blocks = Vec::new();
    while let Some(first) = rows.pop() {
        let mut block = Block { rows: vec![first], cols: Vec::new() };
        let mut visited = 0;
        while let Some(&row) = block.rows.get(visited) {
            for col in cols.extract_if(.., |&mut col| is_entry(row, col)) {
                block.rows.extend(rows.extract_if(.., |&mut row| is_entry(row, col)));
                block.cols.push(col);
            }
            visited += 1;
        }
        block.rows.sort_unstable();
        block.cols.sort_unstable();
        blocks.push(block);
    }
    blocks
}

/// Whether bringing square blocks to the diagonal changes the sign of the determinant.
pub fn is_odd(order: usize, blocks: &[Block]) -> bool {
    let mut col_of = vec![0; order];
    for (&row, &col) in blocks.iter().flat_map(|block| block.rows.iter().zip(&block.cols)) {
        col_of[row] = col;
    }
    let mut odd = false;
    for row in 0..order {
        while col_of[row] != row {
            let col = col_of[row];
            col_of.swap(row, col);
            odd = !odd;
        }
    }
    odd
}
