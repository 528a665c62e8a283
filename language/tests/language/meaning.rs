//! What each construct gives, by results worked out on paper: run directly, specialised with nothing
//! known, and specialised with everything known.

use crate::{answer, parse, specialised};

/// Checks the body of `f := proc(n)` at one argument.
#[track_caller]
fn gives(body: &str, n: &str, expected: &str) {
    let (original, given) = (parse(&format!("f := proc(n) {body} end proc:")), [("n", n)]);
    assert_eq!(answer(&original, "f", &given), expected, "{body}");
    let open = specialised(&original, "f", &[]);
    assert_eq!(answer(&open, "f", &given), expected, "{open}");
    let closed = specialised(&original, "f", &given);
    assert_eq!(answer(&closed, "f", &[]), expected, "{closed}");
}

#[test]
fn numbers() {
    gives("n/6 + 1/3", "3", "5/6");
    gives("n*0.5", "3", "1.5");
    gives(
        "[-n mod 5, iquo(-n, 2), irem(-n, 2), 2^n, 2^(-n), -n^2]",
        "7",
        "[3, -3, -1, 128, 1/128, -49]",
    );
    gives(
        "[abs(-n), signum(-n), floor(n/2), ceil(n/2), round(n/2), trunc(-n/2)]",
        "5",
        "[5, -1, 2, 3, 3, -2]",
    );
    gives(
        "[min(n, 2, 9), max(n, 2), igcd(n, 18), factorial(4), n!]",
        "12",
        "[2, 12, 6, 24, 479001600]",
    );
    gives("[sqrt(n), exp(n - 4), ln(n/4), cos(0.*n)]", "4.", "[2.0, 1.0, 0.0, 1.0]");
    gives("[evalb(n > 1 and not n = 3), evalb(n < 1 or n <> 2)]", "2", "[true, false]");
}

#[test]
fn statements() {
    gives("if n < 0 then -1 elif n = 0 then 0 else 1 fi", "0", "0");
    gives("local s, i; s := 0; for i from n by -2 to 1 do s := s + i od; [s, i]", "7", "[16, -1]");
    gives(
        "local s, i; s := 0; for i to 100 while i*i <= n do if i = 2 then next end if; s := s + i end do; s",
        "20",
        "8",
    );
    gives("local k; k := n; do k := k - 3; if k < 0 then break end end; k", "10", "-2");
    gives(
        "local k, steps; k, steps := n, 0; while k > 1 do k := `if`(k mod 2 = 0, k/2, 3*k + 1); steps := steps + 1 od; steps",
        "27",
        "111",
    );
    gives("local s, e; s := 0; for e in [n, 2, 3] do s := 10*s + e od; s", "1", "123");
    gives(
        "local i; for i to 9 do if i*i > n then RETURN(i) fi od; 0 # none\n (* at all *)",
        "10",
        "4",
    );
    gives("piecewise(n < 0, 1, n < 5, 2)", "7", "0");
}

#[test]
fn lists_and_tables() {
    gives(
        "local l; l := [n, [2, 3], 4]; [nops(l), op(1, l), l[2][1], l[-1], l[2..3], op(l[2])]",
        "9",
        "[3, 9, 2, 4, [[2, 3], 4], 2, 3]",
    );
    gives("[seq(i^2, i = 1..n)]", "4", "[1, 4, 9, 16]");
    gives(
        "[add(i, i = 1..n), mul(i, i in [n, 2]), op(map(k -> k + n, [1, 2]))]",
        "4",
        "[10, 8, 5, 6]",
    );
    gives(
        "local a, b; a := [1, 2, 3]; b := a; b[n] := 7; [a, b, subsop(1 = n, a)]",
        "2",
        "[[1, 2, 3], [1, 7, 3], [2, 2, 3]]",
    );
    gives(
        "local t; t[1] := 1; t[n] := 5; t[\"k\", 2] := 3; [t[1], t[\"k\", 2], assigned(t[4])]",
        "1",
        "[5, 3, false]",
    );
    gives("[member(n, [1, 2]), type(n, even), type([n], list)]", "2", "[true, true, true]");
}

#[test]
fn arrays_are_shared_until_copied() {
    gives(
        "local a, b, c; a := vector(2); b := a; c := copy(a); b[n] := 4; [a[2], c[2]]",
        "2",
        "[4, 0]",
    );
    gives("local a; a := array(0..1, 2..3); a[0, n] := 5; a[0, 3] + a[1, 2]", "3", "5");
    gives("Matrix(n, n, (i, j) -> 10*i + j)", "2", "Matrix([[11, 12], [21, 22]])");
}

#[test]
fn procedures_as_values() {
    gives(
        "local g; g := proc(k) if k < 2 then k else g(k - 1) + g(k - 2) fi end; g(n)",
        "10",
        "55",
    );
    gives("local twice; twice := g -> (k -> g(g(k))); twice(twice(k -> k + n))(1)", "3", "13");
    gives(
        "local count, tick; count := 0; tick := proc() count := count + n end; tick(); tick(); count",
        "4",
        "8",
    );
    gives("local g; if n > 0 then g := k -> k + n else g := abs fi; g(-5)", "2", "-3");
    gives(
        "local ackermann; ackermann := (m, k) -> ifelse(m = 0, k + 1, ifelse(k = 0, ackermann(m - 1, 1), ackermann(m - 1, ackermann(m, k - 1)))); ackermann(2, n)",
        "3",
        "9",
    );
}

#[test]
fn polynomials() {
    gives(
        "local p; p := (x + n)^3; [coeff(p, x, 1), coeff(p, x^2), degree(p, x), lcoeff(p, x), eval(p, x = 1)]",
        "2",
        "[12, 6, 3, 1, 27]",
    );
    gives("degree((n - 1)*x^2 + x, x)", "1", "1");
}

#[test]
fn matrices_in_both_spellings() {
    let with = |rest: &str| {
        format!("local A, v; A := Matrix([[1, n], [3, 4]]); v := Vector([n, 1]); {rest}")
    };
    for product in ["evalm(A &* transpose(A))", "A . A^%T", "multiply(A, transpose(A))"] {
        gives(&with(product), "2", "Matrix([[5, 11], [11, 25]])");
    }
    gives(
        &with(
            "[evalm(transpose(v) &* v), dotprod(v, v), v^%T . A . v, norm(A), norm(A, 1), trace(A)]",
        ),
        "2",
        "[5, 5, 18, 7, 6, 5]",
    );
    gives(&with("matadd(A^2, scalarmul(A, n), 1, -1)"), "2", "Matrix([[5, 6], [9, 14]])");
    gives(&with("evalm(A + 1 - v &* transpose(v))"), "2", "Matrix([[-2, 0], [1, 4]])");
    gives(
        &with("stackmatrix(augment(A, v), [7, 8, 9])"),
        "2",
        "Matrix([[1, 2, 2], [3, 4, 1], [7, 8, 9]])",
    );
}

#[test]
fn an_argument_that_is_assigned_to_is_an_output() {
    let original = parse(
        "f := proc(n, a, b, s) transdcl([a, b], n); b := evalm(2*a); s := dotprod(a, b) end:",
    );
    for module in [&original, &specialised(&original, "f", &[])] {
        assert_eq!(answer(module, "f", &[("a", "[1, 2]")]), "b = Vector([2, 4]); s = 10");
    }
}

#[test]
fn known_parts_are_used_and_dead_code_goes() {
    let text = |body: &str| {
        specialised(&parse(&format!("f := proc(a, b) {body} end:")), "f", &[]).to_string()
    };
    let returning = |value: &str| format!("f := proc(a, b)\n    return {value};\nend proc:\n");
    assert_eq!(
        text("local l, unused; unused := sin(a); l := [a, 2, b]; nops(l)*l[2] + l[3]"),
        returning("6 + b")
    );
    assert_eq!(
        text("local v, i; v := vector(3); for i to 3 do v[i] := i*a od; v[2]"),
        returning("2*a")
    );
    assert_eq!(text("coeff((a*x + 1)*(x + b), x, 2)"), returning("a"));
    assert_eq!(text("local i, s; s := 0; for i to a do s := s + i od; b"), returning("b"));
}

#[test]
fn a_procedure_is_specialised_once_for_each_static_signature() {
    let original = parse(
        "raise := proc(b, k) if k = 0 then 1 else b*raise(b, k - 1) fi end:
         f := proc(j, k) raise(2, j) + raise(2, k) + raise(3, k) end:",
    );
    let residual = specialised(&original, "f", &[]);
    assert_eq!(residual.definitions.len(), 3, "{residual}");
    assert_eq!(answer(&residual, "f", &[("j", "3"), ("k", "2")]), "21");
}

#[test]
fn a_static_value_that_grows_under_dynamic_control_is_made_dynamic() {
    gives(
        "local g; g := proc(k, s) if k = 0 then s else g(k - 1, s + 2) fi end; g(n, 0)",
        "100",
        "200",
    );
    gives(
        "local g; g := proc(k, l) if k = 0 then nops(l) else g(k - 1, [op(l), 1]) fi end; g(n, [])",
        "200",
        "200",
    );
    gives(
        "local g; g := proc(k, h) if k = 0 then h(0) else g(k - 1, s -> h(s) + 1) fi end; g(n, s -> s)",
        "5",
        "5",
    );
}
