use crate::{assert_refused, spelled};
use gefamily_formats::TextMatrix;

#[test]
fn every_separator_gives_the_same_matrix() {
    for file in [
        "1 2\n3 4",
        "  1   2  \n\n\t3\t4\n",
        "1,2\n3,4\n",
        "1, 2,\n,,\n3 ,4,\n",
        "1,\t2\n3,\t4\n",
        "1\t2\n3\t4\n",
        "1;2\n3;4\n",
        "# a, b; c\n\"1\",\" 2\"\n% d\n\"3\",4",
    ] {
        assert_eq!(spelled(file), "1 2 / 3 4", "{file:?}");
    }
}

#[test]
fn doubtful_cells_reach_the_domain_whole() {
    assert_eq!(spelled("\"1,,0\",x^2 - 1"), "1,,0 x^2 - 1");
    assert_eq!(spelled("1;2\n#WERT!;4"), "1 2 / #WERT! 4");
    assert_eq!(spelled("1,2\n#N/A,4"), "1 2 / #N/A 4");
}

#[test]
fn faults_have_a_place_and_a_cause() {
    assert_refused("# only a comment\n", "m: there is no matrix in it");
    assert_refused("\n1 2 3\n4 5\n", "m:3:1: this row has 2 entries, but line 2 has 3");
    assert_refused("1,2\n3,\n", "m:2:1: this row has 1 entry");
    assert_refused("x\n1,2", "m:2:1: this row has 2 entries, but line 1 has 1; if that is a title");
    assert_refused("1,,3\n", "m:1:3: cell 2 is empty");
    assert_refused("1\t\t3\n\t5\t6\n", "m:1:3: cell 2 is empty");
    assert_refused("1,\"2\n", "m:1:3: this quotation mark is never closed");
}

#[test]
fn what_is_skipped_or_doubtful_is_reported() {
    let warnings = |file: &str| {
        let matrix = TextMatrix::parse("m", file.into()).unwrap();
        matrix.warnings().iter().map(ToString::to_string).collect::<String>()
    };
    assert_eq!(warnings("1,2\n,\n3,4"), "m:2:1: skipped rows of empty cells");
    assert_eq!(warnings("1,2,\n3,4,"), "m:1:5: skipped empty cells at the ends of rows");
    assert!(warnings("2 2 3\n1 1 5\n2 1 6\n2 2 7").contains("without its banner"));
    assert_eq!(warnings("1 2 3\n4 5 6\n7 8 9\n1 1 1"), "");
}
