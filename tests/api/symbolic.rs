//! Hard cases and resultants over big integers and polynomials.

use gefamily::Matrix;
use gefamily::algebra::{Dense, Integer, Poly, Ring, word};

fn diagonal(entries: &[Integer]) -> Matrix<Integer> {
    let entry = |i: usize, j| entries[i].times(&Integer::from_i64((i == j).into()));
    Matrix::from_fn(entries.len(), entries.len(), entry)
}

#[test]
fn integers_are_not_rounded_and_no_row_is_skipped() {
    let n = 1 << 27;
    let a = Matrix::from([[n + 1, n], [n, n - 1]]).map(|&entry| Integer::from_i64(entry));
    assert_eq!(a.det(), Ok(Integer::from_i64(-1)));
    assert_eq!(diagonal(&[2, 3, 5].map(Integer::from_i64)).det(), Ok(Integer::from_i64(30)));
}

#[test]
fn no_prime_is_unlucky() {
    let primes = (0..=i64::MAX).rev().filter(|&number| word::is_prime(number as u64));
    let product: Integer = primes.take(30).map(Integer::from_i64).product();
    let a = diagonal(&[Integer::one(), product.clone()]);
    assert_eq!((a.det(), a.rank()), (Ok(product), Ok(2)));
}

#[test]
fn a_pivot_may_cancel_to_zero() {
    let a = Matrix::from([["x+1", "x^2-1", "0"], ["1", "x-1", "1"], ["0", "1", "x"]]);
    assert_eq!(a.map(|text| text.parse::<Poly>().unwrap()).det().unwrap().to_string(), "-x-1");
}

/// The Sylvester matrix of x^30 + a x^20 + 2a x^10 + 3a and x^25 + 4b x^15 + 5b x^5, b = a + 1.
fn sylvester<T: Ring>(a: &T) -> Matrix<T> {
    let b = a.plus(&T::one());
    Matrix::from_fn(55, 55, |row, col| {
        match (row < 25, col.checked_sub(if row < 25 { row } else { row - 25 })) {
            (_, Some(0)) => T::one(),
            (true, Some(shift @ (10 | 20 | 30))) => a.repeated(shift as u64 / 10),
            (false, Some(shift @ (10 | 20))) => b.repeated(shift as u64 / 10 + 3),
            _ => T::zero(),
        }
    })
}

#[test]
fn resultants_over_the_integers_have_their_digits() {
    for (power, digits) in [(100, 4523), (700, 31523)] {
        let resultant = sylvester(&Integer::from_i64(10).power(power)).det().unwrap();
        assert_eq!(resultant.abs().to_string().len(), digits);
    }
}

#[test]
fn a_resultant_over_polynomials_has_its_degree_and_values() {
    for k in [1, 7] {
        let (a, two) = (Dense::new(vec![Integer::one(); k + 1]), Integer::from_i64(2));
        let resultant = sylvester(&a).det().unwrap();
        assert_eq!(resultant.degree(), Some(45 * k));
        assert_eq!(Ok(resultant.evaluate(&two)), sylvester(&a.evaluate(&two)).det());
    }
}
