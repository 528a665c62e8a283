//! `--sparse`, and large files that get it unasked.

use crate::{Run, digits_and_power, json, market, repository, run, run_in, scratch, solve};
use std::fs;

/// A Matrix Market file, from rows and columns that count from 1.
fn file(field: &str, order: usize, entries: impl Iterator<Item = (usize, usize, f64)>) -> String {
    let lines = Vec::from_iter(entries.map(|(i, j, value)| format!("{i} {j} {value:e}|")));
    market(&format!(
        "coordinate {field} general|{order} {order} {}|{}",
        lines.len(),
        lines.concat()
    ))
}

/// Has -1 beside the diagonal.
fn tridiagonal(order: usize, diagonal: f64) -> impl Iterator<Item = (usize, usize, f64)> {
    let beside = (1..order).flat_map(|i| [(i, i + 1, -1.0), (i + 1, i, -1.0)]);
    (1..=order).map(move |i| (i, i, diagonal)).chain(beside)
}

fn numbers(text: &str) -> Vec<f64> {
    text.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

/// Solves for the side that makes each unknown of `tridiagonal(order, 2.0)` one.
fn solve_for_ones(options: &str, field: &str, order: usize) -> Run {
    let b = market(&format!("coordinate integer general|{order} 1 2|1 1 1|{order} 1 1"));
    solve(options, &file(field, order, tridiagonal(order, 2.0)), &b)
}

#[test]
fn small_answers_are_those_of_dense_elimination() {
    let a = "0 2 0|0 0 4|8 0 1";
    for domain in ["f32", "f64", "c32", "c64", "mod:7", "gf2"] {
        for command in
            ["det", "cond"].into_iter().take(1 + usize::from(domain.len() == 3 && domain != "gf2"))
        {
            let [dense, sparse] =
                ["", "--sparse"].map(|it| run(&format!("{command} --domain {domain} {it}"), a));
            assert_eq!(sparse.answer(), dense.answer(), "{command} {domain}");
        }
    }
    for options in ["--domain f32", "--domain mod:7 --transpose", "--domain c64 --conjugate"] {
        let a = if options.contains("c64") { "0 2i 0|0 0 4|8 0 i" } else { a };
        let [dense, sparse] =
            ["", "--sparse"].map(|it| solve(&format!("{options} {it}"), a, "1 2|3 4|5 6"));
        assert_eq!(sparse.answer(), dense.answer(), "{options}");
    }
    let repeated = market("coordinate real skew-symmetric|2 2 2|2 1 1|2 1 2");
    assert_eq!(run("det --sparse", &repeated).answer(), "9");
    assert_eq!(run("det --sparse", &market("coordinate real general|0 0 0")).answer(), "1");
}

#[test]
fn sparse_and_singular() {
    let a = &market("coordinate real general|3 3 2|1 1 1|3 3 1");
    solve("--sparse", a, "1|1|1").assert_fails(1, "singular");
    solve("--sparse --domain mod:7", a, "1|0|1").assert_fails(1, "only dense elimination");
    assert_eq!(run("det --sparse", a).answer(), "0");
    assert_eq!(run("rank --sparse --domain mod:7", a).answer(), "2");
    assert_eq!(json(&run("lu --sparse --json", a))["zero_pivot"], true);
}

#[test]
fn a_large_file_is_never_made_dense() {
    let order = 100_000;
    let x = numbers(solve_for_ones("", "real", order).answer());
    assert!(x.len() == order && x.iter().all(|x| (x - 1.0).abs() < 1e-6));
    solve_for_ones("", "integer", order).assert_fails(2, "--domain f64 or --domain mod:P keeps");
    let huge = market("coordinate real general|300000 300000 1|1 1 1");
    assert_eq!(run("det", &huge).answer(), "0");
    run("rank", &huge).assert_fails(2, "--domain mod:P");
    assert_eq!(run("rank --domain gf2", &huge).answer(), "1");
}

#[test]
fn exact_entries_are_rounded_only_on_request_and_with_a_warning() {
    let x = numbers(solve_for_ones("--sparse", "integer", 50).warned("rounds these exact entries"));
    assert!(x.iter().all(|x| (x - 1.0).abs() < 1e-12));
    let a = &file("integer", 2000, tridiagonal(2000, 2.0));
    let found = json(&run("det --json --domain mod:65521", a));
    assert!(found["det"] == "2001" && found["sparse"] == true, "{found}");
    let wide = market("coordinate integer general|12 2000 2|1 1 3|2 5 4");
    let found = json(&run("rank --json", &wide));
    assert!(found["domain"] == "int" && found["sparse"].is_null(), "{found}");
}

#[test]
fn lu_gives_a_summary() {
    let a = &file("real", 3000, tridiagonal(3000, 4.0));
    for options in ["", "--domain mod:1000003"] {
        let found = json(&run(&format!("lu --json {options}"), a));
        assert!(found["blocks"] == 1 && found["entries"] == 8998, "{found}");
        assert!(found["residual"].as_f64().unwrap() < 1e-15, "{found}");
    }
}

#[test]
fn large_matrices_are_scaled_and_doubted_as_small_ones_are() {
    let order = 2000;
    let unit = |i: usize| [1e-200, 1e200][i % 2];
    let scaled = tridiagonal(order, 2.0).map(|(i, j, value)| (i, j, value * unit(i)));
    let (digits, power) = digits_and_power(run("det", &file("real", order, scaled)).answer());
    assert!((digits * 10f64.powf(power) - 2001.0).abs() < 1e-4);

    let free_ends = |last| tridiagonal(order, 2.0).chain([(1, 1, -1.0), (order, order, last)]);
    let b = "1|".repeat(order);
    solve("", &file("real", order, free_ends(-1.0)), &b).assert_fails(1, "singular");
    solve("", &file("real", order, free_ends(1e-12 - 1.0)), &b).warned("correct digits");
    assert_eq!(run("rank --domain mod:7", &file("real", order, free_ends(-1.0))).answer(), "1999");
}

#[test]
fn it_is_refused_where_it_does_not_apply() {
    for (command, message) in [
        ("inverse", "a dense matrix"),
        ("rank", "only modulo a prime"),
        ("rank --profile --domain mod:7", "no --profile"),
        ("lu --factors", "prints a summary"),
        ("det --domain int", "is for the domains"),
        ("cond --domain mod:7", "only in floats"),
    ] {
        run(&format!("{command} --sparse"), "1 2|3 4").assert_fails(2, message);
    }
    run("lu --sparse", "1.0 2").assert_fails(2, "needs a square matrix");
    run("det --sparse", "x").assert_fails(2, "is for the domains");
    run("det --sparse --domain f64", "1 2|3 ?").assert_fails(2, "<stdin>:2:3");
}

#[test]
fn public_matrices_agree_with_dense_elimination() {
    let Ok(files) = fs::read_dir(repository().join("../shared/matrices/real")) else {
        eprintln!("skipped: the public matrices are not beside the repository");
        return;
    };
    let folder = scratch();
    for path in files.map(|file| file.unwrap().path()) {
        let both = |command: &str| {
            ["", "--sparse"]
                .map(|it| run_in(&folder, &format!("{command} {it} {}", path.display()), ""))
        };
        let [dense, sparse] = both("rank --domain mod:65521");
        assert_eq!((sparse.out, sparse.status), (dense.out, dense.status), "{path:?}");
        let [dense, sparse] = both("det --domain f64");
        if dense.err.is_empty() && dense.out.trim() != "0" {
            let [(x, a), (y, b)] = [&dense, &sparse].map(|run| digits_and_power(run.answer()));
            assert!((x / y * 10f64.powf(a - b) - 1.0).abs() < 1e-6, "{path:?}");
        }
    }
}
