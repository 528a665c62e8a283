//! What `lu` prints.

use crate::answer::{Answer, Table};
use crate::domain::Domain;
use crate::unpacked::Unpacked;
use gefamily::{Matrix, Pivot, Result};

/// Factors with a longer side than this are printed only on request.
const LONGEST_SHOWN: usize = 20;

pub fn report<D: Domain>(
    domain: D,
    a: &Matrix<D::Entry>,
    pivot: Option<Pivot>,
    always_shown: bool,
) -> Result<Answer> {
    let lu = domain.lu(a, pivot)?;
    let (moves_columns, singular) = (lu.col_swaps().is_some(), lu.is_singular());
    let factors = Unpacked::new(lu);
    let divisors = domain.divisors(&factors.l);
    let q = if moves_columns { " Q" } else { "" };
    let d = if divisors.is_some() { " D^-1" } else { "" };
    let mut facts = vec![
        ("matrix", format!("{} x {}, {}", a.rows(), a.cols(), domain.name())),
        ("form", format!("P A{q} = L{d} U")),
        ("zero pivot", if singular { "yes" } else { "no" }.into()),
        ("residual", domain.residual(a, &factors)),
    ];
    if !always_shown && a.rows().max(a.cols()) > LONGEST_SHOWN {
        facts.push(("factors", "large; --factors prints them".into()));
        return Ok(Answer::Report(facts, Vec::new()));
    }
    facts.push(("rows of A in P A", counted_from_one(&factors.rows)));
    facts
        .extend(moves_columns.then(|| ("columns of A in A Q", counted_from_one(&factors.columns))));
    facts.extend(divisors.map(|divisors| ("diagonal of D", divisors.join(" "))));
    let table = |matrix| Table::new(matrix, move |entry| domain.spell(entry));
    Ok(Answer::Report(facts, vec![("L", table(factors.l)), ("U", table(factors.u))]))
}

fn counted_from_one(order: &[usize]) -> String {
    order.iter().map(|index| (index + 1).to_string()).collect::<Vec<_>>().join(" ")
}
