"""Holds libgefamily's exact answers against FLINT's, on seeded matrices of every rank.

The argument is the path of the library. The output is a Markdown table of what was
checked; the first difference ends the run with an error instead.
"""

import ctypes
import random
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import flint
from libgefamily import Domain, NoAnswerError, PackedBits, Texts

# FLINT's fmpq_mat or nmod_mat, which have the same methods and no common type.
Matrix = Any

# The largest and the least prime on each side of a change in the width of residues.
PRIMES = [2, 3, 251, 257, 65521, 65537, 2**26 - 5, 2**31 - 1, 2**32 - 5, 2**32 + 15]
PRIMES += [2**52 - 47, 2**62 - 57, 2**63 - 25]
# Each of these shapes is checked at every rank.
SMALL = [(1, 1), (2, 2), (3, 5), (5, 3), (8, 8), (17, 17)]


@dataclass
class Ring:
    """A kind of entry, and the larger shapes that it is checked at."""

    title: str
    own: Domain
    entry: Callable[[], object]
    large: list[tuple[int, int]]

    def matrix(self, rows: int, cols: int, entries: list[Any]) -> Matrix:
        if self.own.prime:
            return flint.nmod_mat(rows, cols, list(map(int, entries)), self.own.prime)
        return flint.fmpq_mat(rows, cols, [flint.fmpq(str(x)) for x in entries])

    def random(self, rows: int, cols: int) -> Matrix:
        return self.matrix(rows, cols, [self.entry() for _ in range(rows * cols)])

    def read(self, rows: Texts) -> Matrix:
        return self.matrix(len(rows), len(rows[0]), [x for row in rows for x in row])

    def echelon(self, rank: int, cols: int) -> Matrix:
        """Has independent rows, which start at random columns."""
        entries = [
            self.entry() if col > start else int(col == start)
            for start in sorted(random.sample(range(cols), rank))
            for col in range(cols)
        ]
        return self.matrix(rank, cols, entries)

    def samples(self) -> Iterator[Matrix]:
        for m, n in SMALL + self.large:
            most = min(m, n)
            ranks = range(most + 1) if (m, n) in SMALL else [1, most // 2, most - 1]
            for rank in ranks:
                mixed = self.random(m, rank) if rank % 2 else None
                left = self.echelon(rank, m).transpose() if mixed is None else mixed
                yield left * self.echelon(rank, n)
            yield self.random(m, n)


def differences(ring: Ring, a: Matrix) -> Iterator[str]:
    """Names each operation whose answer is not FLINT's."""
    own, rows, m, n = ring.own, a.tolist(), a.nrows(), a.ncols()
    form, rank = a.rref()
    pivots = [
        next(col for col, x in enumerate(row) if x != 0) for row in form.tolist()[:rank]
    ]

    def attempt(operation: Callable[..., Texts], *more: Matrix) -> Matrix:
        try:
            return ring.read(operation(rows, *(b.tolist() for b in more)))
        except NoAnswerError:
            return None

    def same(found: Matrix, expected: Matrix) -> bool:
        if found is None or expected is None:
            return found is expected
        return bool(found == expected)

    if own.rank(rows) != rank:
        yield "rank"
    own_form, own_pivots = own.rref(rows)
    if ring.read(own_form) != form or own_pivots != pivots:
        yield "rref"
    basis = ring.read(own.nullspace(rows))
    if not basis.ncols() == basis.rank() == n - rank or (a * basis).rank():
        yield "nullspace"
    if m == n and own.det(rows) != str(a.det()):
        yield "det"
    if m == n and not same(attempt(own.inverse), a.inv() if rank == n else None):
        yield "inverse"
    if own.prime and m != n:
        return
    for b in (ring.random(m, 1), a * ring.random(n, 3)):
        # Modulo a prime, solve refuses every singular matrix.
        expected = None if own.prime and rank < n else solution(ring, a, b, pivots)
        if not same(attempt(own.solve, b), expected):
            yield "solve"


def solution(ring: Ring, a: Matrix, b: Matrix, pivots: list[int]) -> Matrix:
    """The solution whose free unknowns are zero, or None if there is none."""
    n, k = a.ncols(), b.ncols()
    joined = [
        x
        for left, right in zip(a.tolist(), b.tolist(), strict=True)
        for x in left + right
    ]
    form, rank = ring.matrix(a.nrows(), n + k, joined).rref()
    if rank > len(pivots):
        return None
    known = dict(zip(pivots, form.tolist(), strict=False))
    entries = [known[i][n + j] if i in known else 0 for i in range(n) for j in range(k)]
    return ring.matrix(n, k, entries)


def rings(library: ctypes.CDLL) -> Iterator[Ring]:
    def signed(bits: int) -> Callable[[], int]:
        return lambda: random.randint(-(2**bits), 2**bits)

    def residue(prime: int) -> Callable[[], int]:
        # The largest residues strain the accumulators most.
        half = prime // 2
        return lambda: random.choice([prime - 1, half, *[random.randrange(prime)] * 6])

    def fraction() -> str:
        return f"{random.randint(-99, 99)}/{random.randint(1, 30)}"

    def unlucky() -> int:
        return random.randint(-3, 3) * random.choice([1, *PRIMES[2:]])

    integers = Domain(library, "int")
    yield Ring("Z, small entries", integers, signed(8), [(50, 50), (30, 45), (45, 30)])
    yield Ring("Z, 200-bit entries", integers, signed(200), [])
    yield Ring("Z, multiples of word-sized primes", integers, unlucky, [(24, 24)])
    yield Ring("Q", Domain(library, "rational"), fraction, [(24, 24), (20, 30)])
    wide = [(200, 200), (70, 600), (300, 130)]
    yield Ring(
        "GF(2), packed", PackedBits(library), lambda: random.getrandbits(1), wide
    )
    for prime in PRIMES:
        title = f"Z/{prime}"
        large = [(100, 100), (40, 70), (70, 40)]
        yield Ring(title, Domain(library, "mod", prime), residue(prime), large)


def main() -> None:
    lines = ["| Entries | Matrices that agree | Largest order |", "|---:|---:|---:|"]
    for ring in rings(ctypes.CDLL(sys.argv[1])):
        random.seed(ring.title)
        samples = list(ring.samples())
        for index, a in enumerate(samples):
            if wrong := ", ".join(differences(ring, a)):
                shape = f"{a.nrows()} x {a.ncols()} of rank {a.rank()}"
                sys.exit(f"{ring.title}, matrix {index}, {shape}: wrong {wrong}")
        largest = max(a.nrows() for a in samples)
        lines.append(f"| {ring.title} | {len(samples)} | {largest} |")
    print("\n".join(lines))


if __name__ == "__main__":
    main()
