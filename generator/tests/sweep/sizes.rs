//! Sizes on each side of the cut-offs, batches and threads. These matrices are too large for
//! cofactors, so they are held against the plain any-size kernel, which the trials judge.

use crate::numbers::{Approximate, Concrete, Either, Floats};
use fastrand::Rng;
use gefamily_generator::backend::interpreter::{Inputs, Interpreter, Lane, Matrix, Outputs};
use gefamily_generator::ir::{Block, Expr, Isa, Literal, Scalar, Stmt, VarId};
use gefamily_generator::prove::{Case, Judge};
use gefamily_generator::spec::{Batch, Operation, Schedule, Spec};
use gefamily_generator::{manifest, tuning::Tunings, weave};

/// The kernels of one entry that is written on one line.
fn kernels(entry: &str) -> Vec<Spec> {
    manifest::parse(&format!("[[kernel]]\n{}", entry.replace("; ", "\n")), "kernels.toml").unwrap()
}

/// Well conditioned, with large entries off the diagonal. Every third has a column of zeros.
fn case(number: usize, [m, n, sides]: [usize; 3], is_complex: bool) -> Case<Approximate> {
    let mut random = Rng::with_seed(number as u64);
    let mut large: Vec<_> = (0..m.max(n)).collect();
    random.shuffle(&mut large);
    let mut entry = |re: f64| {
        let im = if is_complex { random.f64() - 0.5 } else { 0.0 };
        Approximate(re + random.f64() - 0.5, im)
    };
    let a = Matrix::from_fn(m, n, |i, j| match number % 3 == 1 && j == number % n {
        true => Approximate(0.0, 0.0),
        false => entry(if large[i] == j { 4.0 } else { 0.0 }),
    });
    Case { a, b: Matrix::from_fn(m, sides, |_, _| entry(0.0)), swaps: [vec![n - 1; n], Vec::new()] }
}

fn agree(
    spec: &Spec,
    judge: &Floats,
    [found, wanted]: [&Outputs<Either>; 2],
) -> Result<(), String> {
    if found.status != wanted.status {
        return Err(format!("the status is {}, not {}", found.status, wanted.status));
    }
    let may_destroy_a = matches!(spec.op, Operation::Det | Operation::Solve);
    for name in ["a", "b", "u", "x", "swaps", "det"].into_iter().skip(may_destroy_a.into()) {
        let Some((found, wanted)) = found.entries(name).zip(wanted.entries(name)) else { continue };
        let same = |pair: (&Option<Lane<Either>>, &Option<Lane<Either>>)| match pair {
            (Some(Lane::Number(x)), Some(Lane::Number(y))) => {
                let [x, y] = [x, y].map(|it| judge.read(name, it).unwrap());
                let scale = y.0.hypot(y.1).max(1.0);
                judge.vanishes(&Approximate((x.0 - y.0) / scale, (x.1 - y.1) / scale))
            }
            (Some(Lane::Index(x)), Some(Lane::Index(y))) => x == y,
            (_, wanted) => wanted.is_none(),
        };
        if !found.entries().iter().zip(wanted.entries()).all(same) {
            return Err(format!("`{name}` differs"));
        }
    }
    Ok(())
}

/// `shapes` are for kernels of any size, and `counts` are the numbers of matrices.
fn compare(specs: &[Spec], tunings: &Tunings, shapes: &[[usize; 3]], counts: &[usize]) {
    let mut failures = Vec::new();
    for spec in specs {
        let (name, schedule) = ("plain".into(), Schedule::Plain);
        let plain = Spec { name, schedule, size: None, batch: Batch::None, ..spec.clone() };
        let program = weave(&[spec.clone(), plain.clone()], tunings);
        let judge = Floats { element: spec.domain.element(), conjugates: false };
        let shapes = spec.size.map_or(shapes.into(), |size| vec![[size.rows, size.columns, 1]]);
        let (rows, columns) = spec.shape();
        let shapes = shapes.into_iter().filter(|[m, n, _]| m == n || rows != columns);
        for (shape, &count) in shapes.flat_map(|it| counts.iter().map(move |count| (it, count))) {
            let member = |k| case(k, shape, judge.element.is_complex()).inputs(spec, &judge);
            let members: Vec<_> = (0..count).map(member).collect();
            let run = |spec, isa, threads| {
                let mut interpreter = Interpreter::new(&program, isa, Concrete::default());
                interpreter.environment.threads = threads;
                interpreter.call_on_each(spec, &Inputs::default(), &members)
            };
            let wanted = run(&plain, Isa::Portable, 1).unwrap();
            let thread_counts = if spec.is_small() { &[1][..] } else { &[1, 3] };
            for (isa, &threads) in
                Isa::ALL.into_iter().flat_map(|isa| thread_counts.iter().map(move |it| (isa, it)))
            {
                let outcome =
                    run(spec, isa, threads).map_err(|it| it.to_string()).and_then(|all| {
                        assert_eq!(
                            (all.status, all.members.len()),
                            (wanted.status, count),
                            "{spec:?}"
                        );
                        let mut pairs = all.members.iter().zip(&wanted.members);
                        pairs.try_for_each(|(found, wanted)| agree(spec, &judge, [found, wanted]))
                    });
                failures.extend(outcome.err().map(|why| {
                    format!(
                        "{}: {why}: {count} of {shape:?}, {isa:?}, {threads} threads",
                        spec.name
                    )
                }));
            }
        }
    }
    let shown: Vec<_> = failures.iter().step_by(failures.len() / 25 + 1).collect();
    assert!(failures.is_empty(), "{} fail, such as {shown:#?}", failures.len());
}

const SQUARE: &str = "op = ['lu', 'det', 'solve', 'inverse']";
const FLOATS: &str = "domain = ['f32', 'f64', 'c32', 'c64']";
const LAYOUTS: &str = "layout = ['col-major', 'row-major', 'array-of-rows']";

/// Seven shares no factor with the length of any list here, so each choice meets many others.
fn thinned(entry: &str) -> Vec<Spec> {
    kernels(entry).into_iter().step_by(7).collect()
}

#[test]
fn fixed_sizes_agree_on_each_side_of_the_cut_offs() {
    let rest = format!("{FLOATS}; {LAYOUTS}; storage = ['in-place', 'preserved']");
    let squares = thinned(&format!("{SQUARE}; {rest}; size = [1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 17]"));
    let oblongs = thinned(&format!(
        "op = 'lu'; {rest}; size = ['1x5', '5x1', '3x7', '9x4', '2x16', '16x3', '17x2', '4x17']"
    ));
    let specs = [squares, oblongs].concat();
    compare(&specs, &Tunings::native(), &[], &[2]);
    compare(&Vec::from_iter(specs.into_iter().step_by(5)), &Tunings::shrunk(), &[], &[2]);
}

#[test]
fn batches_agree_at_awkward_counts() {
    let rest = format!(
        "{FLOATS}; layout = ['col-major', 'row-major']; storage = ['in-place', 'preserved']; \
         batch = [true, 'interleaved']"
    );
    let squares = thinned(&format!("{SQUARE}; {rest}; size = [1, 3, 5]"));
    let oblongs = thinned(&format!("op = 'lu'; {rest}; size = ['2x5', '5x3']"));
    compare(&[squares, oblongs].concat(), &Tunings::native(), &[], &[0, 1, 19]);
}

#[test]
fn any_size_agrees_with_several_panels_and_threads() {
    let specs = thinned(&format!("{SQUARE}; {FLOATS}; {LAYOUTS}; pivot = ['partial', 'full']"));
    let shapes = [[5, 5, 1], [9, 9, 7], [17, 17, 3], [13, 6, 1], [6, 13, 1]];
    compare(&specs, &Tunings::shrunk(), &shapes, &[2]);
    compare(&specs, &Tunings::native(), &shapes, &[2]);
}

/// Makes each block tell the log when it is entered, and lists the function of each.
fn mark(block: &mut Block, function: &(String, Isa), marks: &mut Vec<(String, Isa)>) {
    if block.is_empty() {
        return;
    }
    for inner in block.iter_mut().flat_map(Stmt::blocks_mut) {
        mark(inner, function, marks);
    }
    let constant = |value: usize, scalar| Expr::Const(Literal::Int(value as _), scalar);
    let [number, row, column] = [marks.len(), 0, 0].map(|it| constant(it, Scalar::Index));
    let event = [constant(0, Scalar::Status), number, row, column];
    block.insert(0, Stmt::Notify(VarId(0), VarId(0), event));
    marks.push(function.clone());
}

#[test]
fn shrunk_tunings_reach_every_blocked_helper_and_most_branches() {
    let specs = kernels(&format!("op = ['solve', 'inverse']; domain = 'f64'; {LAYOUTS}"));
    let others = ["op = 'lu'", "op = 'lu-solve'; transpose = ['none', 'transpose']"];
    let others = others.map(|op| kernels(&format!("{op}; domain = 'f64'; {LAYOUTS}")));
    let specs = [specs, others.concat()].concat();
    let (mut program, mut marks) = (weave(&specs, &Tunings::shrunk()), Vec::new());
    for function in program.functions.iter_mut().filter(|it| it.unit.is_some()) {
        let owner = (function.name.clone(), function.isa());
        mark(&mut function.body, &owner, &mut marks);
    }
    let judge = Floats { element: Scalar::F64, conjugates: false };
    let mut reached = vec![false; marks.len()];
    let sides = [1, 2, 3, 4, 7, 13];
    for (spec, isa) in specs.iter().flat_map(|spec| Isa::ALL.map(|isa| (spec, isa))) {
        for (m, n) in sides.into_iter().flat_map(|m| sides.map(|n| (m, n))) {
            let shape = if spec.op.solves() { [m, m, n] } else { [m, n, 1] };
            let members = [0, 1].map(|k| case(k, shape, false).inputs(spec, &judge));
            let mut interpreter = Interpreter::new(&program, isa, Concrete::default());
            interpreter.environment.threads = 1 + (m + n) % 2;
            interpreter.call_on_each(spec, &Inputs::default(), &members).unwrap();
            interpreter.semantics.log.iter().for_each(|(_, [mark, ..])| reached[*mark] = true);
        }
    }
    let missed: Vec<_> = marks.iter().zip(&reached).filter(|it| !it.1).map(|it| it.0).collect();
    println!("{} of {} blocks are not reached: {missed:?}", missed.len(), marks.len());
    let is_entered = |name| marks.iter().zip(&reached).any(|(it, &seen)| seen && it.0 == name);
    assert!(missed.iter().all(|it| is_entered(it.0.clone())));
    // A helper has branches that only other callers or other tile sizes take.
    assert!(missed.len() * 10 < marks.len());
}
