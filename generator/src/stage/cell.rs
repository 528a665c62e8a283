//! Mutable variables. The builder remembers what they hold, so a cell that is only assigned in
//! straight-line code leaves no trace.

use super::frame::with_frame;
use super::value::{Bool, Val};
use crate::ir::{Expr, Stmt, Type, VarId, VarKind};
use std::marker::PhantomData;

/// A variable of kind `K` that can be assigned to.
pub struct Cell<K> {
    var: VarId,
    ty: Type,
    kind: PhantomData<K>,
}

impl<K> Clone for Cell<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Cell<K> {}

impl<K> Cell<K> {
    /// A new cell, with the type and shape of its first value.
    pub fn new(name: &str, value: impl Into<Val<K>>) -> Cell<K> {
        let value = value.into().spread(with_frame(|frame| frame.lanes));
        let ty = value.ty();
        let var = with_frame(|frame| {
            let var = frame.fresh(name, ty, VarKind::Cell);
            frame.emit(Stmt::Declare(var));
            var
        });
        let cell = Cell { var, ty, kind: PhantomData };
        cell.assign(value);
        cell
    }

    /// What the cell holds now.
    pub fn get(self) -> Val<K> {
        Val::new(with_frame(|frame| {
            if let Some(known) = frame.contents.get(&self.var) {
                return known.clone();
            }
            let name = format!("{}_now", frame.function.var(self.var).name);
            let value = frame.bind(&name, Expr::Var(self.var, self.ty));
            frame.contents.insert(self.var, value.clone());
            value
        }))
    }

    /// Assigns a value: under a mask, only in the lanes where it holds.
    pub fn set(self, value: impl Into<Val<K>>) {
        let value = match with_frame(|frame| frame.guard.clone()) {
            Some(guard) => Val::<Bool>::new(guard).select(value, self.get()),
            None => value.into(),
        };
        self.assign(value);
    }

    /// Assigns a function of what the cell holds.
    pub fn update(self, change: impl FnOnce(Val<K>) -> Val<K>) {
        self.set(change(self.get()));
    }

    fn assign(self, value: Val<K>) {
        let value = value.spread(self.ty.shape).expr();
        assert_eq!(value.ty(), self.ty, "a cell keeps its type");
        with_frame(|frame| {
            frame.assert_in_scope(self.var);
            if frame.contents.get(&self.var) == Some(&value) {
                return;
            }
            frame.emit(Stmt::Assign(self.var, value.clone()));
            frame.assigned.push(self.var);
            frame.contents.insert(self.var, value);
        });
    }
}
