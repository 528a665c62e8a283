//! Public matrices against answers from FLINT and NumPy, if they lie beside the repository.

use crate::{digits_and_power, json, repository, run_in};
use std::fs;

#[test]
fn public_matrices_have_their_known_ranks_and_determinants() {
    let folder = repository().join("../shared/matrices");
    let Ok(table) = fs::read_to_string(folder.join("expected.tsv")) else {
        eprintln!("skipped: there is no {}", folder.display());
        return;
    };
    for line in table.lines().skip(1) {
        let mut cells = line.split('\t');
        let [file, _, _, domain, rank, exact, sign, log] =
            [(); 8].map(|()| cells.next().unwrap_or(""));
        let run = |command: &str| run_in(&folder, &format!("{command} {file}"), "");
        let found = json(&run("rank --json"));
        assert_eq!(found["domain"], domain, "{file}");
        if !exact.is_empty() {
            assert_eq!(run("det").answer(), exact, "{file}");
        }
        if !rank.ends_with('?') {
            assert_eq!(found["rank"].to_string(), rank, "{file}");
        }
        if !log.is_empty() {
            let (found, sign) = (polar(run("det").answer()), polar(sign));
            assert!((found.0 - log.parse::<f64>().unwrap()).abs() < 1e-6, "{file}: {found:?}");
            assert!((found.1 - sign.1).cos() > 1.0 - 1e-12, "{file}: {found:?}");
        }
    }
}

/// The decimal logarithm of a number's size, and its angle.
fn polar(text: &str) -> (f64, f64) {
    let (real, imaginary) = text.strip_suffix('i').map_or((text, "0"), |parts| {
        let mut signs = parts.rmatch_indices(['+', '-']).map(|(at, _)| at);
        parts.split_at(signs.find(|&at| !parts[..at].ends_with('e')).unwrap())
    });
    let parts = [real, imaginary].map(digits_and_power);
    let powers = parts.iter().filter(|(digits, _)| *digits != 0.0).map(|(_, power)| *power);
    let power = powers.reduce(f64::max).unwrap();
    let [x, y] = parts.map(|(digits, own)| digits * 10f64.powf((own - power).min(0.0)));
    (x.hypot(y).log10() + power, y.atan2(x))
}
