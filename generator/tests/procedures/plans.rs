//! Which calls the code makes, and how much workspace it takes.

use crate::Case;
use gefamily_generator::ir::{Blas, Op, Stmt};
use gefamily_generator::ir::{Expr, Literal, Program, Scalar, Status};
use gefamily_generator::procedure::Procedure;
use gefamily_generator::tuning::Tunings;

fn case(body: &str) -> Case {
    let head = "f := proc(n, s, a::Matrix(n, n), b::Matrix(n, n), c::Matrix(n, n), x::Vector(n), y::Vector(n))";
    Case::new(&format!("{head} local i, j, t, u; {body}; NULL end proc:"), &[])
}

fn statements(procedure: &Procedure, tunings: &Tunings, visit: &mut dyn FnMut(&Stmt)) -> Program {
    let program = Procedure::together(std::slice::from_ref(procedure), tunings).program;
    program.functions.iter().for_each(|function| Stmt::walk(&function.body, visit));
    program
}

fn calls(procedure: &Procedure) -> Vec<Blas> {
    let mut calls = Vec::new();
    statements(procedure, &Tunings::portable(), &mut |stmt| {
        if let Stmt::Blas(_, routine, _) = stmt {
            calls.push(*routine);
        }
    });
    assert_eq!(procedure.calls_blas(), !calls.is_empty());
    calls
}

#[test]
fn expressions_take_the_fewest_calls_and_temporaries() {
    use Blas::*;
    let expected: [(&str, &[Blas], &str); 12] = [
        ("c := evalm(a &* transpose(b) &* a + b &* transpose(a) &* b)", &[Dgemm; 4], "n*n"),
        ("c := s*a^%T.b + 2*c", &[Dgemm], "0"),
        ("x := x + s*y", &[Daxpy], "0"),
        ("a := a - x.y^%T", &[Dger], "0"),
        ("y := a.b.c.x", &[Dgemv; 3], "2*n"),
        ("x := a.x", &[Dcopy, Dgemv], "n"),
        ("c := c - a.b.c", &[Dgemm, Dcopy, Dgemm], "2*n*n"),
        ("x[1] := x^%T.a.y + norm(y, 2)", &[Dgemv, Ddot, Dnrm2], "n"),
        ("x := inverse(a).x", &[], "solve_scratch(n, 1)"),
        ("c := inverse(a).b", &[Dcopy], "solve_scratch(n, n)"),
        ("t := a.b; c := t.t; u := b.a; c := c + u.u", &[Dgemm; 4], "n*n"),
        (
            "t := a.b; for i to n do x := t.y; u := c.c; c := u.u end do",
            &[Dgemm, Dgemv, Dgemm, Dgemm],
            "2*n*n",
        ),
    ];
    for (body, routines, workspace) in expected {
        let procedure = case(body).procedure("f").unwrap();
        assert_eq!(
            (&calls(&procedure)[..], &*procedure.workspace_formula()),
            (routines, workspace),
            "{body}"
        );
        assert_eq!(
            calls(&Case { blas: false, ..case(body) }.procedure("f").unwrap()),
            [],
            "{body}"
        );
    }
}

#[test]
fn small_sizes_give_straight_fused_code() {
    let case = Case { statics: "n = 4".into(), ..case("c := c - a . inverse(b) . a^%T") };
    let procedure = case.procedure("f").unwrap();
    assert_eq!((calls(&procedure), procedure.workspace_formula()), (vec![], "0".into()));
    let (mut dispatches, mut fused) = (0, 0);
    statements(&procedure, &Tunings::native(), &mut |stmt| {
        assert!(!matches!(stmt, Stmt::For { .. } | Stmt::Loop(_)));
        dispatches += usize::from(matches!(stmt, Stmt::Dispatch(_)));
        stmt.operands().iter().for_each(|it| {
            it.walk(&mut |part| fused += usize::from(matches!(part, Expr::Op(Op::MulSub, ..))))
        });
    });
    assert!(dispatches == 1 && fused > 0);
}

#[test]
fn loops_show_their_indices_in_range() {
    let checks = |body: &str| {
        let mut count = 0;
        statements(&case(body).procedure("f").unwrap(), &Tunings::portable(), &mut |stmt| {
            if let Stmt::Return(Some(Expr::Const(Literal::Int(code), Scalar::Status))) = stmt {
                count += usize::from(
                    [Status::OutOfRange, Status::Overflow].iter().any(|it| *it as i64 == *code),
                );
            }
        });
        count
    };
    assert_eq!(
        checks(
            "for i to n do for j from n by -1 to i + 1 do a[i, j] := a[j - 1, n + 1 - i] end do end do"
        ),
        0
    );
    assert_eq!(checks("for i to n do x[i] := y[i + 1] end do"), 1);
}
