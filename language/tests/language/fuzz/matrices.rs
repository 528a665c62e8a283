//! Matrix files of every format.

use super::mutator::Fuzzer;
use gefamily_formats::{DecimalMark, Error, Number, Options};

const TEXTS: [&str; 17] = [
    "%%MatrixMarket matrix coordinate real general\n% note\n2 3 2\n1 1 1.5\n2 3 -2e3\n",
    "%%MatrixMarket matrix coordinate complex hermitian\n2 2 2\n1 1 1 0\n2 1 2 -1\n",
    "%%matrixmarket MATRIX coordinate pattern symmetric\n3 3 2\n2 1\n3 3\n",
    "%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n2\n3\n",
    "%%MatrixMarket matrix array real general\r\n2 1\r\n1.5D+00\r\n2\r\n",
    "2 2 M\n1 1 3\n2 2 -4\n0 0 0\n",
    "1 2\n3 4\n",
    "# note\n1,\"2\",3/4\n\nx^2-1, 1+2i ,\u{2212}6\n",
    "\u{feff}1,5;2,5\r\n3;4\r\n",
    "1\t2\t\n3\t4\t\n\t\t\n",
    "Results of 2024\n,first,second\nalpha,1,2\nbeta,3,4\n",
    "sep=;\n\"a \"\"b\"\"\";\"c\nd\"\n1;2\n",
    "[[1,2],[3,4]]",
    "A = [1 2; 3 4];",
    "array([[1., 2.],\n       [3., 4.]])",
    "[[ 1 -2]\n [ 3  4]]\n",
    "{{1, x}, {1/2, (x+1)^2}}",
];

const WORDS: &str = "%%MatrixMarket|matrix|array|coordinate|real|complex|pattern|integer|symmetric|\
    skew-symmetric|hermitian|M|0 0 0|x|i|nan|inf|1,5|\"\"|[[|]]|],[|{|}|...|True|False|<f4|>f8|<c16|\
    <i8|<u2|<f2|()|(0, 3)";

/// "1 2\n3 4\n" in one stored block.
const GZIP: &[u8] =
    b"\x1f\x8b\x08\0\0\0\0\0\0\x03\x01\x08\0\xf7\xff1 2\n3 4\n\x57\x00\xd6\x61\x08\0\0\0";

fn numpy(kind: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': (2, 2), }}");
    [b"\x93NUMPY\x01\0\x76\0", format!("{header:117}\n").as_bytes(), data].concat()
}

fn seeds() -> Vec<Vec<u8>> {
    let wide =
        |order: fn(u16) -> [u8; 2]| "\u{feff}1,2\r\n3,4".encode_utf16().flat_map(order).collect();
    let binary = [
        wide(u16::to_le_bytes),
        wide(u16::to_be_bytes),
        b"L\xe4nge;Gr\xf6\xdfe\n1;2\n3;4\n".to_vec(),
        GZIP.to_vec(),
        numpy("<f8", &[1.0, 2.5, -3.0, 4e300].map(f64::to_le_bytes).concat()),
        numpy(">i2", &[1, 2, -3, 4].map(i16::to_be_bytes).concat()),
    ];
    TEXTS.map(Vec::from).into_iter().chain(binary).collect()
}

fn is_placed(error: &Error, bytes: &[u8]) {
    assert!(error.file == "fuzz" && !error.cause.is_empty(), "an error says nothing\n{error}");
    // A packed file is longer than it looks, and UTF-16 has other lines.
    if let Some(place) = error.place.filter(|_| bytes.is_ascii() && !bytes.contains(&0)) {
        let lines = bytes.split(|byte| b"\n\r".contains(byte));
        let (count, longest) = (lines.clone().count(), lines.map(<[u8]>::len).max().unwrap_or(0));
        let is_inside =
            (1..=count).contains(&place.line) && (1..=longest + 1).contains(&place.column);
        assert!(is_inside, "an error is outside the text\n{error}");
    }
}

/// The usual options half of the time, and otherwise any. The input picks them, so a failure repeats.
fn options(bytes: &[u8]) -> Options {
    let mut random = fastrand::Rng::with_seed(bytes.iter().copied().map(u64::from).sum());
    if random.bool() {
        return Options::default();
    }
    let mut flag = || [None, Some(false), Some(true)][random.usize(..3)];
    Options {
        header: flag(),
        row_labels: flag(),
        decimal: flag().map(|comma| if comma { DecimalMark::Comma } else { DecimalMark::Point }),
        expects_decimal_commas: flag() == Some(true),
    }
}

#[test]
fn matrix_files() {
    Fuzzer { seeds: seeds(), words: WORDS, cases: 30_000 }.run(|bytes| {
        let read = options(bytes).parse("fuzz", bytes.to_vec());
        let Ok(matrix) = read.inspect_err(|error| is_placed(error, bytes)) else { return false };
        matrix.warnings().iter().for_each(|warning| is_placed(warning, bytes));
        for entry in matrix.entries().take(40) {
            let is_inside = entry.row < matrix.rows() && entry.column < matrix.columns();
            assert!(is_inside, "an entry is outside the matrix");
            is_placed(&matrix.error_at(&entry, "here"), bytes);
            let number = Number::parse(entry.value);
            let float = number.and_then(|number| number.real.numerator.to_float::<f64>());
            assert!(!float.is_some_and(f64::is_nan), "a decimal is read as NaN");
        }
        true
    });
}
