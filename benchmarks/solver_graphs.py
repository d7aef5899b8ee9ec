"""The seeded graphs on which the solvers are timed."""

import math
from collections.abc import Callable
from itertools import count

import networkx as nx


def geometric(size: int) -> nx.Graph:
    """Return the first connected random geometric graph, with about nine neighbours a node."""
    radius = 1.1 * math.sqrt(8 / (math.pi * size))
    return next(filter(nx.is_connected, (nx.random_geometric_graph(size, radius, seed=k) for k in count())))


def grid(size: int) -> nx.Graph:
    """Return the squarest grid with this many nodes."""
    rows = max(k for k in range(1, math.isqrt(size) + 1) if size % k == 0)
    return nx.grid_2d_graph(rows, size // rows)


def small_world(size: int) -> nx.Graph:
    """Return a ring with six neighbours a node and a tenth of its edges rewired."""
    return nx.connected_watts_strogatz_graph(size, 6, 0.1, seed=0)


def scale_free(size: int) -> nx.Graph:
    """Return a graph grown by preferential attachment, three edges at a time."""
    return nx.barabasi_albert_graph(size, 3, seed=0)


FAMILIES: dict[str, Callable[[int], nx.Graph]] = {
    "geometric": geometric,
    "grid": grid,
    "small-world": small_world,
    "scale-free": scale_free,
}
