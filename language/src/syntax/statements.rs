//! Reads files, procedures and statements.

use super::cursor::{Parsed, Parser};
use super::lexer::Token;
use super::{Binary, Expr, Kind, Loop, Name, Over, Param, Proc, Stmt, StmtKind};

const CLOSERS: [&str; 5] = ["end", "fi", "od", "elif", "else"];

impl Parser {
    fn takes_separator(&mut self) -> bool {
        self.takes(";") || self.takes(":")
    }

    pub fn definitions(&mut self) -> Parsed<Vec<(Name, Expr, u32)>> {
        let statements = self.block()?;
        if *self.peek() != Token::End {
            return self.expected("a definition");
        }
        let mut definitions = Vec::new();
        for Stmt { line, kind } in statements {
            match kind {
                StmtKind::Assign(targets, value) => match &targets[..] {
                    [Expr::Name(name)] => definitions.push((name.clone(), value, line)),
                    _ => return Err((line, "outside a procedure, only one name can be assigned at a time".into())),
                },
                // `restart`, `with(linalg)` and the calls of a worksheet define nothing.
                StmtKind::Evaluate(_) => {}
                _ => return Err((line, "a statement outside a procedure, other than `name := value`, is outside the subset".into())),
            }
        }
        Ok(definitions)
    }

    fn is_at_closer(&self) -> bool {
        *self.peek() == Token::End || CLOSERS.iter().any(|word| self.sees(word))
    }

    fn block(&mut self) -> Parsed<Vec<Stmt>> {
        let mut block = Vec::new();
        loop {
            while self.takes_separator() {}
            if self.is_at_closer() {
                return Ok(block);
            }
            let line = self.line();
            block.extend(
                self.nested(Parser::statement)?.into_iter().map(|kind| Stmt { line, kind }),
            );
            if !self.is_at_closer() && !self.takes_separator() {
                return self.expected("`;`");
            }
        }
    }

    /// Ends a construct with `end`, `end WORD` or its own short word.
    fn close(&mut self, word: &str, short: &str, start: u32) -> Parsed<()> {
        if self.takes("end") {
            self.takes(word);
            if !["if", "do", "proc"].iter().any(|other| self.sees(other)) {
                return Ok(());
            }
        } else if self.takes(short) {
            return Ok(());
        }
        self.expected(&format!("`end {word}` for the `{word}` of line {start}"))
    }

    fn statement(&mut self) -> Parsed<Vec<StmtKind>> {
        let kind = if self.takes("if") {
            let start = self.line();
            let whole = self.branches()?;
            self.close("if", "fi", start).map(|()| whole)?
        } else if ["for", "from", "by", "to", "while", "do"].iter().any(|word| self.sees(word)) {
            StmtKind::Loop(self.whole_loop()?.into())
        } else if self.takes("break") {
            StmtKind::Break
        } else if self.takes("next") {
            StmtKind::Next
        } else if self.takes("return") {
            StmtKind::Return(self.optional_sequence()?)
        } else if self.takes("error") {
            StmtKind::Error(match self.optional_sequence()? {
                Expr::Sequence(parts) => parts,
                message => vec![message],
            })
        } else if !self.open.is_empty() && self.takes("local") {
            return self.locals();
        } else if !self.open.is_empty()
            && ["global", "option", "options", "description", "uses"]
                .iter()
                .any(|word| self.sees(word))
        {
            return self.remark().map(|()| Vec::new());
        } else {
            return self.assignment_or_expression();
        };
        Ok(vec![kind])
    }

    fn optional_sequence(&mut self) -> Parsed<Expr> {
        if self.is_at_closer() || self.sees(";") || self.sees(":") {
            Ok(Expr::NOTHING)
        } else {
            self.sequence()
        }
    }

    /// Options change no result. A global may be read, like any name from outside.
    fn remark(&mut self) -> Parsed<()> {
        let is_global = self.sees("global");
        self.advance();
        let names = self.sequence()?;
        if let (true, Some(procedure)) = (is_global, self.open.last_mut()) {
            names.walk(&mut |part| {
                procedure.free.extend(if let Expr::Name(name) = part {
                    Some(name.clone())
                } else {
                    None
                })
            });
        }
        Ok(())
    }

    fn locals(&mut self) -> Parsed<Vec<StmtKind>> {
        let mut statements = Vec::new();
        loop {
            let name = self.name()?;
            statements.extend(self.declared_type(&name)?.1);
            if self.takes(":=") {
                statements
                    .push(StmtKind::Assign(vec![Expr::Name(name.clone())], self.expression()?));
            }
            self.open.last_mut().expect("a procedure is open").locals.push(name);
            if !self.takes(",") {
                return Ok(statements);
            }
        }
    }

    /// What follows `::`, if that comes next.
    fn declared_type(&mut self, name: &Name) -> Parsed<(Kind, Option<StmtKind>)> {
        if !self.takes("::") {
            return Ok((Kind::Any, None));
        }
        let (mut written, one) = (self.postfixed()?, || Expr::integer(1));
        if let Expr::Symbol(quoted) = written {
            written = Expr::Name(quoted);
        }
        let (head, arguments) = match &written {
            Expr::Call(head, arguments) => (&**head, &arguments[..]),
            head => (head, &[][..]),
        };
        let head = if let Expr::Index(head, _) = head { &**head } else { head };
        let Expr::Name(head) = head else { return self.foreign("a type that is not a name") };
        // `datatype = float` and the like say nothing of the shape.
        let is_size = |it: &&Expr| match it {
            Expr::Name(word) => !["square", "numeric", "float", "integer", "rational", "realcons"]
                .contains(&&**word),
            other => !matches!(other, Expr::Binary(Binary::Equal, _)),
        };
        let mut sizes = Vec::from_iter(arguments.iter().filter(is_size).cloned());
        let kind = match &**head {
            "posint" | "nonnegint" => Kind::Size,
            "integer" => Kind::Integer,
            "boolean" | "truefalse" => Kind::Boolean,
            "polynom" | "ratpoly" | "algebraic" => Kind::Algebraic,
            "Matrix" | "matrix" | "Vector" | "vector" | "Array" | "array" if !sizes.is_empty() => {
                if sizes.len() == 1 && head.eq_ignore_ascii_case("matrix") {
                    sizes.push(sizes.first().cloned().unwrap_or_else(one));
                }
                return Ok((Kind::Any, Some(StmtKind::Declare(name.clone(), self.bounds(sizes)?))));
            }
            _ => Kind::Any,
        };
        Ok((kind, None))
    }

    /// The ranges of a shape. One column is a vector.
    fn bounds(&self, sizes: Vec<Expr>) -> Parsed<Vec<(Expr, Expr)>> {
        let range = |size| match size {
            Expr::Binary(Binary::Range, ends) => (ends[0].clone(), ends[1].clone()),
            last => (Expr::integer(1), last),
        };
        let mut bounds = Vec::from_iter(sizes.into_iter().map(range));
        if bounds.len() == 2 && bounds[1] == (Expr::integer(1), Expr::integer(1)) {
            bounds.pop();
        }
        let complaint = match bounds.len() {
            1 | 2 => return Ok(bounds),
            0 => "`transdcl` needs a shape, as in `transdcl(a, m, n)`",
            _ => "an array of more than two dimensions is outside the subset",
        };
        Err((self.last_line(), complaint.into()))
    }

    /// What follows `proc`.
    pub fn procedure(&mut self) -> Parsed<Proc> {
        // It takes the stack of several levels.
        self.deepen(3)?;
        let (line, mut params, mut body) = (self.line(), Vec::new(), Vec::new());
        self.expect("(")?;
        while !self.sees(")") && !self.takes("$") {
            let (at, name) = (self.line(), self.name()?);
            let (kind, shape) = self.declared_type(&name)?;
            if self.sees(":=") {
                return self.foreign("a default value of a parameter");
            }
            body.extend(shape.map(|kind| Stmt { line: at, kind }));
            params.push(Param { name, kind });
            if !self.takes(",") {
                break;
            }
        }
        self.expect(")")?;
        self.declared_type(&"result".into())?;
        self.open.push(Proc { line, params, ..Proc::default() });
        body.extend(self.block()?);
        self.close("proc", "end", line)?;
        Ok(Proc { body, ..self.open.pop().expect("a procedure is open") })
    }

    /// What follows `if` or `elif`, up to the closing word.
    fn branches(&mut self) -> Parsed<StmtKind> {
        let condition = self.expression()?;
        self.expect("then")?;
        let (then, line) = (self.block()?, self.line());
        let otherwise = if self.takes("elif") {
            vec![Stmt { line, kind: self.nested(Parser::branches)? }]
        } else if self.takes("else") {
            self.block()?
        } else {
            Vec::new()
        };
        Ok(StmtKind::If(condition, then, otherwise))
    }

    fn whole_loop(&mut self) -> Parsed<Loop> {
        let start = self.line();
        let counter = if self.takes("for") { Some(self.name()?) } else { None };
        let mut clauses = [("from", None), ("by", None), ("to", None)];
        let items =
            if counter.is_some() && self.takes("in") { Some(self.sequence()?) } else { None };
        while let Some(clause) =
            clauses.iter_mut().find(|it| items.is_none() && it.1.is_none() && self.sees(it.0))
        {
            self.advance();
            clause.1 = Some(self.expression()?);
        }
        let over = match (items, clauses.map(|clause| clause.1)) {
            (Some(Expr::Sequence(items)), _) => Over::Items(Expr::List(items)),
            (Some(items), _) => Over::Items(items),
            (None, [None, None, None]) if counter.is_none() => Over::Nothing,
            (None, [from, by, to]) => {
                Over::Range(from.unwrap_or(Expr::integer(1)), by.unwrap_or(Expr::integer(1)), to)
            }
        };
        let condition = if self.takes("while") { Some(self.expression()?) } else { None };
        self.expect("do")?;
        let body = self.block()?;
        self.close("do", "od", start)?;
        Ok(Loop { counter, over, condition, body })
    }

    fn assignment_or_expression(&mut self) -> Parsed<Vec<StmtKind>> {
        if let Some(name) = self.whole_array() {
            return Ok(vec![StmtKind::Overwrite(name, self.expression()?)]);
        }
        let left = self.sequence()?;
        if !self.takes(":=") {
            return self.call_statement(left);
        }
        let targets = if let Expr::Sequence(targets) = left { targets } else { vec![left] };
        if targets.iter().any(|target| matches!(target, Expr::Call(..))) {
            return self.foreign("an assignment to a call, as in `f(0) := 1`,");
        } else if targets.is_empty() || !targets.iter().all(is_place) {
            return self.fail("only a name or an entry can be assigned to");
        }
        Ok(vec![StmtKind::Assign(targets, self.sequence()?)])
    }

    /// Takes `A[..] :=` or `A[.., ..] :=`.
    fn whole_array(&mut self) -> Option<Name> {
        let forms: [&[&str]; 2] = [&["[", "..", "]", ":="], &["[", "..", ",", "..", "]", ":="]];
        let is_next = |form: &&[&'static str]| {
            form.iter().zip(1..).all(|(mark, k)| *self.ahead(k) == Token::Mark(mark))
        };
        let length = forms.into_iter().find(is_next)?.len();
        let name = self.name().ok()?;
        (0..length).for_each(|_| self.advance());
        Some(name)
    }

    /// An expression on its own, of which a few are statements.
    fn call_statement(&self, expr: Expr) -> Parsed<Vec<StmtKind>> {
        let Expr::Call(callee, arguments) = &expr else {
            return Ok(vec![StmtKind::Evaluate(expr)]);
        };
        let called = if let Expr::Name(name) = &**callee { &**name } else { "" };
        Ok(match (called, &arguments[..]) {
            ("RETURN", [value]) => vec![StmtKind::Return(value.clone())],
            ("RETURN", _) => vec![StmtKind::Return(Expr::Sequence(arguments.clone()))],
            ("ERROR", [Expr::Name(message), rest @ ..]) => {
                vec![StmtKind::Error([&[Expr::Text(message.clone())], rest].concat())]
            }
            ("ERROR", _) => vec![StmtKind::Error(arguments.clone())],
            ("with", _) => Vec::new(),
            ("transdcl", [arrays, sizes @ ..]) => {
                let bounds = self.bounds(sizes.into())?;
                let arrays = if let Expr::List(arrays) = arrays {
                    &arrays[..]
                } else {
                    std::slice::from_ref(arrays)
                };
                let declare = |array: &Expr| match array {
                    Expr::Name(name) => Ok(StmtKind::Declare(name.clone(), bounds.clone())),
                    _ => self.fail("`transdcl` takes a name, or a list of names, and then a shape"),
                };
                arrays.iter().map(declare).collect::<Parsed<_>>()?
            }
            _ => vec![StmtKind::Evaluate(expr)],
        })
    }
}

/// Whether it is a name, or an entry of what a name or a call gives.
fn is_place(target: &Expr) -> bool {
    match target {
        Expr::Index(base, _) => {
            matches!(**base, Expr::Call(..) | Expr::Builtin(_)) || is_place(base)
        }
        other => matches!(other, Expr::Name(_)),
    }
}
