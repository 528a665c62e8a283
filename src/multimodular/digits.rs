//! Numbers and matrices as digits of least size in a prime base, and products of those digits.

use super::grid::Grid;
use crate::algebra::{Integer, Monoid, Ring};

/// Vectors of digits are padded with zeros to a multiple of this.
pub const LANES: usize = 8;

/// The size of the primes for which `terms` products of two digits sum within an `i64`.
///
/// A digit is below 2^(bits - 1) in size. The kernels slow down above 26 bits.
pub fn prime_bits(terms: usize) -> u32 {
    ((64 - terms.max(1).ilog2()) / 2).min(26)
}

/// The quotient, and the remainder of least size.
#[inline]
pub fn split(value: i128, base: i32) -> (i128, i32) {
    let (quotient, rest) = match i64::try_from(value) {
        Ok(word) => ((word / i64::from(base)).into(), (word % i64::from(base)) as i32),
        Err(_) => (value / i128::from(base), (value % i128::from(base)) as i32),
    };
    let excess = i32::from(rest > base / 2) - i32::from(rest < -(base / 2));
    (quotient + i128::from(excess), rest - excess * base)
}

/// Appends the digits of a number, the least significant first. Zero has none.
pub fn expand(number: &Integer, base: i32, digits: &mut Vec<i32>) {
    if let Some(word) = number.to_i64().filter(|word| word.unsigned_abs() <= base as u64 / 2) {
        return digits.extend((word != 0).then_some(word as i32));
    }
    let mut push = |value| {
        let (carry, digit) = split(value, base);
        digits.push(digit);
        carry
    };
    let mut carry = number.to_i64().map_or_else(
        || {
            let (square, mut rest, mut carry) = (i64::from(base).pow(2).into(), number.clone(), 0);
            loop {
                if let Some(top) = rest.to_i64() {
                    return carry + i128::from(top);
                }
                let low;
                (rest, low) = rest.div_rem(&square);
                carry = push(carry + i128::from(low.to_i64().expect("it is below the square")));
                carry = push(carry);
            }
        },
        i128::from,
    );
    while carry != 0 {
        carry = push(carry);
    }
}

/// Makes numbers from a fixed count of digits.
pub struct Radix {
    base: i32,
    count: usize,
    /// The base to the power 4, 8, 16 and so on.
    powers: Vec<Integer>,
}

impl Radix {
    pub fn new(base: i32, count: usize) -> Radix {
        let mut powers = vec![Integer::from(i128::from(base).pow(4))];
        while 4 << powers.len() < count {
            powers.push(powers[powers.len() - 1].power(2));
        }
        Radix { base, count, powers }
    }

    pub fn modulus(&self) -> Integer {
        Integer::from(self.base).power(self.count as u64)
    }

    /// The number with these digits, each below 2^48 in size.
    pub fn number(&self, digit: &dyn Fn(usize) -> i64) -> Integer {
        self.part(0, self.count, digit)
    }

    fn part(&self, start: usize, count: usize, digit: &dyn Fn(usize) -> i64) -> Integer {
        if count <= 4 {
            let horner = |high, k| high * i128::from(self.base) + i128::from(digit(k));
            return (start..start + count).rev().fold(0, horner).into();
        }
        let level = (count - 1).ilog2() as usize - 2;
        let (low, high) = (self.part(start, 4 << level, digit), start + (4 << level));
        let high = self.part(high, start + count - high, digit);
        if high.is_zero() { low } else { high * &self.powers[level] + low }
    }
}

/// One row of a matrix. The digit places that most entries reach are dense, and the rest sparse.
pub struct Row {
    /// A padded vector for each dense place.
    dense: Vec<i32>,
    /// The column of each longer entry, and its further digits.
    tails: Vec<(usize, Box<[i32]>)>,
    /// The digits of the longest entry.
    pub places: usize,
}

impl Row {
    pub fn new(a: Grid, row: usize, base: i32) -> Row {
        let (mut digits, mut starts) = (Vec::with_capacity(a.cols), Vec::with_capacity(a.cols + 1));
        starts.push(0);
        for col in 0..a.cols {
            expand(a.at(row, col), base, &mut digits);
            starts.push(digits.len());
        }
        let mut lengths: Vec<_> = starts.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let places = lengths.iter().copied().max().unwrap_or(0);
        // A tail takes the room of about ten digits, so short ones are not worth having.
        let usual = if places <= 2 { 0 } else { *lengths.select_nth_unstable(a.cols / 2).1 };
        let dense_places = if places <= usual + 2 { places } else { usual + 1 };
        let width = a.cols.next_multiple_of(LANES);
        let (mut dense, mut tails) = (vec![0; dense_places * width], Vec::new());
        for (col, pair) in starts.windows(2).enumerate() {
            let entry = &digits[pair[0]..pair[1]];
            let (head, tail) = entry.split_at(entry.len().min(dense_places));
            head.iter().enumerate().for_each(|(place, &digit)| dense[place * width + col] = digit);
            if !tail.is_empty() {
                tails.push((col, tail.into()));
            }
        }
        Row { dense, tails, places }
    }

    /// The product of the lowest digits with a padded vector.
    pub fn lowest_times(&self, x: &[i32], dot: Dot) -> i64 {
        self.dense.get(..x.len()).map_or(0, |lowest| dot(lowest, x))
    }

    /// What the vectors of digits in `x`, all from before `place`, give to that place of the product.
    pub fn earlier_times(&self, x: &[i32], width: usize, place: usize, dot: Dot) -> i128 {
        if self.places <= 1 {
            return 0;
        }
        let (known, dense_places) = (x.len() / width, self.dense.len() / width);
        let reaching = |places: usize| (place + 1).saturating_sub(places);
        let mut sum = 0;
        for k in reaching(dense_places)..known {
            sum += i128::from(dot(
                &self.dense[(place - k) * width..][..width],
                &x[k * width..][..width],
            ));
        }
        for (col, tail) in &self.tails {
            for k in reaching(dense_places + tail.len())..reaching(dense_places).min(known) {
                sum += i128::from(
                    i64::from(tail[place - k - dense_places]) * i64::from(x[k * width + col]),
                );
            }
        }
        sum
    }
}

/// The sum of the products of two padded vectors.
pub type Dot = fn(&[i32], &[i32]) -> i64;

/// The fastest for the instruction set in use.
pub fn dot() -> Dot {
    #[cfg(target_arch = "x86_64")]
    if crate::isa() != crate::Isa::Portable {
        // SAFETY: every other set has AVX2, and `isa` names only one that the processor has.
        return |a, b| unsafe { dot_avx2(a, b) };
    }
    |a, b| a.iter().zip(b).map(|(&a, &b)| i64::from(a) * i64::from(b)).sum()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn dot_avx2(a: &[i32], b: &[i32]) -> i64 {
    use std::arch::x86_64::*;
    use std::mem::transmute;
    let (mut even, mut odd) = (_mm256_setzero_si256(), _mm256_setzero_si256());
    for (&a, &b) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
        // SAFETY: both types are 32 bytes, and any bits are valid in each.
        let (a, b) =
            unsafe { (transmute::<[i32; 8], __m256i>(a), transmute::<[i32; 8], __m256i>(b)) };
        even = _mm256_add_epi64(even, _mm256_mul_epi32(a, b));
        odd = _mm256_add_epi64(
            odd,
            _mm256_mul_epi32(_mm256_srli_epi64::<32>(a), _mm256_srli_epi64::<32>(b)),
        );
    }
    // SAFETY: as above.
    unsafe { transmute::<__m256i, [i64; 4]>(_mm256_add_epi64(even, odd)) }.iter().sum()
}
