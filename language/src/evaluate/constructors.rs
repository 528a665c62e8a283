//! Makes arrays and tables.

use super::Evaluator;
use super::arrays::lengths;
use super::heap::{Form, Key, State};
use crate::library::{Evaluated, Grid, MOST_ENTRIES, Rank, Value, fail, gather, refuse};
use crate::syntax::{Binary, Builtin, Expr, Loop, Name, Over, Param, Proc, Stmt, StmtKind, closed};
use std::collections::BTreeMap;

impl Evaluator<'_> {
    /// The entries of an array that is followed one by one.
    pub fn grid(&mut self, state: &State, value: &Value) -> Evaluated<Option<Grid>> {
        let Value::Object(id) = value else { return Ok(None) };
        let object = state.object(**id);
        let (Form::Array(rank, bounds), None) = (&object.form, &object.escaped) else {
            return Ok(None);
        };
        let shape = match (rank, &Vec::from_iter(lengths(bounds).map(|length| length as usize))[..])
        {
            (_, &[rows, columns]) => (rows, columns),
            (Rank::Row, sizes) => (1, sizes[0]),
            (_, sizes) => (sizes[0], 1),
        };
        self.spend(shape.0 * shape.1)?;
        Grid::build(*rank, shape, |i, j| {
            Ok(self.as_now(state, object.get(&Key::At(i * shape.1 + j))))
        })
        .map(Some)
    }

    /// A new array, or the scalar that a product of vectors is.
    pub fn of_grid(&mut self, state: &mut State, grid: Grid) -> Evaluated {
        let bounds = match grid.rank {
            Rank::Scalar => return Ok(grid.entries[0].clone()),
            Rank::Matrix => vec![(1, grid.rows as i64), (1, grid.columns as i64)],
            _ => vec![(1, grid.entries.len() as i64)],
        };
        self.new_array(state, grid.rank, bounds, grid.entries)
    }

    fn new_array(
        &mut self,
        state: &mut State,
        rank: Rank,
        bounds: Vec<(i64, i64)>,
        entries: Vec<Value>,
    ) -> Evaluated {
        self.spend(entries.len())?;
        let cells = entries
            .into_iter()
            .enumerate()
            .map(|(at, entry)| (Key::At(at), self.bind(state, entry, "entry")))
            .collect();
        Ok(Value::Object(self.make(state, Form::Array(rank, bounds), cells)))
    }

    /// The items of a list, or the entries of an array by columns, if their number is known.
    pub fn items_of(&mut self, state: &State, whole: &Value) -> Evaluated<Option<Vec<Value>>> {
        Ok(match (whole, self.grid(state, whole)?) {
            (_, Some(grid)) => Some(grid.transposed()?.entries),
            (Value::List(items) | Value::Sequence(items), _) => {
                Some(items.iter().map(|item| self.as_now(state, item.clone())).collect())
            }
            (Value::Object(table), _) => {
                Some(state.object(**table).cells.values().cloned().collect())
            }
            (Value::Dynamic(_), _) => None,
            (single, _) => Some(vec![single.clone()]),
        })
    }

    /// `None` if the keys are not known.
    pub fn table(&mut self, state: &mut State, arguments: &[Value]) -> Evaluated<Option<Value>> {
        let table = Value::Object(self.make(state, Form::Table(BTreeMap::new()), BTreeMap::new()));
        let entries = match arguments {
            [] => &[][..],
            [Value::List(entries)] => entries,
            [Value::Dynamic(_)] => return Ok(None),
            _ => return fail("`table` takes a list of equations"),
        };
        for (position, entry) in entries.iter().enumerate() {
            let (key, value) = match entry {
                Value::Pair(Binary::Equal, sides) => (sides[0].clone(), sides[1].clone()),
                value => (Value::count(position + 1), value.clone()),
            };
            let (table, keys) =
                (self.as_now(state, table.clone()), super::expressions::flattened(vec![key])?);
            self.store(state, &table, &keys, value, "entry")?;
        }
        Ok(Some(self.as_now(state, table)))
    }

    /// `array`, `Vector` and `Matrix`. `None` if the shape is not known.
    pub fn array(
        &mut self,
        state: &mut State,
        function: Builtin,
        arguments: &[Value],
    ) -> Evaluated<Option<Value>> {
        // `datatype = float` and the like change nothing.
        let is_option = |it: &&Value| matches!(it, Value::Pair(Binary::Equal, _));
        let mut filler = arguments
            .iter()
            .find(|it| is_option(it) && it.parts()[0].describe() == "`fill`")
            .map(|it| it.parts()[1].clone());
        let mut arguments = Vec::from_iter(arguments.iter().filter(|it| !is_option(it)).cloned());
        let axes = match function {
            Builtin::Array => {
                arguments.iter().take_while(|it| matches!(it, Value::Pair(..))).count()
            }
            _ => arguments
                .iter()
                .take(if function == Builtin::Matrix { 2 } else { 1 })
                .take_while(|it| matches!(it, Value::Number(_) | Value::Dynamic(_)))
                .count(),
        };
        filler = arguments.split_off(axes).pop().or(filler);
        if axes > 2 {
            return refuse("an array of more than two dimensions is outside the subset");
        } else if function == Builtin::Matrix && axes == 1 && !arguments[0].is_dynamic() {
            arguments.push(arguments[0].clone());
        }
        let listed = match filler
            .as_ref()
            .map(|filler| Ok((filler, self.grid(state, filler)?)))
            .transpose()?
        {
            Some((Value::List(rows), _)) => Some(
                rows.iter()
                    .map(|row| {
                        if let Value::List(_) = row {
                            row.parts().to_vec()
                        } else {
                            vec![row.clone()]
                        }
                    })
                    .collect(),
            ),
            Some((_, Some(grid))) => Some(Vec::from_iter(
                grid.upright()?
                    .entries
                    .chunks(grid.upright()?.columns.max(1))
                    .map(<[Value]>::to_vec),
            )),
            _ => None,
        };
        let has_rows = !matches!(&filler, Some(Value::List(items)) if !matches!(items.first(), Some(Value::List(_))));
        let hides_entries = |filler: &Value| match filler {
            Value::List(rows) => {
                function == Builtin::Matrix && axes == 0 && rows.iter().any(Value::is_dynamic)
            }
            _ => self.code.is_array(filler) || filler.is_dynamic() && axes == 0,
        };
        if arguments.iter().any(Value::has_dynamic) || filler.as_ref().is_some_and(hides_entries) {
            return match (&filler, &arguments[..]) {
                (Some(maker @ Value::Closure(..)), [_, ..]) => {
                    self.filled_by_loops(state, function, &arguments, maker).map(Some)
                }
                _ => Ok(None),
            };
        }
        let range = |size: &Value| match size {
            Value::Pair(_, ends) => Ok((ends[0].small_integer()?, ends[1].small_integer()?)),
            _ => Ok((1, size.small_integer()?)),
        };
        let mut bounds = arguments.iter().map(range).collect::<Evaluated<Vec<_>>>()?;
        if let (0, Some(rows)) = (axes, &listed) {
            let widest = rows.iter().map(Vec::len).max().unwrap_or(0) as i64;
            bounds = match function {
                Builtin::Matrix if !has_rows => {
                    vec![(1, rows.len().min(1) as i64), (1, rows.len() as i64)]
                }
                Builtin::Matrix | Builtin::Array if has_rows => {
                    vec![(1, rows.len() as i64), (1, widest)]
                }
                _ => vec![(1, rows.iter().map(Vec::len).sum::<usize>() as i64)],
            };
        }
        let count = lengths(&bounds)
            .try_fold(1_usize, |count, length| count.checked_mul(usize::try_from(length).ok()?));
        let count = match count {
            _ if bounds.is_empty() || lengths(&bounds).any(|length| length < 0) => {
                return fail(format!(
                    "`{}` needs sizes that are not negative, or a list",
                    function.name()
                ));
            }
            Some(count @ ..=MOST_ENTRIES)
                if lengths(&bounds).all(|side| side <= MOST_ENTRIES as i64) =>
            {
                count
            }
            _ => return Grid::too_large(),
        };
        let width = lengths(&bounds).nth(1).unwrap_or(1).max(1) as usize;
        let entries = match (listed, filler) {
            (Some(rows), _) => {
                let is_odd = |row: &Vec<Value>| count > 0 && row.len() != width;
                let is_ragged = has_rows && bounds.len() == 2 && rows.iter().any(is_odd);
                let entries = rows.concat();
                if is_ragged || entries.len() != count {
                    return fail(format!(
                        "the entries do not fill the {count} places of the array evenly"
                    ));
                }
                entries
            }
            (_, Some(maker @ (Value::Closure(..) | Value::Builtin(_)))) => {
                let indices = |at: usize| {
                    bounds
                        .iter()
                        .zip([at / width, at % width])
                        .map(|(range, k)| (range.0 + k as i64).into())
                        .collect()
                };
                let mut entry = |at| {
                    self.call_joined(state, &maker, indices(at))
                        .map(|entry| self.bind(state, entry, "entry"))
                };
                gather(count, &mut entry)?
            }
            (_, Some(filler)) if filler != 0.into() => {
                let entry = self.bind(state, filler, "entry");
                gather(count, &mut |_| Ok(entry.clone()))?
            }
            _ => Vec::new(),
        };
        self.new_array(
            state,
            if bounds.len() == 2 { Rank::Matrix } else { Rank::Column },
            bounds,
            entries,
        )
        .map(Some)
    }

    /// An array of a dynamic shape, with a function of the indices in each entry.
    fn filled_by_loops(
        &mut self,
        state: &mut State,
        function: Builtin,
        sizes: &[Value],
        maker: &Value,
    ) -> Evaluated {
        let sizes = &if function == Builtin::Matrix && sizes.len() == 1 {
            vec![sizes[0].clone(); 2]
        } else {
            sizes.to_vec()
        };
        let line = self.line;
        let filler = self
            .lessons
            .folds
            .entry(sizes.len())
            .or_insert_with(|| filler(line, sizes.len()).into())
            .clone();
        let array = self.builtin(state, function, sizes)?;
        let array = self.bind(state, array, "a");
        let ends = sizes.iter().flat_map(|size| {
            if let Value::Pair(_, ends) = size {
                ends.to_vec()
            } else {
                vec![1.into(), size.clone()]
            }
        });
        let arguments = [array.clone(), maker.clone()].into_iter().chain(ends).collect();
        self.call_joined(state, &Value::Closure(filler, self.global_frame.clone()), arguments)
            .map(|_| array)
    }
}

/// `proc(a, f, first_i, last_i, ...)`, which sets each `a[i, j]` to `f(i, j)`.
fn filler(line: u32, axes: usize) -> Proc {
    let name = |text: &str| Expr::Name(text.into());
    let counters = &["i", "j"][..axes];
    let indices = Vec::from_iter(counters.iter().map(|counter| name(counter)));
    let mut kind = StmtKind::Assign(
        vec![Expr::Index(name("a").into(), indices.clone())],
        Expr::Call(name("f").into(), indices),
    );
    for counter in counters {
        let over = Over::Range(
            name(&format!("first_{counter}")),
            Expr::integer(1),
            Some(name(&format!("last_{counter}"))),
        );
        kind = StmtKind::Loop(
            Loop {
                counter: Some((*counter).into()),
                over,
                condition: None,
                body: vec![Stmt { line, kind }],
            }
            .into(),
        );
    }
    let ends =
        counters.iter().flat_map(|counter| [format!("first_{counter}"), format!("last_{counter}")]);
    let params = ["a".into(), "f".into()]
        .into_iter()
        .chain(ends)
        .map(|name: String| Param { name: Name::from(name), kind: crate::Kind::Any });
    closed(
        Proc { line, params: params.collect(), body: vec![Stmt { line, kind }], ..Proc::default() },
        &|_| false,
    )
}
