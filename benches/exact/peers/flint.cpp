// FLINT's matrices of word-sized residues, without Python's cost for each call.
#include "peer.h"

// The wheel has the library but no headers. An nmod_mat_t is seven words, which only FLINT reads.
struct Residues {
    uint64_t opaque[16];
};

extern "C" {
extern char flint_version[];
void nmod_mat_init(Residues *, int64_t rows, int64_t columns, uint64_t modulus);
void nmod_mat_set_entry(Residues *, int64_t row, int64_t column, uint64_t value);
uint64_t nmod_mat_det(const Residues *);
int64_t nmod_mat_rank(const Residues *);
void nmod_mat_clear(Residues *);
}

struct Flint : Contestant {
    Residues matrix;

    Flint(size_t n, const uint64_t *rows, uint64_t prime) {
        nmod_mat_init(&matrix, n, n, prime);
        for (size_t k = 0; k < n * n; k++) nmod_mat_set_entry(&matrix, k / n, k % n, rows[k]);
    }

    ~Flint() override { nmod_mat_clear(&matrix); }
    uint64_t det() override { return nmod_mat_det(&matrix); }
    uint64_t rank() override { return nmod_mat_rank(&matrix); }
};

const char *peer_version() { return flint_version; }

Contestant *peer_new(size_t n, const uint64_t *rows, uint64_t prime, size_t method) {
    return method == 0 ? new Flint(n, rows, prime) : nullptr;
}
