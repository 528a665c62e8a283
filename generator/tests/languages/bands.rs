//! What the languages are held against is right for bands. With tiny vectors and panels, the
//! interpreter finds any stray access, and the answers are multiplied back.

use crate::kernels;
use fastrand::Rng;
use gefamily_generator::backend::interpreter::{
    Inputs, Interpreter, Lane, Machine, Matrix, Number, Outputs,
};
use gefamily_generator::ir::{Isa, Program, Status};
use gefamily_generator::spec::{Layout, Spec};
use gefamily_generator::{tuning::Tunings, weave};

const PRIME: f64 = 1_000_003.0;

/// The kernels of one domain and pivot rule, on one instruction set.
struct Family<'a> {
    specs: &'a [Spec],
    program: &'a Program,
    isa: Isa,
    is_modular: bool,
}

fn for_each_family(structure: &str, more: &str, test: impl Fn(&Family, f64)) {
    let choices = [("'f64'", 0.0), ("'f64'; pivot = 'none'", 40.0), ("'mod:1000003'", 0.0)];
    for (domain, dominance) in choices {
        let is_modular = domain.contains("mod");
        if is_modular && more.contains("batch") {
            continue;
        }
        let own = format!("domain = {domain}; structure = '{structure}'; {more}");
        let specs = kernels(&format!(
            "[[kernel]]; name = 'x'; op = ['lu', 'det', 'solve', 'lu-solve']; {own}; \
             [[kernel]]; name = 'x_trans'; op = 'lu-solve'; transpose = 'transpose'; {own}; \
             [[kernel]]; name = 'dense'; op = 'det'; schedule = 'plain'; domain = {domain}"
        ));
        let program = &weave(&specs, &Tunings::shrunk());
        for &isa in if is_modular { &[Isa::Portable] } else { &Isa::ALL[..] } {
            test(&Family { specs: &specs, program, isa, is_modular }, dominance);
        }
    }
}

fn real(number: &Number) -> f64 {
    match *number {
        Number::F64(value) => value,
        Number::U64(residue) => residue as f64,
        _ => unreachable!("the tests use no other type"),
    }
}

fn statuses(outputs: &Outputs<Number>) -> Vec<i32> {
    let status = |lane: &_| if let Some(Lane::Status(code)) = *lane { code } else { i32::MAX };
    let all = outputs.entries("status").map(|all| all.entries().iter().map(status).collect());
    all.unwrap_or(vec![outputs.status])
}

impl Family<'_> {
    fn number(&self, value: f64) -> Number {
        if self.is_modular { Number::U64(value as u64) } else { Number::F64(value) }
    }

    fn call(&self, name: &str, inputs: &Inputs<Number>) -> Outputs<Number> {
        let spec = self.specs.iter().find(|spec| spec.name == name).unwrap();
        let mut interpreter = Interpreter::new(self.program, self.isa, Machine);
        let outputs = interpreter.call_signature(&spec.signatures()[0], Layout::ColMajor, inputs);
        outputs.unwrap_or_else(|fault| panic!("{name} on {:?}: {fault}", self.isa))
    }

    /// Residues are often zero, so that they too need exchanges.
    fn band(
        &self,
        random: &mut Rng,
        n: usize,
        [kl, ku]: [usize; 2],
        dominance: f64,
    ) -> Matrix<f64> {
        Matrix::from_fn(n, n, |i, j| match i <= j + kl && j <= i + ku {
            false => 0.0,
            true if self.is_modular => f64::from(random.u8(..5)),
            true => random.f64() - 0.5 + if i == j { dominance } else { 0.0 },
        })
    }

    fn dense_determinant(&self, a: &Matrix<f64>) -> f64 {
        let inputs = Inputs::default().matrix("a", a.map(|entry| self.number(*entry)));
        real(&self.call("dense", &inputs).number("det").unwrap())
    }

    fn assert_equal(&self, found: f64, expected: f64, scale: f64) {
        let (error, room) = match self.is_modular {
            true => ((found - expected) % PRIME, 0.0),
            false => (found - expected, 1e-11 * scale.abs()),
        };
        assert!(error.abs() <= room, "{found} is not {expected} on {:?}", self.isa);
    }

    /// Checks a solve for a side of 1, 2, 3, ...
    fn assert_solved(&self, name: &str, a: &Matrix<f64>, status: i32, x: &[f64]) {
        if self.dense_determinant(a) == 0.0 {
            assert_eq!(status, Status::Singular as i32, "{name}");
            return assert_eq!(x, Vec::from_iter((1..=x.len()).map(|i| i as f64)), "{name}");
        }
        assert_eq!(status, 0, "{name}");
        let scale = x.iter().fold(1.0, |most, entry| entry.abs().max(most));
        for i in 0..a.rows() {
            let entry = |j| if name == "x_trans" { a[(j, i)] } else { a[(i, j)] };
            let product = x.iter().enumerate().map(|(j, x)| entry(j) * x).sum();
            self.assert_equal(product, (i + 1) as f64, scale);
        }
    }

    /// Checks each operation on one matrix. `factored` adds what `lu` gave to the inputs.
    fn check(
        &self,
        a: &Matrix<f64>,
        (inputs, sides): (Inputs<Number>, usize),
        factored: impl Fn(Inputs<Number>, &Outputs<Number>) -> Inputs<Number>,
    ) {
        let b = Matrix::from_fn(a.rows(), sides, |i, _| self.number((i + 1) as f64));
        let inputs = inputs.index("m", a.rows()).index("n", a.rows()).matrix("b", b);
        let (det, expected) = (self.call("x_det", &inputs), self.dense_determinant(a));
        self.assert_equal(real(&det.number("det").unwrap()), expected, expected);
        let lu = self.call("x_lu", &inputs);
        assert_eq!(lu.status, i32::from(expected == 0.0));
        let factors = factored(inputs.clone(), &lu).indices("swaps", &lu.indices("swaps").unwrap());
        for (name, inputs) in
            [("x_solve", &inputs), ("x_lu_solve", &factors), ("x_trans", &factors)]
        {
            let outputs = self.call(name, inputs);
            let x = outputs.matrix("b").unwrap();
            for side in 0..sides {
                let x = Vec::from_iter((0..a.rows()).map(|i| real(&x[(i, side)])));
                self.assert_solved(name, a, outputs.status, &x);
            }
        }
    }

    /// The three diagonals, with the systems' parts of each laid out by `arrange`.
    fn diagonals(&self, systems: &[Matrix<f64>], arrange: Arrange) -> Inputs<Number> {
        let diagonals = [("dl", 1, 0), ("d", 0, 0), ("du", 0, 1)];
        diagonals.into_iter().fold(Inputs::default(), |inputs, (name, down, right)| {
            let length = systems[0].rows().saturating_sub(down + right);
            let entry = |system: usize, k| self.number(systems[system][(k + down, k + right)]);
            inputs.numbers(name, arrange(systems.len(), length, &entry).entries())
        })
    }
}

type Arrange = fn(usize, usize, &dyn Fn(usize, usize) -> Number) -> Matrix<Number>;
const CONTIGUOUS: Arrange = |count, length, entry| Matrix::from_fn(count, length, entry);
const INTERLEAVED: Arrange =
    |count, length, entry| Matrix::from_fn(length, count, |k, system| entry(system, k));

fn with_diagonals(inputs: Inputs<Number>, lu: &Outputs<Number>) -> Inputs<Number> {
    let add = |inputs: Inputs<_>, name| inputs.numbers(name, &lu.numbers(name).unwrap());
    ["dl", "d", "du", "du2"].into_iter().fold(inputs, add)
}

#[test]
fn tridiagonal_answers_multiply_back() {
    for_each_family("tridiagonal", "", |family, dominance| {
        let mut random = Rng::with_seed(1);
        for (n, sides) in (0..12).flat_map(|n| [(n, 0), (n, 1), (n, 1), (n, 3)]) {
            let a = family.band(&mut random, n, [1, 1], dominance);
            let inputs = family.diagonals(std::slice::from_ref(&a), CONTIGUOUS);
            family.check(&a, (inputs, sides), with_diagonals);
        }
    });
}

#[test]
fn band_answers_multiply_back() {
    for_each_family("banded", "", |family, dominance| {
        let mut random = Rng::with_seed(2);
        let widths = [0, 1, 2, 3, 6].into_iter().flat_map(|kl| [0, 1, 4].map(|ku| [kl, ku]));
        for (n, [kl, ku]) in widths.flat_map(|widths| [0, 1, 2, 5, 14].map(|n| (n, widths))) {
            let a = family.band(&mut random, n, [kl, ku], dominance);
            let stored = Matrix::from_fn(2 * kl + ku + 1, n, |row, j| {
                let i = (row + j).checked_sub(kl + ku).filter(|i| *i < n && row >= kl);
                let rubbish = if family.is_modular { 77.0 } else { f64::NAN };
                family.number(i.map_or(rubbish, |i| a[(i, j)]))
            });
            let inputs = Inputs::default().index("kl", kl).index("ku", ku).matrix("ab", stored);
            family
                .check(&a, (inputs, 2), |inputs, lu| inputs.matrix("ab", lu.matrix("ab").unwrap()));
        }
    });
}

#[test]
fn each_system_of_a_batch_has_its_own_answer() {
    for (batch, arrange) in [("batch = true", CONTIGUOUS), ("batch = 'interleaved'", INTERLEAVED)] {
        for_each_family("tridiagonal", batch, |family, dominance| {
            let mut random = Rng::with_seed(3);
            for (n, count) in [0, 1, 2, 3, 6].into_iter().flat_map(|n| [(n, 1), (n, 4), (n, 5)]) {
                let mut systems = Vec::from_iter(
                    (0..count).map(|_| family.band(&mut random, n, [1, 1], dominance)),
                );
                if let Some(singular) = systems.get_mut(2) {
                    let entry = |i, j| if j == n / 2 { 0.0 } else { singular[(i, j)] };
                    *singular = Matrix::from_fn(n, n, entry);
                }
                let b = arrange(count, n, &|_, k| Number::F64((k + 1) as f64));
                let inputs = family.diagonals(&systems, arrange).numbers("b", b.entries());
                let inputs = inputs.index("n", n).index("count", count);
                check_batch(family, &systems, &inputs, batch.contains("interleaved"));
            }
        });
    }
}

fn check_batch(
    family: &Family,
    systems: &[Matrix<f64>],
    inputs: &Inputs<Number>,
    interleaved: bool,
) {
    let (n, count) = (systems[0].rows(), systems.len());
    let determinants = family.call("x_det", inputs).numbers("det").unwrap();
    let lu = family.call("x_lu", inputs);
    for ((a, det), status) in systems.iter().zip(determinants).zip(statuses(&lu)) {
        family.assert_equal(real(&det), family.dense_determinant(a), real(&det));
        assert_eq!(status, i32::from(real(&det) == 0.0));
    }
    let mut swaps = lu.indices("swaps").unwrap();
    let factors = with_diagonals(inputs.clone(), &lu).indices("swaps", &swaps);
    for (name, inputs) in [("x_solve", inputs), ("x_lu_solve", &factors), ("x_trans", &factors)] {
        let outputs = family.call(name, inputs);
        let b = outputs.numbers("b").unwrap();
        for (system, (a, status)) in systems.iter().zip(statuses(&outputs)).enumerate() {
            let at = |k| if interleaved { k * count + system } else { system * n + k };
            family.assert_solved(name, a, status, &Vec::from_iter((0..n).map(|k| real(&b[at(k)]))));
        }
    }
    if let Some(first) = swaps.first_mut() {
        *first = 2;
        let statuses = statuses(&family.call("x_lu_solve", &factors.indices("swaps", &swaps)));
        assert!(statuses[0] < 0 && statuses[1..].iter().all(|status| *status >= 0), "{statuses:?}");
    }
}

#[test]
fn a_zero_that_needs_an_exchange_is_reported_without_pivoting() {
    for more in ["", "batch = true"] {
        for_each_family("tridiagonal", more, |family, dominance| {
            let a = Matrix::from_fn(2, 2, |i, j| f64::from(i != j));
            let b = Matrix::from_fn(2, 1, |i, _| family.number(i as f64));
            let inputs = family.diagonals(&[a], CONTIGUOUS).index("n", 2).index("count", 1);
            let inputs = if more.is_empty() {
                inputs.matrix("b", b)
            } else {
                inputs.numbers("b", b.entries())
            };
            let expected = if dominance > 0.0 { Status::NeedsPivoting } else { Status::Ok };
            for name in ["x_lu", "x_det", "x_solve"] {
                assert_eq!(family.call(name, &inputs).status, expected as i32, "{name}");
            }
        });
    }
}
