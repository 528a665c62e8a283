! A sparse solve through a handle.
program sparse
  use, intrinsic :: iso_c_binding
  use gefamily
  implicit none
  integer(c_size_t), parameter :: n = 2, one = 1, starts(3) = [0, 2, 3], rows(3) = [0, 1, 1]
  real(c_double) :: values(3) = [2, 1, 4], b(n) = [2, 9]
  type(c_ptr) :: handle

  if (gef_sparse_analyse(n, starts, rows, handle) /= GEF_OK) error stop
  if (gef_sparse_factor_f64(handle, values) /= GEF_OK) error stop
  if (gef_sparse_solve_f64(handle, one, b, n) /= GEF_OK) error stop
  if (gef_sparse_free(handle) /= GEF_OK) error stop
  print '(f3.1, 1x, f3.1)', b
end program
