//! The reusable factor of a positive definite matrix.

use gefamily::{C64, Error, Matrix, Rows};

#[test]
fn a_hermitian_matrix_is_read_from_its_lower_triangle() {
    let z = C64::new;
    let a = Matrix::from([[z(4.0, 9.0), z(f64::NAN, 0.0)], [z(2.0, 4.0), z(6.0, 0.0)]]);
    let factor = a.cholesky().unwrap();
    assert_eq!(factor.det().value(), z(4.0, 0.0));
    assert_eq!(factor.solve([z(8.0, 2.0), z(2.0, 10.0)]).unwrap(), [z(1.0, 0.0), z(0.0, 1.0)]);
    assert_eq!(factor.into_l(), [[z(2.0, 0.0), z(0.0, 0.0)], [z(1.0, 2.0), z(1.0, 0.0)]].into());
}

#[test]
fn any_storage_serves_on_either_side() {
    let rows = [[4.0_f32, 2.0], [2.0, 10.0]];
    let factor = Rows::new(&rows).unwrap().cholesky().unwrap();
    let mut b = Matrix::from(rows);
    factor.solve_in_place(&mut b).unwrap();
    assert_eq!(b, [[1.0, 0.0], [0.0, 1.0]].into());
}

#[test]
fn bad_input_is_named_and_an_empty_matrix_is_good() {
    for pivot in [0.0, -1.0, f64::NAN] {
        assert_eq!(Matrix::from([[pivot]]).cholesky().unwrap_err(), Error::NotDefinite);
    }
    let oblong = Matrix::from([[1.0, 2.0]]).cholesky();
    assert_eq!(oblong.unwrap_err(), Error::NotSquare { rows: 1, cols: 2 });
    let empty = Matrix::from_fn(0, 0, |_, _| 1.0).cholesky().unwrap();
    assert_eq!(empty.det().value(), 1.0);
    assert_eq!(empty.solve([1.0]), Err(Error::RightHandSide { expected: 0, found: 1 }));
}
