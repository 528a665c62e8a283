//! Procedures: read, printed, read again and specialised.

use super::mutator::Fuzzer;
use gefamily_language::{Error, Expr, Module, Over, Stmt, StmtKind};
use std::fs;

/// Short ones, in which damage more often leaves a procedure.
const BODIES: [&str; 14] = [
    "a := [1, x, [2, 3]]; a[2] := a[3][1..2]; subsop(1 = y, a), op(1, a), nops(a)",
    "a := Matrix([[1, 2], [x, 4]]); b := Vector(2, i -> i*y); a . b + a^%T . b, trace(a^2)",
    "a := array(0..1, -1..0); a[0, -1] := x; augment(a, a), stackmatrix(a, a), norm(a, 1)",
    "a := table([1 = x, \"k\" = 2]); a[y] := 3; assigned(a[1]), `odd name`, 'b'",
    "if x = 0 then 1 elif not (y < 2 and x <> y or true) then -2.5e3 else error \"no %1\", x fi",
    "a := 0; for i from 5 by -2 to 1 do if x > i then next fi; a := a + i*x od; a",
    "a := 1; for i in [2, 3] while a < y do a := a*i; if a = x then break fi od; a",
    "add(i*x, i = 1..3) / mul(i, i in [1, y]) + nops([seq(i^2, i = 1..4, 2)])",
    "a := (x + 1)^2*u - y; coeff(a, u, 1), degree(a, u), subs(u = 2, a), normal(a/u)",
    "a := (p, q) -> p - q; b := proc(k::integer) k! mod 7 end; map(a, [1, 2], b(3))",
    "transdcl([x, y], 2, n); x[..] := evalm(2*x - y); x &* transpose(y), det(IdentityMatrix(2))",
    "iquo(7, 2), irem(x, 3), igcd(4, 6), max(1, y), floor(-1/2), sqrt(9/4), arctan(1, 2.)",
    "piecewise(x < 0, -x, member(y, [1, 2]), 1, ifelse(type(2, even), Pi, infinity))",
    "a, b := Vector([1, 2]), Matrix(2, 2, fill = 3); (* note *) RETURN(linsolve(b, a), a . a)",
];

const WORDS: &str = "proc(|end|end proc|local|global|if|then|elif|else|fi|for|from|by|to|in|do|od|\
    break|next|return|error|and|or|not|mod|:=|::|->|..|=|<>|<|+|*|/|^|&*|!|^%T|^+|`|(*|*)|NULL|()|[]|\
    x|y|a|b|i|true|infinity|undefined|Matrix|Vector|array|table|op|seq|map|copy|min|eval|transdcl|\
    Matrix(0, 2)|Vector(0)|posint|1/2|1..0|\"\"|``";

fn seeds() -> Vec<Vec<u8>> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/procedures");
    let mut paths = Vec::from_iter(fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()));
    paths.sort();
    let short = BODIES.map(|body| format!("f := proc(x, y) local a, b, i;\n{body}\nend:").into());
    paths.iter().map(|path| fs::read(path).unwrap()).chain(short).collect()
}

fn is_placed(error: &Error, text: &str, first: usize) {
    let lines = first..=text.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']).count();
    assert!(lines.contains(&(error.line as usize)), "an error is outside the text\n{error}");
}

fn prints_as_it_reads(module: &Module) {
    let printed = module.to_string();
    match Module::parse("printed.mpl", &printed) {
        Ok(again) => {
            let again = again.to_string();
            assert!(again == printed, "printing is no fixed point\n{printed}\n{again}");
        }
        // Printing may add brackets to what was just within the limit.
        Err(error) if error.message.contains("250 deep") => {}
        Err(error) => panic!("unreadable: {}\n{printed}", error.message),
    }
}

/// Whether a counter may run for long. It would be refused, but only after seconds.
fn counts_far(module: &Module) -> bool {
    let mut found = false;
    for procedure in module.definitions.iter().filter_map(|it| module.procedure(&it.0)) {
        Stmt::walk(&procedure.body, &mut |stmt| {
            let StmtKind::Loop(whole) = &stmt.kind else { return };
            found |= match &whole.over {
                Over::Nothing => whole.condition.is_none(),
                Over::Range(from, by, to) => {
                    let is_far = |end: &Expr| {
                        end.to_floats().is_some_and(|it| it.iter().any(|x| x.abs() > 1e3))
                    };
                    is_far(from)
                        || by.to_floats() == Some(vec![0.0])
                        || to.as_ref().is_none_or(is_far)
                }
                Over::Items(_) => false,
            };
        });
    }
    found
}

#[test]
fn procedures() {
    Fuzzer { seeds: seeds(), words: WORDS, cases: 2_500 }.run(|bytes| {
        let text = &*String::from_utf8_lossy(bytes);
        let read = Module::parse("fuzz.mpl", text);
        let Ok(module) = read.inspect_err(|error| is_placed(error, text, 1)) else { return false };
        prints_as_it_reads(&module);
        let Some((name, ..)) = module.definitions.last().filter(|_| !counts_far(&module)) else {
            return false;
        };
        match module.specialise(name, &[]) {
            Ok(residual) => assert!(residual.procedure(name).is_some(), "the procedure is lost"),
            Err(error) => {
                is_placed(&error, text, 0);
                // Its offspring would use up their budgets too.
                return !error.message.contains("budget") && !error.message.contains("limit");
            }
        }
        true
    });
}
