// Eigen's LU behind LAPACK's interface. benches/run compiles one routine, named by the macros
// ROUTINE and ELEMENT, into each object file.
#include <Eigen/LU>
#include <complex>

#define QUOTED(text) #text
#define VALUE_OF(macro) QUOTED(macro)

extern "C" __attribute__((weak)) const char *describe() {
    return VALUE_OF(EIGEN_WORLD_VERSION) "." VALUE_OF(EIGEN_MAJOR_VERSION) "."
        VALUE_OF(EIGEN_MINOR_VERSION) ", dynamic size, compiler " __VERSION__;
}

// This is what PartialPivLU calls, without the allocations and the norm that the class adds.
extern "C" void ROUTINE(const int *m, const int *n, ELEMENT *a, const int *lda, int *pivots,
                        int *info) {
    using Lu = Eigen::internal::partial_lu_impl<ELEMENT, Eigen::ColMajor, int>;
    int exchanges = 0;
    *info = 1 + static_cast<int>(Lu::blocked_lu(*m, *n, a, *lda, pivots, exchanges));
    for (int step = 0; step < std::min(*m, *n); ++step) {
        ++pivots[step];
    }
}
