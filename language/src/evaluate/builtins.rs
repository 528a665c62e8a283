//! Applies the functions of the language.

use super::Evaluator;
use super::expressions::flattened;
use super::heap::{Form, State};
use super::paths::Path;
use crate::library::{
    Evaluated, Grid, Number, Rank, Value, any, arithmetic, fail, function_of_numbers, gather,
    refuse, truth,
};
use crate::syntax::{Binary, Builtin, Expr};
use std::mem::take;

impl Evaluator<'_> {
    pub fn builtin(
        &mut self,
        state: &mut State,
        function: Builtin,
        arguments: &[Value],
    ) -> Evaluated {
        self.call_joined(state, &Value::Builtin(function), arguments.into())
    }

    pub fn builtin_apart(
        &mut self,
        state: &mut State,
        function: Builtin,
        arguments: &[Value],
    ) -> Evaluated<Vec<Path>> {
        let is_open = self.has_open_length(arguments);
        let counted = arguments.iter().filter(|it| {
            !matches!(
                (function, it),
                (Builtin::Array | Builtin::Vector | Builtin::Matrix, Value::Pair(Binary::Equal, _))
            )
        });
        let count = counted.count();
        if !is_open && !function.arity().contains(&count) || function.is_special() {
            return fail(format!(
                "`{}` cannot be called with these {count} arguments",
                function.name()
            ));
        }
        let known = match function {
            _ if is_open => None,
            Builtin::Coeff | Builtin::Lcoeff | Builtin::Degree => {
                match self.of_polynomial(state, function, arguments)? {
                    Some(paths) => return Ok(paths),
                    None => None,
                }
            }
            _ => self.compute(state, function, arguments)?,
        };
        let value = match known {
            Some(value) => value,
            None if function == Builtin::Map => {
                let call = Expr::call(function, self.lift_all(state, arguments)?);
                self.call_now(state, call)
            }
            None => Expr::call(
                function,
                arguments.iter().map(|it| self.snapshot(state, it)).collect::<Evaluated<_>>()?,
            )
            .into(),
        };
        Ok(vec![(take(state), value)])
    }

    /// `None` if the call must be made at run time.
    fn compute(
        &mut self,
        state: &mut State,
        function: Builtin,
        arguments: &[Value],
    ) -> Evaluated<Option<Value>> {
        use Builtin::*;
        Ok(match (function, arguments) {
            (Table, _) => self.table(state, arguments)?,
            (Array | Vector | Matrix, _) => self.array(state, function, arguments)?,
            (
                Transpose | Dot | Norm | Trace | Solve | Det | Inverse | Augment | Stack
                | MatrixSum | MatrixProduct | Scaled,
                _,
            ) => self.of_arrays(state, function, arguments)?,
            (Count | Rows | Columns, [whole]) => self.size(state, function, whole)?,
            (Evalb, [condition]) => Some(truth(condition)?),
            (Eval, [value]) => Some(value.clone()),
            (Eval, [value, equation]) => self.substitute(state, value, equation)?,
            (Subs, [equations @ .., value]) => {
                self.substitute(state, value, &Value::List(equations.into()))?
            }
            (Normal | Evalf, [whole @ (Value::List(_) | Value::Object(_))]) => {
                self.map(state, &Value::Builtin(function), whole, &[])?
            }
            (Normal, [value]) => Some(self.normal(state, value)),
            (Map, [each, whole, further @ ..]) => self.map(state, each, whole, further)?,
            (Copy, [Value::Object(id)]) => {
                let original = state.object(**id).clone();
                self.spend(original.cells.len())?;
                let cells = original
                    .cells
                    .iter()
                    .map(|(key, value)| (key.clone(), self.bind(state, value.clone(), "entry")))
                    .collect();
                Some(Value::Object(self.make(state, original.form.clone(), cells)))
            }
            (Copy, [Value::Dynamic(expr)]) if matches!(**expr, Expr::Name(_) | Expr::Index(..)) => {
                None
            }
            (Copy, [new]) => Some(new.clone()),
            (Op | Subsop | Member | Type, _) => self.of_lists(state, function, arguments)?,
            (Min | Max, [whole @ (Value::List(_) | Value::Object(_))]) => {
                let items = self.items_of(state, whole)?.unwrap_or_default();
                Some(self.builtin(state, function, &items)?)
            }
            _ if arguments.iter().any(Value::is_dynamic) => None,
            (Identity, [order]) => match usize::try_from(order.small_integer()?) {
                Ok(order) => Some(self.of_grid(state, Grid::identity(order)?)?),
                _ => {
                    return fail(format!(
                        "there is no identity matrix of order {} here",
                        order.describe()
                    ));
                }
            },
            _ => Some(Value::Number(function_of_numbers(
                function,
                &arguments.iter().map(Value::number).collect::<Evaluated<Vec<_>>>()?,
            )?)),
        })
    }

    fn size(
        &mut self,
        state: &State,
        function: Builtin,
        whole: &Value,
    ) -> Evaluated<Option<Value>> {
        let sizes = match whole {
            Value::Dynamic(_) => {
                whole.as_variable().and_then(|name| self.code.sizes.get(name)).cloned()
            }
            Value::Object(id) => Some(match &state.object(**id).form {
                Form::Array(Rank::Row, bounds) => {
                    [1].into_iter().chain(super::arrays::lengths(bounds)).map(Value::from).collect()
                }
                Form::Array(_, bounds) => super::arrays::lengths(bounds).map(Value::from).collect(),
                _ => vec![Value::count(state.object(**id).cells.len())],
            }),
            Value::List(_) | Value::Pair(..) => Some(vec![Value::count(whole.parts().len())]),
            Value::Text(text) => Some(vec![Value::count(text.chars().count())]),
            Value::Number(Number::Symbolic(_)) => {
                return fail(format!("{} is not a list or an array", whole.describe()));
            }
            _ => Some(vec![1.into()]),
        };
        let Some(sizes) = sizes else { return Ok(None) };
        let columns = sizes.get(1).cloned().unwrap_or(1.into());
        Ok(Some(match function {
            Builtin::Rows => sizes[0].clone(),
            Builtin::Columns => columns,
            _ => arithmetic(Binary::Mul, &sizes[0], &columns)?,
        }))
    }

    fn of_lists(
        &mut self,
        state: &mut State,
        function: Builtin,
        arguments: &[Value],
    ) -> Evaluated<Option<Value>> {
        Ok(Some(match (function, arguments) {
            (Builtin::Op, [index, whole])
                if !matches!(index, Value::Pair(..))
                    && (index.is_dynamic() || whole.is_dynamic()) =>
            {
                self.index(state, whole, std::slice::from_ref(index))?
            }
            (Builtin::Op, [Value::Pair(..), Value::Dynamic(_)]) => {
                let some = self.index(state, &arguments[1], &arguments[..1])?;
                self.builtin(state, Builtin::Op, &[some])?
            }
            (Builtin::Type, [value, kind]) if !value.is_dynamic() => {
                Value::Bool(self.has_type(state, value, kind)?)
            }
            (_, [.., Value::Dynamic(_)]) | (Builtin::Type, _) => return Ok(None),
            (Builtin::Op, [Value::List(items)]) if items.len() != 1 => {
                Value::Sequence(items.clone())
            }
            (Builtin::Op, [whole @ (Value::List(_) | Value::Pair(..))]) => {
                Value::sequence(whole.parts().into())
            }
            (Builtin::Op, [index, whole @ (Value::List(_) | Value::Pair(..))]) => {
                let found = self.index(
                    state,
                    &Value::List(whole.parts().into()),
                    std::slice::from_ref(index),
                )?;
                if matches!(index, Value::Pair(..)) {
                    self.builtin(state, Builtin::Op, &[found])?
                } else {
                    found
                }
            }
            (Builtin::Subsop, [Value::Pair(Binary::Equal, change), whole @ Value::List(_)]) => {
                if change[0].is_dynamic() {
                    return Ok(None);
                }
                let new = self
                    .store(state, whole, &change[..1], change[1].clone(), "item")?
                    .unwrap_or_else(|| whole.clone());
                Value::List(flattened(new.parts().into())?.into())
            }
            (Builtin::Member, [wanted, Value::List(items)]) => {
                let tests = items.iter().map(|item| {
                    truth(&Value::Pair(Binary::Equal, [wanted.clone(), item.clone()].into()))
                });
                let mut tests = tests.collect::<Evaluated<Vec<_>>>()?;
                let is_there = tests.contains(&Value::Bool(true));
                tests.retain(|test| test.is_dynamic() && !is_there);
                any(&Vec::from_iter(tests.iter().filter_map(Value::plain)))
                    .map_or(Value::Bool(is_there), Value::from)
            }
            _ => {
                return fail(format!(
                    "`{}` takes a list here, not {}",
                    function.name(),
                    arguments[arguments.len() - 1].describe()
                ));
            }
        }))
    }

    fn has_type(&self, state: &State, value: &Value, kind: &Value) -> Evaluated<bool> {
        let whole = if let Value::Number(number @ Number::Exact(_)) = value {
            number.integer().ok()
        } else {
            None
        };
        let is_whole = |test: fn(u64, bool, bool) -> bool| {
            whole.as_ref().is_some_and(|n| test(n.rem_u64(2), n.is_negative(), n.bit_length() == 0))
        };
        let name = kind.plain().map(|kind| kind.to_string()).unwrap_or_default();
        Ok(match name.trim_matches('\'') {
            "integer" => whole.is_some(),
            "posint" => is_whole(|_, is_negative, is_zero| !is_negative && !is_zero),
            "nonnegint" => is_whole(|_, is_negative, _| !is_negative),
            "even" => is_whole(|parity, _, _| parity == 0),
            "odd" => is_whole(|parity, _, _| parity == 1),
            "rational" => matches!(value, Value::Number(Number::Exact(_))),
            "float" => matches!(value, Value::Number(Number::Float(_))),
            "numeric" => matches!(value, Value::Number(Number::Exact(_) | Number::Float(_))),
            "name" | "symbol" => {
                matches!(value, Value::Number(number) if number.as_symbol().is_some())
            }
            "boolean" | "truefalse" => matches!(value, Value::Bool(_)),
            "string" => matches!(value, Value::Text(_)),
            "list" => matches!(value, Value::List(_)),
            "procedure" => matches!(value, Value::Closure(..) | Value::Builtin(_)),
            "array" => self.is_known_array(state, value),
            "table" => matches!(value, Value::Object(_)),
            other => return refuse(format!("the type `{other}` is outside the subset")),
        })
    }

    fn map(
        &mut self,
        state: &mut State,
        each: &Value,
        whole: &Value,
        further: &[Value],
    ) -> Evaluated<Option<Value>> {
        let grid = self.grid(state, whole)?;
        let mut apply = |item: &Value| {
            let item = self.as_now(state, item.clone());
            self.call_joined(state, each, [&[item], further].concat())
                .map(|result| self.bind(state, result, "item"))
        };
        Ok(match (whole, grid) {
            (Value::List(items), _) => Some(Value::List(
                flattened(gather(items.len(), &mut |at| apply(&items[at]))?)?.into(),
            )),
            (_, Some(grid)) => {
                let new = grid.map(&mut apply)?;
                Some(self.of_grid(state, new)?)
            }
            (Value::Dynamic(_), _) => None,
            (Value::Object(_), _) => return refuse("`map` over a table is outside the subset"),
            _ => Some(apply(whole)?),
        })
    }
}
