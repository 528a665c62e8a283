//! Files against the matrices that they spell, and broken files against their messages.

mod binary;
mod encodings;
mod market;
mod numbers;
mod printed;
mod rows;
mod saved;
mod sms;
mod writing;

use gefamily_formats::{Options, Sign, TextMatrix, Value};

/// The matrix as `a b / c d`, with `.` for a position that the file leaves out.
fn spelled(file: impl AsRef<[u8]>) -> String {
    spelled_with(Options::default(), file)
}

fn spelled_with(options: Options, file: impl AsRef<[u8]>) -> String {
    let matrix = options.parse("m", file.as_ref().into()).unwrap();
    let mut terms = vec![vec![Vec::new(); matrix.columns()]; matrix.rows()];
    for entry in matrix.entries() {
        let value = match entry.value {
            Value::Text(text) => text.to_string(),
            Value::Parts(real, imaginary) => format!("({real},{imaginary})"),
        };
        terms[entry.row][entry.column].push(match entry.sign {
            Sign::Same => value,
            Sign::Negated => format!("-{value}"),
            Sign::Conjugated => format!("{value}*"),
        });
    }
    let sum = |terms: &Vec<String>| if terms.is_empty() { ".".into() } else { terms.join("+") };
    let rows = terms.iter().map(|row| row.iter().map(sum).collect::<Vec<_>>().join(" "));
    rows.collect::<Vec<_>>().join(" / ")
}

/// The notes and then the warnings, a line each.
fn remarks(file: &str) -> String {
    let matrix = TextMatrix::parse("m", file.into()).unwrap();
    matrix.notes().iter().chain(matrix.warnings()).map(|remark| format!("{remark}\n")).collect()
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, start: &str) {
    let message = TextMatrix::parse("m", file.as_ref().into()).unwrap_err().to_string();
    assert!(message.starts_with(start), "{message}");
}

#[test]
fn no_cut_or_changed_byte_causes_a_panic() {
    let files = [
        "%%MatrixMarket matrix coordinate complex hermitian\n2 2 2\n1 1 1 0\n2 1 3 4\n",
        "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n",
        "A = np.array([[1., 2], # é\n [3, (4)]], dtype=f);",
        "[1 + 2, ...\n 3; 4 5]",
        "sep=;\nLoads é\n;a;b\nc d;1,5;1.234,5\ne;3;4\n",
        "\"a\nb\",\"é\"\n,1 # c\n2024-01-02,1`2*^3\n",
        "A =\n (1.0,2.0) (3,-4)\n# (é\n",
        "  [,1] [,2]\n[1,] 1 + 2i \u{2013}1\n",
        "2 2 M\n1 1 5\n2 1 -3\n0 0 0\n",
        "\"1\", é ,(1-2j)\n4,1/2,\u{2212}6e1\n",
    ];
    for file in files.map(str::as_bytes) {
        for at in 0..file.len() {
            let changed =
                b"\0\n\t \"09,;-%\xff".map(|byte| [&file[..at], &[byte], &file[at + 1..]].concat());
            for bytes in changed.into_iter().chain([file[..at].into()]) {
                let Ok(matrix) = TextMatrix::parse("m", bytes) else { continue };
                for entry in matrix.entries() {
                    assert!(entry.row < matrix.rows() && entry.column < matrix.columns());
                    assert!(matrix.error_at(&entry, "").place.is_some());
                    gefamily_formats::Number::parse(entry.value);
                }
            }
        }
    }
}
