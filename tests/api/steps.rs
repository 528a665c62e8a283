//! Watching a factorisation.

use gefamily::{Event, Matrix, Pivot};

#[test]
fn each_event_shows_the_matrix_as_it_stands() {
    let mut seen = Vec::new();
    let a = Matrix::from([[1.0, 2.0], [2.0, 4.0]]);
    let lu = a.lu_in_steps(Pivot::Partial, |step| {
        seen.push((step.event, step.row, step.col, Matrix::from(step.matrix)));
    });
    let done = Matrix::from([[2.0, 4.0], [0.5, 0.0]]);
    assert_eq!(lu.unwrap().packed(), &done);
    let swapped = Matrix::from([[2.0, 4.0], [1.0, 2.0]]);
    assert_eq!(
        seen,
        [
            (Event::Swap, 1, 0, swapped),
            (Event::Pivot, 0, 0, done.clone()),
            (Event::NoPivot, 1, 1, done)
        ]
    );
}

#[test]
#[should_panic(expected = "from the watcher")]
fn a_panic_of_the_watcher_unwinds() {
    drop(Matrix::from([[1_i64]]).lu_in_steps(Pivot::First, |_| panic!("from the watcher")));
}
