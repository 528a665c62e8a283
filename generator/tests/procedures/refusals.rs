//! What cannot be compiled is refused with its line, its name and the mend.

use crate::Case;

const HEAD: &str =
    "f := proc(n, m, k::integer, s, A::Matrix(n, m), x::Vector(n)) local B, C, t, i;";

#[test]
fn each_refusal_names_the_construct_and_its_line() {
    let expected = [
        ("B := A . x; B[1]", "a matrix (n x m) and a vector (n x 1)"),
        ("A := A^%T", "a matrix (m x n)"),
        ("det(A)", "square matrix"),
        ("s[1]", "`s::Vector(n)`"),
        ("t[k] := 1; t[n]", "table"),
        ("t := []; for i to n do t := [op(t), i] end do; t", "list"),
        ("s * z", "symbol `z`"),
        ("Vector(iquo(n, 2))", "no formula"),
        ("B := copy(x); for i to k do B := augment(B, x) end do; norm(B)", "shape"),
        ("if s > 0 then return 2*x end if; 1", "one shape"),
        (
            "B := 2*x; for i to k do C := B; B := 2*B; if s > 0 then B := C end if; B[1] := 0; x := x + C end do",
            "copy(",
        ),
    ];
    for (body, words) in expected {
        let error =
            Case::new(&format!("{HEAD}\n{body} end proc:"), &[]).procedure("f").unwrap_err();
        assert!(error.line == 2 && error.message.contains(words), "{body}: {error}");
    }
}

#[test]
fn a_recursion_has_no_workspace() {
    let source =
        "g := proc(k, A, x)\n if k > 0 then g(k - 1, A, A . x) + 1 else x[1] end if end proc:
                  f := proc(k::integer, A::Matrix(n, n), x::Vector(n)) g(k, A, x) end proc:";
    let error = Case::new(source, &[]).procedure("f").unwrap_err();
    assert!(error.line == 2 && error.message.contains("is recursive"), "{error}");
}

#[test]
fn a_name_never_becomes_code() {
    for name in ["", "a b", "x(){}", "loop", "1st"] {
        let error = Case::new("f := x -> x:", &[]).procedure(name).unwrap_err();
        assert!(error.message.contains("cannot name compiled code"), "{error}");
    }
}

#[test]
fn too_much_code_is_refused_before_any_is_generated() {
    let source = "f := proc(A::Matrix(12, 12)) local i; for i to 9 do A := A^(2^30) od end proc:";
    let error = Case::new(source, &[]).procedure("f").unwrap_err();
    assert!(error.line == 1 && error.message.contains("MiB, and the limit is 32"), "{error}");
    let names = Vec::from_iter((0..251).map(|k| format!("x{k}"))).join(", ");
    let error = Case::new(&format!("f := ({names}) -> x0:"), &[]).procedure("f").unwrap_err();
    assert!(error.message.contains("at most 250 parameters"), "{error}");
}
