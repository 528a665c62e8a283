//! Calls of BLAS in C.

use super::function::Printer;
use crate::backend::printing::{Binding, Dialect};
use crate::ir::{Argument, Blas, Expr, Literal, Scalar};

impl Printer<'_> {
    pub fn blas(&mut self, routine: Blas, arguments: &[Argument]) -> String {
        let layout = routine.takes_layout().then(|| "CblasColMajor".to_owned());
        let printed = arguments.iter().map(|argument| match argument {
            Argument::Buffer(place) => self.pointer(place),
            Argument::Value(Expr::Const(Literal::Bool(true), _)) => "CblasTrans".into(),
            Argument::Value(Expr::Const(Literal::Bool(false), _)) => "CblasNoTrans".into(),
            Argument::Value(value @ Expr::Const(..)) => self.value(value),
            Argument::Value(value) if value.ty().scalar == Scalar::Index => {
                format!("(int){}", self.print(value).at_least(Binding::Prefix))
            }
            Argument::Value(value) => self.value(value),
        });
        let printed = Vec::from_iter(layout.into_iter().chain(printed));
        format!("cblas_{}({})", routine.name(), printed.join(", "))
    }
}
