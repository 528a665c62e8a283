//! The functions of the language, with their spellings and numbers of arguments.

use std::ops::RangeInclusive;

const MANY: usize = usize::MAX;

macro_rules! builtins {
    ($($(#[$doc:meta])* $variant:ident($arity:expr) = $($spelling:literal)|+;)+) => {
        /// A function of the language. Its first spelling is the one that is printed.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Builtin {
            $($(#[$doc])* #[doc = concat!($("`", $spelling, "` "),+)] $variant,)+
        }

        impl Builtin {
            /// Every function.
            pub const ALL: &[Builtin] = &[$(Builtin::$variant),+];

            /// Each way to write it.
            pub fn spellings(self) -> &'static [&'static str] {
                match self { $(Builtin::$variant => &[$($spelling),+],)+ }
            }

            /// How many arguments it takes.
            pub fn arity(self) -> RangeInclusive<usize> {
                match self { $(Builtin::$variant => $arity,)+ }
            }
        }
    };
}

builtins! {
    Abs(1..=1) = "abs";
    Signum(1..=1) = "signum";
    Sqrt(1..=1) = "sqrt";
    Exp(1..=1) = "exp";
    Ln(1..=1) = "ln" | "log";
    Log10(1..=1) = "log10";
    Log2(1..=1) = "log2";
    Sin(1..=1) = "sin";
    Cos(1..=1) = "cos";
    Tan(1..=1) = "tan";
    Arcsin(1..=1) = "arcsin";
    Arccos(1..=1) = "arccos";
    /// Of one number, or of y and x:
    Arctan(1..=2) = "arctan";
    Sinh(1..=1) = "sinh";
    Cosh(1..=1) = "cosh";
    Tanh(1..=1) = "tanh";
    Floor(1..=1) = "floor";
    Ceil(1..=1) = "ceil";
    /// Halves go away from zero:
    Round(1..=1) = "round";
    Trunc(1..=1) = "trunc";
    Min(1..=MANY) = "min";
    Max(1..=MANY) = "max";
    /// Towards zero:
    Iquo(2..=2) = "iquo";
    /// With the sign of the first argument:
    Irem(2..=2) = "irem";
    Igcd(2..=2) = "igcd";
    Factorial(1..=1) = "factorial";
    Evalf(1..=1) = "evalf" | "evalhf";
    Evalb(1..=1) = "evalb";
    /// Its second argument is a symbol that names a type:
    Type(2..=2) = "type";

    /// A condition and two values, of which one is evaluated:
    IfElse(3..=3) = "ifelse" | "if";
    /// Conditions and values in turn, and last a value for otherwise, or else 0:
    Piecewise(1..=MANY) = "piecewise";
    /// A term, and `i = a..b` or `i in list`:
    Seq(1..=3) = "seq";
    /// As `seq`:
    Add(2..=2) = "add";
    /// As `seq`:
    Mul(2..=2) = "mul";
    Map(2..=MANY) = "map";
    Assigned(1..=1) = "assigned";

    /// The items of a list, or the entries of an array or a table:
    Count(1..=1) = "nops" | "numelems" | "vectdim";
    Op(1..=2) = "op";
    Subsop(2..=2) = "subsop";
    Member(2..=2) = "member";
    Table(0..=1) = "table";
    /// One or two ranges, a list of entries or of rows, or both:
    Array(1..=3) = "array" | "Array";
    /// A length, then a list, a filler or a function of the index; or a list alone:
    Vector(1..=2) = "Vector" | "vector";
    /// One or two sizes, then rows, entries, a filler or a function; or a list of rows alone:
    Matrix(1..=3) = "Matrix" | "matrix";
    Identity(1..=1) = "IdentityMatrix";
    Rows(1..=1) = "RowDimension" | "rowdim";
    Columns(1..=1) = "ColumnDimension" | "coldim";

    Coeff(2..=3) = "coeff";
    Lcoeff(1..=2) = "lcoeff";
    Degree(1..=2) = "degree";
    /// On numbers it changes nothing:
    Normal(1..=1) = "normal" | "expand" | "simplify";
    /// `eval(p, x = a)`; with one argument it changes nothing:
    Eval(1..=2) = "eval";
    Subs(2..=MANY) = "subs";

    /// A new array with the same entries; a scalar stays itself:
    Copy(1..=1) = "copy" | "evalm" | "Copy";
    Transpose(1..=1) = "Transpose" | "transpose";
    Dot(2..=2) = "DotProduct" | "dotprod";
    /// Then 1, 2 (of a vector), the symbol `frobenius`, or by default infinity:
    Norm(1..=2) = "Norm" | "norm" | "VectorNorm" | "MatrixNorm";
    Trace(1..=1) = "Trace" | "trace";
    Solve(2..=2) = "LinearSolve" | "linsolve";
    Det(1..=1) = "Determinant" | "det";
    Inverse(1..=1) = "MatrixInverse" | "inverse";
    /// Matrices and columns side by side:
    Augment(1..=MANY) = "augment" | "concat";
    /// Matrices, and vectors as rows, one under another:
    Stack(1..=MANY) = "stackmatrix";
    /// `A + B`, or with two more arguments `c A + d B`:
    MatrixSum(2..=4) = "matadd";
    MatrixProduct(2..=MANY) = "multiply" | "Multiply";
    Scaled(2..=2) = "scalarmul" | "ScalarMultiply";
}

impl Builtin {
    pub(crate) fn named(name: &str) -> Option<Builtin> {
        Builtin::ALL.iter().copied().find(|function| function.spellings().contains(&name))
    }

    /// The spelling that is printed.
    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }
}
