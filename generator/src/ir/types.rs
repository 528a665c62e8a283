//! The types of values.

/// An instruction set that code is generated for, from the least capable to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Isa {
    /// Scalar code for any target, with no fused multiply-add.
    Portable,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512 F, DQ, BW and VL.
    Avx512,
}

impl Isa {
    /// Every instruction set, the most capable first.
    pub const ALL: [Isa; 3] = [Isa::Avx512, Isa::Avx2, Isa::Portable];

    /// The spelling in `GEFAMILY_ISA` and in generated names.
    pub fn name(self) -> &'static str {
        match self {
            Isa::Portable => "portable",
            Isa::Avx2 => "avx2",
            Isa::Avx512 => "avx512",
        }
    }
}

/// A number type that is known only through the traits of `gefamily-algebra`.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct ExactType {
    /// The domain, as a manifest spells it.
    pub spelling: String,
    /// The path of the Rust type, or `None` for a type parameter.
    pub path: Option<String>,
    /// Whether it is a `Field`, and not only an `IntegralDomain`.
    pub is_field: bool,
    /// Whether it is `Measured`.
    pub is_measured: bool,
    /// Whether it may have a normaliser or a probabilistic zero test, as the library's types do not.
    pub is_foreign: bool,
}

/// The type of one number, truth value or index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    /// A truth value.
    Bool,
    /// A size or position. It is never negative where it is evaluated.
    Index,
    /// A 32-bit result code: see [`Status`](super::Status).
    Status,
    /// Eight bytes of workspace, only ever reached through [`Source::Carve`](super::Source).
    Word,
    /// IEEE single precision.
    F32,
    /// IEEE double precision.
    F64,
    /// A real and an imaginary `F32`.
    C32,
    /// A real and an imaginary `F64`.
    C64,
    /// A signed 64-bit integer. Generated code never lets one wrap.
    I64,
    /// A signed 128-bit integer, which holds products of `I64`. Never stored in memory.
    I128,
    /// An unsigned 64-bit integer: a residue or a modulus.
    U64,
    /// A residue of a prime below 2^16. Like the next three, only in code for the native instruction sets.
    U16,
    /// A residue of a prime below 2^32.
    U32,
    /// Packed digits of residues, or a sum of their products, in 32 bits.
    Lane32,
    /// The same in 64 bits.
    Lane64,
    /// A Rust type that implements the traits of `gefamily-algebra`. Its memory always holds values.
    Exact(&'static ExactType),
    /// A function that [`Stmt::Notify`](super::Stmt::Notify) calls, or null. Only ever a parameter.
    Callback,
    /// The pointer that a callback is given first. Only ever a parameter.
    Context,
}

impl Scalar {
    /// Whether this is a real or complex floating-point type.
    pub fn is_float(self) -> bool {
        matches!(self, Scalar::F32 | Scalar::F64) || self.is_complex()
    }

    /// Whether this is a Rust type behind traits, which C and Fortran cannot express.
    pub fn is_exact_type(self) -> bool {
        matches!(self, Scalar::Exact(_))
    }

    /// Whether this is a complex type.
    pub fn is_complex(self) -> bool {
        matches!(self, Scalar::C32 | Scalar::C64)
    }

    /// The type of [`Op::Size`](super::Op::Size): the real type of a float, `F64` for an
    /// exact type, and `U64` for a machine integer.
    pub fn size_type(self) -> Scalar {
        match self {
            Scalar::F32 | Scalar::C32 => Scalar::F32,
            Scalar::F64 | Scalar::C64 | Scalar::Exact(_) => Scalar::F64,
            _ => Scalar::U64,
        }
    }

    /// The most bytes that one value takes on any target.
    pub fn bytes(self) -> usize {
        match self {
            Scalar::Bool => 1,
            Scalar::U16 => 2,
            Scalar::Status | Scalar::F32 | Scalar::U32 | Scalar::Lane32 => 4,
            Scalar::C64 | Scalar::I128 => 16,
            _ => 8,
        }
    }
}

/// A vector register as a number of matrix entries.
///
/// Masks, indices and sizes that go with those entries have the same shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    /// The type of the entries.
    pub element: Scalar,
    /// How many there are: a power of two above one.
    pub lanes: usize,
}

/// The type of a value: a scalar, or one scalar in each lane of a vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    /// The type of each lane.
    pub scalar: Scalar,
    /// The vector shape, if this is a vector.
    pub shape: Option<Shape>,
}

impl Type {
    /// The same shape holding another scalar.
    pub fn with(self, scalar: Scalar) -> Type {
        Type { scalar, ..self }
    }

    /// The number of lanes: one for a scalar.
    pub fn lanes(self) -> usize {
        self.shape.map_or(1, |shape| shape.lanes)
    }
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Type {
        Type { scalar, shape: None }
    }
}
