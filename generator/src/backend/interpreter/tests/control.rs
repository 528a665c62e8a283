use super::*;
use crate::ir::{Argument, FunctionId};

/// The counters of a loop that breaks after `last`, as the digits of a number.
fn counters(start: i64, end: i64, step: i64, reverse: bool, last: i64) -> Option<usize> {
    let mut draft = Draft::entry();
    let out = draft.param("out", Scalar::Index, Passing::Result);
    let var = draft.var("i", Scalar::Index, VarKind::Value);
    let digits = draft.var("digits", Scalar::Index, VarKind::Cell);
    let shifted = op(Op::Mul, [draft.get(digits), index(10)], Scalar::Index);
    let body = vec![
        Stmt::Once(vec![Stmt::Break, Stmt::Assign(digits, index(0))]),
        Stmt::Assign(digits, op(Op::Add, [shifted, draft.get(var)], Scalar::Index)),
        Stmt::If(
            op(Op::Eq, [draft.get(var), index(last)], Scalar::Bool),
            vec![Stmt::Break],
            vec![],
        ),
    ];
    let body = vec![
        Stmt::Declare(digits),
        Stmt::Assign(digits, index(0)),
        Stmt::For { var, start: index(start), end: index(end), step: index(step), reverse, body },
        Stmt::Store(at(out, 0), draft.get(digits)),
    ];
    draft.run(body, &Inputs::default()).unwrap().index("out")
}

#[test]
fn loops_count_both_ways_and_break() {
    assert_eq!(counters(1, 9, 3, false, 0), Some(147));
    assert_eq!(counters(1, 9, 3, true, 0), Some(741));
    assert_eq!(counters(1, 7, 3, true, 0), Some(41));
    assert_eq!(counters(1, 9, 1, false, 3), Some(123));
    assert_eq!(counters(5, 2, 1, true, 0), Some(0));
}

#[test]
fn endless_loops_and_recursions_are_stopped() {
    for stmt in [Stmt::Loop(vec![]), Stmt::Call(None, FunctionId(0), vec![])] {
        assert_eq!(Draft::entry().run(vec![stmt], &Inputs::default()), Err(Cause::Endless));
    }
}

#[test]
fn a_cell_declared_again_has_no_value() {
    let mut draft = Draft::entry();
    let cell = draft.var("cell", Scalar::Index, VarKind::Cell);
    let body = vec![
        Stmt::Declare(cell),
        Stmt::Assign(cell, index(1)),
        Stmt::Declare(cell),
        Stmt::Assign(cell, draft.get(cell)),
    ];
    assert_eq!(draft.run(body, &Inputs::default()), Err(Cause::UnsetVariable("cell".into())));
}

/// Calls a helper that stores `1 - (1 + 2^-30)(1 - 2^-30)`, which is zero unless it is fused.
fn residual(processor: Isa, arms: &[(Isa, Isa)], position: i64) -> Result<Option<Number>, Fault> {
    let mut entry = Draft::entry();
    let out = entry.param("out", Scalar::F64, Passing::Result);
    let (mut functions, mut blocks) = (Vec::new(), Vec::new());
    for &(arm, needed) in arms {
        let mut helper = Draft::helper("residual", needed);
        let to = helper.param("to", Scalar::F64, Passing::Result);
        let tiny = 0.5f64.powi(30);
        let value = op(Op::MulSub, [real(1.0), real(1.0 + tiny), real(1.0 - tiny)], Scalar::F64);
        let arguments = vec![Argument::Buffer(at(out, position))];
        blocks.push((arm, vec![Stmt::Call(None, FunctionId(functions.len()), arguments)]));
        functions.push(helper.finish(vec![Stmt::Store(at(to, 0), value)]));
    }
    functions.push(entry.finish(vec![Stmt::Dispatch(blocks)]));
    Ok(entry.call(functions, (processor, Layout::RowMajor), &Inputs::default())?.number("out"))
}

#[test]
fn dispatch_takes_the_best_arm_and_only_portable_code_is_unfused() {
    let arms = [(Isa::Avx2, Isa::Avx2), (Isa::Portable, Isa::Portable)];
    assert_eq!(residual(Isa::Avx512, &arms, 0), Ok(Some(Number::F64(0.5f64.powi(60)))));
    assert_eq!(residual(Isa::Portable, &arms, 0), Ok(Some(Number::F64(0.0))));
}

#[test]
fn a_call_beyond_the_processor_is_a_fault() {
    let fault = residual(Isa::Avx2, &[(Isa::Avx2, Isa::Avx512)], 0).unwrap_err();
    assert_eq!(fault.cause, Cause::MissingIsa(Isa::Avx512));
}

#[test]
fn a_fault_names_the_function_and_its_callers() {
    let fault = residual(Isa::Avx2, &[(Isa::Avx2, Isa::Avx2)], 1).unwrap_err();
    let text = "in `f64_avx2::residual`: `to[0]` is out of bounds (called from main)";
    assert_eq!(fault.to_string(), text);
}
