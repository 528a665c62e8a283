//! The choices that each aspect offers, with their spellings in a manifest.

/// An aspect with a fixed list of choices.
pub trait Choice: Copy + PartialEq + 'static {
    /// Its key in a manifest.
    const KEY: &'static str;
    /// Every choice.
    const ALL: &'static [Self];

    /// The spelling in a manifest.
    fn spelling(self) -> &'static str;

    /// What the choice adds to a kernel's default name.
    fn label(self) -> &'static str;
}

macro_rules! choices {
    ($(#[$doc:meta])* $name:ident = $key:literal {
        $($(#[$variant_doc:meta])* $variant:ident = $spelling:literal, $label:literal;)+
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)+
        }

        impl Choice for $name {
            const KEY: &'static str = $key;
            const ALL: &'static [Self] = &[$(Self::$variant),+];

            fn spelling(self) -> &'static str {
                match self { $(Self::$variant => $spelling,)+ }
            }

            fn label(self) -> &'static str {
                match self { $(Self::$variant => $label,)+ }
            }
        }
    };
}

choices! {
    /// What a kernel computes.
    Operation = "op" {
        /// The factors of `P A Q = L U`.
        Lu = "lu", "lu";
        /// The determinant.
        Det = "det", "det";
        /// The rank.
        Rank = "rank", "rank";
        /// `X` with `A X = B`, for a square `A`.
        Solve = "solve", "solve";
        /// The same from the packed factors and swap lists that `lu` gave.
        LuSolve = "lu-solve", "lu_solve";
        /// The inverse.
        Inverse = "inverse", "inverse";
        /// The reduced row echelon form.
        Rref = "rref", "rref";
        /// A basis of the `x` with `A x = 0`.
        Nullspace = "nullspace", "nullspace";
        /// One `X` with `A X = B`, for an `A` of any shape and rank.
        Particular = "particular", "particular";
        /// The inverse of a packed unit lower triangle.
        TriangleInverse = "triangle-inverse", "triangle_inverse";
        /// The product of two packed unit lower triangles.
        TriangleProduct = "triangle-product", "triangle_product";
    }
}

impl Operation {
    /// Whether the operation runs the elimination, rather than use factors that are given.
    pub fn eliminates(self) -> bool {
        self != Operation::LuSolve && !self.is_on_triangles()
    }

    /// Whether it takes packed triangles, and no matrix.
    pub fn is_on_triangles(self) -> bool {
        matches!(self, Operation::TriangleInverse | Operation::TriangleProduct)
    }

    /// Whether it needs every pivot that there is, whatever the rank.
    pub fn finds_rank(self) -> bool {
        matches!(
            self,
            Operation::Rank | Operation::Rref | Operation::Nullspace | Operation::Particular
        )
    }

    /// Whether it ends with a solve of a square system.
    pub fn solves(self) -> bool {
        matches!(self, Operation::Solve | Operation::LuSolve | Operation::Inverse)
    }
}

choices! {
    /// How a matrix is stored.
    Layout = "layout" {
        /// Each column is contiguous; a leading dimension separates them.
        ColMajor = "col-major", "col";
        /// Each row is contiguous; a leading dimension separates them.
        RowMajor = "row-major", "row";
        /// A pointer to each row. Elimination in place exchanges the pointers.
        ArrayOfRows = "array-of-rows", "rows";
    }
}

choices! {
    /// Which entries of the matrix may be other than zero, and what else is known of them.
    Structure = "structure" {
        /// Nothing is known.
        General = "general", "general";
        /// Symmetric or Hermitian, and positive definite. Only the lower triangle is used.
        PositiveDefinite = "positive-definite", "cholesky";
        /// Only the diagonal and its two neighbours, each in an array of its own.
        Tridiagonal = "tridiagonal", "tridiagonal";
        /// Only some diagonals on each side, in LAPACK's band storage.
        Banded = "banded", "banded";
        /// Most are zero, and which are not is known only at run time.
        Sparse = "sparse", "sparse";
    }
}

choices! {
    /// How a pivot is chosen. Ties go to the first candidate.
    Pivot = "pivot" {
        /// The next diagonal entry.
        None = "none", "nopivot";
        /// The first non-zero entry of the column.
        First = "first", "first";
        /// The largest entry of the column.
        Partial = "partial", "partial";
        /// An entry that is the largest of both its row and its column.
        Rook = "rook", "rook";
        /// The largest entry left.
        Full = "full", "full";
    }
}

impl Pivot {
    /// Whether the rule exchanges columns as well as rows.
    pub fn moves_columns(self) -> bool {
        matches!(self, Pivot::Rook | Pivot::Full)
    }

    /// Whether the rule compares entries by size.
    pub fn needs_size(self) -> bool {
        !matches!(self, Pivot::None | Pivot::First)
    }
}

choices! {
    /// How the rows below a pivot change.
    Update = "update" {
        /// Subtract the pivot row times a quotient. L has a unit diagonal.
        Division = "division", "division";
        /// Bareiss: cross-multiply, and divide exactly by the previous pivot.
        FractionFree = "fraction-free", "bareiss";
    }
}

choices! {
    /// How exchanges are reported.
    Permutation = "permutation" {
        /// Not at all.
        None = "none", "noperm";
        /// Step `k` exchanged `k` with `swaps[k]`.
        Swaps = "swaps", "swaps";
        /// Row `i` of `P A Q` is row `rows[i]` of `A`, and likewise for columns.
        Vector = "vector", "vector";
        /// `P` and `Q` themselves.
        Matrix = "matrix", "matrix";
    }
}

choices! {
    /// Where L goes.
    Lower = "lower" {
        /// Nowhere: zeros are left below U.
        None = "none", "nolower";
        /// Below U, without its diagonal.
        Packed = "packed", "packed";
        /// In a matrix of its own, with its diagonal and zeros, step by step if the schedule allows.
        Separate = "separate", "separate";
        /// The entries below its diagonal, row after row, in an array of their own.
        Triangle = "triangle", "triangle";
        /// Packed during the elimination, and moved to a matrix of its own at the end.
        Rebuilt = "rebuilt", "rebuilt";
    }
}

choices! {
    /// The form of the determinant.
    Determinant = "determinant" {
        /// Not tracked.
        None = "none", "nodet";
        /// The number itself.
        Value = "value", "det";
        /// A float's sign, and the natural logarithm of its absolute value.
        Log = "log", "log";
        /// A float's mantissa and power of two.
        Scaled = "scaled", "scaled";
    }
}

choices! {
    /// Whether the input matrix survives.
    Storage = "storage" {
        /// It is overwritten.
        InPlace = "in-place", "inplace";
        /// It is only read.
        Preserved = "preserved", "preserved";
    }
}

choices! {
    /// What happens at a column without a pivot.
    Singular = "singular" {
        /// Whichever suits the other aspects.
        Auto = "auto", "auto";
        /// Leave a zero on the diagonal and go on, as LAPACK does.
        Continue = "continue", "continue";
        /// Stay in the row and try the next column, so that U is in echelon form.
        Echelon = "echelon", "echelon";
        /// Stop.
        Error = "error", "error";
    }
}

choices! {
    /// When a float is too small to be a pivot.
    Tolerance = "tolerance" {
        /// When it is zero.
        None = "none", "notol";
        /// At or below the largest entry times epsilon times the longer side.
        Relative = "relative", "reltol";
        /// At or below the largest entry times an argument. A negative one means `relative`.
        Argument = "argument", "tol";
    }
}

choices! {
    /// Which system is solved.
    Transpose = "transpose" {
        /// `A X = B`.
        None = "none", "notrans";
        /// `Aᵀ X = B`.
        Transpose = "transpose", "trans";
        /// `Aᴴ X = B`, with the conjugate transpose.
        Conjugate = "conjugate", "conj";
    }
}

choices! {
    /// How the work is ordered.
    Schedule = "schedule" {
        /// The fastest that the other aspects allow.
        Auto = "auto", "auto";
        /// Three plain loops, in portable code.
        Plain = "plain", "plain";
        /// Recursive blocks over packed micro-kernels.
        Blocked = "blocked", "blocked";
        /// Straight-line code that keeps a small fixed size in registers.
        Unrolled = "unrolled", "unrolled";
    }
}

choices! {
    /// Whether a kernel takes many matrices of one fixed size, and how they are stored.
    Batch = "batch" {
        /// It takes one.
        None = "none", "single";
        /// One matrix after another. A manifest may say `true`.
        Contiguous = "contiguous", "batch";
        /// The first entry of every matrix, then the second of every matrix, and so on.
        Interleaved = "interleaved", "interleaved";
    }
}
