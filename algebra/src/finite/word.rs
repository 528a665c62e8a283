//! Arithmetic modulo a number below 2^63, on bare words. Operands are already reduced.

/// Every modulus is below this, so that the sum of two residues fits a word.
pub const MODULUS_LIMIT: u64 = 1 << 63;

const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// The sum.
#[inline]
pub const fn add(a: u64, b: u64, modulus: u64) -> u64 {
    if a + b >= modulus { a + b - modulus } else { a + b }
}

/// The difference.
#[inline]
pub const fn subtract(a: u64, b: u64, modulus: u64) -> u64 {
    if a >= b { a - b } else { modulus - b + a }
}

/// The product.
#[inline]
pub const fn multiply(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (a as u128 * b as u128 % modulus as u128) as u64,
    }
}

/// The power.
pub const fn power(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut result = 1 % modulus;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = multiply(result, base, modulus);
        }
        base = multiply(base, base, modulus);
        exponent >>= 1;
    }
    result
}

/// The inverse, unless the residue shares a factor with the modulus.
pub fn inverse(residue: u64, modulus: u64) -> Option<u64> {
    let (gcd, cofactor) = euclid(residue, modulus);
    (gcd == 1).then(|| reduce(cofactor, modulus))
}

/// The residue of a signed number.
#[inline]
pub const fn reduce(value: i64, modulus: u64) -> u64 {
    value.rem_euclid(modulus.cast_signed()).cast_unsigned()
}

/// Whether a number is prime. No composite word passes the Miller-Rabin test to each of the first
/// twelve primes.
pub const fn is_prime(number: u64) -> bool {
    let mut index = 0;
    while number > 1 && index < SMALL_PRIMES.len() {
        let base = SMALL_PRIMES[index];
        if number.is_multiple_of(base) {
            return number == base;
        } else if !is_strong_probable_prime(number, base) {
            return false;
        }
        index += 1;
    }
    number > 1
}

const fn is_strong_probable_prime(number: u64, base: u64) -> bool {
    let mut twos = (number - 1).trailing_zeros();
    let mut value = power(base, (number - 1) >> twos, number);
    if value == 1 {
        return true;
    }
    while twos > 1 && value != number - 1 {
        value = multiply(value, value, number);
        twos -= 1;
    }
    value == number - 1
}

/// The gcd, and the multiple of `residue` that is congruent to it.
fn euclid(residue: u64, modulus: u64) -> (u64, i64) {
    let (mut larger, mut smaller) = ((modulus, 0_i64), (residue, 1_i64));
    while let Some(quotient) = larger.0.checked_div(smaller.0) {
        let rest = (larger.0 % smaller.0, larger.1 - quotient.cast_signed() * smaller.1);
        (larger, smaller) = (smaller, rest);
    }
    larger
}

/// A proper factor of a composite number, by Pollard's rho method.
pub(crate) fn proper_factor(number: u64) -> Option<u64> {
    if number < 2 || is_prime(number) {
        return None;
    }
    let rho = |increment| {
        let step = |value| add(multiply(value, value, number), increment, number);
        let (mut slow, mut fast) = (2, 2);
        loop {
            (slow, fast) = (step(slow), step(step(fast)));
            match euclid(slow.abs_diff(fast), number).0 {
                1 => {}
                factor => return (factor < number).then_some(factor),
            }
        }
    };
    let small = (2..number.min(1000)).find(|&factor| number.is_multiple_of(factor));
    small.or_else(|| (1..number).find_map(rho))
}

/// The inverse of an odd word modulo 2^64. Each of Newton's steps doubles the bits that are right.
#[inline]
pub fn wrapping_inverse(odd: u64) -> u64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(x))))
}
