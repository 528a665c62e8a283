//! The orderings, against searches that are too slow to be wrong.

use gefamily_ordering::{Blocks, block_triangular};

fn compress(columns: &[Vec<usize>]) -> (Vec<usize>, Vec<usize>) {
    let mut starts = vec![0];
    columns.iter().for_each(|column| starts.push(starts[starts.len() - 1] + column.len()));
    (starts, columns.concat())
}

/// Tries every way to give the columns different rows.
fn structural_rank(columns: &[Vec<usize>], taken: u32) -> usize {
    let Some((first, rest)) = columns.split_first() else { return 0 };
    let free = first.iter().filter(|&&row| taken >> row & 1 == 0);
    let with_first = free.map(|row| 1 + structural_rank(rest, taken | 1 << row));
    with_first.fold(structural_rank(rest, taken), usize::max)
}

fn assert_finest_form(columns: &[Vec<usize>], blocks: &Blocks) {
    let n = columns.len();
    for permutation in [&blocks.rows, &blocks.columns] {
        assert!(permutation.len() == n && (0..n).all(|k| permutation.contains(&k)));
    }
    let has = |i: usize, j: usize| columns[blocks.columns[j]].contains(&blocks.rows[i]);
    let block = |k| blocks.bounds.partition_point(|&bound| bound <= k);
    let pairs = || (0..n).flat_map(|i| (0..n).map(move |j| (i, j)));
    let mut leads: Vec<Vec<bool>> = (0..n).map(|i| (0..n).map(|j| has(i, j)).collect()).collect();
    for k in 0..n {
        assert!(has(k, k));
        pairs().for_each(|(i, j)| leads[i][j] |= leads[i][k] && leads[k][j]);
    }
    for (i, j) in pairs() {
        assert!(!has(i, j) || block(i) <= block(j));
        assert_eq!(leads[i][j] && leads[j][i], block(i) == block(j));
    }
}

#[test]
fn random_patterns_get_the_finest_form_or_their_rank() {
    let mut random = fastrand::Rng::with_seed(6);
    for round in 0..3000 {
        let n = round % 9;
        let mut column = |_| (0..random.usize(1..4)).map(|_| random.usize(..n)).collect();
        let columns: Vec<Vec<usize>> = (0..n).map(&mut column).collect();
        let (starts, rows) = compress(&columns);
        match block_triangular(n, &starts, &rows) {
            Ok(blocks) => assert_finest_form(&columns, &blocks),
            Err(deficient) => {
                let mut others = columns.clone();
                others.remove(deficient.column);
                assert_eq!(structural_rank(&columns, 0), deficient.rank);
                assert_eq!(structural_rank(&others, 0), deficient.rank);
            }
        }
    }
}

#[test]
fn a_long_cycle_is_one_block_and_keeps_its_diagonal() {
    let n = 300_000;
    let (starts, rows) = compress(&(0..n).map(|j| vec![(j + 1) % n, j]).collect::<Vec<_>>());
    let blocks = block_triangular(n, &starts, &rows).unwrap();
    assert_eq!(blocks.bounds, [0, n]);
    assert_eq!(blocks.rows, blocks.columns);
}
