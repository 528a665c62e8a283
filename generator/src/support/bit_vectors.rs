//! The operations of the IR on vectors of words of bits.
//!
//! Each is unsafe because it needs its module's instruction set, and a load or store also needs its
//! lanes to be valid memory.

macro_rules! word_operations {
    ($features:literal $($name:ident $(<$constant:ident>)? ($($argument:ident: $ty:ty),*) -> $result:ty = $body:expr;)+) => {$(
        #[inline]
        #[target_feature(enable = $features)]
        #[allow(unused_unsafe, reason = "only some operations touch memory")]
        pub unsafe fn $name $(<const $constant: usize>)? ($($argument: $ty),*) -> $result {
            // SAFETY: the caller has the instruction set, and passes valid pointers.
            unsafe { $body }
        }
    )+};
}

pub mod wordx8 {
    use core::arch::x86_64::*;

    pub type Vector = __m512i;

    const TRANSPOSED: [u8; 64] = {
        let (mut from, mut byte) = ([0; 64], 0);
        while byte < 64 {
            from[byte] = (byte % 8 * 8 + byte / 8) as u8;
            byte += 1;
        }
        from
    };

    word_operations! { "avx512f,avx512dq,avx512bw,avx512vl,avx512vbmi,gfni"
        first(count: usize) -> __mmask8 = ((1_u32 << count.min(8)) - 1) as u8;
        splat(a: u64) -> Vector = _mm512_set1_epi64(a as i64);
        load(from: *const u64) -> Vector = _mm512_loadu_si512(from.cast());
        load_first(from: *const u64, count: usize) -> Vector = _mm512_maskz_loadu_epi64(first(count), from.cast());
        store(to: *mut u64, a: Vector) -> () = _mm512_storeu_si512(to.cast(), a);
        store_first(to: *mut u64, count: usize, a: Vector) -> () = _mm512_mask_storeu_epi64(to.cast(), first(count), a);
        bits_sum(a: Vector, b: Vector) -> Vector = _mm512_xor_si512(a, b);
        bits_affine(a: Vector, b: Vector) -> Vector = _mm512_gf2p8affine_epi64_epi8::<0>(a, b);
        bits_transpose_bytes(a: Vector) -> Vector = _mm512_permutexvar_epi8(_mm512_loadu_si512(TRANSPOSED.as_ptr().cast()), a);
        even_groups<G>(a: Vector, b: Vector) -> Vector = match G {
            1 => _mm512_unpacklo_epi64(a, b),
            2 => _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13), b),
            _ => _mm512_shuffle_i64x2::<0x44>(a, b),
        };
        odd_groups<G>(a: Vector, b: Vector) -> Vector = match G {
            1 => _mm512_unpackhi_epi64(a, b),
            2 => _mm512_permutex2var_epi64(a, _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15), b),
            _ => _mm512_shuffle_i64x2::<0xee>(a, b),
        };
    }
}

pub mod wordx4 {
    use core::arch::x86_64::*;

    pub type Vector = __m256i;

    word_operations! { "avx2"
        first(count: usize) -> Vector = _mm256_cmpgt_epi64(splat(count.min(4) as u64), _mm256_setr_epi64x(0, 1, 2, 3));
        splat(a: u64) -> Vector = _mm256_set1_epi64x(a as i64);
        load(from: *const u64) -> Vector = _mm256_loadu_si256(from.cast());
        load_first(from: *const u64, count: usize) -> Vector = _mm256_maskload_epi64(from.cast(), first(count));
        store(to: *mut u64, a: Vector) -> () = _mm256_storeu_si256(to.cast(), a);
        // A masked store is slow on some processors.
        store_first(to: *mut u64, count: usize, a: Vector) -> () =
            if count >= 4 { store(to, a) } else { _mm256_maskstore_epi64(to.cast(), first(count), a) };
        bits_sum(a: Vector, b: Vector) -> Vector = _mm256_xor_si256(a, b);
    }
}
