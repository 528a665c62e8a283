//! Fixed sizes and batches, whose signatures have plain arrays where the caller has matrices.

use super::arguments::Input;
use super::{Cause, Fault, Inputs, Interpreter, Lane, Matrix, Outputs, Semantics};
use crate::spec::{Access, Batch, Extent, Form, Layout, Lower, Passing, Spec};

/// The rows and columns of the named parameter, if it is a matrix in a plain array.
fn flat_shape(spec: &Spec, name: &str) -> Option<(usize, usize)> {
    let is_matrix = match name {
        "l" => matches!(spec.lower, Lower::Separate | Lower::Rebuilt),
        _ => matches!(name, "a" | "b" | "u" | "x" | "row_permutation" | "column_permutation"),
    };
    match spec.shape_of(name) {
        _ if !is_matrix || spec.layout == Layout::ArrayOfRows => None,
        (Extent::Fixed(rows), Extent::Fixed(columns)) => Some((rows, columns)),
        _ => None,
    }
}

impl<N: Clone> Inputs<N> {
    /// With each matrix of the kernel's fixed size as the array that holds it.
    pub(super) fn flattened(mut self, spec: &Spec) -> Self {
        for (name, input) in &mut self.named {
            if let Input::Matrix(matrix) = input
                && let Some((m, n)) = flat_shape(spec, name)
                && (m, n) == (matrix.rows(), matrix.columns())
            {
                let by_columns = spec.layout == Layout::ColMajor;
                let place = |at| if by_columns { (at % m, at / m) } else { (at / n, at % n) };
                let lanes = (0..m * n).map(|at| Lane::Number(matrix[place(at)].clone()));
                *input = Input::List(lanes.collect());
            }
        }
        self
    }
}

impl<N: Clone> Outputs<N> {
    /// With each array that holds one matrix as that matrix.
    pub(super) fn shaped(mut self, spec: &Spec) -> Self {
        for (name, array) in self.named.iter_mut().filter(|_| spec.batch == Batch::None) {
            if let Some((m, n)) = flat_shape(spec, name) {
                let (down, across) = if spec.layout == Layout::ColMajor { (1, m) } else { (n, 1) };
                *array = Matrix::from_fn(m, n, |i, j| array[(0, i * down + j * across)].clone());
            }
        }
        self
    }
}

/// What a batch gives.
#[derive(Clone, Debug, PartialEq)]
pub struct BatchOutputs<N> {
    /// The status of the whole call.
    pub status: i32,
    /// The status and arguments of each matrix. There are none if an argument was refused.
    pub members: Vec<Outputs<N>>,
}

impl<S: Semantics> Interpreter<'_, S> {
    /// Calls a kernel on each member's arrays: at once if it is a batch, and otherwise in turn.
    /// `common` has what is passed by value, such as a modulus.
    pub fn call_on_each(
        &mut self,
        spec: &Spec,
        common: &Inputs<S::Number>,
        members: &[Inputs<S::Number>],
    ) -> Result<BatchOutputs<S::Number>, Fault> {
        let whole = |member: &Inputs<S::Number>| {
            let named = member.named.iter().cloned();
            named.fold(common.clone(), |all, (name, input)| all.with(name, input))
        };
        if spec.batch == Batch::None {
            let outputs = members.iter().map(|member| self.call(spec, Form::Main, &whole(member)));
            let members = outputs.collect::<Result<Vec<_>, _>>()?;
            let status = members.iter().map(|it| it.status).find(|&it| it != 0).unwrap_or(0);
            return Ok(BatchOutputs { status, members });
        }
        let (single, count) = (spec.single(), members.len());
        let members: Vec<_> = members.iter().map(|it| it.clone().flattened(&single)).collect();
        let is_interleaved = spec.batch == Batch::Interleaved;
        let mut inputs = common.clone().index("count", count);
        for param in &single.signatures()[0].params {
            let Passing::Array(Access::In | Access::InOut, Extent::Fixed(each)) = param.passing
            else {
                continue;
            };
            let element = |at: usize| {
                let (k, e) =
                    if is_interleaved { (at % count, at / count) } else { (at / each, at % each) };
                match members[k].get(param.name) {
                    Some(Input::List(lanes)) if lanes.len() == each => Ok(lanes[e].clone()),
                    _ => Err(Fault::new(&spec.name, Cause::BadInput(param.name))),
                }
            };
            let lanes = (0..count * each).map(element).collect::<Result<_, _>>()?;
            inputs = inputs.with(param.name, Input::List(lanes));
        }
        let all = self.call(spec, Form::Main, &inputs)?;
        let member = |k: usize| {
            let part = |array: &Matrix<Option<Lane<S::Number>>>| {
                let each = array.columns() / count;
                let place = |e| if is_interleaved { e * count + k } else { k * each + e };
                Matrix::from_fn(1, each, |_, e| array[(0, place(e))].clone())
            };
            let Some(Lane::Status(status)) = all.entries("status")?[(0, k)] else { return None };
            let arrays = all.named.iter().filter(|(name, _)| *name != "status");
            let named = arrays.map(|(name, array)| (*name, part(array))).collect();
            Some(Outputs { status, named }.shaped(&single))
        };
        let members = (0..if all.status < 0 { 0 } else { count }).map(member);
        let unwritten = || Cause::Malformed("a batch must write every status".into());
        let members =
            members.collect::<Option<_>>().ok_or_else(|| Fault::new(&spec.name, unwritten()))?;
        Ok(BatchOutputs { status: all.status, members })
    }
}
