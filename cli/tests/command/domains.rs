//! The exact domains: how the entries choose them, and what they print.

use crate::{json, market, run, solve};

#[test]
fn the_entries_choose_the_narrowest_domain() {
    for (entries, domain, det) in [
        ("4294967296 0|0 4294967296", "int", "18446744073709551616"),
        ("2^70 0|0 6/3", "int", "2361183241434822606848"),
        ("1/2 1/3|1/4 1/5", "rational", "1/60"),
        ("2^-1", "rational", "1/2"),
        ("1+2i 1|1 1-2j", "gaussian", "4"),
        ("i 0|0 (1+i)/4", "gaussian-rational", "(-1+i)/4"),
        ("x 1|1 x", "poly", "x^2-1"),
        ("0.1x 0|0 10", "poly", "x"),
        ("j 1|1 j", "poly", "j^2-1"),
        ("1/x 0|0 x^2-x", "ratfun", "x-1"),
        ("0.5i 0|0 2", "c64", "0+1i"),
        ("2 2 M|1 1 3|2 2 1/6|0 0 0", "rational", "1/2"),
    ] {
        let found = json(&run("det --json", entries));
        let found = (found["domain"].as_str().unwrap(), found["det"].as_str().unwrap());
        if domain == "gaussian-rational" {
            assert_eq!(found.0, domain);
            assert_eq!(run("det", &format!("{}-({det})", found.1)).answer(), "0");
        } else {
            assert_eq!(found, (domain, det), "{entries}");
        }
    }
    assert_eq!(run("det", "0.5+2^3").answer(), "8.5");
}

#[test]
fn named_domains_have_their_own_arithmetic() {
    for (domain, entries, det) in [
        ("rational", "0.1 0|0 1e-2", "1/1000"),
        ("int", "1e30", "1000000000000000000000000000000"),
        ("gf2", "1 1|1 3", "0"),
        ("gf:3^2", "a 0|0 a", "2"),
        ("gf:2^8", "a^7 0|0 a", "a^4+a^3+a+1"),
        ("ext:a^2-2", "a 1|1 a", "1"),
        ("ext:t^3-2", "1/t", "1/2*t^2"),
        ("gaussian", &market("array complex hermitian|2 2|4 0|1 1|1 0"), "2"),
    ] {
        assert_eq!(run(&format!("det --domain {domain}"), entries).answer(), det, "{domain}");
    }
}

#[test]
fn a_ring_gives_fractions_in_lowest_terms() {
    for domain in ["i64", "int", "gaussian", "poly"] {
        let inverse = run(&format!("inverse --domain {domain}"), "1 2|3 4");
        assert_eq!(inverse.answer(), "-2 1\n3/2 -1/2", "{domain}");
    }
    assert_eq!(solve("", "x 1|1 x", "1|1").answer(), "1/(x+1)\n1/(x+1)");
}

#[test]
fn what_may_not_be_meant_as_a_symbol_is_pointed_out() {
    assert_eq!(run("det", "x,y|1,2").warned("a header"), "2*x-y");
    assert_eq!(run("det", "x i|i x").warned("i is a symbol too"), "-i^2+x^2");
    run("det", "1 NA|2 3").assert_fails(2, "<stdin>:1:3: `NA` is not a finite number");
    run("det", "(5)").assert_fails(2, "accountant");
}

/// The Sylvester matrix of `x^30 + a x^20 + 2a x^10 + 3a` and `x^25 + 4b x^15 + 5b x^5`, as SMS.
fn sylvester(a: &str) -> String {
    let (times_a, times_b) = (|k| format!("{k}*({a})"), |k| format!("{k}*({a}+1)"));
    let first = [(0, "1".into()), (10, times_a(1)), (20, times_a(2)), (30, times_a(3))];
    let second = [(0, "1".into()), (10, times_b(4)), (20, times_b(5))];
    let mut file = String::from("55 55 M|");
    for row in 0..55 {
        let (terms, shift) = if row < 25 { (&first[..], row) } else { (&second[..], row - 25) };
        for (offset, value) in terms {
            file += &format!("{} {} {value}|", row + 1, shift + offset + 1);
        }
    }
    file + "0 0 0"
}

#[test]
fn resultants_have_their_known_sizes_and_degrees() {
    let resultant = |a: &str| run("det", &sylvester(a)).answer().to_string();
    for (a, digits) in [("10^100", 4523), ("10^700", 31523)] {
        assert_eq!(resultant(a).trim_start_matches('-').len(), digits);
    }
    for k in [1, 7] {
        let a = (0..=k).map(|power| format!("t^{power}")).collect::<Vec<_>>().join("+");
        let polynomial = resultant(&a);
        let leading = polynomial.split_once('^').unwrap().1.split(['+', '-']).next().unwrap();
        assert_eq!(leading, (45 * k).to_string());
        // Eliminating and then putting t = 1 is putting t = 1 and then eliminating.
        let at_one = run("det", &polynomial.replace('t', "1"));
        assert_eq!(at_one.answer(), resultant(&(k + 1).to_string()));
    }
}
