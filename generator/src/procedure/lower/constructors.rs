//! New arrays: empty, from entries, or from blocks.

use super::values::{Number, ONE, Sum, Value, apply};
use super::{Lowered, Lowering};
use crate::ir::{Op, Status};
use crate::procedure::plan::{
    Array, ArrayId, Entry, Form, Formula, Kind, Need, Operand, Shape, Step, Storage, Update,
};
use crate::procedure::size::Size;
use gefamily_language::{Binary, Builtin, Expr};

fn known(count: usize) -> Size {
    Size::from(count as i64)
}

impl Lowering<'_, '_> {
    pub(super) fn check_count(&self, shape: &Shape) -> Lowered<()> {
        let counts = [shape.rows.clone(), shape.columns.clone(), shape.count()];
        match counts.iter().flat_map(Size::terms).all(|(_, factor)| i32::try_from(factor).is_ok()) {
            true => Ok(()),
            false => self.refuse(format!(
                "{} is too large: an array has fewer than 2^31 entries",
                self.describe(shape)
            )),
        }
    }

    pub(super) fn new_array(&mut self, name: &str, shape: Shape) -> Lowered<ArrayId> {
        self.check_count(&shape)?;
        Ok(self.add_array(name, shape, Storage::Local))
    }

    pub(super) fn add_array(&mut self, name: &str, shape: Shape, storage: Storage) -> ArrayId {
        let (name, line, is_written) = (name.into(), self.line, storage == Storage::Output);
        self.routine.arrays.push(Array {
            name,
            line,
            shape,
            kind: Kind::Real,
            storage,
            scratch: None,
            is_written,
        });
        self.routine.arrays.len() - 1
    }

    /// An array whose life starts here.
    pub(super) fn temporary(&mut self, shape: Shape) -> Lowered<ArrayId> {
        let array = self.new_array("", shape)?;
        self.steps.push(Step::Start(array));
        Ok(array)
    }

    pub(super) fn scratch(&mut self, need: Need) -> Lowered<ArrayId> {
        let array = self.temporary(Shape::scalar())?;
        self.routine.arrays[array].scratch = Some(need);
        Ok(array)
    }

    /// A new array with the entries of this one.
    pub(super) fn fresh(&self, array: ArrayId) -> Sum {
        Sum::product(self.shape(array).clone(), ONE, vec![Operand::from(array).into()])
    }

    pub(super) fn reference(&self, array: ArrayId) -> Sum {
        Sum { same_as: Some(array), ..self.fresh(array) }
    }

    /// Writes a value into an array whose shape is settled.
    pub(super) fn write(&mut self, to: ArrayId, value: Value, title: &str) -> Lowered<()> {
        let shape = self.shape(to).clone();
        match value {
            Value::Number(number) if shape.count().is_one() => self.store_at(to, 0, &number),
            Value::Array(sum) if shape.form != Form::Scalar && sum.shape.has_sides_of(&shape) => {
                self.move_into(to, sum)?
            }
            Value::Array(sum) if shape.is_vector() && sum.shape.turned().has_sides_of(&shape) => {
                self.compute(to, sum.turned())?
            }
            value => {
                let (own, given) = (self.describe(&shape), self.describe_value(&value));
                return self.refuse(format!("{title} is {own}, and cannot be assigned {given}"));
            }
        }
        Ok(())
    }

    fn store_at(&mut self, array: ArrayId, position: usize, number: &Number) {
        let entry = Entry(array, [Formula::Integer(position as i64), Formula::Integer(0)]);
        self.steps.push(Step::Store(entry, number.to_real()));
    }

    /// An array, or a list as one: flat, unless it holds lists of one length.
    pub(super) fn stored_form(&mut self, value: Value) -> Lowered<Sum> {
        let items = match value {
            Value::Array(sum) => return Ok(sum),
            Value::Items(items) => items,
            _ => {
                return self.refuse(format!(
                    "an array or a list is needed, but there is {}",
                    self.describe_value(&value)
                ));
            }
        };
        let length =
            |item: &Value| if let Value::Items(inner) = item { Some(inner.len()) } else { None };
        let inner = items
            .first()
            .and_then(length)
            .filter(|it| items.iter().all(|item| length(item) == Some(*it)));
        let (outer, mut leaves) = (items.len(), Vec::new());
        flatten(items, &mut leaves);
        let size =
            |leaf: &Value| if let Value::Array(sum) = leaf { sum.shape.count() } else { 1.into() };
        let total = leaves.iter().fold(Size::default(), |total, leaf| &total + &size(leaf));
        let shape = match inner.filter(|inner| total == known(inner * outer)) {
            Some(inner) => Shape::new(Form::Lists, known(inner), known(outer)),
            None => Shape::new(Form::List, total, 1.into()),
        };
        let (array, mut at) = (self.temporary(shape)?, Size::default());
        for leaf in leaves {
            let (next, first) = (&at + &size(&leaf), Number::size(&at).formula);
            match leaf {
                Value::Number(number) => self.steps.push(Step::Store(
                    Entry(array, [first, Formula::Integer(0)]),
                    number.to_real(),
                )),
                Value::Array(sum) => self.append(array, first, sum)?,
                _ => unreachable!("a leaf is a number or an array"),
            }
            at = next;
        }
        Ok(self.fresh(array))
    }

    /// Copies an array's entries, by columns, to a position of a list.
    fn append(&mut self, list: ArrayId, first: Formula, sum: Sum) -> Lowered<()> {
        self.for_each_entry(sum, |this, position, entry| {
            let at = [apply(Op::Add, [&first, position]), Formula::Integer(0)];
            this.steps.push(Step::Store(Entry(list, at), entry.formula));
            Ok(())
        })
    }

    /// A number that shapes an array.
    fn as_size(&self, number: Number, expr: &Expr) -> Lowered<Size> {
        match number.known.size.filter(|size| self.is_in_sizes(size)) {
            Some(size) => Ok(size),
            None => self.refuse(format!(
                "the size `{expr}` is not a sum of products of the procedure's sizes, so the workspace \
                 would have no formula: make it a parameter, or give the array its largest size"
            )),
        }
    }

    fn side(&mut self, length: Size) -> Lowered<Size> {
        if length.known().is_some_and(|length| length < 0) {
            return self.refuse(format!(
                "an array cannot have the size {}",
                length.text(&self.planner.sizes)
            ));
        } else if !length.is_never_negative() {
            let is_negative = apply(Op::Lt, [&Formula::Size(length.clone()), &Formula::Integer(0)]);
            self.step_if(is_negative, Step::Return(Status::OutOfRange));
        }
        Ok(length)
    }

    /// A vector or a matrix with these first and last indices.
    pub(super) fn shape_of_ranges(&mut self, ranges: &[(&Expr, &Expr)]) -> Lowered<Shape> {
        let mut shape = Shape::new(
            if ranges.len() == 1 { Form::Column } else { Form::Matrix },
            1.into(),
            1.into(),
        );
        for (axis, (first, last)) in ranges.iter().enumerate() {
            let mut size = |expr| self.number(expr).and_then(|number| self.as_size(number, expr));
            let (first, last) = (size(first)?, size(last)?);
            let length = self.side(&(&last - &first) + &1.into())?;
            *(if axis == 0 { &mut shape.rows } else { &mut shape.columns }) = length;
            shape.first[axis] = first;
        }
        Ok(shape)
    }

    pub(super) fn constructed(&mut self, function: Builtin, arguments: &[Expr]) -> Lowered<Sum> {
        let (one, rank) = (
            Expr::integer(1),
            if matches!(function, Builtin::Matrix | Builtin::Array) { 2 } else { 1 },
        );
        let (mut ranges, mut contents) = (Vec::new(), None);
        for argument in arguments {
            let before = self.steps.len();
            match argument {
                Expr::Binary(Binary::Range, ends) if ranges.len() < rank => {
                    ranges.push((&ends[0], &ends[1]))
                }
                _ => match self.value(argument)? {
                    Value::Number(_)
                        if ranges.len() < rank
                            && (function != Builtin::Array || ranges.is_empty()) =>
                    {
                        self.steps.truncate(before);
                        ranges.push((&one, argument));
                    }
                    value => contents = Some(value),
                },
            }
        }
        if let (Builtin::Matrix | Builtin::Identity, [only]) = (function, &ranges[..]) {
            ranges.push(*only);
        }
        let shape = if ranges.is_empty() { None } else { Some(self.shape_of_ranges(&ranges)?) };
        match (shape, contents) {
            (Some(shape), None) if function == Builtin::Identity => {
                Ok(Sum::product(shape, ONE, Vec::new()))
            }
            (Some(shape), None) => Ok(Sum { shape, terms: Vec::new(), same_as: None }),
            (Some(shape), Some(Value::Number(filler))) => {
                let array = self.temporary(shape)?;
                self.steps.push(Step::Update(array, Update::Fill(filler.to_real())));
                Ok(self.fresh(array))
            }
            (shape, Some(Value::Items(items))) => self.filled(function, shape, items),
            (shape, Some(Value::Array(sum))) => {
                let sum = if sum.shape.form == Form::Lists { sum.turned() } else { sum };
                let form = if function == Builtin::Matrix || !sum.shape.columns.is_one() {
                    Form::Matrix
                } else {
                    Form::Column
                };
                let shape = shape.unwrap_or(Shape::new(
                    form,
                    sum.shape.rows.clone(),
                    sum.shape.columns.clone(),
                ));
                match shape.has_sides_of(&sum.shape) {
                    true => Ok(Sum { shape, terms: sum.terms, same_as: None }),
                    false => {
                        self.refuse_shapes(&format!("`{}`", function.name()), &shape, &sum.shape)
                    }
                }
            }
            _ => self.refuse(format!("`{}` needs sizes or entries", function.name())),
        }
    }

    /// An array from its entries or its rows.
    fn filled(
        &mut self,
        function: Builtin,
        shape: Option<Shape>,
        items: Vec<Value>,
    ) -> Lowered<Sum> {
        let has_rows = items.iter().any(|item| !matches!(item, Value::Number(_)));
        let width = match &shape {
            Some(shape) => shape.columns.known().map_or(items.len(), |columns| columns as usize),
            None if function == Builtin::Matrix => items.len(),
            None => 1,
        };
        let rows: Vec<Vec<Value>> = match has_rows {
            true => items.into_iter().map(|row| self.items(row)).collect::<Lowered<_>>()?,
            false => items.chunks(width.max(1)).map(<[_]>::to_vec).collect(),
        };
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        let given = match has_rows || function == Builtin::Matrix {
            true => Shape::new(Form::Matrix, known(rows.len()), known(width)),
            false => Shape::new(Form::Column, known(rows.len()), known(width.max(1))),
        };
        let shape = shape.unwrap_or(given.clone());
        if !shape.has_sides_of(&given) || rows.iter().any(|row| row.len() != width) {
            let what = format!("`{}` and its entries", function.name());
            return self.refuse_shapes(&what, &shape, &given);
        }
        let array = self.temporary(shape)?;
        for (i, row) in rows.into_iter().enumerate() {
            for (j, item) in row.into_iter().enumerate() {
                let number = self.as_number(item, &Expr::Builtin(function))?;
                self.steps.push(Step::Store(
                    Entry(array, [i, j].map(|it| Formula::Integer(it as i64))),
                    number.to_real(),
                ));
            }
        }
        Ok(self.fresh(array))
    }

    /// Blocks side by side, where vectors are columns, or one under another, where they are rows.
    pub(super) fn joined(&mut self, function: Builtin, arguments: &[Expr]) -> Lowered<Sum> {
        let is_stack = function == Builtin::Stack;
        let mut blocks: Vec<Sum> = Vec::new();
        for argument in arguments {
            let block = self.matrix(argument)?;
            let block = if block.shape.form == if is_stack { Form::Column } else { Form::Row } {
                block.turned()
            } else {
                block
            };
            let first = &blocks.first().unwrap_or(&block).shape;
            if if is_stack {
                first.columns != block.shape.columns
            } else {
                first.rows != block.shape.rows
            } {
                return self.refuse_shapes(&format!("`{}`", function.name()), first, &block.shape);
            }
            blocks.push(block);
        }
        let length = |block: &Sum| {
            if is_stack { block.shape.rows.clone() } else { block.shape.columns.clone() }
        };
        let total = blocks.iter().fold(Size::default(), |total, block| &total + &length(block));
        let Shape { rows, columns, .. } = blocks[0].shape.clone();
        let shape = if is_stack {
            Shape::new(Form::Matrix, total, columns)
        } else {
            Shape::new(Form::Matrix, rows, total)
        };
        let (array, mut at) = (self.temporary(shape)?, Size::default());
        for block in blocks {
            let corner = if is_stack { [at.clone(), 0.into()] } else { [0.into(), at.clone()] };
            at = &at + &length(&block);
            let from = self.operand(block)?;
            self.steps.push(Step::Update(array, Update::Copy(from, corner)));
        }
        Ok(self.fresh(array))
    }
}

fn flatten(items: Vec<Value>, leaves: &mut Vec<Value>) {
    for item in items {
        match item {
            Value::Items(inner) => flatten(inner, leaves),
            Value::Nothing => {}
            leaf => leaves.push(leaf),
        }
    }
}
