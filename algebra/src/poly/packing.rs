//! Monomials as single keys, which compare and multiply in one operation.

use std::ops::Range;

/// A monomial that orders as its row of exponents does.
pub(super) trait Key: Ord + Clone {
    fn pack(row: &[u32], layout: &Layout) -> Self;

    /// Appends the row of exponents.
    fn unpack(&self, layout: &Layout, rows: &mut Vec<u32>);

    /// The product, which the layout must have room for.
    fn times(&self, other: &Self) -> Self;
}

/// Which bits of a key each exponent has.
pub(super) struct Layout {
    fields: Vec<Range<u32>>,
}

impl Layout {
    /// The tightest layout for exponents up to these.
    pub(super) fn new(bounds: &[u32]) -> Self {
        let mut fields = vec![0..0; bounds.len()];
        let mut end = 0;
        for (field, bound) in fields.iter_mut().zip(bounds).rev() {
            *field = end..end + (bound | 1).ilog2() + 1;
            end = field.end;
        }
        Self { fields }
    }

    pub(super) fn fits_u128(&self) -> bool {
        self.fields[0].end <= u128::BITS
    }
}

impl Key for u128 {
    fn pack(row: &[u32], layout: &Layout) -> Self {
        row.iter().zip(&layout.fields).map(|(&e, field)| Self::from(e) << field.start).sum()
    }

    fn unpack(&self, layout: &Layout, rows: &mut Vec<u32>) {
        rows.extend(layout.fields.iter().map(|field| {
            (self >> field.start) as u32 & u32::MAX >> (u32::BITS - (field.end - field.start))
        }));
    }

    fn times(&self, other: &Self) -> Self {
        self + other
    }
}

impl Key for Vec<u32> {
    fn pack(row: &[u32], _: &Layout) -> Self {
        row.to_vec()
    }

    fn unpack(&self, _: &Layout, rows: &mut Vec<u32>) {
        rows.extend(self);
    }

    fn times(&self, other: &Self) -> Self {
        self.iter().zip(other).map(|(a, b)| a + b).collect()
    }
}
