/* Calls the kernels of manifest.toml, and prints what they give. */
#include "gefamily.h"
#include <stdio.h>

static void show(int status, size_t count, char **strings) {
    printf("%d:", status);
    for (size_t k = 0; k < count; k++) printf(" %s", strings[k] ? strings[k] : "null");
    printf("\n");
    gef_free_strings(count, strings);
}

static void note(void *context, int event, size_t step, size_t row, size_t column) {
    fprintf(context, "(%d %zu %zu %zu)", event, step, row, column);
}

int main(void) {
    const char *symbols[] = {"x", "1", "1", "x"}, *roots[] = {"a", "1", "1", "a"};
    const char *ones[] = {"1", "1"}, *complex[] = {"1+i", "0", "0", "2"};
    char *x[4] = {NULL}, *a[] = {"0", "1", "1/2", "3"};
    double real[] = {1, 2, 2, 4};
    size_t swaps[2], nullity;

    show(gef_det_poly_row(2, symbols, 2, x), 1, x);
    show(gef_det_gaussian_row(2, complex, 2, x), 1, x);
    show(gef_inverse_exta_2m2_row(2, roots, 2, x, 2), 4, x);
    show(gef_nullspace_gf3_2_col(1, 2, ones, 1, x, 2, &nullity), 4, x);
    show(gef_det_int_row_kernel(1, ones, 1, x), 1, x);
    show(gef_det_int_row_kernel(2, symbols, 2, x), 1, x);
    show(gef_logged_rational(2, 2, a, 2, swaps, NULL, NULL), 4, a);
    show(gef_logged_f64(2, 2, real, 2, swaps, note, stdout), 0, x);

    double corner[] = {2, 0, 0, 4}, column[] = {2, 8}, row[] = {1, 3}, last = 10, s = 0, work[64];
    size_t needed = 0;
    if (gef_schur_workspace(&needed) != GEF_OK || needed > sizeof work) return 1;
    int status = gef_schur(corner, column, row, &last, &s, work);
    printf("%d: %g\n", status, s);
    return 0;
}
