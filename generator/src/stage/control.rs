//! Staged control flow. A known condition stages one side, and a short known loop unrolls.

use super::frame::{Frame, emit, ends_in_jump, scoped, with_builder, with_frame};
use super::{Bool, Code, Idx, Val};
use crate::ir::{Block, Expr, Isa, Op, Scalar, Shape, Stmt, Unit, VarKind};

/// Stages `body` with known loops of up to this many turns unrolled.
pub fn unrolling<R>(turns: usize, body: impl FnOnce() -> R) -> R {
    let outer = with_frame(|frame| std::mem::replace(&mut frame.unroll_budget, turns));
    let result = body();
    with_frame(|frame| frame.unroll_budget = outer);
    result
}

/// Stages `body` for a separate problem in each lane: the cells that it makes are vectors.
pub fn in_lanes<R>(shape: Option<Shape>, body: impl FnOnce() -> R) -> R {
    let outer = with_frame(|frame| std::mem::replace(&mut frame.lanes, shape));
    let result = body();
    with_frame(|frame| frame.lanes = outer);
    result
}

/// Runs `body` if the condition holds.
pub fn when(condition: Val<Bool>, body: impl FnOnce()) {
    if_else(condition, body, || {});
}

/// Runs one of two bodies. Under a mask both run, and each assigns to cells in its own lanes.
pub fn if_else(condition: Val<Bool>, then: impl FnOnce(), otherwise: impl FnOnce()) {
    match condition.known() {
        Some(true) => then(),
        Some(false) => otherwise(),
        None if condition.ty().shape.is_some() => {
            predicated(condition, then);
            predicated(!condition, otherwise);
        }
        None => {
            let mut branches = Branches::new();
            let (then, otherwise) = (branches.stage(then), branches.stage(otherwise));
            branches.join();
            emit(Stmt::If(condition.expr(), then, otherwise));
        }
    }
}

/// Runs `body` without a branch: its assignments take effect where the condition holds.
pub fn predicated(condition: Val<Bool>, body: impl FnOnce()) {
    let outer = with_frame(|frame| frame.guard.clone());
    let guard = outer.clone().map_or(condition, |outer| Val::new(outer) & condition);
    if guard.known() != Some(false) {
        let guard = guard.known().is_none().then(|| guard.expr());
        with_frame(|frame| frame.guard = guard);
        body();
        with_frame(|frame| frame.guard = outer);
    }
}

/// Tracks what is known of cells across blocks that may or may not run.
struct Branches {
    before: std::collections::HashMap<crate::ir::VarId, Expr>,
    first_assignment: usize,
}

impl Branches {
    fn new() -> Branches {
        with_frame(|frame| Branches {
            before: frame.contents.clone(),
            first_assignment: frame.assigned.len(),
        })
    }

    fn stage(&mut self, body: impl FnOnce()) -> Block {
        with_frame(|frame| frame.contents.clone_from(&self.before));
        scoped(body)
    }

    /// Stages a block that may follow itself, and so knows nothing of any cell.
    fn stage_loop(body: impl FnOnce()) -> Block {
        let branches = Branches::new();
        with_frame(|frame| frame.contents.clear());
        let block = scoped(body);
        branches.join();
        block
    }

    fn join(mut self) {
        with_frame(|frame| {
            for cell in &frame.assigned[self.first_assignment..] {
                self.before.remove(cell);
            }
            frame.contents = self.before;
        });
    }
}

/// Runs `body` for each index from `start` up to `end`.
pub fn for_range(name: &str, start: impl Into<Idx>, end: impl Into<Idx>, body: impl FnMut(Idx)) {
    for_steps(name, start, end, 1, body);
}

/// Runs `body` for each index below `end` down to `start`.
pub fn for_range_rev(name: &str, start: impl Into<Idx>, end: Idx, body: impl FnMut(Idx)) {
    counted(name, [start.into(), end, 1.into()], true, body);
}

/// Runs `body` for `start`, `start + step`, ... below `end`.
pub fn for_steps(
    name: &str,
    start: impl Into<Idx>,
    end: impl Into<Idx>,
    step: impl Into<Idx>,
    body: impl FnMut(Idx),
) {
    counted(name, [start.into(), end.into(), step.into()], false, body);
}

fn counted(name: &str, [start, end, step]: [Idx; 3], reverse: bool, mut body: impl FnMut(Idx)) {
    if end.le(start).known() == Some(true) {
        return;
    }
    if let (Some(length), Some(step)) = ((end - start).known(), step.known())
        && length.div_ceil(step) <= with_frame(|frame| frame.unroll_budget)
    {
        let turns = length.div_ceil(step);
        let offset = |turn| step * if reverse { turns - 1 - turn } else { turn };
        return unrolled(turns, |turn| body(start + offset(turn)));
    }
    let mut counter = None;
    let body = Branches::stage_loop(|| {
        let var = with_frame(|frame| frame.fresh(name, Scalar::Index.into(), VarKind::Value));
        counter = Some(var);
        body(Val::new(Expr::Var(var, Scalar::Index.into())));
    });
    let (start, end, step) = (start.expr(), end.expr(), step.expr());
    emit(Stmt::For { var: counter.expect("the body was staged"), start, end, step, reverse, body });
}

/// Runs `body` until it leaves.
pub fn repeat(body: impl FnOnce()) {
    emit(Stmt::Loop(Branches::stage_loop(body)));
}

/// Stages `body` once for each turn. [`leave`] skips the remaining turns.
pub fn unrolled(turns: usize, mut body: impl FnMut(usize)) {
    breakable(|| (0..turns).for_each(&mut body));
}

/// Stages `body` so that [`leave`] skips the rest of it. If nothing does, it leaves no trace.
pub fn breakable(body: impl FnOnce()) {
    let branches = Branches::new();
    with_frame(Frame::open_block);
    body();
    if with_frame(|frame| breaks_out(frame.open_statements())) {
        let block = with_frame(Frame::close_block);
        branches.join();
        emit(Stmt::Once(block));
    } else {
        with_frame(Frame::merge_block);
    }
}

pub(super) fn breaks_out(block: &[Stmt]) -> bool {
    block.iter().any(|stmt| match stmt {
        Stmt::Break => true,
        Stmt::If(..) | Stmt::Dispatch(_) => stmt.blocks().into_iter().any(|arm| breaks_out(arm)),
        _ => false,
    })
}

/// Leaves the innermost loop or [`breakable`].
pub fn leave() {
    jump(Stmt::Break);
}

/// Returns a status from the function.
pub fn give(status: impl Into<Val<Code>>) {
    jump(Stmt::Return(Some(status.into().expr())));
}

/// Returns an index from the function.
pub fn give_index(index: Idx) {
    jump(Stmt::Return(Some(index.expr())));
}

fn jump(stmt: Stmt) {
    with_frame(|frame| assert!(frame.guard.is_none(), "lanes cannot jump on their own"));
    emit(stmt);
}

/// Stages `body` for each unit, of which run time takes the first that the processor can run.
/// The routines that `body` calls are defined in that unit.
pub fn dispatch(units: &[Unit], mut body: impl FnMut(usize)) {
    let mut in_unit = |position: usize| in_unit(units[position].clone(), || body(position));
    if units.len() == 1 {
        return in_unit(0);
    }
    let mut branches = Branches::new();
    let arm = |(position, unit): (usize, &Unit)| (unit.isa, branches.stage(|| in_unit(position)));
    let arms: Vec<_> = units.iter().enumerate().map(arm).collect();
    branches.join();
    debug_assert!(arms.iter().all(|(_, arm)| ends_in_jump(arm) == ends_in_jump(&arms[0].1)));
    emit(Stmt::Dispatch(arms));
}

/// As [`dispatch`] over these instruction sets, for code that with AVX-512 needs the integer units
/// too. A processor without them gets the AVX2 code.
pub fn dispatch_integers(domain: &str, isas: &[Isa], mut body: impl FnMut(Isa)) {
    let unit = |isa| Unit { domain: domain.into(), isa, integer_units: isa == Isa::Avx512 };
    let units: Vec<_> = isas.iter().map(|isa| unit(*isa)).collect();
    dispatch(&units, |position| {
        if isas[position] != Isa::Avx512 {
            return body(isas[position]);
        }
        let has_units: Val<Bool> =
            Val::bind("has_units", Expr::Op(Op::HasIntegerUnits, Vec::new(), Scalar::Bool.into()));
        let body = std::cell::RefCell::new(&mut body);
        let in_avx2 = || in_unit(unit(Isa::Avx2), || body.borrow_mut()(Isa::Avx2));
        if_else(has_units, || body.borrow_mut()(Isa::Avx512), in_avx2);
    });
}

/// Stages `body` so that the routines it calls are portable ones, shared by all of a number type.
pub fn shared<R>(element: Scalar, body: impl FnOnce() -> R) -> R {
    in_unit(Unit::new(element, Isa::Portable), body)
}

fn in_unit<R>(unit: Unit, body: impl FnOnce() -> R) -> R {
    let outer = with_builder(|builder| builder.unit.replace(unit));
    let result = body();
    with_builder(|builder| builder.unit = outer);
    result
}
