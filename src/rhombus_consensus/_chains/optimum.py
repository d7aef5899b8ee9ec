"""The optimal weights of any chain, and the dual point that certifies them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from . import spectrum
from .overload import Core, Rhombus, solve_core
from .spectrum import EPS, Floats

DualPoint = tuple[Floats, Floats, Floats]


@dataclass(frozen=True, eq=False)
class ChainOptimum:
    """The best weights of a chain, as :meth:`Chain.optimum` returns them.

    Attributes
    ----------
    weights : numpy.ndarray
        The 2m orbit weights.
    slem : float
        The SLEM of W, recomputed from those weights.
    lower_bound : float
        The value of `certificate`, less an allowance for rounding. No weights have a smaller SLEM.
    spectral_gap : float
        One minus the optimal SLEM. It keeps its digits when `slem` rounds to 1.
    certificate : tuple of three numpy.ndarray
        The vectors z1, z2 and z3 of equation (9). They satisfy (11) and (12), and their value is
        ``z1 @ z1 - z2 @ z2 + z3 @ z3``.
    """

    weights: Floats
    slem: float
    lower_bound: float
    spectral_gap: float
    certificate: DualPoint = field(repr=False)


def optimum(orders: Sequence[int]) -> ChainOptimum:
    """Return the optimum of a chain in O(m) time and memory."""
    weights = spectrum.paper_weights(orders)
    gap = spectrum.quotient_gap(orders, weights)
    index = spectrum.overloaded(orders, gap)
    if index is None:
        dual = paper_dual_point(orders, gap)
    elif len(orders) == 1:
        gap = 4 / (orders[0] + 4)
        weights[:] = gap / 2
        dual = _dual_point(orders, 0, np.zeros(2), 1.0)
    else:
        core = solve_core(orders, index, gap)
        gap = core.mu
        _move_weights(orders, index, core, weights)
        dual = _core_dual_point(orders, index, core, weights)
    gap_bound = 2 * float(dual[1] @ dual[1]) * (1 + 16 * weights.size * EPS) + 4 * EPS
    return ChainOptimum(weights, 1 - spectrum.spectral_gap(orders, weights), 1 - gap_bound, gap, dual)


def paper_dual_point(orders: Sequence[int], quotient_gap: float) -> DualPoint:
    """Return the paper's dual point, whose z3 is zero and whose value is the SLEM of W0."""
    index = orders.index(max(orders))
    core = Rhombus(orders, index, quotient_gap).at(0, 0)
    return _core_dual_point(orders, index, core, spectrum.paper_weights(orders))


def _move_weights(orders: Sequence[int], index: int, core: Core, weights: Floats) -> None:
    """Change the rhombus's two weights, and the two that touch it, in place."""
    weights[2 * index : 2 * index + 2] = core.weights
    for edge, tail, theta in zip((2 * index - 1, 2 * index + 2), core.tails, core.thetas, strict=True):
        if tail.flows:
            n, stretch = orders[edge // 2], math.expm1(theta)
            weights[edge] = 1 / (n + 1 + n * stretch / (tail.load * (2 + core.mu * stretch)))


def _core_dual_point(orders: Sequence[int], index: int, core: Core, weights: Floats) -> DualPoint:
    left, right = (
        np.append(np.array(tail.flows) * (1 + core.mu * math.expm1(theta) / 2), 1.0)
        for tail, theta in zip(core.tails, core.thetas, strict=True)
    )
    t = math.exp(core.log_dual_t()) if all(core.thetas) else core.t
    steps = np.concatenate([left, t * right[::-1]]) / (spectrum.edge_orders(orders) * weights)
    return _dual_point(orders, index, steps, steps[2 * index] * math.sqrt(math.expm1(2 * core.thetas[0])))


def _dual_point(orders: Sequence[int], index: int, steps: Floats, extra: float) -> DualPoint:
    """Build a dual point that is feasible whatever the arguments, so that its bound is always true.

    z1 climbs by `steps` from orbit to orbit. z2 zigzags by the same steps, lengthened on the rhombus
    at `index` by the `extra` that z3 carries, which is equation (12-b).
    """
    sizes, middle = spectrum.orbit_sizes(orders), 2 * index + 1

    def vector(rises: Floats) -> Floats:
        # Summing outward from the largest orbit keeps its small value exact.
        values = np.concatenate([-np.cumsum(rises[:middle][::-1])[::-1], [0], np.cumsum(rises[middle:])])
        return np.sqrt(sizes) * (values - np.average(values, weights=sizes))

    zigzag = steps.copy()
    zigzag[middle - 1 : middle + 1] = np.hypot(steps[middle - 1 : middle + 1], extra)
    zigzag[1::2] *= -1
    z1, z2, z3 = vector(steps), vector(zigzag), np.zeros(len(orders))
    z3[index] = extra * math.sqrt(orders[index])
    norm = math.sqrt(z1 @ z1 + z2 @ z2 + z3 @ z3)
    return z1 / norm, z2 / norm, z3 / norm
