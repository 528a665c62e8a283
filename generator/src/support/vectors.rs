//! The vector operations of the IR, as a module for each element type and instruction set.
//!
//! Each operation is unsafe because it needs its module's instruction set, and a load or store
//! also needs its lanes to be valid memory.
//! Sizes are compared as integers, which puts NaN above every number.

/// Defines a macro, which defines a function for each of its lines. `$d` is a dollar sign.
macro_rules! with_features {
    ($d:tt $definer:ident $features:literal) => {
        macro_rules! $definer {
            ($d($d(#[$d hint:ident])? $d name:ident $d(<$d constant:ident>)? ($d($d argument:ident: $d ty:ty),*) -> $d result:ty = $d body:expr;)+) => {$d(
                #[inline]
                $d(#[$d hint])?
                #[target_feature(enable = $features)]
                #[allow(unused_unsafe, reason = "only some operations touch memory")]
                pub unsafe fn $d name $d(<const $d constant: usize>)? ($d($d argument: $d ty),*) -> $d result {
                    // SAFETY: the caller has the instruction set, and passes valid pointers.
                    unsafe { $d body }
                }
            )+};
        }
    };
}

with_features!($ on_avx512 "avx512f,avx512dq,avx512bw,avx512vl,bmi1,bmi2,popcnt");
with_features!($ on_avx2 "avx2,fma,bmi1,bmi2,popcnt");

/// Defines operations that are too long for the compiler to inline unasked, which would spill every
/// register. A function that is always inlined cannot name its instruction set.
macro_rules! composed {
    ($($name:ident $(<$constant:ident>)? ($($argument:ident: $ty:ty),*) -> $result:ty = $body:expr;)+) => {$(
        #[inline(always)]
        pub unsafe fn $name $(<const $constant: usize>)? ($($argument: $ty),*) -> $result {
            // SAFETY: the caller has the instruction set.
            unsafe { $body }
        }
    )+};
}

/// The operations of real vectors that are made of others.
macro_rules! real_operations {
    ($on:ident) => {
        /// The bits that can number the lanes of two vectors.
        const TAG: usize = 2 * LANES - 1;

        /// Writes every `step`-th lane, up to `count` of them.
        #[inline(always)]
        pub unsafe fn store_lanes<T>(to: *mut T, count: usize, a: Indices, step: usize, convert: impl Fn(Bits) -> T) {
            // SAFETY: the types have one size and no invalid values, and the caller vouches for `to`.
            unsafe {
                let lanes = core::mem::transmute::<Indices, [Bits; LANES]>(a);
                let write = |count: usize| (0..count).for_each(|lane| to.add(lane).write(convert(lanes[lane * step])));
                if count >= LANES / step { write(LANES / step) } else { write(count) }
            }
        }

        $on! {
            size(a: Vector) -> Vector = from_bits(bits_and(to_bits(a), index_splat(usize::MAX >> (65 - BITS))));
            neg(a: Vector) -> Vector = flip_signs(a, splat(-0.0));
            flip_signs(a: Vector, signs: Vector) -> Vector = from_bits(bits_xor(to_bits(a), to_bits(signs)));
            splat_size(a: Real) -> Vector = splat(a);
            first_size(a: Vector) -> Real = first_lane(a);
            exceeds(a: Vector, b: Vector) -> Mask = index_lt(to_bits(b), to_bits(a));
            max(a: Vector, b: Vector) -> Vector = from_bits(index_max(to_bits(a), to_bits(b)));
            index_le(a: Indices, b: Indices) -> Mask = mask_not(index_lt(b, a));
            lane_numbers() -> Indices = indices(|lane| lane);
            indices(of: impl Fn(usize) -> usize) -> Indices =
                core::mem::transmute::<[Bits; LANES], Indices>(core::array::from_fn(|lane| of(lane) as Bits));
            first_lane(a: Vector) -> Real = core::mem::transmute::<Vector, [Real; LANES]>(a)[0];
            first_index(a: Indices) -> usize = core::mem::transmute::<Indices, [Bits; LANES]>(a)[0] as usize;
        }
        composed! {
            largest(a: Vector) -> Vector = largest_among::<1>(a);
            // Each lane meets those a multiple of `G` away.
            largest_among<G>(a: Vector) -> Vector = {
                let mut a = a;
                if G <= 1 { a = max(a, swap_groups::<1>(a)); }
                if G <= 2 { a = max(a, swap_groups::<2>(a)); }
                if LANES > 4 { a = max(a, swap_groups::<4>(a)); }
                if LANES > 8 { a = max(a, swap_groups::<8>(a)); }
                a
            };
            best_lane(sizes: Vector, ranks: Indices) -> Indices = best_among::<1>(sizes, ranks);
            best_lane_of_pair(a: Vector, a_ranks: Indices, b: Vector, b_ranks: Indices) -> Indices =
                best_among_pair::<1>(a, a_ranks, b, b_ranks);
            // The lane's number replaces the last bits of its size, so that one maximum finds both.
            // If that leaves two sizes alike, a slow search settles it.
            keys<G>(sizes: Vector, first: usize) -> Indices =
                bits_xor(bits_and(to_bits(sizes), index_splat(!TAG)), index_add(indices(|lane| lane / G), index_splat(first)));
            rivals(keys: Indices, best: Indices) -> u32 =
                mask_bits(index_lt(bits_xor(keys, best), index_splat(TAG + 1))).count_ones();
            best_among<G>(sizes: Vector, ranks: Indices) -> Indices = {
                let keys = keys::<G>(sizes, 0);
                let best = to_bits(largest_among::<G>(from_bits(keys)));
                if rivals(keys, best) == G as u32 { bits_and(best, index_splat(TAG)) } else { settle::<G>(sizes, ranks, sizes, ranks) }
            };
            best_among_pair<G>(a: Vector, a_ranks: Indices, b: Vector, b_ranks: Indices) -> Indices = {
                let keys = (keys::<G>(a, 0), keys::<G>(b, LANES / G));
                let best = to_bits(largest_among::<G>(from_bits(index_max(keys.0, keys.1))));
                let rivals = rivals(keys.0, best) + rivals(keys.1, best);
                if rivals == G as u32 { bits_and(best, index_splat(TAG)) } else { settle::<G>(a, a_ranks, b, b_ranks) }
            };
        }
        $on! {
            #[cold] settle<G>(a: Vector, a_ranks: Indices, b: Vector, b_ranks: Indices) -> Indices = {
                let most = largest_among::<G>(max(a, b));
                // Reversed, so that the smallest rank is the largest number, and 0 for a loser.
                let merit = |sizes, ranks| index_select(exceeds(most, sizes), index_splat(0), index_sub(index_splat(usize::MAX >> (65 - BITS)), ranks));
                let merits = (merit(a, a_ranks), merit(b, b_ranks));
                let best = to_bits(largest_among::<G>(from_bits(index_max(merits.0, merits.1))));
                let lanes = mask_bits(index_eq(merits.0, best)) | mask_bits(index_eq(merits.1, best)) << LANES;
                index_splat(lanes.trailing_zeros() as usize / G)
            };
            index_permute(a: Indices, from: Indices) -> Indices = to_bits(permute(from_bits(a), from));
            index_permute_pair(a: Indices, b: Indices, from: Indices) -> Indices = to_bits(permute_pair(from_bits(a), from_bits(b), from));
            status_splat(status: i32) -> Indices = index_splat(status as usize);
            store_indices(to: *mut usize, count: usize, a: Indices) -> () = store_lanes(to, count, a, 1, |lane| lane as usize);
            store_statuses(to: *mut i32, count: usize, a: Indices) -> () = store_lanes(to, count, a, 1, |lane| lane as i32);
            any(mask: Mask) -> bool = mask_bits(mask) != 0;
            mask_eq(a: Mask, b: Mask) -> Mask = mask_not(mask_xor(a, b));
            index_select(mask: Mask, a: Indices, b: Indices) -> Indices = to_bits(select(mask, from_bits(a), from_bits(b)));
            mask_select(mask: Mask, a: Mask, b: Mask) -> Mask = mask_or(mask_and(mask, a), mask_and(mask_not(mask), b));
        }
    };
}

/// What `f64x8` and `f32x16` have in common.
macro_rules! avx512_operations {
    () => {
        pub type Indices = __m512i;
        real_operations!(on_avx512);
        on_avx512! {
            bits_and(a: Indices, b: Indices) -> Indices = _mm512_and_si512(a, b);
            bits_xor(a: Indices, b: Indices) -> Indices = _mm512_xor_si512(a, b);
            first_lanes(count: usize) -> Mask = _bzhi_u32(u32::MAX, count.min(LANES) as u32) as Mask;
            mask_splat(truth: bool) -> Mask = if truth { Mask::MAX } else { 0 };
            mask_not(a: Mask) -> Mask = !a;
            mask_and(a: Mask, b: Mask) -> Mask = a & b;
            mask_or(a: Mask, b: Mask) -> Mask = a | b;
            mask_xor(a: Mask, b: Mask) -> Mask = a ^ b;
            mask_bits(a: Mask) -> u32 = a.into();
            swap_groups<G>(a: Vector) -> Vector = permute(a, indices(|lane| lane ^ G));
            even_groups<G>(a: Vector, b: Vector) -> Vector =
                permute_pair(a, b, indices(|lane| if lane & G == 0 { lane } else { lane - G + LANES }));
            odd_groups<G>(a: Vector, b: Vector) -> Vector =
                permute_pair(a, b, indices(|lane| if lane & G == 0 { lane + G } else { lane + LANES }));
        }
    };
}

/// What `f64x4` and `f32x8` have in common.
macro_rules! avx2_operations {
    () => {
        pub type Indices = __m256i;
        pub type Mask = __m256i;
        real_operations!(on_avx2);
        on_avx2! {
            bits_and(a: Indices, b: Indices) -> Indices = _mm256_and_si256(a, b);
            bits_xor(a: Indices, b: Indices) -> Indices = _mm256_xor_si256(a, b);
            first_lanes(count: usize) -> Mask = index_lt(lane_numbers(), index_splat(count.min(LANES)));
            mask_splat(truth: bool) -> Mask = _mm256_set1_epi32(-i32::from(truth));
            mask_not(a: Mask) -> Mask = _mm256_xor_si256(a, mask_splat(true));
            mask_and(a: Mask, b: Mask) -> Mask = _mm256_and_si256(a, b);
            mask_or(a: Mask, b: Mask) -> Mask = _mm256_or_si256(a, b);
            mask_xor(a: Mask, b: Mask) -> Mask = _mm256_xor_si256(a, b);
            
            permute_pair(a: Vector, b: Vector, from: Indices) -> Vector = {
                let is_second = index_eq(bits_and(from, index_splat(LANES)), index_splat(LANES));
                select(is_second, permute(b, from), permute(a, from))
            };
        }
    };
}

pub mod f64x8 {
    use core::arch::x86_64::*;
    pub type Real = f64;
    pub type Bits = u64;
    pub type Vector = __m512d;
    pub type Mask = __mmask8;
    pub const LANES: usize = 8;
    const BITS: usize = 64;
    avx512_operations!();
    on_avx512! {
        splat(a: f64) -> Vector = _mm512_set1_pd(a);
        splat_pair(re: f64, im: f64) -> Vector = from_bits(_mm512_broadcast_i64x2(_mm_castpd_si128(_mm_set_pd(im, re))));
        load(from: *const f64) -> Vector = from.cast::<Vector>().read_unaligned();
        store(to: *mut f64, a: Vector) -> () = to.cast::<Vector>().write_unaligned(a);
        load_first(from: *const f64, count: usize) -> Vector = _mm512_maskz_loadu_pd(first_lanes(count), from);
        store_first(to: *mut f64, count: usize, a: Vector) -> () = _mm512_mask_storeu_pd(to, first_lanes(count), a);
        add(a: Vector, b: Vector) -> Vector = _mm512_add_pd(a, b);
        sub(a: Vector, b: Vector) -> Vector = _mm512_sub_pd(a, b);
        mul(a: Vector, b: Vector) -> Vector = _mm512_mul_pd(a, b);
        div(a: Vector, b: Vector) -> Vector = _mm512_div_pd(a, b);
        sqrt(a: Vector) -> Vector = _mm512_sqrt_pd(a);
        mul_sub(a: Vector, b: Vector, c: Vector) -> Vector = _mm512_fnmadd_pd(b, c, a);
        eq(a: Vector, b: Vector) -> Mask = _mm512_cmp_pd_mask::<_CMP_EQ_OQ>(a, b);
        lt(a: Vector, b: Vector) -> Mask = _mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, b);
        le(a: Vector, b: Vector) -> Mask = _mm512_cmp_pd_mask::<_CMP_LE_OQ>(a, b);
        select(mask: Mask, a: Vector, b: Vector) -> Vector = _mm512_mask_blend_pd(mask, b, a);
        permute(a: Vector, from: Indices) -> Vector = _mm512_permutexvar_pd(from, a);
        permute_pair(a: Vector, b: Vector, from: Indices) -> Vector = _mm512_permutex2var_pd(a, from, b);
        to_bits(a: Vector) -> Indices = _mm512_castpd_si512(a);
        from_bits(a: Indices) -> Vector = _mm512_castsi512_pd(a);
        index_splat(a: usize) -> Indices = _mm512_set1_epi64(a as i64);
        index_add(a: Indices, b: Indices) -> Indices = _mm512_add_epi64(a, b);
        index_sub(a: Indices, b: Indices) -> Indices = _mm512_sub_epi64(a, b);
        index_max(a: Indices, b: Indices) -> Indices = _mm512_max_epi64(a, b);
        index_eq(a: Indices, b: Indices) -> Mask = _mm512_cmpeq_epi64_mask(a, b);
        index_lt(a: Indices, b: Indices) -> Mask = _mm512_cmplt_epi64_mask(a, b);
    }
}

pub mod f32x16 {
    use core::arch::x86_64::*;
    pub type Real = f32;
    pub type Bits = u32;
    pub type Vector = __m512;
    pub type Mask = __mmask16;
    pub const LANES: usize = 16;
    const BITS: usize = 32;
    avx512_operations!();
    on_avx512! {
        splat(a: f32) -> Vector = _mm512_set1_ps(a);
        splat_pair(re: f32, im: f32) -> Vector = from_bits(_mm512_set1_epi64(core::mem::transmute::<[f32; 2], i64>([re, im])));
        load(from: *const f32) -> Vector = from.cast::<Vector>().read_unaligned();
        store(to: *mut f32, a: Vector) -> () = to.cast::<Vector>().write_unaligned(a);
        load_first(from: *const f32, count: usize) -> Vector = _mm512_maskz_loadu_ps(first_lanes(count), from);
        store_first(to: *mut f32, count: usize, a: Vector) -> () = _mm512_mask_storeu_ps(to, first_lanes(count), a);
        add(a: Vector, b: Vector) -> Vector = _mm512_add_ps(a, b);
        sub(a: Vector, b: Vector) -> Vector = _mm512_sub_ps(a, b);
        mul(a: Vector, b: Vector) -> Vector = _mm512_mul_ps(a, b);
        div(a: Vector, b: Vector) -> Vector = _mm512_div_ps(a, b);
        sqrt(a: Vector) -> Vector = _mm512_sqrt_ps(a);
        mul_sub(a: Vector, b: Vector, c: Vector) -> Vector = _mm512_fnmadd_ps(b, c, a);
        eq(a: Vector, b: Vector) -> Mask = _mm512_cmp_ps_mask::<_CMP_EQ_OQ>(a, b);
        lt(a: Vector, b: Vector) -> Mask = _mm512_cmp_ps_mask::<_CMP_LT_OQ>(a, b);
        le(a: Vector, b: Vector) -> Mask = _mm512_cmp_ps_mask::<_CMP_LE_OQ>(a, b);
        select(mask: Mask, a: Vector, b: Vector) -> Vector = _mm512_mask_blend_ps(mask, b, a);
        permute(a: Vector, from: Indices) -> Vector = _mm512_permutexvar_ps(from, a);
        permute_pair(a: Vector, b: Vector, from: Indices) -> Vector = _mm512_permutex2var_ps(a, from, b);
        to_bits(a: Vector) -> Indices = _mm512_castps_si512(a);
        from_bits(a: Indices) -> Vector = _mm512_castsi512_ps(a);
        index_splat(a: usize) -> Indices = _mm512_set1_epi32(a as i32);
        index_add(a: Indices, b: Indices) -> Indices = _mm512_add_epi32(a, b);
        index_sub(a: Indices, b: Indices) -> Indices = _mm512_sub_epi32(a, b);
        index_max(a: Indices, b: Indices) -> Indices = _mm512_max_epi32(a, b);
        index_eq(a: Indices, b: Indices) -> Mask = _mm512_cmpeq_epi32_mask(a, b);
        index_lt(a: Indices, b: Indices) -> Mask = _mm512_cmplt_epi32_mask(a, b);
    }
}

pub mod f64x4 {
    use core::arch::x86_64::*;
    pub type Real = f64;
    pub type Bits = u64;
    pub type Vector = __m256d;
    pub const LANES: usize = 4;
    const BITS: usize = 64;
    avx2_operations!();
    on_avx2! {
        splat(a: f64) -> Vector = _mm256_set1_pd(a);
        splat_pair(re: f64, im: f64) -> Vector = _mm256_set_pd(im, re, im, re);
        load(from: *const f64) -> Vector = from.cast::<Vector>().read_unaligned();
        store(to: *mut f64, a: Vector) -> () = to.cast::<Vector>().write_unaligned(a);
        load_first(from: *const f64, count: usize) -> Vector = _mm256_maskload_pd(from, first_lanes(count));
        store_first(to: *mut f64, count: usize, a: Vector) -> () = _mm256_maskstore_pd(to, first_lanes(count), a);
        add(a: Vector, b: Vector) -> Vector = _mm256_add_pd(a, b);
        sub(a: Vector, b: Vector) -> Vector = _mm256_sub_pd(a, b);
        mul(a: Vector, b: Vector) -> Vector = _mm256_mul_pd(a, b);
        div(a: Vector, b: Vector) -> Vector = _mm256_div_pd(a, b);
        sqrt(a: Vector) -> Vector = _mm256_sqrt_pd(a);
        mul_sub(a: Vector, b: Vector, c: Vector) -> Vector = _mm256_fnmadd_pd(b, c, a);
        eq(a: Vector, b: Vector) -> Mask = to_bits(_mm256_cmp_pd::<_CMP_EQ_OQ>(a, b));
        lt(a: Vector, b: Vector) -> Mask = to_bits(_mm256_cmp_pd::<_CMP_LT_OQ>(a, b));
        le(a: Vector, b: Vector) -> Mask = to_bits(_mm256_cmp_pd::<_CMP_LE_OQ>(a, b));
        select(mask: Mask, a: Vector, b: Vector) -> Vector = _mm256_blendv_pd(b, a, from_bits(mask));
        mask_bits(a: Mask) -> u32 = _mm256_movemask_pd(from_bits(a)).cast_unsigned();
        // There is no such permutation of doubles, so each moves as two singles.
        permute(a: Vector, from: Indices) -> Vector = {
            let doubled = _mm256_shuffle_epi32::<0b1010_0000>(index_add(from, from));
            from_bits(_mm256_permutevar8x32_epi32(to_bits(a), index_add(doubled, index_splat(1 << 32))))
        };
        swap_groups<G>(a: Vector) -> Vector =
            if G == 1 { _mm256_permute_pd::<0b0101>(a) } else { _mm256_permute2f128_pd::<1>(a, a) };
        even_groups<G>(a: Vector, b: Vector) -> Vector =
            if G == 1 { _mm256_unpacklo_pd(a, b) } else { _mm256_permute2f128_pd::<0x20>(a, b) };
        odd_groups<G>(a: Vector, b: Vector) -> Vector =
            if G == 1 { _mm256_unpackhi_pd(a, b) } else { _mm256_permute2f128_pd::<0x31>(a, b) };
        to_bits(a: Vector) -> Indices = _mm256_castpd_si256(a);
        from_bits(a: Indices) -> Vector = _mm256_castsi256_pd(a);
        index_splat(a: usize) -> Indices = _mm256_set1_epi64x(a as i64);
        index_add(a: Indices, b: Indices) -> Indices = _mm256_add_epi64(a, b);
        index_sub(a: Indices, b: Indices) -> Indices = _mm256_sub_epi64(a, b);
        index_max(a: Indices, b: Indices) -> Indices = index_select(index_lt(a, b), b, a);
        index_eq(a: Indices, b: Indices) -> Mask = _mm256_cmpeq_epi64(a, b);
        index_lt(a: Indices, b: Indices) -> Mask = _mm256_cmpgt_epi64(b, a);
    }
}

pub mod f32x8 {
    use super::f64x4 as pairs;
    use core::arch::x86_64::*;
    pub type Real = f32;
    pub type Bits = u32;
    pub type Vector = __m256;
    pub const LANES: usize = 8;
    const BITS: usize = 32;
    avx2_operations!();
    on_avx2! {
        splat(a: f32) -> Vector = _mm256_set1_ps(a);
        splat_pair(re: f32, im: f32) -> Vector = from_bits(_mm256_set1_epi64x(core::mem::transmute::<[f32; 2], i64>([re, im])));
        load(from: *const f32) -> Vector = from.cast::<Vector>().read_unaligned();
        store(to: *mut f32, a: Vector) -> () = to.cast::<Vector>().write_unaligned(a);
        load_first(from: *const f32, count: usize) -> Vector = _mm256_maskload_ps(from, first_lanes(count));
        store_first(to: *mut f32, count: usize, a: Vector) -> () = _mm256_maskstore_ps(to, first_lanes(count), a);
        add(a: Vector, b: Vector) -> Vector = _mm256_add_ps(a, b);
        sub(a: Vector, b: Vector) -> Vector = _mm256_sub_ps(a, b);
        mul(a: Vector, b: Vector) -> Vector = _mm256_mul_ps(a, b);
        div(a: Vector, b: Vector) -> Vector = _mm256_div_ps(a, b);
        sqrt(a: Vector) -> Vector = _mm256_sqrt_ps(a);
        mul_sub(a: Vector, b: Vector, c: Vector) -> Vector = _mm256_fnmadd_ps(b, c, a);
        eq(a: Vector, b: Vector) -> Mask = to_bits(_mm256_cmp_ps::<_CMP_EQ_OQ>(a, b));
        lt(a: Vector, b: Vector) -> Mask = to_bits(_mm256_cmp_ps::<_CMP_LT_OQ>(a, b));
        le(a: Vector, b: Vector) -> Mask = to_bits(_mm256_cmp_ps::<_CMP_LE_OQ>(a, b));
        select(mask: Mask, a: Vector, b: Vector) -> Vector = _mm256_blendv_ps(b, a, from_bits(mask));
        mask_bits(a: Mask) -> u32 = _mm256_movemask_ps(from_bits(a)).cast_unsigned();
        permute(a: Vector, from: Indices) -> Vector = _mm256_permutevar8x32_ps(a, from);
        swap_groups<G>(a: Vector) -> Vector = permute(a, indices(|lane| lane ^ G));
        even_groups<G>(a: Vector, b: Vector) -> Vector = _mm256_castpd_ps(match G {
            1 => return _mm256_blend_ps::<0b1010_1010>(a, _mm256_moveldup_ps(b)),
            2 => pairs::even_groups::<1>(_mm256_castps_pd(a), _mm256_castps_pd(b)),
            _ => pairs::even_groups::<2>(_mm256_castps_pd(a), _mm256_castps_pd(b)),
        });
        odd_groups<G>(a: Vector, b: Vector) -> Vector = _mm256_castpd_ps(match G {
            1 => return _mm256_blend_ps::<0b1010_1010>(_mm256_movehdup_ps(a), b),
            2 => pairs::odd_groups::<1>(_mm256_castps_pd(a), _mm256_castps_pd(b)),
            _ => pairs::odd_groups::<2>(_mm256_castps_pd(a), _mm256_castps_pd(b)),
        });
        to_bits(a: Vector) -> Indices = _mm256_castps_si256(a);
        from_bits(a: Indices) -> Vector = _mm256_castsi256_ps(a);
        index_splat(a: usize) -> Indices = _mm256_set1_epi32(a as i32);
        index_add(a: Indices, b: Indices) -> Indices = _mm256_add_epi32(a, b);
        index_sub(a: Indices, b: Indices) -> Indices = _mm256_sub_epi32(a, b);
        index_max(a: Indices, b: Indices) -> Indices = _mm256_max_epi32(a, b);
        index_eq(a: Indices, b: Indices) -> Mask = _mm256_cmpeq_epi32(a, b);
        index_lt(a: Indices, b: Indices) -> Mask = _mm256_cmpgt_epi32(b, a);
    }
}

/// Complex vectors keep real and imaginary parts side by side, as memory does. A size, an index or
/// a truth value fills both halves of its lane, so most real operations serve as they are.
macro_rules! complex_vectors {
    ($on:ident: $($name:ident of $real:ident),+) => {$(
        pub mod $name {
            use super::super::Complex;
            use super::$real as parts;
            pub use super::$real::*;
            const EXPONENT: usize = Real::INFINITY.to_bits() as usize;
            const ONE_STEP: usize = Real::MIN_POSITIVE.to_bits() as usize;
            $on! {
                splat(a: Complex<Real>) -> Vector = splat_pair(a.re, a.im);
                load(from: *const Complex<Real>) -> Vector = parts::load(from.cast());
                store(to: *mut Complex<Real>, a: Vector) -> () = parts::store(to.cast(), a);
                load_first(from: *const Complex<Real>, count: usize) -> Vector = parts::load_first(from.cast(), 2 * count);
                store_first(to: *mut Complex<Real>, count: usize, a: Vector) -> () = parts::store_first(to.cast(), 2 * count, a);
                first_lane(a: Vector) -> Complex<Real> = core::mem::transmute::<Vector, [Complex<Real>; LANES / 2]>(a)[0];
                re(a: Vector) -> Vector = parts::even_groups::<1>(a, a);
                im(a: Vector) -> Vector = parts::odd_groups::<1>(a, a);
                real_part(a: Vector) -> Vector = re(a);
                convert(a: Vector) -> Vector = parts::even_groups::<1>(a, parts::splat(0.0));
                div_real(a: Vector, b: Vector) -> Vector = parts::div(a, b);
                size_mul(a: Vector, b: Vector) -> Vector = parts::mul(a, b);
                size_mul_sub(a: Vector, b: Vector, c: Vector) -> Vector = parts::mul_sub(a, b, c);
                swapped(a: Vector) -> Vector = swap_groups::<1>(a);
                times_i(a: Vector) -> Vector = flip_signs(swapped(a), splat_pair(-0.0, 0.0));
                conj(a: Vector) -> Vector = flip_signs(a, splat_pair(0.0, -0.0));
            }
            composed! {
                mul(a: Vector, b: Vector) -> Vector = add(parts::mul(re(a), b), parts::mul(im(a), times_i(b)));
                mul_sub(a: Vector, b: Vector, c: Vector) -> Vector = parts::mul_sub(parts::mul_sub(a, re(b), c), im(b), times_i(c));
                // The same steps as the scalar division.
                div(a: Vector, b: Vector) -> Vector = {
                    let larger = bits_and(to_bits(max(parts::size(b), swapped(parts::size(b)))), index_splat(EXPONENT));
                    let factor = index_sub(index_splat(EXPONENT - 2 * ONE_STEP), larger);
                    let factor = from_bits(index_max(factor, index_splat(ONE_STEP)));
                    let (a, b) = (parts::mul(a, factor), parts::mul(b, factor));
                    let squares = parts::mul(b, b);
                    let numerator = sub(parts::mul(a, re(b)), parts::mul(times_i(a), im(b)));
                    parts::div(numerator, add(squares, swapped(squares)))
                };
                size(a: Vector) -> Vector = parts::size(add(re(parts::size(a)), im(parts::size(a))));
                eq(a: Vector, b: Vector) -> Mask = mask_and(parts::eq(a, b), parts::eq(swapped(a), swapped(b)));
                lane_numbers() -> Indices = indices(|half| half / 2);
                largest(a: Vector) -> Vector = largest_among::<2>(a);
                best_lane(sizes: Vector, ranks: Indices) -> Indices = best_among::<2>(sizes, ranks);
                best_lane_of_pair(a: Vector, a_ranks: Indices, b: Vector, b_ranks: Indices) -> Indices =
                    best_among_pair::<2>(a, a_ranks, b, b_ranks);
                index_permute(a: Indices, from: Indices) -> Indices = parts::index_permute(a, halves(from));
                index_permute_pair(a: Indices, b: Indices, from: Indices) -> Indices = parts::index_permute_pair(a, b, halves(from));
                store_indices(to: *mut usize, count: usize, a: Indices) -> () = store_lanes(to, count, a, 2, |lane| lane as usize);
                store_statuses(to: *mut i32, count: usize, a: Indices) -> () = store_lanes(to, count, a, 2, |lane| lane as i32);
                halves(from: Indices) -> Indices = index_add(index_add(from, from), indices(|half| half % 2));
                permute(a: Vector, from: Indices) -> Vector = parts::permute(a, halves(from));
                permute_pair(a: Vector, b: Vector, from: Indices) -> Vector = parts::permute_pair(a, b, halves(from));
            }
        }
    )+};
}

complex_vectors!(on_avx512: c64x4 of f64x8, c32x8 of f32x16);
complex_vectors!(on_avx2: c64x2 of f64x4, c32x4 of f32x8);

/// Hints that memory will be used soon. The pointer need not be valid.
#[inline(always)]
pub fn prefetch<T>(pointer: *const T) {
    use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
    // SAFETY: every x86-64 processor has the instruction, and it never faults.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(pointer.cast()) }
}

/// `a - b * c` on scalars with one rounding.
pub mod fused {
    use super::super::Complex;
    pub use super::super::fusing::{fused_f32 as f32, fused_f64 as f64};
    composed! {
        c64(a: Complex<f64>, b: Complex<f64>, c: Complex<f64>) -> Complex<f64> =
            Complex { re: f64(f64(a.re, b.re, c.re), b.im, -c.im), im: f64(f64(a.im, b.re, c.im), b.im, c.re) };
        c32(a: Complex<f32>, b: Complex<f32>, c: Complex<f32>) -> Complex<f32> =
            Complex { re: f32(f32(a.re, b.re, c.re), b.im, -c.im), im: f32(f32(a.im, b.re, c.im), b.im, c.re) };
    }
}
