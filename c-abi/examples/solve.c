/* Factors a matrix once, solves with the factors, and takes its determinant. */
#include <stdio.h>
#include <stdlib.h>

#include "gefamily.h"

static void check(int status) {
    if (status != GEF_OK) {
        fprintf(stderr, "%s\n", gef_status_text(status));
        exit(EXIT_FAILURE);
    }
}

int main(void) {
    double a[3][3] = {{2, 1, -1}, {-3, -1, 2}, {-2, 1, 2}};
    double b[3] = {8, -11, -3};
    size_t swaps[3];
    double det;

    check(gef_det_f64_row(3, &a[0][0], 3, &det));
    printf("det = %g\n", det);

    check(gef_lu_f64_row(3, 3, &a[0][0], 3, swaps));
    /* One right-hand side, stored by rows: its rows are 1 apart. */
    check(gef_lu_solve_f64_row(3, 1, &a[0][0], 3, swaps, b, 1));
    printf("x = %g %g %g\n", b[0], b[1], b[2]);
    return 0;
}
