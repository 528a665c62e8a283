//! A procedure with every kind and shape settled: scalar steps, and operations on whole arrays.

use super::size::Size;
use crate::ir::{Op, Status};
use crate::spec::Operation;

/// The longest side of an array that is on the stack, and is worked on by straight-line code.
pub const SMALL_SIDE: i64 = 12;

pub type VariableId = usize;
pub type ArrayId = usize;
pub type RoutineId = usize;

/// The routine that callers enter.
pub const ENTRY: RoutineId = 0;

/// The procedure itself, or a helper for one combination of kinds and shapes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Routine {
    pub name: String,
    pub parameters: Vec<Parameter>,
    /// Where the returned value goes.
    pub result: Option<ArrayId>,
    pub variables: Vec<Variable>,
    pub arrays: Vec<Array>,
    pub body: Vec<Step>,
    /// The parts of the workspace, in order. Each is as large as the largest of its needs.
    pub slots: Vec<Vec<Need>>,
    pub is_recursive: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Parameter {
    Size(usize),
    Scalar(VariableId),
    Array(ArrayId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Truth,
    Integer,
    Real,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    /// Empty for a value that needs none.
    pub name: String,
    pub kind: Kind,
    /// Whether it is set once, and read only later in the same block.
    pub is_fixed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// One number, behind a pointer.
    Scalar,
    Column,
    Row,
    Matrix,
    List,
    /// A list of lists, each of them a column.
    Lists,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    pub form: Form,
    pub rows: Size,
    pub columns: Size,
    /// The first index of the rows and of the columns.
    pub first: [Size; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Array {
    pub name: String,
    pub line: u32,
    pub shape: Shape,
    /// Only the result of a helper holds anything but doubles.
    pub kind: Kind,
    pub storage: Storage,
    /// What it needs, if it is the scratch memory of something that is called.
    pub scratch: Option<Need>,
    pub is_written: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// The caller's, who gives it values.
    Given,
    /// The caller's, who only takes values from it.
    Output,
    /// Not placed yet, or never used.
    Local,
    Stack,
    Slot(usize),
}

/// A number of doubles.
#[derive(Clone, Debug, PartialEq)]
pub enum Need {
    Entries(Size),
    Kernel(Operation, Vec<Size>),
    Helper(RoutineId),
}

/// A scalar whose evaluation has no effect and cannot fail.
#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Truth(bool),
    Integer(i64),
    Real(f64),
    Size(Size),
    Variable(VariableId),
    /// `Convert` takes an integer to a double, and a double to an integer.
    Apply(Op, Vec<Formula>),
}

/// An array, as it is stored or transposed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand {
    pub array: ArrayId,
    pub is_turned: bool,
}

/// A row and a column, from 0, that are known to be in range.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry(pub ArrayId, pub [Formula; 2]);

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Set(VariableId, Formula),
    Load(VariableId, Entry),
    Store(Entry, Formula),
    Measure(VariableId, Measure),
    Update(ArrayId, Update),
    If(Formula, Vec<Step>, Vec<Step>),
    /// Repeats both blocks. `Next` skips the rest of the first.
    Loop(Vec<Step>, Vec<Step>),
    Break,
    Next,
    Return(Status),
    Call(Call),
    /// What the array held is no longer wanted.
    Start(ArrayId),
    Note(Note),
}

/// The arguments match the helper's parameters, and then its result.
#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub helper: RoutineId,
    pub scalars: Vec<Formula>,
    pub arrays: Vec<ArrayId>,
    pub scratch: Option<ArrayId>,
}

/// What the source says of arrays' identities. It leaves no code.
#[derive(Clone, Debug, PartialEq)]
pub enum Note {
    /// The name now holds a new array.
    Renewed(ArrayId),
    /// The first is a copy of the second, where the source has one array; and the line.
    Shared(ArrayId, ArrayId, u32),
    /// It was changed in place on this line.
    Changed(ArrayId, u32),
}

/// A change of a whole array, which is none of the operands. Kernels come with their scratch.
#[derive(Clone, Debug, PartialEq)]
pub enum Update {
    Fill(Formula),
    Scale(Formula),
    AddToDiagonal(Formula),
    /// Into the block that starts at this row and column.
    Copy(Operand, [Size; 2]),
    Add(Formula, Operand),
    /// Becomes `alpha * left * right + beta * itself`, and is not read if there is no `beta`.
    Product {
        alpha: Formula,
        left: Operand,
        right: Operand,
        beta: Option<Formula>,
    },
    /// Holds the right-hand sides, and then the solution.
    Solve(Operand, Option<ArrayId>),
    Invert(ArrayId, Option<ArrayId>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Measure {
    Dot(ArrayId, ArrayId),
    /// The root of the sum of the squares.
    Length(ArrayId),
    /// The largest sum of absolute values down a column.
    ColumnSum(Operand),
    Trace(ArrayId),
    Det(ArrayId, Option<ArrayId>),
}

impl Shape {
    pub fn new(form: Form, rows: Size, columns: Size) -> Shape {
        Shape { form, rows, columns, first: [1.into(), 1.into()] }
    }

    pub fn scalar() -> Shape {
        Shape::new(Form::Scalar, 1.into(), 1.into())
    }

    pub fn count(&self) -> Size {
        &self.rows * &self.columns
    }

    pub fn is_small(&self) -> bool {
        [&self.rows, &self.columns].iter().all(|it| it.known().is_some_and(|it| it <= SMALL_SIDE))
    }

    /// Whether its transpose is stored in the same way.
    pub fn is_line(&self) -> bool {
        self.rows.is_one() || self.columns.is_one()
    }

    pub fn is_vector(&self) -> bool {
        matches!(self.form, Form::Column | Form::Row)
    }

    pub fn is_list(&self) -> bool {
        matches!(self.form, Form::List | Form::Lists)
    }

    pub fn has_sides_of(&self, other: &Shape) -> bool {
        (&self.rows, &self.columns) == (&other.rows, &other.columns)
    }

    pub fn turned(&self) -> Shape {
        let form = match self.form {
            Form::Column => Form::Row,
            Form::Row => Form::Column,
            form => form,
        };
        Shape::new(form, self.columns.clone(), self.rows.clone())
    }

    pub fn text(&self, names: &[impl AsRef<str>]) -> String {
        let [rows, columns] = [&self.rows, &self.columns].map(|side| match side.text(names) {
            text if text.contains(' ') => format!("({text})"),
            text => text,
        });
        match self.form {
            Form::Scalar => "a number".into(),
            Form::Column => format!("a vector ({rows} x 1)"),
            Form::Row => format!("a row (1 x {columns})"),
            Form::Matrix => format!("a matrix ({rows} x {columns})"),
            Form::List => format!("a list of {rows}"),
            Form::Lists => format!("a list of {columns} lists of {rows}"),
        }
    }
}

impl Routine {
    pub fn shape_of(&self, operand: Operand) -> Shape {
        let shape = &self.arrays[operand.array].shape;
        if operand.is_turned { shape.turned() } else { shape.clone() }
    }
}

impl From<ArrayId> for Operand {
    fn from(array: ArrayId) -> Operand {
        Operand { array, is_turned: false }
    }
}

impl Operand {
    pub fn turned(self) -> Operand {
        Operand { is_turned: !self.is_turned, ..self }
    }
}

impl Step {
    /// The arrays that this step names, and those of the steps inside it.
    pub fn arrays_mut(&mut self) -> Vec<&mut ArrayId> {
        match self {
            Step::Load(_, Entry(array, _)) | Step::Store(Entry(array, _), _) => vec![array],
            Step::Start(array) | Step::Note(Note::Renewed(array) | Note::Changed(array, _)) => {
                vec![array]
            }
            Step::Note(Note::Shared(a, b, _)) | Step::Measure(_, Measure::Dot(a, b)) => vec![a, b],
            Step::Measure(_, Measure::Length(array) | Measure::Trace(array))
            | Step::Measure(_, Measure::ColumnSum(Operand { array, .. })) => vec![array],
            Step::Measure(_, Measure::Det(array, scratch)) => {
                [array].into_iter().chain(scratch).collect()
            }
            Step::Update(to, update) => match update {
                Update::Fill(_) | Update::Scale(_) | Update::AddToDiagonal(_) => vec![to],
                Update::Copy(from, _) | Update::Add(_, from) => vec![to, &mut from.array],
                Update::Product { left, right, .. } => vec![to, &mut left.array, &mut right.array],
                Update::Solve(Operand { array, .. }, scratch) | Update::Invert(array, scratch) => {
                    [to, array].into_iter().chain(scratch).collect()
                }
            },
            Step::Call(call) => call.arrays.iter_mut().chain(&mut call.scratch).collect(),
            Step::If(_, first, second) | Step::Loop(first, second) => {
                first.iter_mut().chain(second).flat_map(Step::arrays_mut).collect()
            }
            Step::Set(..) | Step::Break | Step::Next | Step::Return(_) => Vec::new(),
        }
    }

    /// Whether `test` holds for any step of a block, at any depth.
    pub fn any(block: &[Step], test: &dyn Fn(&Step) -> bool) -> bool {
        block.iter().any(|step| match step {
            Step::If(_, first, second) | Step::Loop(first, second) => {
                Step::any(first, test) || Step::any(second, test)
            }
            _ => test(step),
        })
    }
}
