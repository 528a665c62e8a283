use super::*;
use crate::backend::interpreter::Matrix;
use crate::ir::{Source, Status};

fn two_by_three() -> Inputs<Number> {
    let entry = |row, column| Number::F64((10 * row + column) as f64);
    Inputs::default().matrix("a", Matrix::from_fn(2, 3, entry))
}

fn strided(access: Access) -> (Draft, VarId) {
    let mut draft = Draft::entry();
    let (lines, length) = (Extent::Param("lines"), Extent::Param("length"));
    let a =
        draft.param("a", Scalar::F64, Passing::Strided { access, lines, length, stride: "lda" });
    (draft, a)
}

#[test]
fn matrices_follow_the_layout() {
    let (draft, a) = strided(Access::InOut);
    let main = draft.finish(vec![Stmt::Swap(at(a, 1), at(a, 4))]);
    for (layout, expected) in [
        (Layout::RowMajor, [0.0, 10.0, 2.0, 1.0, 11.0, 12.0]),
        (Layout::ColMajor, [0.0, 1.0, 2.0, 11.0, 10.0, 12.0]),
    ] {
        let outputs = draft.call(vec![main.clone()], (Isa::Portable, layout), &two_by_three());
        assert_eq!(outputs.unwrap().matrix("a").unwrap().entries(), reals(&expected));
    }
}

#[test]
fn rows_are_exchanged_by_their_pointers() {
    let mut draft = Draft::entry();
    let (rows, length) = (Extent::Param("m"), Extent::Param("n"));
    let passing = Passing::Rows { access: Access::InOut, rows, length, exchanged: true };
    let table = draft.param("a", Scalar::F64, passing);
    let row = draft.var("row", Scalar::F64, VarKind::Buffer);
    let body = vec![
        Stmt::Buffer(row, Source::Row(at(table, 0))),
        Stmt::Swap(at(table, 0), at(table, 1)),
        Stmt::Store(at(row, 2), real(7.0)),
    ];
    let a = draft.run(body, &two_by_three()).unwrap().matrix("a").unwrap();
    assert_eq!(a.entries(), reals(&[10.0, 11.0, 12.0, 0.0, 1.0, 7.0]));
}

#[test]
fn padding_and_the_end_are_out_of_bounds_except_to_masks_and_hints() {
    let (draft, a) = strided(Access::InOut);
    let run = |stmt| draft.run(vec![stmt], &two_by_three());
    let outside = |position| Err(Cause::OutOfBounds("a".into(), position));
    let first = |count| Expr::LoadFirst(at(a, 4).into(), index(count).into(), vector(Scalar::F64));
    assert_eq!(run(Stmt::Store(at(a, 0), first(3))), outside(3));
    assert_eq!(run(Stmt::StoreFirst(at(a, 0), index(3), first(9))), outside(7));
    assert!(run(Stmt::Prefetch(at(a, 99))).is_ok());
    let moved = run(Stmt::StoreFirst(at(a, 0), index(3), first(2))).unwrap().numbers("a");
    assert_eq!(moved, Some(reals(&[10.0, 11.0, 0.0, 10.0, 11.0, 12.0])));
}

#[test]
fn writing_needs_both_a_written_buffer_and_a_writable_argument() {
    for (access, written) in [(Access::In, true), (Access::InOut, false)] {
        let (mut draft, a) = strided(access);
        draft.function.vars[a.0].written = written;
        let result = draft.run(vec![Stmt::Store(at(a, 0), real(1.0))], &two_by_three());
        assert_eq!(result, Err(Cause::ReadOnly("a".into())));
    }
}

#[test]
fn fresh_memory_holds_nothing() {
    let mut draft = Draft::entry();
    let out = draft.array("out", Scalar::F64, Access::Out, 2);
    let local = draft.var("local", Scalar::F64, VarKind::Buffer);
    let copy = |source, position| {
        let body = vec![
            Stmt::Buffer(local, source),
            Stmt::Store(at(local, 1), real(5.0)),
            Stmt::Store(at(out, 0), load(at(local, position), Scalar::F64)),
        ];
        draft.run(body, &Inputs::default())
    };
    assert_eq!(copy(Source::Stack(2), 0), Err(Cause::UnwrittenMemory("local".into(), 0)));
    assert_eq!(copy(Source::Heap(index(2)), 2), Err(Cause::OutOfBounds("local".into(), 2)));
    assert_eq!(copy(Source::Heap(index(126)), 1).unwrap().status, Status::NoMemory as i32);
    assert_eq!(copy(Source::Stack(2), 1).unwrap().numbers("out"), None, "half is unwritten");
}

#[test]
fn carved_buffers_must_fit_and_may_not_spoil_each_other() {
    let mut draft = Draft::entry();
    let work =
        draft.param("work", Scalar::Word, Passing::Array(Access::Out, Extent::Words("bytes")));
    let out = draft.param("out", Scalar::F32, Passing::Result);
    let singles = draft.var("singles", Scalar::F32, VarKind::Buffer);
    let doubles = draft.var("doubles", Scalar::F64, VarKind::Buffer);
    let with_doubles_at = |word| {
        let body = vec![
            Stmt::Buffer(singles, Source::Carve(at(work, 0), index(4))),
            Stmt::Buffer(doubles, Source::Carve(at(work, word), index(1))),
            Stmt::Store(at(singles, 3), int(1, Scalar::F32)),
            Stmt::Store(at(doubles, 0), real(2.0)),
            Stmt::Store(at(out, 0), load(at(singles, 3), Scalar::F32)),
        ];
        draft.run(body, &Inputs::default().index("bytes", 24)).map(|outputs| outputs.number("out"))
    };
    assert_eq!(with_doubles_at(1), Err(Cause::Overwritten("singles".into(), 3)));
    assert_eq!(with_doubles_at(2), Ok(Some(Number::F32(1.0))));
    assert_eq!(with_doubles_at(3), Err(Cause::OutOfBounds("work".into(), 3)));
}

#[test]
fn null_pointers_are_invalid_and_missing_inputs_are_named() {
    let (draft, a) = strided(Access::In);
    let refuse = vec![Stmt::Return(Some(int(-1, Scalar::Status)))];
    let body = vec![Stmt::If(Expr::IsInvalid(a, None), refuse, vec![])];
    let status = |inputs| draft.run(body.clone(), &inputs).map(|outputs| outputs.status);
    assert_eq!(status(two_by_three()), Ok(0));
    assert_eq!(status(two_by_three().null("a")), Ok(-1));
    assert_eq!(status(two_by_three().index("lines", 5)), Err(Cause::BadInput("a")));
}
