"""Approximate inverses of a weighted Laplacian, which precondition the gradient of X.

- A well-conditioned network gets two damped Jacobi steps.
- An ill-conditioned network with low fill gets a sparse factorisation for the first few columns of X, and one
  Jacobi step for the others.
- Any other gets a two-level additive preconditioner. The nodes of its elimination core, where factors would
  fill in, are aggregated into clusters. The aggregated Laplacian is factored, and the core gets a Jacobi
  step. It is applied to every column: such a network often has many communities, each with a Fiedler vector
  of its own, and a column without the preconditioner is too slow to follow one.
- A *mesh*, whose core is many cross-sections long, as in three dimensions, gets that preconditioner with
  smaller clusters, whose borders are smoothed. This is smoothed aggregation, with two levels.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from ..._averaging.factoring import Factors, band_order, bandwidth, elimination_core
from . import tuning
from .laplacian import LaplacianOperator, centred, dot, sparse_matrix

Preconditioner = Callable[[np.ndarray], np.ndarray]


class Preconditioners:
    """Analyses a network once, and then builds the preconditioner for any positive weights."""

    def __init__(self, laplacian: LaplacianOperator) -> None:
        self._laplacian, rng = laplacian, np.random.default_rng(0)
        core = elimination_core(laplacian.matrix(laplacian.base_weights))
        self.low_fill = core is None

        nodes = np.arange(laplacian.size)
        cluster, self._core, self._is_mesh = nodes.copy(), nodes[:0], False
        if core is not None:
            self._core, adjacency = core
            # With √E clusters, even a dense factor has no more entries than the network has edges.
            count = math.isqrt(laplacian.ends.shape[1])
            length = len(self._core) / bandwidth(adjacency, band_order(adjacency))  # in cross-sections
            self._is_mesh = length >= tuning.MESH_LENGTH
            if self._is_mesh:  # the factor is a band, so a longer mesh can have more clusters
                useful = len(self._core) // tuning.NODES_PER_CLUSTER
                count = max(count, min(useful, int(count * length / tuning.MESH_LENGTH)))
            cluster[self._core] = self._core[_nearest_random_centre(adjacency, count, rng)]
        _, cluster_number = np.unique(cluster, return_inverse=True)
        self._restriction = sparse_matrix(np.ones(laplacian.size), [cluster_number], [nodes])
        self.ill_conditioned = self._is_mesh or self._has_small_fiedler_value(rng)

    def for_weights(self, weights: np.ndarray) -> Preconditioner:
        return self._factored(weights) if self.ill_conditioned else self._jacobi(weights)

    def _has_small_fiedler_value(self, rng: np.random.Generator) -> bool:
        """Estimate λ₂ by two steps of inverse iteration, and compare it with the Laplacian's diagonal."""
        weights = self._laplacian.base_weights
        matrix, inverse = self._laplacian.matrix(weights), self._factored(weights)
        vector = inverse(inverse(centred(rng.standard_normal((self._laplacian.size, 1)))))
        on_diagonal = dot(matrix.diagonal(), vector * vector)
        return dot(vector, matrix @ vector) < tuning.ILL_CONDITIONED_BELOW * on_diagonal

    def _inverse_diagonal(self, weights: np.ndarray) -> np.ndarray:
        return (1 / self._laplacian.node_sums(weights)).astype(np.float32)

    def _jacobi(self, weights: np.ndarray) -> Preconditioner:
        """Return 2D⁻¹ − ωD⁻¹LD⁻¹: two Jacobi steps from 0, each with the damping ω, divided by ω."""
        one_step = sparse.diags_array(self._inverse_diagonal(weights))
        two_steps = (
            2 * one_step - tuning.JACOBI_DAMPING * one_step @ self._laplacian.matrix(weights) @ one_step
        )
        two_steps = two_steps.tocsr().astype(np.float32)
        return lambda gradient: centred(two_steps @ gradient)

    def _smoothed_restriction(self, weights: np.ndarray) -> sparse.csr_array:
        """Smooth the borders of the clusters by one Jacobi step within the core."""
        laplacian = self._laplacian
        within_core = laplacian.matrix(weights * np.isin(laplacian.ends, self._core).all(axis=0))
        damped = sparse.diags_array(tuning.SMOOTHING_DAMPING / laplacian.node_sums(weights))
        return self._restriction - self._restriction @ within_core @ damped

    def _factored(self, weights: np.ndarray) -> Preconditioner:
        inverse_diagonal = self._inverse_diagonal(weights)[:, None]
        restriction = self._smoothed_restriction(weights) if self._is_mesh else self._restriction
        aggregated = restriction @ self._laplacian.matrix(weights) @ restriction.T
        aggregated[0, 0] += 1  # grounding one node makes it invertible, and shifts a solution by a constant
        solve, core = Factors(aggregated).solve, self._core

        def direct(gradient: np.ndarray) -> np.ndarray:
            result, first = gradient * inverse_diagonal, slice(tuning.FACTORED_COLUMNS)
            result[:, first] = solve(gradient[:, first])
            return centred(result)

        def two_level(gradient: np.ndarray) -> np.ndarray:
            result = restriction.T @ solve(restriction @ gradient)
            result[core] += gradient[core] * inverse_diagonal[core]
            return centred(result)

        return direct if self.low_fill else two_level


def _nearest_random_centre(adjacency: sparse.csr_array, count: int, rng: np.random.Generator) -> np.ndarray:
    """Choose `count` nodes at random, and return for every node the nearest of them."""
    centres = rng.permutation(adjacency.shape[0])[:count]
    return dijkstra(adjacency, indices=centres, unweighted=True, min_only=True, return_predecessors=True)[2]
