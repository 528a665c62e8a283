//! The copying and looping around a library's call, which is the same for every library.

use crate::{Aligned, Answer, Number, Task, Work};

/// A contestant that is ready for one task, with all that it needs already allocated.
pub trait Routine<T> {
    /// Copies what it will overwrite, and does the work. This is what is timed.
    fn run(&mut self, input: &[T]);

    /// The result of the last [`run`](Routine::run).
    fn answer(&self) -> Answer<T>;
}

/// A routine of any type.
pub type Boxed<T> = Box<dyn Routine<T>>;

struct Closures<S, R, A>(S, R, A);

impl<T, S, R: FnMut(&mut S, &[T]), A: Fn(&S) -> Answer<T>> Routine<T> for Closures<S, R, A> {
    fn run(&mut self, input: &[T]) {
        self.1(&mut self.0, input);
    }

    fn answer(&self) -> Answer<T> {
        self.2(&self.0)
    }
}

/// A routine from its state and its two functions.
pub fn routine<T, S: 'static>(
    state: S,
    run: impl FnMut(&mut S, &[T]) + 'static,
    answer: impl Fn(&S) -> Answer<T> + 'static,
) -> Boxed<T> {
    Box::new(Closures(state, run, answer))
}

/// How a library reports a permutation.
#[derive(Clone, Copy)]
pub enum Pivots {
    /// Step `k` exchanged lines `k` and `list[k]`, which is counted from this number.
    Swaps(usize),
    /// The list has each line's place in A.
    Places,
}

impl Pivots {
    fn places<P: Copy + TryInto<usize>>(self, list: &[P], steps: usize) -> Vec<usize> {
        let lines = list.iter().map(|&line| line.try_into().unwrap_or(usize::MAX));
        let Pivots::Swaps(base) = self else { return lines.collect() };
        let mut places: Vec<usize> = (0..list.len()).collect();
        lines.take(steps).enumerate().for_each(|(step, line)| places.swap(step, line - base));
        places
    }
}

/// Copies the matrices, and calls `factor(a, rows, columns)` on each. The lists have `m` and `n`
/// elements.
pub fn factoring<T: Number, P: Copy + Default + TryInto<usize> + 'static>(
    task: Task,
    pivots: Pivots,
    mut factor: impl FnMut(&mut [T], &mut [P], &mut [P]) + 'static,
) -> Boxed<T> {
    let Task { m, n, .. } = task;
    routine(
        (Aligned::zeros(task.input_length()), vec![P::default(); m], vec![P::default(); n]),
        move |(matrices, rows, columns), input| {
            matrices.copy_from_slice(input);
            for a in matrices.chunks_exact_mut(task.matrix_length()) {
                factor(a, rows, columns);
            }
        },
        move |(matrices, rows, columns)| Answer::Factors {
            packed: matrices[matrices.len() - task.matrix_length()..].into(),
            rows: pivots.places(rows, m.min(n)),
            columns: match task.work {
                Work::FullLu => pivots.places(columns, m.min(n)),
                _ => (0..n).collect(),
            },
        },
    )
}

/// Copies any right-hand sides, and calls `solve(a, x)` once with all the systems.
pub fn solving_together<T: Number>(
    task: Task,
    mut solve: impl FnMut(&[T], &mut [T]) + 'static,
) -> Boxed<T> {
    routine(
        Aligned::zeros(task.count * task.solution_length()),
        move |solutions, input| {
            let (matrices, sides) = task.split(input);
            solutions[..sides.len()].copy_from_slice(sides);
            solve(matrices, solutions);
        },
        |solutions| Answer::Solutions(solutions.to_vec()),
    )
}

/// Copies any right-hand sides, and calls `solve(a, x)` on each system.
pub fn solving<T: Number>(task: Task, mut solve: impl FnMut(&[T], &mut [T]) + 'static) -> Boxed<T> {
    solving_together(task, move |matrices, solutions| {
        let solutions = solutions.chunks_exact_mut(task.solution_length());
        matrices.chunks_exact(task.matrix_length()).zip(solutions).for_each(|(a, x)| solve(a, x));
    })
}
