//! The tree of a procedure. Both spellings of matrix operations give the same tree.

use super::Builtin;
use gefamily_algebra::Rational;
use std::sync::Arc;

/// The name of a variable or a procedure.
pub type Name = Arc<str>;

/// The definitions of a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    /// The file's name, for messages.
    pub file: String,
    /// Each name with its value and its line, in order.
    pub definitions: Vec<(Name, Expr, u32)>,
}

/// A procedure or an arrow function. Every path through it that has a value ends in a `return`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Proc {
    /// The line on which it starts.
    pub line: u32,
    /// The parameters.
    pub params: Vec<Param>,
    /// The other variables, declared or not.
    pub locals: Vec<Name>,
    /// Those locals that only a declaration of shapes mentions, in order: the arguments give them.
    pub sizes: Vec<Name>,
    /// The parameters with no declared shape that are assigned before they are read.
    pub outputs: Vec<Name>,
    /// The names that it takes from around it.
    pub free: Vec<Name>,
    /// The statements. A shape in a parameter's type is a [`StmtKind::Declare`] at the start.
    pub body: Vec<Stmt>,
}

/// A parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Param {
    /// Its name.
    pub name: Name,
    /// What its type says of it.
    pub kind: Kind,
}

/// The type of a parameter, as far as it matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// None, or one such as `numeric` or `list` that changes nothing.
    Any,
    /// `posint` or `nonnegint`.
    Size,
    /// `integer`.
    Integer,
    /// `boolean` or `truefalse`.
    Boolean,
    /// `polynom`, `ratpoly` or `algebraic`: it may hold symbols.
    Algebraic,
}

/// A statement and its line.
#[derive(Clone, Debug, PartialEq)]
pub struct Stmt {
    /// The line of the original text.
    pub line: u32,
    /// What it does.
    pub kind: StmtKind,
}

/// What a statement does.
#[derive(Clone, Debug, PartialEq)]
pub enum StmtKind {
    /// Assigns to names or entries: all of the value to one, or a sequence's items to several.
    /// An array is shared, not copied; but a parameter that holds an array is overwritten.
    Assign(Vec<Expr>, Expr),
    /// `A[..] := value`: copies an array into the one that a name holds.
    Overwrite(Name, Expr),
    /// Evaluates an expression for its effects.
    Evaluate(Expr),
    /// Runs one of two blocks.
    If(Expr, Vec<Stmt>, Vec<Stmt>),
    /// A loop.
    Loop(Box<Loop>),
    /// Leaves the innermost loop.
    Break,
    /// Starts the next turn of the innermost loop.
    Next,
    /// Leaves the procedure, with no value if it is the empty sequence.
    Return(Expr),
    /// Stops with a message, in which `%1` stands for the expression after it.
    Error(Vec<Expr>),
    /// The first and last index of each of an array's one or two dimensions. If the name has no
    /// value it gets an array of zeros. A last index that is a name with no value gets the array's.
    Declare(Name, Vec<(Expr, Expr)>),
}

/// A loop. Each turn tests the range and then the condition.
#[derive(Clone, Debug, PartialEq)]
pub struct Loop {
    /// The variable after `for`. It keeps the value that ended the loop.
    pub counter: Option<Name>,
    /// What it runs over, which is evaluated once.
    pub over: Over,
    /// The condition after `while`.
    pub condition: Option<Expr>,
    /// The statements.
    pub body: Vec<Stmt>,
}

/// The values of a loop's counter.
#[derive(Clone, Debug, PartialEq)]
pub enum Over {
    /// There is no counter and no bound.
    Nothing,
    /// From, by and to.
    Range(Expr, Expr, Option<Expr>),
    /// The items of a list or an array.
    Items(Expr),
}

/// An expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    /// An integer or a fraction.
    Exact(Rational),
    /// A double, which may be infinite.
    Float(f64),
    /// `true` or `false`.
    Bool(bool),
    /// A string.
    Text(Arc<str>),
    /// A variable or a procedure.
    Name(Name),
    /// A name that stands for itself.
    Symbol(Name),
    /// A function of the language.
    Builtin(Builtin),
    /// `[a, b]`.
    List(Vec<Expr>),
    /// `a, b`, or `NULL` if it is empty.
    Sequence(Vec<Expr>),
    /// `-a`.
    Neg(Box<Expr>),
    /// `not a`.
    Not(Box<Expr>),
    /// An operator between two operands.
    Binary(Binary, Box<[Expr; 2]>),
    /// `a[i, j]`.
    Index(Box<Expr>, Vec<Expr>),
    /// `f(a, b)`.
    Call(Box<Expr>, Vec<Expr>),
    /// A procedure or an arrow function.
    Proc(Arc<Proc>),
}

/// An operator. `Product` is `&*` and `.`, and `And` and `Or` stop at an operand that settles them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "`spelling` shows each")]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Power,
    Product,
    Mod,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    And,
    Or,
    Range,
    In,
}

impl Binary {
    /// How it is written.
    pub fn spelling(self) -> &'static str {
        match self {
            Binary::Add => "+",
            Binary::Sub => "-",
            Binary::Mul => "*",
            Binary::Div => "/",
            Binary::Power => "^",
            Binary::Product => ".",
            Binary::Mod => "mod",
            Binary::Equal => "=",
            Binary::Unequal => "<>",
            Binary::Less => "<",
            Binary::AtMost => "<=",
            Binary::Greater => ">",
            Binary::AtLeast => ">=",
            Binary::And => "and",
            Binary::Or => "or",
            Binary::Range => "..",
            Binary::In => "in",
        }
    }
}

impl Module {
    /// The last procedure that was defined under a name.
    pub fn procedure(&self, name: &str) -> Option<&Arc<Proc>> {
        match self.definitions.iter().rfind(|it| *it.0 == *name) {
            Some((_, Expr::Proc(procedure), _)) => Some(procedure),
            _ => None,
        }
    }
}

impl Expr {
    /// `NULL`.
    pub const NOTHING: Expr = Expr::Sequence(Vec::new());

    /// An integer.
    pub fn integer(value: i64) -> Expr {
        Expr::Exact(value.into())
    }

    /// An operator applied to its operands.
    pub fn binary(op: Binary, left: Expr, right: Expr) -> Expr {
        Expr::Binary(op, Box::new([left, right]))
    }

    /// A call of a function of the language.
    pub fn call(function: Builtin, arguments: Vec<Expr>) -> Expr {
        Expr::Call(Box::new(Expr::Builtin(function)), arguments)
    }

    /// The function and its arguments, if this calls a function of the language.
    pub fn as_builtin_call(&self) -> Option<(Builtin, &[Expr])> {
        let Expr::Call(callee, arguments) = self else { return None };
        if let Expr::Builtin(function) = **callee { Some((function, arguments)) } else { None }
    }

    /// Calls `visit` on this expression and on all inside it, but not inside procedures.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        visit(self);
        self.parts().into_iter().for_each(|part| part.walk(visit));
    }
}

/// Lists the parts of the tree, by shared or by mutable reference.
macro_rules! parts {
    ($parts:ident, $expressions:ident, $blocks:ident $(, $mutable:tt)?) => {
        impl Expr {
            /// The expressions directly inside this one. A procedure has none.
            pub fn $parts(&$($mutable)? self) -> Vec<&$($mutable)? Expr> {
                match self {
                    Expr::List(items) | Expr::Sequence(items) => IntoIterator::into_iter(items).collect(),
                    Expr::Neg(operand) | Expr::Not(operand) => vec![operand],
                    Expr::Binary(_, operands) => IntoIterator::into_iter(&$($mutable)? **operands).collect(),
                    Expr::Index(head, rest) | Expr::Call(head, rest) => {
                        [&$($mutable)? **head].into_iter().chain(rest).collect()
                    }
                    _ => Vec::new(),
                }
            }
        }

        impl Stmt {
            /// The expressions of this statement itself, its targets first.
            pub fn $expressions(&$($mutable)? self) -> Vec<&$($mutable)? Expr> {
                match &$($mutable)? self.kind {
                    StmtKind::Assign(targets, value) => IntoIterator::into_iter(targets).chain([value]).collect(),
                    StmtKind::Overwrite(_, value) | StmtKind::Evaluate(value) => vec![value],
                    StmtKind::Return(value) | StmtKind::If(value, ..) => vec![value],
                    StmtKind::Error(parts) => IntoIterator::into_iter(parts).collect(),
                    StmtKind::Declare(_, bounds) => IntoIterator::into_iter(bounds).flat_map(|(low, high)| [low, high]).collect(),
                    StmtKind::Loop(whole) => {
                        let Loop { over, condition, .. } = &$($mutable)? **whole;
                        let head = match over {
                            Over::Nothing => Vec::new(),
                            Over::Range(from, by, to) => [from, by].into_iter().chain(to).collect(),
                            Over::Items(items) => vec![items],
                        };
                        head.into_iter().chain(condition).collect()
                    }
                    StmtKind::Break | StmtKind::Next => Vec::new(),
                }
            }

            /// The blocks directly inside this statement.
            pub fn $blocks(&$($mutable)? self) -> Vec<&$($mutable)? Vec<Stmt>> {
                match &$($mutable)? self.kind {
                    StmtKind::If(_, then, otherwise) => vec![then, otherwise],
                    StmtKind::Loop(whole) => vec![&$($mutable)? whole.body],
                    _ => Vec::new(),
                }
            }
        }
    };
}

parts!(parts, expressions, blocks);
parts!(parts_mut, expressions_mut, blocks_mut, mut);

impl Stmt {
    /// Calls `visit` on every statement of a block, at any depth, in order.
    pub fn walk<'a>(block: &'a [Stmt], visit: &mut dyn FnMut(&'a Stmt)) {
        for stmt in block {
            visit(stmt);
            stmt.blocks().into_iter().for_each(|inner| Stmt::walk(inner, visit));
        }
    }

    /// The names that this statement itself gives a new value.
    pub fn assigned(&self) -> Vec<&Name> {
        match &self.kind {
            StmtKind::Assign(targets, _) => targets
                .iter()
                .filter_map(|it| if let Expr::Name(name) = it { Some(name) } else { None })
                .collect(),
            StmtKind::Loop(whole) => whole.counter.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// Calls `visit` on each mention of a name whose value this statement itself uses. An array that
    /// has an entry assigned is used.
    pub fn for_each_use<'a>(&'a self, visit: &mut dyn FnMut(&'a Name)) {
        if let StmtKind::Overwrite(name, _) | StmtKind::Declare(name, _) = &self.kind {
            visit(name);
        }
        let targets = if let StmtKind::Assign(targets, _) = &self.kind { targets.len() } else { 0 };
        for (position, expr) in self.expressions().into_iter().enumerate() {
            if position >= targets || !matches!(expr, Expr::Name(_)) {
                expr.walk(&mut |part| match part {
                    Expr::Name(name) => visit(name),
                    Expr::Proc(inner) => inner.free.iter().for_each(&mut *visit),
                    _ => {}
                });
            }
        }
    }
}
