//! Macros that call the standard members by name, and write the methods of a `Family` from them.
//!
//! A domain is a string for machine numbers, a word for the generic members, or `_` where a type
//! has no size and so no member. `$sized` is the domain whose members compare sizes. `$p` is the
//! modulus, if one is passed, and `$mut` is given where a member writes a denominator.

/// Calls the standard member `OP_DOMAIN_LAYOUT_SUFFIX` for the layout of its first matrix.
///
/// After the sizes comes each matrix, with the arguments that follow it. If the domain's feature,
/// the layout's or one in brackets is off, the result is `Error::NotBuilt`.
macro_rules! run {
    ($op:ident $domain:literal $($suffix:ident)* [$($feature:literal)?] ($($size:expr),*)
     $first:ident($($after:expr),* $(,)?) $($next:ident($($last:expr),* $(,)?))*) => {
        match $first.layout {
            Layout::ColMajor => call!($first $op $domain col [$($suffix)*]
                [$domain "col-major" $($feature)?]
                $($size,)* $first.start, $first.leading, $($after,)*
                $($next.start, $next.leading, $($last,)*)*),
            Layout::RowMajor => call!($first $op $domain row [$($suffix)*]
                [$domain "row-major" $($feature)?]
                $($size,)* $first.start, $first.leading, $($after,)*
                $($next.start, $next.leading, $($last,)*)*),
            Layout::ArrayOfRows => call!($first $op $domain rows [$($suffix)*]
                [$domain "array-of-rows" $($feature)?]
                $($size,)* $first.table, $($after,)* $($next.table, $($last,)*)*),
        }
    };
    ($op:ident $domain:tt $($suffix:ident)* [$($feature:literal)?] ($($size:expr),*)
     $first:ident($($after:expr),* $(,)?) $($next:ident($($last:expr),* $(,)?))*) => {
        call!($first $op $domain row [$($suffix)*] ["exact"]
            $($size,)* $first.start, $first.leading, $($after,)*
            $($next.start, $next.leading, $($last,)*)*)
    };
}

/// Calls a member for positive definite matrices. None takes an array of rows.
macro_rules! run_definite {
    ($op:ident $domain:literal $first:ident $($argument:expr),+) => {
        match $first.layout {
            Layout::ColMajor => call!($first $op $domain col [cholesky]
                [$domain "col-major" "cholesky"] $($argument,)+),
            _ => call!($first $op $domain row [cholesky]
                [$domain "row-major" "cholesky"] $($argument,)+),
        }
    };
}

/// Calls the row-major `lu` that logs.
macro_rules! run_logged {
    ($domain:literal $($rule:ident)? , $a:ident $(, $after:expr)*) => {
        call!($a lu $domain row [$($rule)? logging] [$domain "logging"]
            $a.rows, $a.cols, $a.start, $a.leading, $($after,)*)
    };
    ($domain:tt $($rule:ident)? , $a:ident $(, $after:expr)*) => {
        run!(lu $domain $($rule)? logging [] ($a.rows, $a.cols) $a($($after),*))
    };
}

macro_rules! call {
    ($first:ident $op:ident _ $layout:ident $suffixes:tt $features:tt $($argument:expr,)*) => {{
        let _ = ($($argument,)*);
        Err::<(), _>(Error::PivotRule(Pivot::Full))
    }};
    ($first:ident $op:ident $domain:tt $layout:ident [$($suffix:ident)*] [$($feature:literal)*]
     $($argument:expr,)*) => {{
        #[cfg(all($(feature = $feature),*))]
        let status = {
            let kernel = pastey::paste!(crate::kernels::raw::[<$op _ $domain _ $layout $(_ $suffix)*>]);
            // SAFETY: the contract of `Family` is that of the generated function.
            Ok(unsafe { kernel($($argument),*) })
        };
        #[cfg(not(all($(feature = $feature),*)))]
        let status = {
            let _ = ($($argument,)*);
            Err(crate::Error::NotBuilt { features: &[$($feature),*] })
        };
        status.and_then(|code| settle(code, &$first))
    }};
}

/// `lu` for machine numbers, in every layout.
macro_rules! factor_members {
    ($T:ty, $domain:tt, $sized:tt, $context:pat, [$($p:ident)?]) => {
        unsafe fn lu(
            a: Raw<$T>,
            $context: &<$T as Kernels>::Context,
            pivot: Pivot,
            swaps: &mut Swaps,
        ) -> Result<()> {
            let (m, n, rows) = (a.rows, a.cols, swaps.rows.as_mut_ptr());
            match (pivot, &mut swaps.cols) {
                (_, Some(cols)) => run!(lu $sized full ["full-pivot"] (m, n) a(rows, cols.as_mut_ptr())),
                (Pivot::None, _) => run!(lu $domain nopivot ["no-pivot"] (m, n) a($(*$p,)? rows)),
                _ => run!(lu $domain [] (m, n) a($(*$p,)? rows)),
            }
        }
    };
}

/// `lu_logged`. The brackets hold the suffixes of first and partial pivoting.
macro_rules! logged_members {
    ($T:ty, $domain:tt [$($first:ident)?], $sized:tt [$($partial:ident)?], $context:pat,
     [$($p:ident)?]) => {
        const HAS_SIZE: bool = !matches!(stringify!($sized).as_bytes(), b"_");

        unsafe fn lu_logged(
            a: Raw<$T>,
            $context: &<$T as Kernels>::Context,
            pivot: Pivot,
            swaps: &mut Swaps,
            Log { callback, context }: Log,
        ) -> Result<()> {
            let rows = swaps.rows.as_mut_ptr();
            let cols = swaps.cols.as_mut().map_or(std::ptr::null_mut(), Vec::as_mut_ptr);
            match pivot {
                Pivot::None => run_logged!($domain nopivot, a $(, *$p)?, rows, callback, context),
                Pivot::First => run_logged!($domain $($first)?, a $(, *$p)?, rows, callback, context),
                Pivot::Partial => run_logged!($sized $($partial)?, a, rows, callback, context),
                Pivot::Rook => run_logged!($sized rook, a, rows, cols, callback, context),
                Pivot::Full => run_logged!($sized full, a, rows, cols, callback, context),
            }
        }
    };
}

/// What every domain has in the same form.
macro_rules! common_members {
    ($T:ty, $domain:tt, $sized:tt, $context:pat, [$($p:ident)?], [$($mut:tt)?]) => {
        unsafe fn rank(a: Raw<$T>, $context: &<$T as Kernels>::Context) -> Result<usize> {
            let mut rank = 0;
            run!(rank $domain [] (a.rows, a.cols) a($(*$p,)? &raw mut rank))?;
            Ok(rank)
        }

        unsafe fn solve(a: Raw<$T>, b: Raw<$T>, $context: &<$T as Kernels>::Context) -> Result<$T> {
            let $($mut)? scale = <Self as Family<$T>>::one();
            run!(solve $domain [] (a.rows, b.cols) a() b($(*$p,)? $(&raw $mut scale)?))?;
            Ok(scale)
        }

        unsafe fn lu_solve(
            a: Raw<$T>,
            swaps: &Swaps,
            b: Raw<$T>,
            $context: &<$T as Kernels>::Context,
        ) -> Result<$T> {
            let (n, rows) = (a.rows, swaps.rows.as_ptr());
            let $($mut)? scale = <Self as Family<$T>>::one();
            match &swaps.cols {
                None => run!(lu_solve $domain [] (n, b.cols) a(rows) b($(*$p,)? $(&raw $mut scale)?))?,
                Some(cols) => run!(lu_solve $sized full ["full-pivot"]
                    (n, b.cols) a(rows, cols.as_ptr()) b($(&raw $mut scale)?))?,
            }
            Ok(scale)
        }

        unsafe fn inverse(a: Raw<$T>, x: Raw<$T>, $context: &<$T as Kernels>::Context) -> Result<$T> {
            let $($mut)? scale = <Self as Family<$T>>::one();
            run!(inverse $domain [] (a.rows) a($(*$p)?) x($(&raw $mut scale)?))?;
            Ok(scale)
        }

        unsafe fn rref(
            a: Raw<$T>,
            columns: &mut Vec<usize>,
            $context: &<$T as Kernels>::Context,
        ) -> Result<$T> {
            let (mut rank, $($mut)? scale) = (0, <Self as Family<$T>>::one());
            run!(rref $domain [] (a.rows, a.cols)
                a($(*$p,)? &raw mut rank, columns.as_mut_ptr(), $(&raw $mut scale)?))?;
            columns.truncate(rank);
            Ok(scale)
        }

        unsafe fn nullspace(
            a: Raw<$T>,
            x: Raw<$T>,
            $context: &<$T as Kernels>::Context,
        ) -> Result<usize> {
            let mut nullity = 0;
            run!(nullspace $domain [] (a.rows, a.cols) a($(*$p)?) x(&raw mut nullity))?;
            Ok(nullity)
        }
    };
}

/// What every domain has that does not round. `$det` may find a determinant in a faster way.
macro_rules! exact_members {
    ($T:ty, $domain:tt, $context:pat, [$($p:ident)?], [$($mut:tt)?] $(, $det:path)?) => {
        const PIVOT: Pivot = Pivot::First;

        unsafe fn det(a: Raw<$T>, $context: &<$T as Kernels>::Context) -> Result<$T> {
            $(
                // SAFETY: the contract is the same.
                if let Some(det) = unsafe { $det(&a) }? {
                    return Ok(det);
                }
            )?
            let mut det = <Self as Family<$T>>::zero();
            run!(det $domain [] (a.rows) a($(*$p,)? &raw mut det))?;
            Ok(det)
        }

        unsafe fn particular(
            a: Raw<$T>,
            b: Raw<$T>,
            x: Raw<$T>,
            $context: &<$T as Kernels>::Context,
        ) -> Result<$T> {
            let (mut rank, $($mut)? scale) = (0_usize, <Self as Family<$T>>::one());
            run!(particular $domain [] (a.rows, a.cols, b.cols)
                a() b($(*$p)?) x(&raw mut rank, $(&raw $mut scale)?))?;
            Ok(scale)
        }
    };
}

/// A solve with the transpose or the conjugate transpose, in a field.
macro_rules! transposed_member {
    ($method:ident $suffix:ident, $T:ty, $domain:tt, $sized:tt, $context:pat, [$($p:ident)?]) => {
        unsafe fn $method(
            a: Raw<$T>,
            swaps: &Swaps,
            b: Raw<$T>,
            $context: &<$T as Kernels>::Context,
        ) -> Result<()> {
            let (n, rows) = (a.rows, swaps.rows.as_ptr());
            match &swaps.cols {
                None => run!(lu_solve $domain $suffix [] (n, b.cols) a(rows) b($(*$p)?)),
                Some(cols) => run!(lu_solve $sized full $suffix ["full-pivot"]
                    (n, b.cols) a(rows, cols.as_ptr()) b()),
            }
        }
    };
}

/// Methods that go straight to another family.
macro_rules! hand_on {
    ($family:ty: $($method:ident($($name:ident: $type:ty),*) -> $result:ty;)+) => {$(
        unsafe fn $method($($name: $type),*) -> Result<$result> {
            // SAFETY: the contract is the same.
            unsafe { <$family>::$method($($name),*) }
        }
    )+};
}
