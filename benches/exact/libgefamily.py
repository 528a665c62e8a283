"""gefamily's exact row-major C functions, over lists of rows."""

import contextlib
import ctypes
from collections.abc import Sequence
from ctypes import c_char_p, c_size_t, c_uint64
from typing import Any

# An entry is anything whose text is an integer or a fraction.
Rows = Sequence[Sequence[object]]
Texts = list[list[str]]

SINGULAR = 1
INCONSISTENT = 7


class NoAnswerError(Exception):
    """The matrix is singular, or the system inconsistent."""


class Domain:
    """The functions over `int`, `rational`, or `mod` with a prime."""

    def __init__(self, library: ctypes.CDLL, name: str, prime: int = 0) -> None:
        self.library = library
        self.name = name
        self.prime = prime
        self.modulus = [c_uint64(prime)] if prime else []

    def det(self, a: Rows) -> str:
        n, det = len(a), self._blank(1)
        self._call("det", n, self._pack(a), n, *self.modulus, det)
        return self._take(det, 1)[0][0]

    def rank(self, a: Rows) -> int:
        m, n, rank = len(a), len(a[0]), (c_size_t * 1)()
        self._call("rank", m, n, self._pack(a), n, *self.modulus, rank)
        return int(rank[0])

    def solve(self, a: Rows, b: Rows) -> Texts:
        m, n, k = len(a), len(a[0]), len(b[0])
        if self.prime:
            x = self._pack(b)
            self._call("solve", n, k, self._pack(a), n, x, k, *self.modulus)
        else:
            x = self._blank(n * k)
            self._call("solve", m, n, k, self._pack(a), n, self._pack(b), k, x, k)
        return self._take(x, k)

    def inverse(self, a: Rows) -> Texts:
        n, x = len(a), self._blank(len(a) ** 2)
        self._call("inverse", n, self._pack(a), n, *self.modulus, x, n)
        return self._take(x, n)

    def rref(self, a: Rows) -> tuple[Texts, list[int]]:
        """Gives the form and its pivot columns."""
        m, n = len(a), len(a[0])
        rank, columns, packed = (c_size_t * 1)(), (c_size_t * n)(), self._pack(a)
        form = packed if self.prime else self._blank(m * n)
        between: list[object] = [*self.modulus] or [form, n]
        self._call("rref", m, n, packed, n, *between, rank, columns)
        return self._take(form, n), list(columns[: rank[0]])

    def nullspace(self, a: Rows) -> Texts:
        m, n = len(a), len(a[0])
        x, nullity = self._blank(n * n), (c_size_t * 1)()
        self._call("nullspace", m, n, self._pack(a), n, *self.modulus, x, n, nullity)
        return [row[: nullity[0]] for row in self._take(x, n)]

    def _call(self, operation: str, *arguments: object) -> None:
        name = f"gef_{operation}_{self.name}_row"
        typed = (c_size_t(x) if isinstance(x, int) else x for x in arguments)
        status = getattr(self.library, name)(*typed)
        if status in (SINGULAR, INCONSISTENT):
            raise NoAnswerError(name)
        if status:
            raise RuntimeError(f"{name} gave the status {status}")

    def _blank(self, count: int) -> "ctypes.Array[Any]":
        return (c_uint64 * count)() if self.prime else (c_char_p * count)()

    def _pack(self, a: Rows) -> "ctypes.Array[Any]":
        texts = [str(entry) for row in a for entry in row]
        if self.prime:
            return (c_uint64 * len(texts))(*map(int, texts))
        return (c_char_p * len(texts))(*map(str.encode, texts))

    def _take(self, array: "ctypes.Array[Any]", width: int) -> Texts:
        texts = [str(x) if self.prime else x.decode() for x in array]
        if not self.prime:
            self.library.gef_free_strings(c_size_t(len(array)), array)
        return [texts[k : k + width] for k in range(0, len(texts), width)]


class PackedBits(Domain):
    """GF(2) by the two kernels over bits, and the other operations modulo 2."""

    def __init__(self, library: ctypes.CDLL) -> None:
        super().__init__(library, "mod", 2)
        self.bits = Domain(library, "bits", 2)

    def det(self, a: Rows) -> str:
        return str(int(self.rank(a) == len(a)))

    def rank(self, a: Rows) -> int:
        return len(self._eliminate("lu", a, (c_size_t * len(a))())[1])

    def rref(self, a: Rows) -> tuple[Texts, list[int]]:
        return self._eliminate("rref", a)

    def _eliminate(self, name: str, a: Rows, *swaps: object) -> tuple[Texts, list[int]]:
        m, n = len(a), len(a[0])
        width = -(-n // 64)
        numbers = [int("".join(map(str, reversed(row))), 2) for row in a]
        words = self._pack([[x >> 64 * k for k in range(width)] for x in numbers])
        rank, columns = (c_size_t * 1)(), (c_size_t * n)()
        with contextlib.suppress(NoAnswerError):
            self.bits._call(name, m, n, words, width, *swaps, rank, columns)
        form = [
            [str(words[i * width + j // 64] >> j % 64 & 1) for j in range(n)]
            for i in range(m)
        ]
        return form, list(columns[: rank[0]])
