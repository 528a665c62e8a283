//! Staged functions: entry points, and helpers that are defined once and shared by all callers.

use super::frame::{Frame, emit, with_builder, with_frame};
use super::{Buf, Code, Index, Val};
use crate::ir::{
    Argument, Expr, Function, FunctionId, Literal, LogEvent, Scalar, Stmt, Type, Unit, VarId,
    VarKind,
};
use crate::spec::{Passing, Signature};

/// Calls a helper, defining it on first use in the current unit.
///
/// `routine!(name, doc, |a, b| body)` passes the variables `a` and `b`, and stages `body` with
/// those names standing for the parameters. The name must tell apart everything else that the
/// body depends on; the static part of each argument is added to it.
macro_rules! routine {
    ($name:expr, $doc:expr, |$($argument:ident),*| $body:expr) => {{
        use $crate::stage::Pass;
        let mut call = $crate::stage::Call::new($name);
        $(let $argument = $argument.pass(&mut call);)*
        call.finish($doc, || {
            $(let $argument = $argument(stringify!($argument));)*
            $body
        })
    }};
}
pub(crate) use routine;

/// Something that can be an argument of a [`routine`].
pub trait Pass: Sized {
    /// Adds the argument to a call. The result declares the matching parameter, given its name.
    fn pass(&self, call: &mut Call) -> Box<dyn FnOnce(&str) -> Self>;
}

impl<K: 'static> Pass for Val<K> {
    fn pass(&self, call: &mut Call) -> Box<dyn FnOnce(&str) -> Self> {
        call.arguments.push(Argument::Value(self.expr()));
        let ty = self.ty();
        Box::new(move |name| Val::new(Expr::Var(parameter(name, ty, VarKind::Value), ty)))
    }
}

impl<K: 'static> Pass for Buf<K> {
    fn pass(&self, call: &mut Call) -> Box<dyn FnOnce(&str) -> Self> {
        call.arguments.push(Argument::Buffer(self.place(0)));
        let (ty, kind) = (self.scalar().into(), self.var_kind());
        Box::new(move |name| Buf::new(parameter(name, ty, kind)))
    }
}

impl<T: Pass + 'static> Pass for Option<T> {
    fn pass(&self, call: &mut Call) -> Box<dyn FnOnce(&str) -> Self> {
        let receive = self.as_ref().map(|present| present.pass(call));
        Box::new(move |name| receive.map(|receive| receive(name)))
    }
}

fn parameter(name: &str, ty: Type, kind: VarKind) -> VarId {
    with_frame(|frame| {
        let var = frame.fresh(name, ty, kind);
        frame.function.params.push(var);
        var
    })
}

/// What a helper returns: nothing, a status or an index.
pub trait Outcome {
    /// The type of the result.
    const TYPE: Option<Scalar>;
    /// Returns this from the function being defined.
    fn leave_with(self);
    /// The result in the caller.
    fn received(var: Option<VarId>) -> Self;
}

impl Outcome for () {
    const TYPE: Option<Scalar> = None;
    fn leave_with(self) {}
    fn received(_: Option<VarId>) {}
}

macro_rules! outcomes {
    ($($kind:ident as $scalar:ident),+) => {$(
        impl Outcome for Val<$kind> {
            const TYPE: Option<Scalar> = Some(Scalar::$scalar);
            fn leave_with(self) {
                emit(Stmt::Return(Some(self.expr())));
            }
            fn received(var: Option<VarId>) -> Self {
                Val::new(Expr::Var(var.expect("the call has a result"), Scalar::$scalar.into()))
            }
        }
    )+};
}

outcomes!(Code as Status, Index as Index);

/// A call being put together.
pub struct Call {
    name: String,
    arguments: Vec<Argument>,
}

impl Call {
    /// A call with no arguments yet.
    pub fn new(name: impl Into<String>) -> Call {
        Call { name: name.into(), arguments: Vec::new() }
    }

    /// Adds something that is known of an argument to the name of the helper.
    pub fn specialise(&mut self, label: &str) {
        self.name = format!("{}_{label}", self.name);
    }

    /// Emits the call, staging `body` as the helper unless it exists.
    pub fn finish<R: Outcome>(self, doc: &str, body: impl FnOnce() -> R) -> R {
        let callee = self.callee(doc, R::TYPE, Box::new(|| body().leave_with()));
        R::received(self.emit(callee, R::TYPE))
    }

    fn callee(
        &self,
        doc: &str,
        result: Option<Scalar>,
        body: Box<dyn FnOnce() + '_>,
    ) -> FunctionId {
        let unit = with_builder(|builder| builder.unit.clone());
        assert!(unit.is_some(), "helpers are defined under `dispatch`");
        let key = (unit, self.name.clone());
        let existing = with_builder(|builder| builder.defined.get(&key).copied());
        existing.unwrap_or_else(|| define(key, doc, result, body))
    }

    fn emit(self, callee: FunctionId, result: Option<Scalar>) -> Option<VarId> {
        let written: Vec<bool> = with_builder(|builder| {
            let open = builder.frames.iter().find(|frame| frame.id == callee);
            let callee = open.map_or(builder.program.function(callee), |frame| &frame.function);
            callee.params.iter().map(|param| callee.var(*param).written).collect()
        });
        assert_eq!(written.len(), self.arguments.len(), "`{}` has two meanings", self.name);
        let result = with_frame(|frame| {
            for (argument, written) in self.arguments.iter().zip(written) {
                if let (Argument::Buffer(place), true) = (argument, written) {
                    frame.mark_written(place.buffer);
                }
            }
            result.map(|scalar| frame.fresh("result", scalar.into(), VarKind::Value))
        });
        emit(Stmt::Call(result, callee, self.arguments));
        result
    }
}

fn define(
    key: (Option<Unit>, String),
    doc: &str,
    result: Option<Scalar>,
    body: Box<dyn FnOnce() + '_>,
) -> FunctionId {
    let id = with_builder(|builder| {
        let id = FunctionId(builder.program.functions.len());
        let function = Function {
            name: key.1.clone(),
            doc: doc.into(),
            unit: key.0.clone(),
            params: Vec::new(),
            result: result.map(Type::from),
            vars: Vec::new(),
            body: Vec::new(),
        };
        builder.program.functions.push(function.clone());
        builder.frames.push(Frame::new(id, function));
        builder.defined.insert(key, id);
        id
    });
    body();
    with_builder(|builder| {
        builder.program.functions[id.0] = builder.frames.pop().expect("the frame is open").finish();
    });
    id
}

/// An argument of an entry point, whose kind only its signature knows.
#[derive(Clone, Copy)]
pub enum Given {
    /// Passed by value.
    Value(Val<()>),
    /// Passed by pointer.
    Memory(Buf<()>),
}

impl Pass for Given {
    fn pass(&self, call: &mut Call) -> Box<dyn FnOnce(&str) -> Self> {
        match self {
            Given::Value(value) => {
                let receive = value.pass(call);
                Box::new(|name| Given::Value(receive(name)))
            }
            Given::Memory(memory) => {
                let receive = memory.pass(call);
                Box::new(|name| Given::Memory(receive(name)))
            }
        }
    }
}

impl Given {
    /// The argument as a value.
    pub fn value<K>(self) -> Val<K> {
        match self {
            Given::Value(value) => value.cast(),
            Given::Memory(_) => panic!("the argument is passed by pointer"),
        }
    }

    /// The argument as memory.
    pub fn memory<K>(self) -> Buf<K> {
        match self {
            Given::Memory(memory) => memory.cast(),
            Given::Value(_) => panic!("the argument is passed by value"),
        }
    }
}

/// Defines an entry point. `body` receives its arguments in order.
pub fn entry(signature: &Signature, body: impl FnOnce(Vec<Given>) -> Val<Code>) {
    define_entry(signature, Box::new(body));
}

fn define_entry(signature: &Signature, body: Box<dyn FnOnce(Vec<Given>) -> Val<Code> + '_>) {
    let whole = || {
        let declare = |param: &crate::spec::Param| {
            let (ty, kind) = match param.passing {
                Passing::Value => (param.scalar.into(), VarKind::Value),
                Passing::Rows { .. } => (param.scalar.into(), VarKind::RowTable),
                _ => (param.scalar.into(), VarKind::Buffer),
            };
            let var = parameter(param.name, ty, kind);
            with_frame(|frame| frame.function.vars[var.0].written = param.passing.is_written());
            match kind {
                VarKind::Value => Given::Value(Val::new(Expr::Var(var, ty))),
                _ => Given::Memory(Buf::new(var)),
            }
        };
        let arguments = signature.params.iter().map(declare).collect();
        let status = body(arguments);
        with_frame(|frame| {
            for (param, var) in signature.params.iter().zip(&frame.function.params) {
                let written = frame.function.var(*var).written;
                assert_eq!(written, param.passing.is_written(), "`{}` is read-only", param.name);
            }
        });
        status.leave_with();
    };
    define((None, signature.name.clone()), &signature.doc, Some(Scalar::Status), Box::new(whole));
}

/// Calls an entry point that has been defined.
pub fn call_entry(name: &str, arguments: &[Given]) -> Val<Code> {
    let mut call = Call::new(name);
    for argument in arguments {
        call.arguments.push(match argument {
            Given::Value(value) => Argument::Value(value.expr()),
            Given::Memory(memory) => Argument::Buffer(memory.place(0)),
        });
    }
    let callee = with_builder(|builder| builder.defined[&(None, name.into())]);
    Val::received(call.emit(callee, Some(Scalar::Status)))
}

/// Tells a callback that was passed to an entry point of an event.
pub fn notify(
    callback: Given,
    context: Given,
    event: LogEvent,
    [step, row, column]: [Val<Index>; 3],
) {
    let parameter = |given: Given| match given.value::<()>().expr() {
        Expr::Var(var, _) => var,
        _ => panic!("a callback and its context are parameters"),
    };
    let event = Expr::Const(Literal::Int(event as i64), Scalar::Status);
    emit(Stmt::Notify(
        parameter(callback),
        parameter(context),
        [event, step.expr(), row.expr(), column.expr()],
    ));
}
