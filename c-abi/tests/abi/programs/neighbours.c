/* Calls ours, a second Rust library and libm. Rust's own sqrt and fmod would leave errno alone. */
#include <errno.h>
#include <math.h>
#include <stdio.h>

#include "gefamily.h"

#ifdef __cplusplus
extern "C"
#endif
unsigned neighbour_digits(unsigned number);

int main(void) {
    double a[4] = {2, 1, 4, 6}, det;
    volatile double zero = 0, result;
    int errors = 0;

    if (gef_det_f64_row(2, a, 2, &det) != GEF_OK) return 1;
    errno = 0;
    result = sqrt(-det);
    errors += errno == EDOM && result != result;
    errno = 0;
    result = fmod(det, zero);
    errors += errno == EDOM && result != result;
    printf("det %g, root %g, digits %u, domain errors %d\n", det, cbrt(det), neighbour_digits(2024),
           errors);
    return 0;
}
