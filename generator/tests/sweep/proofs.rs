//! Sound kernels are proved, and planted faults are caught.

use crate::space;
use gefamily_generator::ir::{Block, Expr, Literal, Op, Program, Scalar, Stmt};
use gefamily_generator::prove::{prove, prove_program};
use gefamily_generator::spec::{Batch, Choice, Size, Spec};
use gefamily_generator::{manifest, tuning::Tunings, weave};

fn kernel(op: &str, domain: &str) -> Spec {
    let text = format!("[[kernel]]\nname = 'tried'\nop = '{op}'\ndomain = '{domain}'");
    manifest::parse(&text, "kernels.toml").unwrap().remove(0)
}

#[test]
fn kernels_from_all_over_the_space_are_proved() {
    let sample = space::pairwise(&space::ACCEPTED);
    let failed = |spec: Spec| prove(&spec, 2).err().map(|why| format!("{}: {why}", spec.name));
    let failures: Vec<_> = sample.iter().step_by(5).map(space::spec).filter_map(failed).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn fixed_sizes_and_batches_from_all_over_the_space_are_proved() {
    let sample = space::pairwise(&space::fixed(&space::ACCEPTED));
    let failed = |spec: Spec| prove(&spec, 2).err().map(|why| format!("{}: {why}", spec.name));
    let failures: Vec<_> = sample.iter().step_by(7).map(space::spec).filter_map(failed).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_size_that_is_too_large_is_proved_at_smaller_ones() {
    let square = |side| Some(Size { rows: side, columns: side });
    for (side, stand_in) in [(3, None), (6, square(3))] {
        for &batch in Batch::ALL {
            let spec = Spec { size: square(side), batch, ..kernel("solve", "f64") };
            let proof = prove(&spec, 3).unwrap_or_else(|why| panic!("{batch:?}: {why}"));
            assert_eq!(proof.stand_in, stand_in);
        }
    }
}

#[test]
fn each_operation_is_proved_at_order_three() {
    let exact = ["lu", "det", "solve", "inverse", "rref", "nullspace", "particular", "lu-solve"];
    let others = [("lu", "f64"), ("inverse", "rational"), ("triangle-inverse", "mod")];
    for (op, domain) in exact.map(|op| (op, "int")).into_iter().chain(others) {
        let proof = prove(&kernel(op, domain), 3).unwrap_or_else(|why| panic!("{op}: {why}"));
        assert!(proof.paths >= proof.shapes);
    }
}

/// Why the proof fails once `plant` has seen each statement of the functions named like `within`.
fn caught(spec: &Spec, within: &str, plant: &dyn Fn(&mut Stmt)) -> String {
    fn visit(block: &mut Block, plant: &dyn Fn(&mut Stmt)) {
        for stmt in block {
            stmt.blocks_mut().into_iter().for_each(|inner| visit(inner, plant));
            plant(stmt);
        }
    }
    let sound: Program = weave(std::slice::from_ref(spec), &Tunings::shrunk());
    let mut faulty = sound.clone();
    for function in faulty.functions.iter_mut().filter(|it| it.name.contains(within)) {
        visit(&mut function.body, plant);
    }
    let names: Vec<_> = sound.functions.iter().map(|function| &function.name).collect();
    assert!(sound != faulty, "nothing was planted in {names:?}");
    prove_program(&faulty, spec, 3).expect_err("the fault is caught").to_string()
}

fn rewrite(stmt: &mut Stmt, change: &dyn Fn(&mut Expr)) {
    fn visit(expr: &mut Expr, change: &dyn Fn(&mut Expr)) {
        expr.children_mut().into_iter().for_each(|inner| visit(inner, change));
        change(expr);
    }
    stmt.operands_mut().into_iter().for_each(|operand| visit(operand, change));
}

fn add_one(index: &mut Expr) {
    let one = Expr::Const(Literal::Int(1), Scalar::Index);
    *index = Expr::Op(Op::Add, vec![index.clone(), one], index.ty());
}

#[test]
fn a_lost_sign_flip_is_caught() {
    let why = caught(&kernel("det", "int"), "tried", &|stmt| {
        rewrite(stmt, &|expr| {
            if let Expr::Op(Op::Neg, operands, _) = expr {
                *expr = operands.remove(0);
            }
        });
    });
    assert!(why.contains("det A") && why.contains("2 x 2") && why.contains("a00 = 0"), "{why}");
}

#[test]
fn bareiss_skipping_a_row_is_caught() {
    let mut spec = kernel("det", "rational");
    spec.update = gefamily_generator::spec::Update::FractionFree;
    // An entry is left as it was if the entry of its row under the pivot is zero.
    let why = caught(&spec, "tried", &|stmt| {
        let Stmt::Store(_, value) = &*stmt else { return };
        let mut left = None;
        value.walk(&mut |expr| {
            if let Expr::Op(Op::MulSub, operands, _) = expr {
                left = Some(operands[1].clone());
            }
        });
        let Some(left) = left else { return };
        let zero = Expr::Const(Literal::Int(0), left.ty().scalar);
        let is_zero = Expr::Op(Op::Eq, vec![left, zero], Scalar::Bool.into());
        *stmt = Stmt::If(is_zero, Vec::new(), vec![stmt.clone()]);
    });
    assert!(why.contains("does not hold") && why.contains(" = 0"), "{why}");
}

#[test]
fn a_loop_that_starts_one_late_is_caught() {
    let why = caught(&kernel("triangle-inverse", "int"), "tried", &|stmt| {
        if let Stmt::For { start, .. } = stmt {
            add_one(start);
        }
    });
    assert!(why.contains("L L^-1 = I"), "{why}");
}

#[test]
fn an_index_off_by_one_in_a_micro_kernel_is_caught() {
    let why = caught(&kernel("lu", "f64"), "multiply", &|stmt| {
        if let Stmt::For { start, .. } = stmt {
            add_one(start);
        }
    });
    assert!(why.contains("does not hold"), "{why}");
}
