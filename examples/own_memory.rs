//! Solves a system where it lies, in an augmented row-major buffer.

use gefamily::{MatRef, RowsMut};

fn main() -> gefamily::Result<()> {
    let mut memory = [[2.0, 1.0, -1.0, 8.0], [-3.0, -1.0, 2.0, -11.0], [-2.0, 1.0, 2.0, -3.0]];

    let augmented = MatRef::row_major(memory.as_flattened(), 3, 4)?;
    let (a, b) = (augmented.block(.., ..3)?, augmented.block(.., 3..)?);
    println!("det = {:.3}\nx =\n{:6.3}", a.det()?, a.solve(b)?);

    let lu = RowsMut::new(&mut memory)?.into_lu()?;
    println!("rows in the order {:?}\nU =\n{:6.3}", lu.row_order(), lu.u());
    Ok(())
}
