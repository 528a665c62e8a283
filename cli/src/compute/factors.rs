//! What `lu` prints.

use super::options::Factoring;
use crate::answer::{Fact, Item};
use crate::domain::interface::Domain;
use crate::steps::Narrator;
use crate::unpacked::Unpacked;
use gefamily::{Matrix, Pivot, Result, Step};

/// Factors with a longer side than this are printed only on request.
const LONGEST_SHOWN: usize = 20;

/// The longest side for `--steps`, which prints the whole matrix at each.
pub const LONGEST_IN_STEPS: usize = 100;

pub fn report<D: Domain>(
    domain: &D,
    a: &Matrix<D::Entry>,
    options: &Factoring,
) -> Result<Vec<Fact>> {
    let moves_columns = options.pivot.is_some_and(Pivot::moves_columns);
    let mut facts = Vec::new();
    let lu = if options.steps {
        let zero = D::spell(&domain.zero());
        let mut narrator =
            Narrator::new(a.map(D::spell), D::NUMBERS, zero, D::FRACTION_FREE, moves_columns);
        let mut watcher = |step: Step<'_, D::Entry>| {
            let now = Matrix::from_fn(a.rows(), a.cols(), |i, j| D::spell(&step.matrix[(i, j)]));
            narrator.tell(step.event, step.index, (step.row, step.col), now);
        };
        let lu = domain.lu(a, options.pivot, Some(&mut watcher))?;
        facts.push(Fact::alone("steps", Item::Steps(narrator.steps)));
        lu
    } else {
        domain.lu(a, options.pivot, None)?
    };
    let singular = lu.is_singular();
    let factors = Unpacked::new(lu);
    let q = if moves_columns { " Q" } else { "" };
    let d = if D::FRACTION_FREE { " D^-1" } else { "" };
    let summary = format!("{} x {}, {}", a.rows(), a.cols(), domain.name());
    facts.extend([
        Fact::labelled("shape", "matrix", Item::Either(summary, [a.rows(), a.cols()].into())),
        Fact::labelled("form", "form", Item::Words(format!("P A{q} = L{d} U"))),
        Fact::labelled("zero_pivot", "zero pivot", Item::Flag(singular)),
        Fact::labelled("residual", "residual", domain.residual(a, &factors).into()),
    ]);
    if !options.factors && !options.steps && a.rows().max(a.cols()) > LONGEST_SHOWN {
        let hint = Item::Words("large; --factors prints them".into());
        facts.push(Fact::labelled("factors", "factors", hint));
        return Ok(facts);
    }
    facts.push(Fact::labelled("row_order", "rows of A in P A", Item::Indices(factors.rows)));
    if moves_columns {
        let order = Item::Indices(factors.columns);
        facts.push(Fact::labelled("column_order", "columns of A in A Q", order));
    }
    let divisors = domain.divisors(&factors.l).map(Item::Elements);
    facts.extend(divisors.map(|divisors| Fact::labelled("D", "diagonal of D", divisors)));
    facts.push(Fact::labelled("L", "L", Item::Matrix(D::table(factors.l))));
    facts.push(Fact::labelled("U", "U", Item::Matrix(D::table(factors.u))));
    Ok(facts)
}
