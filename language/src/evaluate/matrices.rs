//! Operators and functions on arrays: entry by entry while that is little work for the residual
//! code, and otherwise left whole for the matrix compiler.

use super::Evaluator;
use super::heap::State;
use crate::library::{Evaluated, Grid, Rank, Value, arithmetic, fail, negative, sum};
use crate::syntax::{Binary, Builtin, Expr};

/// An array with dynamic entries is worked on entry by entry up to this many.
const MOST_DYNAMIC: usize = 16;

fn is_static(grid: &Grid) -> bool {
    !grid.entries.iter().any(Value::has_dynamic)
}

impl Evaluator<'_> {
    /// The entries of an operand, if they are to be worked on here.
    fn workable(&mut self, state: &State, value: &Value) -> Evaluated<Option<Grid>> {
        Ok(self
            .grid(state, value)?
            .filter(|grid| grid.entries.len() <= MOST_DYNAMIC || is_static(grid)))
    }

    fn is_any_array(&self, state: &State, value: &Value) -> bool {
        self.is_known_array(state, value) || self.code.is_array(value)
    }

    /// A variable that is an operand of a matrix operation holds an array, even if it was not declared.
    fn note_array(&mut self, value: &Value) {
        if let Some(name) =
            value.as_variable().filter(|name| self.code.unknowns.contains(*name)).cloned()
        {
            self.code.unknowns.remove(&name);
            self.code.ranks.insert(name, Rank::Matrix);
        }
    }

    pub fn negate(&mut self, state: &mut State, value: &Value) -> Evaluated {
        match self.workable(state, value)? {
            Some(grid) => self.of_grid(state, grid.map(negative)?),
            None if self.is_any_array(state, value) => {
                Ok(Expr::Neg(self.snapshot(state, value)?.into()).into())
            }
            None => negative(value),
        }
    }

    pub fn operate(&mut self, state: &mut State, op: Binary, a: &Value, b: &Value) -> Evaluated {
        let is_product = op == Binary::Product
            && !matches!(a, Value::Number(_))
            && !matches!(b, Value::Number(_));
        let may_be_arrays = is_product && a.is_dynamic() && b.is_dynamic();
        if !(may_be_arrays || self.is_any_array(state, a) || self.is_any_array(state, b)) {
            return arithmetic(op, a, b);
        }
        let (left, right) = (self.workable(state, a)?, self.workable(state, b)?);
        let is_scalar = |this: &Self, value: &Value, grid: &Grid| {
            matches!(value, Value::Number(_))
                || matches!(op, Binary::Mul | Binary::Div)
                    && value.is_dynamic()
                    && !this.code.is_array(value)
                    && grid.entries.len() <= MOST_DYNAMIC
        };
        let result = match (op, left, right) {
            (Binary::Mod, ..) => return fail("`mod` takes integers, not arrays"),
            (Binary::Add | Binary::Sub, Some(a), Some(b)) => Some(a.combined(op, &b)?),
            (Binary::Product, Some(a), Some(b))
                if (is_static(&a) && is_static(&b)) || a.rows * b.columns <= MOST_DYNAMIC =>
            {
                self.spend(a.entries.len() * b.columns)?;
                Some(a.times(&b)?)
            }
            (Binary::Mul | Binary::Div | Binary::Power, Some(_), Some(_)) => {
                return fail(format!(
                    "`{}` takes at most one array: a product of two is written with `.` or `&*`",
                    op.spelling()
                ));
            }
            (_, Some(grid), None) if is_scalar(self, b, &grid) => {
                self.with_scalar(state, op, &grid, b, false)?
            }
            (_, None, Some(grid)) if is_scalar(self, a, &grid) => {
                self.with_scalar(state, op, &grid, a, true)?
            }
            _ => None,
        };
        if let Some(grid) = result {
            return self.of_grid(state, grid);
        } else if is_product && self.code.is_array(a) == self.code.is_array(b) {
            [a, b].into_iter().for_each(|operand| self.note_array(operand));
        }
        Ok(Expr::binary(op, self.snapshot(state, a)?, self.snapshot(state, b)?).into())
    }

    fn with_scalar(
        &mut self,
        state: &State,
        op: Binary,
        grid: &Grid,
        scalar: &Value,
        is_first: bool,
    ) -> Evaluated<Option<Grid>> {
        let scalar = &self.bind(state, scalar.clone(), "factor");
        let scaled = |grid: &Grid, op| grid.map(|entry| arithmetic(op, entry, scalar));
        Ok(match (op, is_first) {
            (Binary::Add | Binary::Sub, _) => {
                let diagonal = scaled(&Grid::identity(grid.order()?)?, Binary::Mul)?;
                Some(if is_first {
                    diagonal.combined(op, grid)?
                } else {
                    grid.combined(op, &diagonal)?
                })
            }
            (Binary::Power, true) => return fail("an array cannot be an exponent"),
            (Binary::Power, false) if !is_static(grid) => None,
            (Binary::Power, false) => {
                let exponent = scalar.small_integer()?;
                self.spend(grid.entries.len() * grid.rows * 8)?;
                let base = if exponent < 0 { self.inverse(grid)? } else { Some(grid.clone()) };
                base.map(|base| base.power(exponent.unsigned_abs())).transpose()?
            }
            (Binary::Div, true) => {
                self.inverse(grid)?.map(|inverse| scaled(&inverse, Binary::Mul)).transpose()?
            }
            _ => Some(scaled(grid, op)?),
        })
    }

    fn inverse(&self, grid: &Grid) -> Evaluated<Option<Grid>> {
        let identity = Grid::identity(grid.order()?)?;
        self.eliminator.map(|eliminator| grid.solve(&identity, eliminator)).transpose()
    }

    /// A function of arrays. `None` leaves it to the residual code, as specialisation does every elimination.
    pub fn of_arrays(
        &mut self,
        state: &mut State,
        function: Builtin,
        arguments: &[Value],
    ) -> Evaluated<Option<Value>> {
        match (function, arguments) {
            (Builtin::MatrixSum, [a, b]) => {
                return self.operate(state, Binary::Add, a, b).map(Some);
            }
            (Builtin::MatrixSum, [a, b, c, d]) => {
                let terms = (
                    self.operate(state, Binary::Mul, c, a)?,
                    self.operate(state, Binary::Mul, d, b)?,
                );
                return self.operate(state, Binary::Add, &terms.0, &terms.1).map(Some);
            }
            (Builtin::MatrixSum, _) => {
                return fail("`matadd` takes two arrays, and then two factors or none");
            }
            (Builtin::Scaled, [array, factor]) => {
                return self.operate(state, Binary::Mul, factor, array).map(Some);
            }
            (Builtin::MatrixProduct, [first, rest @ ..]) => {
                return rest
                    .iter()
                    .try_fold(first.clone(), |product, next| {
                        self.operate(state, Binary::Product, &product, next)
                    })
                    .map(Some);
            }
            (Builtin::Transpose, [scalar @ Value::Number(_)]) => return Ok(Some(scalar.clone())),
            _ => {}
        }
        let mut grids = Vec::new();
        for operand in &arguments[..if function == Builtin::Norm { 1 } else { arguments.len() }] {
            self.note_array(operand);
            let array = if let Value::List(_) = operand {
                self.builtin(state, Builtin::Array, std::slice::from_ref(operand))?
            } else {
                operand.clone()
            };
            if !array.is_dynamic() && !self.is_known_array(state, &array) {
                return fail(format!(
                    "`{}` takes arrays, and {} is not one",
                    function.name(),
                    operand.describe()
                ));
            }
            grids.push(self.workable(state, &array)?);
        }
        let Some(grids) = grids.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let first = &grids[0];
        let result = match (function, self.eliminator) {
            (Builtin::Transpose, _) => first.transposed()?,
            (Builtin::Dot, _) if first.rank == Rank::Matrix || grids[1].rank == Rank::Matrix => {
                return first.mismatch("take the dot product of", &grids[1]);
            }
            (Builtin::Dot, _) => first.upright()?.times(&grids[1].upright()?)?,
            (Builtin::Trace, _) => {
                return sum((0..first.order()?).map(|k| Ok(first.at(k, k).clone()))).map(Some);
            }
            (Builtin::Norm, _) => return self.norm(state, first, arguments.get(1)),
            (Builtin::Augment, _) => Grid::side_by_side(
                &grids.iter().map(Grid::upright).collect::<Evaluated<Vec<_>>>()?,
            )?,
            (Builtin::Stack, _) => {
                let turned = grids.iter().map(|grid| {
                    if grid.rank == Rank::Column { Ok(grid.clone()) } else { grid.transposed() }
                });
                Grid::side_by_side(&turned.collect::<Evaluated<Vec<_>>>()?)?.transposed()?
            }
            (Builtin::Det, Some(eliminator)) => return first.det(eliminator).map(Some),
            (Builtin::Solve, Some(eliminator)) => first.solve(&grids[1].upright()?, eliminator)?,
            (Builtin::Inverse, Some(eliminator)) => {
                first.solve(&Grid::identity(first.order()?)?, eliminator)?
            }
            _ => return Ok(None),
        };
        self.of_grid(state, result).map(Some)
    }

    fn norm(
        &mut self,
        state: &mut State,
        grid: &Grid,
        kind: Option<&Value>,
    ) -> Evaluated<Option<Value>> {
        let kind = kind
            .and_then(Value::plain)
            .map_or("infinity".into(), |kind| kind.to_string().to_lowercase());
        if !is_static(grid) {
            return Ok(None);
        }
        let sizes = grid
            .upright()?
            .map(|entry| self.builtin(state, Builtin::Abs, std::slice::from_ref(entry)))?;
        let lines = match &*kind {
            "infinity" => sizes,
            "1" => sizes.transposed()?,
            "2" | "euclidean" if grid.rank == Rank::Matrix => {
                return crate::library::refuse("the 2-norm of a matrix is outside the subset");
            }
            "2" | "euclidean" | "frobenius" => {
                let float = |size: &Value| match size {
                    Value::Number(crate::Number::Float(size)) => Some(*size),
                    _ => None,
                };
                // The squares of floats may leave the range where the length does not.
                let largest = sizes.entries.iter().filter_map(float).fold(0.0, f64::max);
                let scale = match largest {
                    1e150.. => Value::Number(crate::Number::Float(2_f64.powi(-600))),
                    ..1e-150 if largest > 0.0 => {
                        Value::Number(crate::Number::Float(2_f64.powi(600)))
                    }
                    _ => 1.into(),
                };
                let scaled = sizes.map(|size| arithmetic(Binary::Mul, size, &scale))?;
                let squares =
                    sum(scaled.entries.iter().map(|size| arithmetic(Binary::Mul, size, size)))?;
                let root = self.builtin(state, Builtin::Sqrt, &[squares])?;
                return arithmetic(Binary::Div, &root, &scale).map(Some);
            }
            _ => return fail(format!("a norm is 1, 2, infinity or frobenius, not `{kind}`")),
        };
        let sums =
            (0..lines.rows).map(|i| sum((0..lines.columns).map(|j| Ok(lines.at(i, j).clone()))));
        let sums = [Ok(0.into())].into_iter().chain(sums).collect::<Evaluated<Vec<_>>>()?;
        self.builtin(state, Builtin::Max, &sums).map(Some)
    }
}
