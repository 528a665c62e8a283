//! Writes a tree as text that reads back the same.

use super::expressions::Binding;
use super::lexer::is_reserved;
use super::{Binary, Builtin, Expr, Kind, Loop, Module, Name, Over, Proc, Stmt, StmtKind};
use std::fmt::{self, Display, Formatter};

impl Display for Module {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (position, (defined, value, _)) in self.definitions.iter().enumerate() {
            let gap = if position == 0 { "" } else { "\n" };
            writeln!(f, "{gap}{} := {value}:", name(defined))?;
        }
        Ok(())
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer::default().at_least(self, Binding::Sequence))
    }
}

fn quoted(text: &str, quote: char) -> String {
    let escaped =
        text.replace('\\', "\\\\").replace('\n', "\\n").replace(quote, &format!("\\{quote}"));
    format!("{quote}{escaped}{quote}")
}

fn name(name: &str) -> String {
    let is_word = name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    if is_word && !is_reserved(name) { name.into() } else { quoted(name, '`') }
}

fn float(value: f64) -> String {
    match value.abs() {
        size if size.is_nan() => "undefined".into(),
        f64::INFINITY => if value < 0.0 { "-infinity" } else { "infinity" }.into(),
        _ => format!("{value:?}"),
    }
}

#[derive(Clone, Default)]
struct Printer {
    depth: usize,
    /// The names that would not read back as symbols.
    variables: Vec<Name>,
    /// The parameters that an assignment overwrites.
    declared: Vec<Name>,
}

impl Printer {
    fn at_least(&self, expr: &Expr, least: Binding) -> String {
        let (text, binding) = self.expression(expr);
        if binding < least { format!("({text})") } else { text }
    }

    fn items(&self, items: &[Expr]) -> String {
        Vec::from_iter(items.iter().map(|item| self.at_least(item, Binding::Arrow))).join(", ")
    }

    fn expression(&self, expr: &Expr) -> (String, Binding) {
        let number = |text: String| match (text.starts_with('-'), text.contains('/')) {
            (true, _) => (text, Binding::Sum),
            (_, true) => (text, Binding::Product),
            _ => (text, Binding::Atom),
        };
        let text = match expr {
            Expr::Exact(value) => return number(value.to_string()),
            Expr::Float(value) => return number(float(*value)),
            Expr::Bool(truth) => truth.to_string(),
            Expr::Text(text) => quoted(text, '"'),
            Expr::Symbol(symbol)
                if self.variables.contains(symbol) || Builtin::named(symbol).is_some() =>
            {
                format!("'{}'", name(symbol))
            }
            Expr::Name(own) | Expr::Symbol(own) => name(own),
            Expr::Builtin(function) => function.name().into(),
            Expr::List(items) => format!("[{}]", self.items(items)),
            Expr::Sequence(items) if items.is_empty() => "NULL".into(),
            Expr::Sequence(items) => return (self.items(items), Binding::Sequence),
            Expr::Neg(operand) => {
                return (format!("-{}", self.at_least(operand, Binding::Product)), Binding::Sum);
            }
            Expr::Not(operand) => {
                return (
                    format!("not {}", self.at_least(operand, Binding::Relation)),
                    Binding::Not,
                );
            }
            Expr::Binary(op, operands) => return (self.operation(*op, operands), op.binding()),
            Expr::Index(base, indices) => {
                format!("{}[{}]", self.at_least(base, Binding::Atom), self.items(indices))
            }
            Expr::Call(callee, arguments) => match expr.as_builtin_call() {
                Some((Builtin::Transpose, [matrix])) => {
                    return (
                        format!("{}^%T", self.at_least(matrix, Binding::Atom)),
                        Binding::Power,
                    );
                }
                _ => format!("{}({})", self.at_least(callee, Binding::Atom), self.items(arguments)),
            },
            Expr::Proc(procedure) => return (self.procedure(procedure), Binding::Arrow),
        };
        (text, Binding::Atom)
    }

    /// Goes along a chain of operators in a loop, since a polynomial may have thousands of terms.
    fn operation(&self, op: Binary, operands: &[Expr; 2]) -> String {
        let (mut links, mut first) = (vec![(op, operands)], &operands[0]);
        while let Expr::Binary(op, operands) = first {
            links.push((*op, operands));
            first = &operands[0];
        }
        let (mut text, mut binding) = self.expression(first);
        for (op, [left, right]) in links.into_iter().rev() {
            let own = op.binding();
            let chains = !matches!(own, Binding::Power | Binding::Relation | Binding::Range);
            if binding < own || binding == own && !chains {
                text = format!("({text})");
            }
            let is_tight = matches!(op, Binary::Mul | Binary::Div | Binary::Power)
                || op == Binary::Range && !matches!(left, Expr::Float(_));
            let gap = if is_tight { "" } else { " " };
            text.extend([gap, op.spelling(), gap]);
            match self.expression(right) {
                (right, tighter) if tighter > own => text += &right,
                (right, _) => text.extend(["(", &right, ")"]),
            }
            binding = own;
        }
        text
    }

    fn procedure(&self, procedure: &Proc) -> String {
        let mut inner = Printer {
            depth: self.depth + 1,
            variables: self.variables.clone(),
            declared: Vec::new(),
        };
        let names = procedure.params.iter().map(|param| &param.name);
        inner.variables.extend(names.clone().chain(&procedure.locals).cloned());
        Stmt::walk(&procedure.body, &mut |stmt| match &stmt.kind {
            StmtKind::Declare(array, _) if names.clone().any(|name| name == array) => {
                inner.declared.push(array.clone())
            }
            _ => {}
        });
        let params = procedure.params.iter().map(|param| {
            name(&param.name)
                + match param.kind {
                    Kind::Any => "",
                    Kind::Size => "::nonnegint",
                    Kind::Integer => "::integer",
                    Kind::Boolean => "::boolean",
                    Kind::Algebraic => "::algebraic",
                }
        });
        let params = Vec::from_iter(params).join(", ");
        if let (1.., [Stmt { kind: StmtKind::Return(value), .. }]) =
            (self.depth, &procedure.body[..])
            && procedure.params.iter().all(|param| param.kind == Kind::Any)
        {
            return format!("({params}) -> {}", inner.at_least(value, Binding::Arrow));
        }
        let mut text = format!("proc({params})\n");
        let locals = Vec::from_iter(
            procedure.locals.iter().filter(|it| !procedure.sizes.contains(it)).map(|it| name(it)),
        );
        for some in locals.chunks(12) {
            text += &inner.line(&format!("local {};", some.join(", ")));
        }
        format!("{text}{}{}end proc", inner.block(&procedure.body), "    ".repeat(self.depth))
    }

    fn line(&self, text: &str) -> String {
        format!("{}{text}\n", "    ".repeat(self.depth))
    }

    fn block(&self, block: &[Stmt]) -> String {
        block.iter().map(|stmt| self.statement(&stmt.kind)).collect()
    }

    fn indented(&self, block: &[Stmt]) -> String {
        Printer { depth: self.depth + 1, ..self.clone() }.block(block)
    }

    fn statement(&self, kind: &StmtKind) -> String {
        let whole = |expr| self.at_least(expr, Binding::Sequence);
        self.line(&match kind {
            StmtKind::Assign(targets, value) => {
                format!("{} := {};", self.items(targets), whole(value))
            }
            // To assign a bare name would read as sharing it.
            StmtKind::Overwrite(array, value)
                if self.declared.contains(array) && !matches!(value, Expr::Name(_)) =>
            {
                format!("{} := {};", name(array), whole(value))
            }
            StmtKind::Overwrite(array, value) => {
                format!("{}[..] := {};", name(array), whole(value))
            }
            StmtKind::Evaluate(value) => format!("{};", whole(value)),
            StmtKind::If(..) => return self.branches("if", kind) + &self.line("end if;"),
            StmtKind::Loop(own) => {
                return self.line(&self.loop_head(own))
                    + &self.indented(&own.body)
                    + &self.line("end do;");
            }
            StmtKind::Break => "break;".into(),
            StmtKind::Next => "next;".into(),
            StmtKind::Return(value) if *value == Expr::NOTHING => "return;".into(),
            StmtKind::Return(value) => format!("return {};", whole(value)),
            StmtKind::Error(parts) => format!("error {};", self.items(parts)),
            StmtKind::Declare(array, bounds) => {
                let size = |(low, high): &(Expr, Expr)| match *low == Expr::integer(1) {
                    true => high.clone(),
                    false => Expr::binary(Binary::Range, low.clone(), high.clone()),
                };
                format!(
                    "transdcl({}, {});",
                    name(array),
                    self.items(&Vec::from_iter(bounds.iter().map(size)))
                )
            }
        })
    }

    fn branches(&self, word: &str, kind: &StmtKind) -> String {
        let StmtKind::If(condition, then, otherwise) = kind else { unreachable!("it is an `if`") };
        let text = self.line(&format!("{word} {} then", self.at_least(condition, Binding::Or)))
            + &self.indented(then);
        match &otherwise[..] {
            [] => text,
            [Stmt { kind: next @ StmtKind::If(..), .. }] => text + &self.branches("elif", next),
            _ => text + &self.line("else") + &self.indented(otherwise),
        }
    }

    fn loop_head(&self, own: &Loop) -> String {
        let clause =
            |word: &str, expr: &Expr| format!("{word} {} ", self.at_least(expr, Binding::Or));
        let mut text = own
            .counter
            .as_ref()
            .map(|counter| format!("for {} ", name(counter)))
            .unwrap_or_default();
        match &own.over {
            Over::Nothing => {}
            Over::Items(items) => text += &clause("in", items),
            Over::Range(from, by, to) => {
                text += &clause("from", from);
                text.extend(
                    Some(by).filter(|by| **by != Expr::integer(1)).map(|by| clause("by", by)),
                );
                text.extend(to.iter().map(|to| clause("to", to)));
            }
        }
        text.extend(own.condition.iter().map(|condition| clause("while", condition)));
        text + "do"
    }
}
