//! Loops over all the entries of an array, and `map`.

use super::values::{Number, Sum, apply};
use super::{Lowered, Lowering};
use crate::ir::Op;
use crate::procedure::plan::{Entry, Formula, Kind, Step};
use gefamily_language::{Expr, Name, Proc, Stmt, StmtKind};

/// The formula of an arrow function, with the arguments in the places of its parameters.
fn applied(function: &Proc, arguments: &[Expr]) -> Option<Expr> {
    fn substitute(expr: &mut Expr, function: &Proc, arguments: &[Expr]) {
        let is_it = |name: &Name| matches!(&*expr, Expr::Name(own) if own == name);
        match function.params.iter().position(|param| is_it(&param.name)) {
            Some(position) => *expr = arguments[position].clone(),
            None => expr.parts_mut().into_iter().for_each(|it| substitute(it, function, arguments)),
        }
    }
    let [Stmt { kind: StmtKind::Return(formula), .. }] = &function.body[..] else { return None };
    let mut formula = (function.params.len() == arguments.len()).then(|| formula.clone())?;
    substitute(&mut formula, function, arguments);
    Some(formula)
}

impl Lowering<'_, '_> {
    /// Lowers `body` as a loop over the position, by columns, and the value of each entry.
    pub(super) fn for_each_entry(
        &mut self,
        sum: Sum,
        body: impl FnOnce(&mut Self, &Formula, Number) -> Lowered<()>,
    ) -> Lowered<()> {
        let (count, array) = (Number::size(&sum.shape.count()).formula, self.computed(sum)?);
        let (position_id, position) = self.cell("position", Kind::Integer, Formula::Integer(0));
        let (turn, ()) = self.nested(|this| {
            this.step_if(apply(Op::Le, [&count, &position]), Step::Break);
            let entry = this.load(Entry(array, [position.clone(), Formula::Integer(0)]));
            body(this, &position, entry)
        })?;
        let advance = Step::Set(position_id, apply(Op::Add, [&position, &Formula::Integer(1)]));
        self.steps.push(Step::Loop(turn, vec![advance]));
        Ok(())
    }

    pub(super) fn mapped(&mut self, function: &Expr, array: &Expr, more: &[Expr]) -> Lowered<Sum> {
        let sum = self.matrix(array)?;
        // No name in the source has a backquote.
        let item = Name::from(format!("item`{}", self.depth));
        let arguments = [&[Expr::Name(item.clone())], more].concat();
        let formula = match function {
            Expr::Proc(arrow) => applied(arrow, &arguments),
            _ => Some(Expr::Call(function.clone().into(), arguments)),
        };
        let Some(formula) = formula else {
            return self
                .refuse("`map` can be compiled only for a formula: fill the array in a loop");
        };
        let result = self.temporary(sum.shape.clone())?;
        self.for_each_entry(sum, |this, position, entry| {
            this.assign_number(&item, entry);
            let value = this.number(&formula)?.to_real();
            this.steps
                .push(Step::Store(Entry(result, [position.clone(), Formula::Integer(0)]), value));
            Ok(())
        })?;
        Ok(self.fresh(result))
    }
}
