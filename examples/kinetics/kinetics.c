/*
 * Air pollution in many grid cells: J. G. Verwer's stiff model of 20 species and 25 reactions
 * (SIAM J. Sci. Comput. 15, 1994), integrated by BDF2 with Newton's method.
 *
 *     kinetics [CELLS]     integrates with the generated kernel and with dgesv, and compares
 *     kinetics --pattern   prints jacobian.mtx
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "gefamily.h"

void dgesv_(const int *n, const int *nrhs, double *a, const int *lda, int *pivots, double *b,
            const int *ldb, int *info);

enum { NONE = -1, NO2, NO, O3P, O3, HO2, OH, HCHO, CO, ALD, MEO2, C2O3, CO2, PAN, CH3O, HNO3, O1D,
       SO2, SO4, NO3, N2O5, SPECIES };
enum { REACTIONS = 25, STEPS = 240, MOST_ITERATIONS = 20 };

/* Rates are in ppm and minutes. */
static const struct { double rate; int from[2], to[3]; } mechanism[REACTIONS] = {
    {0.35, {NO2, NONE}, {NO, O3P, NONE}},      {26.6, {NO, O3}, {NO2, NONE, NONE}},
    {1.23e4, {HO2, NO}, {NO2, OH, NONE}},      {8.6e-4, {HCHO, NONE}, {HO2, HO2, CO}},
    {8.2e-4, {HCHO, NONE}, {CO, NONE, NONE}},  {1.5e4, {HCHO, OH}, {HO2, CO, NONE}},
    {1.3e-4, {ALD, NONE}, {MEO2, HO2, CO}},    {2.4e4, {ALD, OH}, {C2O3, NONE, NONE}},
    {1.65e4, {C2O3, NO}, {NO2, MEO2, CO2}},    {9e3, {C2O3, NO2}, {PAN, NONE, NONE}},
    {0.022, {PAN, NONE}, {C2O3, NO2, NONE}},   {1.2e4, {MEO2, NO}, {CH3O, NO2, NONE}},
    {1.88, {CH3O, NONE}, {HCHO, HO2, NONE}},   {1.63e4, {NO2, OH}, {HNO3, NONE, NONE}},
    {4.8e6, {O3P, NONE}, {O3, NONE, NONE}},    {3.5e-4, {O3, NONE}, {O1D, NONE, NONE}},
    {0.0175, {O3, NONE}, {O3P, NONE, NONE}},   {1e8, {O1D, NONE}, {OH, OH, NONE}},
    {4.44e11, {O1D, NONE}, {O3P, NONE, NONE}}, {1.24e3, {SO2, OH}, {SO4, HO2, NONE}},
    {2.1, {NO3, NONE}, {NO, NONE, NONE}},      {5.78, {NO3, NONE}, {NO2, O3P, NONE}},
    {0.0474, {NO2, O3}, {NO3, NONE, NONE}},    {1.78e3, {NO3, NO2}, {N2O5, NONE, NONE}},
    {3.12, {N2O5, NONE}, {NO3, NO2, NONE}},
};

/* Where each entry of the Newton matrix is among the values, by column and row, or NONE. */
static int place[SPECIES][SPECIES], entries;

/* The k-th species that a reaction changes: first the two that it uses up, then its products. */
static int changed(int reaction, int k) {
    return k < 2 ? mechanism[reaction].from[k] : mechanism[reaction].to[k - 2];
}

static void find_pattern(void) {
    static int is_used[SPECIES][SPECIES];
    for (int r = 0; r < REACTIONS; r++)
        for (int j = 0; j < 2; j++)
            for (int k = 0; k < 5; k++)
                if (changed(r, j) != NONE && changed(r, k) != NONE)
                    is_used[changed(r, j)][changed(r, k)] = 1;
    for (int j = 0; j < SPECIES; j++)
        for (int i = 0; i < SPECIES; i++) place[j][i] = is_used[j][i] || i == j ? entries++ : NONE;
}

static void print_pattern(void) {
    printf("%%%%MatrixMarket matrix coordinate pattern general\n%d %d %d\n", SPECIES, SPECIES, entries);
    for (int j = 0; j < SPECIES; j++)
        for (int i = 0; i < SPECIES; i++)
            if (place[j][i] != NONE) printf("%d %d\n", i + 1, j + 1);
}

/* For y = known + h f(y): the entries of I - h J, and the residual. */
static void linearise(const double *y, const double *known, double h, double *values, double *b) {
    memset(values, 0, (size_t)entries * sizeof *values);
    for (int i = 0; i < SPECIES; i++) values[place[i][i]] = 1, b[i] = known[i] - y[i];
    for (int r = 0; r < REACTIONS; r++) {
        const int first = mechanism[r].from[0], second = mechanism[r].from[1];
        const double rate = h * mechanism[r].rate, other = second == NONE ? 1 : y[second];
        for (int k = 0; k < 5; k++) {
            const int i = changed(r, k);
            const double gain = k < 2 ? -rate : rate;
            if (i == NONE) continue;
            b[i] += gain * y[first] * other;
            values[place[first][i]] -= gain * other;
            if (second != NONE) values[place[second][i]] -= gain * y[first];
        }
    }
}

typedef int Solver(const double *values, double *b);

static int with_dgesv(const double *values, double *b) {
    const int n = SPECIES, one = 1;
    double a[SPECIES][SPECIES];
    int pivots[SPECIES], info;
    for (int j = 0; j < SPECIES; j++)
        for (int i = 0; i < SPECIES; i++) a[j][i] = place[j][i] == NONE ? 0 : values[place[j][i]];
    dgesv_(&n, &one, a[0], &n, pivots, b, &n, &info);
    return info;
}

static long solves, fallbacks;

/* If the fixed pivots do not suit the values, b is unchanged and a pivoting solver can take over. */
static int with_pattern(const double *values, double *b) {
    const int status = gef_newton_step(values, b);
    solves++;
    if (status != GEF_NEEDS_PIVOTING) return status;
    fallbacks++;
    return with_dgesv(values, b);
}

static void newton(Solver *solve, double *y, const double *known, double h) {
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        double values[SPECIES * SPECIES], change[SPECIES];
        int has_settled = 1;
        linearise(y, known, h, values, change);
        if (solve(values, change) != 0) break;
        for (int i = 0; i < SPECIES; i++) {
            y[i] += change[i];
            has_settled &= fabs(change[i]) <= 1e-8 * fabs(y[i]) + 1e-18;
        }
        if (has_settled) return;
    }
    fprintf(stderr, "Newton's method failed\n");
    exit(1);
}

/* One hour, in steps that grow from a fraction of a second. */
static void integrate(Solver *solve, double *y) {
    double before[SPECIES] = {0}, known[SPECIES], last = 0;
    for (int step = 0; step < STEPS; step++) {
        const double h = 60.0 * (2 * step + 1) / (STEPS * STEPS), ratio = step ? h / last : 0;
        for (int i = 0; i < SPECIES; i++) {
            known[i] = y[i] + ratio * ratio / (1 + 2 * ratio) * (y[i] - before[i]);
            before[i] = y[i];
        }
        newton(solve, y, known, h * (1 + ratio) / (1 + 2 * ratio));
        last = h;
    }
}

/* The seconds for all cells. Cell 0 is the published problem, and each further one has more NO. */
static double simulate(Solver *solve, int cells, double (*y)[SPECIES]) {
    const clock_t start = clock();
    for (int cell = 0; cell < cells; cell++) {
        memset(y[cell], 0, sizeof y[cell]);
        y[cell][NO] = 0.2 + 0.2 * cell / cells, y[cell][O3] = 0.04, y[cell][HCHO] = 0.1;
        y[cell][CO] = 0.3, y[cell][ALD] = 0.01, y[cell][SO2] = 0.007;
        integrate(solve, y[cell]);
    }
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

int main(int count, char **arguments) {
    find_pattern();
    if (count == 2 && strcmp(arguments[1], "--pattern") == 0) return print_pattern(), 0;
    const int cells = count == 2 ? atoi(arguments[1]) : 500;
    double(*y)[SPECIES] = cells > 0 ? calloc(2 * (size_t)cells, sizeof *y) : NULL;
    if (count > 2 || y == NULL) return fprintf(stderr, "usage: kinetics [CELLS | --pattern]\n"), 2;

    const double own = simulate(with_pattern, cells, y), dense = simulate(with_dgesv, cells, y + cells);
    double apart = 0;
    for (int cell = 0; cell < cells; cell++)
        for (int i = 0; i < SPECIES; i++)
            apart = fmax(apart, fabs(y[cell][i] / y[cells + cell][i] - 1));
    printf("after an hour: NO2 %.4f, NO %.4f, O3 %.5f ppm\n", y[0][NO2], y[0][NO], y[0][O3]);
    printf("%ld of %ld solves needed pivoting\n", fallbacks, solves);
    printf("the two runs differ by at most %.0e\n", apart);
    printf("pattern kernel %.3f s, dgesv %.3f s: %.1f times as fast\n", own, dense, dense / own);
    free(y);
    return apart < 1e-8 ? 0 : 1;
}
