"""Time `Chain.slem` and `Chain.optimum` as the chain grows, beside dense eigenvalues of W.

It writes results/growth.json. Each time is the best of three runs, and includes building the `Chain`.
"""

import sys
from collections.abc import Callable
from timeit import repeat
from typing import Any

import numpy as np
from record import RESULTS, machine, save, versions

import rhombus_consensus as rc

LENGTHS = (10, 30, 100, 300, 1_000, 3_000, 10_000, 30_000, 100_000)
DENSE_UP_TO = 1_000


def dense_slem(orders: list[int]) -> float:
    matrix = rc.Chain(orders).matrix().toarray()
    return float(np.abs(np.linalg.eigvalsh(matrix)[:-1]).max())


def seconds(run: Callable[[], object]) -> float:
    return float(f"{min(repeat(run, number=1, repeat=3)):.3g}")


def measure(m: int) -> dict[str, Any]:
    plain = np.random.default_rng(0).integers(1, 6, m).tolist()
    wide = [*plain[: m // 2], 100 * m**2, *plain[m // 2 + 1 :]]
    if rc.Chain(wide).paper_is_optimal():
        sys.exit(f"At m = {m} the wide rhombus is not overloaded, so the optimum would be too easy.")
    if m <= DENSE_UP_TO and abs(dense_slem(plain) - rc.Chain(plain).slem()) > 1e-10:
        sys.exit(f"At m = {m} the SLEM differs from the dense one.")
    return {
        "rhombi": m,
        "nodes": rc.Chain(plain).node_count,
        "slem_seconds": seconds(lambda: rc.Chain(plain).slem()),
        "optimum_seconds": seconds(lambda: rc.Chain(wide).optimum()),
        "dense_seconds": seconds(lambda: dense_slem(plain)) if m <= DENSE_UP_TO else None,
    }


def main() -> None:
    rows = []
    for m in LENGTHS:
        rows.append(measure(m))
        print(rows[-1], flush=True)
    save(RESULTS / "growth.json", {"machine": machine(), "versions": versions(), "rows": rows})


if __name__ == "__main__":
    main()
