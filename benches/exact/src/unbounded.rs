//! The tables over the integers, the rationals and polynomials.

use crate::contest::{Bench, Contestant};
use crate::python;
use gefamily::algebra::{Dense, Integer, Poly, Rational, Ring};
use gefamily::{Exact, Matrix, Number};
use gefamily_bench_timing::program::Result;
use std::fmt::Display;

/// Solutions are compared modulo this prime, since their decimal digits take long to write.
const FINGERPRINT: u64 = (1 << 61) - 1;

pub fn large(bench: &mut Bench) -> Result<()> {
    bench.head();
    for n in bench.orders(&[200, 500, 1000]) {
        det_and_solve(bench, n, 9, 3.0)?;
    }
    Ok(())
}

pub fn others(bench: &mut Bench) -> Result<()> {
    bench.head();
    for n in bench.orders(&[10, 20, 50]) {
        det_and_solve(bench, n, 9, 1.0)?;
    }
    for n in bench.orders(&[100]) {
        det_and_solve(bench, n, 257, 1.0)?;
        let entry = |i, j| Rational::new(1, i + j + 1).expect("the denominator is positive");
        let hilbert = Matrix::from_fn(n, n, entry);
        det(bench, format!("det, Hilbert, n = {n}"), &hilbert, "rational-det", 1.0)?;
        let own = Contestant::new(
            || hilbert.inverse(),
            |x| fingerprint(x.entries().map(|x| (x.numerator(), x.denominator()))),
        )?;
        let flint = python::contestant("rational-inverse", n, texts(&hilbert))?;
        bench.row(format!("inverse, Hilbert, n = {n}"), own, ("FLINT", vec![flint]), Some(1.0))?;
    }
    for power in [100, 700] {
        let a = sylvester(&Integer::from(10).power(power));
        det(bench, format!("resultant, a = 10^{power}"), &a, "integer-det", 1.0)?;
    }
    Ok(())
}

pub fn polynomials(bench: &mut Bench) -> Result<()> {
    bench.head();
    let mut row = |label: String, a: Matrix<Dense<Integer>>, target| {
        let sympy = python::contestant("polynomial-det", a.rows(), a.entries().map(coefficients))?;
        let a = a.map(|entry| Poly::from_dense(&entry.map(|c| c.clone().into()), "t"));
        let spell = |det: Poly| det.to_dense().as_ref().map(coefficients).unwrap_or_default();
        bench.row(label, Contestant::new(|| a.det(), spell)?, ("SymPy", vec![sympy]), target)
    };
    for k in [1, 7] {
        let a = sylvester(&Dense::new(vec![Integer::one(); k + 1]));
        row(format!("resultant, k = {k}"), a, Some(100.0))?;
    }
    for (n, degree) in [(5, 2), (20, 2)] {
        let entries = random(n * n, degree + 1, 9);
        let entry =
            |i, j| Dense::new((0..=degree).map(|k| entries[(i * n + j, k)].clone()).collect());
        row(format!("random, degree {degree}, n = {n}"), Matrix::from_fn(n, n, entry), None)?;
    }
    Ok(())
}

fn det_and_solve(bench: &mut Bench, n: usize, bits: usize, target: f64) -> Result<()> {
    let (a, b) = (random(n, n, bits), random(n, 1, bits));
    let label = |operation| format!("{operation}, {bits} bits, n = {n}");
    det(bench, label("det"), &a, "integer-det", target)?;
    let own = Contestant::new(
        || a.solve_fraction_free(&b),
        |x| fingerprint(x.numerators.entries().map(|numerator| (numerator, &x.denominator))),
    )?;
    let flint = python::contestant("integer-solve", n, texts(&a).chain(texts(&b)))?;
    bench.row(label("solve"), own, ("FLINT", vec![flint]), Some(target))
}

fn det<T: Exact + Number + Display>(
    bench: &mut Bench,
    label: String,
    a: &Matrix<T>,
    task: &str,
    target: f64,
) -> Result<()> {
    let own = Contestant::new(|| a.det(), |det| det.to_string())?;
    let flint = python::contestant(task, a.rows(), texts(a))?;
    bench.row(label, own, ("FLINT", vec![flint]), Some(target))
}

/// Entries that take this many bits in two's complement.
fn random(rows: usize, cols: usize, bits: usize) -> Matrix<Integer> {
    let mut rng = fastrand::Rng::with_seed((rows << 32 | cols << 16 | bits) as u64);
    let half = Integer::one() << (bits - 1);
    Matrix::from_fn(rows, cols, |_, _| {
        let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect();
        (Integer::from_limbs(false, &limbs) >> (64 * limbs.len() - bits)) - &half
    })
}

/// The Sylvester matrix of x^30 + a x^20 + 2a x^10 + 3a and x^25 + 4b x^15 + 5b x^5, b = a + 1.
fn sylvester<T: Ring>(a: &T) -> Matrix<T> {
    let b = a.plus(&T::one());
    let first = [T::one(), a.clone(), a.repeated(2), a.repeated(3)];
    let second = [T::one(), b.repeated(4), b.repeated(5)];
    Matrix::from_fn(55, 55, |row, col| {
        let (terms, start) = if row < 25 { (&first[..], row) } else { (&second[..], row - 25) };
        let shift = col.checked_sub(start).filter(|shift| shift % 10 == 0);
        shift.and_then(|shift| terms.get(shift / 10)).cloned().unwrap_or_else(T::zero)
    })
}

fn texts<T: Display>(a: &Matrix<T>) -> impl Iterator<Item = String> {
    a.entries().map(T::to_string)
}

/// From the highest power down, between brackets.
fn coefficients<R: Ring + Display>(polynomial: &Dense<R>) -> String {
    let texts: Vec<_> = polynomial.coefficients().iter().rev().map(R::to_string).collect();
    format!("[{}]", texts.join(","))
}

fn fingerprint<'a>(fractions: impl Iterator<Item = (&'a Integer, &'a Integer)>) -> String {
    use gefamily::algebra::word::{inverse, multiply};
    let residue = |(numerator, denominator): (&Integer, &Integer)| {
        let reciprocal = inverse(denominator.rem_u64(FINGERPRINT), FINGERPRINT).unwrap_or(0);
        multiply(numerator.rem_u64(FINGERPRINT), reciprocal, FINGERPRINT).to_string()
    };
    fractions.map(residue).collect::<Vec<_>>().join(" ")
}
