/* Calls one kernel, or none with -DWITHOUT. It also shows whose sqrt it got: libm's sets errno. */
#include <errno.h>
#include <math.h>
#include <stdio.h>

#include "gefamily.h"

int main(void) {
    double b[2] = {4, 16};
    volatile double root;
#ifndef WITHOUT
    double a[4] = {2, 1, 4, 6};
    if (gef_solve_f64_row(2, 1, a, 2, b, 1) != GEF_OK) return 1;
#endif
    errno = 0;
    root = -b[0];
    root = sqrt(root);
    printf("%g %g %s\n", b[0], b[1], errno == EDOM ? "libm" : "not libm");
    return 0;
}
