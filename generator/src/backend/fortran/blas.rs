//! The explicit interfaces of BLAS in Fortran.

use crate::backend::printing::Text;
use crate::ir::{Blas, BlasRole, Function, Stmt};
use std::collections::BTreeSet;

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
