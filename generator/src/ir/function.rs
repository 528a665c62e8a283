//! Functions, their variables, and whole programs.

use super::{Block, FunctionId, Isa, Scalar, Type, VarId};

/// What a variable stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VarKind {
    /// A value that never changes.
    Value,
    /// A value that is assigned to.
    Cell,
    /// Consecutive elements in memory.
    Buffer,
    /// Consecutive pointers, each to a row of elements.
    RowTable,
}

/// A parameter or local variable.
#[derive(Clone, Debug, PartialEq)]
pub struct Var {
    /// Lower case, and unique among the variables that the function mentions.
    pub name: String,
    /// Its type, or that of its elements.
    pub ty: Type,
    /// What it stands for.
    pub kind: VarKind,
    /// Whether a buffer's elements, or a row table's pointers, may be changed through it.
    pub written: bool,
}

/// A group of helper functions for one number type and instruction set.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Unit {
    /// The label of the number type, such as `f64`.
    pub domain: String,
    /// What its functions may use.
    pub isa: Isa,
    /// Whether, with AVX-512, they may also use what [`Op::HasIntegerUnits`](super::Op) asks about.
    pub integer_units: bool,
}

impl Unit {
    /// The unit of a machine number type.
    pub fn new(element: Scalar, isa: Isa) -> Unit {
        Unit { domain: format!("{element:?}").to_lowercase(), isa, integer_units: false }
    }
}

/// A function.
#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    /// Unique within its unit.
    pub name: String,
    /// What it does.
    pub doc: String,
    /// The unit of a helper; `None` for an entry point, which is portable.
    pub unit: Option<Unit>,
    /// The parameters, in order.
    pub params: Vec<VarId>,
    /// The type of the result.
    pub result: Option<Type>,
    /// Every variable. Those that the body does not mention have no name.
    pub vars: Vec<Var>,
    /// The statements.
    pub body: Block,
}

impl Function {
    /// The instruction set that the function may use.
    pub fn isa(&self) -> Isa {
        self.unit.as_ref().map_or(Isa::Portable, |unit| unit.isa)
    }

    /// The description of a variable.
    pub fn var(&self, id: VarId) -> &Var {
        &self.vars[id.0]
    }
}

/// The entry points of some kernels, and every helper that they share.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Program {
    /// The functions, in the order of their first use.
    pub functions: Vec<Function>,
}

impl Program {
    /// The function that a call names.
    pub fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.0]
    }

    /// The entry point of this name, which has no `gef_` before it.
    pub fn entry(&self, name: &str) -> Option<&Function> {
        self.functions.iter().find(|function| function.unit.is_none() && function.name == name)
    }
}
