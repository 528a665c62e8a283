//! Sparse answers modulo a prime.

use super::run::{Attempt, Run, finished, probe, unless_singular};
use crate::answer::{Fact, Item};
use crate::compute::options::Computation;
use crate::compute::solution::solution;
use crate::domain::interface::Domain;
use crate::domain::structures::Residues;
use crate::failure::Failure;
use crate::messages::warn;
use crate::table::Numbers;
use gefamily::{Error, Modulus, Result, SparseAnalysis, SparseLu, SparseMatrix};

/// How many times faster a multiplication is in dense elimination: of words, and of packed bits.
const DENSE_SPEEDS: [f64; 2] = [50.0, 5000.0];

pub fn answer(run: &Run, domain: &Residues) -> Attempt {
    Ok(facts(run, domain, DENSE_SPEEDS[0])?.and_then(|facts| finished(facts, domain.name())))
}

pub fn answer_modulo_two(run: &Run) -> Attempt {
    let domain = Residues::new(2).map_err(Failure::BadInput)?;
    Ok(facts(run, &domain, DENSE_SPEEDS[1])?.and_then(|facts| finished(facts, "gf2".into())))
}

fn facts(run: &Run, domain: &Residues, dense_speed: f64) -> Attempt {
    let (a, p, failure) = (run.load_a(domain)?, domain.modulus, run.failure(domain));
    if let Computation::Rank { tolerance, .. } = run.job.computation {
        if !run.accepts::<u64>(a.rank_forecast(p).map_err(&failure)?, dense_speed)? {
            return Ok(None);
        } else if tolerance.is_some() {
            warn("the rank is exact, so --tolerance is ignored");
        }
        return Ok(Some(vec![Fact::alone("rank", Item::Count(a.rank_mod(p).map_err(failure)?))]));
    }
    let (b, analysis) = (run.load_b(domain)?, unless_singular(a.analyse()).map_err(&failure)?);
    let forecast = analysis.as_ref().map(SparseAnalysis::forecast).unwrap_or_default();
    if !run.accepts::<u64>(forecast, dense_speed)? {
        return Ok(None);
    }
    let lu = analysis.ok_or(Error::Singular).and_then(|analysis| analysis.factor_mod(&a, p));
    Ok(Some(match (run.job.computation, b, unless_singular(lu).map_err(&failure)?) {
        (_, Some(b), Some(lu)) => solution((Residues::table(lu.solve(&b).map_err(failure)?), 0)),
        // A singular system may still have solutions.
        (_, Some(_), None) if run.may_decline => return Ok(None),
        (_, Some(_), None) => {
            let (file, name) = (run.job.a.name(), domain.name());
            return Err(Failure::NoAnswer(format!(
                "{file}: the matrix is singular in the domain {name}, and only dense elimination \
                 can tell whether the system has solutions"
            )));
        }
        (Computation::Lu { .. }, _, None) => run.summary(domain, None),
        (Computation::Lu { .. }, _, Some(lu)) => {
            let count = wrong_unknowns(&a, &lu, p).map_err(failure)?;
            let text = format!("{count} (the wrong unknowns of a trial solve)");
            run.summary(domain, Some((&lu, Item::Either(text, count.into()))))
        }
        (_, _, lu) => {
            let det = lu.map_or(Ok(0), |lu| lu.det()).map_err(failure)?;
            vec![Fact::alone("det", Item::Number(det.to_string(), Numbers::Exact))]
        }
    }))
}

fn wrong_unknowns(a: &SparseMatrix<u64>, lu: &SparseLu<u64>, p: Modulus) -> Result<usize> {
    let (wanted, mut b) = (|j| probe(j) % p.get(), vec![0; a.rows()]);
    for (i, j, &entry) in a.entries() {
        let sum = u128::from(b[i]) + u128::from(entry) * u128::from(wanted(j));
        b[i] = (sum % u128::from(p.get())) as u64;
    }
    Ok(lu.solve(&b)?.into_iter().enumerate().filter(|&(j, found)| found != wanted(j)).count())
}
