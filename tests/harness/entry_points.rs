//! Every raw function, behind one type.

use crate::kernels::raw;

/// Calls a function with the word that is given for each parameter's name.
pub type EntryPoint = unsafe fn(&dyn Fn(&str) -> usize) -> i32;

trait FromWord {
    fn from_word(word: usize) -> Self;
}

macro_rules! from_word {
    ($([$($generic:ident)?] $type:ty),+) => {$(
        impl<$($generic)?> FromWord for $type {
            fn from_word(word: usize) -> Self {
                word as _
            }
        }
    )+};
}

from_word!([] usize, [] u64, [] f32, [] f64, [T] *const T, [T] *mut T);

macro_rules! entry_points {
    ($($name:ident($($param:ident),*);)*) => {
        const ALL: &[(&str, EntryPoint)] = &[$((stringify!($name), |word| {
            // SAFETY: whoever calls an `EntryPoint` meets the kernel's contract.
            unsafe { raw::$name($(FromWord::from_word(word(stringify!($param)))),*) }
        })),*];
    };
}

include!(concat!(env!("OUT_DIR"), "/entry_points.rs"));

pub fn named(name: &str) -> EntryPoint {
    ALL.iter().find(|(own, _)| *own == name).unwrap_or_else(|| panic!("{name} is not built")).1
}
