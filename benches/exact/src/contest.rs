//! Races gefamily against a peer, once their answers agree.

use gefamily_bench_timing::program::Result;
use gefamily_bench_timing::race::{Job, Length, race};
use gefamily_bench_timing::report::{Report, duration, verdict};
use std::hint::black_box;
use std::time::{Duration, Instant};

/// A row with a call that takes longer than this gets `FEW_ROUNDS`.
const SLOW: Duration = Duration::from_millis(50);
const FEW_ROUNDS: usize = 3;
/// A call that takes longer than this is not repeated.
const VERY_SLOW: Duration = Duration::from_millis(600);

/// One way to do a row's work, which has been run once.
pub struct Contestant<'a> {
    pub job: Job<'a>,
    pub first_time: Duration,
    /// In a form that every library shares.
    pub answer: String,
}

impl<'a> Contestant<'a> {
    /// Times `work`, but not `spell`.
    pub fn new<T>(
        mut work: impl FnMut() -> gefamily::Result<T> + 'a,
        spell: impl FnOnce(T) -> String,
    ) -> Result<Self> {
        let start = Instant::now();
        let answer = work()?;
        let first_time = start.elapsed();
        let job = Box::new(move |count| (0..count).for_each(|_| drop(black_box(work()))));
        Ok(Contestant { job, first_time, answer: spell(answer) })
    }
}

/// A table in the making.
pub struct Bench {
    pub report: Report,
    pub length: Length,
    pub largest: usize,
}

impl Bench {
    pub fn head(&mut self) {
        let titles = ["Work", "gefamily", "Peer", "Its time", "Ratio", "Target", "Met"];
        self.report.head(&titles.map(String::from));
    }

    /// Those of the orders that are asked for.
    pub fn orders(&self, orders: &[usize]) -> Vec<usize> {
        orders.iter().copied().filter(|&n| n <= self.largest).collect()
    }

    /// Adds a row, with the fastest of the peer's methods.
    pub fn row<'a>(
        &mut self,
        label: String,
        own: Contestant<'a>,
        (peer, methods): (&str, Vec<Contestant<'a>>),
        target: Option<f64>,
    ) -> Result<()> {
        if methods.iter().any(|method| method.answer != own.answer) {
            return Err(format!("{label}: gefamily and {peer} give different answers").into());
        }
        let all: Vec<_> = [own].into_iter().chain(methods).collect();
        let firsts: Vec<_> = all.iter().map(|contestant| contestant.first_time).collect();
        let repeated = all.into_iter().filter(|contestant| contestant.first_time <= VERY_SLOW);
        let mut jobs: Vec<_> = repeated.map(|contestant| contestant.job).collect();
        let slow = firsts.iter().any(|&time| time > SLOW);
        let rounds = if slow { FEW_ROUNDS } else { self.length.rounds };
        let raced = race(&mut jobs, Length { rounds, ..self.length });
        let mut raced = raced.iter();
        let mut results = firsts.iter().map(|&first| {
            let times = if first <= VERY_SLOW { raced.next() } else { None };
            (times.map_or(first.as_secs_f64(), |times| times.median()), times)
        });
        let own = results.next().ok_or("gefamily was not timed")?;
        let best = results.min_by(|a, b| a.0.total_cmp(&b.0)).ok_or("the peer has no method")?;
        let ratio = own.1.zip(best.1).map_or(best.0 / own.0, |(own, best)| own.speed_over(best));
        let [own, best] = [own, best]
            .map(|(time, times)| duration(time) + if times.is_none() { " (once)" } else { "" });
        let mut cells = vec![label, own, peer.into(), best];
        cells.extend(verdict(ratio, target));
        cells.resize(7, String::new());
        self.report.row(&cells);
        Ok(())
    }
}

/// How the times are taken.
pub fn describe(Length { rounds, sample, .. }: Length) -> String {
    format!(
        "Medians of {rounds} rounds of at least {sample:?} each, or of {FEW_ROUNDS} where a call \
         takes over {SLOW:?}. A call of over {VERY_SLOW:?} is timed once, and marked so"
    )
}
