//! Memory that touches a page which may be neither read nor written.

use gefamily_generator::ir::Scalar;
use num_complex::Complex64;
use std::{ptr, slice};

/// As a float it is of a middling size, so that arithmetic on it shows. As an index it is rubbish.
const FILLER: u8 = 0x3f;

pub struct Guarded {
    /// The pages between the two guards.
    open: *mut u8,
    open_bytes: usize,
    start: *mut u8,
    scalar: Scalar,
}

fn page() -> usize {
    // SAFETY: it only reads a constant.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

fn width(scalar: Scalar) -> usize {
    match scalar {
        Scalar::Status | Scalar::F32 => 4,
        Scalar::Index => size_of::<usize>(),
        Scalar::C64 => 16,
        _ => 8,
    }
}

impl Guarded {
    /// Room for `count` values, with a guard right after the last or right before the first.
    pub fn new(scalar: Scalar, count: usize, guard_after: bool) -> Guarded {
        let bytes = count * width(scalar);
        let open_bytes = bytes.max(1).next_multiple_of(page());
        let (whole, flags) = (open_bytes + 2 * page(), libc::MAP_PRIVATE | libc::MAP_ANON);
        // SAFETY: the mapping is new, and only its inner pages are opened and filled.
        unsafe {
            let mapping = libc::mmap(ptr::null_mut(), whole, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            let open = mapping.cast::<u8>().add(page());
            let access = libc::PROT_READ | libc::PROT_WRITE;
            assert_eq!(libc::mprotect(open.cast(), open_bytes, access), 0);
            open.write_bytes(FILLER, open_bytes);
            let start = open.add(if guard_after { open_bytes - bytes } else { 0 });
            Guarded { open, open_bytes, start, scalar }
        }
    }

    pub fn address(&self) -> usize {
        self.start.expose_provenance()
    }

    fn place(&self, index: usize) -> *mut u8 {
        let place = self.start.wrapping_add(index * width(self.scalar));
        assert!(place < self.open.wrapping_add(self.open_bytes));
        place
    }

    pub fn put(&self, index: usize, z: Complex64) {
        let place = self.place(index);
        // SAFETY: the place is open, and aligned for the scalar.
        unsafe {
            match self.scalar {
                Scalar::F32 => *place.cast() = z.re as f32,
                Scalar::F64 => *place.cast() = z.re,
                Scalar::C32 => *place.cast() = [z.re as f32, z.im as f32],
                Scalar::C64 => *place.cast() = z,
                other => unreachable!("no input holds {other:?}"),
            }
        }
    }

    /// Reads a value, and leaves filler in its place.
    pub fn take(&self, index: usize) -> Complex64 {
        let place = self.place(index);
        // SAFETY: the place is open, and aligned for the scalar.
        unsafe {
            let value = match self.scalar {
                Scalar::F32 => f64::from(*place.cast::<f32>()).into(),
                Scalar::F64 => (*place.cast::<f64>()).into(),
                Scalar::C32 => {
                    let [re, im] = (*place.cast::<[f32; 2]>()).map(f64::from);
                    Complex64::new(re, im)
                }
                Scalar::C64 => *place.cast(),
                Scalar::Status => f64::from(*place.cast::<i32>()).into(),
                _ => (*place.cast::<usize>() as f64).into(),
            };
            place.write_bytes(FILLER, width(self.scalar));
            value
        }
    }

    /// Whether nothing was written but the values that have been taken.
    pub fn is_all_filler(&self) -> bool {
        // SAFETY: these are the open pages, which were filled at the start.
        let words = unsafe { slice::from_raw_parts(self.open.cast::<u64>(), self.open_bytes / 8) };
        words.iter().all(|word| *word == u64::from_ne_bytes([FILLER; 8]))
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: this is the whole mapping, and nothing refers to it any more.
        unsafe { libc::munmap(self.open.sub(page()).cast(), self.open_bytes + 2 * page()) };
    }
}
