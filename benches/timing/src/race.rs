//! Interleaved timing, which lets a ratio outlast a machine whose speed drifts.

use std::time::{Duration, Instant};

/// Does the work being timed this many times.
pub type Job<'a> = Box<dyn FnMut(u64) + 'a>;

/// How long a race is.
#[derive(Clone, Copy, Debug)]
pub struct Length {
    /// How often each job is timed.
    pub rounds: usize,
    /// About how long one timing takes.
    pub sample: Duration,
    /// The pause before each timing.
    pub rest: Duration,
}

/// The seconds that one repetition of a job took in each round.
#[derive(Clone, Debug, Default)]
pub struct Times(Vec<f64>);

impl Times {
    /// The median over the rounds.
    pub fn median(&self) -> f64 {
        median(self.0.clone())
    }

    /// The median over the rounds of the other's time divided by this one's.
    pub fn speed_over(&self, other: &Times) -> f64 {
        median(other.0.iter().zip(&self.0).map(|(other, own)| other / own).collect())
    }
}

/// Times every job once in each round, starting each round with a different one.
pub fn race(jobs: &mut [Job], length: Length) -> Vec<Times> {
    let repetitions: Vec<u64> = jobs.iter_mut().map(|job| calibrate(job, length.sample)).collect();
    let mut times = vec![Times::default(); jobs.len()];
    for round in 0..length.rounds {
        for turn in 0..jobs.len() {
            let who = (round + turn) % jobs.len();
            let (job, count) = (&mut jobs[who], repetitions[who]);
            std::thread::sleep(length.rest);
            // The job before has filled the caches with its own code and data.
            job(count / 8);
            times[who].0.push(time(job, count).as_secs_f64() / count as f64);
        }
    }
    times
}

/// The repetitions that fill a sample.
fn calibrate(job: &mut Job, sample: Duration) -> u64 {
    let mut count = 1;
    loop {
        let taken = time(job, count);
        if taken * 4 > sample {
            return (count as f64 * sample.div_duration_f64(taken)).ceil() as u64;
        }
        count *= 2;
    }
}

fn time(job: &mut Job, count: u64) -> Duration {
    let start = Instant::now();
    job(count);
    start.elapsed()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_is_taken_within_each_round() {
        let (own, other) = (Times(vec![1.0, 2.0, 4.0]), Times(vec![3.0, 1.0, 8.0]));
        assert_eq!((own.median(), other.median(), own.speed_over(&other)), (2.0, 3.0, 2.0));
    }
}
