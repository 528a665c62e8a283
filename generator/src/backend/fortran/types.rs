//! Types in Fortran.

use crate::ir::Scalar;

pub fn class_and_kind(scalar: Scalar) -> (&'static str, &'static str) {
    match scalar {
        Scalar::Index => ("integer", "c_size_t"),
        Scalar::Status => ("integer", "c_int"),
        Scalar::I64 | Scalar::U64 => ("integer", "c_int64_t"),
        Scalar::I128 => ("integer", "wide_int"),
        Scalar::F32 => ("real", "c_float"),
        Scalar::F64 | Scalar::Word => ("real", "c_double"),
        Scalar::C32 => ("complex", "c_float_complex"),
        Scalar::C64 => ("complex", "c_double_complex"),
        Scalar::Callback => ("type", "c_funptr"),
        Scalar::Context => ("type", "c_ptr"),
        _ => unreachable!("{scalar:?} has no kind"),
    }
}

pub fn type_name(scalar: Scalar) -> String {
    if scalar == Scalar::Bool {
        return "logical".into();
    }
    let (class, kind) = class_and_kind(scalar);
    format!("{class}({kind})")
}

pub fn with_kind(value: i64, scalar: Scalar) -> String {
    let kind = class_and_kind(scalar).1;
    if value == i64::MIN { format!("-shiftl(1_{kind}, 63)") } else { format!("{value}_{kind}") }
}
