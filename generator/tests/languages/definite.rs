//! Positive definite matrices: every branch in the interpreter, and its bits in each language.

use crate::agreement::assert_agreement;
use crate::call::Entries;
use crate::kernels;
use crate::libraries::Language;
use gefamily_generator::backend::interpreter::{Inputs, Interpreter, Machine, Matrix, Number};
use gefamily_generator::backend::rust::Complex;
use gefamily_generator::ir::{Isa, Status};
use gefamily_generator::spec::{Form, Operation, Spec};
use gefamily_generator::{tuning::Tunings, weave};

fn definite(entries: &[&str]) -> Vec<Spec> {
    let entry = |keys| format!("[[kernel]]; structure = 'positive-definite'; {keys}; ");
    kernels(&entries.iter().map(entry).collect::<String>())
}

#[test]
fn each_language_agrees() {
    let specs = definite(&[
        "op = ['lu', 'solve', 'inverse']; domain = 'f64'",
        "op = ['lu', 'lu-solve']; domain = 'c32'; layout = 'array-of-rows'",
        "op = 'lu'; domain = 'c64'; storage = 'preserved'; determinant = 'log'; schedule = 'plain'",
        "op = ['det', 'inverse']; domain = 'f32'; size = [1, 3, 11]; batch = [false, true]",
        "op = ['lu', 'solve', 'lu-solve']; domain = 'c64'; size = [1, 3]; batch = 'interleaved'",
    ]);
    let trials = [
        ([0, 0, 0], Entries::Definite),
        ([1, 1, 1], Entries::Definite),
        ([9, 9, 5], Entries::Definite),
        ([14, 14, 2], Entries::Definite),
        ([6, 6, 2], Entries::Regular),
        ([1, 1, 9], Entries::Extreme),
        ([4, 4, 2], Entries::NotFinite),
    ];
    let languages = [Language::C, Language::NarrowC, Language::Fortran, Language::Rust];
    assert_agreement("definite", 0, &specs, &trials, &languages);
}

/// With small Gaussian integers in L and X and powers of two on the diagonal, nothing rounds.
fn factor_entry(i: usize, j: usize) -> Complex<f64> {
    let small = |seed: usize| (seed % 5) as f64 - 2.0;
    match i.cmp(&j) {
        std::cmp::Ordering::Less => Complex::default(),
        std::cmp::Ordering::Equal => Complex { re: f64::from(1 << (i % 3)), im: 0.0 },
        std::cmp::Ordering::Greater => Complex { re: small(i * i + j), im: small(i + 3 * j * j) },
    }
}

fn sum(n: usize, term: impl Fn(usize) -> Complex<f64>) -> Complex<f64> {
    (0..n).map(term).fold(Complex::default(), |sum, term| sum + term)
}

#[test]
fn tiny_tiles_give_exact_answers_and_stop_at_the_failing_minor() {
    let specs = definite(&["op = ['lu', 'solve']; domain = 'c64'; \
         layout = ['col-major', 'row-major', 'array-of-rows']; schedule = ['auto', 'plain']"]);
    let program = weave(&specs, &Tunings::shrunk());
    let poison = Complex { re: f64::NAN, im: -7.0 };
    let cases = (0..=11).flat_map(|n| [(n, n), (n, n / 2)]);
    for (spec, (n, failing)) in
        specs.iter().flat_map(|it| cases.clone().map(move |case| (it, case)))
    {
        let conj = |z: Complex<f64>| Complex { im: -z.im, ..z };
        let whole = |i, j| sum(n, |k| factor_entry(i, k) * conj(factor_entry(j, k)));
        let a = Matrix::from_fn(n, n, |i, j| match i.cmp(&j) {
            std::cmp::Ordering::Less => poison,
            _ if (i, j) == (failing, failing) => {
                whole(i, i) - factor_entry(i, i) * factor_entry(i, i)
            }
            std::cmp::Ordering::Equal => Complex { im: f64::NAN, ..whole(i, i) },
            std::cmp::Ordering::Greater => whole(i, j),
        });
        let (sides, x) = (1 + n % 5, |i: usize, side: usize| factor_entry(i + side + 9, side));
        let b =
            Matrix::from_fn(n, sides, |i, side| Number::C64(sum(n, |k| whole(i, k) * x(k, side))));
        let inputs =
            Inputs::default().matrix("a", a.map(|z| Number::C64(*z))).matrix("b", b.clone());
        for (isa, threads) in Isa::ALL.into_iter().flat_map(|isa| [(isa, 1), (isa, 3)]) {
            let case = format!("{} on {isa:?}, order {n}, failing at {failing}", spec.name);
            let mut interpreter = Interpreter::new(&program, isa, Machine);
            interpreter.environment.threads = threads;
            let outputs = interpreter.call(spec, Form::InWorkspace, &inputs);
            let outputs = outputs.unwrap_or_else(|fault| panic!("{case}: {fault}"));
            let status = if failing < n { Status::NotDefinite } else { Status::Ok };
            assert_eq!(outputs.status, status as i32, "{case}");
            if spec.op == Operation::Solve {
                let solution = Matrix::from_fn(n, sides, |i, side| Number::C64(x(i, side)));
                let expected = if failing < n { &b } else { &solution };
                assert_eq!(&outputs.matrix("b").unwrap(), expected, "{case}");
                continue;
            }
            let l = outputs.matrix("a").unwrap();
            for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
                if i < j {
                    assert!(l[(i, j)].is_identical(Number::C64(poison)), "{case}");
                } else if i <= failing {
                    let expected =
                        if j == failing { Complex::default() } else { factor_entry(i, j) };
                    assert_eq!(l[(i, j)], Number::C64(expected), "{case}");
                }
            }
        }
    }
}
