/* LAPACK's contract for the type NUMBER, whose routines start with LETTER. It is written against
   LAPACK alone, and leaves out the hidden lengths as C programs do. */
#include <complex.h>
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define JOIN(a, b) a##b
#define ROUTINE(a, b) JOIN(a, b)
#define getrf ROUTINE(LETTER, getrf_)
#define getrs ROUTINE(LETTER, getrs_)
#define gesv ROUTINE(LETTER, gesv_)
#define getri ROUTINE(LETTER, getri_)
#define posv ROUTINE(LETTER, posv_)
#define INT(value) (&(int){value})
#define CHECK(claim) ((claim) ? (void)0 : (printf("line %d: %s\n", __LINE__, #claim), exit(1)))

typedef NUMBER T;
void getrf(int *, int *, T *, int *, int *, int *);
void getrs(const char *, int *, int *, T *, int *, int *, T *, int *, int *);
void gesv(int *, int *, T *, int *, int *, T *, int *, int *);
void getri(int *, T *, int *, int *, T *, int *, int *);
void posv(const char *, int *, int *, T *, int *, T *, int *, int *);

static int starved, requests;
void *__libc_malloc(size_t);
void *malloc(size_t bytes) {
    requests++;
    return starved ? NULL : __libc_malloc(bytes);
}

#ifdef OWN_XERBLA
void xerbla_(const char *name, const int *position, size_t length) {
    printf("[%.*s] %d\n", (int)length, name, *position);
}
#endif

enum { LD = 263, SIDES = 5 };
static T a[LD * LD], f[LD * LD], b[LD * SIDES], x[LD * SIDES], work[LD];
static int ipiv[LD], info;

static void fill(T *to, int count) {
    for (int i = 0; i < count; i++)
        to[i] = (T)(rand() / (double)RAND_MAX - 0.5 + I * (rand() / (double)RAND_MAX - 0.5));
}

/* Whether a row of op(A), or with 'L' a column of A, times v is `expected` up to rounding. */
static int gives(char op, int n, int i, const T *v, int stride, T expected) {
    double complex sum = 0;
    double size = 0;
    for (int k = 0; k < n; k++) {
        double complex entry = op == 'N' ? a[i + k * LD] : a[k + i * LD];
        sum += (op == 'C' ? conj(entry) : entry) * v[k * stride];
        size += cabs((double complex)v[k * stride]);
    }
    return cabs(sum - expected) <= 30 * EPSILON * size;
}

static void check_solution(char op, int n) {
    for (int j = 0; j < SIDES; j++)
        for (int i = 0; i < LD; i++)
            CHECK(i < n ? gives(op, n, i, x + j * LD, 1, b[i + j * LD]) : x[i + j * LD] == b[i + j * LD]);
}

static void solves_and_inverts(int n) {
    fill(a, LD * n), fill(b, LD * SIDES);
    memcpy(f, a, sizeof a), memcpy(x, b, sizeof b);
    gesv(&n, INT(SIDES), f, INT(LD), ipiv, x, INT(LD), &info);
    CHECK(info == 0);
    check_solution('N', n);
    for (const char *op = "NTCntc"; *op; op++) {
        memcpy(x, b, sizeof b);
        getrs(op, &n, INT(SIDES), f, INT(LD), ipiv, x, INT(LD), &info);
        CHECK(info == 0);
        check_solution((char)toupper(*op), n);
    }
    getri(&n, f, INT(LD), ipiv, work, INT(-1), &info);
    CHECK(info == 0 && creal(work[0]) >= n);
    work[n] = 7;
    getri(&n, f, INT(LD), ipiv, work, &n, &info);
    CHECK(info == 0 && work[n] == 7);
    for (int i = 0; i < n; i++) {
        CHECK(f[n + i * LD] == a[n + i * LD]);
        for (int j = 0; j < n; j++) CHECK(gives('L', n, j, f + i, LD, i == j));
    }
}

static void solves_a_definite_system(int n) {
    fill(a, LD * n), fill(b, LD * SIDES);
    for (int j = 0; j < n; j++)
        for (int i = 0; i <= j; i++) a[i + j * LD] = i == j ? 1 : (T)conj(a[j + i * LD] /= n);
    for (const char *uplo = "Lu"; *uplo; uplo++) {
        const int other = *uplo == 'L' ? LD : 1;
        memcpy(f, a, sizeof a), memcpy(x, b, sizeof b);
        f[other] = NAN, f[0] += (T)(3 * I);
        posv(uplo, &n, INT(SIDES), f, INT(LD), x, INT(LD), &info);
        CHECK(info == 0 && isnan(creal(f[other])) && f[0] == 1);
        check_solution('N', n);

        memcpy(f, a, sizeof a), memcpy(x, b, sizeof b);
        f[(n - 2) * (LD + 1)] = NAN;
        posv(uplo, &n, INT(SIDES), f, INT(LD), x, INT(LD), &info);
        CHECK(info == n - 1 && memcmp(x, b, sizeof b) == 0);
    }
}

static void meets_a_zero_pivot(void) {
    T m[9] = {1, 2, 4, 2, 4, 8, 1, 0, 4}, side[3] = {1, 2, 3};
    const T factors[9] = {4, 0.5, 0.25, 8, 0, 0, 4, -2, 0};
    gesv(INT(3), INT(1), m, INT(3), ipiv, side, INT(3), &info);
    CHECK(info == 2 && ipiv[0] == 3 && ipiv[1] == 2 && ipiv[2] == 3);
    CHECK(side[0] == 1 && side[1] == 2 && side[2] == 3);
    getri(INT(3), m, INT(3), ipiv, work, INT(3), &info);
    CHECK(info == 2);
    for (int i = 0; i < 9; i++) CHECK(m[i] == factors[i]);
    getrs("N", INT(3), INT(1), m, INT(3), ipiv, side, INT(3), &info);
    CHECK(info == 0 && !isfinite(cabs((double complex)side[2])));
}

int main(void) {
    getrf(INT(0), INT(4), NULL, INT(1), NULL, &info);
    CHECK(info == 0);
    getrs("T", INT(2), INT(0), NULL, INT(2), NULL, NULL, INT(2), &info);
    CHECK(info == 0);
    meets_a_zero_pivot();
    solves_and_inverts(3), solves_and_inverts(17), solves_and_inverts(70);
    solves_a_definite_system(3), solves_a_definite_system(70);

    requests = 0;
    getrf(INT(16), INT(16), a, INT(LD), ipiv, &info);
    CHECK(info == 0 && requests == 0);
#ifdef LARGE
    solves_and_inverts(260);
#endif
    starved = 1;
    solves_a_definite_system(70);
    solves_and_inverts(70);
#ifdef LARGE
    solves_and_inverts(260);
#endif
    starved = 0;
    CHECK(requests > 0);

    gesv(INT(2), INT(1), a, INT(2), ipiv, b, INT(1), &info);
    CHECK(info == -7);
    ipiv[0] = 0;
    getrs("N", INT(2), INT(1), a, INT(2), ipiv, b, INT(2), &info);
    CHECK(info == -6);
    return 0;
}
