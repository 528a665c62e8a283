//! Calls: inlined where that ends, and otherwise specialised once for each static signature.

use super::heap::{Key, State};
use super::helpers::Activation;
use super::paths::Path;
use super::signature::Signature;
use super::site::{Site, site};
use super::statements::{Flow, nothing};
use super::walk::Walk;
use super::{Evaluator, Scope};
use crate::library::{Evaluated, Handle, Rank, Stop, Value, fail, refuse};
use crate::syntax::{Expr, Kind, Name, Param, Proc, Stmt, StmtKind};
use std::mem::{replace, take};
use std::sync::Arc;

/// Under dynamic control, so many nested calls that differ only in numbers make those numbers
/// dynamic, and so many of any kind do the same to whole arguments.
const MOST_VARIANTS: [usize; 2] = [48, 160];
/// A call that writes more statements than this is not inlined twice.
const LONG_BODY: usize = 32;

impl Evaluator<'_> {
    /// It takes the state unless it fails first.
    pub fn call(
        &mut self,
        state: &mut State,
        callee: &Value,
        arguments: Vec<Value>,
    ) -> Evaluated<Vec<Path>> {
        let value = match callee {
            Value::Builtin(function) => return self.builtin_apart(state, *function, &arguments),
            Value::Closure(procedure, _) if !self.has_open_length(&arguments) => {
                return self.call_closure(state, callee, procedure, arguments);
            }
            Value::Closure(..) | Value::Dynamic(_) => {
                let call =
                    Expr::Call(self.lift(state, callee)?.into(), self.lift_all(state, &arguments)?);
                self.call_now(state, call)
            }
            _ => return fail(format!("{} is not a procedure", callee.describe())),
        };
        Ok(vec![(take(state), value)])
    }

    /// A call inside an expression.
    pub fn call_joined(
        &mut self,
        state: &mut State,
        callee: &Value,
        arguments: Vec<Value>,
    ) -> Evaluated {
        let start = self.start(state);
        let paths = self.call(state, callee, arguments)?;
        self.join_into(state, start, paths)
    }

    /// A residual call is a statement of its own, since it may have effects.
    pub fn call_now(&mut self, state: &State, call: Expr) -> Value {
        self.code.sequences.extend(self.helpers.sequences.iter().cloned());
        self.bind(state, call.into(), "value")
    }

    fn call_closure(
        &mut self,
        state: &mut State,
        callee: &Value,
        procedure: &Arc<Proc>,
        mut arguments: Vec<Value>,
    ) -> Evaluated<Vec<Path>> {
        if arguments.len() != procedure.params.len() {
            let (line, wanted, given) = (procedure.line, procedure.params.len(), arguments.len());
            return fail(format!(
                "the procedure of line {line} takes {wanted} arguments, and is given {given}"
            ));
        }
        for (param, argument) in procedure.params.iter().zip(&mut arguments) {
            let is_scalar = matches!(argument, Value::Number(_) | Value::Bool(_))
                || argument.is_dynamic() && !self.code.is_array(argument);
            if is_scalar && procedure.outputs.contains(&param.name) {
                return refuse(format!(
                    "the procedure of line {} gives a result through `{}`; in a call, only an array can take one",
                    procedure.line, param.name
                ));
            }
            *argument = self.bind(state, argument.clone(), &param.name);
        }
        if self.is_running() {
            return self.inline(take(state), callee, arguments, 0);
        }
        let own = site(procedure);
        let (values, signature) = self.abstracted(state, callee, procedure, &arguments)?;
        if self.lessons.outlined.contains(&signature.hash)
            || self.helpers.names.contains_key(&signature.hash)
        {
            let (name, passed) = self.specialised(state, procedure, &values, &signature)?;
            let value = self.call_now(state, Expr::Call(Expr::Name(name).into(), passed));
            return Ok(vec![(take(state), value)]);
        }
        self.watch_recursion(state, own, &signature)?;
        let (hash, statements, first_new) =
            (signature.hash, self.code.statements, self.objects_made);
        let outer_change = replace(&mut self.oldest_change, usize::MAX);
        self.active.push(Activation { site: own, signature, tests: state.tests });
        let paths = self.inline(take(state), callee, arguments, hash);
        self.active.pop();
        let changes_nothing_older = self.oldest_change >= first_new;
        self.oldest_change = self.oldest_change.min(outer_change);
        let paths = match paths {
            Err(Stop::TooManyPaths) if self.forks > 0 && !self.lessons.joins_all => {
                return Self::learn(!replace(&mut self.lessons.joins_all, true));
            }
            Err(Stop::TooManyPaths) => return Self::learn(self.lessons.outlined.insert(hash)),
            paths => paths?,
        };
        let gives_scalars =
            paths.iter().all(|(_, value)| value.is_dynamic() && !self.code.is_array(value));
        if self.code.statements > statements + LONG_BODY
            && gives_scalars
            && changes_nothing_older
            && !self.code.inlined.insert(hash)
        {
            return Self::learn(self.lessons.outlined.insert(hash));
        }
        Ok(paths)
    }

    /// The closure and its arguments with all dynamic that the lessons say must be, and their signature.
    pub fn abstracted(
        &mut self,
        state: &mut State,
        callee: &Value,
        procedure: &Arc<Proc>,
        arguments: &[Value],
    ) -> Evaluated<(Vec<Value>, Signature)> {
        let mut values = [std::slice::from_ref(callee), arguments].concat();
        for (position, value) in values.iter_mut().enumerate() {
            if self.lessons.passed_arguments.contains(&(site(procedure), position)) {
                *value = self.lift(state, value)?.into();
            } else if self.lessons.changes_objects.contains(&site(procedure)) {
                self.escape_reachable(state, value)?;
            }
        }
        let hints = Vec::from_iter(
            ["f".into()].into_iter().chain(procedure.params.iter().map(|param| param.name.clone())),
        );
        let signature = self.signature(state, &values, &hints)?;
        Ok((values, signature))
    }

    /// Under dynamic control a recursion has no static end, so its signatures must come to repeat.
    fn watch_recursion(
        &mut self,
        state: &State,
        own: Site,
        signature: &Signature,
    ) -> Evaluated<()> {
        let (mut alike, mut earlier) = (Vec::new(), Vec::new());
        for call in self
            .active
            .iter()
            .take_while(|call| call.tests < state.tests)
            .filter(|call| call.site == own)
        {
            earlier.push(&call.signature);
            alike
                .extend(Some(&call.signature).filter(|other| other.skeleton == signature.skeleton));
        }
        if alike.iter().any(|other| other.hash == signature.hash) {
            return Self::learn(self.lessons.outlined.insert(signature.hash));
        }
        let (lessons, mut is_new) = (&mut self.lessons, false);
        for (position, leaf) in signature.leaves.iter().enumerate() {
            let mut others = alike.iter().map(|other| &other.leaves[position]);
            let varies = match leaf.is_passed {
                true => others.any(|other| !other.is_passed),
                false => others.any(|other| {
                    other.is_passed || alike.len() >= MOST_VARIANTS[0] && other.value != leaf.value
                }),
            };
            is_new |= varies && lessons.passed_numbers.insert((signature.skeleton, position));
        }
        if earlier.len() >= MOST_VARIANTS[1] {
            for (position, outline) in signature.outlines.iter().enumerate().skip(1) {
                let varies = earlier.iter().any(|other| other.outlines[position] != *outline);
                is_new |= varies && lessons.passed_arguments.insert((own, position));
            }
        }
        if is_new { Err(Stop::Restart) } else { Ok(()) }
    }

    /// A frame for a call of a closure.
    pub fn enter(
        &mut self,
        state: &mut State,
        callee: &Value,
        arguments: Vec<Value>,
    ) -> (Arc<Proc>, Handle) {
        let Value::Closure(procedure, parent) = callee else {
            unreachable!("only closures have frames")
        };
        let params = procedure.params.iter().map(|param| &param.name);
        let frame = self.frame(state, parent, Some(procedure), procedure.locals.iter());
        state
            .object_mut(*frame)
            .cells
            .extend(params.map(|name| Key::Named(name.clone())).zip(arguments));
        (procedure.clone(), frame)
    }

    fn inline(
        &mut self,
        mut state: State,
        callee: &Value,
        arguments: Vec<Value>,
        signature: u64,
    ) -> Evaluated<Vec<Path>> {
        let (line, closures) = (self.line, self.closures_made);
        let (procedure, frame) = self.enter(&mut state, callee, arguments);
        self.house_shared(&mut state, &frame)?;
        let scope = Scope {
            frame,
            signature,
            really_returns: false,
            really_breaks: false,
            outputs: Vec::new(),
        };
        let exits = self.block(state, &scope, &procedure.body)?;
        self.line = line;
        let finish = |(mut state, flow): (State, Flow)| {
            if self.closures_made == closures {
                state.objects.remove(&scope.frame);
            }
            (state, if let Flow::Return(value) = flow { value } else { nothing() })
        };
        Ok(exits.into_iter().map(finish).collect())
    }

    /// The residual procedure for a signature, and what to pass to it.
    pub fn specialised(
        &mut self,
        state: &mut State,
        procedure: &Arc<Proc>,
        values: &[Value],
        signature: &Signature,
    ) -> Evaluated<(Name, Vec<Expr>)> {
        let passed = Vec::from_iter(
            signature.leaves.iter().filter(|leaf| leaf.is_passed).map(|leaf| leaf.value.clone()),
        );
        let passed = self.lift_all(state, &passed)?;
        if let Some(name) = self.helpers.names.get(&signature.hash) {
            return Ok((name.clone(), passed));
        }
        self.watch_recursion(state, site(procedure), signature)?;
        let hint =
            self.helpers.hints.get(&site(procedure)).cloned().unwrap_or_else(|| "helper".into());
        let mut candidates = (1..).map(|number| Name::from(format!("{hint}_{number}")));
        let name = candidates
            .find(|name| !self.helpers.has(name) && !self.helpers.variables.contains(name))
            .expect("they never end");
        self.helpers.names.insert(signature.hash, name.clone());

        let (outer, line, mut ranks) = (take(&mut self.code), self.line, Vec::new());
        let (mut params, mut replacements) = (Vec::new(), Vec::new());
        for leaf in &signature.leaves {
            let own = leaf.is_passed.then(|| self.fresh(&leaf.hint));
            ranks.extend(own.clone().zip(leaf.value.plain().map(|expr| outer.rank(&expr))));
            replacements.push(own.as_ref().map_or_else(|| leaf.value.clone(), Value::variable));
            params.extend(own.map(|name| Param { name, kind: Kind::Any }));
        }
        self.code.ranks.extend(ranks.into_iter().filter(|it| it.1 != Rank::Scalar));
        let mut inside = self.globals.clone();
        let mut walk =
            Walk::new(state, Some((&mut inside, replacements.into_iter(), site(procedure))));
        // The leaves are in the caller's terms, and must be seen just as the signature saw them.
        let own = replace(&mut self.code, outer);
        let copies = values
            .iter()
            .map(|value| self.walk(&mut walk, value, &hint))
            .collect::<Evaluated<Vec<_>>>()?;
        let outer = replace(&mut self.code, own);
        (inside.block, inside.tests) = (self.code.new_block(), state.tests + 1);
        self.active.push(Activation {
            site: site(procedure),
            signature: signature.clone(),
            tests: inside.tests,
        });
        let (_, frame) = self.enter(&mut inside, &copies[0], copies[1..].into());
        let scope = Scope {
            frame,
            signature: signature.hash,
            really_returns: true,
            really_breaks: false,
            outputs: Vec::new(),
        };
        let body = self.whole_body(inside, &scope, procedure)?;
        self.active.pop();
        Stmt::walk(&body, &mut |stmt| {
            let is_several = matches!(&stmt.kind, StmtKind::Return(value) if *value != Expr::NOTHING && self.code.is_sequence(value));
            self.helpers.sequences.extend(is_several.then(|| name.clone()));
        });
        (self.code, self.line) = (outer, line);
        self.helpers
            .finished
            .push((name.clone(), Proc { line: procedure.line, params, body, ..Proc::default() }));
        Ok((name, passed))
    }

    /// The statements of a residual procedure.
    pub fn whole_body(
        &mut self,
        mut state: State,
        scope: &Scope,
        procedure: &Proc,
    ) -> Evaluated<Vec<Stmt>> {
        let first = state.block;
        self.house_shared(&mut state, &scope.frame)?;
        let exits = match self.block(state, scope, &procedure.body) {
            Err(Stop::TooManyPaths) => {
                return Self::learn(!replace(&mut self.lessons.joins_all, true));
            }
            exits => exits?,
        };
        for (mut state, _) in exits {
            self.really_return(&mut state, scope, &nothing())?;
        }
        Ok(self.code.finish(first))
    }
}
