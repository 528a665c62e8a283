// Generated from kernels.toml in this folder. Do not edit.
pub mod raw {
    #[allow(unused_imports, reason = "not every module needs all of the runtime")]
    use super::{status, support::internal::{self as runtime, *}};
    /// `lu_f64_row_plain` in the caller's workspace. It does not allocate.
    ///
    /// # Safety
    ///
    /// Each pointer must be null or valid for the extent that the sizes give it, and what is
    /// written must overlap no other argument.
    pub unsafe fn lu_f64_row_plain_in(
        m: usize,
        n: usize,
        a: *mut f64,
        lda: usize,
        swaps: *mut usize,
        work: *mut u64,
        work_bytes: usize,
    ) -> i32 {
        if !runtime::product_fits(m, 1024) {
            return -1;
        }
        if !runtime::product_fits(n, 1024) {
            return -2;
        }
        if !runtime::product_fits(n, m) {
            return -2;
        }
        if runtime::is_invalid(a) && 0 < m && 0 < n {
            return -3;
        }
        if lda < n || !runtime::product_fits(lda, m) {
            return -4;
        }
        if runtime::is_invalid(swaps) && 0 < usize::min(m, n) {
            return -5;
        }
        if runtime::is_invalid(work) && 0 < work_bytes / 8 {
            return -6;
        }
        for k in 0..usize::min(m, n) {
            *swaps.add(k) = k;
        }
        let mut pivots: usize = 0;
        for k_2 in 0..usize::min(m, n) {
            let mut best: f64 = Float::size(*a.add(k_2 * lda + k_2));
            let mut best_row: usize = k_2;
            for i in k_2 + 1..m {
                let size = Float::size(*a.add(i * lda + k_2));
                let best_now = best;
                best_row = if Real::exceeds(size, best_now) { i } else { best_row };
                best = Real::larger(best_now, size);
            }
            let pivot_row = best_row;
            let pivot = *a.add(pivot_row * lda + k_2);
            let t = pivot == 0.0_f64;
            if pivot_row != k_2 {
                for j in 0..n {
                    runtime::exchange(a.add(k_2 * lda + j), a.add(pivot_row * lda + j));
                }
            }
            *swaps.add(k_2) = pivot_row;
            let divisor = if !t { pivot } else { 1.0_f64 };
            for i_2 in k_2 + 1..m {
                let multiplier = *a.add(i_2 * lda + k_2) / divisor;
                for j_2 in k_2 + 1..n {
                    *a.add(i_2 * lda + j_2) = *a.add(i_2 * lda + j_2)
                        - multiplier * *a.add(k_2 * lda + j_2);
                }
                *a.add(i_2 * lda + k_2) = multiplier;
            }
            if !t {
                pivots = pivots + 1;
            }
        }
        if pivots < usize::min(m, n) {
            return status::SINGULAR;
        }
        status::OK
    }
    /// The workspace that `lu_f64_row_plain_in` needs, on any processor.
    ///
    /// # Safety
    ///
    /// Each pointer must be null or valid for the extent that the sizes give it, and what is
    /// written must overlap no other argument.
    pub unsafe fn lu_f64_row_plain_workspace(
        m: usize,
        n: usize,
        bytes: *mut usize,
    ) -> i32 {
        if !runtime::product_fits(m, 1024) {
            return -1;
        }
        if !runtime::product_fits(n, 1024) {
            return -2;
        }
        if !runtime::product_fits(n, m) {
            return -2;
        }
        if runtime::is_invalid(bytes) {
            return -3;
        }
        *bytes = 0;
        status::OK
    }
    /// Factors P A = L U, where L has a unit diagonal.
    ///
    /// Specification: op = lu, domain = f64, layout = row-major, pivot = partial, update =
    /// division, schedule = plain.
    ///
    /// Workspace: allocates what `lu_f64_row_plain_workspace` reports.
    ///
    /// # Safety
    ///
    /// Each pointer must be null or valid for the extent that the sizes give it, and what is
    /// written must overlap no other argument.
    pub unsafe fn lu_f64_row_plain(
        m: usize,
        n: usize,
        a: *mut f64,
        lda: usize,
        swaps: *mut usize,
    ) -> i32 {
        if !runtime::product_fits(m, 1024) {
            return -1;
        }
        if !runtime::product_fits(n, 1024) {
            return -2;
        }
        if !runtime::product_fits(n, m) {
            return -2;
        }
        let mut work_memory = OnStack::<u64, 1>::uninit();
        let work = work_memory.as_mut_ptr().cast::<u64>();
        let result = lu_f64_row_plain_in(m, n, a, lda, swaps, work, 0);
        result
    }
    /// The determinant of A.
    ///
    /// Specification: op = det, domain = i64, layout = row-major, pivot = first, update =
    /// fraction-free, storage = in-place.
    ///
    /// # Safety
    ///
    /// Each pointer must be null or valid for the extent that the sizes give it, and what is
    /// written must overlap no other argument.
    pub unsafe fn det_i64_row_inplace(
        n: usize,
        a: *mut i64,
        lda: usize,
        det: *mut i64,
    ) -> i32 {
        if !runtime::product_fits(n, 1024) {
            return -1;
        }
        if !runtime::product_fits(n, n) {
            return -1;
        }
        if runtime::is_invalid(a) && 0 < n && 0 < n {
            return -2;
        }
        if lda < n || !runtime::product_fits(lda, n) {
            return -3;
        }
        if runtime::is_invalid(det) {
            return -4;
        }
        let mut odd: bool = false;
        let mut product: i64 = 1;
        let mut previous: i64 = 1;
        let mut pivots: usize = 0;
        for k in 0..n {
            let mut first: usize = k;
            for i in k..n {
                if *a.add(i * lda + k) != 0 {
                    first = i;
                    break;
                }
            }
            let pivot_row = first;
            let pivot = *a.add(pivot_row * lda + k);
            if pivot != 0 {
                if pivot_row != k {
                    for j in 0..n {
                        runtime::exchange(
                            a.add(k * lda + j),
                            a.add(pivot_row * lda + j),
                        );
                    }
                }
                odd = odd != (pivot_row != k);
                let previous_now = previous;
                for i_2 in k + 1..n {
                    let multiplier = *a.add(i_2 * lda + k);
                    for j_2 in k + 1..n {
                        let t = (i128::from(*a.add(i_2 * lda + j_2)) * i128::from(pivot)
                            - i128::from(multiplier) * i128::from(*a.add(k * lda + j_2)))
                            / i128::from(previous_now);
                        if !matches!(t >> 63, - 1 | 0) {
                            return status::OVERFLOW;
                        }
                        *a.add(i_2 * lda + j_2) = t as i64;
                    }
                }
                previous = pivot;
                product = pivot;
                pivots = pivots + 1;
            } else {
                product = 0;
                break;
            }
        }
        if pivots < n {
            product = 0;
        }
        if odd {
            let t_2 = -i128::from(product);
            if !matches!(t_2 >> 63, - 1 | 0) {
                return status::OVERFLOW;
            }
            product = t_2 as i64;
        }
        *det = product;
        status::OK
    }
    /// The rank of A.
    ///
    /// Specification: op = rank, domain = mod:65521, layout = array-of-rows, pivot = first,
    /// update = division, storage = in-place.
    ///
    /// # Safety
    ///
    /// Each pointer must be null or valid for the extent that the sizes give it, and what is
    /// written must overlap no other argument.
    pub unsafe fn rank_mod65521_rows_inplace(
        m: usize,
        n: usize,
        a: *mut *mut u64,
        rank: *mut usize,
    ) -> i32 {
        if !runtime::product_fits(m, 1024) {
            return -1;
        }
        if !runtime::product_fits(n, 1024) {
            return -2;
        }
        if !runtime::product_fits(n, m) {
            return -2;
        }
        if runtime::is_invalid(a) && 0 < m {
            return -3;
        }
        if 0 < n {
            for i in 0..m {
                if runtime::is_invalid(*a.add(i)) {
                    return -3;
                }
            }
        }
        if runtime::is_invalid(rank) {
            return -4;
        }
        let mut leading_columns_on_stack = runtime::Nearby::<384>::uninit();
        let Some((leading_columns, _owner)) = runtime::room::<
            usize,
            384,
        >(&mut leading_columns_on_stack, usize::min(m, n)) else {
            return status::NO_MEMORY
        };
        let mut pivot_values_on_stack = runtime::Nearby::<384>::uninit();
        let Some((pivot_values, _owner)) = runtime::room::<
            u64,
            384,
        >(&mut pivot_values_on_stack, usize::min(m, n)) else {
            return status::NO_MEMORY
        };
        let mut swaps_on_stack = runtime::Nearby::<384>::uninit();
        let Some((swaps, _owner)) = runtime::room::<
            usize,
            384,
        >(&mut swaps_on_stack, usize::min(m, n)) else { return status::NO_MEMORY };
        for k in 0..usize::min(m, n) {
            *swaps.add(k) = k;
        }
        let result = super::u16_portable::pivots_rows(
            m,
            n,
            0,
            a,
            0,
            swaps,
            leading_columns,
            pivot_values,
            65521u64,
        );
        if result != status::OK {
            return result;
        }
        let mut pivots: usize = 0;
        for k_2 in 0..n {
            let r = pivots;
            if r == m {
                break;
            }
            let mut entry: u64 = 0;
            if *leading_columns.add(r) == k_2 {
                entry = *pivot_values.add(r);
            }
            let pivot = entry;
            if pivot != 0 {
                pivots = r + 1;
            }
        }
        *rank = pivots;
        status::OK
    }
}
