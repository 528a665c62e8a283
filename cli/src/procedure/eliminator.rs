//! The determinants and solves of a procedure that is run directly.

use gefamily::algebra::{RatFun, Rational};
use gefamily::{Determinant, Error, Matrix};
use gefamily_language::{Eliminator, Number};

/// The library's own kernels.
pub struct Family;

/// The matrix of those entries, given by rows, that are of one kind.
macro_rules! matrix {
    ($kind:path, $entry:ty, $rows:expr, $columns:expr, $entries:expr) => {
        // Column-major, which is the one layout that the command's build is sure to have.
        Matrix::from_fn($columns, $rows, |j, i| match &$entries[i * $columns + j] {
            $kind(entry) => <$entry>::clone(entry),
            _ => unreachable!("the entries are all of one kind"),
        })
        .transpose()
    };
}

fn by_rows<T: Clone>(x: &Matrix<T>, number: fn(T) -> Number) -> Vec<Number> {
    let places = (0..x.rows()).flat_map(|i| (0..x.cols()).map(move |j| (i, j)));
    places.map(|place| number(x[place].clone())).collect()
}

impl Eliminator for Family {
    fn det(&self, order: usize, a: &[Number]) -> Number {
        // An exact determinant fails only for want of memory.
        let undefined = Number::Float(f64::NAN);
        match a.first() {
            None => Number::Exact(1.into()),
            Some(Number::Exact(_)) => matrix!(Number::Exact, Rational, order, order, a)
                .det()
                .map_or(undefined, Number::Exact),
            Some(Number::Symbolic(_)) => {
                let det = matrix!(Number::Symbolic, RatFun, order, order, a).det();
                det.map_or(undefined, |det| Number::Symbolic(det.into()))
            }
            Some(Number::Float(_)) => Number::Float(
                matrix!(Number::Float, f64, order, order, a)
                    .det()
                    .map_or(f64::NAN, Determinant::value),
            ),
        }
    }

    fn solve(&self, order: usize, a: &[Number], sides: usize, b: &[Number]) -> Option<Vec<Number>> {
        macro_rules! solve {
            ($kind:path, $entry:ty) => {{
                let (a, b): (Matrix<$entry>, Matrix<$entry>) = (
                    matrix!($kind, $entry, order, order, a),
                    matrix!($kind, $entry, order, sides, b),
                );
                a.solve(&b).map(|x| by_rows(&x, |entry| $kind(entry.into())))
            }};
        }
        let solution = match a.first() {
            None => Ok(Vec::new()),
            Some(Number::Exact(_)) => solve!(Number::Exact, Rational),
            Some(Number::Symbolic(_)) => solve!(Number::Symbolic, RatFun),
            Some(Number::Float(_)) => solve!(Number::Float, f64),
        };
        match solution {
            // As in any other arithmetic on floats, what is not finite spreads.
            Err(Error::NotFinite | Error::Overflow) => {
                Some(b.iter().map(|_| Number::Float(f64::NAN)).collect())
            }
            solution => solution.ok(),
        }
    }
}
