//! The elementary functions that `core` lacks, from the math library of C.

macro_rules! from_c {
    ($($method:ident = $symbol:ident($($other:ident)?),)+) => {
        unsafe extern "C" {
            $(safe fn $symbol(x: f64 $(, $other: f64)?) -> f64;)+
        }

        /// The methods that `std` gives a double.
        pub trait Elementary {
            $(fn $method(self $(, $other: f64)?) -> f64;)+
        }

        impl Elementary for f64 {
            $(fn $method(self $(, $other: f64)?) -> f64 {
                $symbol(self $(, $other)?)
            })+
        }
    };
}

from_c! {
    exp = exp(), ln = log(), log10 = log10(), log2 = log2(), powf = pow(y),
    sin = sin(), cos = cos(), tan = tan(), sinh = sinh(), cosh = cosh(), tanh = tanh(),
    asin = asin(), acos = acos(), atan = atan(), atan2 = atan2(y),
    floor = floor(), ceil = ceil(), round = round(), trunc = trunc(),
}
