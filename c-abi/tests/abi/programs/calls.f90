! Every kind of dummy argument in the module.
program calls
  use, intrinsic :: iso_c_binding
  use gefamily
  implicit none
  integer(c_size_t), parameter :: one = 1, two = 2
  real(c_double), target :: first(2) = [0, 2], second(2) = [5, 0]
  real(c_float) :: singles(2, 2) = reshape([1.0, 2.0, 2.0, 4.001], [2, 2])
  complex(c_double_complex) :: z(2, 2), det
  integer(c_int64_t) :: integers(2, 2) = reshape([1, 3, 2, 13], [2, 2]), exact
  integer(c_size_t) :: swaps(2), rank
  type(c_ptr) :: rows(2)

  call expect(gef_abi_version() == GEFAMILY_ABI_VERSION, 'version')

  rows = [c_loc(first), c_loc(second)]
  call expect(gef_lu_f64_rows(two, two, rows, swaps) == GEF_OK, 'array of rows')
  call expect(all(swaps == 1) .and. c_associated(rows(1), c_loc(second)), 'swaps count from 0')

  call expect(gef_rank_f32_col_tol(two, two, singles, two, 0.01, rank) == GEF_OK, 'tolerance')
  call expect(rank == 1, 'rank within the tolerance')

  z = reshape([(1, 1), (0, 0), (7, 0), (1, 1)], [2, 2])
  call expect(gef_det_c64_col(two, z, two, det) == GEF_OK, 'complex')
  call expect(abs(det - (0, 2)) < 1d-14, 'complex determinant')

  call expect(gef_det_i64_col(two, integers, two, exact) == GEF_OK, 'integers')
  call expect(exact == 7, 'integer determinant')
  call expect(gef_rank_mod_col(two, two, integers, two, 7_c_int64_t, rank) == GEF_OK, 'residues')
  call expect(rank == 1, 'rank modulo 7')

  call expect(gef_det_i64_col(two, integers, one, exact) == -3, 'leading dimension')
  call expect(gef_det_i64_col(-two, integers, two, exact) < 0, 'negative size')
  print '(a)', gef_status_text(gef_rank_mod_col(two, two, integers, two, 10_c_int64_t, rank))

contains

  subroutine expect(holds, claim)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: claim
    if (.not. holds) then
      print '(a)', claim
      error stop
    end if
  end subroutine
end program
