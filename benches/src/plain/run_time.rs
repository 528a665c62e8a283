//! One elimination for every case, which looks at its aspects as it runs.

use super::by_hand::inverse;

/// The arithmetic of a domain.
pub(super) trait Numbers<T> {
    fn small(&self, value: u8) -> T;
    fn size(&self, a: T) -> f64;
    fn minus(&self, a: T, b: T) -> T;
    fn times(&self, a: T, b: T) -> T;
    /// What `over` takes in place of a divisor, so that an inverse is found once for each pivot.
    fn divisor(&self, a: T) -> T;
    fn over(&self, a: T, divisor: T) -> T;
}

pub(super) struct Floats;

impl Numbers<f64> for Floats {
    fn small(&self, value: u8) -> f64 {
        value.into()
    }
    fn size(&self, a: f64) -> f64 {
        a.abs()
    }
    fn minus(&self, a: f64, b: f64) -> f64 {
        a - b
    }
    fn times(&self, a: f64, b: f64) -> f64 {
        a * b
    }
    fn divisor(&self, a: f64) -> f64 {
        a
    }
    fn over(&self, a: f64, divisor: f64) -> f64 {
        a / divisor
    }
}

/// Modulo a prime below 2^32.
pub(super) struct Residues(pub u64);

impl Numbers<u64> for Residues {
    fn small(&self, value: u8) -> u64 {
        value.into()
    }
    fn size(&self, a: u64) -> f64 {
        f64::from(a != 0)
    }
    fn minus(&self, a: u64, b: u64) -> u64 {
        if a < b { a + self.0 - b } else { a - b }
    }
    fn times(&self, a: u64, b: u64) -> u64 {
        a * b % self.0
    }
    fn divisor(&self, a: u64) -> u64 {
        inverse(a, self.0)
    }
    fn over(&self, a: u64, divisor: u64) -> u64 {
        self.times(a, divisor)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pivot {
    First,
    Partial,
}

#[derive(Clone, Copy)]
pub(super) struct Choices {
    pub row_major: bool,
    pub pivot: Pivot,
    pub fraction_free: bool,
    pub tracks_determinant: bool,
}

impl Choices {
    pub const ROW_MAJOR: Choices = Choices {
        row_major: true,
        pivot: Pivot::First,
        fraction_free: false,
        tracks_determinant: false,
    };
}

/// Factors `a` in place, and gives its determinant if that is tracked.
pub(super) fn eliminate<T: Copy>(
    numbers: &dyn Numbers<T>,
    choices: Choices,
    a: &mut [T],
    n: usize,
    mut swaps: Option<&mut [usize]>,
) -> T {
    let at = |i: usize, j: usize| if choices.row_major { i * n + j } else { i + j * n };
    let (mut det, mut odd) = (numbers.small(1), false);
    let mut previous = numbers.divisor(det);
    for k in 0..n {
        let (mut best, mut best_row) = (0.0, k);
        for i in k..n {
            let size = numbers.size(a[at(i, k)]);
            if size > best {
                (best, best_row) = (size, i);
                if choices.pivot == Pivot::First {
                    break;
                }
            }
        }
        if best == 0.0 {
            return numbers.small(0);
        }
        if let Some(swaps) = &mut swaps {
            swaps[k] = best_row;
        }
        if best_row != k {
            (0..n).for_each(|j| a.swap(at(k, j), at(best_row, j)));
            odd = !odd;
        }
        let pivot = a[at(k, k)];
        let divisor = numbers.divisor(pivot);
        for i in k + 1..n {
            if !choices.fraction_free {
                a[at(i, k)] = numbers.over(a[at(i, k)], divisor);
            }
            let multiplier = a[at(i, k)];
            for j in k + 1..n {
                let (entry, product) = (a[at(i, j)], numbers.times(multiplier, a[at(k, j)]));
                a[at(i, j)] = if choices.fraction_free {
                    numbers.over(numbers.minus(numbers.times(pivot, entry), product), previous)
                } else {
                    numbers.minus(entry, product)
                };
            }
        }
        previous = divisor;
        if choices.tracks_determinant {
            det = if choices.fraction_free { pivot } else { numbers.times(det, pivot) };
        }
    }
    if odd { numbers.minus(numbers.small(0), det) } else { det }
}
