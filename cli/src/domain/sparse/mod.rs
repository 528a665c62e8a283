//! Sparse elimination: when the command uses it, and how a file becomes compressed columns.

mod floats;
mod residues;

use super::{Choice, Domain};
use crate::answer::{Fact, Item};
use crate::arguments::Computation;
use crate::failure::{Failure, warn};
use crate::job::Job;
use crate::{dense, memory};
use gefamily::{C32, C64, Forecast, Matrix, SparseElement, SparseLu, SparseMatrix};
use gefamily_formats::TextMatrix;

/// The longer side from which a file is taken as sparse without being asked.
const LARGE: usize = 2000;

/// Such a file has at most one entry in this many places.
const PLACES_FOR_EACH_ENTRY: u128 = 10;

/// Fewer multiplications than this take no time worth saving.
const LITTLE_WORK: f64 = 5e7;

/// The most that the orderings and the work lists take for each row, with those of a second attempt.
const BYTES_FOR_EACH_ROW: u128 = 400;

/// The facts of an answer, unless dense elimination is the better way to it.
type Attempt = Result<Option<Vec<Fact>>, Failure>;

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
    let is_float = matches!(choice, Choice::F32 | Choice::F64 | Choice::C32 | Choice::C64);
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

struct Run<'a> {
    job: &'a Job<'a>,
    /// Whether the job may be left to dense elimination, for which there is room.
    may_decline: bool,
}

impl Run<'_> {
    /// A, transposed and conjugated as the job says, with each place once and no zeros.
    fn load_a<D: Domain<Entry: Copy + PartialEq>>(
        &self,
        domain: &D,
    ) -> Result<SparseMatrix<D::Entry>, Failure> {
        let (file, (rows, columns)) = (&self.job.a, self.job.shape());
        let count = file.entries().count();
        self.check_room(rows.max(columns) as u128 * BYTES_FOR_EACH_ROW + count as u128 * 128)?;
        let place = |entry: &gefamily_formats::Entry| match self.job.transposed {
            true => (entry.row, entry.column),
            false => (entry.column, entry.row),
        };
        let mut places = Vec::from_iter(file.entries().map(|entry| place(&entry)).zip(0..));
        places.sort_unstable();
        let (mut slots, mut triplets) = (vec![0; count], Vec::with_capacity(count));
        for repeats in places.chunk_by(|a, b| a.0 == b.0) {
            repeats.iter().for_each(|&(_, index): &(_, usize)| slots[index] = triplets.len());
            triplets.push((repeats[0].0.1, repeats[0].0.0, domain.zero()));
        }
        drop(places);
        for (entry, slot) in file.entries().zip(slots) {
            dense::add(domain, &mut triplets[slot].2, file, &entry)?;
        }
        triplets.retain(|(.., entry)| *entry != domain.zero());
        if let Computation::Solve { conjugate: true, .. } = self.job.computation {
            triplets.iter_mut().for_each(|(.., it)| *it = domain.conjugate(it).unwrap_or(*it));
        }
        SparseMatrix::from_triplets(rows, columns, &triplets).map_err(self.failure(domain))
    }

    /// B is as dense as the solution.
    fn load_b<D: Domain>(&self, domain: &D) -> Result<Option<Matrix<D::Entry>>, Failure> {
        let Some(b) = &self.job.b else { return Ok(None) };
        dense::check_room(&[(b, b.rows(), b.columns())], 4 * size_of::<D::Entry>())?;
        dense::load(domain, b, false).map(Some)
    }

    /// Whether to go on with so much work, when dense elimination does each multiplication so many
    /// times faster.
    fn accepts<T>(
        &self,
        Forecast { entries, work }: Forecast,
        speed: f64,
    ) -> Result<bool, Failure> {
        let (rows, columns) = self.job.shape();
        let dense_work = rows as f64 * columns as f64 * rows.min(columns) as f64 / 3.0;
        if self.may_decline && work > LITTLE_WORK && work * speed > dense_work {
            return Ok(false);
        }
        self.check_room(entries as u128 * size_of::<(usize, T)>() as u128).map(|()| true)
    }

    fn check_room(&self, bytes: u128) -> Result<(), Failure> {
        match memory::has_room(bytes) {
            true => Ok(()),
            false => Err(dense::too_large(&self.job.a, "sparse", bytes)),
        }
    }

    fn failure<D: Domain>(&self, domain: &D) -> impl Fn(gefamily::Error) -> Failure {
        move |error| Failure::of(&error, &self.job.a, &domain.name())
    }

    /// What `lu` prints. A matrix with a zero pivot has no factors.
    fn summary<D: Domain<Entry: SparseElement>>(
        &self,
        domain: &D,
        factors: Option<(&SparseLu<D::Entry>, Item)>,
    ) -> Vec<Fact> {
        let order = self.job.a.rows();
        let shape = format!("{order} x {order}, {}, sparse", domain.name());
        let form = "P A Q is block triangular, with L U in each block";
        let mut facts = vec![
            Fact::labelled("shape", "matrix", Item::Either(shape, [order, order].into())),
            Fact::labelled("form", "form", Item::Words(form.into())),
            Fact::labelled("zero_pivot", "zero pivot", Item::Flag(factors.is_none())),
        ];
        if let Some((lu, residual)) = factors {
            facts.extend([
                Fact::labelled("residual", "residual", residual),
                Fact::labelled("blocks", "blocks", Item::Count(lu.analysis().blocks())),
                Fact::labelled("entries", "entries in the factors", Item::Count(lu.entries())),
            ]);
        }
        facts
    }
}

fn finished(mut facts: Vec<Fact>, domain: String) -> Option<Vec<Fact>> {
    facts.push(Fact::json_only("domain", Item::Words(domain)));
    facts.push(Fact::json_only("sparse", Item::Flag(true)));
    Some(facts)
}

/// `None` in place of the error that the matrix is singular.
fn unless_singular<T>(result: gefamily::Result<T>) -> gefamily::Result<Option<T>> {
    match result {
        Err(gefamily::Error::Singular) => Ok(None),
        other => other.map(Some),
    }
}

/// Fixed words with no pattern, to try the factors on.
fn probe(index: usize) -> u64 {
    let word = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (word ^ word >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
