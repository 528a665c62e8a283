//! The functions that evaluate their own arguments: choices, sums and sequences.

use super::expressions::flattened;
use super::heap::{Key, State};
use super::paths::Path;
use super::site::Site;
use super::{Evaluator, Scope};
use crate::library::{Evaluated, Tally, Value, arithmetic, compare, fail, refuse};
use crate::syntax::{
    Binary, Builtin, Expr, Kind, Loop, Name, Over, Param, Proc, Stmt, StmtKind, closed,
};
use std::mem::take;

impl Evaluator<'_> {
    pub fn special(
        &mut self,
        state: &mut State,
        scope: &Scope,
        function: Builtin,
        call: &Expr,
    ) -> Evaluated<Vec<Path>> {
        let arguments = call.as_builtin_call().map_or(&[][..], |it| it.1);
        let value = match (function, arguments) {
            (Builtin::IfElse, [_, _, _]) | (Builtin::Piecewise, [_, ..]) => {
                return self.piecewise(state, scope, arguments);
            }
            (Builtin::Assigned, [Expr::Name(name)]) => {
                Value::Bool(!matches!(state.held(&scope.frame, name), Value::Unset))
            }
            (Builtin::Assigned, [Expr::Symbol(_)]) => Value::Bool(false),
            (Builtin::Assigned, [Expr::Index(base, indices)]) => {
                let parts = self.in_order(state, scope, [&**base].into_iter().chain(indices))?;
                match &parts[0] {
                    _ if parts.iter().any(Value::has_dynamic) => Expr::call(
                        function,
                        self.index(state, &parts[0], &parts[1..])?.plain().into_iter().collect(),
                    )
                    .into(),
                    Value::Object(id) => {
                        let key = self.cell(state, **id, &parts[1..])?.0;
                        Value::Bool(!matches!(state.object(**id).get(&key), Value::Unset))
                    }
                    _ => Value::Bool(false),
                }
            }
            (Builtin::Seq, [range]) => match self.evaluate(state, scope, range)? {
                Value::Pair(Binary::Range, ends) if !ends.iter().any(Value::is_dynamic) => {
                    Value::sequence(self.counted(&ends, &1.into())?)
                }
                _ => {
                    return refuse(
                        "`seq` of one argument needs a known range; write `seq(i, i = first..last)`",
                    );
                }
            },
            (
                Builtin::Seq | Builtin::Add | Builtin::Mul,
                [_, Expr::Binary(_, sides), step @ ..],
            ) => {
                let over = self.in_order(state, scope, [&sides[1]].into_iter().chain(step))?;
                self.fold(
                    state,
                    scope,
                    (function, call),
                    &over[0],
                    over.get(1).unwrap_or(&1.into()),
                )?
            }
            _ => {
                return fail(format!(
                    "`{}` cannot be called with these arguments",
                    function.name()
                ));
            }
        };
        Ok(vec![(take(state), value)])
    }

    fn piecewise(
        &mut self,
        state: &mut State,
        scope: &Scope,
        arguments: &[Expr],
    ) -> Evaluated<Vec<Path>> {
        let [condition, value, rest @ ..] = arguments else {
            return self.evaluate_apart(
                state,
                scope,
                arguments.first().unwrap_or(&Expr::integer(0)),
            );
        };
        let condition = self.evaluate(state, scope, condition)?;
        self.choose(state, &condition, &mut |this, side, holds| {
            if holds {
                this.evaluate_apart(side, scope, value)
            } else {
                this.deeper(|this| this.piecewise(side, scope, rest))
            }
        })
    }

    fn counted(&mut self, [first, last]: &[Value; 2], step: &Value) -> Evaluated<Vec<Value>> {
        let order = if compare(Binary::Less, step, &0.into())? == Value::Bool(true) {
            Binary::AtLeast
        } else {
            Binary::AtMost
        };
        let (mut values, mut next, mut tally) = (Vec::new(), first.clone(), Tally::default());
        while compare(order, &next, last)? == Value::Bool(true) {
            tally.add(&next)?;
            values.push(next.clone());
            next = arithmetic(Binary::Add, &next, step)?;
        }
        self.spend(values.len()).map(|()| values)
    }

    /// `seq`, `add` and `mul`. All but a `seq` of known length is a loop like any other.
    fn fold(
        &mut self,
        state: &mut State,
        scope: &Scope,
        (function, call): (Builtin, &Expr),
        over: &Value,
        step: &Value,
    ) -> Evaluated {
        let (Some((_, [term, Expr::Binary(_, sides), ..])), is_range) =
            (call.as_builtin_call(), matches!(over, Value::Pair(Binary::Range, _)))
        else {
            return refuse("a sum needs a counter");
        };
        let Expr::Name(counter) = &sides[0] else { return refuse("a sum needs a counter") };
        let known = match over {
            _ if function != Builtin::Seq || step.is_dynamic() => None,
            Value::Pair(Binary::Range, ends) => {
                (!over.has_dynamic()).then(|| self.counted(ends, step)).transpose()?
            }
            items => self.items_of(state, items)?,
        };
        if let Some(values) = known {
            let (mut terms, mut tally) = (Vec::new(), Tally::default());
            for value in values {
                let inner = Scope {
                    frame: self.frame(state, &scope.frame, None, [].into_iter()),
                    ..scope.clone()
                };
                state.object_mut(*inner.frame).cells.insert(Key::Named(counter.clone()), value);
                let term = self.evaluate(state, &inner, term)?;
                tally.add(&term)?;
                terms.push(self.bind(state, term, "item"));
            }
            return flattened(terms).map(Value::sequence);
        }
        let (line, own) = (self.line, std::ptr::from_ref(call) as Site + usize::from(is_range));
        let procedure = self
            .lessons
            .folds
            .entry(own)
            .or_insert_with(|| as_loop(line, function, (counter, term), is_range).into())
            .clone();
        let arguments = if is_range {
            vec![over.parts()[0].clone(), step.clone(), over.parts()[1].clone()]
        } else {
            vec![over.clone()]
        };
        let total =
            self.call_joined(state, &Value::Closure(procedure, scope.frame.clone()), arguments)?;
        if function == Builtin::Seq {
            self.builtin(state, Builtin::Op, &[total])
        } else {
            Ok(total)
        }
    }
}

/// A procedure that takes a range or a list, and gathers a term over it.
fn as_loop(line: u32, function: Builtin, (counter, term): (&Name, &Expr), is_range: bool) -> Proc {
    let mut used = vec![counter.clone()];
    Stmt { line, kind: StmtKind::Evaluate(term.clone()) }
        .for_each_use(&mut |name| used.push(name.clone()));
    let unused = |wish: &str| {
        (0..)
            .map(|marks| Name::from(format!("{wish}{}", "_".repeat(marks))))
            .find(|name| !used.contains(name))
            .expect("they never end")
    };
    let names = Vec::from_iter(
        if is_range { &["first", "step", "last"][..] } else { &["items"] }
            .iter()
            .map(|wish| unused(wish)),
    );
    let (total, given) = (unused("total"), |k: usize| Expr::Name(names[k].clone()));
    let so_far = || Expr::Name(total.clone());
    let (first, next) = match function {
        Builtin::Add => (Expr::integer(0), Expr::binary(Binary::Add, so_far(), term.clone())),
        Builtin::Mul => (Expr::integer(1), Expr::binary(Binary::Mul, so_far(), term.clone())),
        _ => (
            Expr::List(Vec::new()),
            Expr::List(vec![Expr::call(Builtin::Op, vec![so_far()]), term.clone()]),
        ),
    };
    let over = if is_range {
        Over::Range(given(0), given(1), Some(given(2)))
    } else {
        Over::Items(given(0))
    };
    let body = vec![Stmt { line, kind: StmtKind::Assign(vec![so_far()], next) }];
    let whole = Loop { counter: Some(counter.clone()), over, condition: None, body };
    let body = [
        StmtKind::Assign(vec![so_far()], first),
        StmtKind::Loop(whole.into()),
        StmtKind::Return(so_far()),
    ]
    .map(|kind| Stmt { line, kind });
    let params = names.iter().map(|name| Param { name: name.clone(), kind: Kind::Any }).collect();
    closed(
        Proc {
            line,
            params,
            locals: vec![total.clone(), counter.clone()],
            body: body.into(),
            ..Proc::default()
        },
        &|_| true,
    )
}
