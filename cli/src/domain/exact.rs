//! What all exact domains do alike.

use super::interface::{Domain, Refusal, Watcher};
use super::literal::{invalid, why_unreadable};
use crate::failure::OVERFLOWS;
use crate::messages::warn;
use crate::table::{Numbers, Table};
use crate::unpacked::{Residual, Unpacked};
use gefamily::algebra::{GcdDomain, Group, IntegralDomain, Monoid, ParseError, Ring};
use gefamily::{Element, Error, Fractions, Lu, Matrix, Pivot, Result, Rref};
use gefamily_formats::{Sign, Value};
use std::fmt::Display;

/// About the most products that a residual may take.
const RESIDUAL_BUDGET: u128 = 1 << 22;

type Quotients<T> = Result<Fractions<Matrix<T>, T>>;

/// What tells one exact domain from another.
pub trait Structure {
    /// What the kernels work on.
    type Entry: Element + Display + 'static;
    /// The same as a type with its own arithmetic, which a machine word is not.
    type Value: GcdDomain + Display + 'static;

    const FRACTION_FREE: bool = false;

    fn name(&self) -> String;
    fn read(&self, text: &str) -> Result<Self::Value, ParseError>;
    fn conjugate(&self, value: &Self::Value) -> Option<Self::Value>;
    fn value(&self, entry: &Self::Entry) -> Self::Value;
    /// `None` if it does not fit.
    fn entry(&self, value: Self::Value) -> Option<Self::Entry>;

    /// A quotient in lowest terms. In a field the denominator is one.
    fn spell_quotient(numerator: &Self::Entry, _denominator: &Self::Entry) -> String {
        numerator.to_string()
    }

    fn det(&self, a: &Matrix<Self::Entry>) -> Result<Self::Entry>;
    fn rank(&self, a: &Matrix<Self::Entry>) -> Result<usize>;
    fn solve(&self, a: &Matrix<Self::Entry>, b: &Matrix<Self::Entry>) -> Quotients<Self::Entry>;
    fn particular(
        &self,
        a: &Matrix<Self::Entry>,
        b: &Matrix<Self::Entry>,
    ) -> Quotients<Self::Entry>;
    fn inverse(&self, a: &Matrix<Self::Entry>) -> Quotients<Self::Entry>;
    fn rref(&self, a: &Matrix<Self::Entry>) -> Result<Rref<Self::Entry>>;
    fn nullspace(&self, a: &Matrix<Self::Entry>) -> Result<Matrix<Self::Entry>>;
    fn lu(
        &self,
        a: &Matrix<Self::Entry>,
        pivot: Pivot,
        watcher: Watcher<'_, Self::Entry>,
    ) -> Result<Lu<Self::Entry>>;
}

impl<S: Structure> Domain for S {
    type Entry = S::Entry;

    const NUMBERS: Numbers = Numbers::Exact;
    const FRACTION_FREE: bool = <S as Structure>::FRACTION_FREE;

    fn name(&self) -> String {
        Structure::name(self)
    }

    fn zero(&self) -> S::Entry {
        self.entry(S::Value::zero()).expect("every type of entry holds zero")
    }

    fn add(&self, sum: &mut S::Entry, value: Value<'_>, sign: Sign) -> Result<(), Refusal> {
        let term = read(self, value)?;
        let term = match sign {
            Sign::Same => term,
            Sign::Negated => term.negated(),
            Sign::Conjugated => Structure::conjugate(self, &term)
                .ok_or_else(|| invalid("has no conjugate in this domain"))?,
        };
        let total = self.entry(self.value(sum).plus(&term));
        *sum = total.ok_or_else(|| Refusal::Overflow(OVERFLOWS.into()))?;
        Ok(())
    }

    fn conjugate(&self, entry: &S::Entry) -> Option<S::Entry> {
        self.entry(Structure::conjugate(self, &self.value(entry))?)
    }

    fn spell(entry: &S::Entry) -> String {
        entry.to_string()
    }

    fn det(&self, a: &Matrix<S::Entry>) -> Result<String> {
        Ok(Structure::det(self, a)?.to_string())
    }

    fn rank(&self, a: &Matrix<S::Entry>, tolerance: Option<f64>) -> Result<usize> {
        if tolerance.is_some() {
            warn("the rank is exact, so --tolerance is ignored; try --domain f64");
        }
        Structure::rank(self, a)
    }

    fn profile(&self, a: &Matrix<S::Entry>) -> Result<Vec<usize>> {
        Ok(Structure::rref(self, a)?.pivot_columns)
    }

    fn solve(&self, a: &Matrix<S::Entry>, b: &Matrix<S::Entry>) -> Result<(Table, usize)> {
        let (x, free) = match Structure::solve(self, a, b) {
            Err(Error::Singular | Error::NotSquare { .. }) => {
                (self.particular(a, b)?, a.cols() - Structure::rank(self, a)?)
            }
            unique => (unique?, 0),
        };
        Ok((quotients(x.numerators, x.denominator, S::spell_quotient), free))
    }

    fn inverse(&self, a: &Matrix<S::Entry>) -> Result<Table> {
        let x = Structure::inverse(self, a)?;
        Ok(quotients(x.numerators, x.denominator, S::spell_quotient))
    }

    fn rref(&self, a: &Matrix<S::Entry>) -> Result<(Table, Vec<usize>)> {
        let form = Structure::rref(self, a)?;
        Ok((quotients(form.matrix, form.denominator, S::spell_quotient), form.pivot_columns))
    }

    fn nullspace(&self, a: &Matrix<S::Entry>) -> Result<Table> {
        let basis = Structure::nullspace(self, a)?;
        if !<S as Structure>::FRACTION_FREE {
            return Ok(Self::table(basis));
        }
        let mut basis = basis.map(|entry| self.value(entry));
        (0..basis.cols()).for_each(|column| make_primitive(&mut basis, column));
        Ok(Table::new(basis, Numbers::Exact, S::Value::to_string))
    }

    fn lu(
        &self,
        a: &Matrix<S::Entry>,
        pivot: Option<Pivot>,
        watcher: Watcher<'_, S::Entry>,
    ) -> Result<Lu<S::Entry>> {
        Structure::lu(self, a, pivot.unwrap_or(Pivot::First), watcher)
    }

    /// Each pivot times the one before it.
    fn divisors(&self, l: &Matrix<S::Entry>) -> Option<Vec<String>> {
        let pivot = |step| self.value(&l[(step, step)]);
        let previous = |step: usize| step.checked_sub(1).map_or_else(S::Value::one, pivot);
        let divisor = |step| pivot(step).times(&previous(step)).to_string();
        <S as Structure>::FRACTION_FREE.then(|| (0..l.cols()).map(divisor).collect())
    }

    /// Sums `L D^-1 U` from its last term, which undoes the steps in turn and meets no fraction.
    fn residual(&self, a: &Matrix<S::Entry>, factors: &Unpacked<S::Entry>) -> Residual {
        let [l, u] = [&factors.l, &factors.u].map(|factor| factor.map(|entry| self.value(entry)));
        let undo = |sum: S::Value, step: usize, product: S::Value| {
            if !<S as Structure>::FRACTION_FREE {
                return Some(sum.plus(&product));
            }
            let scaled = if step == 0 { sum } else { sum.times(&l[(step - 1, step - 1)]) };
            scaled.plus(&product).checked_quotient(&l[(step, step)])
        };
        let (stride, mut wrong) = (factors.stride(RESIDUAL_BUDGET), 0);
        for row in (0..a.rows()).rev().step_by(stride) {
            for column in 0..a.cols() {
                let mut steps = (0..l.cols().min(row.min(column) + 1)).rev();
                let product = steps.try_fold(S::Value::zero(), |sum, step| {
                    undo(sum, step, l[(row, step)].times(&u[(step, column)]))
                });
                let entry = self.value(&a[(factors.rows[row], factors.columns[column])]);
                wrong += usize::from(product != Some(entry));
            }
        }
        Residual::WrongEntries { count: wrong, stride }
    }
}

fn read<S: Structure>(domain: &S, value: Value<'_>) -> Result<S::Value, Refusal> {
    let part = |text| {
        domain.read(text).map_err(|error| why_unreadable(text, &error, &Structure::name(domain)))
    };
    let (real, imaginary) = match value {
        Value::Text(text) => return part(text),
        Value::Parts(real, imaginary) => (part(real)?, part(imaginary)?),
    };
    if imaginary.is_zero() {
        return Ok(real);
    }
    let unit = domain.read("i").ok().filter(|unit| unit.times(unit).negated().is_one());
    let unit = unit.ok_or_else(|| invalid("is complex; try --domain c64 or gaussian-rational"))?;
    Ok(real.plus(&imaginary.times(&unit)))
}

fn quotients<T: 'static>(
    numerators: Matrix<T>,
    denominator: T,
    spell: fn(&T, &T) -> String,
) -> Table {
    Table::new(numerators, Numbers::Exact, move |numerator| spell(numerator, &denominator))
}

/// Divides a column by its common factor, and by the sign or other unit of its last entry.
fn make_primitive<V: GcdDomain>(basis: &mut Matrix<V>, column: usize) {
    let entries = || (0..basis.rows()).map(|row| &basis[(row, column)]);
    let Some(last) = entries().rfind(|entry| !entry.is_zero()) else { return };
    let content = entries().fold(V::zero(), |content, entry| content.gcd(entry));
    let divisor = content.times(&last.exact_quotient(&content).unit_part());
    for row in 0..basis.rows() {
        basis[(row, column)] = basis[(row, column)].exact_quotient(&divisor);
    }
}
