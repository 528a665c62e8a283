/* The sparse kernels, on a matrix that needs exchanges and fills in. */
#include "gefamily.h"
#include <assert.h>
#include <stdio.h>

enum { N = 4, ENTRIES = 9, ROOM = 32 };

/* The rows are [0 2 0 1], [3 0 1 0], [0 1 4 0] and [1 0 2 5], so the determinant is -125. */
static const size_t a_starts[] = {0, 2, 4, 7, 9}, a_rows[] = {3, 1, 0, 2, 1, 2, 3, 0, 3};
static const double a[] = {1, 3, 2, 1, 1, 4, 2, 1, 5};
static const size_t column_order[] = {0, 1, 2, 3}, bounds[] = {0, N};

static size_t row_order[] = {0, 1, 2, 3};
static size_t starts[N + 1], uppers[N], diagonals[N], rows[ROOM], lists[7 * N];
static double factors[ROOM], column[N], norms[3 * N];

static int is_near(double found, double expected) {
    return (found - expected) * (found - expected) < 1e-24;
}

/* The factors are those of scale * A, and the side is A times 1, 2, 3, 4. */
static void check(double scale) {
    double b[] = {8, 6, 14, 27}, det;
    size_t exchanges = 0;
    assert(gef_s_lu_solve(N, 1, column_order, row_order, 1, bounds, ROOM, starts, diagonals, rows,
                          factors, b, N, column) == 0);
    for (size_t i = 0; i < N; i++) {
        assert(is_near(scale * b[i], (double)i + 1));
        for (size_t j = 0; j < i; j++) exchanges += row_order[j] > row_order[i];
    }
    assert(gef_s_det(N, ROOM, diagonals, factors, exchanges, &det) == 0);
    assert(is_near(det / (scale * scale * scale * scale), -125));
}

static void factor_twice_the_matrix(void) {
    for (size_t j = 0; j < N; j++) {
        for (size_t at = starts[j]; at < starts[j + 1]; at++) {
            factors[at] = 0;
            for (size_t k = a_starts[j]; k < a_starts[j + 1]; k++) {
                if (a_rows[k] == row_order[rows[at]]) factors[at] = 2 * a[k];
            }
        }
    }
    assert(gef_s_again(N, ROOM, starts, uppers, diagonals, rows, factors, column, 1e6, norms) == 0);
}

static size_t rank_modulo_five(void) {
    uint64_t residues[ENTRIES], lower[ROOM], line[N];
    size_t progress[] = {0, 0}, order[] = {0, 1, 2, 3}, rank;
    for (size_t k = 0; k < ENTRIES; k++) residues[k] = (uint64_t)a[k] % 5;
    assert(gef_s_rank(N, N, ENTRIES, a_starts, a_rows, residues, column_order, order, ROOM, starts,
                      diagonals, rows, lower, progress, lists, line, &rank) == 0);
    return rank;
}

int main(void) {
    size_t progress[] = {0, 0};
    double growth;
    assert(gef_s_lu(N, ENTRIES, a_starts, a_rows, a, column_order, row_order, 1, bounds, ROOM,
                    starts, uppers, diagonals, rows, factors, progress, lists, column, 0.1, norms,
                    &growth) == 0);
    check(1);
    factor_twice_the_matrix();
    check(2);
    assert(rank_modulo_five() == 3);
    puts("right");
    return 0;
}
