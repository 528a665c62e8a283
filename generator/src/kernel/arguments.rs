//! The arguments of an entry point, by name, and the checks that its signature implies.

use crate::algorithms::modular::Modular;
use crate::aspects::domain::{self, Arithmetic};
use crate::aspects::layout::View;
use crate::ir::{Op, Scalar};
use crate::spec::{
    Access, Batch, Extent, Layout, Operation, Param, Passing, Signature, Spec, Structure,
};
use crate::stage::{
    Bool, Buf, Call, Code, Elem, Given, Idx, Index, Num, Pass, Row, Val, for_range, give, when,
};
use std::collections::HashMap;

/// More than any algorithm pads a side of a matrix by.
const PADDING: usize = 1024;

pub struct Arguments<'a> {
    pub spec: &'a Spec,
    params: &'a [Param],
    /// The place of the first parameter in the caller's own call.
    pub first_position: usize,
    by_name: HashMap<&'static str, Given>,
}

impl<'a> Arguments<'a> {
    pub fn new(spec: &'a Spec, signature: &'a Signature, given: &[Given]) -> Arguments<'a> {
        let by_name = signature.params.iter().map(|param| param.name).zip(given.iter().copied());
        Arguments { spec, params: &signature.params, first_position: 0, by_name: by_name.collect() }
    }

    /// Makes scratch memory available as if it were an argument.
    pub fn add(&mut self, name: &'static str, memory: Buf<()>) {
        self.by_name.insert(name, Given::Memory(memory));
    }

    /// Passes the kernel's own arguments to a helper, and stages `body` there.
    pub fn in_helper(
        &self,
        name: String,
        doc: &str,
        body: impl FnOnce(&Arguments) -> Val<Code>,
    ) -> Val<Code> {
        let mut call = Call::new(name);
        let mut pass = |param: &Param| (param.name, self.by_name[param.name].pass(&mut call));
        let passed = Vec::from_iter(self.params.iter().map(&mut pass));
        call.finish(doc, || {
            let by_name = passed.into_iter().map(|(name, receive)| (name, receive(name))).collect();
            body(&Arguments { by_name, ..*self })
        })
    }

    pub fn index(&self, name: &str) -> Idx {
        self.by_name[name].value()
    }

    pub fn number(&self, name: &str) -> Option<Num> {
        self.by_name.get(name).map(|given| given.value())
    }

    pub fn memory<K>(&self, name: &str) -> Buf<K> {
        self.by_name[name].memory()
    }

    pub fn optional_memory<K>(&self, name: &str) -> Option<Buf<K>> {
        self.by_name.get(name).map(|given| given.memory())
    }

    /// A matrix argument, in the kernel's layout.
    pub fn matrix(&self, name: &str) -> View {
        let (rows, columns) = self.spec.shape_of(name);
        let length =
            || self.extent(if self.spec.layout == Layout::ColMajor { &rows } else { &columns });
        let stride = self
            .by_name
            .get(format!("ld{name}").as_str())
            .map_or_else(length, |given| given.value());
        View::of_argument(self.spec.layout, self.by_name[name], stride)
    }

    /// The rows and columns of A.
    pub fn shape(&self) -> (Idx, Idx) {
        let (rows, columns) = self.spec.shape();
        (self.extent(&rows), self.extent(&columns))
    }

    /// The columns of the result of a solve: the right-hand sides, or else as many as A has.
    pub fn sides(&self) -> Idx {
        self.extent(&self.spec.sides())
    }

    /// The columns beside A that follow along in the elimination.
    pub fn riders(&self) -> Idx {
        match self.spec.op {
            Operation::Particular => self.sides(),
            _ if self.spec.augmented => self.index("extra"),
            _ => 0.into(),
        }
    }

    /// The arithmetic of the kernel's domain.
    pub fn numbers(&self) -> Box<dyn Arithmetic> {
        domain::arithmetic(&self.spec.domain, self.number("p"))
    }

    /// The tuned algorithms for the kernel's prime.
    pub fn modular(&self) -> Modular {
        Modular { prime: self.numbers().prime().expect("the domain has a modulus") }
    }

    /// The callback of a logging kernel, and its context.
    pub fn callback(&self) -> Option<(Given, Given)> {
        Some((*self.by_name.get("log")?, self.by_name["context"]))
    }

    fn extent(&self, extent: &Extent) -> Idx {
        match extent {
            Extent::Fixed(count) => (*count).into(),
            Extent::Param(name) => self.index(name),
            Extent::Min(a, b) => self.extent(a).min(self.extent(b)),
            Extent::Sum(a, b) => self.extent(a) + self.extent(b),
            Extent::Less(count, fewer) => self.extent(count).max(*fewer) - *fewer,
            Extent::Product(a, b) => self.extent(a) * self.extent(b),
            Extent::BelowDiagonal(rows, columns) => {
                let (rows, columns) = (self.extent(rows), self.extent(columns));
                rows * columns - columns * (columns + 1) / 2
            }
            Extent::Packed(bits) => self.extent(bits).div_ceil(64),
            Extent::Words(bytes) => self.index(bytes) / 8,
            Extent::Excess(a, b) => self.extent(a).max(self.extent(b)) - self.extent(b),
            Extent::Queried(..) => unreachable!("a kernel is told the size of its workspace"),
        }
    }

    /// The status that refuses an argument.
    pub fn blame(&self, name: &str) -> Val<Code> {
        let position = self.params.iter().position(|param| param.name == name);
        Val::bad_argument(self.first_position + position.expect("a parameter is blamed"))
    }

    fn refuse(&self, name: &str, is_bad: Val<Bool>) {
        when(is_bad, || give(self.blame(name)));
    }

    /// Refuses sizes from which no size in bytes could be worked out, such as a negative one.
    pub fn check_dimensions(&self) {
        let is_dimension = |param: &&Param| {
            matches!(param.name, "m" | "n" | "extra" | "nrhs" | "count" | "kl" | "ku")
        };
        let (rows, columns) = self.shape();
        let is_band = matches!(self.spec.structure, Structure::Tridiagonal | Structure::Banded);
        for param in self.params.iter().filter(is_dimension) {
            let size = self.index(param.name);
            self.refuse(param.name, !size.product_fits(PADDING));
            match param.name {
                "m" => {}
                // A band's storage grows with its order, not with the square of it.
                "n" if is_band => {}
                "count" if is_band => self.refuse(param.name, !size.product_fits(columns)),
                "kl" | "ku" => self.refuse(param.name, !(size * 4).product_fits(columns)),
                "count" => self
                    .refuse(param.name, !size.product_fits(rows.max(columns) * rows.max(columns))),
                "n" => self.refuse(param.name, !size.product_fits(rows)),
                _ => self.refuse(param.name, !size.product_fits(rows.max(columns))),
            }
        }
    }

    /// Checks pointers, leading dimensions, the modulus and swap lists.
    pub fn check_the_rest(&self) {
        for param in self.params {
            let refuse = |is_bad| self.refuse(param.name, is_bad);
            let is_invalid = || self.memory::<()>(param.name).is_invalid();
            match &param.passing {
                Passing::Value if param.name == "p" => {
                    refuse(!self.by_name["p"].value::<Elem>().unary(Op::IsPrime, Scalar::Bool));
                }
                Passing::Value => {}
                Passing::Result => refuse(is_invalid()),
                Passing::Array(_, count) => {
                    let count = self.extent(count);
                    refuse(is_invalid() & count.gt(0));
                }
                Passing::Strided { lines, length, stride, .. } => {
                    let (lines, length, distance) =
                        (self.extent(lines), self.extent(length), self.index(stride));
                    refuse(is_invalid() & lines.gt(0) & length.gt(0));
                    self.refuse(stride, distance.lt(length) | !distance.product_fits(lines));
                }
                Passing::Rows { rows, length, .. } => {
                    let (table, rows): (Buf<Row>, _) = (self.memory(param.name), self.extent(rows));
                    refuse(is_invalid() & rows.gt(0));
                    when(self.extent(length).gt(0), || {
                        for_range("i", 0, rows, |i| refuse(table.row_is_invalid(i)));
                    });
                }
            }
        }
        if self.spec.batch == Batch::None && !self.spec.trusts_indices() {
            self.check_swap_lists();
        }
    }

    /// Checks that the exchanges that the caller gives stay inside the matrix.
    pub fn check_swap_lists(&self) {
        for param in self.params.iter().filter(|param| param.scalar == Scalar::Index) {
            if let Passing::Array(Access::In, count) = &param.passing {
                let (swaps, count): (Buf<Index>, _) = (self.memory(param.name), self.extent(count));
                for_range("k", 0, count, |k| self.refuse(param.name, swaps.get(k).ge(count)));
            }
        }
    }
}
