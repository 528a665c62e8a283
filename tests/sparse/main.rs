//! Sparse matrices, against the dense kernels and by their residuals.

mod floats;
mod input;
mod residues;

use fastrand::Rng;
use gefamily::SparseMatrix;

/// Entries at random places, unsorted and with repeats. Most square patterns can be regular.
fn random<T: Clone>(
    random: &mut Rng,
    (rows, cols): (usize, usize),
    mut value: impl FnMut(&mut Rng) -> T,
) -> SparseMatrix<T> {
    let mut partners = Vec::from_iter(0..rows);
    random.shuffle(&mut partners);
    let mut places = Vec::from_iter(partners.into_iter().zip(0..cols));
    places.truncate(if random.u8(..8) == 0 { rows / 2 } else { rows });
    let others = random.usize(..=rows.min(cols) * 3);
    places.extend((0..others).map(|_| (random.usize(..rows), random.usize(..cols))));
    random.shuffle(&mut places);
    let triplets = Vec::from_iter(places.into_iter().map(|(i, j)| (i, j, value(random))));
    SparseMatrix::from_triplets(rows, cols, &triplets).unwrap()
}

/// A square matrix from its rows, with every entry stored.
fn full<T: Copy, const N: usize>(rows: [[T; N]; N]) -> SparseMatrix<T> {
    let triplets = Vec::from_iter((0..N * N).map(|k| (k / N, k % N, rows[k / N][k % N])));
    SparseMatrix::from_triplets(N, N, &triplets).unwrap()
}

/// A diagonal, and a dense first row and column.
fn arrow<T: Copy>(order: usize, diagonal: T, border: T) -> SparseMatrix<T> {
    let others = (1..order).flat_map(|k| [(0, k, border), (k, 0, border)]);
    let triplets = Vec::from_iter((0..order).map(|k| (k, k, diagonal)).chain(others));
    SparseMatrix::from_triplets(order, order, &triplets).unwrap()
}
