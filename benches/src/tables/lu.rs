//! One LU with partial pivoting, of a size given at run time.

use super::Options;
use crate::contestants::{self, Contestant, Domain};
use crate::pool::Pool;
use crate::race::{Job, race};
use crate::report::{duration, print_head, print_row};
use std::hint::black_box;

const SIZES: [usize; 3] = [64, 256, 1024];

pub(super) fn print(options: &Options) -> Result<(), String> {
    options.domains.iter().try_for_each(|domain| match domain.as_str() {
        "f64" => print_domain::<f64>(options),
        #[cfg(feature = "f32")]
        "f32" => print_domain::<f32>(options),
        #[cfg(feature = "c32")]
        "c32" => print_domain::<gefamily_peers::Complex32>(options),
        #[cfg(feature = "c64")]
        "c64" => print_domain::<gefamily_peers::Complex64>(options),
        _ => Err(format!("this build lacks the feature `{domain}`; benches/run turns it on")),
    })
}

fn print_domain<T: Domain>(options: &Options) -> Result<(), String> {
    println!("\n### {} LU with partial pivoting\n", T::DOMAIN);
    let mut titles = ["n", "Layout", "gefamily", "GFLOP/s"].map(String::from).to_vec();
    titles.extend(options.peers.iter().map(|peer| peer.name().into()));
    titles.extend((!options.peers.is_empty()).then(|| "Against the fastest".into()));
    print_head(&titles);
    let sizes = if options.sizes.is_empty() { &SIZES } else { &options.sizes[..] };
    sizes.iter().try_for_each(|&n| print_size::<T>(options, n))
}

fn print_size<T: Domain>(options: &Options, n: usize) -> Result<(), String> {
    let pool = Pool::<T>::new(n);
    let contestants = contestants::lu(&pool, &options.layouts, &options.peers)?;
    let mut jobs: Vec<Job> = contestants.into_iter().map(|it| job(it, &pool)).collect();
    let times = race(&mut jobs, options.length);
    let (own, peers) = times.split_at(options.layouts.len());
    let fastest = peers.iter().min_by(|a, b| a.median().total_cmp(&b.median()));
    let operations = 2.0 / 3.0 * (n as f64).powi(3) * T::REAL_PRODUCTS;
    for (layout, own) in options.layouts.iter().zip(own) {
        let rate = format!("{:.1}", operations / own.median() / 1e9);
        let mut cells = vec![n.to_string(), layout.name().into(), duration(own.median()), rate];
        for peer in peers {
            cells.push(format!("{} ({:.2}x)", duration(peer.median()), own.speed_over(peer)));
        }
        cells.extend(fastest.map(|peer| format!("**{:.2}x**", own.speed_over(peer))));
        print_row(&cells);
    }
    Ok(())
}

fn job<T: Domain>(mut contestant: Contestant<T>, pool: &Pool<T>) -> Job<'_> {
    let mut inputs = pool.cycle();
    Box::new(move |count| {
        for (_, input) in (0..count).zip(&mut inputs) {
            contestant.routine.factor(black_box(input));
        }
    })
}
