//! `a - b * c` with one rounding, which `core` offers only on vectors. That costs some moves.

use core::arch::x86_64::*;

#[inline]
#[target_feature(enable = "fma")]
pub unsafe fn fused_f64(a: f64, b: f64, c: f64) -> f64 {
    _mm_cvtsd_f64(_mm_fnmadd_sd(_mm_set_sd(b), _mm_set_sd(c), _mm_set_sd(a)))
}

#[inline]
#[target_feature(enable = "fma")]
pub unsafe fn fused_f32(a: f32, b: f32, c: f32) -> f32 {
    _mm_cvtss_f32(_mm_fnmadd_ss(_mm_set_ss(b), _mm_set_ss(c), _mm_set_ss(a)))
}
