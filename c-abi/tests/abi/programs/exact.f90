! Exact results as Fortran strings.
program exact
  use, intrinsic :: iso_c_binding
  use gefamily
  implicit none
  integer(c_size_t), parameter :: n = 2, one = 1
  integer(c_int64_t), parameter :: a(n, n) = reshape([1, 3, 2, 4], [n, n]), b(n) = [1, 0]
  type(c_ptr) :: x(n), entries(one), det, fault
  integer(c_size_t) :: row, column

  if (gef_solve_int_col_i64(n, n, one, a, n, b, n, x, n) /= GEF_OK) error stop
  print '(3a)', gef_string(x(1)), " ", gef_string(x(2))
  call gef_free_strings(n, x)

  entries(1) = gef_copy_string(4_c_size_t, "0.75")
  if (gef_det_rational_col(one, entries, one, det) /= GEF_OK) error stop
  print '(a)', gef_string(det)
  call gef_free_string(det)

  if (gef_det_int_col(one, entries, one, det) /= -2) error stop
  fault = gef_bad_entry(row, column)
  if (len(gef_string(fault)) == 0 .or. row /= 0 .or. column /= 0) error stop
  call gef_free_strings(one, entries)
end program
