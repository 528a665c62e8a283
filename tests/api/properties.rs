//! Float matrices of small integers, which are full of ties, zeros and exact cancellation.

use crate::float_lu::factor;
use crate::support::sample::Sample;
use crate::support::stored::Form;
use crate::support::{on_each_isa, seeded};
use gefamily::{C32, C64, Matrix, Pivot};
use proptest::prelude::*;

fn sparse_matrices() -> impl Strategy<Value = Matrix<C64>> {
    (1..45_usize, 1..45_usize, 1..12_u32).prop_flat_map(|(m, n, zeros)| {
        let entry =
            (-2..=2, -1..=1).prop_map(|(re, im): (i32, i32)| C64::new(re.into(), im.into()));
        let entry = prop_oneof![zeros => Just(C64::ZERO), 2 => entry];
        prop::collection::vec(entry, m * n)
            .prop_map(move |all| Matrix::from_row_major(m, n, all).unwrap())
    })
}

fn multiplies_back<T: Sample>(a: &Matrix<C64>, pivot: Pivot) {
    let a = a.map(|&entry| T::narrow(entry));
    on_each_isa(|isa| {
        let factors = factor(&a, pivot, &Form::layouts(a.rows()), isa);
        let zero_pivot = (0..factors.u.rows()).any(|k| factors.u[(k, k)].is_zero());
        assert_eq!(factors.singular, zero_pivot);
    });
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn factors_multiply_back(a in sparse_matrices(), full: bool) {
        let pivot = if full { Pivot::Full } else { Pivot::Partial };
        multiplies_back::<f32>(&a, pivot);
        multiplies_back::<f64>(&a, pivot);
        multiplies_back::<C32>(&a, pivot);
        multiplies_back::<C64>(&a, pivot);
    }

    #[test]
    fn a_power_of_two_only_moves_the_exponent(a in sparse_matrices(), power in -400..400) {
        let n = a.rows().min(a.cols());
        let a = Matrix::from_fn(n, n, |i, j| a[(i, j)].re + if i == j { 0.3 } else { 0.0 });
        let scaled = a.map(|entry| entry * 2f64.powi(power));
        on_each_isa(|_| {
            let (det, scaled_det) = (a.det().unwrap(), scaled.det().unwrap());
            assert_eq!(det.mantissa(), scaled_det.mantissa());
            assert_eq!(det.exponent() + i64::from(power) * n as i64, scaled_det.exponent());
            assert_eq!(a.rank(), scaled.rank());
        });
    }
}
