//! Proof by symbolic execution: a kernel runs on a matrix of independent symbols, along every
//! path, and its answers are checked as identities.
//!
//! The claims know nothing of symbols, so [`Answer`] can also check a run on numbers.

mod case;
mod claims;
mod definitions;
mod factors;
mod path;
mod quotient;
mod symbolic;

pub use case::{Case, Judge};
pub use claims::{Answer, check_each};

use crate::backend::interpreter::{Inputs, Interpreter, Matrix};
use crate::ir::{Isa, Program};
use crate::spec::{
    Batch, Determinant, Domain, Operation, Schedule, Size, Spec, Structure, Transpose,
};
use crate::tuning::Tunings;
use gefamily_algebra::Monoid;
use path::Path;
use quotient::Quotient;
use std::fmt;
use symbolic::{Symbolic, value};

/// No kernel takes this many steps on a matrix small enough to prove.
const STEP_LIMIT: u64 = 1 << 20;

/// What was proved of one kernel.
#[derive(Clone, Debug)]
pub struct Proof {
    /// The identities that hold.
    pub identities: Vec<&'static str>,
    /// The shapes of A.
    pub shapes: usize,
    /// The paths, over all shapes and instruction sets.
    pub paths: usize,
    /// The instruction sets whose code was run.
    pub isas: Vec<Isa>,
    /// If the kernel's fixed size is too large, the largest at which its specification was proved.
    pub stand_in: Option<Size>,
}

/// A path on which a kernel could not be proved right.
#[derive(Clone, Debug)]
pub struct Refutation {
    /// The rows and columns of A.
    pub shape: (usize, usize),
    /// The instruction set.
    pub isa: Isa,
    /// What the path assumes.
    pub path: Vec<String>,
    /// The claim that fails, or the fault that ended the run.
    pub reason: String,
}

impl fmt::Display for Refutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Refutation { shape: (m, n), isa, path, reason } = self;
        let path = if path.is_empty() { "no assumptions".into() } else { path.join(", ") };
        write!(f, "{reason}\n  shape: {m} x {n}, {} code\n  path: {path}", isa.name())
    }
}

impl std::error::Error for Refutation {}

/// Why a kernel is beyond these proofs, if it is.
pub fn obstacle(spec: &Spec) -> Option<&'static str> {
    match spec.structure {
        Structure::General if spec.pattern.is_some() => {
            Some("its pivots are fixed for one pattern, and a proof takes every matrix")
        }
        Structure::General if spec.domain == Domain::Bits => {
            Some("symbols cannot be packed as bits")
        }
        Structure::General => None,
        Structure::Sparse => Some("it works on tables that its caller makes"),
        Structure::PositiveDefinite => Some("the symbols have no square roots"),
        Structure::Tridiagonal | Structure::Banded => Some("the claims are of dense storage"),
    }
}

/// Proves a kernel for every shape with at most `size` rows and columns. A fixed size within that
/// limit is proved itself. For a larger one, the same specification is proved at smaller sizes.
///
/// # Errors
/// The first path on which it fails, or its [`obstacle`].
pub fn prove(spec: &Spec, size: usize) -> Result<Proof, Refutation> {
    if let Some(reason) = obstacle(spec).map(String::from) {
        return Err(Refutation { shape: (0, 0), isa: Isa::Portable, path: Vec::new(), reason });
    }
    let woven = |spec: &Spec| {
        prove_program(&crate::weave(std::slice::from_ref(spec), &Tunings::shrunk()), spec, size)
    };
    let Some(own) = spec.size.filter(|own| own.rows.max(own.columns) > size) else {
        return woven(spec);
    };
    // A smaller size must not change the schedule that `auto` stands for.
    let is_blocked = spec.schedule == Schedule::Auto
        && !spec.is_small()
        && spec.obstacle_to_blocking().is_none();
    let schedule = if is_blocked { Schedule::Blocked } else { spec.schedule };
    let at = |side: usize| {
        // The longer side stays the longer.
        let cut = |length: usize, other| length.min(side - usize::from(length < other)).max(1);
        let size = Size { rows: cut(own.rows, own.columns), columns: cut(own.columns, own.rows) };
        let proof = woven(&Spec { size: Some(size), schedule, ..spec.clone() })?;
        Ok(Proof { stand_in: Some(size), ..proof })
    };
    (2..=size).try_fold(at(1)?, |sum, side| {
        let next = at(side)?;
        Ok(Proof { shapes: sum.shapes + next.shapes, paths: sum.paths + next.paths, ..next })
    })
}

/// As [`prove`], for a program that is already woven. A fixed size is proved whatever `size` is.
///
/// # Errors
/// The first path on which it fails.
pub fn prove_program(program: &Program, spec: &Spec, size: usize) -> Result<Proof, Refutation> {
    let is_used = |isa: &Isa| program.functions.iter().any(|function| function.isa() == *isa);
    let isas = Isa::ALL.into_iter().rev().filter(is_used).collect();
    let mut proof =
        Proof { identities: identities(spec), shapes: 0, paths: 0, isas, stand_in: None };
    let (rows, columns) = spec.shape();
    let any = (0..=size).flat_map(|m| (0..=size).map(move |n| (m, n)));
    let shapes = match spec.size {
        Some(own) => vec![(own.rows, own.columns)],
        None => any.filter(|(m, n)| m == n || rows != columns).collect(),
    };
    for shape in shapes {
        proof.shapes += 1;
        for &isa in &proof.isas {
            for sides in side_counts(spec, shape.1) {
                proof.paths += explore(program, spec, isa, shape, sides)?;
            }
        }
    }
    Ok(proof)
}

/// The widths of B. Blocked solves treat one side and several differently.
fn side_counts(spec: &Spec, n: usize) -> Vec<usize> {
    match spec.op {
        Operation::TriangleProduct => vec![n],
        Operation::Solve | Operation::LuSolve if spec.size.is_none() => vec![1, 2],
        _ => vec![1],
    }
}

/// Checks every path of one shape, and counts them.
fn explore(
    program: &Program,
    spec: &Spec,
    isa: Isa,
    (m, n): (usize, usize),
    sides: usize,
) -> Result<usize, Refutation> {
    let symbols = |letter, columns| {
        Matrix::from_fn(m, columns, |i, j| Quotient::symbol(&format!("{letter}{i}{j}")))
    };
    let mut case = Case { a: symbols('a', n), b: symbols('b', sides), swaps: Default::default() };
    let conjugates = spec.transpose == Transpose::Conjugate && spec.domain.element().is_complex();
    let (mut next, mut count) = (Some(Path::default()), 0);
    while let Some(mut path) = next {
        if spec.op == Operation::LuSolve {
            case.swaps = [true, spec.pivot.moves_columns()].map(|moves| {
                let other = |k| (k + 1..n).find(|_| moves && path.fork()).unwrap_or(k);
                (0..n).map(other).collect()
            });
            path.assumptions.push(format!("exchanges {:?}", case.swaps));
        }
        let mut interpreter = Interpreter::new(program, isa, Symbolic::new(path, conjugates));
        interpreter.environment.step_limit = STEP_LIMIT;
        // In a batch the symbols take each of two lanes, beside a matrix that must not spoil them.
        let zero = Case { a: case.a.map(|_| Quotient::zero()), ..case.clone() };
        let cases = match spec.batch {
            Batch::None => vec![case.clone()],
            _ => vec![zero, case.clone(), case.clone()],
        };
        let members: Vec<_> =
            cases.iter().map(|case| case.inputs(spec, &interpreter.semantics)).collect();
        let common = Inputs::default()
            .number("p", value(Quotient::symbol("p")))
            .number("tolerance", value(Quotient::zero()));
        let outcome = interpreter.call_on_each(spec, &common, &members);
        let judge = &interpreter.semantics;
        if !judge.path.is_impossible {
            let checked = outcome.map_err(|fault| fault.to_string()).and_then(|outputs| {
                check_each(spec, judge, &cases, &outputs, &judge.log)
                    .map_err(|claim| format!("this does not hold: {claim}"))
            });
            let path = || judge.path.assumptions.clone();
            checked.map_err(|reason| Refutation { shape: (m, n), isa, path: path(), reason })?;
            count += 1;
        }
        next = judge.path.next();
    }
    Ok(count)
}

fn identities(spec: &Spec) -> Vec<&'static str> {
    let main = match spec.op {
        Operation::Lu => Some("P A Q = L U"),
        Operation::Det | Operation::Rank => None,
        Operation::Solve | Operation::LuSolve | Operation::Particular => Some("A X = B"),
        Operation::Inverse => Some("A A^-1 = I"),
        Operation::Rref => Some("R is the reduced form of A"),
        Operation::Nullspace => Some("A N = 0"),
        Operation::TriangleInverse => Some("L L^-1 = I"),
        Operation::TriangleProduct => Some("the product is L K"),
    };
    let determinant = (spec.determinant != Determinant::None).then_some("det A by cofactors");
    let rank = (spec.rank || spec.op.finds_rank()).then_some("the rank by minors");
    [main, determinant, rank].into_iter().flatten().collect()
}
