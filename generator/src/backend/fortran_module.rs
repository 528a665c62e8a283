//! The Fortran 2008 module that declares the C functions through `iso_c_binding`.

use super::c_abi::{self, ABI_VERSION, ABI_VERSION_DOC, CONVENTIONS};
use crate::ir::{Scalar, Status};
use crate::spec::{Access, Param, Passing, Signature, Spec};
use std::collections::BTreeSet;

/// The name of the source file. The module is `gefamily`.
pub const FILE_NAME: &str = "gefamily.f90";

const STATUS_TEXT: &str = r#"  !> What any result code means.
  function gef_status_text(status) result(text)
    use, intrinsic :: iso_c_binding, only: c_char, c_f_pointer, c_int, c_ptr, c_size_t
    integer(c_int), intent(in) :: status
    character(len=:), allocatable :: text
    interface
      type(c_ptr) function c_text(status) bind(c, name="gef_status_text")
        import :: c_int, c_ptr
        integer(c_int), value :: status
      end function
      integer(c_size_t) function c_length(text) bind(c, name="strlen")
        import :: c_ptr, c_size_t
        type(c_ptr), value :: text
      end function
    end interface
    type(c_ptr) :: address
    character(kind=c_char), pointer :: letters(:)

    address = c_text(status)
    call c_f_pointer(address, letters, [c_length(address)])
    allocate (character(len=size(letters)) :: text)
    text = transfer(letters, text)
  end function
"#;

/// The module that declares these kernels.
pub fn source(specs: &[Spec]) -> String {
    let conventions = c_abi::comment(CONVENTIONS, "! ");
    let statuses = Status::ALL.map(status_constant).concat();
    let functions: String = c_abi::signatures(specs).map(|f| interface(&f)).collect();
    format!(
        "{conventions}module gefamily
  use, intrinsic :: iso_c_binding, only: c_int
  implicit none

  integer(c_int), parameter :: GEFAMILY_ABI_VERSION = {ABI_VERSION}

{statuses}
  interface
    !> {ABI_VERSION_DOC}
    integer(c_int) function gef_abi_version() bind(c)
      import :: c_int
    end function
{functions}  end interface

contains

{STATUS_TEXT}end module gefamily
"
    )
}

pub(super) fn status_constant(status: Status) -> String {
    let (name, code, text) = (status.name(), status as i32, status.text());
    format!("  !> {text}\n  integer(c_int), parameter :: GEF_{name} = {code}\n")
}

fn interface(signature: &Signature) -> String {
    let symbol = c_abi::symbol(signature);
    let params = &signature.params;
    let names: Vec<_> = params.iter().map(|param| param.name.to_owned()).collect();
    let kinds: BTreeSet<_> = params.iter().map(|param| kind(param).1).chain(["c_int"]).collect();
    // A leading dimension must be declared before the array that it shapes.
    let (values, pointers): (Vec<_>, Vec<_>) =
        params.iter().partition(|param| param.passing == Passing::Value);
    [
        "\n".into(),
        c_abi::documentation(signature, "    !> "),
        c_abi::call(&format!("    integer(c_int) function {symbol}"), &names, " &", " &"),
        format!("        bind(c, name=\"{symbol}\")\n"),
        format!(
            "      use, intrinsic :: iso_c_binding, only: {}\n",
            Vec::from_iter(kinds).join(", ")
        ),
        values.into_iter().chain(pointers).map(dummy_argument).collect(),
        "    end function\n".into(),
    ]
    .concat()
}

fn dummy_argument(param: &Param) -> String {
    let intent = |access| match access {
        Access::In => "intent(in)",
        Access::Out => "intent(out)",
        Access::InOut => "intent(inout)",
    };
    let (attribute, bounds) = match param.passing {
        Passing::Value => ("value", String::new()),
        Passing::Result => (intent(Access::Out), String::new()),
        Passing::Array(access, _) => (intent(access), "(*)".into()),
        Passing::Strided { access, stride, .. } => {
            // `intent(out)` would let the compiler discard what lies between the columns.
            let access = if access == Access::In { access } else { Access::InOut };
            (intent(access), format!("({stride}, *)"))
        }
        // With `intent(in)`, gfortran assumes that the rows pointed to stay as they are.
        Passing::Rows { access: Access::In, .. } => (intent(Access::In), "(*)".into()),
        Passing::Rows { .. } => (intent(Access::InOut), "(*)".into()),
    };
    let (class, kind) = kind(param);
    format!("      {class}({kind}), {attribute} :: {}{bounds}\n", param.name)
}

fn kind(param: &Param) -> (&'static str, &'static str) {
    match param.scalar {
        _ if matches!(param.passing, Passing::Rows { .. }) => ("type", "c_ptr"),
        Scalar::Index => ("integer", "c_size_t"),
        Scalar::Status => ("integer", "c_int32_t"),
        Scalar::F32 => ("real", "c_float"),
        // An array of doubles has the alignment that a workspace needs.
        Scalar::F64 | Scalar::Word => ("real", "c_double"),
        Scalar::C32 => ("complex", "c_float_complex"),
        Scalar::C64 => ("complex", "c_double_complex"),
        // Residues are below 2^63, so the signed kind holds them.
        Scalar::I64 | Scalar::U64 => ("integer", "c_int64_t"),
        Scalar::Callback => ("type", "c_funptr"),
        Scalar::Context => ("type", "c_ptr"),
        Scalar::Bool | Scalar::I128 | Scalar::Exact(_) => {
            unreachable!("no signature holds {:?}", param.scalar)
        }
    }
}
