//! Counts the spanning trees of complete graphs by a determinant, in three kinds of arithmetic.

use gefamily::{Matrix, Modulus};

/// The graph's Laplacian, less one row and column.
fn laplacian(vertices: usize) -> Matrix<i64> {
    let degree = vertices - 1;
    Matrix::from_fn(degree, degree, |i, j| if i == j { degree as i64 } else { -1 })
}

fn main() -> gefamily::Result<()> {
    let p = Modulus::new(1_000_000_007)?;
    for vertices in [5, 15, 200] {
        let a = laplacian(vertices);
        println!("{vertices} vertices");
        match a.det() {
            Ok(count) => println!("  exactly {count}"),
            Err(error) => println!("  no exact count: {error}"),
        }
        println!("  about {:.6}", a.map(|&entry| entry as f64).det()?);
        println!("  {} modulo {p}", p.det(a.map(|&entry| p.reduce(entry)))?);
    }
    Ok(())
}
