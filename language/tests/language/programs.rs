//! Writes random programs that use most of the language, and always end.

use fastrand::Rng;

/// The scalar parameters of `main`, which also takes a vector `w` of four entries.
pub const SCALARS: [&str; 3] = ["a", "b", "c"];

/// Procedures for the programs to call: recursive, of higher order, and with effects.
const LIBRARY: &str = "
walk := proc(k, s) if k <= 0 then s else walk(k - 1, (2*s + k) mod 13) end if end proc:
even := proc(k) if k = 0 then 1 else odd(k - 1) end if end proc:
odd := proc(k) if k = 0 then 0 else even(k - 1) end if end proc:
iterate := proc(f, k, s) if k = 0 then s else f(iterate(f, k - 1, s)) mod 17 end if end proc:
adder := k -> (s -> s + k):
bump := proc(u, k) u[(k mod 4) + 1] := (u[(k mod 4) + 1] + 1) mod 7; u[1] end proc:
fill := proc(u, k) if k > 0 then u[k] := u[k] + k; fill(u, k - 1) end if; 0 end proc:
find := proc(u, s) local k; for k to 4 do if u[k] = s then return k end if end do; 0 end proc:
both := proc(p, q) if p < q then q, p else p, q end if end proc:
upto := proc(k) if k <= 0 then [] else [op(upto(k - 1)), k] end if end proc:
";

const VARIABLES: [&str; 3] = ["x", "y", "z"];

struct Writer<'a> {
    random: &'a mut Rng,
    /// The counters of the open loops.
    counters: Vec<String>,
}

pub fn program(random: &mut Rng) -> String {
    let mut writer = Writer { random, counters: Vec::new() };
    let body = writer.block(3) + &writer.block(3);
    format!(
        "{LIBRARY}main := proc(a, b, c, w)
local x, y, z, v, alias, t, l, f, i0, i1, i2, i3;
transdcl(w, 4);
x := 1; y := a; z := 0; v := vector([1, b, 0, 2]); alias := v;
t := table([0 = 5, 1 = c]); l := [3, a, 1]; f := s -> s + y;
{body}[x, y, z, v[1], v[2], v[3], v[4], alias[2], t[0], t[1], l, f(1)]
end proc:"
    )
}

impl Writer<'_> {
    fn one_of<'w>(&mut self, words: &[&'w str]) -> &'w str {
        words[self.random.usize(..words.len())]
    }

    fn leaf(&mut self) -> String {
        match self.random.u8(..7) {
            0 | 1 => self.random.u8(..5).to_string(),
            2 | 3 => self.one_of(&SCALARS).into(),
            4 if !self.counters.is_empty() => {
                self.counters[self.random.usize(..self.counters.len())].clone()
            }
            _ => self.one_of(&VARIABLES).into(),
        }
    }

    /// An index from 1 to `last`, which is as often known as not.
    fn index(&mut self, last: u8) -> String {
        if self.random.bool() {
            self.random.u8(1..=last).to_string()
        } else {
            format!("(({} mod {last}) + 1)", self.leaf())
        }
    }

    fn number(&mut self, depth: u8) -> String {
        if depth == 0 {
            return self.leaf();
        }
        let (p, q, array) =
            (self.number(depth - 1), self.number(depth - 1), self.one_of(&["v", "w", "alias"]));
        match self.random.u8(..30) {
            0..=5 => format!("({p} {} {q})", self.one_of(&["+", "-", "*"])),
            6 | 7 => format!("{array}[{}]", self.index(4)),
            8 => format!("l[{}]", self.index(3)),
            9 => format!("t[{} - 1]", self.index(2)),
            10 => format!("walk({p} mod 4, {q})"),
            11 => format!("even({p} mod 5)"),
            12 => format!(
                "iterate({}, {p} mod 3, {q})",
                self.one_of(&["f", "adder(a)", "s -> 2*s + x"])
            ),
            13 => format!("f({p})"),
            14 => format!("bump({array}, {p})"),
            15 => format!("fill({array}, {p} mod 4)"),
            16 => format!("find({array}, {p})"),
            17 => format!("ifelse({}, {p}, {q})", self.condition(depth - 1)),
            18 => format!("add(k*{p}, k = 1..{})", self.index(3)),
            19 => format!("nops(upto({p} mod 4))"),
            20 => format!("{}({p}, {q})", self.one_of(&["min", "max"])),
            21 => format!("iquo({p}, 3)"),
            22 => format!("adder({p})({q})"),
            23 => format!("dotprod(v, {array})"),
            _ => p,
        }
    }

    fn condition(&mut self, depth: u8) -> String {
        let test = format!(
            "{} {} {}",
            self.number(depth),
            self.one_of(&["=", "=", "<>", "<", ">="]),
            self.number(0)
        );
        match self.random.u8(..8) {
            0 => format!("not ({test})"),
            1 | 2 if depth > 0 => {
                format!("({test} {} {})", self.one_of(&["and", "or"]), self.condition(depth - 1))
            }
            _ => test,
        }
    }

    fn block(&mut self, depth: u8) -> String {
        (0..self.random.u8(1..4)).map(|_| self.statement(depth) + ";\n").collect()
    }

    fn whole_loop(&mut self, depth: u8) -> String {
        let counter = format!("i{}", self.counters.len());
        let head = match self.random.u8(..5) {
            0 => "in l".to_string(),
            1 => format!("from {} by -1 to 1", self.index(3)),
            2 => format!("to 3 while {}", self.condition(1)),
            3 => format!("while {counter} <= {}", self.index(3)),
            _ => format!("to {}", self.index(3)),
        };
        self.counters.push(counter.clone());
        let body = self.block(depth - 1);
        self.counters.pop();
        format!("for {counter} {head} do\n{body}end do")
    }

    fn statement(&mut self, depth: u8) -> String {
        let (value, variable) = (format!("({} mod 11)", self.number(2)), self.one_of(&VARIABLES));
        match self.random.u8(..if depth == 0 { 17 } else { 28 }) {
            0 | 1 => format!("{}[{}] := {value}", self.one_of(&["v", "w", "alias"]), self.index(4)),
            2 => format!("t[{} - 1] := {value}", self.index(2)),
            3 => format!("l := [l[2], {value}, l[1]]"),
            4 => format!("x, y := both({value}, x)"),
            5 => "y, z := z, y".into(),
            6 => self
                .one_of(&[
                    "alias := copy(v)",
                    "alias := w",
                    "alias := v",
                    "v := evalm(v + w)",
                    "w := evalm(w - v)",
                    "l := map(s -> s + 1, l)",
                    "l := [seq(w[k], k = 1..3)]",
                ])
                .into(),
            7 => format!("l[{}] := {value}", self.index(3)),
            8 => format!("f := adder({value})"),
            9 | 10 if !self.counters.is_empty() => {
                format!("if {} then {} end if", self.condition(1), self.one_of(&["break", "next"]))
            }
            11 => format!(
                "if {} and z > 2 then {} {value} end if",
                self.condition(1),
                self.one_of(&["return", "return", "error \"stopped at %1\","])
            ),
            17..=19 => format!("if {} then\n{}end if", self.condition(1), self.block(depth - 1)),
            20..=22 => format!(
                "if {} then\n{}else\n{}end if",
                self.condition(1),
                self.block(depth - 1),
                self.block(depth - 1)
            ),
            23.. => self.whole_loop(depth),
            _ => format!("{variable} := {value}"),
        }
    }
}
