//! Keeps what leaves the evaluator shallow enough for an ordinary stack to print, compile and free.

use super::Evaluator;
use super::heap::State;
use crate::library::{Evaluated, Value, refuse};
use crate::syntax::{Expr, Proc, Stmt};

/// The deepest brackets in the result of a run, and the most operators in a row.
const DEEPEST_RESULT: usize = 250;
const LONGEST_CHAIN: usize = 20_000;
/// The deepest expression of residual code, where each operator of a chain is a level.
const DEEPEST_RESIDUAL: usize = 500;

/// How deep an expression is if a chain such as `a + b + c` is one level, and if each operator is.
fn depths(expr: &Expr) -> (usize, usize) {
    let is_chain = matches!(expr, Expr::Binary(_, sides) if matches!(sides[0], Expr::Binary(..)));
    expr.parts().into_iter().enumerate().fold((0, 0), |deepest, (position, part)| {
        let (brackets, levels) = depths(part);
        let is_link = is_chain && position == 0;
        (deepest.0.max(brackets + usize::from(!is_link)), deepest.1.max(levels + 1))
    })
}

impl Evaluator<'_> {
    /// A value or an output of a direct run, as a literal.
    pub fn result(&mut self, state: &mut State, value: &Value) -> Evaluated<Expr> {
        self.result_began = Some(self.steps);
        let literal = self.lift(state, value)?;
        match depths(&literal) {
            (brackets, _) if brackets > DEEPEST_RESULT => {
                refuse(format!("the result nests past the limit of {DEEPEST_RESULT} levels"))
            }
            (_, levels) if levels > LONGEST_CHAIN => refuse(format!(
                "a polynomial in the result passes the limit of {LONGEST_CHAIN} terms"
            )),
            _ => Ok(literal),
        }
    }

    pub fn check_residual(&mut self, procedure: &Proc) -> Evaluated<()> {
        let mut too_deep = None;
        Stmt::walk(&procedure.body, &mut |stmt| {
            if stmt.expressions().into_iter().any(|expr| depths(expr).1 > DEEPEST_RESIDUAL) {
                too_deep = too_deep.or(Some(stmt.line));
            }
        });
        let Some(line) = too_deep else { return Ok(()) };
        self.line = line;
        refuse(format!(
            "specialisation leaves an expression that is nested, or chained, more than \
             {DEEPEST_RESIDUAL} deep; make fewer arguments static"
        ))
    }
}
