// Eigen behind LAPACK's interface, as far as it fits. benches/run compiles the parts one by one:
// the LU that ROUTINE and ELEMENT name, FIXED sizes, and the OTHERS.
#include <Eigen/LU>
#include <complex>

using namespace Eigen;

#define QUOTED(text) #text
#define VALUE_OF(macro) QUOTED(macro)

extern "C" __attribute__((weak)) const char *describe() {
    return VALUE_OF(EIGEN_WORLD_VERSION) "." VALUE_OF(EIGEN_MAJOR_VERSION) "."
        VALUE_OF(EIGEN_MINOR_VERSION) ", compiler " __VERSION__;
}

#ifdef ROUTINE
// This is what PartialPivLU calls, without the allocations and the norm that the class adds.
extern "C" void ROUTINE(const int *m, const int *n, ELEMENT *a, const int *lda, int *pivots,
                        int *info) {
    using Lu = internal::partial_lu_impl<ELEMENT, ColMajor, int>;
    int exchanges = 0;
    *info = 1 + static_cast<int>(Lu::blocked_lu(*m, *n, a, *lda, pivots, exchanges));
    for (int step = 0; step < std::min(*m, *n); ++step) {
        ++pivots[step];
    }
}
#endif

#ifdef FIXED
// Up to order 16, PartialPivLU comes down to this. The pivots count from 0.
template <int N> __attribute__((flatten)) static void lu(double *a, int *pivots) {
    using Lu = internal::partial_lu_impl<double, ColMajor, int, N>;
    Map<Matrix<double, N, N>> entries(a);
    typename Lu::MatrixTypeRef matrix(entries);
    int exchanges = 0;
    Lu::unblocked_lu(matrix, pivots, exchanges);
}

template <int N> __attribute__((flatten)) static void solve(const double *a, double *b) {
    Matrix<double, N, N> factors(a);
    Matrix<double, N, 1> x(b);
    int pivots[N];
    lu<N>(factors.data(), pivots);
    for (int step = 0; step < N; ++step) {
        std::swap(x[step], x[pivots[step]]);
    }
    factors.template triangularView<UnitLower>().solveInPlace(x);
    factors.template triangularView<Upper>().solveInPlace(x);
    Matrix<double, N, 1>::Map(b) = x;
}

#define LU(N) extern "C" void lu_##N(double *a, int *pivots) { lu<N>(a, pivots); }
#define SOLVE(N) extern "C" void solve_##N(const double *a, double *b) { solve<N>(a, b); }
LU(2) LU(3) LU(4) LU(5) LU(6) LU(7) LU(8) LU(9) LU(10) LU(11) LU(12) LU(13) LU(14) LU(15) LU(16)
SOLVE(3) SOLVE(4) SOLVE(5) SOLVE(6) SOLVE(7) SOLVE(8)
#endif

#ifdef OTHERS
extern "C" void dgetrf_(const int *, const int *, double *, const int *, int *, int *);

// Gives each row's and column's place in A, counted from 0.
extern "C" void full_lu(int n, double *a, int *rows, int *columns) {
    Map<MatrixXd> matrix(a, n, n);
    FullPivLU<Ref<MatrixXd>> lu(matrix);
    for (int k = 0; k < n; ++k) {
        rows[lu.permutationP().indices()[k]] = k;
        columns[k] = lu.permutationQ().indices()[k];
    }
}

template <class Sides> static void substitute(Map<MatrixXd> lu, const int *pivots, Sides x) {
    for (Index column = 0; column < x.cols(); ++column) {
        for (Index step = 0; step < x.rows(); ++step) {
            std::swap(x(step, column), x(pivots[step] - 1, column));
        }
    }
    lu.triangularView<UnitLower>().solveInPlace(x);
    lu.triangularView<Upper>().solveInPlace(x);
}

// Both leading dimensions must be n.
extern "C" void dgesv_(const int *n, const int *sides, double *a, const int *, int *pivots,
                       double *b, const int *, int *info) {
    dgetrf_(n, n, a, n, pivots, info);
    if (*sides == 1) {
        substitute(MatrixXd::Map(a, *n, *n), pivots, VectorXd::Map(b, *n));
    } else {
        substitute(MatrixXd::Map(a, *n, *n), pivots, MatrixXd::Map(b, *n, *sides));
    }
}
#endif
