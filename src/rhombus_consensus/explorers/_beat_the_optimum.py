"""Change a chain's weights, and try to reach the lower bound that duality proves."""

import math
from collections.abc import Iterable
from itertools import count
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike
from scipy.linalg import null_space
from traitlets import Any as AnyTrait
from traitlets import Bunch, default, observe, validate

from .. import figures
from .._chains.chain import Chain, checked_weights
from .._chains.spectrum import Floats, orbit_sizes
from ..derivation import quotient_matrix
from ..figures._style import title
from ._explorer import ChainExplorer
from ._traits import Orders

_TIE = 1e-7  # eigenvalues this close count as one repeated eigenvalue


def _modes(chain: Chain, weights: ArrayLike) -> list[Floats]:
    """Return the slow and the oscillating eigenvector of W0, scaled so that their bars have the same total.

    Each is the projection of a fixed vector on its eigenspace, which also settles a repeated eigenvalue.
    """
    roots = np.sqrt(orbit_sizes(chain.orders))
    basis, orbits = null_space(roots[None]), np.arange(roots.size)
    values, vectors = np.linalg.eigh(basis.T @ quotient_matrix(chain, weights) @ basis)
    modes = []
    for value, start in (values[-1], -orbits), (values[0], (-1) ** orbits):
        space = basis @ vectors[:, abs(values - value) < _TIE]
        mode = space @ space.T @ (roots * start)
        modes.append(mode / abs(np.diff(mode / roots)).sum())
    return modes


class BeatTheOptimum(ChainExplorer):
    """Move the 2m orbit weights. The SLEM can reach the lower bound from duality, but cannot go below it.

    The slow and the oscillating mode of W0 follow the weights, with bars for their differences across the
    edges. A zero weight can make a mode's eigenvalue repeat, and then one of its eigenvectors is shown. If a
    stratum eigenvalue is the SLEM, its rhombus is marked.

    Parameters
    ----------
    orders : sequence of int
        Up to 6 orders, each from 1 to 100. They have no control on the page. Setting them resets the weights.
    weights : sequence of float, optional
        The 2m orbit weights, each from 0 to about twice the largest optimal one. By default all are one
        over the largest degree, to three decimals.

    Examples
    --------
    >>> game = BeatTheOptimum()
    >>> game.chain.slem(game.weights) > game.chain.optimum().lower_bound
    True
    """

    _title = "Try to beat the optimum"
    _summary = (
        "The slow and the oscillating mode under the chosen weights. Each pair of bars shows how much the "
        "two modes change across one edge. Duality gives a lower bound: no weights have a smaller SLEM."
    )
    _hint = "Move the sliders until the bars of each pair are equal, and your SLEM reaches the green line."

    orders = Orders(rhombi=6, order=100).tag(sync=True, tabulated=True)
    weights = AnyTrait().tag(sync=True)

    def __init__(self, orders: Iterable[int] = (3, 2, 4), weights: Iterable[float] | None = None) -> None:
        super().__init__(orders=orders)
        if weights is not None:
            self.weights = weights

    @default("weights")
    def _initial_weights(self) -> tuple[float, ...]:
        largest = max(2, *(degree for _, degree in self.chain.graph().degree))
        return (round(1 / largest, 3),) * (2 * len(self.orders))

    def _max_weight(self) -> float:
        """Return the sliders' upper limit: twice the largest optimal weight, rounded up to a tenth."""
        return min(1.0, math.ceil(20 * self.chain.optimum().weights.max()) / 10)

    @validate("weights")
    def _check_weights(self, proposal: Bunch) -> tuple[float, ...]:
        weights, max_weight = checked_weights(self.chain, proposal.value).tolist(), self._max_weight()
        for place, weight in enumerate(weights, start=1):
            if not 0 <= weight <= max_weight:
                raise ValueError(
                    f"weight {place} must be from 0 to {max_weight}, the range of its slider, not {weight}"
                )
        return tuple(weights)

    @observe("orders")
    def _reset_weights(self, change: Bunch) -> None:
        self.weights = self._initial_weights()

    def _domains(self) -> dict[str, Any]:
        return super()._domains() | {"weights": {"low": 0, "high": self._max_weight(), "longest": 12}}

    def _tabulate(self) -> dict[str, Any]:
        best = self.chain.optimum()
        # The reader wins with a SLEM that needs at most 0.1% more steps than the optimum. The controls get
        # the fewest decimals with which that is possible.
        tolerance = best.lower_bound ** (1 / 1.001) - best.lower_bound
        digits = next(
            d for d in count(3) if self.chain.slem(best.weights.round(d)) < best.lower_bound + tolerance
        )
        return {
            "orders": self.orders,
            "bound": best.lower_bound,
            "optimal": best.weights.tolist(),
            "tolerance": tolerance,
            "digits": digits,
            "initial": self._initial_weights(),
            "maxWeight": self._max_weight(),
        }

    def _draw(self, figure: Figure) -> None:
        figure.set_figheight(4.4)
        shown = {"Your weights": self.weights, "Optimal weights": self._data["optimal"]}
        for ax, (name, weights) in zip(figure.subplots(1, 2), shown.items(), strict=True):
            figures.modes(self.chain, (*_modes(self.chain, weights), ()), ax=ax)
            title(ax, f"{name}: SLEM {self.chain.slem(weights):.6f}")
