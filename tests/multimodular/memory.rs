//! Peak memory, by an allocator that counts for each thread.

use crate::support::{of_rank, random};
use fastrand::Rng;
use gefamily::algebra::Rational;
use gefamily::{Matrix, Modulus, with_threads};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// The bytes in use, and the most that there have been.
    static BYTES: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(change: isize) {
    let (now, peak) = BYTES.get();
    BYTES.set((now + change, peak.max(now + change)));
}

// SAFETY: the system's allocator does all the work.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size().cast_signed());
        // SAFETY: the contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-layout.size().cast_signed());
        // SAFETY: the contract is the same.
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size.cast_signed() - layout.size().cast_signed());
        // SAFETY: the contract is the same.
        unsafe { System.realloc(pointer, layout, size) }
    }
}

/// Checks the peak, the input included, against three times the input and the answer.
fn check<A: Clone, R>(name: &str, input: &A, work: impl FnOnce(&A) -> R) {
    const FIXED: isize = 1 << 20;
    BYTES.set((0, 0));
    let input = input.clone();
    let _answer = with_threads(1, || work(&input));
    let (kept, peak) = BYTES.get();
    assert!(peak <= 3 * kept + FIXED, "{name}: a peak of {peak} for {kept} bytes");
}

#[test]
fn the_peak_is_within_three_times_the_input_and_answer() {
    let rng = &mut Rng::with_seed(1);
    let (a, b) = (random(rng, 300, 300, 9), random(rng, 300, 1, 9));
    check("det", &a, |a| a.det().unwrap());
    check("solve", &a, |a| a.solve_fraction_free(&b).unwrap());
    check("long det", &random(rng, 60, 60, 1000), |a| a.det().unwrap());
    check("inverse", &random(rng, 70, 70, 30), |a| a.inverse_fraction_free().unwrap());
    let flat = of_rank(rng, (150, 160), 140, 9);
    check("rank", &flat, |a| a.rank().unwrap());
    check("rref", &flat, |a| a.rref().unwrap());
    check("nullspace", &flat, |a| a.nullspace().unwrap());
}

#[test]
fn so_it_is_for_rationals_and_residues() {
    let entry = |i, j| Rational::new(1, i + j + 1).unwrap();
    let hilbert = Matrix::from_fn(60, 60, entry);
    check("Hilbert det", &hilbert, |a| a.det().unwrap());
    check("Hilbert inverse", &hilbert, |a| a.inverse().unwrap());
    let rng = &mut Rng::with_seed(2);
    let a = Matrix::from_fn(500, 500, |_, _| rng.u64(..));
    for prime in [251, (1 << 31) - 1, (1 << 62) - 57] {
        let p = Modulus::new(prime).unwrap();
        check("det modulo a prime", &a, |a| p.det(a).unwrap());
        check("inverse modulo a prime", &a, |a| p.inverse(a).unwrap());
    }
}

#[cfg(feature = "gf2")]
#[test]
fn and_for_packed_bits() {
    let rng = &mut Rng::with_seed(3);
    let words = Vec::from_iter((0..4096 * 64).map(|_| rng.u64(..)));
    let a = gefamily::BitMatrix::from_words(4096, 4096, words).unwrap();
    check("rank", &a, |a| a.rank().unwrap());
}
