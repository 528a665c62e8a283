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
        let rules = ["first", "partial", "rook", "full"];
        let sized = ["f32", "f64", "i64", "int"]
            .into_iter()
            .flat_map(|domain| rules.map(|rule| format!("{domain} --pivot {rule}")));
        for options in sized.chain(["mod:11".into()]) {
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
    let hilbert = crate::hilbert(30);
    let summary = run("lu --domain f64", &hilbert);
    assert!(table(summary.answer(), "L:").is_empty());
    assert!((1e-20..1e-14).contains(&residual(summary.answer())), "{summary:?}");
    assert_eq!(table(run("lu --domain f64 --factors", &hilbert).answer(), "U:").len(), 30);
}

#[test]
fn the_residual_exposes_an_unstable_factorisation() {
    assert_eq!(residual(run("lu --pivot none", "1e-20 1|1 1").warned("grew")), 1.0);
}

#[test]
fn every_exact_domain_multiplies_back() {
    for (domain, a) in [
        ("gaussian", "0 i 2|1+i 3 1|2 1 i"),
        ("poly", "0 x 1 2|0 x^2 x y|0 1 y x"),
        ("ratfun", "1/x 1|1 x"),
        ("gf:2^3", "a 1|1 a"),
        ("ext:a^2-2", "a 1|2 a"),
    ] {
        assert_eq!(residual(run(&format!("lu --domain {domain}"), a).answer()), 0.0);
    }
}

fn operations(options: &str, a: &str) -> String {
    let run = run(&format!("lu --steps {options}"), a);
    let lines = run.answer().lines().map(str::trim);
    lines
        .filter(|line| line.contains("<-") || line.starts_with("swap"))
        .collect::<Vec<_>>()
        .join("; ")
}

#[test]
fn steps_name_each_operation() {
    assert_eq!(
        operations("", "0 1|2 1|-1 1"),
        "swap R1 and R2; R3 <- R3 + (1/2) R1; R3 <- R3 - (3/2) R2"
    );
    assert_eq!(operations("", "0 1 2|0 3 4"), "R2 <- R2 - 3 R1");
    assert_eq!(operations("", "0 0 2|0 3 4"), "swap R1 and R2");
    assert_eq!(operations("", "x 1|1 x"), "R2 <- R2 - (1/x) R1");
    assert_eq!(operations("--domain mod:7", "2 1|1 1"), "R2 <- R2 - 4 R1");
    assert_eq!(
        operations("--pivot full", "1.0 2|3 4"),
        "swap R1 and R2; swap C1 and C2; R2 <- R2 - 0.5 R1"
    );
    assert_eq!(
        operations("--domain int", "2 1 0|3 4 1|0 1 1"),
        "R2 <- 2 R2 - 3 R1; R3 <- 2 R3; R3 <- (5 R3 - 2 R2) / 2"
    );
}

#[test]
fn the_last_step_leaves_u() {
    for options in ["", "--domain int", "--domain f64", "--domain c32 --pivot rook"] {
        let found =
            crate::json(&run(&format!("lu --steps --json {options}"), "0 2 4 1|0 4 8 5|0 1 3 3"));
        let mut matrices = found["steps"].as_array().unwrap().iter().map(|step| &step["matrix"]);
        assert_eq!(matrices.rfind(|matrix| !matrix.is_null()), Some(&found["U"]), "{options}");
    }
}
