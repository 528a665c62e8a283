use crate::{assert_refused, spelled};
use gefamily_formats::TextMatrix;

fn file(rest: &str) -> String {
    format!("%%MatrixMarket matrix {}", rest.replace('|', "\n"))
}

#[test]
fn every_form_field_and_symmetry() {
    for (rest, matrix) in [
        ("array integer general|2 3|1|2|3|4|5|6", "1 3 5 / 2 4 6"),
        ("array real symmetric|3 3|1|2|3|4|5|6", "1 2 3 / 2 4 5 / 3 5 6"),
        ("array real skew-symmetric|3 3|1|2|3", ". -1 -2 / 1 . -3 / 2 3 ."),
        ("array real skew-symmetric|1 1", "."),
        ("array complex hermitian|2 2|1 0|2  3|4 0", "(1,0) (2,3)* / (2,3) (4,0)"),
        ("array real general|0 3", ""),
        ("coordinate real general|2 2 3|1 2 5|2 1 6|1 2 7", ". 5+7 / 6 ."),
        ("coordinate pattern symmetric|2 2 2|1 1|2 1", "1 1 / 1 ."),
        ("coordinate integer symmetric|2 2 1|1 2 9", ". 9 / 9 ."),
        ("coordinate complex symmetric|2 2 1|2 1 1 2", ". (1,2) / (1,2) ."),
        ("coordinate complex skew-symmetric|2 2 1|2 1 1 2", ". -(1,2) / (1,2) ."),
        ("COORDINATE Real General|% note||  1 1   1 ||\t1 1 2.5 % note|", "2.5"),
    ] {
        assert_eq!(spelled(file(rest)), matrix, "{rest}");
    }
    assert_eq!(spelled("\n%matrixmarket matrix array real general\n1 1\n7"), "7");
}

#[test]
fn faults_have_a_place_and_a_cause() {
    for (rest, message) in [
        ("array real", "m:1:15: the banner needs four words"),
        ("array quaternion general", "m:1:29: unknown field `quaternion`"),
        ("array pattern general|1 1", "m:1:29: a pattern needs"),
        ("array real general", "m:1:15: no line of sizes"),
        ("array real general|2 2 4", "m:2:1: expected the numbers of rows and columns"),
        ("array real general|-2 2", "m:2:1: the number of rows must be"),
        ("array real general|1 99999999999999999999", "m:2:3: the number of columns must be"),
        ("array real symmetric|2 3", "m:2:1: the banner declares a symmetry"),
        ("array real general|2 2|1 2|3 4", "m:3:1: expected one value a line"),
        (
            "array real general|2 2|1|2|3",
            "m:5:1: the header calls for 4 entries, but the file holds 3",
        ),
        (
            "array real general|1 1|1|2|3",
            "m:4:1: the header calls for 1 entries, but the file holds 3",
        ),
        (
            "coordinate real general|2 2 3|1 1 1|2",
            "m:4:1: the header calls for 3 entries, but the file holds 2",
        ),
        ("coordinate real general|2 2 999999999999", "m:2:1: the header calls for 999999999999"),
        (
            "coordinate real general|2 2 1|0 1 1",
            "m:3:1: the row must be a whole number from 1 to 2",
        ),
        ("coordinate real general|2 2 1|1 3 1", "m:3:3: the column must be"),
        ("coordinate real general|2 2 1|1 1 1 2", "m:3:1: expected a row, a column and a value"),
        ("coordinate pattern general|2 2 1|1 1 5", "m:3:1: expected a row and a column"),
        ("coordinate real skew-symmetric|2 2 1|1 1 5", "m:3:1: the diagonal of a skew"),
        ("coordinate complex hermitian|2 2 1|1 1 5 1", "m:3:1: the diagonal of a Hermitian"),
        (
            "coordinate real symmetric|2 2 2|2 1 5|1 2 5",
            "m:4:5: entry (1, 2) mirrors entry (2, 1) on line 3",
        ),
    ] {
        assert_refused(file(rest), message);
    }
}

#[test]
fn a_sparse_file_stays_sparse() {
    let text = file("coordinate real general|2000000000 2000000000 1|2000000000 7 1.5");
    let matrix = TextMatrix::parse("m", text.into()).unwrap();
    let positions: Vec<_> = matrix.entries().map(|entry| (entry.row, entry.column)).collect();
    assert!(matrix.is_sparse());
    assert_eq!(positions, [(1_999_999_999, 6)]);
}
