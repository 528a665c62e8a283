/* Solves in both layouts, and counts the calls that reach BLAS. Link with --wrap for each gemm. */
#include <complex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gefamily.h"

static int calls;

#define COUNT(gemm, Scalar, Entry)                                                              \
    void __real_##gemm(int, int, int, int, int, int, Scalar, Entry *, int, Entry *, int, Scalar, \
                       Entry *, int);                                                           \
    void __wrap_##gemm(int layout, int ta, int tb, int m, int n, int k, Scalar alpha, Entry *a,  \
                       int lda, Entry *b, int ldb, Scalar beta, Entry *c, int ldc) {             \
        calls++;                                                                                \
        __real_##gemm(layout, ta, tb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);             \
    }
COUNT(cblas_dgemm, double, double)
COUNT(cblas_sgemm, float, float)
COUNT(cblas_cgemm, void *, void)
COUNT(cblas_zgemm, void *, void)

enum { LD = 651 };
static size_t swaps[LD];

/* Prints whether BLAS factored, whether it solved, and whether the first side was solved well. */
#define TRY(T, member, suffix, by_rows, transposed, n, epsilon)                                  \
    do {                                                                                         \
        static T a[LD * LD], f[LD * LD], b[LD * LD], x[LD * LD];                                 \
        for (int i = 0; i < LD * LD; i++) a[i] = f[i] = (T)draw(), b[i] = x[i] = (T)draw();      \
        calls = 0;                                                                               \
        int good = gef_lu_##member(n, n, (void *)f, LD, swaps) == GEF_OK, factoring = calls;     \
        good &= gef_lu_solve_##member##suffix(n, 130, (void *)f, LD, swaps, (void *)x, LD) == 0; \
        int down = by_rows ? LD : 1, along = by_rows != transposed ? 1 : LD;                     \
        for (int i = 0; i < n; i++) {                                                            \
            double complex rest = b[i * down];                                                   \
            double size = 0;                                                                     \
            for (int k = 0; k < n; k++) {                                                        \
                rest -= (double complex)a[i * (LD + 1 - along) + k * along] * x[k * down];       \
                size += cabs((double complex)x[k * down]);                                       \
            }                                                                                    \
            good &= cabs(rest) <= 30 * epsilon * size;                                           \
        }                                                                                        \
        printf("%d%d%d ", factoring > 0, calls > factoring, good);                               \
    } while (0)

static double complex draw(void) {
    return rand() / (double)RAND_MAX - 0.5 + I * (rand() / (double)RAND_MAX - 0.5);
}

int main(void) {
    TRY(double, f64_col, , 0, 0, 60, 2.3e-16);
    TRY(double, f64_col, , 0, 0, 650, 2.3e-16);
    TRY(double, f64_col, _trans, 0, 1, 650, 2.3e-16);
    TRY(double, f64_row, , 1, 0, 650, 2.3e-16);
    TRY(double, f64_row, _trans, 1, 1, 650, 2.3e-16);
    TRY(float complex, c32_col, _trans, 0, 1, 650, 1.2e-7);
    TRY(float, f32_col, , 0, 0, 650, 1.2e-7);
    TRY(double complex, c64_row, , 1, 0, 460, 2.3e-16);
    return 0;
}
