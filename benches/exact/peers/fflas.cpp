// FFLAS-FFPACK, over the balanced float fields, which delay reduction longest.
#include <fflas-ffpack/fflas-ffpack-config.h>
#include <givaro/modular-balanced.h>
#include <fflas-ffpack/ffpack/ffpack.h>

#include "peer.h"

template <class Number> struct Fflas : Contestant {
    using Field = Givaro::ModularBalanced<Number>;
    Field field;
    size_t n;
    Number *kept, *work;

    Fflas(size_t n, const uint64_t *rows, uint64_t prime)
        : field(Number(prime)), n(n), kept(FFLAS::fflas_new(field, n, n)), work(FFLAS::fflas_new(field, n, n)) {
        for (size_t k = 0; k < n * n; k++) field.init(kept[k], int64_t(rows[k]));
    }

    ~Fflas() override { FFLAS::fflas_delete(kept, work); }

    Number *copy() {
        std::copy_n(kept, n * n, work);
        return work;
    }

    uint64_t det() override {
        Number det;
        FFPACK::Det(field, det, n, copy(), n);
        return det < 0 ? det + field.characteristic() : det;
    }

    uint64_t rank() override { return FFPACK::Rank(field, n, n, copy(), n); }
};

const char *peer_version() { return __FFLASFFPACK_VERSION; }

Contestant *peer_new(size_t n, const uint64_t *rows, uint64_t prime, size_t method) {
    if (method == 0) return new Fflas<double>(n, rows, prime);
    if (method == 1 && prime <= Fflas<float>::Field::maxCardinality()) return new Fflas<float>(n, rows, prime);
    return nullptr;
}
