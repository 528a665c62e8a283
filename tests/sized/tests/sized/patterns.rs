//! Batches with a fixed pattern, on every instruction set.

use crate::harness::{Guarded, on_each_isa};
use crate::kernels::{raw, status};
use gefamily_generator::ir::Scalar;
use num_complex::Complex64;
use std::ptr::with_exposed_provenance_mut as pointer;

/// The rows and columns of `ring.mtx`, from 0.
const PLACES: [(usize, usize); 11] =
    [(0, 0), (1, 1), (2, 2), (3, 3), (4, 4), (0, 1), (1, 2), (2, 3), (3, 0), (1, 0), (2, 4)];

fn solves_each_matrix_on_its_own(
    scalar: Scalar,
    interleaved: bool,
    call: impl Fn(usize, [usize; 3]) -> i32,
) {
    let random = &mut fastrand::Rng::with_seed(1);
    let mut draw =
        || Complex64::new(random.f64(), if scalar.is_complex() { random.f64() } else { 0.0 });
    for count in [1, 2, 3, 7, 8, 9, 16, 17, 37] {
        let at = |k: usize, element: usize, each: usize| {
            if interleaved { element * count + k } else { k * each + element }
        };
        let expected = |k: usize| {
            [status::OK, status::OK, status::NEEDS_PIVOTING, status::OK, status::SINGULAR][k % 5]
        };
        let [values, b] = [11, 5].map(|each| Guarded::new(scalar, count * each, true));
        let statuses = Guarded::new(Scalar::Status, count, true);
        let mut systems = Vec::new();
        for k in 0..count {
            let mut a = PLACES.map(|(i, j)| draw() + if i == j { 4.0 } else { 1.0 });
            match expected(k) {
                status::NEEDS_PIVOTING => a[..4].fill(1e-9.into()),
                status::SINGULAR => a[4] = 0.0.into(),
                _ => {}
            }
            let side = [(); 5].map(|()| (draw() * 64.0).re.round().into());
            a.iter().enumerate().for_each(|(e, z)| values.put(at(k, e, 11), *z));
            side.iter().enumerate().for_each(|(e, z)| b.put(at(k, e, 5), *z));
            systems.push((a, side));
        }
        let outcome = call(count, [&values, &b, &statuses].map(Guarded::address));
        assert_eq!(outcome, if count > 2 { status::NEEDS_PIVOTING } else { status::OK });
        for (k, (a, mut rest)) in systems.into_iter().enumerate() {
            let x: [Complex64; 5] = std::array::from_fn(|e| b.take(at(k, e, 5)));
            assert_eq!(statuses.take(k).re, f64::from(expected(k)), "matrix {k} of {count}");
            if expected(k) != status::OK {
                assert_eq!(x, rest);
                continue;
            }
            PLACES.iter().zip(a).for_each(|(&(i, j), entry)| rest[i] -= entry * x[j]);
            let limit = if scalar.size_type() == Scalar::F32 { 1e-4 } else { 1e-13 };
            assert!(rest.iter().all(|z| z.norm() < limit), "{rest:?}");
        }
        assert!(b.is_all_filler() && statuses.is_all_filler());
    }
}

#[test]
fn each_lane_has_its_own_answer_and_status() {
    macro_rules! check {
        ($($kernel:ident: $scalar:ident, $interleaved:literal;)+) => {$(
            solves_each_matrix_on_its_own(Scalar::$scalar, $interleaved, |count, [values, b, statuses]| {
                // SAFETY: each array has a part for every matrix.
                unsafe { raw::$kernel(count, pointer(values), pointer(b), pointer(statuses)) }
            });
        )+};
    }
    on_each_isa(|| {
        check! {
            ring_f64_batch: F64, false;
            ring_f32_interleaved: F32, true;
            ring_c32_batch: C32, false;
            ring_c64_interleaved: C64, true;
        }
        let mut x = [3.0, 4.0, 4.0, 3.0, 2.0];
        let values = PLACES.map(|(i, j)| if i == j { 2.0 } else { 1.0 });
        crate::kernels::ring_f64(&values, &mut x).unwrap();
        assert!(x.iter().all(|x| (x - 1.0).abs() < 1e-15), "{x:?}");
    });
}
