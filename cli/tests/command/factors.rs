//! The printed factors, read back and multiplied.

use crate::run;

fn numbers(line: &str) -> Vec<f64> {
    line.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

fn fact<'a>(report: &'a str, name: &str) -> Option<&'a str> {
    report.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
}

fn table(report: &str, name: &str) -> Vec<Vec<f64>> {
    let lines = report.lines().skip_while(|line| *line != name).skip(1);
    lines.take_while(|line| line.starts_with(' ')).map(numbers).collect()
}

#[test]
fn printed_factors_multiply_back() {
    for text in
        ["0 2 0|0 0 3|5 0 0", "2 4 1 7|4 8 5 1|6 12 3 2", "1 2|3 5|4 7", "2 4 6|1 2 3|3 6 9"]
    {
        let a: Vec<_> = text.split('|').map(numbers).collect();
        for options in ["f64", "f32 --pivot full", "i64", "i64 --pivot full", "mod:11"] {
            let run = run(&format!("lu --domain {options}"), text);
            let report = run.answer();
            let (l, u) = (table(report, "L:"), table(report, "U:"));
            let d = fact(report, "diagonal of D").map_or(vec![1.0; u.len()], numbers);
            let rows = numbers(fact(report, "rows of A in P A").unwrap());
            let columns = fact(report, "columns of A in A Q").map(numbers);
            for (i, j) in (0..a.len()).flat_map(|i| (0..a[0].len()).map(move |j| (i, j))) {
                let product: f64 = (0..u.len()).map(|k| l[i][k] * u[k][j] / d[k]).sum();
                let column = columns.as_ref().map_or(j, |columns| columns[j] as usize - 1);
                let error = product - a[rows[i] as usize - 1][column];
                let error = if options == "mod:11" { error % 11.0 } else { error };
                assert!(error.abs() < 1e-5, "{report}");
            }
            assert!(residual(report) < 1e-6, "{report}");
        }
    }
}

fn residual(report: &str) -> f64 {
    fact(report, "residual").unwrap().split(' ').next().unwrap().parse().unwrap()
}

#[test]
fn large_factors_are_summarised_unless_asked_for() {
    let row = |i: usize| (0..30).map(|j| format!("1/{} ", i + j + 1)).collect::<String>();
    let hilbert = (0..30).map(row).collect::<Vec<_>>().join("|");
    let summary = run("lu --domain f64", &hilbert);
    assert!(table(summary.answer(), "L:").is_empty());
    assert!((1e-20..1e-14).contains(&residual(summary.answer())), "{summary:?}");
    assert_eq!(table(run("lu --domain f64 --factors", &hilbert).answer(), "U:").len(), 30);
}

#[test]
fn the_residual_exposes_an_unstable_factorisation() {
    assert_eq!(residual(run("lu --pivot none", "1e-20 1|1 1").answer()), 1.0);
}
