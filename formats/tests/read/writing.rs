//! What is written reads back.

use crate::spelled;
use gefamily_formats::{Field, Spelled, TextMatrix};

/// The matrix as CSV and as Matrix Market.
fn written(rows: usize, columns: usize, entries: &[&str], field: Field) -> [Vec<u8>; 2] {
    let entry = |row: usize, column: usize| entries[row * columns + column].to_string();
    let matrix = Spelled { rows, columns, entry: &entry };
    let (mut csv, mut market) = (Vec::new(), Vec::new());
    matrix.write_csv(&mut csv).unwrap();
    matrix.write_market(field, &mut market).unwrap();
    [csv, market]
}

#[test]
fn entries_keep_their_places() {
    for file in written(2, 3, &["1", "-1/2", "x^2-1", "4", "5", "(x+1)/y"], Field::Symbolic) {
        assert_eq!(spelled(file), "1 -1/2 x^2-1 / 4 5 (x+1)/y");
    }
}

#[test]
fn complex_entries_are_split_in_matrix_market() {
    let [_, market] = written(1, 3, &["1e-7-2.5e+30i", "-3", "0+1i"], Field::Complex);
    assert_eq!(spelled(market), "(1e-7,-2.5e30) (-3,0) (0,1)");
}

#[test]
fn empty_shapes_survive() {
    for shape in [(0, 0), (3, 0), (0, 3)] {
        for file in written(shape.0, shape.1, &[], Field::Integer) {
            let matrix = TextMatrix::parse("m", file).unwrap();
            assert_eq!((matrix.rows(), matrix.columns()), shape);
        }
    }
}
