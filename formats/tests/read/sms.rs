//! SMS files, and the rows of symbols that resemble them.

use crate::{assert_refused, spelled};
use gefamily_formats::TextMatrix;

#[test]
fn entries_go_where_their_indices_say() {
    assert_eq!(spelled("2 3 M\n1 3 -7\n2 1 1/2\n1 3 2\n0 0 0\n"), ". . -7+2 / 1/2 . .");
    assert_eq!(spelled("# a comment\r\n1\t2\tR\r\n\r\n1 2 0.5\r\n0  0  0"), ". 0.5");
    assert_eq!(spelled("0 3 M\n0 0 0"), "");
}

#[test]
fn a_broken_file_is_refused_at_its_fault() {
    assert_refused("2 2 M\n1 1 5\n2 2", "m:3:1: this SMS file is cut short");
    assert_refused("2 2 M\n1 3 5\n0 0 0", "m:2:3: the column must be a whole number from 1 to 2");
    assert_refused("2 2 M\n0 1 5\n0 0 0", "m:2:1: the row must be");
    assert_refused("2 2 M\n1 1\n0 0 0", "m:2:1: expected a row, a column and a value");
    assert_refused("2 2 M\n0 0 0\n1 1 1", "m:3:1: there is more after `0 0 0`");
    assert_refused("2 99999999999 M\n0 0 0", "m:1:3: the number of columns");
}

#[test]
fn rows_of_symbols_are_not_taken_for_it() {
    assert_eq!(spelled("1 2 M\n4 5 6"), "1 2 M / 4 5 6");
    assert_eq!(spelled("1 2 i\n4 5 6\n0 0 0"), "1 2 i / 4 5 6 / 0 0 0");
    let commas = TextMatrix::parse("m", "2,2,M\n1,1,5\n0,0,0".into()).unwrap();
    assert!(commas.rows() == 3 && commas.warnings()[0].cause.contains("looks like SMS"));
}
