/* Sparse matrices through handles. */
#include <complex.h>
#include <math.h>
#include <stdio.h>

#include "gefamily.h"

static int failures;

#define CHECK(condition) ((condition) ? 0 : (++failures, printf("line %d\n", __LINE__)))

static const size_t starts[] = {0, 2, 4}, rows[] = {0, 1, 0, 1};

static void unsorted_and_repeated_entries(void) {
    /* By rows: 0 2 0; 0 0 3; 5 0 1. */
    const size_t own_starts[] = {0, 2, 3, 5}, own_rows[] = {2, 2, 0, 2, 1};
    const double values[] = {1, 4, 2, 1, 3};
    double b[] = {4, 9, 8, -1, 2, 3, 6, -1}, c[] = {15, 2, 9}, mantissa;
    int64_t exponent;
    size_t count;
    void *handle;
    CHECK(gef_sparse_analyse(3, own_starts, own_rows, &handle) == GEF_OK);
    CHECK(gef_sparse_factor_f64(handle, values) == GEF_OK);
    CHECK(gef_sparse_entries(handle, &count) == GEF_OK && count == 4);
    CHECK(gef_sparse_det_f64(handle, &mantissa, &exponent) == GEF_OK);
    CHECK(ldexp(mantissa, (int)exponent) == 30);
    CHECK(gef_sparse_solve_f64(handle, 2, b, 4) == GEF_OK);
    CHECK(b[0] == 1 && b[1] == 2 && b[2] == 3 && b[3] == -1 && b[4] == 1 && b[6] == 1);
    CHECK(gef_sparse_solve_trans_f64(handle, 1, c, 3) == GEF_OK);
    CHECK(c[0] == 1 && c[1] == 2 && c[2] == 3);
    CHECK(gef_sparse_free(handle) == GEF_OK);
}

static void stale_pivots(void) {
    double values[] = {4, 1, 1, 1}, b[] = {1, 2};
    void *handle;
    CHECK(gef_sparse_analyse(2, starts, rows, &handle) == GEF_OK);
    CHECK(gef_sparse_factor_f64(handle, values) == GEF_OK);
    values[0] = ldexp(1, -60);
    CHECK(gef_sparse_refactor_f64(handle, values) == GEF_NEEDS_PIVOTING);
    CHECK(gef_sparse_solve_f64(handle, 1, b, 2) == GEF_NEEDS_PIVOTING && b[1] == 2);
    CHECK(gef_sparse_factor_f64(handle, values) == GEF_OK);
    CHECK(gef_sparse_solve_f64(handle, 1, b, 2) == GEF_OK && b[0] == 1 && b[1] == 1);
    values[3] = NAN;
    CHECK(gef_sparse_refactor_f64(handle, values) == GEF_NOT_FINITE);
    gef_sparse_free(handle);
}

static void other_domains(void) {
    const gef_c32 values[] = {I, 0, 0, 2};
    const uint64_t residues[] = {9, 5, 5, 4}, singular[] = {1, 2, 3, 13};
    gef_c32 z[] = {1, 2};
    uint64_t b[] = {0, 2}, det;
    void *handle;
    CHECK(gef_sparse_analyse(2, starts, rows, &handle) == GEF_OK);
    CHECK(gef_sparse_factor_c32(handle, values) == GEF_OK);
    CHECK(gef_sparse_solve_c32(handle, 1, z, 2) == GEF_OK && z[0] == -I && z[1] == 1);
    CHECK(gef_sparse_factor_mod(handle, residues, 10) == -3);
    CHECK(gef_sparse_factor_mod(handle, residues, 7) == GEF_OK);
    CHECK(gef_sparse_det_mod(handle, &det) == GEF_OK && det == 4);
    CHECK(gef_sparse_solve_mod(handle, 1, b, 2) == GEF_OK && b[0] == 1 && b[1] == 1);
    CHECK(gef_sparse_solve_c32(handle, 1, z, 2) == -1);
    CHECK(gef_sparse_refactor_mod(handle, singular) == GEF_SINGULAR);
    gef_sparse_free(handle);
}

static void sparse_and_singular(void) {
    const size_t own_starts[] = {0, 1, 1, 2}, own_rows[] = {0, 2};
    const uint64_t values[] = {1, 1};
    size_t rank;
    void *handle = &rank;
    CHECK(gef_sparse_analyse(3, own_starts, own_rows, &handle) == GEF_SINGULAR && !handle);
    CHECK(gef_sparse_rank_mod(3, 3, own_starts, own_rows, values, 7, &rank) == GEF_OK && rank == 2);
}

static void bad_and_empty_arguments(void) {
    const size_t from_one[] = {1, 3, 5}, falling[] = {0, 3, 2}, outside[] = {0, 1, 0, 2};
    double values[] = {4, 1, 1, 1}, b[] = {1, 2};
    void *handle;
    CHECK(gef_sparse_analyse((size_t)-1, starts, rows, &handle) == -1);
    CHECK(gef_sparse_analyse(2, from_one, rows, &handle) == -2);
    CHECK(gef_sparse_analyse(2, falling, rows, &handle) == -2);
    CHECK(gef_sparse_analyse(2, starts, outside, &handle) == -3);
    CHECK(gef_sparse_analyse(2, starts, rows, NULL) == -4);
    CHECK(gef_sparse_factor_f64(NULL, values) == -1 && gef_sparse_free(NULL) == GEF_OK);
    CHECK(gef_sparse_analyse(2, starts, rows, &handle) == GEF_OK);
    CHECK(gef_sparse_solve_f64(handle, 1, b, 2) == -1);
    CHECK(gef_sparse_factor_f64(handle, NULL) == -2);
    CHECK(gef_sparse_factor_f64(handle, values) == GEF_OK);
    CHECK(gef_sparse_solve_f64(handle, 1, NULL, 2) == -3);
    CHECK(gef_sparse_solve_f64(handle, 1, b, 1) == -4);
    gef_sparse_free(handle);
    CHECK(gef_sparse_analyse(0, starts, NULL, &handle) == GEF_OK);
    CHECK(gef_sparse_factor_f64(handle, NULL) == GEF_OK);
    CHECK(gef_sparse_solve_f64(handle, 1, NULL, 0) == GEF_OK);
    gef_sparse_free(handle);
}

int main(void) {
    unsorted_and_repeated_entries();
    stale_pivots();
    other_domains();
    sparse_and_singular();
    bad_and_empty_arguments();
    printf("%d failures\n", failures);
    return 0;
}
