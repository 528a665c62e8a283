//! What the tests share.

/// Makes a module of four tests from a function that is generic over the float type.
macro_rules! for_each_float {
    ($($test:ident),+ $(,)?) => {$(
        mod $test {
            #[test]
            fn f32() { super::$test::<f32>() }
            #[test]
            fn f64() { super::$test::<f64>() }
            #[test]
            fn c32() { super::$test::<gefamily::C32>() }
            #[test]
            fn c64() { super::$test::<gefamily::C64>() }
        }
    )+};
}

#[macro_use]
pub mod stored;
pub mod oracle;
pub mod sample;

use gefamily::{Isa, detected_isa, isa, limit_isa};
use proptest::test_runner::{Config, RngSeed};
use std::sync::{Mutex, PoisonError};

/// Runs `test` on each instruction set that this processor has.
pub fn on_each_isa(mut test: impl FnMut(Isa)) {
    // The limit is one for the whole process, which `cargo test` shares among tests.
    static LIMIT: Mutex<()> = Mutex::new(());
    let _turn = LIMIT.lock().unwrap_or_else(PoisonError::into_inner);
    for limit in [Isa::Portable, Isa::Avx2, Isa::Avx512] {
        limit_isa(limit);
        if isa() == limit {
            test(limit);
        } else {
            assert!(limit > detected_isa() || std::env::var_os("GEFAMILY_ISA").is_some());
            println!("skipped {limit:?}: the processor lacks it, or GEFAMILY_ISA rules it out");
        }
    }
}

/// Every small order, and those on each side of the tile sizes and cut-offs.
pub fn orders() -> impl Iterator<Item = usize> {
    (0..=40).chain([47, 48, 49, 63, 64, 65, 96, 127, 128, 129, 191, 192, 193, 255, 256, 257, 300])
}

/// Tall, wide and empty shapes.
pub fn oblong_shapes() -> impl Iterator<Item = (usize, usize)> {
    let small = (0..=34).flat_map(|short| [(short + 1, short), (2 * short + 7, short)]);
    let large =
        [(300, 1), (257, 9), (129, 64), (193, 65), (260, 130), (600, 33), (643, 33), (1100, 17)];
    small.chain(large).flat_map(|(long, short)| [(long, short), (short, long)])
}

/// Property tests that try the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Config::default() }
}
