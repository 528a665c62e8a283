use crate::full;
use gefamily::{Error, SparseMatrix};

#[test]
fn bad_columns_are_refused_with_the_place() {
    let error = |starts: &[usize], rows: &[usize], values| {
        SparseMatrix::from_columns(2, 2, starts.into(), rows.into(), vec![1.0; values]).unwrap_err()
    };
    assert_eq!(error(&[0, 1], &[0], 1), Error::BufferLength { needed: 3, found: 2 });
    assert_eq!(error(&[1, 2, 3], &[0, 1], 2), Error::ColumnStart { index: 0, start: 1 });
    assert_eq!(error(&[0, 3, 2], &[0, 1], 2), Error::ColumnStart { index: 2, start: 2 });
    assert_eq!(error(&[0, 1, 2], &[0], 2), Error::BufferLength { needed: 2, found: 1 });
    assert_eq!(error(&[0, 1, 2], &[0, 1], 3), Error::BufferLength { needed: 2, found: 3 });
    assert_eq!(error(&[0, 0, 2], &[2, 1], 2), Error::EntryOutside { index: 0, row: 2, col: 1 });
    let outside = SparseMatrix::from_triplets(2, 2, &[(0, 0, 1.0), (1, 2, 1.0)]);
    assert_eq!(outside, Err(Error::EntryOutside { index: 1, row: 1, col: 2 }));
    assert_eq!(SparseMatrix::<f64>::from_triplets(1, usize::MAX, &[]), Err(Error::NoMemory));
}

#[test]
fn shapes_and_patterns_must_suit() {
    let wide = SparseMatrix::from_triplets(1, 2, &[(0, 0, 1.0)]).unwrap();
    assert_eq!(wide.det(), Err(Error::NotSquare { rows: 1, cols: 2 }));
    let mut lu = full([[2.0, 0.0], [0.0, 4.0]]).lu().unwrap();
    assert_eq!(lu.refactor(&wide), Err(Error::OtherPattern));
    assert_eq!(lu.analysis().factor(&wide).err(), Some(Error::OtherPattern));
    assert_eq!(lu.solve(&[1.0]), Err(Error::RightHandSide { expected: 2, found: 1 }));
    assert_eq!(lu.solve(&[2.0, 2.0]).unwrap(), [1.0, 0.5]);
}
