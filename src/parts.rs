//! The four floating-point types, seen as pairs of `f64`.

use num_complex::{Complex, ComplexFloat};
use num_traits::AsPrimitive;

/// A complex number of two `f32`.
pub type C32 = Complex<f32>;

/// A complex number of two `f64`.
pub type C64 = Complex<f64>;

/// The arithmetic side of [`Float`](crate::Float), which needs no kernel.
pub trait Parts: ComplexFloat {
    /// Whether there is an imaginary part.
    const COMPLEX: bool;

    /// The real and imaginary parts, exactly.
    fn to_parts(self) -> [f64; 2];

    /// The nearest number to the given parts.
    fn from_parts(parts: [f64; 2]) -> Self;
}

macro_rules! parts {
    ($type:ty, complex: $complex:literal, $from_parts:expr) => {
        impl Parts for $type {
            const COMPLEX: bool = $complex;

            fn to_parts(self) -> [f64; 2] {
                [self.re().as_(), self.im().as_()]
            }

            fn from_parts([re, im]: [f64; 2]) -> Self {
                let from_parts: fn(Self::Real, Self::Real) -> Self = $from_parts;
                from_parts(re.as_(), im.as_())
            }
        }
    };
}

parts!(f32, complex: false, |re, _| re);
parts!(f64, complex: false, |re, _| re);
parts!(C32, complex: true, C32::new);
parts!(C64, complex: true, C64::new);
