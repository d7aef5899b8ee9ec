"""What `solve` returns."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from scipy import sparse

from .._averaging.edges import Edge
from .certificate import Certificate


@dataclass(frozen=True, eq=False)
class Solution:
    """The answer to problem (3): the optimum lies between `lower_bound` and `slem`.

    Attributes
    ----------
    weights : dict
        ``{(u, v): weight}`` for every edge, with the graph's own labels.
    matrix : scipy.sparse.csr_array
        The weight matrix W, in ``list(graph)`` order.
    slem : float
        The SLEM of `matrix`, recomputed from its eigenvalues.
    lower_bound : float
        No allowed weights have a smaller SLEM. This holds after an early stop too.
    converged : bool
        Whether `slem` and `lower_bound` are as close as `tol` or `within` asks.
    certificate : Certificate
        The dual point that proves `lower_bound`; its class says how to check it.
    within : float or None
        The `within` that the solver worked to: as given, or 0.01 by default on a large network.
    floor : float or None
        The `floor` that was given.
    nodes : tuple
        The node of each row of `matrix`.

    Examples
    --------
    >>> import networkx as nx
    >>> from rhombus_consensus import solve
    >>> best = solve(nx.star_graph(3))
    >>> best.converged, round(best.slem, 6), round(best.weights[0, 1], 6)
    (True, 0.6, 0.4)
    """

    weights: dict[Edge, float] = field(repr=False)
    matrix: sparse.csr_array = field(repr=False)
    slem: float
    lower_bound: float
    converged: bool
    certificate: Certificate = field(repr=False)
    within: float | None = None
    floor: float | None = None
    nodes: tuple[Hashable, ...] = field(default=(), repr=False)
