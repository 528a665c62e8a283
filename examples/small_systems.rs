//! Solves one 6 x 6 system and then a batch of them, with the kernels of `kernels.toml`.

use gefamily::kernels::{Error, solve6, solve6_batch, status};
use std::array::from_fn;

/// Six masses in a row, joined to each other and to two walls by springs. It is an array of columns.
fn stiffness(spring: f64) -> [[f64; 6]; 6] {
    from_fn(|j| from_fn(|i| spring * [2.0, -1.0, 0.0][i.abs_diff(j).min(2)]))
}

fn main() -> Result<(), Error> {
    let mut load = [1.0; 6];
    solve6(&stiffness(1.0), &mut load)?;
    println!("displacements: {load:.3?}");

    // The first chain has no stiffness, so its matrix is singular. The others are solved all the same.
    let chains: Vec<_> = (0..1000).map(|spring| stiffness(spring.into())).collect();
    let mut loads = vec![[1.0; 6]; chains.len()];
    let mut statuses = vec![status::OK; chains.len()];
    let failures = solve6_batch(&chains, &mut loads, &mut statuses)?;
    println!("{failures} singular; with springs twice as stiff: {:.3?}", loads[2]);
    Ok(())
}
