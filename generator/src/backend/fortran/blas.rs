//! Calls of BLAS in Fortran, and their explicit interfaces.

use super::procedure::Printer;
use crate::backend::printing::{Dialect, Text};
use crate::ir::{Argument, Blas, BlasRole, Expr, Function, Literal, Scalar, Stmt};
use std::collections::BTreeSet;

impl Printer<'_> {
    pub fn blas(&mut self, routine: Blas, arguments: &[Argument]) -> String {
        let printed = arguments.iter().map(|argument| match argument {
            Argument::Buffer(place) => self.array_from(place),
            Argument::Value(Expr::Const(Literal::Bool(true), _)) => "'T'".into(),
            Argument::Value(Expr::Const(Literal::Bool(false), _)) => "'N'".into(),
            Argument::Value(value @ Expr::Const(..)) => self.value(value),
            Argument::Value(value) if value.ty().scalar == Scalar::Index => {
                format!("int({})", self.value(value))
            }
            Argument::Value(value) => self.value(value),
        });
        format!("{}({})", routine.name(), Vec::from_iter(printed).join(", "))
    }
}

/// Declares the routines that a function calls.
pub fn interfaces(function: &Function, text: &mut Text) {
    let mut routines = BTreeSet::new();
    Stmt::walk(&function.body, &mut |stmt| {
        if let Stmt::Blas(_, routine, _) = stmt {
            routines.insert(*routine);
        }
    });
    if !routines.is_empty() {
        text.open("interface");
        routines.into_iter().for_each(|routine| interface(routine, text));
        text.close("end interface");
    }
}

fn interface(routine: Blas, text: &mut Text) {
    let parameters = routine.parameters();
    let names = Vec::from_iter(parameters.iter().map(|it| it.0)).join(", ");
    let (ty, class) =
        if routine.is_function() { ("real(c_double) ", "function") } else { ("", "subroutine") };
    text.open(format!("{ty}{class} {}({names})", routine.name()));
    text.line("import :: c_double");
    for (role, ty, bounds) in [
        (BlasRole::Transposed, "character, intent(in)", ""),
        (BlasRole::Count, "integer, intent(in)", ""),
        (BlasRole::Factor, "real(c_double), intent(in)", ""),
        (BlasRole::Source, "real(c_double), intent(in)", "(*)"),
        (BlasRole::Target, "real(c_double), intent(inout)", "(*)"),
    ] {
        let alike = parameters.iter().filter(|it| it.1 == role);
        let entities = Vec::from_iter(alike.map(|it| format!("{}{bounds}", it.0)));
        if !entities.is_empty() {
            text.line(format!("{ty} :: {}", entities.join(", ")));
        }
    }
    text.close(format!("end {class}"));
}
