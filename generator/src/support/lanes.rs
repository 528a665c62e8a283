//! Vectors of residues, of digits and of their sums. Each operation needs its module's instruction set, and a
//! load or store needs valid memory. `residues.rs` has the same operations on one lane.

macro_rules! lanes {
    ($name:ident: $vector:ty, $lane:ty, $splat:ident, $features:literal;
     $($operation:ident($($operand:ident),+) = $body:expr;)+) => {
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
                #[allow(unused_unsafe, reason = "only some operations call others")]
                pub unsafe fn $operation($($operand: Vector),+) -> Vector {
                    // SAFETY: the caller has the instruction set.
                    unsafe { $body }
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

/// The high halves of products of 16 bits. Given the intrinsic, the compiler compares them in 32
/// bits, which takes three times the instructions.
macro_rules! high_halves {
    ($class:ident, $a:ident, $b:ident) => {{
        let high;
        core::arch::asm!(
            "vpmulhuw {}, {}, {}",
            lateout($class) high,
            in($class) $a,
            in($class) $b,
            options(pure, nomem, nostack, preserves_flags)
        );
        high
    }};
}

/// A module of residues, from the low and the high half of a product, and a difference.
macro_rules! residues {
    ($name:ident: $vector:ty, $lane:ty, $splat:ident, $features:literal; $($rest:tt)+) => {
        lanes! {
            $name: $vector, $lane, $splat, $features;
            montgomery(a, b, prime, inverse) =
                or_binary(difference(high(a, b), high(low(a, low(b, inverse)), prime), prime), a, b, prime);
            $($rest)+
        }
    };
}

residues! {
    u16x32: __m512i, u16, _mm512_set1_epi16, "avx512f,avx512bw";
    low(a, b) = _mm512_mullo_epi16(a, b);
    high(a, b) = high_halves!(zmm_reg, a, b);
    or_binary(odd, a, b, prime) = _mm512_mask_mullo_epi16(odd, _mm512_cmpeq_epi16_mask(prime, splat(2)), a, b);
    difference(a, b, prime) = {
        let wrapped = _mm512_sub_epi16(a, b);
        _mm512_mask_add_epi16(wrapped, _mm512_cmplt_epu16_mask(a, b), wrapped, prime)
    };
    past_pivot(a, place, pivot) = {
        let kept = _mm512_maskz_mov_epi16(_mm512_cmpge_epu16_mask(place, pivot), a);
        _mm512_mask_sub_epi16(kept, _mm512_cmpeq_epi16_mask(place, pivot), a, splat(1))
    };
}

residues! {
    u32x16: __m512i, u32, _mm512_set1_epi32, "avx512f";
    low(a, b) = _mm512_mullo_epi32(a, b);
    high(a, b) = {
        let odd = _mm512_mul_epu32(_mm512_srli_epi64::<32>(a), _mm512_srli_epi64::<32>(b));
        _mm512_mask_shuffle_epi32::<0b1111_0101>(odd, 0x5555, _mm512_mul_epu32(a, b))
    };
    or_binary(odd, _a, _b, _prime) = odd;
    difference(a, b, prime) = {
        let wrapped = _mm512_sub_epi32(a, b);
        _mm512_mask_add_epi32(wrapped, _mm512_cmplt_epu32_mask(a, b), wrapped, prime)
    };
    past_pivot(a, place, pivot) = {
        let kept = _mm512_maskz_mov_epi32(_mm512_cmpge_epu32_mask(place, pivot), a);
        _mm512_mask_sub_epi32(kept, _mm512_cmpeq_epi32_mask(place, pivot), a, splat(1))
    };
}

residues! {
    u64x8: __m512i, u64, _mm512_set1_epi64, "avx512f,avx512dq,avx512ifma";
    low(a, b) = _mm512_mullo_epi64(a, b);
    // In base 2^52 the product is three digits. The lowest lies wholly below 2^64.
    high(a, b) = {
        let (a_top, b_top, zero) = (_mm512_srli_epi64::<52>(a), _mm512_srli_epi64::<52>(b), splat(0));
        let middle = _mm512_madd52lo_epu64(_mm512_madd52lo_epu64(_mm512_madd52hi_epu64(zero, a, b), a_top, b), a, b_top);
        let top = _mm512_madd52hi_epu64(_mm512_madd52hi_epu64(_mm512_mul_epu32(a_top, b_top), a_top, b), a, b_top);
        _mm512_add_epi64(_mm512_srli_epi64::<12>(middle), _mm512_slli_epi64::<40>(top))
    };
    or_binary(odd, _a, _b, _prime) = odd;
    difference(a, b, prime) = {
        let wrapped = _mm512_sub_epi64(a, b);
        _mm512_min_epu64(wrapped, _mm512_add_epi64(wrapped, prime))
    };
    past_pivot(a, place, pivot) = {
        let kept = _mm512_maskz_mov_epi64(_mm512_cmpge_epu64_mask(place, pivot), a);
        _mm512_mask_sub_epi64(kept, _mm512_cmpeq_epi64_mask(place, pivot), a, splat(1))
    };
}

residues! {
    u16x16: __m256i, u16, _mm256_set1_epi16, "avx2";
    low(a, b) = _mm256_mullo_epi16(a, b);
    high(a, b) = high_halves!(ymm_reg, a, b);
    or_binary(odd, a, b, prime) = _mm256_blendv_epi8(odd, _mm256_and_si256(a, b), _mm256_cmpeq_epi16(prime, splat(2)));
    difference(a, b, prime) = {
        let is_enough = _mm256_cmpeq_epi16(_mm256_max_epu16(a, b), a);
        _mm256_add_epi16(_mm256_sub_epi16(a, b), _mm256_andnot_si256(is_enough, prime))
    };
    past_pivot(a, place, pivot) = {
        let kept = _mm256_andnot_si256(_mm256_cmpgt_epi16(pivot, place), a);
        _mm256_add_epi16(kept, _mm256_cmpeq_epi16(pivot, place))
    };
}

residues! {
    u32x8: __m256i, u32, _mm256_set1_epi32, "avx2";
    low(a, b) = _mm256_mullo_epi32(a, b);
    high(a, b) = {
        let odd = _mm256_mul_epu32(_mm256_srli_epi64::<32>(a), _mm256_srli_epi64::<32>(b));
        _mm256_blend_epi32::<0b1010_1010>(_mm256_srli_epi64::<32>(_mm256_mul_epu32(a, b)), odd)
    };
    or_binary(odd, _a, _b, _prime) = odd;
    difference(a, b, prime) = {
        let is_enough = _mm256_cmpeq_epi32(_mm256_max_epu32(a, b), a);
        _mm256_add_epi32(_mm256_sub_epi32(a, b), _mm256_andnot_si256(is_enough, prime))
    };
    past_pivot(a, place, pivot) = {
        let kept = _mm256_andnot_si256(_mm256_cmpgt_epi32(pivot, place), a);
        _mm256_add_epi32(kept, _mm256_cmpeq_epi32(pivot, place))
    };
}
