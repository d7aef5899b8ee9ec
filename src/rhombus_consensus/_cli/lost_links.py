"""The solve command's warning about critical edges, which are counted only if that is quick.

The decision uses forecasts and no clock, so that the output is the same on every run.
"""

import math
from typing import Any

import numpy as np

from .._averaging.critical import MAX_CORE, MAX_EDGES, find_critical
from .._averaging.edges import Network
from .._averaging.selected_inverse import CoreTooLarge

# The measured time of counting, on one core, divided by the cube of the number of nodes in the dense core.
_SECONDS_PER_CUBED_NODE = 8e-11


def list_critical(network: Network, weights: np.ndarray, seconds: float) -> list[list[Any]] | None:
    """List the critical edges of weights that converge, or return None if that is forecast to take longer."""
    if len(weights) > MAX_EDGES and weights.min() < 0:
        return None
    max_core = min(MAX_CORE, int(math.cbrt(seconds / _SECONDS_PER_CUBED_NODE)))
    try:
        return [list(network.edges[k]) for k in find_critical(network.size, network.ends, weights, max_core)]
    except CoreTooLarge:
        return None


def critical_verdict(result: dict[str, Any], cure: str = "--floor 0.5") -> str | None:
    """Say in one sentence what a lost link can do to the command's weights, or return None if it is safe."""
    critical = result["critical_edges"]
    if critical is None and any(weight < 0 for *_, weight in result["weights"]):
        risk = "Some weights are negative, so averaging may no longer converge if one link is lost"
    elif not critical:
        return None
    elif len(critical) == 1:
        risk = "1 link is critical: averaging no longer converges if it is lost"
    else:
        risk = f"{len(critical):,} links are critical: averaging no longer converges if any one is lost"
    return f"{risk}; {cure} prevents this."
