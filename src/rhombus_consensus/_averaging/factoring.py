"""Sparse LDLᵀ factors of a matrix with a network's pattern, and a forecast of their cost."""

import math
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import SuperLU, splu

# Eliminating a node joins all its neighbours, which adds few edges up to this degree.
_LOW_DEGREE = 4
# Elimination stops when one pass would remove fewer than one node in this many.
_NODES_PER_ELIMINATION = 50
# Among N nodes, a hub has more neighbours than this multiple of √N.
_HUB_DEGREE = 10
# SuperLU's ordering takes time in proportion to the sum of the squared degrees. From this multiple of the
# nonzeros, it is quicker to order most nodes here.
_SQUARED_DEGREES_PER_NONZERO = 500
# A band is too wide to factor if its squared width is above this multiple of the nonzeros.
_BAND_FACTOR = 4
# The cost of factoring a narrower band is measured on one node in this many.
_NODES_PER_SAMPLE = 8
# A factorisation must cost less than this many products with the matrix, for each cross-section of the band.
# Iterating takes steps in proportion to the number of cross-sections, so this keeps the cheaper method.
_PRODUCTS_PER_CROSS_SECTION = 10


class ZeroPivot(ArithmeticError):
    """A diagonal pivot was zero, so the factors are not LDLᵀ and do not show the inertia."""


class Core(NamedTuple):
    """The nodes that remain when those of low degree have been eliminated, and their adjacency by then."""

    nodes: np.ndarray
    adjacency: sparse.csr_array


def elimination_core(matrix: sparse.csr_array) -> Core | None:
    """Return the nodes among which factors would fill in, or None if the fill is low.

    The fill is low if the core is small, or is cheap to factor without its hubs. Trees, road networks and
    other nearly planar networks have low fill. Random graphs and three-dimensional meshes do not.
    """
    _, core = _eliminate_low_degrees(matrix)
    if len(core.nodes) ** 2 <= matrix.nnz:
        return None
    ordinary = ~_is_hub(core.adjacency)
    adjacency = core.adjacency if ordinary.all() else core.adjacency[ordinary][:, ordinary]
    return None if ordinary.any() and _is_cheap_to_factor(adjacency, matrix.nnz) else core


def _eliminate_low_degrees(matrix: sparse.csr_array) -> tuple[list[np.ndarray], Core]:
    """Simulate Gaussian elimination on independent sets of nodes of low degree. Return those and the core."""
    nodes, rng, passes = np.arange(matrix.shape[0]), np.random.default_rng(0), []
    adjacency = ((matrix != 0) + sparse.eye_array(len(nodes), dtype=bool)).tocsr()
    while len(nodes) ** 2 > matrix.nnz:
        eliminated = _independent_low_degree_nodes(adjacency, rng)
        if eliminated.sum() < len(nodes) / _NODES_PER_ELIMINATION:
            break
        kept_rows = adjacency[~eliminated]
        to_eliminated = kept_rows[:, eliminated]
        passes.append(nodes[eliminated])
        nodes = nodes[~eliminated]
        adjacency = (kept_rows[:, ~eliminated] + to_eliminated @ to_eliminated.T).tocsr()
    return passes, Core(nodes, adjacency)


def _independent_low_degree_nodes(adjacency: sparse.csr_array, rng: np.random.Generator) -> np.ndarray:
    """Mark each node of low degree that comes before all its neighbours in a random order."""
    size = adjacency.shape[0]
    degrees = np.diff(adjacency.indptr) - 1
    priority = np.where(degrees <= _LOW_DEGREE, rng.permutation(size), size)
    first_nearby = np.minimum.reduceat(priority[adjacency.indices], adjacency.indptr[:-1])
    return (priority < size) & (priority == first_nearby)


def _is_hub(adjacency: sparse.csr_array) -> np.ndarray:
    return np.diff(adjacency.indptr) > _HUB_DEGREE * math.sqrt(adjacency.shape[0])


def _is_cheap_to_factor(adjacency: sparse.csr_array, nonzeros: int) -> bool:
    """Forecast the multiplications in a factorisation, and compare them with those of iterating.

    The forecast comes from factoring one end of the band. In the plane the cost grows as the nodes to the
    power 1.5. In space it grows faster, but there even this low forecast is above the limit.
    """
    order = band_order(adjacency)
    width = bandwidth(adjacency, order)
    if width**2 >= _BAND_FACTOR * nonzeros:
        return False
    sample = order[-math.ceil(len(order) / _NODES_PER_SAMPLE) :]
    column_counts = np.diff(_factor_pattern(adjacency[sample][:, sample]).L.indptr)
    forecast = np.square(column_counts, dtype=float).sum() * _NODES_PER_SAMPLE**1.5
    return bool(forecast * width < _PRODUCTS_PER_CROSS_SECTION * nonzeros * len(order))


def band_order(adjacency: sparse.csr_array) -> np.ndarray:
    """Return the nodes in reverse Cuthill–McKee order, in which every edge joins two that are near."""
    if _is_hub(adjacency).any():
        # scipy sorts a node's neighbours by degree in quadratic time, unless they are already in that order.
        by_degree = np.diff(adjacency.indptr).argsort(kind="stable").astype(adjacency.indices.dtype)
        adjacency = adjacency[:, by_degree].sorted_indices()
        adjacency.indices = by_degree[adjacency.indices]
    return reverse_cuthill_mckee(adjacency, symmetric_mode=True)


def bandwidth(adjacency: sparse.csr_array, order: np.ndarray) -> int:
    """Return the greatest distance, in this order, between the endpoints of an edge."""
    position, (rows, columns) = order.argsort(), adjacency.nonzero()
    return int(abs(position[rows] - position[columns]).max())


class Factors:
    """The factors of a symmetric matrix. Raises RuntimeError if the matrix is singular."""

    def __init__(self, matrix: sparse.csr_array) -> None:
        matrix, self._order = matrix.tocsr(), None
        squared_degrees = np.square(np.diff(matrix.indptr), dtype=float).sum()
        if squared_degrees < _SQUARED_DEGREES_PER_NONZERO * matrix.nnz:
            self._lu = _superlu(matrix)
        else:
            self._order = _hubs_last(matrix)
            self._lu = _superlu(matrix[self._order][:, self._order], "NATURAL")

    def solve(self, right_side: np.ndarray) -> np.ndarray:
        if self._order is None:
            return self._lu.solve(right_side)
        solution = np.empty(right_side.shape)
        solution[self._order] = self._lu.solve(right_side[self._order])
        return solution

    def negative_eigenvalues(self) -> int:
        """Count the matrix's negative eigenvalues: by Sylvester's law of inertia, its negative pivots.

        The law needs the rows and the columns in the same order, so a swap of rows raises `ZeroPivot`.
        """
        if (self._lu.perm_r != self._lu.perm_c).any():
            raise ZeroPivot
        return int((self._lu.U.diagonal() < 0).sum())


def _hubs_last(matrix: sparse.csr_array) -> np.ndarray:
    """Order first the nodes of low degree, then the core by minimum degree, and then the core's hubs."""
    passes, (nodes, adjacency) = _eliminate_low_degrees(matrix)
    last = _is_hub(adjacency)
    if not last.all():
        passes.append(nodes[~last][_factor_pattern(adjacency[~last][:, ~last]).perm_c.argsort()])
    return np.concatenate([*passes, nodes[last]])


def _factor_pattern(adjacency: sparse.csr_array) -> SuperLU:
    """Factor a diagonally dominant matrix that has this pattern."""
    return _superlu(sparse.diags_array(np.diff(adjacency.indptr) + 1.0) - adjacency.astype(float))


def _superlu(matrix: sparse.csr_array, ordering: str = "MMD_AT_PLUS_A") -> SuperLU:
    """SuperLU takes each pivot from the diagonal, unless that entry is exactly 0. Then it swaps two rows."""
    options = {"SymmetricMode": True}
    return splu(matrix.tocsc(), ordering, diag_pivot_thresh=0, relax=1, panel_size=4, options=options)
