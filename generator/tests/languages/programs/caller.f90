program caller
  use, intrinsic :: iso_c_binding
  use gefamily
  implicit none
  integer(c_size_t), parameter :: n = 3, nrhs = 1
  real(c_double) :: a(n, n), b(n), det

  a = reshape([2, -3, -2, 1, -1, 1, -1, 2, 2], [3, 3])
  b = [8, -11, -3]
  if (gef_solve_f64_col(n, nrhs, a, n, b, n) /= GEF_OK) error stop
  if (gef_det_f64_col(n, a, n, det) /= GEF_OK) error stop
  print '(*(f0.1, :, " "))', b, det
  print '(a)', gef_status_text(gef_det_f64_col(-n, a, n, det))
  print '(a)', gef_status_text(99)
end program
