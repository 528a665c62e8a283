//! One problem for a kernel, and the numbers in which its answer is judged.

use super::definitions::{bordered, span};
use crate::backend::interpreter::{Inputs, Matrix};
use crate::spec::{Operation, Spec, Update};
use gefamily_algebra::Field;

/// Carries numbers to and from the interpreter, and says which are zero.
pub trait Judge {
    /// A number of the interpreter.
    type Number: Clone;
    /// A number in which claims are checked.
    type Value: Field;

    /// A value as an input for the named parameter.
    fn write(&self, name: &str, value: &Self::Value) -> Self::Number;

    /// What the named output stands for, if anything. For `log_abs` it is the exponential.
    fn read(&self, name: &str, number: &Self::Number) -> Option<Self::Value>;

    /// Whether a value is certainly zero.
    fn vanishes(&self, value: &Self::Value) -> bool;

    /// Whether a value is certainly not zero.
    fn is_nonzero(&self, value: &Self::Value) -> bool {
        !self.vanishes(value)
    }
}

/// The data of one call.
#[derive(Clone, Debug)]
pub struct Case<V> {
    /// The matrix, or for triangles the entries of the first.
    pub a: Matrix<V>,
    /// Right-hand sides, further columns, or the entries of the second triangle.
    pub b: Matrix<V>,
    /// The exchanges of rows and of columns that `lu-solve` is given.
    pub swaps: [Vec<usize>; 2],
}

impl<V: Field> Case<V> {
    /// The matrix that the kernel is given.
    pub(super) fn stored(&self, spec: &Spec) -> Matrix<V> {
        let n = self.a.columns();
        if spec.augmented {
            self.joined()
        } else if spec.op == Operation::LuSolve && spec.update == Update::FractionFree {
            // Only true factors divide exactly.
            Matrix::from_fn(n, n, |i, j| bordered(&self.a, [&span(i.min(j)); 2], i, j))
        } else {
            self.a.clone()
        }
    }

    pub(super) fn joined(&self) -> Matrix<V> {
        let n = self.a.columns();
        Matrix::from_fn(self.a.rows(), n + self.b.columns(), |i, j| {
            if j < n { &self.a[(i, j)] } else { &self.b[(i, j - n)] }.clone()
        })
    }

    /// Every input that a signature may name, but a modulus and a tolerance.
    pub fn inputs<J: Judge<Value = V>>(&self, spec: &Spec, judge: &J) -> Inputs<J::Number> {
        let write = |name, matrix: &Matrix<V>| matrix.map(|entry| judge.write(name, entry));
        Inputs::default()
            .index("m", self.a.rows())
            .index("n", self.a.columns())
            .index("extra", self.b.columns())
            .matrix("a", write("a", &self.stored(spec)))
            .matrix("b", write("b", &self.b))
            .numbers("l", &below_diagonal(&write("l", &self.a)))
            .numbers("k", &below_diagonal(&write("k", &self.b)))
            .indices("swaps", &self.swaps[0])
            .indices("column_swaps", &self.swaps[1])
    }
}

pub(super) fn below_diagonal<T: Clone>(a: &Matrix<T>) -> Vec<T> {
    let row = |i: usize| (0..i.min(a.columns())).map(move |j| a[(i, j)].clone());
    (0..a.rows()).flat_map(row).collect()
}
