//! What a contestant is asked to do, and how it answers.

/// The mathematics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    /// LU with partial pivoting.
    Lu,
    /// LU with full pivoting.
    FullLu,
    /// Factors a copy of A, and solves for this many right-hand sides.
    Solve(usize),
    /// The inverse, which leaves A as it is.
    Inverse,
}

/// One call's work. Its input is `count` matrices, and then their right-hand sides.
#[derive(Clone, Copy, Debug)]
pub struct Task {
    /// What is done to each matrix.
    pub work: Work,
    /// The rows of a matrix.
    pub m: usize,
    /// Its columns.
    pub n: usize,
    /// The distance between its columns. Only [`Work::Lu`] may have more than `m`.
    pub lda: usize,
    /// The number of matrices.
    pub count: usize,
    /// Whether a contestant may use code compiled for this size.
    pub fixed: bool,
    /// How many threads it may use.
    pub threads: usize,
}

impl Task {
    /// One square matrix, on one thread.
    pub fn square(work: Work, n: usize) -> Task {
        Task { work, m: n, n, lda: n, count: 1, fixed: false, threads: 1 }
    }

    /// The elements that one matrix takes up.
    pub fn matrix_length(&self) -> usize {
        self.lda * self.n
    }

    /// The elements of one solution or inverse.
    pub fn solution_length(&self) -> usize {
        match self.work {
            Work::Lu | Work::FullLu => 0,
            Work::Solve(sides) => self.n * sides,
            Work::Inverse => self.n * self.n,
        }
    }

    /// The elements of one call's input.
    pub fn input_length(&self) -> usize {
        let sides = if self.work == Work::Inverse { 0 } else { self.solution_length() };
        self.count * (self.matrix_length() + sides)
    }

    /// An input's matrices, and their right-hand sides.
    pub fn split<'a, T>(&self, input: &'a [T]) -> (&'a [T], &'a [T]) {
        input.split_at(self.count * self.matrix_length())
    }
}

/// What a call gave.
pub enum Answer<T> {
    /// The factors of `P A Q = L U` for the last matrix.
    Factors {
        /// L without its diagonal, and U, laid out as the input is.
        packed: Vec<T>,
        /// For each row of `P A`, the row of `A` that it is.
        rows: Vec<usize>,
        /// The same for the columns of `A Q`.
        columns: Vec<usize>,
    },
    /// Every solution or inverse.
    Solutions(Vec<T>),
}
