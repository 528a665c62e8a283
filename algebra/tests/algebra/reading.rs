//! The syntax of entries, its errors and its limits.

use gefamily_algebra::*;

#[test]
fn expressions_have_their_usual_values() {
    for (text, value) in [
        ("0.1", "1/10"),
        ("-007", "-7"),
        (" +.5 ", "1/2"),
        ("5.", "5"),
        ("1.5D+00", "3/2"),
        ("1d2", "100"),
        ("\u{2212}25e\u{2212}2", "-1/4"),
        ("1-2-3", "-4"),
        ("1 - -2*-3", "-5"),
        ("12/2/3", "2"),
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("2**-2*3", "3/4"),
        ("2^(1+1)", "4"),
        ("2(3+4)(1/7)", "2"),
    ] {
        assert_eq!(Rationals.read(text).unwrap().to_string(), value, "{text}");
    }
    assert_eq!("(1+2j)(1-2I)-4/2i".parse(), Ok(Gaussian::new(5, -2)));
    assert_eq!("1/2*4".parse(), Ok(Integer::from(2)));
    assert_eq!("0.1".parse(), Ok(Zp::<7>::new(5)));
}

#[test]
fn symbols_are_listed_once() {
    let expression = Expression::parse("3x_1*\u{3bb}+2e-x_1+4d+1+a(1e3)").unwrap();
    assert_eq!(expression.symbols(), ["a", "d", "e", "x_1", "\u{3bb}"]);
}

#[test]
fn errors_give_the_place_and_the_cause() {
    for (text, offset, cause) in [
        (" ", 0, "empty"),
        ("1+", 2, "the entry ends"),
        ("1+*2", 2, "found `*`"),
        ("2*(1+3", 2, "never closed"),
        ("1)", 1, "closes nothing"),
        ("1 2", 2, "operator is missing"),
        ("1.2.3", 0, "at most one point"),
        ("1,5", 1, "unexpected character ','"),
        ("x\u{b2}", 1, "unexpected character"),
        ("1/(2-2)", 1, "division by zero"),
        ("0^-1", 2, "division by zero"),
        ("2^x", 2, "must be an integer"),
        ("2^0.5", 2, "must be an integer"),
        ("1+x", 2, "symbol `x`"),
        ("sqrt(2)", 0, "functions"),
    ] {
        let error = Rationals.read(text).unwrap_err();
        assert!(error.offset == offset && error.cause.contains(cause), "{text}: {error:?}");
    }
    assert_eq!(Integers.read("1.5").unwrap_err().to_string(), "not an integer");
    assert!(GaussianIntegers.read("i/2").unwrap_err().cause.contains("fraction"));
    assert!(BinaryField.read("1/2").unwrap_err().cause.contains("division by zero"));
}

#[test]
fn what_would_be_huge_is_refused_before_it_is_computed() {
    for text in [
        "1e999999999",
        "1e-99999999999999999999999",
        "9^9^9",
        "x^99999999999",
        "(9^9999)^9999",
        "(x^9999)^9999",
        "(x+1)^99999",
        "x^99999/(x+9)",
        "(a+b+c+d+e+f)^200",
        &"1e99999*".repeat(1000),
        &(0..40).map(|k| format!("(x{k}+1)")).collect::<String>(),
        &"(".repeat(100_000),
        &"1^".repeat(100_000),
    ] {
        assert!(Expression::parse(text).unwrap_err().cause.contains("limit"), "{text}");
    }
}

#[test]
fn long_entries_are_within_the_limits() {
    for text in ["x^100000", "(x+1)^1000", "(x+y+z)^50", "1e100000", &"(x+1)".repeat(500)] {
        assert!(Expression::parse(text).is_ok(), "{text}");
    }
    assert_eq!(Integers.read(&"+1".repeat(50_000)), Ok(50_000.into()));
    assert_eq!(Integers.read(&("-".repeat(50_001) + "1")), Ok((-1).into()));
    assert_eq!(Integers.read(&("(".repeat(200) + "1" + &")".repeat(200))), Ok(1.into()));
}

#[test]
fn every_short_text_is_read_or_refused_at_a_character() {
    let alphabet: Vec<char> = "02.ei+\u{2212}*/^() ".chars().collect();
    let letter = |code: usize, place| alphabet[code / alphabet.len().pow(place) % alphabet.len()];
    for code in 0..alphabet.len().pow(4) {
        let text: String = (0..4).map(|place| letter(code, place)).collect();
        match GaussianIntegers.read(&text) {
            Ok(value) => assert_eq!(value.to_string().parse(), Ok(value)),
            Err(error) => assert!(text.is_char_boundary(error.offset), "{text}"),
        }
    }
}

#[test]
fn values_print_whole_at_any_precision_and_alike_for_debugging() {
    use gefamily_algebra::{GaloisField, Gaussian, Poly, RatFun, Reader, Recursive};
    fn check(value: impl std::fmt::Display + std::fmt::Debug, text: &str) {
        assert_eq!(format!("{value:.1} {value:?} {value:12}"), format!("{text} {text} {text:>12}"));
    }
    let poly: Poly = "100-x^2".parse().unwrap();
    check(Gaussian::new(100, 2), "100+2i");
    check(poly.to_dense().unwrap(), "-x^2+100");
    check(Recursive::from(&poly), "-x^2+100");
    check(poly, "-x^2+100");
    check("1/(x+10)".parse::<RatFun>().unwrap(), "1/(x+10)");
    check(GaloisField::new(2, 8).unwrap().read("a^2+1").unwrap(), "a^2+1");
}
