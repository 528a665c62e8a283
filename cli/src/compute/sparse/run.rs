//! What sparse elimination needs in every domain: compressed columns, room, and its summary.

use crate::answer::{Fact, Item};
use crate::compute::job::Job;
use crate::compute::options::Computation;
use crate::domain::interface::Domain;
use crate::failure::Failure;
use crate::{load, memory};
use gefamily::{Forecast, Matrix, SparseElement, SparseLu, SparseMatrix};

/// Fewer multiplications than this take no time worth saving.
const LITTLE_WORK: f64 = 5e7;

/// The most that the orderings and the work lists take for each row, with those of a second attempt.
const BYTES_FOR_EACH_ROW: u128 = 400;

/// The facts of an answer, unless dense elimination is the better way to it.
pub type Attempt = Result<Option<Vec<Fact>>, Failure>;

pub struct Run<'a> {
    pub job: &'a Job<'a>,
    /// Whether the job may be left to dense elimination, for which there is room.
    pub may_decline: bool,
}

impl Run<'_> {
    /// A, transposed and conjugated as the job says, with each place once and no zeros.
    pub fn load_a<D: Domain<Entry: Copy + PartialEq>>(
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
            load::add(domain, &mut triplets[slot].2, file, &entry)?;
        }
        triplets.retain(|(.., entry)| *entry != domain.zero());
        if let Computation::Solve { conjugate: true, .. } = self.job.computation {
            triplets.iter_mut().for_each(|(.., it)| *it = domain.conjugate(it).unwrap_or(*it));
        }
        SparseMatrix::from_triplets(rows, columns, &triplets).map_err(self.failure(domain))
    }

    /// B is as dense as the solution.
    pub fn load_b<D: Domain>(&self, domain: &D) -> Result<Option<Matrix<D::Entry>>, Failure> {
        let Some(b) = &self.job.b else { return Ok(None) };
        memory::check_room(&[(b, b.rows(), b.columns())], 4 * size_of::<D::Entry>())?;
        load::dense(domain, b, false).map(Some)
    }

    /// Whether to go on with so much work, when dense elimination does each multiplication so many
    /// times faster.
    pub fn accepts<T>(
        &self,
        Forecast { entries, work, .. }: Forecast,
        speed: f64,
    ) -> Result<bool, Failure> {
        let (rows, columns) = self.job.shape();
        let dense_work = rows as f64 * columns as f64 * rows.min(columns) as f64 / 3.0;
        if self.may_decline && work > LITTLE_WORK && work * speed > dense_work {
            return Ok(false);
        }
        self.check_room(entries as u128 * size_of::<(usize, T)>() as u128).map(|()| true)
    }

    pub fn check_room(&self, bytes: u128) -> Result<(), Failure> {
        match memory::has_room(bytes) {
            true => Ok(()),
            false => Err(memory::too_large(&self.job.a, "sparse", bytes)),
        }
    }

    pub fn failure<D: Domain>(&self, domain: &D) -> impl Fn(gefamily::Error) -> Failure {
        move |error| Failure::of(&error, &self.job.a, &domain.name())
    }

    /// What `lu` prints. A matrix with a zero pivot has no factors.
    pub fn summary<D: Domain<Entry: SparseElement>>(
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
                Fact::labelled("entries", "entries in the factors", Item::Count(lu.entry_count())),
            ]);
        }
        facts
    }
}

pub fn finished(mut facts: Vec<Fact>, domain: String) -> Option<Vec<Fact>> {
    facts.push(Fact::json_only("domain", Item::Words(domain)));
    facts.push(Fact::json_only("sparse", Item::Flag(true)));
    Some(facts)
}

/// `None` in place of the error that the matrix is singular.
pub fn unless_singular<T>(result: gefamily::Result<T>) -> gefamily::Result<Option<T>> {
    match result {
        Err(gefamily::Error::Singular) => Ok(None),
        other => other.map(Some),
    }
}

/// Fixed words with no pattern, to try the factors on.
pub fn probe(index: usize) -> u64 {
    let word = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (word ^ word >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
