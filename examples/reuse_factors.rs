//! Heat along a rod, by implicit steps: one factorisation, and a solve in place for each step.

use gefamily::Matrix;

fn main() -> gefamily::Result<()> {
    let (points, diffusion) = (9, 0.5);
    let step = Matrix::from_fn(points, points, |i, j| match i.abs_diff(j) {
        0 => 1.0 + 2.0 * diffusion,
        1 => -diffusion,
        _ => 0.0,
    });
    let lu = step.into_lu()?;

    let mut temperature = vec![0.0; points];
    temperature[points / 2] = 100.0;
    for time in 1..=5 {
        lu.solve_in_place(&mut temperature)?;
        println!("t = {time}: {temperature:5.1?}");
    }
    Ok(())
}
