use super::*;
use crate::backend::interpreter::Lane;
use Scalar::{Bool, F64, I64, I128, Index, U64};

/// The lanes of an expression of the vectors `[1, 9, 3, 9]` and `[5, 6, 7, 8]`.
fn evaluate(build: impl Fn(Expr, Expr) -> Expr) -> Result<Vec<Lane<Number>>, Cause> {
    let mut draft = Draft::entry();
    let data = draft.array("data", F64, Access::In, 8);
    let expr = build(load(at(data, 0), vector(F64)), load(at(data, 4), vector(F64)));
    let out = draft.array("out", expr.ty().scalar, Access::Out, expr.ty().lanes());
    let inputs = Inputs::default().numbers("data", &reals(&[1., 9., 3., 9., 5., 6., 7., 8.]));
    let outputs = draft.run(vec![Stmt::Store(at(out, 0), expr)], &inputs)?;
    Ok(outputs.entries("out").unwrap().entries().iter().flatten().copied().collect())
}

fn scalar(expr: Expr) -> Result<Lane<Number>, Cause> {
    Ok(evaluate(|_, _| expr.clone())?[0])
}

#[track_caller]
fn assert_lanes(expected: &[f64], build: impl Fn(Expr, Expr) -> Expr) {
    assert_eq!(evaluate(build), Ok(reals(expected).into_iter().map(Lane::Number).collect()));
}

fn lane_numbers_times(factor: i64) -> Expr {
    let factor = op(Op::Splat, [index(factor)], vector(Index));
    op(Op::Mul, [op(Op::LaneNumbers, [], vector(Index)), factor], vector(Index))
}

#[test]
fn lanes_are_moved_as_specified() {
    let ty = vector(F64);
    assert_lanes(&[1., 5., 3., 7.], |a, b| op(Op::EvenGroups(1), [a, b], ty));
    assert_lanes(&[9., 6., 9., 8.], |a, b| op(Op::OddGroups(1), [a, b], ty));
    assert_lanes(&[1., 9., 5., 6.], |a, b| op(Op::EvenGroups(2), [a, b], ty));
    assert_lanes(&[3., 9., 7., 8.], |a, b| op(Op::OddGroups(2), [a, b], ty));
    assert_lanes(&[5., 8., 7., 6.], |_, b| op(Op::Permute, [b, lane_numbers_times(3)], ty));
    assert_lanes(&[1., 6., 3., 8.], |a, b| op(Op::PermutePair, [a, b, lane_numbers_times(5)], ty));
    assert_lanes(&[5.], |_, b| op(Op::FirstLane, [b], F64));
}

#[test]
fn masks_select_and_find_the_first_largest() {
    let (ty, mask) = (vector(F64), vector(Bool));
    assert_lanes(&[5., 9., 7., 9.], |a, b| op(Op::Max, [a, b], ty));
    assert_lanes(&[1., 6., 3., 8.], |a, b| {
        op(Op::Select, [op(Op::Lt, [a.clone(), b.clone()], mask), a, b], ty)
    });
    let best =
        |sizes, ranks| op(Op::FirstLane, [op(Op::BestLane, [sizes, ranks], vector(Index))], Index);
    let sizes = |a, b| op(Op::Max, [a, b], ty);
    assert_eq!(
        evaluate(|a, b| best(sizes(a, b), lane_numbers_times(10))),
        Ok(vec![Lane::Index(1)])
    );
    let falling = || {
        op(
            Op::Sub,
            [
                op(Op::Splat, [Expr::Const(crate::ir::Literal::Int(9), Index)], vector(Index)),
                lane_numbers_times(1),
            ],
            vector(Index),
        )
    };
    assert_eq!(evaluate(|a, b| best(sizes(a, b), falling())), Ok(vec![Lane::Index(3)]));
    let any = |test| evaluate(|a, b| op(Op::Any, [op(test, [a, b], mask)], Bool));
    assert_eq!(any(Op::Eq), Ok(vec![Lane::Bool(false)]));
    assert_eq!(any(Op::Exceeds), Ok(vec![Lane::Bool(true)]));
}

#[test]
fn nan_is_the_largest_size() {
    let nan = || op(Op::Size, [op(Op::Div, [real(0.0), real(0.0)], F64)], F64);
    assert_eq!(scalar(op(Op::Exceeds, [nan(), real(1.0)], Bool)), Ok(Lane::Bool(true)));
    assert_eq!(scalar(op(Op::Exceeds, [real(1.0), nan()], Bool)), Ok(Lane::Bool(false)));
    let larger = op(Op::Max, [real(1.0), nan()], F64);
    assert_eq!(scalar(op(Op::IsFinite, [larger], Bool)), Ok(Lane::Bool(false)));
}

#[test]
fn integers_neither_wrap_nor_round() {
    let binary = |kind, a, b, ty| scalar(op(kind, [int(a, ty), int(b, ty)], ty));
    assert_eq!(binary(Op::Sub, 2, 3, Index), Err(Cause::IndexUnderflow(2, 3)));
    assert_eq!(binary(Op::Mul, i64::MAX, 3, Index), Err(Cause::Wrap(Op::Mul)));
    assert_eq!(binary(Op::Div, 7, 2, Index), Ok(Lane::Index(3)));
    assert_eq!(binary(Op::Add, i64::MAX, 1, I64), Err(Cause::Wrap(Op::Add)));
    assert_eq!(binary(Op::Sub, 0, 1, U64), Err(Cause::Wrap(Op::Sub)));
    assert_eq!(binary(Op::Div, i64::MIN, -1, I64), Err(Cause::Wrap(Op::Div)));
    assert_eq!(binary(Op::Div, 7, 2, I128), Err(Cause::InexactDivision));
    assert_eq!(binary(Op::Div, 7, 0, I64), Err(Cause::DivisionByZero));
    assert_eq!(binary(Op::Div, -6, 2, I64), Ok(Lane::Number(Number::I64(-3))));
}

#[test]
fn narrowing_works_exactly_where_the_value_fits() {
    for (base, step, fits) in
        [(i64::MAX, 0, true), (i64::MAX, 1, false), (i64::MIN, 0, true), (i64::MIN, -1, false)]
    {
        let wide = op(Op::Add, [int(base, I128), int(step, I128)], I128);
        assert_eq!(scalar(op(Op::Fits(64), [wide.clone()], Bool)), Ok(Lane::Bool(fits)));
        assert_eq!(scalar(op(Op::Convert, [wide], I64)).is_ok(), fits);
    }
}

#[test]
fn residues_must_be_reduced() {
    let inverse = |a| scalar(op(Op::ModInverse, [int(a, U64), int(7, U64)], U64));
    assert_eq!(inverse(3), Ok(Lane::Number(Number::U64(5))));
    assert_eq!(inverse(0), Err(Cause::DivisionByZero));
    assert_eq!(inverse(10), Err(Cause::BadOperand(Op::ModInverse)));
}

#[test]
fn only_a_select_guards_its_operands() {
    let no = || Expr::Const(Literal::Bool(false), Bool);
    let negative = || op(Op::Sub, [index(0), index(1)], Index);
    assert_eq!(scalar(op(Op::Select, [no(), negative(), index(4)], Index)), Ok(Lane::Index(4)));
    let guarded = op(Op::And, [no(), op(Op::Lt, [negative(), index(4)], Bool)], Bool);
    assert_eq!(scalar(guarded), Err(Cause::IndexUnderflow(0, 1)));
}

#[test]
fn the_root_by_integers_has_the_processors_bits() {
    let mut random = fastrand::Rng::with_seed(1);
    let near_one = (0..64).map(|step| 1_f64.to_bits() - 32 + step);
    let special = [0.0, -0.0, 4.0, -1.0, f64::MAX, f64::INFINITY].map(f64::to_bits);
    let any = (0..100_000).map(|k| random.u64(..) >> if k % 8 == 0 { k % 61 } else { 1 });
    for x in near_one.chain(special).chain(any).map(f64::from_bits) {
        let root = crate::support::number::root_by_integers(x);
        assert!(root.to_bits() == x.sqrt().to_bits() || root.is_nan() && x.sqrt().is_nan(), "{x}");
    }
}
