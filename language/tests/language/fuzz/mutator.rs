//! A seeded fuzzer that damages good inputs.

use fastrand::Rng;
use std::collections::BTreeMap;
use std::env;
use std::panic::{self, RefUnwindSafe};
use std::time::{Duration, Instant};

const LONGEST: usize = 4096;
const MOST_KEPT: usize = 2000;

/// What is hard for any reader, with `|` between.
const AWKWARD: &str = "0|1|-1|2|0.0|-0.0|1e308|1e-400|1e999999999|2147483647|2147483648|4294967296|\
    4611686018427387903|9223372036854775807|-9223372036854775808|18446744073709551616| |\t|\n|\r|\
    \r\n|\0|\"|'|\\|(|)|[|]|,|;|.|-|#|%|é|\u{2212}|\u{a0}|\u{feff}|\u{2028}|\u{1d465}|²";

pub struct Fuzzer<'a> {
    pub seeds: Vec<Vec<u8>>,
    /// Pieces of the format, with `|` between.
    pub words: &'a str,
    /// How many inputs to try, unless `GEFAMILY_FUZZ_SECONDS` gives a time.
    pub cases: u64,
}

fn setting(name: &str) -> Option<u64> {
    env::var(name).ok().map(|text| text.parse().expect("a whole number"))
}

impl Fuzzer<'_> {
    /// `check` asserts what must hold, and says whether the input was accepted. Those that were are
    /// damaged further. `GEFAMILY_FUZZ_SEED` picks other inputs.
    pub fn run(mut self, check: impl Fn(&[u8]) -> bool + RefUnwindSafe) {
        let random = &mut Rng::with_seed(setting("GEFAMILY_FUZZ_SEED").unwrap_or(0));
        let end =
            setting("GEFAMILY_FUZZ_SECONDS").map(|it| Instant::now() + Duration::from_secs(it));
        let words = Vec::from_iter(self.words.split('|').chain(AWKWARD.split('|')));
        let (originals, mut tried, mut accepted) = (self.seeds.len(), 0, 0);
        // The shortest input for each way of failing.
        let mut failures = BTreeMap::<String, Vec<u8>>::new();
        while end.map_or(tried < self.cases, |end| Instant::now() < end) {
            let among = if random.bool() { originals } else { self.seeds.len() };
            let mut input = self.seeds[random.usize(..among)].clone();
            for _ in 0..[1, 1, 2, 4][random.usize(..4)] {
                self.damage(&mut input, &words, random);
            }
            tried += 1;
            match panic::catch_unwind(|| check(&input)) {
                Ok(false) => {}
                Ok(true) => {
                    accepted += 1;
                    if self.seeds.len() == MOST_KEPT {
                        self.seeds.swap_remove(random.usize(originals..MOST_KEPT));
                    }
                    self.seeds.push(input);
                }
                Err(cause) => {
                    let text = cause.downcast_ref::<String>().map(String::as_str);
                    let text = text.or(cause.downcast_ref::<&str>().copied()).unwrap_or_default();
                    let kind = text.lines().next().unwrap_or_default().chars().take(60).collect();
                    let shortest = failures.entry(kind).or_insert_with(|| input.clone());
                    if input.len() < shortest.len() {
                        *shortest = input;
                    }
                }
            }
        }
        println!("{tried} inputs, of which {accepted} were accepted");
        let report =
            failures.iter().map(|(kind, input)| format!("{kind}\n  {}\n", input.escape_ascii()));
        assert!(failures.is_empty(), "these inputs fail:\n{}", String::from_iter(report));
        assert!(0 < accepted && accepted < tried, "the inputs must reach both outcomes");
    }

    fn damage(&self, input: &mut Vec<u8>, words: &[&str], random: &mut Rng) {
        let place = piece(input, random);
        let (start, word) = (place.start, words[random.usize(..words.len())].as_bytes());
        let other = &self.seeds[random.usize(..self.seeds.len())];
        let (place, new) = match random.u8(..16) {
            0 => (start..input.len(), Vec::new()),
            1 => (start..input.len().min(start + 1), vec![random.u8(..)]),
            2 => (start..start, input[place].repeat(1 << random.u8(..9))),
            3 | 4 => (place, Vec::new()),
            5..=7 => (start..start, word.to_vec()),
            8..=11 => (place, word.to_vec()),
            12 => (start..start, other[piece(other, random)].to_vec()),
            _ => (place, other[piece(other, random)].to_vec()),
        };
        input.splice(place, new);
        input.truncate(LONGEST);
    }
}

/// A whole word or a single mark, or sometimes a longer stretch.
fn piece(input: &[u8], random: &mut Rng) -> std::ops::Range<usize> {
    let at = random.usize(..=input.len());
    let length = if random.u8(..4) == 0 { random.usize(..24) } else { 0 };
    let is_letter = |byte: &&u8| byte.is_ascii_alphanumeric();
    let end = input.len().min(at + length);
    let start = at - input[..at].iter().rev().take_while(is_letter).count();
    let end = end + input[end..].iter().take_while(is_letter).count();
    start..input.len().min(end.max(start + 1))
}
