//! Each refusal names its cause and its line.

use crate::{arguments, parse, run};
use gefamily_language::{Error, Module};

#[track_caller]
fn says<T: std::fmt::Debug>(result: Result<T, Error>, line: u32, words: &str) {
    let error = result.expect_err(words);
    assert!(
        error.line == line && error.message.contains(words),
        "expected `{words}` at line {line}: {error}"
    );
}

/// A procedure of one parameter whose body is on line 3.
fn around(body: &str) -> String {
    format!("# A test.\nf := proc(n)\n{body}\nend proc:")
}

#[test]
fn what_is_outside_the_subset_is_named() {
    for (body, construct) in [
        ("try n catch: 0 end try", "`try`"),
        ("{n, 1}", "a set"),
        ("[n $ 3]", "`$`"),
        ("int(n, x)", "`int`"),
        ("nargs", "`nargs`"),
        ("f(0) := 1", "an assignment to a call"),
        ("do n until true", "`until`"),
        ("n union n", "`union`"),
        ("transdcl(n, 1, 2, 3)", "more than two dimensions"),
    ] {
        says(Module::parse("test.mpl", &around(body)), 3, construct);
        says(Module::parse("test.mpl", &around(body)), 3, "outside the subset");
    }
}

#[test]
fn slips_of_the_pen_are_placed() {
    let read = |body: &str| Module::parse("test.mpl", &around(body));
    says(read("transpoze(n)"), 3, "did you mean `transpose`?");
    says(read("if n > 0 then 1 od"), 3, "`end if` for the `if` of line 3");
    says(read("n := 1 n := 2"), 3, "expected `;`");
    says(read("break"), 3, "inside a loop");
    says(read(&format!("{}n{}", "(".repeat(5000), ")".repeat(5000))), 3, "more than 250 deep");
}

#[test]
fn a_run_stops_at_the_line_that_fails() {
    for (body, words, is_mathematical) in [
        ("1/(n - 2)", "division by zero", true),
        ("error \"%1 is too small\", n", "2 is too small", true),
        ("[1][n]", "outside a list of 1", false),
        ("vector(1)[n]", "outside 1..1", false),
        ("Matrix(2, 3) . Matrix(n, 2)", "2 x 3", false),
        ("if n then 1 fi", "neither true nor false", false),
        ("f(1, 2)", "takes 1 arguments, and is given 2", false),
        ("Matrix(10^5, 10^5)", "passes the limit", false),
        ("f(n + 1)", "may never end", false),
    ] {
        let result = run(&parse(&around(body)), "f", &[("n", "2")]);
        assert_eq!(
            result.as_ref().map_err(|error| error.is_mathematical).err(),
            Some(is_mathematical),
            "{body}"
        );
        says(result, 3, words);
    }
}

#[test]
fn wrong_arguments_are_refused() {
    let module = parse("f := proc(n::posint, v::Vector(n)) v[n] end:");
    says(run(&module, "g", &[]), 0, "there is no procedure `g`: it has `f`");
    says(run(&module, "f", &[("m", "1")]), 0, "no parameter `m`: it takes n, v");
    says(run(&module, "f", &[("n", "1/2")]), 0, "`n` must be an integer");
    says(
        run(&module, "f", &[("n", "3"), ("v", "[1, 2]")]),
        1,
        "`v` is declared to end at `3`, and ends at `2`",
    );
}

#[test]
fn runaway_specialisation_ends_with_its_budget() {
    for body in ["local k; k := n; while k > 0 do k := k + 1 od", "f(n + 1)", "f(k -> k*n)"] {
        let module = parse(&around(body));
        let result = module.specialise("f", &arguments(&module, &[("n", "1")]));
        says(result.clone(), 3, "budget");
        says(result, 3, "may never end");
    }
}

#[test]
fn odd_indices_and_targets_are_refused() {
    for body in ["()[n] := 3", "[1, 2][1] := 3"] {
        says(Module::parse("odd.mpl", &around(body)), 3, "only a name or an entry");
    }
    let module = Module::parse("odd.mpl", &around("[1, 2][-2^63]")).unwrap();
    says(module.specialise("f", &[]), 3, "too large for an index");
}
