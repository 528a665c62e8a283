//! Vectors of digits and of their sums. Each operation needs its module's instruction set, and a
//! load or store needs valid memory. `residues.rs` has the same operations on one lane.

macro_rules! lanes {
    ($name:ident: $vector:ty, $lane:ty, $splat:ident, $features:literal;
     $($operation:ident($sum:ident, $left:ident, $right:ident) = $body:expr;)+) => {
        pub mod $name {
            use core::arch::x86_64::*;
            pub type Vector = $vector;

            #[inline]
            #[target_feature(enable = $features)]
            pub unsafe fn splat(lane: $lane) -> Vector {
                $splat(lane.cast_signed())
            }

            #[inline(always)]
            pub unsafe fn load(from: *const $lane) -> Vector {
                // SAFETY: the caller vouches for the pointer.
                unsafe { from.cast::<Vector>().read_unaligned() }
            }

            #[inline(always)]
            pub unsafe fn store(to: *mut $lane, vector: Vector) {
                // SAFETY: the caller vouches for the pointer.
                unsafe { to.cast::<Vector>().write_unaligned(vector) }
            }

            $(
                #[inline]
                #[target_feature(enable = $features)]
                pub unsafe fn $operation($sum: Vector, $left: Vector, $right: Vector) -> Vector {
                    $body
                }
            )+
        }
    };
}

lanes! {
    lane32x16: __m512i, u32, _mm512_set1_epi32, "avx512f,avx512vnni";
    add_bytes(sum, left, right) = _mm512_dpbusd_epi32(sum, right, left);
    add_halves(sum, left, right) = _mm512_dpwssd_epi32(sum, right, left);
}

lanes! {
    lane64x8: __m512i, u64, _mm512_set1_epi64, "avx512f,avx512ifma";
    add_limbs(sum, left, right) = _mm512_madd52lo_epu64(sum, right, left);
}

lanes! {
    lane32x8: __m256i, u32, _mm256_set1_epi32, "avx2";
    add_halves(sum, left, right) = _mm256_add_epi32(sum, _mm256_madd_epi16(left, right));
}

lanes! {
    lane64x4: __m256i, u64, _mm256_set1_epi64x, "avx2";
    add_limbs(sum, left, right) = _mm256_add_epi64(sum, _mm256_mul_epu32(left, right));
}
