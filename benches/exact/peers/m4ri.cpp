// M4RI, by its PLE decomposition and by Four Russians elimination.
#include <algorithm>
#include <m4ri/m4ri.h>

#include "peer.h"

struct M4ri : Contestant {
    rci_t n;
    bool by_ple;
    mzd_t *kept = mzd_init(n, n), *work = mzd_init(n, n);
    mzp_t *row_swaps = mzp_init(n), *column_swaps = mzp_init(n);

    M4ri(size_t n, const uint64_t *rows, bool by_ple) : n(n), by_ple(by_ple) {
        for (size_t i = 0; i < n; i++) std::copy_n(rows + i * (n / 64), n / 64, mzd_row(kept, i));
    }

    ~M4ri() override {
        mzd_free(kept);
        mzd_free(work);
        mzp_free(row_swaps);
        mzp_free(column_swaps);
    }

    uint64_t det() override { return rank() == uint64_t(n); }

    uint64_t rank() override {
        mzd_copy(work, kept);
        return by_ple ? mzd_ple(work, row_swaps, column_swaps, 0) : mzd_echelonize_m4ri(work, 0, 0);
    }
};

const char *peer_version() { return PEER_VERSION; }

Contestant *peer_new(size_t n, const uint64_t *rows, uint64_t, size_t method) {
    return method < 2 ? new M4ri(n, rows, method == 0) : nullptr;
}
