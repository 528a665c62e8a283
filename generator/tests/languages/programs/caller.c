#include "gefamily.h"
#include <assert.h>
#include <string.h>

int main(void) {
    double a[] = {2, 1, 1, 3}, b[] = {3, 4}, zero[4] = {0}, det = 0, work[1];
    uint64_t residues[] = {2, 1, 1, UINT64_MAX}, none[4] = {0}, side[] = {1, 1}, residue = 0;
    size_t swaps[] = {0, SIZE_MAX};

    assert(gef_abi_version() == GEFAMILY_ABI_VERSION);
    assert(strcmp(gef_status_text(GEF_SINGULAR), "the matrix is singular") == 0);
    assert(strcmp(gef_status_text(-3), "argument 3 is invalid") == 0);
    gef_set_threads(4);
    assert(gef_threads() >= 1);
    assert(strcmp(gef_status_text(99), "unknown status") == 0);

    assert(gef_solve_f64_col(2, 1, a, 2, b, 2) == GEF_OK && b[0] == 1 && b[1] == 1);
    assert(gef_solve_f64_col(2, 1, zero, 2, b, 2) == GEF_SINGULAR);
    assert(gef_solve_mod_col(2, 1, none, 2, side, 2, 7) == GEF_SINGULAR);
    assert(gef_det_mod_col(2, residues, 2, 7, &residue) == GEF_OK && residue == 1);
    assert(gef_det_f64_col(0, NULL, 0, &det) == GEF_OK && det == 1);

    assert(gef_det_f64_col(SIZE_MAX, a, 2, &det) == -1);
    assert(gef_det_f64_col(2, NULL, 2, &det) == -2);
    assert(gef_det_f64_col(2, a, 1, &det) == -3);
    assert(gef_det_f64_col(2, a, SIZE_MAX, &det) == -3);
    assert(gef_det_f64_col(2, a, 2, NULL) == -4);
    assert(gef_det_f64_col_in(2, a, 2, &det, (char *)work + 1, 4096) == -5);
    assert(gef_det_f64_col_in(2, a, 2, &det, work, sizeof work) == -6);
    assert(gef_lu_solve_f64_col(2, 1, a, 2, swaps, b, 2) == -5);
    /* A composite that passes the test to the first nine primes, and a prime above 2^63. */
    assert(gef_det_mod_col(2, residues, 2, UINT64_C(3825123056546413051), &residue) == -4);
    assert(gef_det_mod_col(2, residues, 2, UINT64_MAX - 58, &residue) == -4);
    return 0;
}
