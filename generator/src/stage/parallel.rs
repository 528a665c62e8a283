//! Staged tasks that threads may share.

use super::frame::{emit, scoped, with_frame};
use super::{Buf, Elem, Idx, Val, for_range};
use crate::ir::{Expr, Op, Scalar, Stmt, Tasks, VarKind};

/// How many threads the caller has asked for.
pub fn threads() -> Idx {
    Val::bind("threads", Expr::Op(Op::Threads, Vec::new(), Scalar::Index.into()))
}

/// Runs independent tasks on up to `threads` threads. Each is given scratch memory like the calling
/// thread's, if that has any.
pub fn parallel(
    count: Idx,
    threads: Idx,
    scratch: Option<(Buf<Elem>, Idx)>,
    body: impl Fn(Idx, Option<Buf<Elem>>),
) {
    tasks(count, threads, scratch, &body);
}

fn tasks(
    count: Idx,
    threads: Idx,
    scratch: Option<(Buf<Elem>, Idx)>,
    body: &dyn Fn(Idx, Option<Buf<Elem>>),
) {
    if threads.known() == Some(1) {
        return for_range("task", 0, count, |task| body(task, scratch.map(|scratch| scratch.0)));
    }
    let element = scratch.map(|(memory, _)| memory.scalar());
    let mut names = None;
    let outside = with_frame(|frame| frame.contents.clone());
    let body = scoped(|| {
        let (task, own) = *names.insert(with_frame(|frame| {
            let task = frame.fresh("task", Scalar::Index.into(), VarKind::Value);
            (task, element.map(|element| frame.fresh("scratch", element.into(), VarKind::Buffer)))
        }));
        body(Val::new(Expr::Var(task, Scalar::Index.into())), own.map(Buf::new));
    });
    let (task, own) = names.expect("the body was staged");
    let scratch =
        own.zip(scratch).map(|(own, (memory, length))| (own, memory.place(0), length.expr()));
    with_frame(|frame| {
        frame.contents = outside;
        scratch.iter().for_each(|(_, place, _)| frame.mark_written(place.buffer));
    });
    let (count, threads) = (count.expr(), threads.expr());
    emit(Stmt::Parallel(Box::new(Tasks { task, count, threads, scratch, body })));
}
