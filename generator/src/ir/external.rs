//! What users' procedures take from outside: elementary functions, and the routines of BLAS.

/// A function of doubles. The kernels use none, and so need no math library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is the function of that name in C")]
pub enum Math {
    Exp,
    Log,
    Log10,
    Log2,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Atan2,
    Sinh,
    Cosh,
    Tanh,
    Floor,
    Ceil,
    Round,
    Trunc,
    Pow,
    /// The double with the bits of an `I64`: the way to write an infinity or a NaN.
    WithBits,
}

impl Math {
    /// The name in C.
    pub fn name(self) -> String {
        if self == Math::WithBits { "with_bits".into() } else { format!("{self:?}").to_lowercase() }
    }

    /// The value at `x`, or at `x` and `y`, if it is a function of doubles.
    pub fn at(self, x: f64, y: f64) -> Option<f64> {
        Some(match self {
            Math::Exp => x.exp(),
            Math::Log => x.ln(),
            Math::Log10 => x.log10(),
            Math::Log2 => x.log2(),
            Math::Sin => x.sin(),
            Math::Cos => x.cos(),
            Math::Tan => x.tan(),
            Math::Asin => x.asin(),
            Math::Acos => x.acos(),
            Math::Atan => x.atan(),
            Math::Atan2 => x.atan2(y),
            Math::Sinh => x.sinh(),
            Math::Cosh => x.cosh(),
            Math::Tanh => x.tanh(),
            Math::Floor => x.floor(),
            Math::Ceil => x.ceil(),
            Math::Round => x.round(),
            Math::Trunc => x.trunc(),
            Math::Pow => x.powf(y),
            Math::WithBits => return None,
        })
    }
}

/// A routine of BLAS on doubles, with matrices by columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "each is the routine of that name")]
pub enum Blas {
    Dgemm,
    Dgemv,
    Dger,
    Daxpy,
    Dcopy,
    Ddot,
    Dnrm2,
}

/// What a parameter of a routine of BLAS takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlasRole {
    /// A known truth value: whether a matrix is transposed.
    Transposed,
    /// An index that fits 32 bits.
    Count,
    /// A double.
    Factor,
    /// A buffer that is read.
    Source,
    /// A buffer that is written.
    Target,
}

impl Blas {
    /// The name in Fortran.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Whether it has a double as its result.
    pub fn is_function(self) -> bool {
        matches!(self, Blas::Ddot | Blas::Dnrm2)
    }

    /// Whether its form in C is first told how matrices are laid out.
    pub fn takes_layout(self) -> bool {
        matches!(self, Blas::Dgemm | Blas::Dgemv | Blas::Dger)
    }

    /// The parameters, in order.
    pub fn parameters(self) -> Vec<(&'static str, BlasRole)> {
        let (names, target) = match self {
            Blas::Dgemm => ("transa transb m n k alpha a lda b ldb beta c ldc", "c"),
            Blas::Dgemv => ("trans m n alpha a lda x incx beta y incy", "y"),
            Blas::Dger => ("m n alpha x incx y incy a lda", "a"),
            Blas::Daxpy => ("n alpha x incx y incy", "y"),
            Blas::Dcopy => ("n x incx y incy", "y"),
            Blas::Ddot => ("n x incx y incy", ""),
            Blas::Dnrm2 => ("n x incx", ""),
        };
        let role = |name| match name {
            "trans" | "transa" | "transb" => BlasRole::Transposed,
            "alpha" | "beta" => BlasRole::Factor,
            _ if name == target => BlasRole::Target,
            "a" | "b" | "x" | "y" => BlasRole::Source,
            _ => BlasRole::Count,
        };
        names.split(' ').map(|name| (name, role(name))).collect()
    }
}
