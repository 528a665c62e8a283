//! Staged memory.

use super::frame::{emit, with_frame};
use super::{Bool, Elem, Idx, Index, Val};
use crate::ir::{Expr, Place, Scalar, Shape, Source, Stmt, Type, VarId, VarKind};
use std::marker::PhantomData;

/// The kind of the entries of a row table.
pub enum Row {}
/// The kind of the entries of a workspace.
pub enum Word {}

/// Consecutive values of kind `K` in memory, from some position on.
pub struct Buf<K> {
    var: VarId,
    offset: Idx,
    kind: PhantomData<K>,
}

impl<K> Clone for Buf<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Buf<K> {}

impl<K> Buf<K> {
    pub(super) fn new(var: VarId) -> Buf<K> {
        Buf { var, offset: 0.into(), kind: PhantomData }
    }

    fn bind(name: &str, scalar: Scalar, source: Source) -> Buf<K> {
        Buf::new(with_frame(|frame| {
            let var = frame.fresh(name, scalar.into(), VarKind::Buffer);
            if let Source::Carve(place, _) = &source {
                frame.parents.insert(var, place.buffer);
            }
            frame.emit(Stmt::Buffer(var, source));
            var
        }))
    }

    /// Fresh memory until the function returns, on the stack if it is known to be small.
    pub fn allocate(name: &str, scalar: Scalar, count: impl Into<Idx>) -> Buf<K> {
        const STACK_BYTES: usize = 16384;
        let count = count.into();
        match count.known() {
            Some(count) if count * scalar.bytes() <= STACK_BYTES && !scalar.is_exact_type() => {
                Buf::allocate_on_stack(name, scalar, count)
            }
            _ => Buf::bind(name, scalar, Source::Heap(count.expr())),
        }
    }

    /// Fresh memory on the stack until the block ends, so that it may be inside a loop.
    pub fn allocate_on_stack(name: &str, scalar: Scalar, count: usize) -> Buf<K> {
        Buf::bind(name, scalar, Source::Stack(count.max(1)))
    }

    /// The same memory as another kind, when the kind was not known where it was named.
    pub fn cast<L>(self) -> Buf<L> {
        Buf { var: self.var, offset: self.offset, kind: PhantomData }
    }

    /// The type of the elements.
    pub fn scalar(self) -> Scalar {
        with_frame(|frame| frame.function.var(self.var).ty.scalar)
    }

    pub(super) fn var_kind(self) -> VarKind {
        with_frame(|frame| frame.function.var(self.var).kind)
    }

    /// The memory from a later position on.
    pub fn from(self, position: impl Into<Idx>) -> Buf<K> {
        Buf { offset: self.offset + position, ..self }
    }

    /// The same memory, with its position worked out once under a name.
    pub fn named(self, name: &str) -> Buf<K> {
        Buf { offset: self.offset.named(name), ..self }
    }

    pub(super) fn place(self, position: impl Into<Idx>) -> Place {
        Place { buffer: self.var, index: (self.offset + position).expr() }
    }

    /// Reads one value.
    pub fn get(self, position: impl Into<Idx>) -> Val<K> {
        self.load(position.into(), None, None)
    }

    /// Writes one value.
    pub fn set(self, position: impl Into<Idx>, value: impl Into<Val<K>>) {
        self.store(position.into(), None, value.into());
    }

    pub(super) fn load(self, position: Idx, shape: Option<Shape>, count: Option<Idx>) -> Val<K> {
        let (place, ty) = (self.place(position).into(), Type { scalar: self.scalar(), shape });
        let load = match partial(count, ty) {
            Some(count) => Expr::LoadFirst(place, count.expr().into(), ty),
            None => Expr::Load(place, ty),
        };
        Val::bind("entry", load)
    }

    pub(super) fn store(self, position: Idx, count: Option<Idx>, value: Val<K>) {
        assert_eq!(value.ty().scalar, self.scalar(), "a buffer keeps its type");
        let place = self.place(position);
        self.will_write();
        emit(match partial(count, value.ty()) {
            Some(count) => Stmt::StoreFirst(place, count.expr(), value.expr()),
            None => Stmt::Store(place, value.expr()),
        });
    }

    /// Exchanges the first value with the first of another buffer.
    pub fn swap(self, other: Buf<K>) {
        self.will_write();
        other.will_write();
        emit(Stmt::Swap(self.place(0), other.place(0)));
    }

    /// Hints that a position, which may lie outside the buffer, will be used soon.
    pub fn prefetch(self, position: impl Into<Idx>) {
        emit(Stmt::Prefetch(self.place(position)));
    }

    /// Whether the pointer that was passed for this buffer is null or misaligned.
    pub fn is_invalid(self) -> Val<Bool> {
        Val::bind("invalid", Expr::IsInvalid(self.var, None))
    }

    /// Notes that the memory is written, even if by something that is staged later.
    pub fn will_write(self) {
        with_frame(|frame| {
            assert!(frame.guard.is_none(), "memory cannot be written under a mask");
            frame.mark_written(self.var);
        });
    }
}

/// The count of lanes, unless it is known to cover them all.
fn partial(count: Option<Idx>, ty: Type) -> Option<Idx> {
    count.filter(|count| count.known().is_none_or(|count| count < ty.lanes()))
}

impl Buf<Index> {
    /// Indices that are part of the code.
    pub fn table(name: &str, entries: &[usize]) -> Buf<Index> {
        let entries = if entries.is_empty() { &[0] } else { entries };
        Buf::bind(name, Scalar::Index, Source::Table(entries.into()))
    }
}

impl Buf<Elem> {
    /// The memory from about its first 64-byte boundary, which is less than 64 bytes in.
    pub fn on_cache_line(self) -> Buf<Elem> {
        let words: Idx = Val::bind("gap", Expr::AlignmentGap(self.var));
        self.from(words * (8 / self.scalar().bytes()))
    }
}

impl Buf<Row> {
    /// The row that an entry points to.
    pub fn row(self, position: Idx) -> Buf<Elem> {
        Buf::bind("row", self.scalar(), Source::Row(self.place(position)))
    }

    /// Whether an entry is null or misaligned.
    pub fn row_is_invalid(self, position: Idx) -> Val<Bool> {
        Val::bind("invalid", Expr::IsInvalid(self.var, Some(self.place(position).index.into())))
    }
}

impl Buf<Word> {
    /// The start of this workspace, as elements of another type.
    pub fn carve<K>(self, name: &str, scalar: Scalar, count: Idx) -> Buf<K> {
        Buf::bind(name, scalar, Source::Carve(self.place(0), count.expr()))
    }

    /// The workspace from its first 64-byte boundary, which is fewer than 8 words in.
    pub fn aligned(self) -> Buf<Word> {
        self.from(Val::<Index>::bind("gap", Expr::AlignmentGap(self.var)))
    }
}
