//! The determinant aspect.

use super::domain::Arithmetic;
use super::{Aspect, Event};
use crate::ir::{Op, Scalar, Status};
use crate::sheet::Sheet;
use crate::spec::Update;
use crate::stage::{
    Bool, Buf, Cell, Code, Elem, Idx, Num, Val, give, if_else, routine, shared, when,
};

/// Where the determinant goes, and in which form.
#[derive(Clone, Copy)]
pub enum Output {
    Value(Buf<Elem>),
    Log { sign: Buf<Elem>, log_abs: Buf<Elem> },
    Scaled { mantissa: Buf<Elem>, exponent: Buf<Elem> },
}

pub struct Determinant<'a> {
    numbers: &'a dyn Arithmetic,
    update: Update,
    output: Output,
    status: Cell<Code>,
    odd: Cell<Bool>,
    product: Cell<Elem>,
    /// The power of two that a float's product is to be multiplied by.
    exponent: Option<Cell<Elem>>,
}

impl<'a> Determinant<'a> {
    /// `status` is told of a float value that is out of range.
    pub fn new(
        numbers: &'a dyn Arithmetic,
        update: Update,
        output: Output,
        status: Cell<Code>,
    ) -> Self {
        let float = numbers.element().is_float();
        Determinant {
            numbers,
            update,
            output,
            status,
            odd: Cell::new("odd", false),
            product: Cell::new("product", numbers.constant(1)),
            exponent: float.then(|| Cell::new("power", Num::integer(0, Scalar::I64))),
        }
    }

    /// Multiplies as usual while the product is far from both ends of the range, which keeps
    /// small integer cases exact, and otherwise moves powers of two into the exponent.
    fn multiply_float(&self, factor: Num, exponent: Cell<Elem>) {
        let real = self.numbers.element().size_type();
        let limit = 2_f64.powi(if real == Scalar::F32 { 60 } else { 500 });
        let (before, product) = (self.product.get(), self.product.get() * factor);
        let size = product.size();
        let is_safe = size.gt(Num::real(limit.recip(), real)) & size.lt(Num::real(limit, real));
        if_else(
            is_safe,
            || self.product.set(product),
            || self.product.set(split(before, exponent) * split(factor, exponent)),
        );
    }
}

/// Writes `product * 2^power` in the form that was asked for, and says if it is out of range.
fn write_float(product: Num, power: Num, output: Output) -> Val<Code> {
    let (element, doc) = (product.ty().scalar, "Writes a determinant in its final form.");
    let real = element.size_type();
    let normalised = |product: Num, power: Num| {
        let exponent = Cell::new("sum", power);
        // Adding zero turns a negative zero into a plain one.
        let mantissa = split(product + Num::real(0.0, element), exponent).named("fraction");
        (mantissa, mantissa.is_zero().select(power.like(0), exponent.get()))
    };
    shared(element, || match output {
        Output::Value(det) => routine!("write_determinant", doc, |product, power, det| {
            let (mantissa, exponent) = normalised(product, power);
            let value = mantissa.scale(exponent).named("value");
            det.set(0, value);
            when(value.is_zero() & !mantissa.is_zero(), || give(Status::Underflow));
            // Halving keeps the size of a finite complex number finite.
            let is_finite =
                |x: Num| x.scale(power.like(-1)).size().unary(Op::IsFinite, Scalar::Bool);
            when(is_finite(mantissa) & !is_finite(value), || give(Status::Overflow));
            Status::Ok.into()
        }),
        Output::Scaled { mantissa, exponent } => {
            routine!("write_scaled", doc, |product, power, mantissa, exponent| {
                let parts = normalised(product, power);
                mantissa.set(0, parts.0);
                exponent.set(0, parts.1);
                Status::Ok.into()
            })
        }
        Output::Log { sign, log_abs } => {
            routine!("write_logarithm", doc, |product, power, sign, log_abs| {
                let (mantissa, exponent) = normalised(product, power);
                // From 1 to 2, so that the logarithm of a determinant of 1 is exactly 0.
                let doubled = mantissa.scale(exponent.like(1));
                let modulus: Num = doubled.unary(Op::Modulus, real);
                sign.set(
                    0,
                    mantissa.is_zero().select(mantissa, doubled / modulus.convert(element)),
                );
                let wide: Num = modulus.convert(Scalar::F64).unary(Op::Ln, Scalar::F64);
                let powers = (exponent - exponent.like(1)).convert(Scalar::F64);
                let log = wide + powers * Num::real(std::f64::consts::LN_2, Scalar::F64);
                log_abs.set(0, log.convert(real));
                Status::Ok.into()
            })
        }
    })
}

/// The mantissa of a float, whose power of two is added to `exponent`.
fn split(value: Num, exponent: Cell<Elem>) -> Num {
    let power: Num = value.unary(Op::Exponent, Scalar::I64);
    exponent.update(|sum| sum + power);
    value.scale(-power)
}

impl Aspect for Determinant<'_> {
    fn on_swap(&self, &Event { at, pivot, .. }: &Event) {
        for moved in [pivot.row.ne(at.row), pivot.column.ne(at.column)] {
            self.odd.update(|odd| odd.ne(moved));
        }
    }

    fn on_pivot(&self, &Event { pivot, .. }: &Event) {
        match (self.update, self.exponent) {
            (Update::FractionFree, _) => self.product.set(pivot.value),
            (_, Some(exponent)) => self.multiply_float(pivot.value, exponent),
            _ => self.product.update(|product| self.numbers.mul(product, pivot.value)),
        }
    }

    fn on_no_pivot(&self, _: &Event) {
        match self.exponent {
            // A NaN stays a NaN.
            Some(_) => self.product.update(|x| x * Num::real(0.0, self.numbers.element())),
            None => self.product.set(self.numbers.constant(0)),
        }
    }

    fn finish(&self, sheet: &dyn Sheet, rank: Idx) {
        if self.update == Update::FractionFree {
            when(rank.lt(sheet.rows()), || self.product.set(self.numbers.constant(0)));
        }
        when(self.odd.get(), || self.product.update(|product| self.numbers.neg(product)));
        match (self.exponent, self.output) {
            (Some(power), output) => {
                self.status.set(write_float(self.product.get(), power.get(), output))
            }
            (None, Output::Value(det)) => det.set(0, self.product.get()),
            (None, _) => unreachable!("only floats have a mantissa"),
        }
    }
}
