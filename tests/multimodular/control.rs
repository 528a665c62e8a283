//! Progress, cancelling and threads.

use crate::support::{of_rank, random};
use fastrand::Rng;
use gefamily::{Error, Progress, with_progress, with_threads};
use std::ops::ControlFlow;

#[test]
fn each_report_can_cancel_and_leaves_the_side_unchanged() {
    let rng = &mut Rng::with_seed(1);
    let a = random(rng, 14, 14, 9).map(|entry| gefamily::algebra::Rational::from(entry.clone()));
    let b = random(rng, 14, 3, 9).map(|entry| entry.clone().into());
    for allowed in 0.. {
        let (mut x, mut reports) = (b.clone(), 0);
        let callback = |Progress { done, total, .. }| {
            assert!(done <= total);
            reports += 1;
            if reports > allowed { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let outcome = with_progress(callback, || a.solve_in_place(&mut x));
        if reports <= allowed {
            assert!(allowed > 10);
            assert_eq!((outcome, Ok(x)), (Ok(()), a.solve(&b)));
            break;
        }
        assert_eq!((outcome, reports, x), (Err(Error::Cancelled), allowed + 1, b.clone()));
    }
}

#[test]
fn threads_can_be_cancelled_and_the_callback_may_call_the_library() {
    let a = random(&mut Rng::with_seed(2), 30, 30, 500);
    let callback =
        |_| if a.rank() == Ok(30) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    assert_eq!(with_threads(3, || with_progress(callback, || a.det())), Err(Error::Cancelled));
    assert!(a.det().is_ok());
}

#[test]
fn threads_change_no_answer() {
    let rng = &mut Rng::with_seed(3);
    let (a, flat) = (random(rng, 24, 24, 200), of_rank(rng, (30, 40), 19, 9));
    let all = || (a.det(), a.inverse_fraction_free(), flat.rank(), flat.rref(), flat.nullspace());
    assert_eq!(with_threads(3, all), with_threads(1, all));
}
