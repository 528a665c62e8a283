//! Matrices as other programs print them.

use crate::{assert_refused, remarks, spelled};

#[test]
fn what_surrounds_a_display_is_dropped() {
    for file in [
        "A =\n\n     1     2\n     3     4\n",
        "     [,1] [,2]\n[1,]    1    2\n[2,]    3    4\n",
        "2×2 Matrix{Int64}:\n 1  2\n 3  4\n",
        "Out[7]= {{1, 2}, {3, 4}}",
        "Out[7]:\narray([[1, 2],\n       [3, 4]])",
        "1 2 # first, of two\n3 4",
        "# Created by Octave 9\n# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n 1 2\n 3 4\n",
    ] {
        assert_eq!(spelled(file), "1 2 / 3 4", "{file}");
    }
}

#[test]
fn other_spellings_of_numbers_become_ours() {
    for (file, matrix) in [
        ("   (1.0,2.0)   ( 3.0E-01 , -4.0 )\n (0,0) (1,0)", "1.0+2.0i 3.0E-01-4.0i / 0+0i 1+0i"),
        ("  1.0 + 2.0i   3.0 - 4.0i", "1.0 + 2.0i 3.0 - 4.0i"),
        ("[[np.float64(2.5), np.int64(-1), np.complex128(1+2j)]]", "2.5 -1 1+2j"),
        ("{{2.5*^-3, 1.5`, 2.`16.*^4, 2^3}}", "2.5e-3 1.5 2.e4 2^3"),
        ("[1//2 \u{2013}3]", "1/2 -3"),
        ("[[ True False]]", "1 0"),
        ("TRUE,FALSE\nFALSE,TRUE", "1 0 / 0 1"),
    ] {
        assert_eq!(spelled(file), matrix);
    }
    assert_eq!(spelled("1 + 2i 3\n4 5"), "1 + 2i 3 / 4 5");
    assert!(remarks(" (1.0,2.0)").contains("as a complex number"));
}

#[test]
fn displays_that_are_not_the_rows_are_refused() {
    let octave = |rest: &str| format!("# Created by Octave 9\n# name: A\n# type: {rest}");
    assert_refused(octave("sparse matrix\n1 1 5\n2 2 7"), "m:3:9: Octave does not write");
    assert_refused(octave("scalar\n1\n# name: B\n2"), "m:5:9: this is a second variable");
    assert_refused("A =\n 1.0e+03 *\n 1.0 2.0", "m:2:1: this display is scaled");
    assert_refused(" Columns 1 through 4\n1 2 3 4", "m:1:1: the matrix is printed in blocks");
    assert_refused(" [,1]\n[1,] 1\n [,2]\n[1,] 2", "m:3:1: the matrix is printed in blocks");
}

#[test]
fn what_only_looks_like_arithmetic_is_refused() {
    for (cell, cause) in [
        ("2024-01-02", "looks like a date"),
        ("1/2/2024", "looks like a date"),
        ("1-Feb", "looks like a date"),
        ("0.1000-100", "may have an exponent"),
        ("1.0E+00-2.0E+00", "may be numbers that have run together"),
        ("-1.25-2.50-3.75", "may be numbers that have run together"),
        ("0x10", "is hexadecimal"),
        ("n/a", "marks a missing value"),
        ("TRUE", "is a truth value"),
    ] {
        assert_refused(format!("1,2\n3,{cell}"), &format!("m:2:3: `{cell}` {cause}"));
    }
    for entry in ["2^64-1", "1/2/3", "1.5-2.5i", "1.5-x", "0.5 - 100", "(2024-1-2)", "1.5+2.5*x"] {
        assert_eq!(spelled(format!("1,{entry}")), format!("1 {entry}"));
    }
    assert_eq!(spelled("n/a,a"), "n/a a");
}
