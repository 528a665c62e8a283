//! The commands that compute with matrix files, and the choice of how.

mod condition;
mod dense;
mod factors;
mod job;
pub mod options;
mod solution;
mod sparse;

use crate::answer::{Answer, Fact, Item};
use crate::domain::choice::Choice;
use crate::failure::Failure;
use crate::output::Destination;
use crate::progress;
use crate::table::Numbers;
use condition::condition;
use job::Job;
use options::{Computation, Input};

pub fn run(computation: &Computation, json: bool) -> Result<(), Failure> {
    let input = computation.input();
    let is_matrix =
        !matches!(computation, Computation::Lu { .. } | Computation::Rank { profile: true, .. });
    let destination = Destination::new(input.output.clone(), json, is_matrix)?;
    let job = Job::read(computation)?;
    destination.deliver(Answer::Facts(progress::with_bar(|| answer(job, input))?))
}

fn answer(job: Job<'_>, input: &Input) -> Result<Vec<Fact>, Failure> {
    let files: Vec<_> = std::iter::once(&job.a).chain(&job.b).collect();
    let choice = match (&input.domain, job.computation) {
        (Some(choice), _) => choice.clone(),
        (None, Computation::Lu { options, .. }) if options.steps => {
            Choice::suiting(&files)?.with_division()
        }
        (None, _) => Choice::suiting(&files)?,
    };
    job.check_shapes(&choice)?;
    if let Some(facts) = sparse::attempt(&job, &choice)? {
        return Ok(facts);
    }
    if let Computation::Cond(_) = job.computation {
        let (value, domain) = condition(&choice, &job.a)?;
        return Ok(vec![
            Fact::alone("cond", Item::Number(value, Numbers::Real)),
            Fact::json_only("domain", Item::Words(domain)),
        ]);
    }
    choice.perform(job)
}
