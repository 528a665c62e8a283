//! The interpreter on small programs that are built by hand.

mod control;
mod memory;
mod operations;

use super::{Cause, Fault, Inputs, Interpreter, Machine, Number, Outputs};
use crate::ir::{Expr, Function, Isa, Literal, Op, Place, Program, Scalar, Shape, Stmt, Type};
use crate::ir::{Unit, Var, VarId, VarKind};
use crate::spec::{Access, Extent, Form, Layout, Param, Passing, Signature};

/// A function under construction, with the signature that would call it.
struct Draft {
    function: Function,
    params: Vec<Param>,
}

impl Draft {
    fn entry() -> Draft {
        let function = Function {
            name: "main".into(),
            doc: String::new(),
            unit: None,
            params: Vec::new(),
            result: Some(Scalar::Status.into()),
            vars: Vec::new(),
            body: Vec::new(),
        };
        Draft { function, params: Vec::new() }
    }

    fn helper(name: &str, isa: Isa) -> Draft {
        let mut draft = Draft::entry();
        draft.function.name = name.into();
        draft.function.unit = Some(Unit { domain: "f64".into(), isa, integer_units: false });
        draft
    }

    fn var(&mut self, name: &str, ty: impl Into<Type>, kind: VarKind) -> VarId {
        self.function.vars.push(Var { name: name.into(), ty: ty.into(), kind, written: true });
        VarId(self.function.vars.len() - 1)
    }

    fn param(&mut self, name: &'static str, scalar: Scalar, passing: Passing) -> VarId {
        let kind = match passing {
            Passing::Value => VarKind::Value,
            Passing::Rows { .. } => VarKind::RowTable,
            _ => VarKind::Buffer,
        };
        let var = self.var(name, scalar, kind);
        self.function.params.push(var);
        self.params.push(Param { name, scalar, passing, doc: String::new() });
        var
    }

    fn array(&mut self, name: &'static str, scalar: Scalar, access: Access, count: usize) -> VarId {
        self.param(name, scalar, Passing::Array(access, Extent::Fixed(count)))
    }

    fn get(&self, var: VarId) -> Expr {
        Expr::Var(var, self.function.var(var).ty)
    }

    /// The function with this body, after which it returns success.
    fn finish(&self, mut body: Vec<Stmt>) -> Function {
        body.push(Stmt::Return(Some(int(0, Scalar::Status))));
        Function { body, ..self.function.clone() }
    }

    fn signature(&self) -> Signature {
        let params = self.params.clone();
        Signature {
            name: "main".into(),
            form: Form::Main,
            doc: String::new(),
            params,
            completes_when_singular: false,
        }
    }

    fn call(
        &self,
        functions: Vec<Function>,
        (isa, layout): (Isa, Layout),
        inputs: &Inputs<Number>,
    ) -> Result<Outputs<Number>, Fault> {
        let program = Program { functions };
        let mut interpreter = Interpreter::new(&program, isa, Machine);
        interpreter.environment.step_limit = 1000;
        interpreter.environment.heap_limit = 1000;
        interpreter.call_signature(&self.signature(), layout, inputs)
    }

    fn run(&self, body: Vec<Stmt>, inputs: &Inputs<Number>) -> Result<Outputs<Number>, Cause> {
        let outputs = self.call(vec![self.finish(body)], (Isa::Portable, Layout::RowMajor), inputs);
        outputs.map_err(|fault| fault.cause)
    }
}

fn int(value: i64, scalar: Scalar) -> Expr {
    Expr::Const(Literal::Int(value), scalar)
}

fn index(value: i64) -> Expr {
    int(value, Scalar::Index)
}

fn real(value: f64) -> Expr {
    Expr::Const(Literal::Real(value), Scalar::F64)
}

fn reals(values: &[f64]) -> Vec<Number> {
    values.iter().copied().map(Number::F64).collect()
}

/// Four lanes.
fn vector(scalar: Scalar) -> Type {
    Type { scalar, shape: Some(Shape { element: Scalar::F64, lanes: 4 }) }
}

fn op<const N: usize>(op: Op, operands: [Expr; N], ty: impl Into<Type>) -> Expr {
    Expr::Op(op, operands.into(), ty.into())
}

fn at(buffer: VarId, position: i64) -> Place {
    Place { buffer, index: index(position) }
}

fn load(place: Place, ty: impl Into<Type>) -> Expr {
    Expr::Load(place.into(), ty.into())
}
