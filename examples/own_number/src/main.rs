//! Elimination over a number type of your own: see docs/extending.md.

mod formula;

use formula::Formula::{self, Number, Symbol};
use gefamily::Matrix;
use gefamily_algebra::{Monoid, Ring};

/// The kernel of the manifest.
pub mod kernels {
    include!(concat!(env!("OUT_DIR"), "/kernels.rs"));
}

// The ordinary calls. They need no manifest, and the manifest does not need them.
gefamily::element!(field: Formula);

/// Its second row is `x + 1` times the first, which only a zero test can see.
fn dependent() -> [Formula; 4] {
    let x = Symbol('x');
    [Number(1), x.clone(), x.plus(&Number(1)), x.times(&x).plus(&x)]
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let entries = dependent();
    let rank = kernels::formula_rank(2, 2, &entries, 2)?;
    println!("rank {}, uncertain: {}", rank.value, rank.uncertain);

    let a = Matrix::from_row_major(2, 2, entries.into())?;
    let basis = gefamily::assess(|| a.nullspace());
    println!("null space {:?}, uncertain: {}", basis.value?, basis.uncertain);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use gefamily::{Error, assess};

    #[test]
    fn the_example_runs() {
        main().unwrap();
    }

    #[test]
    fn the_manual_quotes_this_example() {
        let source = [include_str!("main.rs"), include_str!("../build.rs")].concat();
        let pages =
            [include_str!("../../../docs/extending.md"), include_str!("../../../docs/manifest.md")];
        let blocks = pages.map(|page| page.split("```rust\n").skip(1)).into_iter().flatten();
        let lines = blocks.flat_map(|rest| rest.lines().take_while(|line| *line != "```"));
        let code = Vec::from_iter(lines.filter(|line| !line.starts_with("//")));
        assert!(code.len() > 10);
        assert_eq!(code.into_iter().find(|line| !source.contains(line)), None);
    }

    #[test]
    fn a_rank_that_rests_on_the_zero_test_comes_with_a_warning() {
        let rank = kernels::formula_rank(2, 2, &dependent(), 2).unwrap();
        assert_eq!((rank.value, rank.uncertain), (1, true));
        let a = Matrix::from_row_major(2, 2, dependent().into()).unwrap();
        let (rank, inverse) = (assess(|| a.rank()), assess(|| a.inverse()));
        assert_eq!((rank.value, rank.uncertain), (Ok(1), true));
        assert_eq!((inverse.value, inverse.uncertain), (Err(Error::Singular), true));
    }

    #[test]
    fn a_full_rank_is_certain_and_its_results_are_normalised() {
        let entries = [Number(1), Symbol('y'), Number(0), Symbol('x')];
        let rank = kernels::formula_rank(2, 2, &entries, 2).unwrap();
        assert_eq!((rank.value, rank.uncertain), (2, false));
        let det = assess(|| Matrix::from_row_major(2, 2, entries.into())?.det());
        assert_eq!((det.value, det.uncertain), (Ok(Symbol('x')), false));
    }
}
