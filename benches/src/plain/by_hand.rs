//! The loops as one would write them for a single case. Slices keep bounds checks out of them.

/// The modulus of `plain_det` in `kernels.toml`.
pub(crate) const PRIME: u64 = 2147483647;

pub(super) fn lu(a: &mut [f64], swaps: &mut [usize]) {
    let n = swaps.len();
    for k in 0..n {
        let (mut best, mut best_row) = (a[k * n + k].abs(), k);
        for i in k + 1..n {
            let size = a[i * n + k].abs();
            if size > best {
                (best, best_row) = (size, i);
            }
        }
        swaps[k] = best_row;
        let (pivot_row, below) = bring_up(a, n, k, best_row);
        if best == 0.0 {
            continue;
        }
        for row in below.chunks_exact_mut(n) {
            let multiplier = row[k] / pivot_row[k];
            row[k] = multiplier;
            for (entry, above) in row[k + 1..].iter_mut().zip(&pivot_row[k + 1..]) {
                *entry -= multiplier * above;
            }
        }
    }
}

pub(super) fn det(a: &mut [u64], n: usize) -> u64 {
    a.iter_mut().for_each(|entry| *entry %= PRIME);
    let mut det = 1;
    for k in 0..n {
        let Some(first) = (k..n).find(|i| a[i * n + k] != 0) else { return 0 };
        let (pivot_row, below) = bring_up(a, n, k, first);
        det = if first == k { det } else { PRIME - det } * pivot_row[k] % PRIME;
        let inverse = inverse(pivot_row[k], PRIME);
        for row in below.chunks_exact_mut(n) {
            let multiplier = row[k] * inverse % PRIME;
            for (entry, above) in row[k + 1..].iter_mut().zip(&pivot_row[k + 1..]) {
                *entry = (*entry + (PRIME - multiplier) * above) % PRIME;
            }
        }
    }
    det
}

/// Exchanges rows `k` and `i`, and gives row `k` and the rows below it.
fn bring_up<T>(a: &mut [T], n: usize, k: usize, i: usize) -> (&[T], &mut [T]) {
    let (row, below) = a[k * n..].split_at_mut(n);
    if i != k {
        row.swap_with_slice(&mut below[(i - k - 1) * n..][..n]);
    }
    (row, below)
}

/// The inverse of a non-zero residue, by Euclid's algorithm.
pub(super) fn inverse(residue: u64, prime: u64) -> u64 {
    let (mut r, mut s, mut x, mut y) = (prime, residue, 0_i64, 1_i64);
    while s > 1 {
        (r, s, x, y) = (s, r % s, y, x - (r / s).cast_signed() * y);
    }
    y.rem_euclid(prime.cast_signed()).cast_unsigned()
}
