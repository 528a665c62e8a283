//! Tables as people save them, and matrices as they paste them.

use crate::{assert_refused, remarks, spelled, spelled_with};
use gefamily_formats::{DecimalMark, Options, TextMatrix};

#[test]
fn titles_and_labels_are_skipped_with_a_note() {
    for file in [
        &b"Loads, by node; 2024\n1 2\n3 4"[..],
        b"Run 3, 2024 data\n1 2\n3 4",
        b"Matrix A:\n[[1,2],[3,4]]",
        b"Loads\na,b\n1,2\n3,4",
        b"My matrix\na b\n1 2\n3 4",
        b"Table 1,,\n,,\n,a,b\nr,1,2\ns,3,4",
        b"Load (kN),Span (m)\n1,2\n3,4",
        b"[m],[kg]\n1,2\n3,4",
        b"node,a,b\na,1,2\nb,3,4",
        b"a b\nr 1 2\ns 3 4",
        b"first\tsecond\nr\t1\t2\ns\t3\t4",
        b"\ta\tb\nr\t1\t2\ns\t3\t4",
        b",0,1\n0,1,2\n1,3,4",
        b"\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",3,4",
        b"\"a; \"\"b\"\", c\",1,2\nrow 2,3,4",
        b"\"V1\",\"V2\"\n1,2\n3,4",
        b"id,a,b\n0,1,2\n1,3,4",
        b"#,a,b\n1,1,2\n2,3,4",
        b"   0  1\n0  1  2\n1  3  4",
        b",a,b\n2024-01-31,1,2\n2024-02-01 10:00:00,3,4",
        b"31.01.2024;1;2\n01.02.2024;3;4",
        b"\"Load\n(kN)\",\"Span\r\n\r\n# \"\"m\"\"\"\r\n1,2\r\n3,4",
        b"# 5 \" long\n,a,b\n\"first\nrow\",1,2\n\"second\nrow\",3,4",
        b",,a,b\n,r,1,2\n,s,3,4",
        b"sep=;\r\nGr\xf6\xdfe;H\xf6he\r\n1\xa0;2\r\n3;4",
    ] {
        assert_eq!(spelled(file), "1 2 / 3 4", "{}", file.escape_ascii());
        assert!(TextMatrix::parse("m", file.into()).unwrap().notes()[0].cause.contains("skipped"));
    }
}

#[test]
fn symbols_need_no_option() {
    assert_eq!(spelled("x y,x z\ny,z"), "x y x z / y z");
    for file in [
        "x 1 / 1 x",
        "a b / c d",
        "x y / 1 2",
        "x / 1",
        "x 1 / x 2 / x 3",
        "mass 0 / 0 mass",
        "foo bar / baz qux",
        "NaN NaN / 1 2",
    ] {
        assert_eq!(spelled(file.replace(" / ", "\n")), file);
    }
}

#[test]
fn options_settle_what_can_be_read_two_ways() {
    let plain = Options::default();
    let file = "a,b\n1,2\n3,4";
    assert_refused(file, "m:1:1: these names may be a header or symbols; give --header");
    assert_eq!(spelled_with(Options { header: Some(true), ..plain }, file), "1 2 / 3 4");
    assert_eq!(spelled_with(Options { header: Some(false), ..plain }, file), "a b / 1 2 / 3 4");
    let file = "a,1,2\nb,3,4";
    assert_refused(file, "m:1:1: these names may be row labels");
    assert_eq!(spelled_with(Options { row_labels: Some(true), ..plain }, file), "1 2 / 3 4");
    assert_eq!(spelled_with(Options { row_labels: Some(false), ..plain }, file), "a 1 2 / b 3 4");
    let (file, mark) = ("1,500\t2", |mark| Options { decimal: Some(mark), ..plain });
    assert_refused(file, "m:1:1: `1,500` may have a decimal comma");
    assert_eq!(spelled_with(mark(DecimalMark::Comma), file), "1.500 2");
    assert_eq!(spelled_with(mark(DecimalMark::Point), file), "1500 2");
    assert_eq!(spelled_with(mark(DecimalMark::Comma), "1,5\n2,5"), "1.5 / 2.5");
}

#[test]
fn decimal_commas_become_points() {
    for file in
        ["1,5;-2,5e3", "1,5\t-2,5e3", "1,5 -2,5e3", "\"1,5\",\"-2,5e3\"", "1,5\u{a0}\u{2212}2,5e3"]
    {
        assert_eq!(spelled(file), "1.5 -2.5e3", "{file}");
    }
    assert_eq!(spelled("1.234,5;1\u{a0}000"), "1234.5 1000");
    assert_refused("1,5;2.5", "m:1:1: `1,5` has a comma, but no one decimal mark");
}

#[test]
fn labels_hide_no_gap() {
    assert_refused(",2\n3,4", "m:1:1: cell 1 is empty");
    assert_refused(",a,b\nr,,2\ns,3,4", "m:2:3: cell 2 is empty");
    assert_refused(",a,b\nr,1\ns,3,4", "m:3:3: this row has 2 entries, but line 2 has 1");
    assert_refused("Load 1,Load 2\n1,2\n3", "m:3:1: this row has 1 entry");
}

#[test]
fn brackets_hold_rows() {
    for file in [
        "[[1,2],[3,4]]",
        "[1 2; 3 4]",
        "```\n[1 2; 3 4]\n```",
        "A = [1, 2 % first\n     3, 4];",
        "A =\n[1 ...\n 2;\n 3 4;\n]",
        "[[1 2]\n [3\n 4]]",
        "array([[1, 2],\n       [3, 4]], dtype=int32)",
        "[\n  [\"1\", 2],\n  [3, 4],\n]",
        "{{1, 2}, {3, 4}}",
        "[1 2]\n[3 4]",
    ] {
        assert_eq!(spelled(file), "1 2 / 3 4", "{file}");
    }
    assert_eq!(spelled("[x - 1 -2]"), "x - 1 -2");
    assert_eq!(spelled("[[1. +2.j 3.5-1.j]]"), "1. +2.j 3.5-1.j");
    assert_refused("[[1,2],[3]]", "m:1:9: this row has 1 entry");
    assert_refused("[[1,,2]]", "m:1:5: cell 2 is empty");
    assert_refused("[[1,2],[3,4]", "m:1:1: this bracket is never closed");
    assert_refused("[[[1]]]", "m:1:3: a row cannot hold another list");
    assert_refused("[1 2; 3 4]'", "m:1:11: `'` follows the matrix");
    assert_refused("[[1 ... 2]]", "m:1:5: entries are left out");
}

#[test]
fn a_cell_over_several_lines_keeps_the_places_after_it() {
    assert_eq!(remarks("\"Load\n(kN)\",\"b\"\n1,2"), "m:1:2: skipped the header `Load (kN),b`\n");
    assert_refused("\"Load\n(kN)\",b,c\n1,,2", "m:3:3: cell 2 is empty");
    assert_refused("\"a,1\n\"b\",2", "m:1:1: this quotation mark is never closed");
}

#[test]
fn what_may_be_no_entries_is_kept_with_a_warning() {
    for (file, matrix, remark) in [
        (",a\nr,1\nTotal,1", "1 / 1", "m:3:1: read this row as part of the matrix"),
        ("0,1,2\n5,6,7", "0 1 2 / 5 6 7", "if it numbers the columns, give --header"),
        ("2020,2021\n1.5,2.5", "2020 2021 / 1.5 2.5", "give --header"),
        ("0,1.5\n1,2.5", "0 1.5 / 1 2.5", "if it numbers the rows, give --row-labels"),
        ("a,name\n1,north\n2,south", "a name / 1 north / 2 south", "m:2:3: read the words"),
        ("row 1,1\n% more,2", "1", "m:2:1: skipped this line as a comment"),
        (",1,2\n,3,4", "1 2 / 3 4", "skipped empty cells at the starts of rows"),
    ] {
        assert_eq!(spelled(file), matrix);
        assert!(remarks(file).contains(remark), "{file}: {}", remarks(file));
    }
    assert_eq!(remarks("0,1,2\n3,4,5\n6,7,9") + &remarks("0 1 2\n0 3 4"), "");
    let told = Options { header: Some(false), ..Options::default() };
    assert!(told.parse("m", "0,1,2\n5,6,7".into()).unwrap().warnings().is_empty());
}
