//! The Fortran 2008 module that declares the C functions through `iso_c_binding`.

use super::c_abi::{
    self, ABI_VERSION, ABI_VERSION_DOC, CONVENTIONS, Library, SET_THREADS_DOC, STRING_CONVENTIONS,
    THREADS_DOC,
};
use crate::ir::{Scalar, Status};
use crate::spec::{Access, Param, Passing, Signature, Spec};
use std::collections::BTreeSet;

/// The name of the source file. The module is `gefamily`.
pub const FILE_NAME: &str = "gefamily.f90";

const TEXT_FUNCTIONS: &str = r#"  !> What any result code means.
  function gef_status_text(status) result(text)
    use, intrinsic :: iso_c_binding, only: c_int, c_ptr
    integer(c_int), intent(in) :: status
    character(len=:), allocatable :: text
    interface
      type(c_ptr) function c_text(status) bind(c, name="gef_status_text")
        import :: c_int, c_ptr
        integer(c_int), value :: status
      end function
    end interface

    text = gef_string(c_text(status))
  end function

  !> A copy of a C string, which is empty if the pointer is null.
  function gef_string(address) result(text)
    use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_f_pointer, c_ptr, c_size_t
    type(c_ptr), intent(in) :: address
    character(len=:), allocatable :: text
    interface
      integer(c_size_t) function c_length(text) bind(c, name="strlen")
        import :: c_ptr, c_size_t
        type(c_ptr), value :: text
      end function
    end interface
    character(kind=c_char), pointer :: letters(:)
    integer :: k

    if (.not. c_associated(address)) then
      text = ""
      return
    end if
    call c_f_pointer(address, letters, [c_length(address)])
    allocate (character(len=size(letters)) :: text)
    do k = 1, size(letters)
      text(k:k) = letters(k)
    end do
  end function
"#;

const STRING_INTERFACES: &str = "
    !> Frees a string that this library made, unless it is null.
    subroutine gef_free_string(string) bind(c)
      use, intrinsic :: iso_c_binding, only: c_ptr
      type(c_ptr), value :: string
    end subroutine

    !> Does that to each of count consecutive strings, and leaves null in its place.
    subroutine gef_free_strings(count, strings) bind(c)
      use, intrinsic :: iso_c_binding, only: c_ptr, c_size_t
      integer(c_size_t), value :: count
      type(c_ptr), intent(inout) :: strings(*)
    end subroutine

    !> A string of these characters, to be freed in the same way.
    type(c_ptr) function gef_copy_string(length, text) bind(c)
      use, intrinsic :: iso_c_binding, only: c_char, c_ptr, c_size_t
      integer(c_size_t), value :: length
      character(kind=c_char), intent(in) :: text(*)
    end function

    !> Why and where this thread's last call with exact numbers could not read an entry; null if
    !> it could. The text lasts until the thread's next such call: do not free it.
    type(c_ptr) function gef_bad_entry(row, column) bind(c)
      use, intrinsic :: iso_c_binding, only: c_ptr, c_size_t
      integer(c_size_t), intent(out) :: row, column
    end function
";

const PROGRESS_INTERFACE: &str = "
    !> Sets what this thread's long work on big integers and rationals reports to; null for
    !> nothing. It takes the context, the steps done and the most there can be, all by value, and
    !> cancels the work by giving an integer(c_int) that is not zero.
    subroutine gef_set_progress(callback, context) bind(c)
      use, intrinsic :: iso_c_binding, only: c_funptr, c_ptr
      type(c_funptr), value :: callback
      type(c_ptr), value :: context
    end subroutine
";

/// The module that declares these kernels.
pub fn source(specs: &[Spec]) -> String {
    of_library(&Library::of(specs))
}

/// The module of a library.
pub fn of_library(library: &Library) -> String {
    let conventions = c_abi::comment(CONVENTIONS, "! ");
    let statuses = Status::ALL.map(status_constant).concat();
    let mut functions = String::new();
    if library.has_strings() {
        functions =
            format!("\n{}{STRING_INTERFACES}", c_abi::comment(STRING_CONVENTIONS, "    ! "));
    }
    if library.has_drivers() {
        functions += PROGRESS_INTERFACE;
    }
    functions.extend(library.signatures().map(interface));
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

    !> {SET_THREADS_DOC}
    subroutine gef_set_threads(count) bind(c)
      use, intrinsic :: iso_c_binding, only: c_size_t
      integer(c_size_t), value :: count
    end subroutine

    !> {THREADS_DOC}
    integer(c_size_t) function gef_threads() bind(c)
      use, intrinsic :: iso_c_binding, only: c_size_t
    end function
{functions}  end interface

contains

{TEXT_FUNCTIONS}end module gefamily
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
    // Fortran would fold the symbol to lower case.
    let binding = if symbol == symbol.to_lowercase() {
        " bind(c)".into()
    } else {
        format!(" &\n        bind(c, name=\"{symbol}\")")
    };
    let head = format!("    integer(c_int) function {symbol}");
    [
        "\n".into(),
        c_abi::documentation(signature, "    !> "),
        c_abi::call(&head, &names, &binding, " &"),
        format!(
            "      use, intrinsic :: iso_c_binding, only: {}\n",
            Vec::from_iter(kinds).join(", ")
        ),
        dummy_arguments(values.into_iter().chain(pointers)),
        "    end function\n".into(),
    ]
    .concat()
}

/// Neighbours of one type and intent share a line.
fn dummy_arguments<'a>(params: impl Iterator<Item = &'a Param>) -> String {
    let declarations: Vec<_> = params.map(dummy_argument).collect();
    let lines = declarations.chunk_by(|a, b| a.0 == b.0).flat_map(|alike| alike.chunks(6));
    lines
        .map(|line| {
            let entities: Vec<_> = line.iter().map(|(_, entity)| entity.as_str()).collect();
            format!("      {} :: {}\n", line[0].0, entities.join(", "))
        })
        .collect()
}

/// What stands before the `::`, and what after.
fn dummy_argument(param: &Param) -> (String, String) {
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
    (format!("{class}({kind}), {attribute}"), format!("{}{bounds}", param.name))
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
        Scalar::Context | Scalar::Exact(_) => ("type", "c_ptr"),
        Scalar::U16
        | Scalar::U32
        | Scalar::Lane32
        | Scalar::Lane64
        | Scalar::Bool
        | Scalar::I128 => {
            unreachable!("no signature holds {:?}", param.scalar)
        }
    }
}
