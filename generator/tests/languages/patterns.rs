//! Fixed patterns: held against dense arithmetic in the interpreter, and compiled in each language.

use crate::agreement::{SMALL, assert_agreement};
use crate::libraries::{CC, Language, folder, run};
use fastrand::Rng;
use gefamily_generator::backend::interpreter::{
    Inputs, Interpreter, Machine, Matrix, Number, Outputs,
};
use gefamily_generator::backend::{c, exports, header, rust};
use gefamily_generator::ir::{Isa, Status};
use gefamily_generator::manifest::{self, Diagnostics};
use gefamily_generator::spec::{Form, Spec};
use gefamily_generator::{tuning::Tunings, weave};
use std::path::Path;
use std::{fs, thread};

type Triplets = Vec<(usize, usize, f64)>;

const BOTH: &str = "schedule = ['unrolled', 'plain']";

fn market(kind: &str, order: usize, entries: &[(usize, usize, f64)]) -> String {
    let line = |&(i, j, value): &(usize, usize, f64)| match kind.starts_with("pattern") {
        true => format!("{} {}\n", i + 1, j + 1),
        false => format!("{} {} {value:e}\n", i + 1, j + 1),
    };
    let lines: String = entries.iter().map(line).collect();
    format!("%%MatrixMarket matrix coordinate {kind}\n{order} {order} {}\n{lines}", entries.len())
}

/// The kernels of a manifest on one line, beside a file `a.mtx`.
fn read(file: String, manifest: &str) -> Result<Vec<Spec>, Diagnostics> {
    let test = thread::current().name().unwrap().replace("::", "-");
    let folder = folder(&test, &[("a.mtx", file)]);
    manifest::parse(&manifest.replace("; ", "\n"), folder.join("kernels.toml"))
}

fn kernels(file: String, keys: &str) -> Vec<Spec> {
    read(file, &format!("[[kernel]]; pattern = 'a.mtx'; {keys}")).unwrap()
}

fn call(spec: &Spec, form: Form, arrays: &[(&'static str, &[f64])]) -> Outputs<Number> {
    let add = |inputs: Inputs<Number>, (name, array): &(&'static str, &[f64])| {
        inputs.numbers(name, &Vec::from_iter(array.iter().map(|x| Number::F64(*x))))
    };
    let program = weave(std::slice::from_ref(spec), &Tunings::portable());
    let inputs = arrays.iter().fold(Inputs::default(), add);
    Interpreter::new(&program, Isa::Portable, Machine).call(spec, form, &inputs).unwrap()
}

fn floats(outputs: &Outputs<Number>, name: &str) -> Vec<f64> {
    let float = |number| if let Number::F64(x) = number { x } else { unreachable!() };
    outputs.numbers(name).unwrap().into_iter().map(float).collect()
}

fn solve(spec: &Spec, values: &[f64], b: &[f64]) -> (i32, Vec<f64>) {
    let outputs = call(spec, Form::Main, &[("values", values), ("b", b)]);
    (outputs.status, floats(&outputs, "b"))
}

fn values(entries: &[(usize, usize, f64)]) -> Vec<f64> {
    entries.iter().map(|entry| entry.2).collect()
}

/// The worst row's residual, over that row's norm times the largest unknown.
fn backward_error(entries: &[(usize, usize, f64)], x: &[f64], b: &[f64]) -> f64 {
    let (mut rest, mut norms) = (b.to_vec(), vec![0.0; b.len()]);
    for &(i, j, value) in entries {
        (rest[i], norms[i]) = (rest[i] - value * x[j], norms[i] + value.abs());
    }
    let largest = x.iter().fold(0.0, |most, x| x.abs().max(most));
    rest.iter().zip(norms).fold(0.0, |worst, (rest, norm)| (rest.abs() / norm / largest).max(worst))
}

/// A hidden diagonal and a few more entries, some repeated, in no order. Most have several blocks.
fn scattered(random: &mut Rng, order: usize) -> Triplets {
    let mut columns = Vec::from_iter(0..order);
    random.shuffle(&mut columns);
    let mut places = Vec::from_iter(columns.into_iter().enumerate());
    places.extend((0..2 * order).map(|_| (random.usize(..order), random.usize(..order))));
    random.shuffle(&mut places);
    places.into_iter().map(|(i, j)| (i, j, random.f64() * 4.0 - 2.0)).collect()
}

/// The determinant by the dense kernel, which pivots.
fn dense_det<T: Copy>(
    order: usize,
    entries: &[(usize, usize, T)],
    domain: &str,
    sum: impl Fn(Vec<T>) -> Number,
) -> Number {
    let spec = &crate::kernels(&format!(
        "[[kernel]]; op = 'det'; domain = '{domain}'; schedule = 'plain'"
    ))[0];
    let entry =
        |i, j| sum(entries.iter().filter(|it| (it.0, it.1) == (i, j)).map(|it| it.2).collect());
    let inputs = Inputs::default().matrix("a", Matrix::from_fn(order, order, entry));
    let program = weave(std::slice::from_ref(spec), &Tunings::portable());
    let outputs =
        Interpreter::new(&program, Isa::Portable, Machine).call(spec, Form::Main, &inputs);
    outputs.unwrap().number("det").unwrap()
}

#[test]
fn solutions_determinants_and_factors_are_right() {
    let random = &mut Rng::with_seed(6);
    for order in [1, 2, 3, 5, 8, 13, 21, 34] {
        let entries = scattered(random, order);
        let (file, values) = (market("real general", order, &entries), values(&entries));
        let b = Vec::from_iter((0..order).map(|_| random.f64()));
        let specs = kernels(
            file,
            &format!("op = ['solve', 'det', 'lu', 'lu-solve']; domain = 'f64'; {BOTH}"),
        );
        let Number::F64(det) =
            dense_det(order, &entries, "f64", |terms| Number::F64(terms.iter().sum()))
        else {
            unreachable!()
        };
        for schedule in 0..2 {
            let [solver, determinant, lu, lu_solve] = [0, 2, 4, 6].map(|op| &specs[op + schedule]);
            let (status, x) = solve(solver, &values, &b);
            assert!(status == 0 && backward_error(&entries, &x, &b) < 1e-14, "{}", solver.name);
            let own = floats(&call(determinant, Form::Main, &[("values", &values)]), "det")[0];
            assert!((own / det - 1.0).abs() < 1e-10, "{own} is not {det}");
            let factors = floats(&call(lu, Form::Main, &[("values", &values)]), "factors");
            assert_multiplies_back(&entries, &factors, &call(lu, Form::Order, &[]));
            let again = call(lu_solve, Form::Main, &[("factors", &factors), ("b", &b)]);
            assert_eq!(floats(&again, "b"), x);
        }
    }
}

fn assert_multiplies_back(
    entries: &[(usize, usize, f64)],
    factors: &[f64],
    order: &Outputs<Number>,
) {
    let [rows, columns, blocks, starts, factor_rows] =
        ["rows", "columns", "blocks", "starts", "factor_rows"]
            .map(|name| order.indices(name).unwrap());
    let at = |i, j: usize| {
        (starts[j]..starts[j + 1]).find(|p| factor_rows[*p] == i).map_or(0.0, |p| factors[p])
    };
    for (i, j) in (0..rows.len()).flat_map(|i| (0..rows.len()).map(move |j| (i, j))) {
        let term = |k| if k == i { at(k, j) } else { at(i, k) * at(k, j) };
        let product =
            if blocks[i] == blocks[j] { (blocks[j]..=i.min(j)).map(term).sum() } else { at(i, j) };
        let terms = entries.iter().filter(|it| (it.0, it.1) == (rows[i], columns[j]));
        assert!((terms.map(|it| it.2).sum::<f64>() - product).abs() < 1e-13, "({i}, {j})");
    }
}

#[test]
fn residues_are_exact_or_ask_for_pivoting() {
    let (random, mut refused) = (&mut Rng::with_seed(7), 0);
    let file = market("pattern general", 7, &scattered(random, 7));
    let places = Vec::from_iter(file.lines().skip(2).map(|line| {
        let [i, j] = [0, 1].map(|k| line.split(' ').nth(k).unwrap().parse::<usize>().unwrap() - 1);
        (i, j)
    }));
    for spec in kernels(file, &format!("op = 'det'; domain = 'mod:7'; {BOTH}")) {
        let program = weave(std::slice::from_ref(&spec), &Tunings::portable());
        for _ in 0..60 {
            let entries = Vec::from_iter(places.iter().map(|&(i, j)| (i, j, random.u64(..100))));
            let inputs = Inputs::default()
                .numbers("values", &Vec::from_iter(entries.iter().map(|it| Number::U64(it.2))));
            let outputs = Interpreter::new(&program, Isa::Portable, Machine)
                .call(&spec, Form::Main, &inputs)
                .unwrap();
            if outputs.status == Status::NeedsPivoting as i32 {
                refused += 1;
            } else {
                let det = dense_det(7, &entries, "mod:7", |terms| Number::U64(terms.iter().sum()));
                assert_eq!((outputs.status, outputs.number("det")), (0, Some(det)));
            }
        }
    }
    assert!((1..100).contains(&refused), "{refused}");
}

#[test]
fn a_bad_order_gives_a_status_and_never_a_bad_answer() {
    let entries = [(0, 0, 4.0), (0, 1, 1.0), (1, 0, 1.0), (1, 1, 1.0)];
    let (tiny, least, b) = (2f64.powi(-60), f64::MIN_POSITIVE / 256.0, [1.0, 2.0]);
    for spec in kernels(
        market("real general", 2, &entries),
        &format!("op = 'solve'; domain = 'f64'; {BOTH}"),
    ) {
        let cases = [
            ([tiny, 1.0, 1.0, 1.0], Status::NeedsPivoting),
            // The scale of a row hides nothing.
            ([1.0, 1.0 / tiny, 1.0, 1.0], Status::NeedsPivoting),
            ([0.0, 1.0, 1.0, 1.0], Status::NeedsPivoting),
            ([49.0; 4], Status::Singular),
            ([0.0, 1.0, 0.0, 1.0], Status::Singular),
            ([4.0, f64::NAN, 1.0, 1.0], Status::NotFinite),
            ([4.0, 1.0, 1.0, f64::INFINITY], Status::NotFinite),
            ([least, 0.0, 0.0, 1.0], Status::NotFinite),
        ];
        for (values, status) in cases {
            assert_eq!(solve(&spec, &values, &b), (status as i32, b.into()), "{values:?}");
        }
        assert_eq!(
            solve(&spec, &[least, 0.0, least / 2.0, 1.0], &[least, 1.0]),
            (0, vec![1.0, 1.0])
        );
    }
    let random = &mut Rng::with_seed(8);
    let mut entries = scattered(random, 12);
    for spec in kernels(
        market("pattern general", 12, &entries),
        &format!("op = 'solve'; domain = 'f64'; {BOTH}"),
    ) {
        let mut solved = 0;
        for _ in 0..40 {
            entries
                .iter_mut()
                .for_each(|it| it.2 = (random.f64() - 0.5) * 10f64.powi(random.i32(-5..5)));
            let (status, x) = solve(&spec, &values(&entries), &[1.0; 12]);
            assert!(status != 0 || backward_error(&entries, &x, &[1.0; 12]) < 1e-10);
            solved += usize::from(status == 0);
        }
        assert!((1..40).contains(&solved), "{solved}");
    }
}

#[test]
fn constants_are_not_read_and_symmetric_files_give_one_triangle() {
    let file = market("real skew-symmetric", 3, &[(1, 0, 1.0), (2, 1, 2.0)]);
    let pattern = "{ file = 'a.mtx', constants = [[3, 3, -0.5], [1, 1, 1], [2, 3, 0], [3, 2, 7]] }";
    let manifest = format!("[[kernel]]; op = 'solve'; domain = 'f64'; pattern = {pattern}; {BOTH}");
    for spec in read(file, &manifest).unwrap() {
        // [[1, -2, 0], [2, 0, 0], [0, 7, -0.5]]
        assert_eq!(solve(&spec, &[2.0, f64::NAN], &[-3.0, 2.0, 12.0]), (0, vec![1.0, 2.0, 4.0]));
    }
}

#[test]
fn an_arrow_has_no_fill_and_a_large_pattern_gets_tables() {
    let arrow = |order: usize| {
        let entries =
            (1..order).flat_map(|k| [(0, k, 1.0), (k, 0, 1.0), (k, k, 1.0)]).chain([(0, 0, 1.0)]);
        let file = market("pattern general", order, &Vec::from_iter(entries));
        kernels(file, "op = 'solve'; domain = 'f64'").remove(0)
    };
    assert_eq!(
        arrow(10).pattern_report().unwrap(),
        "order 10, entries 28, fill 0, diagonal blocks 1; operations to factor: multiply-adds 9, \
         divisions 9; to solve: multiply-adds 18, divisions 10; straight-line code"
    );
    let large = arrow(3000);
    assert!(large.pattern_report().unwrap().ends_with("loops over tables"));
    assert!(c::source(&[large]).unwrap().lines().count() < 4000);
}

#[test]
fn what_cannot_be_generated_is_refused_with_its_line() {
    let good = || market("pattern general", 2, &[(0, 1, 1.0), (1, 0, 1.0)]);
    let singular =
        market("pattern general", 3, &[(0, 0, 1.0), (0, 1, 1.0), (1, 2, 1.0), (2, 2, 1.0)]);
    let cases = [
        (singular, "'a.mtx'", "structurally singular: whatever the values, its rank is at most 2"),
        ("1 2 3\n4 5 6".into(), "'a.mtx'", "a pattern is square"),
        (good().replace("2 1\n", ""), "'a.mtx'", "a.mtx"),
        (good(), "'b.mtx'", "b.mtx: cannot read it"),
        (good(), "3", "`pattern` takes a file name"),
        (good(), "{ file = 'a.mtx', constant = [] }", "constants"),
        (good(), "{ file = 'a.mtx', constants = [[3, 1, 2]] }", "(3, 1) is outside"),
        (good(), "{ file = 'a.mtx', constants = [[1, 1]] }", "constant 1 is not a row"),
        (good(), "{ file = 'a.mtx', constants = [[1, 2, 0]] }", "structurally singular"),
        (good(), "{ file = 'a.mtx', constants = [[1, 1, 1e60]] }", "is not in f32"),
        (good(), "{ file = 'a.mtx', growth = 0 }", "`growth` takes a number"),
        (good(), "'a.mtx'; pivot = 'full'", "would break the pattern"),
        (good(), "'a.mtx'; pivot = 'none'", "entry (1, 1) of the pattern is zero"),
        (good(), "'a.mtx'; size = 3", "the pattern is 2 x 2"),
        (good(), "'a.mtx'; storage = 'in-place'", "`storage` does not apply"),
        (good(), "'a.mtx'; schedule = 'plain'; batch = 'interleaved'", "interleaved storage needs"),
    ];
    for (file, pattern, message) in cases {
        let manifest = format!("[[kernel]]; op = 'solve'; domain = 'f32'; pattern = {pattern}");
        let report = read(file, &manifest).unwrap_err().to_string();
        assert!(report.contains(message) && report.contains("kernels.toml:"), "{report}");
    }
}

#[test]
fn each_language_agrees_with_the_interpreter() {
    let file = market("real general", 5, &scattered(&mut Rng::with_seed(9), 5));
    let entry = "[[kernel]]; pattern = { file = 'a.mtx', constants = [[1, 1, -3], [2, 2, 1]] }";
    let manifest = format!(
        "{entry}; op = ['lu', 'det', 'solve', 'lu-solve']; domain = ['f64', 'mod']; {BOTH}; \
         {entry}; op = ['lu', 'det', 'solve']; domain = 'c32'; batch = [true, 'interleaved']; \
         {entry}; op = 'solve'; domain = ['f32', 'mod:7']; batch = true; {BOTH}"
    );
    let specs = read(file, &manifest).unwrap();
    assert_agreement(
        "patterns",
        1,
        &specs,
        &SMALL[3..],
        &[Language::C, Language::Fortran, Language::Rust],
    );
    let options = rust::Options { std: true, num_complex: false };
    let files = [
        ("kernels.rs", rust::source(&specs, &options)),
        ("root.rs", exports::crate_root(&specs, &options)),
    ];
    run(
        &folder("pattern-clippy", &files),
        "clippy-driver --edition 2024 -D warnings --crate-type rlib --emit metadata root.rs",
    );
}

#[test]
fn the_kinetics_example_gives_the_published_concentrations() {
    let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/kinetics");
    let specs = manifest::load(example.join("kernels.toml")).unwrap();
    let text = |name| fs::read_to_string(example.join(name)).unwrap();
    let files = [
        (header::FILE_NAME, header::source(&specs)),
        (c::FILE_NAME, c::source(&specs).unwrap()),
        ("kinetics.c", text("kinetics.c")),
    ];
    assert!(files[0].1.contains("int gef_newton_step(const double *values, double *b);"));
    let folder = folder("kinetics", &files);
    let printed = run(&folder, &format!("{CC} kinetics.c kernels.c -lopenblas -lm && ./a.out 2"));
    assert!(
        printed.starts_with("after an hour: NO2 0.0565, NO 0.1342, O3 0.00552 ppm\n0 of"),
        "{printed}"
    );
    assert_eq!(run(&folder, "./a.out --pattern"), text("jacobian.mtx"));
}

#[test]
fn matrices_from_the_collection_are_solved_with_other_values_too() {
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/matrices/real");
    let random = &mut Rng::with_seed(10);
    for name in ["west0067", "impcol_a", "west0479", "arc130", "rajat19"] {
        let Ok(file) = fs::read_to_string(shared.join(name).with_extension("mtx")) else {
            return println!("skipped: {} is not there", shared.display());
        };
        let numbers = |line: &str| {
            Vec::from_iter(line.split_whitespace().map(|word| word.parse::<f64>().unwrap()))
        };
        let lines = Vec::from_iter(file.lines().filter(|line| !line.starts_with('%')).map(numbers));
        let spec = &kernels(file.clone(), "op = 'solve'; domain = 'f64'")[0];
        println!("{name}: {}", spec.pattern_report().unwrap());
        let changed = |it: &Vec<f64>| {
            (it[0] as usize - 1, it[1] as usize - 1, it[2] * (0.99 + 0.02 * random.f64()))
        };
        let (entries, b) =
            (Vec::from_iter(lines[1..].iter().map(changed)), vec![1.0; lines[0][0] as usize]);
        let (status, x) = solve(spec, &values(&entries), &b);
        assert!(status == 0 && backward_error(&entries, &x, &b) < 1e-13, "{name}: {status}");
    }
}
