// What each compiled peer offers the benchmark.
#pragma once
#include <cstddef>
#include <cstdint>

// A square matrix in a peer's own form.
struct Contestant {
    virtual ~Contestant() = default;
    // Both leave the matrix as it was.
    virtual uint64_t det() = 0;
    virtual uint64_t rank() = 0;
};

extern "C" {
const char *peer_version();

// Takes n rows of residues, or of n / 64 words of bits if the prime is 2. A peer with several
// methods for the prime numbers them from 0, and gives null for the first number past them.
Contestant *peer_new(size_t n, const uint64_t *rows, uint64_t prime, size_t method);

uint64_t peer_det(Contestant *matrix) { return matrix->det(); }
uint64_t peer_rank(Contestant *matrix) { return matrix->rank(); }
void peer_free(Contestant *matrix) { delete matrix; }
}
