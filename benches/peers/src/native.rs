//! The peers that are written in Rust.

use crate::{Aligned, Element, Factorizer, Factors};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::lu::partial_pivoting::factor::{lu_in_place, lu_in_place_scratch};
use faer::traits::ComplexField;
use faer::{MatMut, Par};
use nalgebra::{DMatrix, DVector, Dyn, LU};

/// faer's low-level routine, with its workspace allocated once.
pub(crate) struct Faer<T> {
    matrix: Aligned<T>,
    rows: Vec<usize>,
    inverse_rows: Vec<usize>,
    workspace: MemBuffer,
}

impl<T: Element + ComplexField> Faer<T> {
    pub fn new(n: usize) -> Self {
        let needs = lu_in_place_scratch::<usize, T>(n, n, Par::Seq, Default::default());
        Faer {
            matrix: Aligned::zeros(n * n),
            rows: vec![0; n],
            inverse_rows: vec![0; n],
            workspace: MemBuffer::new(needs),
        }
    }
}

impl<T: Element + ComplexField> Factorizer<T> for Faer<T> {
    fn factor(&mut self, input: &[T]) {
        let n = self.rows.len();
        self.matrix.copy_from_slice(input);
        lu_in_place(
            MatMut::from_column_major_slice_mut(&mut self.matrix, n, n),
            &mut self.rows,
            &mut self.inverse_rows,
            Par::Seq,
            MemStack::new(&mut self.workspace),
            Default::default(),
        );
    }

    fn factors(&self) -> Factors<T> {
        Factors { packed: self.matrix.to_vec(), rows: self.rows.clone() }
    }
}

/// nalgebra factors only a matrix that it owns, so its copy of the input is an allocation too.
pub(crate) struct Nalgebra<T: nalgebra::ComplexField> {
    n: usize,
    result: LU<T, Dyn, Dyn>,
}

impl<T: nalgebra::ComplexField> Nalgebra<T> {
    pub fn new(n: usize) -> Self {
        Nalgebra { n, result: DMatrix::zeros(0, 0).lu() }
    }
}

impl<T: nalgebra::ComplexField> Factorizer<T> for Nalgebra<T> {
    fn factor(&mut self, input: &[T]) {
        self.result = DMatrix::from_vec(self.n, self.n, input.to_vec()).lu();
    }

    fn factors(&self) -> Factors<T> {
        let mut rows = DVector::from_iterator(self.n, 0..self.n);
        self.result.p().permute_rows(&mut rows);
        Factors {
            packed: self.result.lu_internal().as_slice().into(),
            rows: rows.as_slice().into(),
        }
    }
}
