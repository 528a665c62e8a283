//! Numbers of the form `x * 2^e`, and their decimal digits when `e` is beyond any float.

use std::fmt::{Display, LowerExp};

/// The `e` for which `size / 2^e` is from 1/2 up to 1. The size is positive and finite.
pub fn exponent(size: f64) -> i64 {
    match (size.to_bits() >> 52) as i64 {
        0 => exponent(size * power_of_two(64)) - 64,
        biased => biased - 1022,
    }
}

fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// `x * 2^power`, rounded once.
pub fn ldexp(x: f64, power: i64) -> f64 {
    if x == 0.0 || !x.is_finite() {
        return x;
    }
    let in_halves =
        |x: f64, power: i64| x * power_of_two(power / 2) * power_of_two(power - power / 2);
    let own = exponent(x.abs());
    in_halves(in_halves(x, -own), own.saturating_add(power).clamp(-1100, 1100))
}

/// A normal float, with an exponent only if it would need many zeros without one.
pub fn in_range<R: Copy + Into<f64> + Display + LowerExp>(
    value: R,
    precision: Option<usize>,
) -> String {
    match (precision, (1e-5..1e16).contains(&value.into().abs())) {
        (None, true) => format!("{value}"),
        (Some(places), true) => format!("{value:.places$}"),
        (None, false) => shifted(&format!("{value:e}"), 0, false),
        (Some(places), false) => shifted(&format!("{value:.places$e}"), 0, false),
    }
}

/// `x * 2^power` with `precision` places, or else with at most `digits` digits.
pub fn scientific(x: f64, power: i64, precision: Option<usize>, digits: usize) -> String {
    let own = exponent(x.abs());
    let (x, power) = (ldexp(x, -own), i128::from(power) + i128::from(own));
    // The logarithm of 2 in 63 binary places, so that the estimate is close for any power.
    let tens = (power * 2_776_511_644_261_678_566) >> 63;
    let Wide { high, low, twos } = Wide::power_of_ten(tens.unsigned_abs());
    let near_one = if tens < 0 {
        ldexp(x.mul_add(high, x * low), (power + twos) as i64)
    } else {
        let quotient = x / high;
        let remainder = (-quotient).mul_add(high, x) - quotient * low;
        ldexp(quotient + remainder / high, (power - twos) as i64)
    };
    let places = precision.unwrap_or(digits - 1);
    shifted(&format!("{near_one:.places$e}"), tens, precision.is_none())
}

/// Adds to the exponent of a number that `{:e}` wrote, and gives it a sign.
fn shifted(text: &str, tens: i128, trim: bool) -> String {
    let (digits, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let digits = if trim { digits.trim_end_matches('0').trim_end_matches('.') } else { digits };
    format!("{digits}e{:+}", exponent.parse().unwrap_or(0) + tens)
}

/// `(high + low) * 2^twos`. Each squaring doubles the relative error, so one `f64` is too few.
#[derive(Clone, Copy)]
struct Wide {
    high: f64,
    low: f64,
    twos: i128,
}

impl Wide {
    fn power_of_ten(power: u128) -> Wide {
        let exact = |high| Wide { high, low: 0.0, twos: 0 };
        (0..u128::BITS - power.leading_zeros()).rev().fold(exact(1.0), |result, bit| {
            let square = result.times(result);
            if (power >> bit) & 1 == 1 { square.times(exact(10.0)) } else { square }
        })
    }

    fn times(self, other: Wide) -> Wide {
        let product = self.high * other.high;
        let error = self.high.mul_add(other.high, -product)
            + (self.high * other.low + self.low * other.high);
        let high = product + error;
        let (low, shift) = (error - (high - product), exponent(high));
        let twos = self.twos + other.twos + i128::from(shift);
        Wide { high: ldexp(high, -shift), low: ldexp(low, -shift), twos }
    }
}
