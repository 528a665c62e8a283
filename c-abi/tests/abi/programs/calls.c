/* Every way of passing an argument, and every kind of result code. */
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gefamily.h"

static int failures;

static void expect(int holds, int line, const char *claim) {
    if (!holds) {
        fprintf(stderr, "line %d: %s\n", line, claim);
        failures++;
    }
}
#define EXPECT(claim) expect(claim, __LINE__, #claim)

static void layouts(void) {
    /* The rows are (0 2 0), (0 0 3) and (5 0 0), and each column is followed by padding. */
    double columns[] = {0, 0, 5, -1, 2, 0, 0, -1, 0, 3, 0, -1};
    double r0[] = {0, 2, 0}, r1[] = {0, 0, 3}, r2[] = {5, 0, 0}, *rows[3];
    size_t swaps[3];
    double det = 0;

    EXPECT(gef_lu_f64_col(3, 3, columns, 4, swaps) == GEF_OK);
    EXPECT(swaps[0] == 2 && swaps[1] == 2 && swaps[2] == 2);
    EXPECT(columns[0] == 5 && columns[5] == 2 && columns[10] == 3);
    EXPECT(columns[3] == -1 && columns[7] == -1 && columns[11] == -1);

    rows[0] = r0, rows[1] = r1, rows[2] = r2;
    EXPECT(gef_det_f64_rows(3, rows, &det) == GEF_OK && det == 30);
    EXPECT(gef_lu_f64_rows(3, 3, rows, swaps) == GEF_OK);
    EXPECT(rows[0] == r2 && rows[1] == r0 && rows[2] == r1);
}

static void domains(void) {
    const float singles[] = {1, 2, 2, 4.001f};
    const gef_c64 complexes[] = {1 + I, 0, 7, 1 + I};
    const gef_c32 small = 2 * I;
    const int64_t n = 1 << 27, close[] = {n + 1, n, n, n - 1}, a[] = {2, 1, 1, 3};
    const uint64_t residues[] = {1, 2, 3, 13};
    int64_t integer = 0, b[] = {1, 0}, denominator = 0;
    gef_c64 det = 0;
    gef_c32 x = 4;
    size_t rank = 0;

    EXPECT(gef_rank_f32_row_tol(2, 2, singles, 2, 0.01f, &rank) == GEF_OK && rank == 1);
    EXPECT(gef_rank_f32_row_tol(2, 2, singles, 2, -1, &rank) == GEF_OK && rank == 2);
    EXPECT(gef_det_c64_row(2, complexes, 2, &det) == GEF_OK && det == 2 * I);
    EXPECT(gef_solve_c32_col(1, 1, &small, 1, &x, 1) == GEF_OK && x == -2 * I);
    EXPECT(gef_det_i64_row(2, close, 2, &integer) == GEF_OK && integer == -1);
    EXPECT(gef_solve_i64_row(2, 1, a, 2, b, 1, &denominator) == GEF_OK);
    EXPECT(b[0] == 3 && b[1] == -1 && denominator == 5);
    EXPECT(gef_rank_mod_row(2, 2, residues, 2, 7, &rank) == GEF_OK && rank == 1);
    EXPECT(gef_rank_mod_row(2, 2, residues, 2, 11, &rank) == GEF_OK && rank == 2);
}

static void workspace(void) {
    enum { N = 70 };
    static double a[N * N], b[N];
    size_t bytes = 0, i, j;
    void *work;

    for (i = 0; i < N; i++) {
        for (j = 0; j < N; j++) {
            a[i + N * j] = i + j == N - 1 ? N : sin((double)(i * j));
            b[i] += a[i + N * j] * (double)j;
        }
    }
    EXPECT(gef_solve_f64_col_workspace(N, 1, &bytes) == GEF_OK && bytes >= sizeof a);
    work = malloc(bytes);
    EXPECT(gef_solve_f64_col_in(N, 1, a, N, b, N, work, 8) == -8);
    EXPECT(gef_solve_f64_col_in(N, 1, a, N, b, N, NULL, bytes) == -7);
    EXPECT(gef_solve_f64_col_in(N, 1, a, N, b, N, work, bytes) == GEF_OK);
    for (j = 0; j < N; j++) EXPECT(fabs(b[j] - (double)j) < 1e-10);
    free(work);
}

static void statuses(void) {
    const double ones[] = {1, 1, 1, 1}, tiny[] = {1e-200, 0, 0, 1e-200}, nan = NAN;
    const int64_t large[] = {INT64_C(1) << 32, 0, 0, INT64_C(1) << 32};
    double b[] = {3, 4}, exchange[] = {0, 1, 1, 0}, det;
    size_t swaps[2], rank;
    int64_t integer;

    EXPECT(gef_solve_f64_col(2, 1, ones, 2, b, 2) == GEF_SINGULAR && b[0] == 3 && b[1] == 4);
    EXPECT(gef_det_i64_col(2, large, 2, &integer) == GEF_OVERFLOW);
    EXPECT(gef_det_f64_col(2, tiny, 2, &det) == GEF_UNDERFLOW);
    EXPECT(gef_lu_f64_col_nopivot(2, 2, exchange, 2, swaps) == GEF_NEEDS_PIVOTING);
    EXPECT(gef_rank_f64_col(1, 1, &nan, 1, &rank) == GEF_NOT_FINITE);

    EXPECT(gef_abi_version() == GEFAMILY_ABI_VERSION);
    EXPECT(strcmp(gef_status_text(GEF_SINGULAR), "the matrix is singular") == 0);
    EXPECT(strcmp(gef_status_text(-4), "argument 4 is invalid") == 0);
    gef_set_threads(3);
    EXPECT(gef_threads() == 3);
    EXPECT(strcmp(gef_status_text(1000), "unknown status") == 0);
}

static void bad_arguments(void) {
    double a[] = {4, 1, 1, 1}, b[] = {1, 2}, det = 0, *rows[2];
    const uint64_t residues[] = {2, 5, 5, 4};
    size_t swaps[] = {0, 2}, rank;

    EXPECT(gef_lu_f64_col(2, 2, NULL, 2, swaps) == -3);
    EXPECT(gef_lu_f64_col(2, 2, a, 1, swaps) == -4);
    EXPECT(gef_lu_f64_col(2, 2, a, 2, NULL) == -5);
    EXPECT(gef_lu_f64_col((size_t)-1, 2, a, (size_t)-1, swaps) < 0);
    EXPECT(gef_det_f64_row(2, a, (size_t)-1, &det) < 0);
    EXPECT(gef_det_f64_row(2, a, 2, NULL) == -4);
    EXPECT(gef_det_f64_row(1, (const double *)((uintptr_t)a + 1), 1, &det) == -2);
    EXPECT(gef_lu_solve_f64_col(2, 1, a, 2, swaps, b, 2) == -5);
    EXPECT(gef_rank_mod_row(2, 2, residues, 2, 10, &rank) == -5);
    EXPECT(gef_rank_mod_row(2, 2, residues, 2, 0, &rank) == -5);
    rows[0] = a, rows[1] = NULL;
    EXPECT(gef_det_f64_rows(2, rows, &det) == -2);
    EXPECT(a[0] == 4 && a[1] == 1 && b[0] == 1 && b[1] == 2);

    /* A pointer to nothing may be null. */
    EXPECT(gef_det_f64_row(0, NULL, 0, &det) == GEF_OK && det == 1);
    EXPECT(gef_lu_f64_col(0, 3, NULL, 0, NULL) == GEF_OK);
}

int main(void) {
    layouts();
    domains();
    workspace();
    statuses();
    bad_arguments();
    printf("%d failures\n", failures);
    return failures != 0;
}
