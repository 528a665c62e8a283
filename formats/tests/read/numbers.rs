use gefamily_formats::{Number, Real, Value};

fn parse(text: &str) -> Option<Number<'_>> {
    Number::parse(Value::Text(text))
}

#[test]
fn spellings_have_their_values() {
    let value = |real: Real<'_>| {
        let below = real.denominator.map_or(1.0, |below| below.to_float().unwrap());
        real.numerator.to_float::<f64>().unwrap() / below
    };
    for (text, real, imaginary) in [
        ("+12.", 12.0, None),
        ("-.5", -0.5, None),
        ("1.5D+02", 150.0, None),
        ("-1/4", -0.25, None),
        ("1+2i", 1.0, Some(2.0)),
        ("1 - 2*i", 1.0, Some(-2.0)),
        ("-i", 0.0, Some(-1.0)),
        ("1e-2i", 0.0, Some(0.01)),
        ("(-1e+1-2.5e-1j)", -10.0, Some(-0.25)),
    ] {
        let number = parse(text).unwrap();
        assert_eq!((value(number.real), number.imaginary.map(value)), (real, imaginary), "{text}");
    }
}

#[test]
fn other_text_is_no_number() {
    for text in
        "|.|-|x|nan|inf|pi|1e|1.2.3|1,5|1 000|(5)|--1|1+|1+-2i|1+2+3i|1/2/3|5%|0x10".split('|')
    {
        assert_eq!(parse(text), None, "{text}");
    }
}
