//! The Fortran 2008 back end: one module of portable kernels, which C can call too.

mod blas;
mod expression;
mod procedure;
mod statement;
mod types;

use super::c_abi::{self, ABI_VERSION, ABI_VERSION_DOC, CONVENTIONS, PROCEDURE_CONVENTIONS};
use super::fortran_module;
use super::printing::{Kernels, Library, Names, Text, Unsupported, label, statuses_in};
use crate::ir::{Scalar, Status};
use crate::spec::Spec;
use procedure::Printer;
use types::type_name;

/// The name of the source file. The module is `gefamily`, like the one that only declares.
pub const FILE_NAME: &str = fortran_module::FILE_NAME;

/// Fortran reserves no words, but a variable would hide the intrinsics that statements call.
const RESERVED: &str = "abs bgt ble blt c_double c_double_complex \
    c_float c_float_complex c_funptr c_int c_int64_t c_loc c_ptr c_size_t cmplx conjg gefamily \
    int max merge min mod real shiftl sqrt wide_int";

const SUPPORT: &str = concat!(
    include_str!("integers.f90.in"),
    include_str!("floats.f90.in"),
    include_str!("external.f90.in")
);

/// Kept out of modules that do not need it, since a compiler may have no such kind.
const WIDE_KIND: &str = "
  !> Holds a product of two 64-bit integers.
  integer, parameter :: wide_int = selected_int_kind(38)
";

/// The module that defines these kernels, under the names that the C header declares.
///
/// # Errors
/// The kernels whose numbers are not machine numbers.
pub fn source(specs: &[Spec]) -> Result<String, Unsupported> {
    Kernels::weave(specs, &[], "Fortran").map(print)
}

/// What every module holds of its kernels.
struct Parts {
    /// The statements that make the entry points public.
    public: String,
    /// What the procedures need declared.
    declarations: String,
    procedures: String,
}

fn parts(kernels: &Kernels) -> Parts {
    let library = library();
    let names = Names::new(kernels, &library, RESERVED);
    let (mut public, mut procedures) = (Text::new(2, 1, " &"), String::new());
    for id in kernels.reachable() {
        if kernels.program.function(id).unit.is_none() {
            public.line(format!("public :: {}", names.function(id)));
        }
        procedures += &Printer::new(kernels, &names, id).definition();
    }
    procedures += &library.used_by(&procedures);
    let wide = if procedures.contains("wide_int") { WIDE_KIND } else { "" };
    Parts { public: public.finish(), declarations: wide.into(), procedures }
}

/// The module `gefamily_NAME`, in which only the entry points are public.
pub(super) fn alone(kernels: &Kernels, name: &str) -> String {
    let Parts { public, declarations, procedures } = parts(kernels);
    let conventions = c_abi::comment(PROCEDURE_CONVENTIONS, "! ");
    let statuses: String = statuses_in(&procedures).map(fortran_module::status_constant).collect();
    format!(
        "{conventions}module gefamily_{name}
  use, intrinsic :: iso_c_binding
  implicit none
  private

{public}
{statuses}{declarations}
contains
{procedures}end module gefamily_{name}
"
    )
}

pub(super) fn print(kernels: Kernels) -> String {
    let Parts { public, declarations, procedures } = parts(&kernels);
    let conventions = c_abi::comment(CONVENTIONS, "! ");
    let public =
        Status::ALL.map(|status| format!("  public :: GEF_{}\n", status.name())).concat() + &public;
    let statuses = Status::ALL.map(fortran_module::status_constant).concat();
    let (texts, about) = about_the_library(&kernels);
    format!(
        "{conventions}module gefamily
  use, intrinsic :: iso_c_binding
  implicit none
  private

  public :: GEFAMILY_ABI_VERSION, gef_abi_version, gef_status_text, gef_set_threads, gef_threads
{public}
  integer(c_int), parameter :: GEFAMILY_ABI_VERSION = {ABI_VERSION}

{statuses}{declarations}
{texts}
contains
{about}{procedures}end module gefamily
"
    )
}

fn library() -> Library {
    let placeholders = [
        ("$kind", ["c_float", "c_double"]),
        ("$bits", ["c_int32_t", "c_int64_t"]),
        ("$digits", ["23", "52"]),
        ("$infinite", ["255", "2047"]),
    ];
    let mut library = Library::new(SUPPORT, &placeholders);
    use Scalar::{C32, C64, F32, F64, I64, Index, Status, U64, Word};
    for scalar in [Index, Status, Word, F32, F64, C32, C64, I64, U64] {
        let (name, ty) = (format!("point_{}", label(scalar)), type_name(scalar));
        let text = format!(
            "
  !> Sees the memory at an address as an array that starts at 0, of any length unless one is given.
  subroutine {name}(array, address, length)
    {ty}, pointer, contiguous, intent(out) :: array(:)
    type(c_ptr), value :: address
    integer(c_size_t), intent(in), optional :: length
    {ty}, pointer, contiguous :: from_one(:)
    integer(c_size_t) :: extent(1)

    extent = shiftr(huge(extent), 5)
    if (present(length)) extent = length
    call c_f_pointer(address, from_one, extent)
    array(0:) => from_one
  end subroutine
"
        );
        library.add(name, text);
    }
    library
}

/// The declaration of the texts of the result codes, and the functions that every module has.
fn about_the_library(kernels: &Kernels) -> (String, String) {
    let (lowest, mut texts) = kernels.status_texts();
    let unknown = lowest + texts.len() as i32;
    texts.push("unknown status".into());
    let length = texts.iter().map(String::len).max().unwrap_or(0) + 1;
    let ty = format!("character(kind=c_char, len={length})");
    let items: Vec<_> = texts.iter().map(|text| format!("    \"{text}\" // c_null_char")).collect();
    let declaration = format!(
        "  {ty}, target, save :: status_texts({lowest}:{unknown}) = [ &\n    {ty} :: &\n{}]\n",
        items.join(", &\n")
    );
    let position =
        format!("merge(status, {unknown}_c_int, {lowest} <= status .and. status < {unknown})");
    let functions = format!(
        "
  !> {ABI_VERSION_DOC}
  integer(c_int) function gef_abi_version() bind(c, name=\"gef_abi_version\")
    gef_abi_version = GEFAMILY_ABI_VERSION
  end function

  !> Accepts a number of threads. These kernels stay on the calling one.
  subroutine gef_set_threads(count) bind(c, name=\"gef_set_threads\")
    integer(c_size_t), value :: count

    if (count > 1) continue
  end subroutine

  !> How many threads a kernel may use.
  integer(c_size_t) function gef_threads() bind(c, name=\"gef_threads\")
    gef_threads = 1
  end function

  !> What any result code means.
  function gef_status_text(status) result(text)
    integer(c_int), intent(in) :: status
    character(len=:), allocatable :: text
    integer :: at, length

    at = {position}
    ! `index` would need Fortran's run-time library.
    do length = 0, len(status_texts) - 1
      if (ichar(status_texts(at)(length + 1:length + 1)) == 0) exit
    end do
    text = status_texts(at)(:length)
  end function

  !> The same for C. It is public so that no compiler leaves it out.
  type(c_ptr) function gefamily_c_status_text(status) bind(c, name=\"gef_status_text\")
    integer(c_int), value :: status
    integer :: at

    at = {position}
    gefamily_c_status_text = c_loc(status_texts(at)(1:1))
  end function
"
    );
    (declaration + "  public :: gefamily_c_status_text\n", functions)
}
