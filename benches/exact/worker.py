"""Does one task with FLINT or SymPy, as often as the benchmark asks.

The arguments are the task and the order. The first line of input holds the entries,
and its reply is the seconds of one call and the answer. Each later line is a number
of calls, and its reply is empty.
"""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

import flint

FINGERPRINT = 2**61 - 1

# The work to time, and what spells its answer as the benchmark does.
Task = tuple[Callable[[], Any], Callable[[Any], str]]


def fingerprint(matrix: flint.fmpq_mat) -> str:
    residues = (
        flint.nmod(x.p, FINGERPRINT) / flint.nmod(x.q, FINGERPRINT)
        for x in matrix.entries()
    )
    return " ".join(map(str, residues))


def polynomial_det(n: int, texts: list[str]) -> Task:
    from sympy import ZZ, Symbol  # type: ignore[import-untyped]
    from sympy.polys.matrices import DomainMatrix  # type: ignore[import-untyped]

    domain = ZZ[Symbol("t")]
    entries = [domain.ring.from_list(json.loads(text)) for text in texts]
    a = DomainMatrix.from_list_flat(entries, (n, n), domain)
    return a.det, lambda det: f"[{','.join(map(str, det.to_dense()))}]"


def prepare(task: str, n: int, texts: list[str]) -> Task:
    if task == "polynomial-det":
        return polynomial_det(n, texts)
    if task.startswith("rational"):
        q = flint.fmpq_mat(n, n, [flint.fmpq(text) for text in texts])
        return (q.det, str) if task == "rational-det" else (q.inv, fingerprint)
    entries = [flint.fmpz(text) for text in texts]
    a = flint.fmpz_mat(n, n, entries[: n * n])
    if task == "integer-det":
        return a.det, str
    b = flint.fmpz_mat(n, 1, entries[n * n :])
    return lambda: a.solve(b), fingerprint


def main() -> None:
    work, spell = prepare(sys.argv[1], int(sys.argv[2]), sys.stdin.readline().split())
    start = time.perf_counter()
    answer = work()
    print(time.perf_counter() - start, spell(answer), flush=True)
    for line in sys.stdin:
        for _ in range(int(line)):
            work()
        print(flush=True)


if __name__ == "__main__":
    main()
