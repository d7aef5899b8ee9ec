"""Write the data that book/certificates/check.py checks: `make certificates`.

The numbers come from `Chain.optimum`, in floating point. They prove nothing until the checker accepts them.
"""

import json
import math
from typing import Any

import numpy as np
from pages import ROOT

from rhombus_consensus import Chain, paper
from rhombus_consensus.tables import _paper_label

#: The checker divides a bound by the first number and a weight by the second. Any scale suits a coordinate.
BOUND_SCALE, WEIGHT_SCALE, COORDINATE_SCALE = 10**10, 10**14, 10**14
#: This is far more than the rounding of the weights and the coordinates can move either bound.
MARGIN = 2e-11


def _scaled(values: Any, scale: int) -> list[int]:
    return [round(float(value) * scale) for value in values]


def entry(orders: tuple[int, ...]) -> dict[str, Any]:
    """Return the proof for one chain, with its nodes and edges in the checker's order."""
    best = Chain(orders).optimum()
    z1, z2, z3 = best.certificate
    sizes = [1, *(size for n in orders for size in (n, 1))]  # of the orbits of nodes
    slow, oscillating = (np.repeat(z / np.sqrt(sizes), sizes) for z in (z1, z2))
    xs = [slow]
    for i in np.flatnonzero(z3):
        # Half of an overloaded rhombus moves each way. In Table 1 such a rhombus has an even order.
        first, n = sum(sizes[: 2 * i + 1]), orders[i]
        xs.append(np.zeros(len(slow)))
        xs[-1][first : first + n] = np.repeat([1, -1], n // 2) * z3[i] / math.sqrt(n)
    pairs = np.repeat(best.weights.reshape(-1, 2), orders, axis=0)  # of each inner node's two edges
    return {
        "label": _paper_label(orders),
        "printed": f"{paper.TABLE_1[orders]:.4f}",
        "bounds": [
            math.floor((best.lower_bound - MARGIN) * BOUND_SCALE),
            math.ceil((best.slem + MARGIN) * BOUND_SCALE),
        ],
        "weights": _scaled(pairs.ravel(), WEIGHT_SCALE),
        "x": [_scaled(x, COORDINATE_SCALE) for x in xs],
        "y": [_scaled(oscillating, COORDINATE_SCALE)],
    }


def text() -> str:
    """Return the JSON, with one entry on each line."""
    lines = (json.dumps(entry(orders), separators=(",", ":")) for orders in paper.TABLE_1)
    return "[\n" + ",\n".join(lines) + "\n]\n"


if __name__ == "__main__":
    (ROOT / "book/certificates/table-1.json").write_text(text(), encoding="utf-8", newline="\n")
