//! Procedures that each show one thing that compiled code must get right.

use crate::Case;
use crate::random::literal;

const SCALARS: &[(&str, &[&str])] = &[
    (
        "f := proc(x, y) [exp(x), ln(y), log10(y), log2(y), sin(x), cos(x), tan(x), arcsin(x / 3), arccos(x / 3),
           arctan(x), arctan(x, y), sinh(x), cosh(x), tanh(x), floor(x), ceil(x), round(x), trunc(x), abs(x),
           signum(x), sqrt(y), y^x, x^7, y^(-3), min(x, y, 1), max(x, y, -infinity)] end proc:",
        &["x = -2.5; y = 8.", "x = 0.25; y = 0.3"],
    ),
    (
        "f := proc(a::integer, b::integer) [a mod abs(b), iquo(a, b), irem(a, b), igcd(a, b), a / b, a * b, abs(b)!] end proc:",
        &["a = -17; b = 5", "a = 18; b = -4", "a = 1; b = 0 => OUT_OF_RANGE", "a = 4000000000; b = 4000000000 => OVERFLOW"],
    ),
    (
        "f := proc(n::nonnegint) local p, i; p := 1; for i to n do p := p * i end do; [p, i] end proc:",
        &["n = 0", "n = 20", "n = 21 => OVERFLOW"],
    ),
    (
        "f := proc(v::Vector(n), i, on::boolean) if on and i > 0 and v[i] > 0 then error \"positive\" end if; v[i] end proc:",
        &[
            "n = 2; v = [1., -2.]; i = 2; on = true",
            "n = 2; v = [1., -2.]; i = 1; on = false",
            "n = 2; v = [1., -2.]; i = 1; on = true => RAISED",
            "n = 2; v = [1., -2.]; i = 3; on = false => OUT_OF_RANGE",
            "n = 2; v = [1., -2.]; i = 0; on = true => OUT_OF_RANGE",
            "n = 2; v = [1., -2.]; i = 1.5; on = false => OUT_OF_RANGE",
        ],
    ),
    (
        "f := proc(a, h, b) local s, x, last; s := 0;
           for x from a by h to b do if x = 1 then next end if; if s > 9 then break end if; s := s + x end do;
           [s, x] end proc:",
        &["a = 0.; h = 0.5; b = 2.", "a = 3.; h = -1.; b = 0.", "a = 1.; h = 1.; b = 99.", "a = 2.; h = 1.; b = 0."],
    ),
    (
        "even := proc(n) if n = 0 then true else odd(n - 1) end if end proc:
         odd := proc(n) if n = 0 then false else even(n - 1) end if end proc:
         f := proc(n::integer) even(n) end proc:",
        &["n = 10", "n = 7", "n = -1 => NO_MEMORY"],
    ),
    (
        "order := proc(v, low, high, before) local i, j, t;
           if low < high then
             i := low;
             for j from low to high - 1 do
               if before(v[j], v[high]) then v[i], v[j] := v[j], v[i]; i := i + 1 end if
             end do;
             t := v[i]; v[i] := v[high]; v[high] := t;
             order(v, low, i - 1, before); order(v, i + 1, high, before)
           end if; NULL end proc:
         f := proc(v::Vector(n)) order(v, 1, n, (a, b) -> a > b); NULL end proc:",
        &["n = 6; v = [3., 1., 4., 1., 5., 9.]", "n = 0; v = []"],
    ),
    (
        "f := proc(int, X, x, work, size_t, `a */ b`, dgemm, loop, result, c_int) local sin_f64, i;
           sin_f64 := sin(X); for i to int do sin_f64 := sin_f64 * x + work end do;
           c_int := size_t - `a */ b` * dgemm; result := sin_f64 + loop; NULL end proc:",
        &["int = 2; X = 1.; x = 2.; work = 3.; size_t = 4.; a */ b = 5.; dgemm = 6.; loop = 7."],
    ),
    (
        "grow := proc(v, k, n) local t; transdcl(v, n); t := 2 * v; v[1] := v[1] + 1;
           if k > 0 then grow(v, k - 1, n) end if; v end proc:
         f := proc(k::integer, n, v, out) transdcl(v, n); out := grow(v, k, n) - v / 4; v end proc:",
        &["k = 3; n = 2; v = [1., 2.]"],
    ),
    (
        "f := proc(n, w, k) local u, A, i; transdcl(w, 0..n); u := 2 * w + w; A := array(-1..1, 0..n);
           for i from -1 to 1 do A[i, n] := i * u[1] end do;
           if k > 0 then u := -w end if; [A[k, n], u[1], copy(w)[0], max(w), nops(w)] end proc:",
        &["n = 2; w = [1., 5., 2.]; k = 1", "n = 2; w = [1., 5., 2.]; k = -1"],
    ),
    (
        "f := proc(n::nonnegint, x) local i, last, rises; rises := 0;
           for i to n do if i > 1 and sin(i * x) > last then rises := rises + 1 end if; last := sin(i * x) end do;
           do rises := 2 * rises + 1; if rises > 20 then return rises, last end if end do end proc:",
        &["n = 9; x = 0.7"],
    ),
    (
        "f := proc(x, k::integer) local L; L := [[1, x], [2 * x, 4]];
           [L[k][2], L[2, k], 2^k, x^k, ifelse(member(k, [2, 5]), x / 0., -infinity), evalb(x = k)] end proc:",
        &["x = 1.5; k = 1"],
    ),
    (
        "f := proc(A::Matrix(m, n), v::Vector(n), s) local t; t := 2 * s;
           v := map(u -> u^2 + t, v); map(abs, A^%T) end proc:",
        &["m = 2; n = 3; A = Matrix([[1., -2., 3.], [-4., 5., -6.]]); v = [1., 2., 3.]; s = 0.5"],
    ),
    (
        "f := proc(i::integer, n, w) local t, k, s, x; transdcl(w, 0..n); t := [2, 3, 5, 7]; s := 0;
           for k from 0 to n do w[k] := k * t[i] end do; for x in w do s := s + x end do; s end proc:",
        &["i = 2; n = 3", "i = -1; n = 0", "i = 5; n = 1 => OUT_OF_RANGE"],
    ),
];

/// Each has the parameters of `HEAD`, and is compiled with BLAS, without, and at static sizes.
const MATRICES: &[&str] = &[
    "B := evalm(A &* transpose(B) &* A + B &* transpose(A) &* B); A := A . A; B := B^%T; x := A . x; NULL",
    "B := a*A.A^%T + 2*B; x := x + a*C.y; A := A - x.(C.y)^%T; y := C^%T.x - y; C := x.y^%T; A := A^%T + A - a; NULL",
    "C := inverse(A) . C; B := B . inverse(A); x := linsolve(A^%T, x); A := 1/A; [det(A), x^%T . A^(-1) . x, det(C . y . x^%T * 0)]",
    "t := stackmatrix(augment(A^%T, x, C), augment(C^%T, y, IdentityMatrix(m)));
     [norm(t), norm(t, 1), norm(t, frobenius), norm(x, 2), norm(x), norm(y, 1), trace(A), rowdim(t), coldim(t), t[n + m, n + 1]]",
    "B := A^5 - A^0 + A^(-2) + A^(m - 3); x := A^2 . x; stackmatrix(x, B, x^%T . A)",
    "t := Vector(n); u := Vector(n, 1.5);
     for i while i <= m do t, u := A . u + t, t; if t[1] > 99 then break end if end do; t[1] := 3; t + u",
];

const HEAD: &str = "f := proc(n, m, a, A::Matrix(n, n), B::Matrix(n, n), C::Matrix(n, m), x::Vector(n), y::Vector(m))";

fn matrix_arguments(n: usize, m: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let arrays =
        [("A", n, Some(n)), ("B", n, Some(n)), ("C", n, Some(m)), ("x", n, None), ("y", m, None)];
    let arrays = arrays
        .map(|(name, rows, columns)| format!("{name} = {}", literal(&mut random, rows, columns)));
    format!("a = -0.75; {}", arrays.join("; "))
}

pub fn all() -> Vec<Case> {
    let mut cases = Vec::from_iter(SCALARS.iter().map(|(source, calls)| Case::new(source, calls)));
    for (number, body) in MATRICES.iter().enumerate() {
        let source = format!("{HEAD} local t, u, i; {body} end proc:");
        let empty = [(3, 0), (0, 2)].into_iter().filter(|_| number < 3);
        let sizes = [(3, 2), (1, 1), (18, 5)].into_iter().chain(empty);
        let calls = sizes.map(|(n, m)| format!("n = {n}; m = {m}; {}", matrix_arguments(n, m)));
        let case = Case { calls: calls.collect(), ..Case::new(&source, &[]) };
        let small = Case {
            statics: "n = 3; m = 2".into(),
            calls: vec![matrix_arguments(3, 2)],
            ..case.clone()
        };
        cases.extend([Case { blas: false, ..case.clone() }, case, small]);
    }
    let solve = "f := proc(A::Matrix(n, n), b::Vector(n)) LinearSolve(A, b) end proc:";
    let singular = "A = Matrix([[1., 2.], [2., 4.]]); b = [1., 1.]";
    cases.push(Case::new(solve, &[&format!("n = 2; {singular} => SINGULAR")]));
    cases.push(Case {
        statics: "n = 2".into(),
        ..Case::new(solve, &[&format!("{singular} => SINGULAR")])
    });
    let length = "f := proc(v::Vector(2), s) Norm(v, 2) * s end proc:";
    cases.push(Case::new(
        length,
        &["v = [3e200, 4e200]; s = 1e-200", "v = [3e-200, 4e-200]; s = 1e200"],
    ));
    let chain =
        format!("f := proc(A::Matrix(n, n), v::Vector(n)) {}v end proc:", "A . ".repeat(40));
    cases.push(Case::new(&chain, &["n = 2; A = Matrix([[1., 0.5], [0., 1.]]); v = [1., 2.]"]));
    let (_, rest) = include_str!("../../../docs/procedures.md").split_once("```maple").unwrap();
    let manual = rest.split_once("```").unwrap().0.replace("kalman :=", "f :=");
    let filter = "m = 1; n = 2; x = [0., 0.]; P = Matrix([[2., 1.], [1., 2.]]); \
                  H = Matrix([[1., 0.]]); R = Matrix([[1.]]); z = [3.]";
    cases.push(Case::new(&manual, &[filter]));
    cases
}
