//! The numbers that the peers work on.

use num_complex::{Complex32, Complex64};

/// A number type that every peer can factor.
pub trait Number: Copy + Default + 'static {
    /// Its name as a domain of gefamily.
    const DOMAIN: &str;
    /// The distance from one to the next number.
    const EPSILON: f64;
    /// LAPACK's name for its LU.
    const GETRF: &str;

    /// The nearest number of this type. A real type drops the imaginary part.
    fn narrow(value: Complex64) -> Self;

    /// The same number in the widest type.
    fn widen(self) -> Complex64;
}

macro_rules! number {
    ($type:ty, $domain:literal, $real:ty, $getrf:literal, $narrow:expr) => {
        impl Number for $type {
            const DOMAIN: &str = $domain;
            const EPSILON: f64 = <$real>::EPSILON as f64;
            const GETRF: &str = $getrf;

            fn narrow(value: Complex64) -> Self {
                $narrow(value.re as $real, value.im as $real)
            }

            fn widen(self) -> Complex64 {
                let value = num_complex::Complex::<$real>::from(self);
                Complex64::new(value.re.into(), value.im.into())
            }
        }
    };
}

number!(f64, "f64", f64, "dgetrf_", |re, _| re);
number!(f32, "f32", f32, "sgetrf_", |re, _| re);
number!(Complex32, "c32", f32, "cgetrf_", Complex32::new);
number!(Complex64, "c64", f64, "zgetrf_", Complex64::new);
