//! Named inputs, and how they are laid out in memory as a signature demands.

use super::execute::Binding;
use super::memory::{Element, Memory, Pointer};
use super::outputs::{Region, Storage};
use super::value::Value;
use super::{Cause, Lane, Matrix};
use crate::ir::Scalar;
use crate::spec::{Access, Extent, Layout, Param, Passing, Signature};

/// The elements between a matrix's lines, unless its leading dimension is given.
const PADDING: usize = 1;

#[derive(Clone, Debug)]
pub(super) enum Input<N> {
    Scalar(Lane<N>),
    List(Vec<Lane<N>>),
    Matrix(Matrix<N>),
    Null,
}

/// What an entry point reads, by the names of its parameters.
///
/// Dimensions that are not given come from the matrices. Leading dimensions that are not given
/// leave a gap between lines, which may not be touched. Outputs are made room for, and a pointer
/// to nothing is null. Inputs that the entry point has no use for are ignored.
#[derive(Clone, Debug)]
pub struct Inputs<N> {
    pub(super) named: Vec<(&'static str, Input<N>)>,
}

/// The arguments of a call, and where to find what it writes.
pub(super) struct Bound<N> {
    pub arguments: Vec<Binding<N>>,
    pub results: Vec<(&'static str, Region)>,
}

impl<N> Default for Inputs<N> {
    fn default() -> Self {
        Inputs { named: Vec::new() }
    }
}

impl<N: Clone> Inputs<N> {
    /// Sets a dimension or another index.
    pub fn index(self, name: &'static str, index: usize) -> Self {
        self.with(name, Input::Scalar(Lane::Index(index)))
    }

    /// Sets a number, such as a modulus or a tolerance.
    pub fn number(self, name: &'static str, number: N) -> Self {
        self.with(name, Input::Scalar(Lane::Number(number)))
    }

    /// Sets an array of indices.
    pub fn indices(self, name: &'static str, indices: &[usize]) -> Self {
        self.with(name, Input::List(indices.iter().copied().map(Lane::Index).collect()))
    }

    /// Sets an array of numbers.
    pub fn numbers(self, name: &'static str, numbers: &[N]) -> Self {
        self.with(name, Input::List(numbers.iter().cloned().map(Lane::Number).collect()))
    }

    /// Sets a matrix.
    pub fn matrix(self, name: &'static str, matrix: Matrix<N>) -> Self {
        self.with(name, Input::Matrix(matrix))
    }

    /// Passes a null pointer.
    pub fn null(self, name: &'static str) -> Self {
        self.with(name, Input::Null)
    }

    pub(super) fn with(mut self, name: &'static str, input: Input<N>) -> Self {
        self.named.retain(|(other, _)| *other != name);
        self.named.push((name, input));
        self
    }

    pub(super) fn get(&self, name: &str) -> Option<&Input<N>> {
        self.named.iter().find(|(other, _)| *other == name).map(|(_, input)| input)
    }

    pub(super) fn given_index(&self, name: &str) -> Option<usize> {
        match self.get(name)? {
            Input::Scalar(Lane::Index(index)) => Some(*index),
            _ => None,
        }
    }

    /// Adds the dimensions and leading dimensions that were left out.
    pub(super) fn with_dimensions(mut self, signature: &Signature, layout: Layout) -> Self {
        for param in &signature.params {
            let (Some(Input::Matrix(matrix)), Some((rows, columns))) =
                (self.get(param.name), shape(&param.passing, layout))
            else {
                continue;
            };
            for (extent, size) in [(rows, matrix.rows()), (columns, matrix.columns())] {
                if let Extent::Param(name) = extent {
                    self = self.or_index(name, size);
                }
            }
        }
        for param in &signature.params {
            if let Passing::Strided { length, stride, .. } = &param.passing
                && let Ok(length) = self.extent(length)
            {
                self = self.or_index(stride, length.saturating_add(PADDING));
            }
        }
        self
    }

    fn or_index(self, name: &'static str, index: usize) -> Self {
        if self.get(name).is_some() { self } else { self.index(name, index) }
    }

    fn extent(&self, extent: &Extent) -> Result<usize, Cause> {
        let named = |name| self.given_index(name).ok_or(Cause::BadInput(name));
        Ok(match extent {
            Extent::Excess(..) | Extent::Queried(..) => {
                unreachable!("only a procedure has this extent")
            }
            Extent::Fixed(count) => *count,
            Extent::Param(name) => named(name)?,
            Extent::Min(a, b) => self.extent(a)?.min(self.extent(b)?),
            Extent::Sum(a, b) => self.extent(a)?.saturating_add(self.extent(b)?),
            Extent::Less(count, fewer) => self.extent(count)?.saturating_sub(*fewer),
            Extent::Product(a, b) => self.extent(a)?.saturating_mul(self.extent(b)?),
            Extent::BelowDiagonal(rows, columns) => {
                let rows = self.extent(rows)?;
                (0..self.extent(columns)?.min(rows)).map(|column| rows - column - 1).sum()
            }
            Extent::Packed(bits) => self.extent(bits)?.div_ceil(64),
            Extent::Words(bytes) => named(bytes)? / 8,
        })
    }

    pub(super) fn bind(
        &self,
        signature: &Signature,
        layout: Layout,
        memory: &mut Memory<N>,
    ) -> Result<Bound<N>, Cause> {
        let inputs = self.clone().with_dimensions(signature, layout);
        let mut bound = Bound { arguments: Vec::new(), results: Vec::new() };
        for param in &signature.params {
            let argument = match (&param.passing, inputs.get(param.name)) {
                (Passing::Value, Some(Input::Scalar(lane))) => {
                    Binding::Value(Value::Scalar(lane.clone()))
                }
                // The log goes to the semantics, so these are never looked at.
                (Passing::Value, _)
                    if matches!(param.scalar, Scalar::Callback | Scalar::Context) =>
                {
                    Binding::Value(Value::Scalar(Lane::Index(0)))
                }
                (Passing::Value, _) => return Err(Cause::BadInput(param.name)),
                (_, Some(Input::Null)) => Binding::Buffer(memory.null()),
                _ => {
                    let region = inputs.lay_out(param, layout, memory)?;
                    if !matches!(param.passing, Passing::Array(_, Extent::Words(_))) {
                        bound.results.push((param.name, region));
                    }
                    Binding::Buffer(region.start)
                }
            };
            bound.arguments.push(argument);
        }
        Ok(bound)
    }

    fn lay_out(
        &self,
        param: &Param,
        layout: Layout,
        memory: &mut Memory<N>,
    ) -> Result<Region, Cause> {
        let bad = || Cause::BadInput(param.name);
        let (access, storage) = match &param.passing {
            Passing::Value | Passing::Result => return self.array(param, Access::Out, 1, memory),
            Passing::Array(access, count) => {
                return self.array(param, *access, self.extent(count)?, memory);
            }
            Passing::Strided { access, stride, .. } => {
                let stride = self.extent(&Extent::Param(stride))?;
                let (down, across) =
                    if layout == Layout::ColMajor { (1, stride) } else { (stride, 1) };
                (*access, Storage::Strided { down, across })
            }
            Passing::Rows { access, .. } => (*access, Storage::Rows),
        };
        let (rows, columns) = shape(&param.passing, layout).ok_or_else(bad)?;
        let (rows, columns) = (self.extent(rows)?, self.extent(columns)?);
        let contents = match self.get(param.name) {
            _ if access == Access::Out => Matrix::from_fn(rows, columns, |_, _| Element::Unwritten),
            Some(Input::Matrix(given)) if (given.rows(), given.columns()) == (rows, columns) => {
                given.map(|entry| Element::Holds(Lane::Number(entry.clone())))
            }
            _ => return Err(bad()),
        };
        let start = match storage {
            Storage::Strided { down, across } => {
                let mut elements = Vec::new();
                for (position, entry) in contents.entries().iter().enumerate() {
                    let at = position / columns * down + position % columns * across;
                    elements.resize(elements.len().max(at + 1), Element::Padding);
                    elements[at] = entry.clone();
                }
                place(memory, elements.len(), elements, access != Access::In)
            }
            Storage::Rows => {
                let table = (0..rows).map(|row| {
                    let elements = contents.entries()[row * columns..][..columns].to_vec();
                    Element::Row(place(memory, columns, elements, access != Access::In))
                });
                let table = table.collect();
                let exchanged = matches!(param.passing, Passing::Rows { exchanged: true, .. });
                place(memory, rows, table, exchanged)
            }
        };
        Ok(Region { start, rows, columns, storage })
    }

    fn array(
        &self,
        param: &Param,
        access: Access,
        count: usize,
        memory: &mut Memory<N>,
    ) -> Result<Region, Cause> {
        let elements = match self.get(param.name) {
            _ if access == Access::Out => Vec::new(),
            Some(Input::List(lanes)) if lanes.len() == count => {
                lanes.iter().cloned().map(Element::Holds).collect()
            }
            _ => return Err(Cause::BadInput(param.name)),
        };
        let start = place(memory, count, elements, access != Access::In);
        Ok(Region {
            start,
            rows: 1,
            columns: count,
            storage: Storage::Strided { down: 0, across: 1 },
        })
    }
}

/// The rows and columns of a matrix parameter.
fn shape(passing: &Passing, layout: Layout) -> Option<(&Extent, &Extent)> {
    match passing {
        Passing::Strided { lines, length, .. } if layout == Layout::ColMajor => {
            Some((length, lines))
        }
        Passing::Strided { lines: rows, length, .. } | Passing::Rows { rows, length, .. } => {
            Some((rows, length))
        }
        _ => None,
    }
}

fn place<N: Clone>(
    memory: &mut Memory<N>,
    length: usize,
    elements: Vec<Element<N>>,
    writable: bool,
) -> Pointer {
    if length == 0 { memory.null() } else { memory.allocate(length, elements) }.restricted(writable)
}
