//! Seeded random programs: of scalars under control flow, and of matrices that alias each other.

use crate::Case;
use fastrand::Rng;

struct Writer(Rng);

/// The arrays of a matrix program, with their rows and columns.
const ARRAYS: [(&str, [char; 2]); 8] = [
    ("A", ['n', 'n']),
    ("B", ['n', 'n']),
    ("C", ['n', 'm']),
    ("x", ['n', '1']),
    ("y", ['m', '1']),
    ("T", ['n', 'n']),
    ("U", ['m', 'n']),
    ("w", ['n', '1']),
];

/// A literal with a strong diagonal, so that it is far from singular.
pub fn literal(random: &mut Rng, rows: usize, columns: Option<usize>) -> String {
    let mut entry = |shift: f64| format!("{:?}", f64::from(random.i8(-8..=8)) / 16.0 + shift);
    let Some(columns) = columns else {
        return format!(
            "Vector({rows}, [{}])",
            Vec::from_iter((0..rows).map(|_| entry(0.0))).join(", ")
        );
    };
    let rows_text = (0..rows).map(|i| {
        let entries = (0..columns).map(|j| entry(if (i + 1) % rows == j { 2.5 } else { 0.0 }));
        format!("[{}]", Vec::from_iter(entries).join(", "))
    });
    format!("Matrix({rows}, {columns}, [{}])", Vec::from_iter(rows_text).join(", "))
}

impl Writer {
    fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.0.usize(..among.len())]
    }

    fn integer(&mut self, depth: u32) -> String {
        if depth == 0 {
            return self.pick(&["j", "k", "n", "2", "(-3)", "7"]).into();
        }
        let (a, b) = (self.integer(depth - 1), self.integer(depth - 1));
        match self.0.u8(..8) {
            0 => format!("({a} + {b})"),
            1 => format!("({a} - {b})"),
            2 => format!("(({a} * {b}) mod 11)"),
            3 => format!("iquo({a}, abs({b}) + 1)"),
            4 => format!("irem({a}, 5)"),
            5 => format!("max({a}, {b})"),
            6 => format!("steps(({a}) mod 6)"),
            _ => format!("igcd({a}, {b})"),
        }
    }

    fn real(&mut self, depth: u32) -> String {
        if depth == 0 {
            return self.pick(&["x", "y", "s", "0.375", "k", "v[(j mod 3) + 1]"]).into();
        }
        let (a, b) = (self.real(depth - 1), self.real(depth - 1));
        match self.0.u8(..7) {
            0 => format!("({a} - {b})"),
            1 => format!("sin(0.5 * {a} * {b})"),
            2 => format!("({a} / (1.5 + {b}^2))"),
            3 => format!("min({a}, {b})"),
            4 => format!("twice(t -> 0.5 * t + {a}, {b})"),
            5 => format!("ifelse({}, {a}, {b})", self.condition()),
            _ => format!("arctan({a} + 0.25)"),
        }
    }

    fn condition(&mut self) -> String {
        let (a, b) = (self.integer(1), self.integer(0));
        match self.0.u8(..4) {
            0 => format!("{a} < {b}"),
            1 => format!("{a} <> {b} and x > 0.123"),
            2 => "k < 1 or k > 3 or v[k] < 0.123".into(),
            _ => format!("not ({a} >= {b})"),
        }
    }

    fn scalar_block(&mut self, depth: u32, is_in_loop: bool) -> String {
        let statements = (0..3).map(|_| match self.0.u8(..if depth == 0 { 5 } else { 8 }) {
            0 => format!("{} := {} mod 23 - 7;", self.pick(&["j", "k"]), self.integer(2)),
            1 | 2 => format!("{} := {};", self.pick(&["s", "y"]), self.real(2)),
            3 => format!("v[(k mod 3) + 1] := {};", self.real(1)),
            4 if is_in_loop => {
                format!("if {} then {} end if;", self.condition(), self.pick(&["break", "next"]))
            }
            4 => format!("if {} and x > 1 then return [s, y, j, -1] end if;", self.condition()),
            5 => {
                let (then, otherwise) =
                    (self.scalar_block(depth - 1, is_in_loop), self.scalar_block(0, is_in_loop));
                format!("if {} then {then} else {otherwise} end if;", self.condition())
            }
            _ => {
                let range = self.pick(&["to n", "from n by -2 to 0", "from -1 to n while k <> 4"]);
                format!(
                    "for i{depth} {range} do j := j + i{depth}; {} end do;",
                    self.scalar_block(depth - 1, true)
                )
            }
        });
        Vec::from_iter(statements).join("\n")
    }

    fn scalar_program(&mut self) -> Case {
        let source = format!(
            "twice := (g, t) -> g(g(t)):
             steps := proc(m) if m <= 0 then 1 else steps(m - 1) + m end if end proc:
             f := proc(n::integer, x, v::Vector(3)) local j, k, s, y, i1, i2;
             j := 1; k := n; s := 0; y := x;\n{}\n[s, y, j, k] end proc:",
            self.scalar_block(2, false)
        );
        let calls = [0, 1, 3, 6].map(|n| {
            format!(
                "n = {n}; x = {:?}; v = {}",
                self.0.f64() * 3.0 - 1.0,
                literal(&mut self.0, 3, None)
            )
        });
        Case::new(&source, &calls.each_ref().map(String::as_str))
    }

    fn matrix(&mut self, shape @ [rows, columns]: [char; 2], depth: u32) -> String {
        let stored = ARRAYS.iter().filter(|it| it.1 == shape).map(|it| it.0.to_owned());
        let turned =
            ARRAYS.iter().filter(|it| it.1 == [columns, rows]).map(|it| format!("{}^%T", it.0));
        let leaves = Vec::from_iter(stored.chain(turned));
        if depth == 0 && !leaves.is_empty() {
            return leaves[self.0.usize(..leaves.len())].clone();
        }
        let less = depth.saturating_sub(1 + u32::from(self.0.u8(..4) == 0));
        match if depth == 0 { 0 } else { self.0.u8(..9) } {
            0..=2 => {
                let inner = match (depth, rows == '1' || columns == '1') {
                    (0, _) => 'n',
                    (_, true) => self.pick(&['n', 'm']),
                    _ => self.pick(&['n', 'm', '1']),
                };
                format!(
                    "({} . {})",
                    self.matrix([rows, inner], less),
                    self.matrix([inner, columns], less)
                )
            }
            3 | 4 => format!(
                "({} {} {})",
                self.matrix(shape, less),
                self.pick(&["+", "-"]),
                self.matrix(shape, less)
            ),
            5 => format!(
                "({} * {})",
                self.pick(&["a", "(-1)", "0.5", "(x . w)"]),
                self.matrix(shape, less)
            ),
            6 if rows == 'n' => {
                format!("LinearSolve({}, {})", self.pick(&["S", "S^%T"]), self.matrix(shape, less))
            }
            7 if columns == 'n' => format!("({} . S^(-1))", self.matrix(shape, less)),
            _ => format!("Transpose({})", self.matrix([columns, rows], less)),
        }
    }

    fn matrix_statement(&mut self) -> String {
        let (name, shape) = self.pick(&ARRAYS);
        let (value, keeps) = (self.matrix(shape, 2), self.0.bool());
        if keeps {
            format!("{name} := a * {name} + 0.125 * {value};")
        } else {
            format!("{name} := 0.125 * {value};")
        }
    }

    fn matrix_program(&mut self, number: usize) -> Case {
        let [a, b, c, d, e] = [(); 5].map(|()| self.matrix_statement());
        let source = format!(
            "f := proc(n, m, a, S::Matrix(n, n), A::Matrix(n, n), B::Matrix(n, n), C::Matrix(n, m),
                       x::Vector(n), y::Vector(m)) local T, U, w, i;
             T := A - B; U := C^%T; w := copy(x);
             {a}\nfor i to m do {b}\nif a > 0 then {c} else {d} end if end do;\n{e}
             [Trace(T), Norm(U, 1), w . x] end proc:"
        );
        let is_static = number % 3 == 2;
        let sizes = if is_static { [(3, 2); 2] } else { [(4, 2), (2, 3)] };
        let calls = sizes.into_iter().zip([0.75, -0.5]).map(|((n, m), a)| {
            let arrays = [
                ("S", n, Some(n)),
                ("A", n, Some(n)),
                ("B", n, Some(n)),
                ("C", n, Some(m)),
                ("x", n, None),
                ("y", m, None),
            ];
            let arrays = arrays.map(|(name, rows, columns)| {
                format!("{name} = {}", literal(&mut self.0, rows, columns))
            });
            let sizes = if is_static { String::new() } else { format!("n = {n}; m = {m};") };
            format!("{sizes} a = {a:?}; {}", arrays.join("; "))
        });
        let statics = if is_static { "n = 3; m = 2" } else { "" };
        Case {
            source,
            statics: statics.into(),
            blas: number.is_multiple_of(3),
            calls: calls.collect(),
        }
    }
}

/// `PROCEDURES_SEED` picks other programs.
pub fn all() -> Vec<Case> {
    let seed = std::env::var("PROCEDURES_SEED").map_or(7, |seed| seed.parse().unwrap());
    let mut writer = Writer(Rng::with_seed(seed));
    (0..12).flat_map(|number| [writer.scalar_program(), writer.matrix_program(number)]).collect()
}
