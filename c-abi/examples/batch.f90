! Solves a 6 x 6 system for each cell of a mesh, in one call.
program batch
  use, intrinsic :: iso_c_binding, only: c_double, c_int32_t, c_size_t
  use gefamily
  implicit none
  integer(c_size_t), parameter :: cells = 100
  real(c_double) :: a(6, 6, cells), b(6, cells)
  integer(c_int32_t) :: status(cells)
  integer :: cell, i

  do cell = 1, cells
    a(:, :, cell) = 1
    do i = 1, 6
      a(i, i, cell) = 1 + cell
    end do
    b(:, cell) = matmul(a(:, :, cell), [1, 2, 3, 4, 5, 6])
  end do
  a(:, 2, 3) = 0

  ! One thread for each core, if the batch is large enough to gain from them.
  call gef_set_threads(0_c_size_t)
  if (gef_solve6_batch(cells, a, b, status) /= GEF_OK) then
    print '(a, i0)', 'singular: ', findloc(status, GEF_SINGULAR)
  end if
  print '(a, 6(1x, f0.3))', 'x =', b(:, 4)
end program
