//! Patterns that are known only at run time.

use crate::bench::Bench;
use crate::klu::Columns;
use crate::matrices;
use gefamily_bench_timing::program::Result;
use gefamily_bench_timing::race::{Job, race};
use gefamily_bench_timing::report::{duration, verdict};
use std::hint::black_box;

const MATRICES: [&str; 5] = ["west0067", "impcol_a", "west0479", "rajat19", "orsirr_1"];

/// The most entries in our factors, for each in KLU's.
const MOST_FILL: f64 = 1.2;

pub fn job<'a, T>(mut work: impl FnMut() -> T + 'a) -> Job<'a> {
    Box::new(move |count| (0..count).for_each(|_| drop(black_box(work()))))
}

pub fn measure(bench: &mut Bench) -> Result<()> {
    let Bench { report, length, klu, folder } = bench;
    report.head(&["Matrix", "Work", "gefamily", "KLU", "Ratio", "Target", "Met"].map(String::from));
    for name in MATRICES {
        let a = &matrices::read(folder, name)?;
        let (columns, b) = (&Columns::of(a)?, &matrices::side(a));
        let (mut own, mut peer) = (a.lu()?, klu.factor(columns)?);
        let entries = [own.entry_count(), peer.entries()];
        matrices::check("gefamily", a, &own.solve(b)?)?;

        let (mut x, mut y) = (b.clone(), b.clone());
        let mut own_again = || {
            x.copy_from_slice(b);
            own.refactor(a).and_then(|()| own.solve_in_place(&mut x))
        };
        let mut peer_again = || {
            y.copy_from_slice(b);
            peer.refactor_and_solve(&mut y)
        };
        let races = [
            ("analyse and factor", [job(|| a.lu()), job(|| klu.factor(columns))]),
            ("refactor and solve", [job(&mut own_again), job(&mut peer_again)]),
        ];
        let times = races.map(|(work, mut jobs)| (work, race(&mut jobs, *length)));
        matrices::check("gefamily", a, &x)?;
        matrices::check("KLU", a, &y)?;
        for (work, times) in times {
            let mut cells = vec![name.into(), work.into()];
            cells.extend(times.iter().map(|times| duration(times.median())));
            cells.extend(verdict(times[0].speed_over(&times[1]), Some(1.0)));
            report.row(&cells);
        }
        let fill = entries[0] as f64 / entries[1] as f64;
        let mut cells = vec![name.into(), "entries in the factors".into()];
        cells.extend(entries.map(|count| count.to_string()));
        cells.extend([format!("{fill:.2}"), format!("at most {MOST_FILL}")]);
        cells.push(if fill <= MOST_FILL { "yes" } else { "no" }.into());
        report.row(&cells);
    }
    Ok(())
}
