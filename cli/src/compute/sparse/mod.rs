//! When the command uses sparse elimination.

mod floats;
mod residues;
mod run;

use super::job::Job;
use super::options::Computation;
use crate::domain::choice::Choice;
use crate::failure::Failure;
use crate::messages::warn;
use gefamily::{C32, C64};
use gefamily_formats::TextMatrix;
use run::{Attempt, Run};

/// The longer side from which a file is taken as sparse without being asked.
const LARGE: usize = 2000;

/// Such a file has at most one entry in this many places.
const PLACES_FOR_EACH_ENTRY: u128 = 10;

/// Answers a job by sparse elimination if that was asked for, or suits a large file.
pub fn attempt(job: &Job, choice: &Choice) -> Attempt {
    let input = job.computation.input();
    let rounded = rounding(choice).filter(|_| input.sparse && input.domain.is_none());
    let choice = rounded.as_ref().map_or(choice, |(choice, _)| choice);
    match (obstacle(job, choice), input.sparse) {
        (Some(obstacle), true) => return Err(Failure::BadInput(format!("--sparse {obstacle}"))),
        (None, asked) if asked || is_large(&job.a) => {}
        _ => return Ok(None),
    }
    if let Some((_, name)) = rounded {
        warn(format!("--sparse rounds these exact entries; --domain {name} says so"));
    }
    let run =
        Run { job, may_decline: !input.sparse && job.check_room(dense_bytes(choice)).is_ok() };
    match choice {
        Choice::F32 => floats::answer::<f32>(&run),
        Choice::F64 => floats::answer::<f64>(&run),
        Choice::C32 => floats::answer::<C32>(&run),
        Choice::C64 => floats::answer::<C64>(&run),
        Choice::Mod(residues) => residues::answer(&run, residues),
        _ => residues::answer_modulo_two(&run),
    }
}

/// What to add to the refusal of a matrix that is too large for dense elimination.
pub fn way_out(job: &Job) -> Option<&'static str> {
    let applies = |name: &str| name.parse().is_ok_and(|choice| obstacle(job, &choice).is_none());
    match (applies("f64"), applies("mod:2")) {
        _ if !is_large(&job.a) => None,
        (true, true) => Some("--domain f64 or --domain mod:P keeps it sparse"),
        (true, false) => Some("--domain f64 keeps it sparse"),
        (false, true) => Some("--domain mod:P, for a prime P, keeps it sparse"),
        (false, false) => None,
    }
}

/// The floats that stand in for an exact domain of numbers.
fn rounding(choice: &Choice) -> Option<(Choice, &'static str)> {
    match choice {
        Choice::Int | Choice::Rational => Some((Choice::F64, "f64")),
        Choice::Gaussian | Choice::GaussianRational => Some((Choice::C64, "c64")),
        _ => None,
    }
}

fn dense_bytes(choice: &Choice) -> usize {
    match choice {
        Choice::Gf2 => 1,
        Choice::F32 => 4,
        Choice::C64 => 16,
        _ => 8,
    }
}

fn is_large(file: &TextMatrix) -> bool {
    let places = file.rows() as u128 * file.columns() as u128;
    file.is_sparse()
        && file.rows().max(file.columns()) >= LARGE
        && file.entries().count() as u128 * PLACES_FOR_EACH_ENTRY <= places
}

/// Why sparse elimination cannot do a job, to follow the name of the option.
fn obstacle(job: &Job, choice: &Choice) -> Option<&'static str> {
    let is_float = choice.is_float();
    let is_residue = matches!(choice, Choice::Mod(_) | Choice::Gf2);
    Some(match job.computation {
        Computation::Inverse(_) | Computation::Rref(_) | Computation::Nullspace(_) => {
            "is for det, solve, lu, cond and rank; this answer is a dense matrix"
        }
        Computation::Rank { profile: true, .. } => "reorders the matrix, so it gives no --profile",
        Computation::Rank { .. } if is_residue => return None,
        Computation::Rank { .. } => "finds a rank only modulo a prime; give --domain mod:P",
        Computation::Lu { options, .. }
            if options.factors || options.steps || options.pivot.is_some() =>
        {
            "chooses its own pivots and prints a summary, so it takes no --pivot, --factors or --steps"
        }
        Computation::Cond(_) if !is_float => "finds a condition number only in floats",
        _ if !is_float && !is_residue => "is for the domains f32, f64, c32, c64, mod:P and gf2",
        _ if job.a.rows() != job.a.columns() => "needs a square matrix for all but the rank",
        _ => return None,
    })
}
