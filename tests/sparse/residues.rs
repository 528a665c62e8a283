use crate::{arrow, random};
use fastrand::Rng;
use gefamily::{Error, Matrix, Modulus, SparseMatrix};

fn moduli() -> impl Iterator<Item = Modulus> + Clone {
    [2, 3, 65521, (1 << 63) - 25].into_iter().map(|p| Modulus::new(p).unwrap())
}

fn dense(a: &SparseMatrix<u64>, p: Modulus) -> Matrix<u64> {
    let mut dense = Matrix::from_fn(a.rows(), a.cols(), |_, _| 0);
    a.entries()
        .for_each(|(i, j, value)| dense[(i, j)] = (dense[(i, j)] + value % p.get()) % p.get());
    dense
}

#[test]
fn ranks_of_every_shape_agree_with_the_dense_kernels() {
    let mut rng = Rng::with_seed(6);
    for (round, p) in (0..2000).zip(moduli().cycle()) {
        let most = if round % 25 == 0 { 200 } else { 20 };
        let shape = (rng.usize(..most), rng.usize(..most));
        let a = random(&mut rng, shape, |rng| [0, 1, 1, p.get() - 1, u64::MAX][rng.usize(..5)]);
        assert_eq!(a.rank_mod(p), p.rank(dense(&a, p)), "round {round}");
    }
}

#[test]
fn determinants_and_solutions_agree_with_the_dense_kernels() {
    let mut rng = Rng::with_seed(7);
    for (round, p) in (0..1000).zip(moduli().cycle()) {
        let n = rng.usize(..if round % 25 == 0 { 150 } else { 12 });
        let mut a = random(&mut rng, (n, n), |rng| rng.u64(..));
        let b = Matrix::from_fn(n, 2, |_, _| rng.u64(..));
        assert_eq!(a.det_mod(p), p.det(dense(&a, p)), "round {round}");
        assert_eq!(a.lu_mod(p).and_then(|lu| lu.solve(&b)), p.solve(dense(&a, p), &b));
        let Ok(mut lu) = a.lu_mod(p) else { continue };
        let mut x = b.clone();
        lu.solve_transposed_in_place(&mut x).unwrap();
        assert_eq!(Ok(x), p.solve(dense(&a, p).transpose(), &b));
        a.values_mut().iter_mut().for_each(|entry| *entry = rng.u64(..));
        if lu.refactor(&a) != Err(Error::NeedsPivoting) {
            assert_eq!(lu.solve(&b), p.solve(dense(&a, p), &b), "round {round}");
        }
    }
}

#[test]
fn sparse_and_singular() {
    let p = Modulus::new(7).unwrap();
    let a = SparseMatrix::from_triplets(3, 3, &[(0, 0, 1), (2, 2, 1)]).unwrap();
    assert_eq!(a.analyse().err(), Some(Error::Singular));
    assert_eq!((a.det_mod(p), a.rank_mod(p)), (Ok(0), Ok(2)));
}

#[test]
fn large_ranks_follow_the_entries() {
    let (n, p) = (50_000, Modulus::new(65521).unwrap());
    assert_eq!(arrow(n, 0, 1).rank_mod(p), Ok(2));
    assert_eq!(arrow(n, 1, 1).rank_mod(p), Ok(n));
    let edges = (0..n).flat_map(|k| [(k, k, 1), (k, (k + 1) % n, p.get() - 1)]);
    let cycle = SparseMatrix::from_triplets(usize::MAX, n, &Vec::from_iter(edges)).unwrap();
    assert_eq!(cycle.rank_mod(p), Ok(n - 1));
}
