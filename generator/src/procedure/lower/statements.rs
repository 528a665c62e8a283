//! Assignments and declarations.

use super::state::Holds;
use super::values::{Number, Sum, Value, apply};
use super::{Lowered, Lowering, Stop};
use crate::ir::{Op, Status};
use crate::procedure::plan::{Note, Step, Storage};
use gefamily_language::{Binary, Expr, Name, Stmt, StmtKind};

impl Lowering<'_, '_> {
    pub(super) fn block(&mut self, block: &[Stmt]) -> Lowered<()> {
        for stmt in block {
            if !self.state.is_reached {
                break;
            }
            self.line = stmt.line;
            match self.statement(&stmt.kind) {
                Err(Stop::Diverges) => self.jump(Step::Return(Status::Raised)),
                outcome => outcome?,
            }
        }
        Ok(())
    }

    pub(super) fn jump(&mut self, step: Step) {
        self.steps.push(step);
        self.state.is_reached = false;
    }

    fn statement(&mut self, stmt: &StmtKind) -> Lowered<()> {
        match stmt {
            StmtKind::Assign(targets, value) => {
                let value = self.value(value)?;
                match &targets[..] {
                    [target] => self.assign(target, value)?,
                    _ => self.assign_each(targets, value)?,
                }
            }
            StmtKind::Overwrite(name, value) => {
                let value = self.value(value)?;
                self.overwrite(name, value)?;
            }
            StmtKind::Evaluate(value) => _ = self.value_if_wanted(value, false)?,
            StmtKind::If(condition, then, otherwise) => self.branch(condition, then, otherwise)?,
            StmtKind::Loop(whole) => self.repeat(whole)?,
            StmtKind::Break => self.leave_turn(Step::Break)?,
            StmtKind::Next => self.leave_turn(Step::Next)?,
            StmtKind::Return(value) => {
                let is_wanted = self.facts().is_value_wanted;
                let value = self.value_if_wanted(value, is_wanted)?;
                self.give_back(if is_wanted { value } else { Value::Nothing })?;
            }
            StmtKind::Error(_) => self.jump(Step::Return(Status::Raised)),
            StmtKind::Declare(name, bounds) => self.declare(name, bounds)?,
        }
        Ok(())
    }

    fn assign(&mut self, target: &Expr, value: Value) -> Lowered<()> {
        let Expr::Index(head, indices) = target else {
            let Expr::Name(name) = target else {
                return self.refuse(format!("`{target}` cannot be assigned to"));
            };
            return self.assign_name(name, value);
        };
        let (head, indices) = super::expressions::flattened(head, indices);
        let array = match head {
            Expr::Name(name)
                if !self.state.names.contains_key(name) && !self.is_parameter(name) =>
            {
                return self.refuse(format!(
                    "assigning to `{target}` makes `{name}` a table, which cannot be compiled: \
                     first assign it an array, such as `Vector(n)`"
                ));
            }
            Expr::Name(name) => self.array_named(name)?,
            _ => return self.refuse(format!("`{target}` cannot be assigned to")),
        };
        let number = self.as_number(value, target)?;
        let entry = self.entry(array, &indices)?;
        self.steps.push(Step::Store(entry, number.to_real()));
        self.changed(array)
    }

    /// Every value is taken before any target changes.
    fn assign_each(&mut self, targets: &[Expr], value: Value) -> Lowered<()> {
        let items = self.items(value)?;
        if items.len() != targets.len() {
            return self.refuse(format!(
                "{} values are assigned to {} names",
                items.len(),
                targets.len()
            ));
        }
        let mut held = Vec::new();
        for item in items {
            held.push(match item {
                Value::Number(number) => Value::Number(self.fixed(number)),
                item => {
                    let sum = self.stored_form(item)?;
                    let (copy, original) = (self.new_array("", sum.shape.clone())?, sum.same_as);
                    self.move_into(copy, sum)?;
                    let note = original
                        .map_or(Note::Renewed(copy), |it| Note::Shared(copy, it, self.line));
                    self.steps.push(Step::Note(note));
                    Value::Array(self.reference(copy))
                }
            });
        }
        targets.iter().zip(held).try_for_each(|(target, value)| self.assign(target, value))
    }

    fn declare(&mut self, name: &Name, bounds: &[(Expr, Expr)]) -> Lowered<()> {
        if self.state.names.contains_key(name) {
            let array = self.array_named(name)?;
            return self.check_declaration(name, self.reference(array), bounds);
        }
        let shape =
            self.shape_of_ranges(&Vec::from_iter(bounds.iter().map(|it| (&it.0, &it.1))))?;
        let array = match self.array_of_parameter(name) {
            Some(array) if self.shape(array).has_sides_of(&shape) => array,
            Some(_) => return self.refuse(format!("`{name}` is declared with two shapes")),
            None if self.is_parameter(name) => self.adopt(name, shape, Storage::Given)?,
            None => {
                let home = self.home(name, &shape)?;
                self.move_into(home, Sum { shape, terms: Vec::new(), same_as: None })?;
                self.steps.push(Step::Note(Note::Renewed(home)));
                home
            }
        };
        self.bind(name, Holds::Array(array));
        Ok(())
    }

    fn check_declaration(
        &mut self,
        name: &Name,
        array: Sum,
        bounds: &[(Expr, Expr)],
    ) -> Lowered<()> {
        let shape = match array.shape {
            shape if bounds.len() == 1 && !shape.columns.is_one() && shape.rows.is_one() => {
                shape.turned()
            }
            shape => shape,
        };
        let mut declared = shape.clone();
        declared.columns = 1.into();
        for (axis, (first, last)) in bounds.iter().enumerate() {
            let side = if axis == 0 { &shape.rows } else { &shape.columns };
            let first = self.integer(first)?;
            let before = self.arithmetic(Binary::Sub, first, Number::integer(1))?;
            if let Expr::Name(free) = last
                && !self.state.names.contains_key(free)
            {
                let last = self.arithmetic(Binary::Add, before.clone(), Number::size(side))?;
                self.assign_number(free, last);
            }
            let last = self.integer(last)?;
            let length = self.arithmetic(Binary::Sub, last, before)?;
            let length =
                length.known.size.clone().filter(|it| self.is_in_sizes(it)).unwrap_or_else(|| {
                    let agrees = apply(Op::Eq, [&length.formula, &Number::size(side).formula]);
                    self.step_if(apply(Op::Not, [&agrees]), Step::Return(Status::OutOfRange));
                    side.clone()
                });
            *(if axis == 0 { &mut declared.rows } else { &mut declared.columns }) = length;
        }
        if declared.has_sides_of(&shape) {
            return Ok(());
        }
        let (declared, actual) = (self.describe(&declared), self.describe(&shape));
        self.refuse(format!("`{name}` is declared as {declared}, but is {actual}"))
    }
}
