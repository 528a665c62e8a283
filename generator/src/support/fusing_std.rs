//! `a - b * c` with one rounding, for callers that have the instruction.

#[inline(always)]
pub unsafe fn fused_f64(a: f64, b: f64, c: f64) -> f64 {
    (-b).mul_add(c, a)
}

#[inline(always)]
pub unsafe fn fused_f32(a: f32, b: f32, c: f32) -> f32 {
    (-b).mul_add(c, a)
}
