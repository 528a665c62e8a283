//! The three kinds of exact domain, each joined to its calls of the library.

use super::exact::Structure;
use super::interface::Watcher;
use gefamily::algebra::{
    Expression, Fraction, Gaussian, GcdDomain, Integer, ParseError, PrimeField, Reader, Residue,
};
use gefamily::{
    Exact, FieldElement, FractionFree, Fractions, Lu, Matrix, Modulus, Number, Pivot, Result, Rref,
};
use std::fmt::Display;
use std::marker::PhantomData;

type Conjugation<V> = fn(&V) -> Option<V>;

/// The methods that are the same calls in a ring and in a field.
macro_rules! shared_methods {
    () => {
        fn name(&self) -> String {
            self.name.clone()
        }

        fn read(&self, text: &str) -> Result<Self::Value, ParseError> {
            self.reader.read(text)
        }

        fn conjugate(&self, value: &Self::Value) -> Option<Self::Value> {
            (self.conjugation)(value)
        }

        fn det(&self, a: &Matrix<Self::Entry>) -> Result<Self::Entry> {
            a.det()
        }

        fn rank(&self, a: &Matrix<Self::Entry>) -> Result<usize> {
            a.rank()
        }

        fn rref(&self, a: &Matrix<Self::Entry>) -> Result<Rref<Self::Entry>> {
            a.rref()
        }

        fn nullspace(&self, a: &Matrix<Self::Entry>) -> Result<Matrix<Self::Entry>> {
            a.nullspace()
        }

        fn lu(
            &self,
            a: &Matrix<Self::Entry>,
            pivot: Pivot,
            watcher: Watcher<'_, Self::Entry>,
        ) -> Result<Lu<Self::Entry>> {
            watcher.map_or_else(|| a.lu_with(pivot), |watcher| a.lu_in_steps(pivot, watcher))
        }
    };
}

/// A type of entry that holds values of the type `V`, or some of them.
pub trait Holds<V>: Sized {
    fn holding(value: V) -> Option<Self>;

    fn held(&self) -> V;
}

impl<V: Clone> Holds<V> for V {
    fn holding(value: V) -> Option<V> {
        Some(value)
    }

    fn held(&self) -> V {
        self.clone()
    }
}

impl Holds<Integer> for i64 {
    fn holding(value: Integer) -> Option<i64> {
        value.to_i64()
    }

    fn held(&self) -> Integer {
        (*self).into()
    }
}

/// What `R` reads, stored as `T` and eliminated without fractions.
pub struct Ring<R: Reader, T = <R as Reader>::Element> {
    name: String,
    reader: R,
    conjugation: Conjugation<R::Element>,
    entry: PhantomData<T>,
}

impl<R: Reader, T> Ring<R, T> {
    pub fn new(name: &str, reader: R, conjugation: Conjugation<R::Element>) -> Self {
        Ring { name: name.into(), reader, conjugation, entry: PhantomData }
    }
}

impl<R, T> Structure for Ring<R, T>
where
    R: Reader<Element: GcdDomain + Display + 'static>,
    T: Number + Exact + FractionFree + Holds<R::Element> + Display + 'static,
{
    type Entry = T;
    type Value = R::Element;
    const FRACTION_FREE: bool = true;

    shared_methods!();

    fn value(&self, entry: &T) -> R::Element {
        entry.held()
    }

    fn entry(&self, value: R::Element) -> Option<T> {
        T::holding(value)
    }

    fn spell_quotient(numerator: &T, denominator: &T) -> String {
        let quotient = Fraction::new(numerator.held(), denominator.held());
        quotient.expect("a denominator is a pivot, so it is not zero").to_string()
    }

    fn solve(&self, a: &Matrix<T>, b: &Matrix<T>) -> Result<Fractions<Matrix<T>, T>> {
        a.solve_fraction_free(b)
    }

    fn particular(&self, a: &Matrix<T>, b: &Matrix<T>) -> Result<Fractions<Matrix<T>, T>> {
        a.particular_fraction_free(b)
    }

    fn inverse(&self, a: &Matrix<T>) -> Result<Fractions<Matrix<T>, T>> {
        a.inverse_fraction_free()
    }
}

/// What `R` reads, eliminated with division.
pub struct Field<R: Reader> {
    name: String,
    reader: R,
    conjugation: Conjugation<R::Element>,
}

impl<R: Reader> Field<R> {
    pub fn new(name: &str, reader: R, conjugation: Conjugation<R::Element>) -> Self {
        Field { name: name.into(), reader, conjugation }
    }
}

impl<R, T> Structure for Field<R>
where
    R: Reader<Element = T>,
    T: Number + Exact + FieldElement + GcdDomain + Display + 'static,
{
    type Entry = T;
    type Value = T;

    shared_methods!();

    fn value(&self, entry: &T) -> T {
        entry.clone()
    }

    fn entry(&self, value: T) -> Option<T> {
        Some(value)
    }

    fn solve(&self, a: &Matrix<T>, b: &Matrix<T>) -> Result<Fractions<Matrix<T>, T>> {
        Ok(Fractions { numerators: a.solve(b)?, denominator: T::one() })
    }

    fn particular(&self, a: &Matrix<T>, b: &Matrix<T>) -> Result<Fractions<Matrix<T>, T>> {
        Ok(Fractions { numerators: a.particular(b)?, denominator: T::one() })
    }

    fn inverse(&self, a: &Matrix<T>) -> Result<Fractions<Matrix<T>, T>> {
        Ok(Fractions { numerators: a.inverse()?, denominator: T::one() })
    }
}

/// Residues in machine words.
#[derive(Clone, Copy)]
pub struct Residues {
    pub modulus: Modulus,
    field: PrimeField,
}

impl Residues {
    pub fn new(prime: u64) -> Result<Residues, String> {
        let modulus = Modulus::new(prime).map_err(|error| error.to_string())?;
        Ok(Residues { modulus, field: PrimeField::new(prime).map_err(|error| error.to_string())? })
    }
}

impl Structure for Residues {
    type Entry = u64;
    type Value = Residue;

    fn name(&self) -> String {
        format!("mod:{}", self.modulus)
    }

    fn read(&self, text: &str) -> Result<Residue, ParseError> {
        self.field.read(text)
    }

    fn conjugate(&self, value: &Residue) -> Option<Residue> {
        Some(value.clone())
    }

    fn value(&self, entry: &u64) -> Residue {
        self.field.element(*entry)
    }

    fn entry(&self, value: Residue) -> Option<u64> {
        Some(self.field.value(&value))
    }

    fn det(&self, a: &Matrix<u64>) -> Result<u64> {
        self.modulus.det(a)
    }

    fn rank(&self, a: &Matrix<u64>) -> Result<usize> {
        self.modulus.rank(a)
    }

    fn solve(&self, a: &Matrix<u64>, b: &Matrix<u64>) -> Result<Fractions<Matrix<u64>, u64>> {
        Ok(Fractions { numerators: self.modulus.solve(a, b)?, denominator: 1 })
    }

    fn particular(&self, a: &Matrix<u64>, b: &Matrix<u64>) -> Result<Fractions<Matrix<u64>, u64>> {
        Ok(Fractions { numerators: self.modulus.particular(a, b)?, denominator: 1 })
    }

    fn inverse(&self, a: &Matrix<u64>) -> Result<Fractions<Matrix<u64>, u64>> {
        Ok(Fractions { numerators: self.modulus.inverse(a)?, denominator: 1 })
    }

    fn rref(&self, a: &Matrix<u64>) -> Result<Rref<u64>> {
        self.modulus.rref(a)
    }

    fn nullspace(&self, a: &Matrix<u64>) -> Result<Matrix<u64>> {
        self.modulus.nullspace(a)
    }

    fn lu(&self, a: &Matrix<u64>, pivot: Pivot, watcher: Watcher<'_, u64>) -> Result<Lu<u64>> {
        match watcher {
            Some(watcher) => self.modulus.lu_in_steps(a, pivot, watcher),
            None => self.modulus.lu_with(a, pivot),
        }
    }
}

/// Reads quotients of Gaussian integers.
pub struct GaussianRationals;

impl Reader for GaussianRationals {
    type Element = Fraction<Gaussian>;

    fn read(&self, text: &str) -> Result<Fraction<Gaussian>, ParseError> {
        Expression::parse(text)?.evaluate(
            |integer| Gaussian::from(integer.clone()).into(),
            |symbol| matches!(symbol, "i" | "j" | "I").then(|| Gaussian::new(0, 1).into()),
        )
    }
}
