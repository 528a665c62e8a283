/* Big integers and rationals through strings. */
#include "gefamily.h"
#include <stdio.h>
#include <string.h>

static int failures;

#define CHECK(claim) ((claim) ? (void)0 : (void)(failures++, printf("line %d\n", __LINE__)))

/* Whether the strings, joined by spaces, are as expected. Frees them. */
static int are(size_t count, char **strings, const char *expected) {
    char joined[200] = "";
    for (size_t k = 0; k < count; k++) strcat(strcat(joined, k ? " " : ""), strings[k]);
    gef_free_strings(count, strings);
    if (strcmp(joined, expected) != 0) puts(joined);
    return strcmp(joined, expected) == 0 && strings[0] == NULL;
}

static void determinants(void) {
    const int64_t big[] = {INT64_MIN, 1, 1, INT64_MIN};
    const char *padded[] = {"100000000000000000000", "3", NULL, "-1", "100000000000000000000"};
    const char *fractions[] = {"1", "1/2", "0.5", "1/3"};
    char *det;
    CHECK(gef_det_int_row_i64(2, big, 2, &det) == GEF_OK);
    CHECK(are(1, &det, "85070591730234615865843651857942052863"));
    CHECK(gef_det_int_col(2, padded, 3, &det) == GEF_OK);
    CHECK(are(1, &det, "10000000000000000000000000000000000000003"));
    CHECK(gef_det_rational_row(2, fractions, 2, &det) == GEF_OK && are(1, &det, "1/12"));
    CHECK(gef_det_int_row(0, NULL, 0, &det) == GEF_OK && are(1, &det, "1"));
}

static void systems(void) {
    const int64_t a[] = {1, 2, 3, 4}, b[] = {1, 0}, flat[] = {1, 2, 3, 2, 4, 6}, twice[] = {1, 2};
    const char *wide[] = {"0", "2", "1", "0", "4", "2"};
    char *x[9] = {NULL};
    size_t count, pivots[2];
    CHECK(gef_solve_int_row_i64(2, 2, 1, a, 2, b, 1, x, 1) == GEF_OK && are(2, x, "-2 3/2"));
    CHECK(gef_solve_int_col_i64(2, 2, 1, a, 2, b, 2, x, 2) == GEF_OK && are(2, x, "-2 1"));
    CHECK(gef_solve_int_row_i64(2, 3, 1, flat, 3, twice, 1, x, 1) == GEF_OK && are(3, x, "1 0 0"));
    CHECK(gef_solve_int_row_i64(2, 3, 1, flat, 3, b, 1, x, 1) == GEF_INCONSISTENT && !x[0]);
    CHECK(gef_inverse_int_row_i64(2, a, 2, x, 2) == GEF_OK && are(4, x, "-2 1 3/2 -1/2"));
    CHECK(gef_inverse_int_col_i64(2, a, 2, x, 2) == GEF_OK && are(4, x, "-2 1 3/2 -1/2"));
    CHECK(gef_inverse_int_row_i64(2, flat, 3, x, 2) == GEF_SINGULAR && !x[0]);
    CHECK(gef_rank_rational_row(2, 3, wide, 3, &count) == GEF_OK && count == 1);
    CHECK(gef_rank_int_col(2, 3, wide, 2, &count) == GEF_OK && count == 2);
    CHECK(gef_rref_int_row(2, 3, wide, 3, x, 3, &count, pivots) == GEF_OK);
    CHECK(count == 1 && pivots[0] == 1 && are(6, x, "0 1 1/2 0 0 0"));
    CHECK(gef_nullspace_rational_col(3, 2, wide, 3, x, 2, &count) == GEF_OK);
    CHECK(count == 1 && are(4, x, "-2 1 0 0"));
}

static void bad_arguments(void) {
    const char *typo[] = {"1", "2", "3..", "4"}, *half[] = {"1/2"}, *none[] = {NULL};
    const char *infinite[] = {"1/0"};
    char *x[4] = {NULL};
    size_t row = 9, column = 9;
    CHECK(gef_det_int_row(2, typo, 2, x) == -2 && gef_bad_entry(&row, &column));
    CHECK(row == 1 && column == 0);
    CHECK(gef_det_int_col(2, typo, 2, x) == -2 && gef_bad_entry(&row, &column));
    CHECK(row == 0 && column == 1);
    CHECK(gef_det_int_row(1, half, 1, x) == -2);
    CHECK(gef_det_int_row(1, none, 1, x) == -2 && strstr(gef_bad_entry(NULL, NULL), "null"));
    CHECK(gef_solve_rational_row(1, 1, 1, half, 1, infinite, 1, x, 1) == -6);
    CHECK(strstr(gef_bad_entry(NULL, NULL), "zero"));
    CHECK(gef_det_int_row(2, typo, 1, x) == -3 && !gef_bad_entry(NULL, NULL));
    CHECK(gef_det_int_row(2, NULL, 2, x) == -2);
    CHECK(gef_det_rational_row(1, half, 1, NULL) == -4);
    CHECK(gef_det_int_row((size_t)-1, typo, (size_t)-1, x) == -1);
    CHECK(gef_inverse_rational_row(1, half, 1, x, 0) == -5 && !x[0]);
    gef_free_string(NULL);
}

static int count_down(void *left, size_t done, size_t total) {
    CHECK(done <= total);
    return --*(int *)left == 0;
}

static void progress(void) {
    int64_t a[40 * 40];
    char *det = NULL;
    int left = 1;
    for (int k = 0; k < 40 * 40; k++) a[k] = k % 41 ? 1 : 2;
    gef_set_progress(count_down, &left);
    CHECK(gef_det_int_row_i64(40, a, 40, &det) == GEF_CANCELLED && !det && left == 0);
    CHECK(gef_det_int_row_i64(40, a, 40, &det) == GEF_OK && are(1, &det, "41") && left < 0);
    gef_set_progress(NULL, NULL);
    left = 1;
    CHECK(gef_det_int_row_i64(40, a, 40, &det) == GEF_OK && are(1, &det, "41") && left == 1);
}

int main(void) {
    progress();
    determinants();
    systems();
    bad_arguments();
    printf("%d failures\n", failures);
    return 0;
}
