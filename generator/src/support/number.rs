//! Scalar arithmetic that `core` lacks. It needs no math library.

use super::Complex;

/// What the kernels need of a real or complex float.
pub trait Float: Copy {
    /// The type of sizes.
    type Real: Real;
    /// `|x|`, or `|re| + |im|`.
    fn size(self) -> Self::Real;
    /// The complex conjugate.
    fn conj(self) -> Self;
    /// The true absolute value, for a number whose square is in range.
    fn modulus(self) -> Self::Real;
    /// The `e` with `|x| / 2^e` in `[1/2, 1)`, for the larger part; 0 for zero, infinity and NaN.
    fn exponent(self) -> i64;
    /// `x * 2^power`, rounded once.
    fn scale(self, power: i64) -> Self;
    /// The quotient, without needless overflow or underflow.
    fn divide(self, divisor: Self) -> Self;
    /// Each part over a real number.
    fn divide_by_real(self, divisor: Self::Real) -> Self;
}

/// What the kernels need of a real float.
pub trait Real: Float<Real = Self> {
    /// The natural logarithm.
    fn log(self) -> Self;
    /// The square root, correctly rounded.
    fn root(self) -> Self;
    /// Whether this size is above another, where NaN is above every number.
    fn exceeds(self, other: Self) -> bool;
    /// The larger of two sizes.
    fn larger(self, other: Self) -> Self;
}

#[inline]
fn power_of_two(power: i64) -> f64 {
    f64::from_bits(((power + 1023) as u64) << 52)
}

#[inline]
fn exponent_of(value: f64) -> i64 {
    let magnitude = value.abs().to_bits();
    match (magnitude >> 52) as i64 {
        0x7ff => 0,
        0 if magnitude == 0 => 0,
        0 => -1010 - i64::from(magnitude.leading_zeros()),
        biased => biased - 1022,
    }
}

#[inline]
fn scaled(value: f64, power: i64) -> f64 {
    if (-1022..=1023).contains(&power) {
        return value * power_of_two(power);
    }
    // Exactly to a mantissa and towards the result first, so that only the last product rounds.
    let own = exponent_of(value);
    let mantissa = value * power_of_two(-own / 2) * power_of_two(own / 2 - own);
    let total = power.saturating_add(own).clamp(-1100, 1100);
    mantissa * power_of_two(total / 2) * power_of_two(total - total / 2)
}

fn logarithm(value: f64) -> f64 {
    if value == 0.0 {
        return f64::NEG_INFINITY;
    } else if !value.is_finite() || value < 0.0 {
        return if value > 0.0 { value } else { f64::NAN };
    }
    let mut power = exponent_of(value);
    if scaled(value, -power) < core::f64::consts::FRAC_1_SQRT_2 {
        power -= 1;
    }
    // ln x = 2 atanh((x - 1) / (x + 1)), and here the argument is below 0.18.
    let near_one = scaled(value, -power);
    let ratio = (near_one - 1.0) / (near_one + 1.0);
    let series = (0..12).rev().fold(0.0, |sum, k| sum * ratio * ratio + 2.0 / f64::from(2 * k + 1));
    ratio * series + power as f64 * core::f64::consts::LN_2
}

fn square_root(value: f64) -> f64 {
    if value == 0.0 || !value.is_finite() {
        return value;
    }
    let guess = power_of_two(exponent_of(value) / 2);
    (0..7).fold(guess, |root, _| 0.5 * (root + value / root))
}

#[inline]
fn rounded_root(value: f64) -> f64 {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        use core::arch::x86_64::{_mm_cvtsd_f64, _mm_set_sd, _mm_sqrt_pd};
        // SAFETY: the target has SSE2.
        unsafe { _mm_cvtsd_f64(_mm_sqrt_pd(_mm_set_sd(value))) }
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    root_by_integers(value)
}

/// The correctly rounded square root, for any processor.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
pub fn root_by_integers(value: f64) -> f64 {
    if value <= 0.0 || !value.is_finite() {
        return if value < 0.0 { f64::NAN } else { value };
    }
    // The integer root has 54 bits. Its last one decides the rounding, since there are no ties.
    let half = (exponent_of(value) + 1) >> 1;
    let root = (scaled(value, 108 - 2 * half) as u128).isqrt();
    scaled(root.div_ceil(2) as f64, half - 53)
}

macro_rules! floats {
    ($real:ty, $bits:ty) => {
        impl Float for $real {
            type Real = $real;
            #[inline]
            fn size(self) -> $real {
                self.abs()
            }
            #[inline]
            fn conj(self) -> $real {
                self
            }
            #[inline]
            fn modulus(self) -> $real {
                self.abs()
            }
            #[inline]
            fn exponent(self) -> i64 {
                exponent_of(self.into())
            }
            #[inline]
            fn scale(self, power: i64) -> $real {
                scaled(self.into(), power) as $real
            }
            #[inline]
            fn divide(self, divisor: $real) -> $real {
                self / divisor
            }
            #[inline]
            fn divide_by_real(self, divisor: $real) -> $real {
                self / divisor
            }
        }

        impl Real for $real {
            fn log(self) -> $real {
                logarithm(self.into()) as $real
            }
            /// A double has so many more digits than a single that rounding twice is harmless.
            #[inline]
            fn root(self) -> $real {
                rounded_root(self.into()) as $real
            }
            /// Sizes have no sign, so their bits are in the order of their values.
            #[inline]
            fn exceeds(self, other: $real) -> bool {
                self.to_bits().cast_signed() > other.to_bits().cast_signed()
            }
            #[inline]
            fn larger(self, other: $real) -> $real {
                let bits = self.to_bits().cast_signed().max(other.to_bits().cast_signed());
                <$real>::from_bits(bits.cast_unsigned())
            }
        }

        impl Float for Complex<$real> {
            type Real = $real;
            #[inline]
            fn size(self) -> $real {
                (self.re.abs() + self.im.abs()).abs()
            }
            #[inline]
            fn conj(self) -> Self {
                Complex { re: self.re, im: -self.im }
            }
            fn modulus(self) -> $real {
                let (re, im) = (f64::from(self.re), f64::from(self.im));
                square_root(re * re + im * im) as $real
            }
            #[inline]
            fn exponent(self) -> i64 {
                self.re.abs().larger(self.im.abs()).exponent()
            }
            #[inline]
            fn scale(self, power: i64) -> Self {
                Complex { re: self.re.scale(power), im: self.im.scale(power) }
            }
            #[inline]
            fn divide_by_real(self, divisor: $real) -> Self {
                Complex { re: self.re / divisor, im: self.im / divisor }
            }
            /// Both numbers are first scaled by the power of two that brings the divisor near 1/2.
            /// Nothing is fused, so that a number over itself is exactly 1.
            #[inline]
            fn divide(self, divisor: Self) -> Self {
                const EXPONENT: $bits = <$real>::INFINITY.to_bits();
                const ONE_STEP: $bits = <$real>::MIN_POSITIVE.to_bits();
                let larger = divisor.re.abs().larger(divisor.im.abs()).to_bits() & EXPONENT;
                let factor = (EXPONENT - 2 * ONE_STEP) - larger.min(EXPONENT - 3 * ONE_STEP);
                let factor = <$real>::from_bits(factor);
                let (a, b) = (self.re * factor, self.im * factor);
                let (c, d) = (divisor.re * factor, divisor.im * factor);
                let square = c * c + d * d;
                Complex { re: (a * c + b * d) / square, im: (b * c - a * d) / square }
            }
        }
    };
}

floats!(f32, u32);
floats!(f64, u64);

/// `a * b` modulo `modulus`.
#[inline]
pub fn mod_mul(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    }
}

/// `a - b * c` modulo a number below 2^63.
#[inline]
pub fn mod_mul_sub(a: u64, b: u64, c: u64, modulus: u64) -> u64 {
    if modulus >> 32 == 0 {
        // The whole sum of residues fits a word, so one reduction does.
        return (a + (modulus - b) * c) % modulus;
    }
    let difference = a.wrapping_sub(mod_mul(b, c, modulus));
    difference.min(difference.wrapping_add(modulus))
}

/// The inverse of an odd number modulo 2^64.
#[inline]
pub fn word_inverse(odd: u64) -> u64 {
    // Each of Newton's steps doubles the right bits, of which there are 3 at first.
    (0..5).fold(odd, |x, _| x.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(x))))
}

/// The inverse of a non-zero residue modulo a prime below 2^63.
///
/// The binary form of Euclid's algorithm never divides. It finds the inverse times a power of two,
/// which Montgomery's reduction then takes out.
pub fn mod_inverse(residue: u64, prime: u64) -> u64 {
    use core::hint::select_unpredictable as select;
    if residue <= 1 {
        return residue;
    }
    // Throughout, `residue * factor` is `smaller * 2^twos`, or its negative.
    let (mut twos, mut is_negative) = (residue.trailing_zeros(), false);
    let (mut other, mut smaller, mut other_factor, mut factor) =
        (prime, residue >> twos, 0_u64, 1_u64);
    while other != smaller {
        let (shift, exchange) = (other.wrapping_sub(smaller).trailing_zeros(), other < smaller);
        (other, smaller) = (other.abs_diff(smaller) >> shift, other.min(smaller));
        (other_factor, factor) =
            (other_factor + factor, select(exchange, other_factor, factor) << shift);
        (twos, is_negative) = (twos + shift, is_negative != exchange);
    }
    let prime_inverse = word_inverse(prime);
    for bits in [twos / 2, twos - twos / 2] {
        let multiple = factor.wrapping_mul(prime_inverse).wrapping_neg() & ((1 << bits) - 1);
        factor = ((u128::from(multiple) * u128::from(prime) + u128::from(factor)) >> bits) as u64;
    }
    if is_negative { prime - factor } else { factor }
}

/// Whether a number is a prime below 2^63.
pub fn is_prime(number: u64) -> bool {
    // A program works modulo one prime for a while, and the test takes as long as a small kernel.
    #[cfg(target_has_atomic = "64")]
    {
        use core::sync::atomic::{AtomicU64, Ordering::Relaxed};
        static LAST_PRIME: AtomicU64 = AtomicU64::new(2);
        let is_prime = LAST_PRIME.load(Relaxed) == number || passes_miller_rabin(number);
        if is_prime && LAST_PRIME.load(Relaxed) != number {
            LAST_PRIME.store(number, Relaxed);
        }
        is_prime
    }
    #[cfg(not(target_has_atomic = "64"))]
    passes_miller_rabin(number)
}

/// No composite below 2^63 passes the test to each of the first twelve primes.
fn passes_miller_rabin(number: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if number < 2 || number >> 63 == 1 {
        return false;
    } else if let Some(factor) = BASES.into_iter().find(|base| number.is_multiple_of(*base)) {
        return number == factor;
    }
    let twos = (number - 1).trailing_zeros();
    let odd = (number - 1) >> twos;
    let square = |value| mod_mul(value, value, number);
    BASES.into_iter().all(|base| {
        let power = (0..=odd.ilog2()).rev().fold(1, |power, bit| {
            mod_mul(square(power), if odd >> bit & 1 == 1 { base } else { 1 }, number)
        });
        let mut squares = core::iter::successors(Some(power), |power| Some(square(*power)));
        power == 1 || squares.by_ref().take(twos as usize).any(|power| power == number - 1)
    })
}
