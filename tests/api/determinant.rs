//! The digits of a determinant, within the range of its type and beyond.

use crate::support::seeded;
use approx::assert_relative_eq;
use gefamily::{C64, Determinant, Error};
use num_bigint::BigInt;
use num_traits::Signed;
use proptest::prelude::*;

fn text(mantissa: f64, exponent: i64) -> String {
    Determinant::new(mantissa, exponent).to_string()
}

#[test]
fn in_range() {
    let cases = [(105.0, "105"), (-0.1, "-0.1"), (-0.0, "0"), (1e16, "1e+16"), (2.5e-7, "2.5e-7")];
    for (value, expected) in
        cases.into_iter().chain([(f64::NAN, "NaN"), (f64::NEG_INFINITY, "-inf")])
    {
        assert_eq!(text(value, 0), expected);
    }
    assert_eq!(Determinant::new(0.1_f32, 0).to_string(), "0.1");
    assert_eq!(Determinant::new(C64::new(1.5, -2.0), 0).to_string(), "1.5-2i");
    assert_eq!(format!("{:>7.2}", Determinant::new(-1.0 / 3.0, 0)), "  -0.33");
}

/// The expected digits come from 60-digit decimal arithmetic.
#[test]
fn beyond_range() {
    assert_eq!(text(0.75, 14_000), "1.97242527549398e+4214");
    assert_eq!(text(-0.75, -14_000), "-2.85181906249465e-4215");
    assert_eq!(text(0.5, 1025), "1.79769313486232e+308");
    assert_eq!(text(0.625, 1_000_000_007), "3.69038080093526e+301029997");
    assert_eq!(text(0.625, -1_000_000_007), "1.05849510137546e-301029998");
    assert_eq!(Determinant::new(0.75_f32, 14_000).to_string(), "1.97243e+4214");
    assert_eq!(format!("{:.2}", Determinant::new(C64::new(0.0, 0.75), 14_000)), "0+1.97e+4214i");
}

#[test]
fn the_edges_of_the_range() {
    let value = |exponent| Determinant::new(1.0, exponent).checked_value();
    assert_eq!((value(1023), value(1024)), (Ok(2f64.powi(1023)), Err(Error::Overflow)));
    assert_eq!((value(-1074), value(-1075)), (Ok(f64::from_bits(1)), Err(Error::Underflow)));
    assert_eq!((value(i64::MAX), value(i64::MIN)), (Err(Error::Overflow), Err(Error::Underflow)));
    assert_eq!(Determinant::new(1_f32, 128).checked_value(), Err(Error::Overflow));
}

#[test]
fn sign_and_logarithm() {
    let zero = Determinant::new(0.0, 9);
    assert_eq!((zero.sign(), zero.ln_abs(), zero.exponent()), (0.0, f64::NEG_INFINITY, 0));
    let near_one = 1.0 + 1e-12_f64;
    assert_relative_eq!(Determinant::new(near_one, 0).ln_abs(), near_one.ln(), epsilon = 0.0);
    assert_eq!(Determinant::new(C64::new(3.0, -4.0), 5000).sign(), C64::new(0.6, -0.8));
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_float_reads_back(value in prop::num::f64::NORMAL) {
        let det = Determinant::new(value, 0);
        prop_assert_eq!((det.value(), det.to_string().parse()), (value, Ok(value)));
    }

    #[test]
    fn fifteen_digits_are_right(whole in 1_u64 << 52..1 << 53, twos in prop_oneof![-9000..-1100_i64, 1000..9000_i64]) {
        let text = format!("{:.14}", Determinant::new(whole as f64, twos));
        let (digits, tens) = text.split_once('e').unwrap();
        let tens = tens.parse::<i64>().unwrap() - 14;
        let power = |base: u32, power: i64| BigInt::from(base).pow(power.max(0) as u32);
        let unit = power(10, tens) * power(2, -twos);
        let printed = digits.replace('.', "").parse::<BigInt>().unwrap() * &unit;
        let exact = power(2, twos) * power(10, -tens) * whole;
        prop_assert!((printed - exact).abs() * 10 < unit * 7, "{}", text);
    }
}
