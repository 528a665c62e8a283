//! Staged control flow. A known condition stages one side, and a short known loop unrolls.
//!
//! Hundreds of closures come here. Each generic function passes its own on as a trait object at once,
//! or else the copies would be half of the crate's code.

use super::frame::{Frame, breaks_out, emit, ends_in_jump, scoped, with_builder, with_frame};
use super::{Bool, Code, Idx, Val};
use crate::ir::{Block, Expr, Isa, Op, Scalar, Shape, Stmt, Unit, VarKind};

type Body<'a> = Box<dyn FnOnce() + 'a>;

/// Stages `body` with known loops of up to this many turns unrolled.
pub fn unrolling<R>(turns: usize, body: impl FnOnce() -> R) -> R {
    fn replace_budget(turns: usize) -> usize {
        with_frame(|frame| std::mem::replace(&mut frame.unroll_budget, turns))
    }
    let outer = replace_budget(turns);
    let result = body();
    replace_budget(outer);
    result
}

/// Stages `body` for a separate problem in each lane: the cells that it makes are vectors.
pub fn in_lanes<R>(shape: Option<Shape>, body: impl FnOnce() -> R) -> R {
    fn replace_lanes(shape: Option<Shape>) -> Option<Shape> {
        with_frame(|frame| std::mem::replace(&mut frame.lanes, shape))
    }
    let outer = replace_lanes(shape);
    let result = body();
    replace_lanes(outer);
    result
}

/// Runs `body` if the condition holds.
pub fn when(condition: Val<Bool>, body: impl FnOnce()) {
    branch(condition, Box::new(body), nothing());
}

/// Runs one of two bodies. Under a mask both run, and each assigns to cells in its own lanes.
pub fn if_else(condition: Val<Bool>, then: impl FnOnce(), otherwise: impl FnOnce()) {
    branch(condition, Box::new(then), Box::new(otherwise));
}

fn nothing() -> Body<'static> {
    Box::new(|| {})
}

fn branch(condition: Val<Bool>, then: Body, otherwise: Body) {
    match condition.known() {
        Some(true) => then(),
        Some(false) => otherwise(),
        None if condition.ty().shape.is_some() => {
            guarded(condition, then);
            guarded(!condition, otherwise);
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
    guarded(condition, Box::new(body));
}

fn guarded(condition: Val<Bool>, body: Body) {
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
    fn stage_loop(body: Body) -> Block {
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
pub fn for_range(
    name: &str,
    start: impl Into<Idx>,
    end: impl Into<Idx>,
    mut body: impl FnMut(Idx),
) {
    counted(name, [start.into(), end.into(), 1.into()], false, &mut body);
}

/// Runs `body` for each index below `end` down to `start`.
pub fn for_range_rev(name: &str, start: impl Into<Idx>, end: Idx, mut body: impl FnMut(Idx)) {
    counted(name, [start.into(), end, 1.into()], true, &mut body);
}

/// Runs `body` for `start`, `start + step`, ... below `end`.
pub fn for_steps(
    name: &str,
    start: impl Into<Idx>,
    end: impl Into<Idx>,
    step: impl Into<Idx>,
    mut body: impl FnMut(Idx),
) {
    counted(name, [start.into(), end.into(), step.into()], false, &mut body);
}

fn counted(name: &str, [start, end, step]: [Idx; 3], reverse: bool, body: &mut dyn FnMut(Idx)) {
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
    let body = Branches::stage_loop(Box::new(|| {
        let var = with_frame(|frame| frame.fresh(name, Scalar::Index.into(), VarKind::Value));
        counter = Some(var);
        body(Val::new(Expr::Var(var, Scalar::Index.into())));
    }));
    let (start, end, step) = (start.expr(), end.expr(), step.expr());
    emit(Stmt::For { var: counter.expect("the body was staged"), start, end, step, reverse, body });
}

/// Runs `body` until it leaves.
pub fn repeat(body: impl FnOnce()) {
    emit(Stmt::Loop(Branches::stage_loop(Box::new(body))));
}

/// Stages `body` once for each turn. [`leave`] skips the remaining turns.
pub fn unrolled(turns: usize, mut body: impl FnMut(usize)) {
    let body: &mut dyn FnMut(usize) = &mut body;
    breakable(|| (0..turns).for_each(body));
}

/// Stages `body` so that [`leave`] skips the rest of it. If nothing does, it leaves no trace.
pub fn breakable(body: impl FnOnce()) {
    once(Box::new(body));
}

fn once(body: Body) {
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
    for_units(units, &mut body);
}

fn for_units(units: &[Unit], body: &mut dyn FnMut(usize)) {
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
    for_integer_units(domain, isas, &mut body);
}

fn for_integer_units(domain: &str, isas: &[Isa], body: &mut dyn FnMut(Isa)) {
    let unit = |isa| Unit { domain: domain.into(), isa, integer_units: isa == Isa::Avx512 };
    let units: Vec<_> = isas.iter().map(|isa| unit(*isa)).collect();
    dispatch(&units, |position| {
        if isas[position] != Isa::Avx512 {
            return body(isas[position]);
        }
        let has_units: Val<Bool> =
            Val::bind("has_units", Expr::Op(Op::HasIntegerUnits, Vec::new(), Scalar::Bool.into()));
        let body = std::cell::RefCell::new(&mut *body);
        let in_avx2 = || in_unit(unit(Isa::Avx2), || body.borrow_mut()(Isa::Avx2));
        if_else(has_units, || body.borrow_mut()(Isa::Avx512), in_avx2);
    });
}

/// Stages `body` so that the routines it calls are portable ones, shared by all of a number type.
pub fn shared<R>(element: Scalar, body: impl FnOnce() -> R) -> R {
    in_unit(Unit::new(element, Isa::Portable), body)
}

fn in_unit<R>(unit: Unit, body: impl FnOnce() -> R) -> R {
    fn replace_unit(unit: Option<Unit>) -> Option<Unit> {
        with_builder(|builder| std::mem::replace(&mut builder.unit, unit))
    }
    let outer = replace_unit(Some(unit));
    let result = body();
    replace_unit(outer);
    result
}
