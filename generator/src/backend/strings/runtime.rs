//! Carries exact numbers across the C boundary as text.

use core::cell::RefCell;
use core::ffi::{CStr, c_char, c_int};
use core::fmt::Display;
use gefamily_algebra::{Monoid, Reader};
use std::ffi::CString;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// No count of entries may exceed this, so that sizes in bytes cannot overflow.
const MOST_ENTRIES: usize = usize::MAX >> 16;

thread_local! {
    /// The row, column and fault of the entry that this thread's last call could not read.
    static BAD_ENTRY: RefCell<Option<(usize, usize, CString)>> = const { RefCell::new(None) };
}

/// Runs the body of an export, which gives its status either way.
pub fn guarded(body: impl FnOnce() -> Result<c_int, c_int>) -> c_int {
    match catch_unwind(AssertUnwindSafe(|| {
        BAD_ENTRY.set(None);
        body()
    })) {
        Ok(Ok(status) | Err(status)) => status,
        Err(_) => INTERNAL,
    }
}

/// Blames argument `k` if it is an impossible size.
pub fn check_size(k: c_int, size: usize) -> Result<(), c_int> {
    if size <= MOST_ENTRIES { Ok(()) } else { Err(-k) }
}

/// Where the entries of an argument lie in the caller's memory.
#[derive(Clone, Copy)]
pub struct Place {
    /// The argument's position, from 1. A leading dimension is the next.
    pub argument: c_int,
    /// How many rows or columns there are.
    pub lines: usize,
    /// How long each is.
    pub length: usize,
    /// How far apart they start.
    pub stride: usize,
    /// Whether the lines are rows.
    pub by_rows: bool,
}

impl Place {
    /// Consecutive entries, which count as one column.
    pub fn list(argument: c_int, length: usize) -> Place {
        Place { argument, lines: 1, length, stride: length, by_rows: false }
    }

    /// The rows and the columns.
    pub fn shape(&self) -> (usize, usize) {
        if self.by_rows { (self.lines, self.length) } else { (self.length, self.lines) }
    }

    /// The offset of each entry, line after line.
    fn offsets(self) -> impl Iterator<Item = usize> {
        (0..self.lines * self.length).map(move |k| k / self.length * self.stride + k % self.length)
    }

    /// Checks the argument, and gives an empty block with room for its entries.
    fn block<T, C>(self, pointer: *const C) -> Result<Block<T>, c_int> {
        if (pointer.is_null() || !pointer.is_aligned()) && self.lines > 0 && self.length > 0 {
            return Err(-self.argument);
        }
        if self.stride < self.length || self.lines.saturating_mul(self.stride) > MOST_ENTRIES {
            return Err(-self.argument - c_int::from(self.lines != 1 || self.stride != self.length));
        }
        let mut entries = Vec::new();
        entries.try_reserve_exact(self.lines * self.length).map_err(|_| NO_MEMORY)?;
        Ok(Block { place: self, entries })
    }

    /// Notes why the entry at an offset is bad, and gives the status that blames the argument.
    fn blame(self, offset: usize, fault: impl Display) -> c_int {
        let (line, along) = (offset / self.stride, offset % self.stride);
        let (row, column) = if self.by_rows { (line, along) } else { (along, line) };
        BAD_ENTRY.set(Some((row, column, c_string(fault))));
        -self.argument
    }
}

/// Our own copy of an argument, line after line with no gaps.
pub struct Block<T> {
    /// Where the caller has it.
    pub place: Place,
    /// The entries.
    pub entries: Vec<T>,
}

impl<T> Block<T> {
    /// Reads strings.
    ///
    /// # Safety
    /// A pointer that is not null has the entries of `place`, each null or a C string.
    pub unsafe fn read(
        pointer: *const *const c_char,
        place: Place,
        reader: &impl Reader<Element = T>,
    ) -> Result<Self, c_int> {
        let mut block = place.block(pointer)?;
        for offset in place.offsets() {
            // SAFETY: the pointer was checked, and the caller vouches for its extent.
            let text = unsafe { pointer.add(offset).read() };
            if text.is_null() {
                return Err(place.blame(offset, "the entry is a null pointer"));
            }
            // SAFETY: the caller vouches that it is a C string.
            let text = unsafe { CStr::from_ptr(text) }.to_string_lossy();
            block.entries.push(reader.read(&text).map_err(|fault| place.blame(offset, fault))?);
        }
        Ok(block)
    }

    /// Reads machine integers.
    ///
    /// # Safety
    /// A pointer that is not null has the entries of `place`.
    pub unsafe fn widen(pointer: *const i64, place: Place) -> Result<Self, c_int>
    where
        T: From<i64>,
    {
        let mut block = place.block(pointer)?;
        // SAFETY: the pointer was checked, and the caller vouches for its extent.
        block.entries.extend(place.offsets().map(|at| unsafe { pointer.add(at).read() }.into()));
        Ok(block)
    }

    /// Room for a result, filled with one value.
    pub fn filled<C>(pointer: *mut C, place: Place, value: T) -> Result<Self, c_int>
    where
        T: Clone,
    {
        let mut block = place.block(pointer)?;
        block.entries.resize(place.lines * place.length, value);
        Ok(block)
    }

    /// Gives the caller each entry, converted.
    ///
    /// # Safety
    /// The block was made from this pointer, and its entries may be written.
    pub unsafe fn write<C>(&self, pointer: *mut C, convert: impl Fn(&T) -> C) {
        for (offset, entry) in self.place.offsets().zip(&self.entries) {
            // SAFETY: the pointer was checked, and the caller vouches for its extent.
            unsafe { pointer.add(offset).write(convert(entry)) };
        }
    }
}

fn c_string(value: impl Display) -> CString {
    CString::new(value.to_string().replace('\0', "")).unwrap_or_default()
}

/// A string that the caller frees.
pub fn give(value: &impl Display) -> *mut c_char {
    c_string(value).into_raw()
}

/// The same for a kernel's result. Its constants learn their field from `zero` before they print.
pub fn give_in<T: Monoid + Display>(zero: &T, value: &T) -> *mut c_char {
    give(&value.plus(zero))
}

/// Frees a string that this library made, unless it is null.
///
/// # Safety
/// The string has not been freed yet, and its length has not changed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gef_free_string(string: *mut ::core::ffi::c_char) {
    if !string.is_null() {
        // SAFETY: it came from `CString::into_raw`.
        drop(unsafe { CString::from_raw(string) });
    }
}

/// Frees each string of an array, and leaves null in its place.
///
/// # Safety
/// The array is null or has `count` entries, each fit for `gef_free_string`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gef_free_strings(count: usize, strings: *mut *mut ::core::ffi::c_char) {
    for k in (0..count).take_while(|_| !strings.is_null()) {
        // SAFETY: the caller vouches for the array and its strings.
        unsafe { gef_free_string(strings.add(k).replace(core::ptr::null_mut())) };
    }
}

/// A string of these bytes, for `gef_free_string` to free.
///
/// # Safety
/// The text is null or has `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gef_copy_string(
    length: usize,
    text: *const ::core::ffi::c_char,
) -> *mut ::core::ffi::c_char {
    if text.is_null() || length > MOST_ENTRIES {
        return core::ptr::null_mut();
    }
    // SAFETY: the caller vouches for the length.
    give(&String::from_utf8_lossy(unsafe { core::slice::from_raw_parts(text.cast(), length) }))
}

/// Why and where this thread's last call could not read an entry, or null.
///
/// # Safety
/// Each pointer is null or may be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gef_bad_entry(
    row: *mut usize,
    column: *mut usize,
) -> *const ::core::ffi::c_char {
    let describe = |entry: &RefCell<Option<(usize, usize, CString)>>| {
        let entry = entry.borrow();
        let (i, j, fault) = entry.as_ref()?;
        for (pointer, value) in [(row, i), (column, j)] {
            // SAFETY: the caller vouches for a pointer that is not null.
            if let Some(place) = unsafe { pointer.as_mut() } {
                *place = *value;
            }
        }
        Some(fault.as_ptr())
    };
    BAD_ENTRY.try_with(describe).ok().flatten().unwrap_or(core::ptr::null())
}
