//! Random programs give the same results before and after specialisation.

use crate::programs::{SCALARS, program};
use crate::{arguments, parse, run};
use gefamily_language::Module;

/// What is wrong with the program of a seed.
fn disagreement(seed: u64) -> Option<String> {
    let random = &mut fastrand::Rng::with_seed(seed);
    let text = program(random);
    let (original, mut values) =
        (parse(&text), SCALARS.map(|name| (name, random.i8(-1..5).to_string())).to_vec());
    let is_static = [random.bool(), random.bool(), random.u8(..4) == 0, false];
    values.push(("w", String::new()));
    fn chosen<'a>(
        values: &'a [(&str, String)],
        wanted: impl Fn(usize) -> bool,
    ) -> Vec<(&'a str, &'a str)> {
        values
            .iter()
            .enumerate()
            .filter(|it| wanted(it.0))
            .map(|(_, (name, value))| (*name, &**value))
            .collect()
    }
    let residual =
        original.specialise("main", &arguments(&original, &chosen(&values, |k| is_static[k])));
    let printed = residual.as_ref().map_or_else(ToString::to_string, ToString::to_string);
    let reread = residual.and_then(|_| Module::parse("residual.mpl", &printed));
    for _ in 0..6 {
        for k in (0..3).filter(|k| !is_static[*k]) {
            values[k].1 = random.i8(-1..5).to_string();
        }
        values[3].1 = format!("Vector({:?})", [(); 4].map(|()| random.i8(..4).rem_euclid(4)));
        let expected =
            run(&original, "main", &chosen(&values, |_| true)).map_err(|error| error.message);
        // A failure that every run meets is reported at once.
        let found = reread
            .clone()
            .and_then(|residual| run(&residual, "main", &chosen(&values, |k| !is_static[k])));
        let found = found.map_err(|error| error.message);
        if expected != found
            || expected.as_ref().is_err_and(|message| !message.starts_with("stopped at"))
        {
            let show = |it: &Result<gefamily_language::Outcome, String>| {
                it.as_ref().map_or_else(Clone::clone, |it| {
                    format!(
                        "{} {:?}",
                        it.value,
                        Vec::from_iter(it.outputs.iter().map(|it| it.1.to_string()))
                    )
                })
            };
            let main = &text[text.find("main :=").unwrap_or(0)..];
            return Some(format!(
                "seed {seed}: found {}, expected {}\n{values:?}, static {is_static:?}\n{main}\n{printed}",
                show(&found),
                show(&expected)
            ));
        }
    }
    None
}

/// `GEFAMILY_PROGRAMS` asks for more.
#[test]
fn specialisation_changes_no_result() {
    let seeds = std::env::var("GEFAMILY_PROGRAMS").map_or(300, |count| count.parse().unwrap());
    let mut failures = Vec::from_iter((0..seeds).filter_map(disagreement));
    failures.sort_by_key(String::len);
    let headlines = Vec::from_iter(failures.iter().filter_map(|failure| failure.lines().next()));
    assert!(
        failures.is_empty(),
        "{}\nThe shortest of {}: {}",
        headlines.join("\n"),
        failures.len(),
        failures[0]
    );
}
