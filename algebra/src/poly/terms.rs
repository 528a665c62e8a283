//! Sorted lists of terms, and their sums, products and quotients by merging.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::packing::{Key, Layout};
use crate::{IntegralDomain, Ring};

/// Non-zero terms in falling order of their rows. A row holds the total degree, and then the
/// exponent of each variable. The operands of an operation have the same variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Terms<R> {
    width: usize,
    rows: Vec<u32>,
    coefficients: Vec<R>,
}

/// The sum of two degrees. Polynomials document the panic.
fn add_degrees(a: u32, b: u32) -> u32 {
    a.checked_add(b).expect("the total degree of a polynomial is below 2^32")
}

impl<R: Ring> Terms<R> {
    pub(super) fn new(variables: usize) -> Self {
        Self { width: variables + 1, rows: Vec::new(), coefficients: Vec::new() }
    }

    /// Appends a term below all others, unless it is zero.
    pub(super) fn push(&mut self, row: impl IntoIterator<Item = u32>, coefficient: R) {
        if !coefficient.is_zero() {
            self.rows.extend(row);
            self.coefficients.push(coefficient);
        }
    }

    pub(super) fn coefficients(&self) -> &[R] {
        &self.coefficients
    }

    pub(super) fn rows(&self) -> std::slice::ChunksExact<'_, u32> {
        self.rows.chunks_exact(self.width)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&[u32], &R)> {
        self.rows().zip(&self.coefficients)
    }

    /// The largest entry at each place in a row.
    pub(super) fn bounds(&self) -> Vec<u32> {
        let mut bounds = vec![0; self.width];
        for row in self.rows() {
            bounds.iter_mut().zip(row).for_each(|(bound, &e)| *bound = e.max(*bound));
        }
        bounds
    }

    /// The same terms with each row made of the entries at these places, or zero for `None`.
    pub(super) fn rearranged(self, places: &[Option<usize>]) -> Self {
        let mut rows = Vec::with_capacity(places.len() * self.coefficients.len());
        for row in self.rows() {
            rows.extend(places.iter().map(|place| place.map_or(0, |place| row[place])));
        }
        Self { width: places.len(), rows, coefficients: self.coefficients }
    }

    pub(super) fn normalized(self) -> Self {
        let mut result = Self::new(self.width - 1);
        for (row, coefficient) in self.rows.chunks_exact(self.width).zip(self.coefficients) {
            result.push(row.iter().copied(), coefficient.normalized());
        }
        result
    }

    /// The sum or difference.
    pub(super) fn merged(&self, other: &Self, operation: impl Fn(&R, &R) -> R) -> Self {
        let mut result = Self::new(self.width - 1);
        let (mut left, zero) = (self.iter().peekable(), R::zero());
        for (row, b) in other.iter() {
            while let Some((higher, a)) = left.next_if(|term| term.0 > row) {
                result.push(higher.iter().copied(), a.clone());
            }
            let a = left.next_if(|term| term.0 == row).map_or(&zero, |term| term.1);
            result.push(row.iter().copied(), operation(a, b));
        }
        left.for_each(|(row, a)| result.push(row.iter().copied(), a.clone()));
        result
    }

    pub(super) fn product(&self, other: &Self) -> Self {
        if self.coefficients.len() > other.coefficients.len() {
            return other.product(self);
        }
        let bounds = self.bounds().into_iter().zip(other.bounds());
        let layout = Layout::new(&bounds.map(|(a, b)| add_degrees(a, b)).collect::<Vec<_>>());
        if layout.fits_u128() {
            self.product_by::<u128>(other, &layout)
        } else {
            self.product_by::<Vec<u32>>(other, &layout)
        }
    }

    fn product_by<K: Key>(&self, other: &Self, layout: &Layout) -> Self {
        let mut products = Products::<K, R>::new(other, layout);
        for (row, coefficient) in self.iter() {
            products.add_factor(K::pack(row, layout), coefficient.negated(), 0);
        }
        let mut result = Self::new(self.width - 1);
        while let Some(key) = products.highest().cloned() {
            let coefficient = products.subtract_from(R::zero(), &key);
            if !coefficient.is_zero() {
                key.unpack(layout, &mut result.rows);
                result.coefficients.push(coefficient);
            }
        }
        result
    }
}

impl<R: IntegralDomain> Terms<R> {
    /// The exact quotient, if there is one. Neither operand is zero.
    pub(super) fn quotient(&self, divisor: &Self) -> Option<Self> {
        let bounds = self.bounds();
        let room = bounds.iter().zip(divisor.bounds()).map(|(a, b)| a.checked_sub(b));
        let room = room.collect::<Option<Vec<_>>>()?;
        if self.rows().last()?.iter().zip(divisor.rows().last()?).any(|(a, b)| a < b) {
            return None;
        }
        let layout = Layout::new(&bounds);
        if layout.fits_u128() {
            self.quotient_by::<u128>(divisor, &layout, &room)
        } else {
            self.quotient_by::<Vec<u32>>(divisor, &layout, &room)
        }
    }

    /// No exponent of an exact quotient exceeds `room`, and checking that keeps keys in the layout.
    fn quotient_by<K: Key>(&self, divisor: &Self, layout: &Layout, room: &[u32]) -> Option<Self> {
        let (leading_row, leading) = divisor.iter().next()?;
        let mut dividend = self.iter().map(|(row, c)| (K::pack(row, layout), c)).peekable();
        let mut products = Products::<K, R>::new(divisor, layout);
        let mut rows = Vec::new();
        while let Some(key) = dividend.peek().map(|term| &term.0).max(products.highest()).cloned() {
            let term = dividend.next_if(|term| term.0 == key);
            let rest = products.subtract_from(term.map_or_else(R::zero, |t| t.1.clone()), &key);
            if rest.is_zero() {
                continue;
            }
            let start = rows.len();
            key.unpack(layout, &mut rows);
            for ((e, lowered_by), most) in rows[start..].iter_mut().zip(leading_row).zip(room) {
                *e = e.checked_sub(*lowered_by).filter(|e| e <= most)?;
            }
            products.add_factor(
                K::pack(&rows[start..], layout),
                rest.checked_quotient(leading)?,
                1,
            );
        }
        let coefficients = products.factors.into_iter().map(|factor| factor.1).collect();
        Some(Self { width: self.width, rows, coefficients })
    }
}

/// The terms of several multiples of one polynomial, highest first: Johnson's heap.
struct Products<'a, K, R> {
    terms: Vec<(K, &'a R)>,
    factors: Vec<(K, R)>,
    heap: BinaryHeap<Cursor<K>>,
}

/// The next term of one multiple. Only the key counts in comparisons.
struct Cursor<K> {
    key: K,
    factor: usize,
    term: usize,
}

impl<'a, K: Key, R: Ring> Products<'a, K, R> {
    fn new(polynomial: &'a Terms<R>, layout: &Layout) -> Self {
        let terms = polynomial.iter().map(|(row, c)| (K::pack(row, layout), c)).collect();
        Self { terms, factors: Vec::new(), heap: BinaryHeap::new() }
    }

    /// Adds the multiple by one term, without the first `skipped` terms of the product.
    fn add_factor(&mut self, key: K, coefficient: R, skipped: usize) {
        if let Some((first, _)) = self.terms.get(skipped) {
            let factor = self.factors.len();
            self.heap.push(Cursor { key: key.times(first), factor, term: skipped });
        }
        self.factors.push((key, coefficient));
    }

    fn highest(&self) -> Option<&K> {
        self.heap.peek().map(|cursor| &cursor.key)
    }

    /// Takes out the products with this monomial, which none exceeds, and subtracts them.
    fn subtract_from(&mut self, mut sum: R, key: &K) -> R {
        while let Some(mut cursor) = self.heap.peek_mut().filter(|cursor| cursor.key == *key) {
            let (monomial, coefficient) = &self.factors[cursor.factor];
            sum = sum.minus_product(coefficient, self.terms[cursor.term].1);
            cursor.term += 1;
            match self.terms.get(cursor.term) {
                Some((next, _)) => cursor.key = monomial.times(next),
                None => drop(PeekMut::pop(cursor)),
            }
        }
        sum
    }
}

impl<K: Ord> Ord for Cursor<K> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key.cmp(&other.key)
    }
}

impl<K: Ord> PartialOrd for Cursor<K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Ord> PartialEq for Cursor<K> {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl<K: Ord> Eq for Cursor<K> {}
