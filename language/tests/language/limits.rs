//! A short procedure that asks for too much is refused before the work is done.

use crate::{answer, parse, run, specialised};
use gefamily_language::Module;

fn procedure(body: &str) -> Module {
    parse(&format!("f := proc(x) local a, b, i;\n{body}\nend proc:"))
}

#[test]
fn values_that_grow_without_bound_are_refused() {
    for (body, words) in [
        ("a := 1; for i to 10^9 do a := [a] od", "lists nest past"),
        ("a := 1; for i to 10^9 do a := (a = 1) od", "lists nest past"),
        ("a := [1]; for i to 10^9 do a[1] := a od", "lists nest past"),
        ("a := 1; for i to 60 do a := [a, a] od", "the lists inside it"),
        ("a := 3; for i to 99 do a := a*a od", "passes the limit"),
        ("a := 3*u; for i to 99 do a := a^9999 od", "passes the limit"),
        ("(2^500000*u)^9999", "passes the limit"),
        ("a := 2^500000*u; a*a*a", "passes the limit"),
        ("(u + v + w)^5000", "a power of a polynomial"),
        ("a := Vector(3000); a . a^%T", "an array passes the limit"),
        ("a := seq(1..4096); a := a, a, a, a; [seq(a, i = 1..10^4)]", "4194304 items"),
        ("a := [2^999999*u]; do a := [op(a), op(a)] od", "bits in all"),
        ("a := 2^999999*u; [seq(a, i = 1..10^4)]", "bits in all"),
        ("Matrix(2000, 2000, 2^999999*u)", "bits in all"),
        ("Matrix(10^15, 0)", "an array passes the limit"),
    ] {
        let module = procedure(body);
        for error in [run(&module, "f", &[("x", "1")]).err(), module.specialise("f", &[]).err()] {
            let error = error.expect(body);
            assert!(error.line == 2 && error.message.contains(words), "{body}: {error}");
        }
    }
}

#[test]
fn every_kind_of_nesting_is_read_or_refused_on_an_ordinary_stack() {
    for (open, close) in [
        ("proc() ", " end"),
        ("proc() local c := ", "; end"),
        ("proc(c::", ") end"),
        ("proc()::", "; end"),
        ("if x then ", " fi"),
        ("if x then 1 else ", " fi"),
        ("for i to 2 do ", " od"),
        ("c -> ", ""),
        ("abs(", ")"),
        ("x[", "]"),
        ("[", "]"),
        ("-", ""),
        ("x^", ""),
        ("not ", ""),
    ] {
        let read = |depth| {
            let body = format!("{}x{}", open.repeat(depth), close.repeat(depth));
            Module::parse("deep.mpl", &format!("f := proc(x) {body} end:")).map(|it| it.to_string())
        };
        assert!(read(5000).unwrap_err().message.contains("250 deep"), "{open}");
        for depth in [35, 110, 235] {
            assert!(!read(depth).is_ok_and(|printed| printed.is_empty()), "{open}");
        }
    }
}

#[test]
fn results_are_shallow_enough_to_print() {
    for (body, words) in [
        ("a := 1; for i to 300 do a := [a] od; a", "the result nests past"),
        ("add(u^i, i = 1..150) * add(v^i, i = 1..150)", "20000 terms"),
    ] {
        let error = run(&procedure(body), "f", &[("x", "1")]).expect_err(body);
        assert!(error.message.contains(words), "{body}: {error}");
    }
    for (body, words) in [
        ("a := x; for i to 600 do a := [a] od; [seq(x, i = 1..600)] <> [seq(1..600)]", "500 deep"),
        ("a := x; a := [a, a]; [seq([seq(a, b = 1..400)], i = 1..400)]", "the lists inside it"),
    ] {
        let error = procedure(body).specialise("f", &[]).expect_err(body);
        assert!(error.message.contains(words), "{body}: {error}");
    }
}

#[test]
fn large_values_within_the_limits_are_computed() {
    let value = |body| answer(&procedure(body), "f", &[("x", "1")]);
    assert_eq!(value("subs(u = 1, v = 1, (u + v + 1)^40) - 3^40"), "0");
    assert_eq!(value("add(u^i, i = 1..70) * add(v^i, i = 1..70)").matches('+').count(), 4899);
    assert_eq!(value("a := []; for i to 10000 do a := [i, a] od; a[2][1]"), "9999");
}

#[test]
fn membership_of_a_long_list_reads_back() {
    let residual = specialised(&procedure("member(x, [seq(1..5000)])"), "f", &[]);
    for (x, expected) in [("1", "true"), ("2500", "true"), ("5000", "true"), ("5001", "false")] {
        assert_eq!(answer(&residual, "f", &[("x", x)]), expected);
    }
}
