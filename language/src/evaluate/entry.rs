//! Starts a direct run or a specialisation.

use super::code::Code;
use super::heap::{Form, Key, State};
use super::helpers::{Activation, Helpers};
use super::site::site;
use super::statements::{Flow, nothing};
use super::{Evaluator, Lessons, Scope, tidy};
use crate::Error;
use crate::library::{Eliminator, Evaluated, Handle, Stop, Value, refuse};
use crate::syntax::{Expr, Kind, Module, Name, Proc, Stmt, StmtKind};
use std::rc::Rc;
use std::sync::Arc;
use std::thread;

/// Room for the deepest nesting that is allowed. Only the part that is used takes memory.
const STACK_BYTES: usize = 512 << 20;

/// What a direct run gives, as literals.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    /// The procedure's value, which is the empty sequence if it has none.
    pub value: Expr,
    /// The parameters that it wrote, with what they hold now.
    pub outputs: Vec<(Name, Expr)>,
}

type Arguments = [(String, Expr)];

pub fn run(
    module: &Module,
    name: &str,
    arguments: &Arguments,
    eliminator: &(dyn Eliminator + Sync),
) -> Result<Outcome, Error> {
    on_large_stack(module, || {
        let mut evaluator = Evaluator::new(Some(eliminator), Lessons::default(), 0);
        evaluator.run(module, name, arguments).map_err(|stop| evaluator.error(module, stop))
    })
}

pub fn specialise(module: &Module, name: &str, statics: &Arguments) -> Result<Module, Error> {
    on_large_stack(module, || {
        let mut evaluator = Evaluator::new(None, Lessons::default(), 0);
        loop {
            match evaluator.specialise(module, name, statics) {
                Err(Stop::Restart) => {
                    evaluator = Evaluator::new(None, evaluator.lessons, evaluator.steps + 1000)
                }
                Err(stop) => return Err(evaluator.error(module, stop)),
                Ok(procedures) => {
                    let checked =
                        procedures.iter().try_for_each(|it| evaluator.check_residual(&it.1));
                    checked.map_err(|stop| evaluator.error(module, stop))?;
                    return Ok(Module {
                        file: module.file.clone(),
                        definitions: tidy::definitions(procedures),
                    });
                }
            }
        }
    })
}

fn on_large_stack<T: Send>(
    module: &Module,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let worker = worker.map_err(|cause| {
            Error::new(&module.file, 0, format!("there is no memory to evaluate it: {cause}"))
        })?;
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

impl<'a> Evaluator<'a> {
    fn new(eliminator: Option<&'a dyn Eliminator>, lessons: Lessons, steps: u64) -> Evaluator<'a> {
        Evaluator {
            eliminator,
            lessons,
            steps,
            result_began: None,
            line: 0,
            depth: 0,
            globals: State::default(),
            global_frame: Handle::default(),
            objects_made: 0,
            closures_made: 0,
            oldest_change: usize::MAX,
            ended: 0,
            forks: 0,
            code: Code::default(),
            helpers: Helpers::default(),
            active: Vec::new(),
        }
    }

    fn error(&self, module: &Module, stop: Stop) -> Error {
        let (message, is_mathematical) = match stop {
            Stop::Failed(message, is_mathematical) => (message, is_mathematical),
            Stop::Refused(message) => (message, false),
            _ => ("the paths of this procedure cannot be followed".into(), false),
        };
        Error { is_mathematical, ..Error::new(&module.file, self.line, message) }
    }

    fn scope(frame: Handle) -> Scope {
        Scope {
            frame,
            signature: 0,
            really_returns: false,
            really_breaks: false,
            outputs: Vec::new(),
        }
    }

    /// Evaluates the file's definitions, and opens a frame for one of them with these arguments in it.
    fn open(
        &mut self,
        module: &Module,
        name: &str,
        arguments: &Arguments,
    ) -> Evaluated<(State, Value, Arc<Proc>, Scope)> {
        let mut state = State::default();
        state.block = self.code.new_block();
        self.global_frame = self.make(
            &mut state,
            Form::Frame { parent: None, procedure: None },
            Default::default(),
        );
        let outside = Evaluator::scope(self.global_frame.clone());
        for (defined, expr, line) in &module.definitions {
            self.line = *line;
            let value = self.evaluate(&mut state, &outside, expr)?;
            if self.code.statements > 0 || value.has_dynamic() {
                return refuse(
                    "an elimination outside the procedures cannot be specialised; move it into one",
                );
            } else if let Value::Closure(procedure, _) = &value {
                self.helpers.hints.entry(site(procedure)).or_insert_with(|| defined.clone());
            }
            state.object_mut(*outside.frame).cells.insert(Key::Named(defined.clone()), value);
        }
        (self.globals, self.line) = (state.clone(), 0);
        let callee = state.held(&outside.frame, &name.into());
        let Value::Closure(procedure, _) = &callee else {
            let is_procedure =
                |it: &&Name| matches!(state.held(&outside.frame, it), Value::Closure(..));
            let names = Vec::from_iter(
                module
                    .definitions
                    .iter()
                    .map(|it| &it.0)
                    .filter(is_procedure)
                    .map(|it| format!("`{it}`")),
            );
            let known = if names.is_empty() {
                "it has none".into()
            } else {
                format!("it has {}", names.join(", "))
            };
            return refuse(format!("there is no procedure `{}`: {known}", name.escape_debug()));
        };
        let (procedure, frame) =
            self.enter(&mut state, &callee, vec![Value::Unset; procedure.params.len()]);
        let takes = Vec::from_iter(
            procedure
                .params
                .iter()
                .map(|param| param.name.clone())
                .chain(procedure.sizes.iter().cloned()),
        );
        for (position, (given, expr)) in arguments.iter().enumerate() {
            let Some(param) = takes.iter().find(|param| ***param == **given) else {
                return refuse(format!(
                    "`{name}` has no parameter `{}`: it takes {}",
                    given.escape_debug(),
                    takes.join(", ")
                ));
            };
            if arguments[..position].iter().any(|earlier| earlier.0 == *given) {
                return refuse(format!("`{given}` is given twice"));
            }
            let value = self.evaluate(&mut state, &outside, expr)?;
            check_kind(&procedure, param, &value)?;
            state.object_mut(*frame).cells.insert(Key::Named(param.clone()), value);
        }
        Ok((state, callee, procedure, Evaluator::scope(frame)))
    }

    fn run(&mut self, module: &Module, name: &str, arguments: &Arguments) -> Evaluated<Outcome> {
        let (mut state, _, procedure, scope) = self.open(module, name, arguments)?;
        // The arrays that are given say the sizes, and those say the arrays that are not.
        let leading =
            procedure.body.iter().take_while(|stmt| matches!(stmt.kind, StmtKind::Declare(..)));
        for is_given in [true, false] {
            for Stmt { line, kind } in leading.clone() {
                if let StmtKind::Declare(array, bounds) = kind
                    && matches!(state.held(&scope.frame, array), Value::Unset) != is_given
                {
                    self.line = *line;
                    self.declare(&mut state, &scope, array, bounds)?;
                }
            }
        }
        let before = state.clone();
        let (mut state, flow) =
            self.block(state, &scope, &procedure.body)?.pop().ok_or(Stop::Ended)?;
        let value = self
            .result(&mut state, &if let Flow::Return(value) = flow { value } else { nothing() })?;
        let mut outputs = Vec::new();
        for name in procedure.params.iter().map(|param| &param.name) {
            let (old, new) = (before.held(&scope.frame, name), state.held(&scope.frame, name));
            let is_written = match (&old, &new) {
                (Value::Object(id), Value::Object(own)) if id == own => {
                    !Rc::ptr_eq(before.object(**id), state.object(**id))
                }
                (_, Value::Unset) => false,
                (Value::Unset, Value::Object(_)) => true,
                _ => procedure.outputs.contains(name),
            };
            if is_written {
                outputs.push((name.clone(), self.result(&mut state, &new)?));
            }
        }
        Ok(Outcome { value, outputs })
    }

    /// The residual procedures, the entry first.
    fn specialise(
        &mut self,
        module: &Module,
        name: &str,
        statics: &Arguments,
    ) -> Evaluated<Vec<(Name, Proc)>> {
        self.spend(0)?;
        let (mut state, callee, procedure, mut scope) = self.open(module, name, statics)?;
        let is_dynamic = |name: &Name| statics.iter().all(|given| *given.0 != **name);
        let params = Vec::from_iter(
            procedure.params.iter().filter(|param| is_dynamic(&param.name)).cloned(),
        );
        let sizes = procedure.sizes.iter().filter(|size| is_dynamic(size));
        scope.outputs = procedure.outputs.iter().filter(|name| is_dynamic(name)).cloned().collect();
        for own in params.iter().map(|param| &param.name).chain(sizes.clone()) {
            self.code.names.insert(own.clone(), 1);
            self.helpers.variables.insert(own.clone());
            if !scope.outputs.contains(own) {
                state
                    .object_mut(*scope.frame)
                    .cells
                    .insert(Key::Named(own.clone()), Value::variable(own));
            }
        }
        self.code.unknowns.extend(
            params
                .iter()
                .filter(|param| param.kind != Kind::Algebraic)
                .map(|param| param.name.clone()),
        );
        // An array is one from the start, so that a recursive call finds the same signature.
        for stmt in &procedure.body {
            if let StmtKind::Declare(array, bounds) = &stmt.kind
                && params.iter().any(|param| param.name == *array)
            {
                self.code.ranks.insert(
                    array.clone(),
                    if bounds.len() == 1 {
                        crate::library::Rank::Column
                    } else {
                        crate::library::Rank::Matrix
                    },
                );
            }
        }
        let arguments = Vec::from_iter(
            procedure.params.iter().map(|param| state.held(&scope.frame, &param.name)),
        );
        let (_, signature) = self.abstracted(&mut state, &callee, &procedure, &arguments)?;
        let is_callable = scope.outputs.is_empty()
            && signature.leaves.iter().filter(|leaf| leaf.is_passed).count() == params.len();
        self.helpers.names.insert(if is_callable { signature.hash } else { 0 }, name.into());
        (scope.signature, scope.really_returns) = (signature.hash, true);
        self.active.extend(is_callable.then(|| Activation {
            site: site(&procedure),
            signature,
            tests: 0,
        }));
        let body = self.whole_body(state, &scope, &procedure)?;
        let (sizes, outputs) = (Vec::from_iter(sizes.cloned()), scope.outputs);
        let entry = Proc {
            line: procedure.line,
            params,
            locals: sizes.clone(),
            sizes,
            outputs,
            body,
            free: Vec::new(),
        };
        Ok([(name.into(), entry)]
            .into_iter()
            .chain(std::mem::take(&mut self.helpers.finished))
            .collect())
    }
}

fn check_kind(procedure: &Proc, name: &Name, value: &Value) -> Evaluated<()> {
    let kind = procedure
        .params
        .iter()
        .find(|param| param.name == *name)
        .map_or(Kind::Size, |param| param.kind);
    let whole = value.number().and_then(|number| number.integer()).ok();
    let wanted = match kind {
        Kind::Size if whole.as_ref().is_none_or(|whole| whole.is_negative()) => {
            "an integer that is not negative"
        }
        Kind::Integer if whole.is_none() => "an integer",
        Kind::Boolean if !matches!(value, Value::Bool(_)) => "true or false",
        _ => return Ok(()),
    };
    refuse(format!("`{name}` must be {wanted}, and is {}", value.describe()))
}
