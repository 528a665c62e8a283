//! Linear algebra straight from its definitions, with no elimination.

use crate::backend::interpreter::Matrix;
use gefamily_algebra::Field;

pub fn span(count: usize) -> Vec<usize> {
    (0..count).collect()
}

pub fn block<V: Clone>(a: &Matrix<V>, rows: &[usize], columns: &[usize]) -> Matrix<V> {
    Matrix::from_fn(rows.len(), columns.len(), |i, j| a[(rows[i], columns[j])].clone())
}

pub fn identity<V: Field>(n: usize) -> Matrix<V> {
    Matrix::from_fn(n, n, |i, j| V::from_i64((i == j).into()))
}

pub fn product<V: Field>(a: &Matrix<V>, b: &Matrix<V>) -> Matrix<V> {
    Matrix::from_fn(a.rows(), b.columns(), |i, j| {
        (0..a.columns()).fold(V::zero(), |sum, k| sum.plus(&a[(i, k)].times(&b[(k, j)])))
    })
}

/// The determinant of some rows and columns, by cofactors.
pub fn minor<V: Field>(a: &Matrix<V>, rows: &[usize], columns: &[usize]) -> V {
    let Some((&top, below)) = rows.split_first() else { return V::one() };
    (0..columns.len()).fold(V::zero(), |sum, k| {
        let others = [&columns[..k], &columns[k + 1..]].concat();
        let term = a[(top, columns[k])].times(&minor(a, below, &others));
        if k % 2 == 0 { sum.plus(&term) } else { sum.minus(&term) }
    })
}

/// The minor of some rows and columns, and one more of each.
pub fn bordered<V: Field>(a: &Matrix<V>, lines: [&[usize]; 2], i: usize, j: usize) -> V {
    minor(a, &[lines[0], &[i]].concat(), &[lines[1], &[j]].concat())
}

pub fn minors<V: Field>(a: &Matrix<V>, order: usize) -> impl Iterator<Item = V> {
    subsets(a.rows(), order).into_iter().flat_map(move |rows| {
        subsets(a.columns(), order).into_iter().map(move |columns| minor(a, &rows, &columns))
    })
}

fn subsets(count: usize, size: usize) -> Vec<Vec<usize>> {
    let Some(fewer) = size.checked_sub(1) else { return vec![Vec::new()] };
    let ending = |last| subsets(last, fewer).into_iter().map(move |set| [set, vec![last]].concat());
    (0..count).flat_map(ending).collect()
}

pub fn permutations(count: usize) -> Vec<Vec<usize>> {
    let Some(last) = count.checked_sub(1) else { return vec![Vec::new()] };
    let insert = |order: Vec<usize>| {
        (0..count).rev().map(move |at| [&order[..at], &[last], &order[at..]].concat())
    };
    permutations(last).into_iter().flat_map(insert).collect()
}

/// The order that a list of exchanges leaves lines in, unless one is out of range.
pub fn exchanged(count: usize, swaps: &[usize]) -> Option<Vec<usize>> {
    let mut order = span(count);
    for (k, &other) in swaps.iter().enumerate() {
        (other < count).then(|| order.swap(k, other))?;
    }
    Some(order)
}

/// The unit lower triangle whose entries `packed` lists row after row, in so many columns.
pub fn unit_lower<V: Field>(order: usize, columns: usize, packed: &[V]) -> Matrix<V> {
    let mut entries = packed.iter().cloned();
    Matrix::from_fn(order, order, |i, j| {
        let stored = if j < i.min(columns) { entries.next() } else { None };
        stored.unwrap_or_else(|| V::from_i64((i == j).into()))
    })
}
