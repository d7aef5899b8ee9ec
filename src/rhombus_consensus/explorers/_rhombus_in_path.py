"""Move and widen one rhombus along a path."""

from functools import cache
from typing import Any

from matplotlib.figure import Figure
from traitlets import Bunch, observe, validate

from .._chains.chain import Chain
from ..figures._style import CURVE, DASHES, INK, OPTIMUM, THIN, axes, legend_above
from ._explorer import Explorer
from ._traits import Between

_LENGTHS = range(3, 9)
# The curves are sampled at these orders. At the last, the plain path is faster for every length and position.
_ORDERS = (*range(1, 13), 14, 16, 18, 20, 23, 26, 30, 35, 40, 46, 53, 60, 70, 80, 90, 105, 120, 135, 150)


def _widened(rhombi: int, position: int, order: int) -> Chain:
    return Chain(order if place == position else 1 for place in range(1, rhombi + 1))


@cache
def _curve(rhombi: int, position: int) -> list[float]:
    return [_widened(rhombi, position, order).optimum().slem for order in _ORDERS]


class RhombusInPath(Explorer):
    """Compare a path that has one rhombus widened with the plain path, both under optimal weights.

    Parameters
    ----------
    position : int
        Which rhombus is widened, from 1 to `rhombi`.
    order : int
        Its order, from 1 to 150.
    rhombi : int
        The length m of the path, from 3 to 8. If it is set below `position`, `position` is lowered too.

    Examples
    --------
    >>> RhombusInPath(position=2, order=7, rhombi=4).chain
    Chain((1, 7, 1, 1))
    """

    _title = "Move a rhombus along a path"
    _summary = (
        "The optimal SLEM of a path in which one node is widened into a rhombus, compared with the plain "
        "path. A rhombus in the middle can make the path faster. A rhombus at an end makes the path slower."
    )
    _hint = (
        "Click an end of the path to move the rhombus there. Then move the rhombus to the middle, and raise "
        "its order until the plain path is faster."
    )

    position = Between(1, _LENGTHS[-1]).tag(sync=True)
    order = Between(_ORDERS[0], _ORDERS[-1]).tag(sync=True)
    rhombi = Between(_LENGTHS[0], _LENGTHS[-1]).tag(sync=True)

    def __init__(self, position: int = 3, order: int = 6, rhombi: int = 5) -> None:
        super().__init__(position=position, order=order, rhombi=rhombi)

    @property
    def chain(self) -> Chain:
        """The chain that is shown."""
        return _widened(self.rhombi, self.position, self.order)

    @validate("position")
    def _check_position(self, proposal: Bunch) -> int:
        if proposal.value > self.rhombi:
            raise ValueError(
                f"position must be from 1 to rhombi, which is {self.rhombi}, not {proposal.value}"
            )
        return int(proposal.value)

    @observe("rhombi")
    def _clamp_position(self, change: Bunch) -> None:
        self.position = min(self.position, self.rhombi)

    def _tabulate(self) -> dict[str, Any]:
        # A mirror image has the same optimum, so the positions up to the middle are enough.
        paths = {str(m): [_curve(m, position) for position in range(1, (m + 3) // 2)] for m in _LENGTHS}
        return {"orders": _ORDERS, "paths": paths}

    def _draw(self, figure: Figure) -> None:
        figure.set_figheight(3.4)
        ax, curves = axes(figure.subplots()), self._data["paths"][str(self.rhombi)]
        for place, (curve, dash) in enumerate(zip(curves, DASHES, strict=False), start=1):
            name = f"rhombus {place} of {self.rhombi}"
            ax.plot(_ORDERS, curve, linestyle=dash, color=OPTIMUM, linewidth=CURVE, label=name)
        ax.axhline(curves[0][0], color=INK, linestyle="--", linewidth=THIN, label="the plain path")
        ax.plot(self.order, self.chain.optimum().slem, "s", color=OPTIMUM)
        ax.set(xscale="log", xlabel="order of the rhombus", ylabel="optimal SLEM")
        ax.xaxis.set_major_formatter("{x:g}")
        legend_above(ax)
