//! Reads expressions, by Maple's order of precedence.

use super::cursor::{Parsed, Parser};
use super::lexer::Token;
use super::{Binary, Builtin, Expr, Kind, Param, Proc, Stmt, StmtKind};

/// How tightly an operator binds, the loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Sequence,
    Arrow,
    Or,
    And,
    Not,
    Relation,
    Range,
    Mod,
    Sum,
    Product,
    /// `&*`, which Maple binds more tightly than a power. Here `A &* B^2` means what it seems to.
    Neutral,
    Power,
    Atom,
}

const OPERATORS: [(&str, Binary, Binding); 19] = [
    ("or", Binary::Or, Binding::Or),
    ("and", Binary::And, Binding::And),
    ("=", Binary::Equal, Binding::Relation),
    ("<>", Binary::Unequal, Binding::Relation),
    ("<", Binary::Less, Binding::Relation),
    ("<=", Binary::AtMost, Binding::Relation),
    (">", Binary::Greater, Binding::Relation),
    (">=", Binary::AtLeast, Binding::Relation),
    ("in", Binary::In, Binding::Relation),
    ("..", Binary::Range, Binding::Range),
    ("mod", Binary::Mod, Binding::Mod),
    ("+", Binary::Add, Binding::Sum),
    ("-", Binary::Sub, Binding::Sum),
    ("*", Binary::Mul, Binding::Product),
    ("/", Binary::Div, Binding::Product),
    (".", Binary::Product, Binding::Product),
    ("&*", Binary::Product, Binding::Neutral),
    ("^", Binary::Power, Binding::Power),
    ("**", Binary::Power, Binding::Power),
];

impl Binary {
    pub(super) fn binding(self) -> Binding {
        OPERATORS.iter().find(|operator| operator.1 == self).map_or(Binding::Atom, |it| it.2)
    }
}

impl Parser {
    /// Expressions with commas between them.
    pub fn sequence(&mut self) -> Parsed<Expr> {
        let mut items = vec![self.expression()?];
        while self.takes(",") {
            items.push(self.expression()?);
        }
        Ok(if items.len() == 1 { items.remove(0) } else { Expr::Sequence(items) })
    }

    pub fn expression(&mut self) -> Parsed<Expr> {
        let (line, left) = (self.line(), self.tighter_than(Binding::Arrow)?);
        if !self.takes("->") {
            return Ok(left);
        }
        let param = |name| match name {
            Expr::Name(name) => Ok(Param { name, kind: Kind::Any }),
            _ => self.fail("the left of `->` must be a name, or names in brackets"),
        };
        let names = if let Expr::Sequence(names) = left { names } else { vec![left] };
        let params = names.into_iter().map(param).collect::<Parsed<_>>()?;
        let body = vec![Stmt { line, kind: StmtKind::Return(self.nested(Parser::expression)?) }];
        Ok(Expr::Proc(Proc { line, params, body, ..Proc::default() }.into()))
    }

    fn tighter_than(&mut self, floor: Binding) -> Parsed<Expr> {
        self.nested(|parser| {
            let mut left = parser.prefixed(floor)?;
            while let Some(&(_, op, binding)) =
                OPERATORS.iter().find(|it| it.2 > floor && parser.sees(it.0))
            {
                parser.advance();
                parser.deepen(1)?;
                left = if op == Binary::Power && parser.takes_transpose() {
                    Expr::call(Builtin::Transpose, vec![left])
                } else if op == Binary::Power {
                    Expr::binary(op, left, parser.tighter_than(Binding::Neutral)?)
                } else {
                    Expr::binary(op, left, parser.tighter_than(binding)?)
                };
            }
            Ok(left)
        })
    }

    /// Takes the `%T` of `A^%T`, or the `+` of `A^+`.
    fn takes_transpose(&mut self) -> bool {
        let is_letter = matches!(self.ahead(1), Token::Word(word) if word == "T" || word == "H");
        if self.sees("%") && is_letter {
            self.advance();
            self.advance();
            return true;
        }
        self.takes("+")
    }

    fn prefixed(&mut self, floor: Binding) -> Parsed<Expr> {
        if self.takes("not") {
            Ok(Expr::Not(self.tighter_than(Binding::Not)?.into()))
        } else if self.takes("-") {
            Ok(match self.tighter_than(floor.max(Binding::Sum))? {
                Expr::Exact(value) => Expr::Exact(-value),
                Expr::Float(value) => Expr::Float(-value),
                operand => Expr::Neg(operand.into()),
            })
        } else if self.takes("+") {
            self.tighter_than(floor.max(Binding::Sum))
        } else {
            self.postfixed()
        }
    }

    fn items(&mut self, closer: &str) -> Parsed<Vec<Expr>> {
        let mut items = Vec::new();
        while !self.sees(closer) && (items.is_empty() || self.takes(",")) {
            items.push(self.expression()?);
        }
        self.expect(closer).map(|()| items)
    }

    pub fn postfixed(&mut self) -> Parsed<Expr> {
        let mut expr = self.atom()?;
        loop {
            expr = if self.takes("(") {
                Expr::Call(expr.into(), self.items(")")?)
            } else if self.takes("[") {
                Expr::Index(expr.into(), self.items("]")?)
            } else if self.takes("!") {
                Expr::call(Builtin::Factorial, vec![expr])
            } else {
                return Ok(expr);
            };
            self.deepen(1)?;
        }
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let literal = match self.peek() {
            Token::Exact(value) => Some(Expr::Exact(value.clone())),
            Token::Float(value) => Some(Expr::Float(*value)),
            Token::Text(text) => Some(Expr::Text(text.as_str().into())),
            _ => None,
        };
        if let Some(literal) = literal {
            self.advance();
            Ok(literal)
        } else if self.takes("(") {
            let mut items = self.items(")")?;
            Ok(if items.len() == 1 { items.remove(0) } else { Expr::Sequence(items) })
        } else if self.takes("[") {
            self.items("]").map(Expr::List)
        } else if self.takes("proc") {
            Ok(Expr::Proc(self.nested(Parser::procedure)?.into()))
        } else if self.takes("'") {
            let name = self.name()?;
            if self.takes("'") {
                Ok(Expr::Symbol(name))
            } else {
                self.foreign("quoting anything but a name")
            }
        } else if self.sees("<") {
            self.foreign("a vector or matrix in angle brackets (write `Vector([a, b])` or `Matrix([[a, b]])`)")
        } else if self.sees("&*") {
            self.foreign("`&*()` for the identity (add a scalar, or write `IdentityMatrix(n)`)")
        } else if matches!(self.peek(), Token::Word(_) | Token::Quoted(_)) {
            self.name_in_package()
        } else {
            self.expected("an expression")
        }
    }

    /// A name, less the package before it: `linalg[det]` and `LinearAlgebra:-Determinant`.
    fn name_in_package(&mut self) -> Parsed<Expr> {
        let mut name = self.name().or_else(|_| self.expected("an expression"))?;
        if ["linalg", "LinearAlgebra"].contains(&&*name) && self.takes("[") {
            name = self.name()?;
            self.expect("]")?;
        } else if &*name == "LinearAlgebra" && self.takes(":-") {
            name = self.name()?;
        } else if self.sees(":-") {
            return self.foreign(&format!("the module `{name}`"));
        }
        Ok(Expr::Name(name))
    }
}
