! A program that knows only LAPACK.
program solve
  implicit none
  double precision :: a(2, 2) = reshape([2, 4, 1, 6], [2, 2]), b(2) = [4, 16]
  integer :: pivots(2), info

  call dgesv(2, 1, a, 2, pivots, b, 2, info)
  print '(i0, 2f4.1)', info, b
end program
