//! The tables over Z/p and GF(2).

use crate::compiled::{FFLAS, FLINT, M4RI, Peer};
use crate::contest::{Bench, Contestant};
use gefamily::{BitMatrix, MatRef, Modulus};
use gefamily_bench_timing::program::Result;

/// The largest primes of 8, 16, 31 and 62 bits.
const PRIMES: [u64; 4] = [251, 65521, (1 << 31) - 1, (1 << 62) - 57];

pub fn large(bench: &mut Bench) -> Result<()> {
    bench.head();
    let rivals = [(FFLAS, 2.0), (FFLAS, 1.5), (FLINT, 4.0), (FLINT, 2.5)];
    for (prime, (peer, target)) in PRIMES.into_iter().zip(rivals) {
        for n in bench.orders(&[1000, 2000]) {
            for operation in ["det", "rank"] {
                row(bench, operation, n, prime, peer, target)?;
            }
        }
    }
    Ok(())
}

pub fn small(bench: &mut Bench) -> Result<()> {
    bench.head();
    for prime in PRIMES {
        for n in bench.orders(&[10, 20, 50, 100]) {
            row(bench, "det", n, prime, FLINT, 1.5)?;
        }
    }
    Ok(())
}

fn row(
    bench: &mut Bench,
    operation: &str,
    n: usize,
    prime: u64,
    peer: Peer,
    target: f64,
) -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(prime ^ n as u64);
    let entries: Vec<u64> = (0..n * n).map(|_| rng.u64(..prime)).collect();
    let (a, modulus) = (MatRef::row_major(&entries, n, n)?, Modulus::new(prime)?);
    let own = if operation == "det" {
        Contestant::new(|| modulus.det(a), |det| det.to_string())?
    } else {
        Contestant::new(|| modulus.rank(a), |rank| rank.to_string())?
    };
    let methods = peer.load()?.methods(operation, n, &entries, prime)?;
    let label = format!("{operation}, {}-bit prime, n = {n}", prime.ilog2() + 1);
    bench.row(label, own, (peer.name, methods), Some(target))
}

pub fn bits(bench: &mut Bench) -> Result<()> {
    bench.head();
    for n in bench.orders(&[1024, 2048, 4096, 8192, 16384]) {
        let mut rng = fastrand::Rng::with_seed(n as u64);
        let words: Vec<u64> = (0..n * n / 64).map(|_| rng.u64(..)).collect();
        let methods = M4RI.load()?.methods("rank", n, &words, 2)?;
        let a = BitMatrix::from_words(n, n, words)?;
        let own = Contestant::new(|| a.rank(), |rank| rank.to_string())?;
        bench.row(format!("rank, n = {n}"), own, (M4RI.name, methods), Some(3.0))?;
    }
    Ok(())
}
