! Solves a system in a workspace that is allocated once, as a simulation's inner loop would.
program solve
  use, intrinsic :: iso_c_binding, only: c_double, c_int, c_size_t
  use gefamily
  implicit none
  integer(c_size_t), parameter :: n = 3, nrhs = 1
  real(c_double) :: a(n, n), b(n), det
  real(c_double), allocatable :: work(:)
  integer(c_size_t) :: bytes

  a = reshape([2, -3, -2, 1, -1, 1, -1, 2, 2], shape(a))
  b = [8, -11, -3]

  call check(gef_det_f64_col(n, a, n, det))
  print '(a, f0.3)', 'det = ', det

  call check(gef_solve_f64_col_workspace(n, nrhs, bytes))
  allocate (work((bytes + 7) / 8))
  call check(gef_solve_f64_col_in(n, nrhs, a, n, b, n, work, bytes))
  print '(a, 3(1x, f0.3))', 'x =', b

contains

  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status /= GEF_OK) then
      print '(a)', gef_status_text(status)
      error stop
    end if
  end subroutine
end program
