//! Matrices and vectors of a known shape, entry by entry.

use super::{Evaluated, MOST_ENTRIES, Number, Value, arithmetic, fail, gather, no_answer, refuse};
use crate::syntax::Binary;
use std::fmt;
use std::sync::Arc;

/// Does the eliminations of a direct run. Entries are by rows, and all of one variant.
pub trait Eliminator {
    /// The determinant of A.
    fn det(&self, order: usize, a: &[Number]) -> Number;

    /// The X with A X = B, unless A is singular.
    fn solve(&self, order: usize, a: &[Number], sides: usize, b: &[Number]) -> Option<Vec<Number>>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    Scalar,
    Column,
    Row,
    Matrix,
}

impl Rank {
    pub fn transposed(self) -> Rank {
        match self {
            Rank::Column => Rank::Row,
            Rank::Row => Rank::Column,
            other => other,
        }
    }

    pub fn times(self, other: Rank) -> Rank {
        match (self, other) {
            (Rank::Scalar, rank) | (rank, Rank::Scalar) => rank,
            (Rank::Row | Rank::Column, Rank::Column) => Rank::Scalar,
            (_, Rank::Column) => Rank::Column,
            (Rank::Row, _) => Rank::Row,
            _ => Rank::Matrix,
        }
    }
}

#[derive(Clone)]
pub struct Grid {
    pub rank: Rank,
    pub rows: usize,
    pub columns: usize,
    /// Row after row.
    pub entries: Vec<Value>,
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.rank {
            Rank::Column => write!(f, "a vector of {}", self.rows),
            Rank::Row => write!(f, "a row of {}", self.columns),
            _ => write!(f, "a {} x {} matrix", self.rows, self.columns),
        }
    }
}

impl Grid {
    pub fn build(
        rank: Rank,
        (rows, columns): (usize, usize),
        mut entry: impl FnMut(usize, usize) -> Evaluated,
    ) -> Evaluated<Grid> {
        if rows.saturating_mul(columns).max(rows).max(columns) > MOST_ENTRIES {
            return Grid::too_large();
        }
        let entries = gather(rows * columns, &mut |at| entry(at / columns, at % columns))?;
        Ok(Grid { rank, rows, columns, entries })
    }

    pub fn too_large<T>() -> Evaluated<T> {
        refuse(format!("an array passes the limit of {MOST_ENTRIES} entries"))
    }

    pub fn identity(order: usize) -> Evaluated<Grid> {
        Grid::build(Rank::Matrix, (order, order), |i, j| Ok(i64::from(i == j).into()))
    }

    pub fn at(&self, row: usize, column: usize) -> &Value {
        &self.entries[row * self.columns + column]
    }

    pub fn map(&self, mut change: impl FnMut(&Value) -> Evaluated) -> Evaluated<Grid> {
        Grid::build(self.rank, (self.rows, self.columns), |i, j| change(self.at(i, j)))
    }

    pub fn transposed(&self) -> Evaluated<Grid> {
        Grid::build(self.rank.transposed(), (self.columns, self.rows), |i, j| {
            Ok(self.at(j, i).clone())
        })
    }

    /// A row as a column, and anything else as it is.
    pub fn upright(&self) -> Evaluated<Grid> {
        if self.rank == Rank::Row { self.transposed() } else { Ok(self.clone()) }
    }

    pub fn order(&self) -> Evaluated<usize> {
        if self.rank == Rank::Matrix && self.rows == self.columns {
            Ok(self.rows)
        } else {
            fail(format!("{self} is not square"))
        }
    }

    pub fn mismatch<T>(&self, verb: &str, other: &Grid) -> Evaluated<T> {
        fail(format!("cannot {verb} {self} and {other}"))
    }

    /// The sum or the difference.
    pub fn combined(&self, op: Binary, other: &Grid) -> Evaluated<Grid> {
        if (self.rows, self.columns) != (other.rows, other.columns) {
            return self.mismatch("add", other);
        }
        Grid::build(self.rank, (self.rows, self.columns), |i, j| {
            arithmetic(op, self.at(i, j), other.at(i, j))
        })
    }

    pub fn times(&self, other: &Grid) -> Evaluated<Grid> {
        if self.rank == Rank::Column && other.rank == Rank::Column && self.rows == other.rows {
            return self.transposed()?.times(other);
        } else if self.columns != other.rows {
            return self.mismatch("multiply", other);
        }
        Grid::build(self.rank.times(other.rank), (self.rows, other.columns), |i, j| {
            sum((0..self.columns).map(|k| arithmetic(Binary::Mul, self.at(i, k), other.at(k, j))))
        })
    }

    pub fn power(&self, exponent: u64) -> Evaluated<Grid> {
        let mut power = Grid::identity(self.order()?)?;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power)?;
            power = if exponent >> bit & 1 == 1 { power.times(self)? } else { power };
        }
        Ok(power)
    }

    /// Matrices and columns side by side.
    pub fn side_by_side(parts: &[Grid]) -> Evaluated<Grid> {
        let first = &parts[0];
        if let Some(other) = parts.iter().find(|part| part.rows != first.rows) {
            return first.mismatch("join", other);
        }
        let places =
            Vec::from_iter(parts.iter().flat_map(|part| (0..part.columns).map(move |j| (part, j))));
        Grid::build(Rank::Matrix, (first.rows, places.len()), |i, j| {
            Ok(places[j].0.at(i, places[j].1).clone())
        })
    }

    pub fn det(&self, eliminator: &dyn Eliminator) -> Evaluated {
        let [a] = alike([self])?;
        Ok(simplest(eliminator.det(self.order()?, &a)))
    }

    pub fn solve(&self, sides: &Grid, eliminator: &dyn Eliminator) -> Evaluated<Grid> {
        if self.order()? != sides.rows {
            return self.mismatch("solve with", sides);
        }
        let [a, b] = alike([self, sides])?;
        let x = eliminator.solve(self.rows, &a, sides.columns, &b);
        let x = x.map_or_else(|| no_answer("the matrix is singular"), Ok)?;
        Ok(Grid { entries: x.into_iter().map(simplest).collect(), ..*sides })
    }
}

pub fn sum(mut terms: impl Iterator<Item = Evaluated>) -> Evaluated {
    terms.try_fold(0.into(), |sum, term| arithmetic(Binary::Add, &sum, &term?))
}

fn simplest(number: Number) -> Value {
    Value::Number(if let Number::Symbolic(value) = number {
        Number::of_quotient(Arc::unwrap_or_clone(value))
    } else {
        number
    })
}

/// The entries, all in the widest variant that any has.
fn alike<const COUNT: usize>(grids: [&Grid; COUNT]) -> Evaluated<[Vec<Number>; COUNT]> {
    let any = |test: fn(&Value) -> bool| grids.iter().any(|grid| grid.entries.iter().any(test));
    let has_symbols = any(|entry| matches!(entry, Value::Number(Number::Symbolic(_))));
    let has_floats = any(|entry| matches!(entry, Value::Number(Number::Float(_))));
    let widen = |entry: &Value| match entry.number()? {
        number if has_symbols => number.to_quotient().map(|it| Number::Symbolic(it.into())),
        number if has_floats => number.float().map(Number::Float),
        number => Ok(number.clone()),
    };
    let mut all = [const { Vec::new() }; COUNT];
    for (numbers, grid) in all.iter_mut().zip(grids) {
        *numbers = grid.entries.iter().map(widen).collect::<Evaluated<_>>()?;
    }
    Ok(all)
}
