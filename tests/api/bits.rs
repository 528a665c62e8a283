//! Packed GF(2) against the generic kernels over residues modulo 2.

use crate::support::on_each_isa;
use gefamily::algebra::{Gf2, Monoid, Ring, Zp};
use gefamily::{BitMatrix, Error, Matrix, kernels, with_threads};

/// Sums of `rank` random rows, in which about one column in `gaps` repeats its neighbour.
fn sample((m, n): (usize, usize), rank: usize, gaps: usize) -> BitMatrix {
    let mut random = fastrand::Rng::with_seed((m * 1_000_003 + n * 1009 + rank) as u64);
    let width = n.div_ceil(64);
    let mut words = vec![0; m * width];
    for _ in 0..rank {
        let row = Vec::from_iter((0..width).map(|_| random.u64(..)));
        for i in (0..m).filter(|_| random.bool()) {
            words[i * width..].iter_mut().zip(&row).for_each(|(word, more)| *word ^= more);
        }
    }
    let mut a = BitMatrix::from_words(m, n, words).unwrap();
    for j in (1..n).filter(|_| random.usize(..gaps) == 0) {
        (0..m).for_each(|i| a.set(i, j, a.get(i, j - 1)));
    }
    a
}

const NO_GAPS: usize = usize::MAX;

fn residues(a: &BitMatrix) -> Matrix<Zp<2>> {
    Matrix::from_fn(a.rows(), a.cols(), |i, j| Zp::from_i64(a.get(i, j).into()))
}

fn unpacked(a: &BitMatrix) -> Matrix<Gf2> {
    Matrix::from_fn(a.rows(), a.cols(), |i, j| Gf2(a.get(i, j)))
}

fn packed<T: Monoid>(a: &Matrix<T>) -> BitMatrix {
    BitMatrix::from_fn(a.rows(), a.cols(), |i, j| !a[(i, j)].is_zero()).unwrap()
}

/// Runs a kernel on rows with a spare word, and checks that no bit outside the matrix changes.
fn padded<R>(a: &BitMatrix, kernel: impl FnOnce(&mut [u64], usize) -> R) -> (BitMatrix, R) {
    let (m, n, lda) = (a.rows(), a.cols(), a.cols().div_ceil(64) + 1);
    let outside = |i: usize, j: usize| (i * 7 + j * j) % 5 < 2;
    let entry = |i, j| if j < n { a.get(i, j) } else { outside(i, j) };
    let mut words = BitMatrix::from_fn(m, lda * 64, entry).unwrap().words().to_vec();
    let result = kernel(&mut words, lda);
    let after = BitMatrix::from_words(m, lda * 64, words).unwrap();
    assert!((0..m).all(|i| (n..lda * 64).all(|j| after.get(i, j) == outside(i, j))), "padding");
    (BitMatrix::from_fn(m, n, |i, j| after.get(i, j)).unwrap(), result)
}

fn assert_kernels_agree(a: &BitMatrix) {
    let (m, n, generic) = (a.rows(), a.cols(), residues(a));
    let (lu, rref) = (generic.lu().unwrap(), generic.rref().unwrap());
    let (factors, upper, reduced) = (packed(lu.packed()), packed(&lu.u()), packed(&rref.matrix));
    let pivots = rref.pivot_columns;
    on_each_isa(|isa| {
        let case = format!("{m} x {n} of rank {} on {isa:?}", pivots.len());
        let (mut swaps, mut columns) = (vec![0; m.min(n)], vec![0; m.min(n)]);
        let (found, (_, rank)) = padded(a, |a, lda| {
            kernels::lu_bits_row(m, n, a, lda, &mut swaps, &mut columns).unwrap()
        });
        assert!(found == factors && swaps == lu.row_swaps() && columns[..rank] == pivots, "{case}");
        let (found, rank) =
            padded(a, |a, lda| kernels::rref_bits_row(m, n, a, lda, &mut columns).unwrap());
        assert!(found == reduced && columns[..rank] == pivots, "rref, {case}");
        let mut echelon = a.clone();
        assert_eq!(echelon.echelonize().unwrap(), pivots, "{case}");
        let (top, below) = echelon.words().split_at(upper.words().len());
        assert!(top == upper.words() && below.iter().all(|word| *word == 0), "{case}");
    });
}

#[test]
fn every_rank() {
    for rank in 0..=140 {
        assert_kernels_agree(&sample((131, 135), rank, [NO_GAPS, 9][rank % 2]));
    }
}

#[test]
fn shapes_at_the_edges_of_words_and_groups() {
    let sides = [0, 1, 2, 7, 8, 9, 63, 64, 65, 127, 128, 129, 257];
    for (m, n) in sides.into_iter().flat_map(|m| sides.map(|n| (m, n))) {
        assert_kernels_agree(&sample((m, n), m + 5, NO_GAPS));
        assert_kernels_agree(&sample((m, n), m / 2, 3));
    }
}

#[test]
fn several_panels_and_blocks() {
    for (shape, rank, gaps) in
        [((577, 641), 600, NO_GAPS), ((700, 1100), 330, 2), ((70, 4700), 80, 50)]
    {
        assert_kernels_agree(&sample(shape, rank, gaps));
    }
    let dense = sample((150, 1400), 160, NO_GAPS);
    let with_empty_panels = |i, j| dense.get(i, j) && !(30..1100).contains(&j);
    assert_kernels_agree(&BitMatrix::from_fn(150, 1400, with_empty_panels).unwrap());
    assert_kernels_agree(&BitMatrix::from_fn(600, 600, |i, j| i + j == 599).unwrap());
}

#[test]
fn threads_and_instruction_sets_change_no_bit() {
    let a = sample((2600, 5000), 2500, 7);
    let mut first = None;
    on_each_isa(|isa| {
        for threads in [1, 3] {
            let mut reduced = a.clone();
            let found = (with_threads(threads, || reduced.reduce().unwrap()), reduced);
            assert_eq!(found.0.len(), 2500);
            assert!(*first.get_or_insert_with(|| found.clone()) == found, "{isa:?}, {threads}");
        }
    });
}

#[test]
fn the_ordinary_calls_agree() {
    let mut regular = 0;
    let squares = (0..24).chain(60..72).map(|n| (n, n));
    for (m, n) in squares.chain([(0, 3), (3, 0), (5, 70), (70, 5), (66, 130)]) {
        for (rank, sides) in [(m + 9, 3), (m / 2, 1), (m + 8, 0)] {
            let (a, b) = (sample((m, n), rank, NO_GAPS), sample((m, sides), 9, NO_GAPS));
            let (ours, theirs, b, c) = (unpacked(&a), residues(&a), unpacked(&b), residues(&b));
            macro_rules! same {
                (|$a:ident, $b:pat_param| $call:expr) => {{
                    let found = {
                        let ($a, $b) = (&ours, &b);
                        $call.map(|x| packed(&x))
                    };
                    let expected = {
                        let ($a, $b) = (&theirs, &c);
                        $call.map(|x| packed(&x))
                    };
                    assert_eq!(found, expected, "{}, {m} x {n}", stringify!($call));
                }};
            }
            assert_eq!(ours.rank(), theirs.rank());
            assert_eq!(ours.det().map(|det| det.0), theirs.det().map(|det| !det.is_zero()));
            assert_eq!(ours.lu().unwrap().is_singular(), theirs.lu().unwrap().is_singular());
            assert_eq!(ours.lu().unwrap().det(), ours.det());
            assert_eq!(ours.row_rank_profile(), theirs.row_rank_profile());
            same!(|a, b| a.solve(b));
            same!(|a, b| a.particular(b));
            same!(|a, b| a.lu().unwrap().solve(b));
            same!(|a, b| a.solve_transposed(b));
            same!(|a, _| a.inverse());
            same!(|a, _| a.nullspace());
            same!(|a, _| a.rref().map(|rref| rref.matrix));
            regular += usize::from(ours.inverse().is_ok());
        }
    }
    assert!(regular > 10);
}

#[test]
fn bad_sizes_are_refused() {
    let short = BitMatrix::from_words(2, 65, vec![0; 3]);
    assert_eq!(short, Err(Error::BufferLength { needed: 4, found: 3 }));
    assert_eq!(BitMatrix::zeros(usize::MAX, usize::MAX), Err(Error::NoMemory));
    assert_eq!(BitMatrix::from_words(1, 3, vec![u64::MAX]).unwrap().words(), [7]);
    assert!(kernels::rref_bits_row(2, 65, &mut [0; 3], 2, &mut [0; 2]).is_err());
    assert!(kernels::rref_bits_row(2, 65, &mut [0; 4], 1, &mut [0; 2]).is_err());
}
