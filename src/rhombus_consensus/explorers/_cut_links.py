"""Cut links of a sensor network, under its fastest weights and under weights with a floor."""

from collections.abc import Iterable
from functools import cache
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.figure import Figure

from .._averaging.edges import Edge
from .._averaging.weights import iterate, slem, weight_matrix
from .._solving.solver import solve
from ..figures._failures import draw_lost_links
from ..figures._style import INK, THIN, axes, title
from ._explorer import Explorer
from ._traits import EdgeSet

# The network and the start of the chapter "Your own network".
_SENSORS = nx.random_geometric_graph(30, 0.3, seed=7)
_EDGES = sorted(_SENSORS.edges)
_START = np.random.default_rng(0).normal(size=len(_SENSORS))

_SPACING = 0.16  # the least distance between two sensors in the drawing
_FLOOR = 0.5
_STEPS = 80
_VALUE_RANGE = (-3, 3)  # holds the start, so that only a diverging run leaves the chart
_NAMES = {"fastest": "Fastest weights", "floor": f"With a floor of {_FLOOR}"}


@cache
def _weights() -> dict[str, dict[Edge, float]]:
    return {
        "fastest": solve(_SENSORS, progress=False).weights,
        "floor": solve(_SENSORS, floor=_FLOOR, progress=False).weights,
    }


@cache
def _places() -> np.ndarray:
    """Return the sensors' places in the unit square, moved apart so that no sensor hides a link."""
    places = np.array([_SENSORS.nodes[node]["pos"] for node in _SENSORS])
    for _ in range(200):
        offsets = places[:, None] - places
        distances = np.linalg.norm(offsets, axis=2, keepdims=True) + np.eye(len(places))[:, :, None]
        places += 0.2 * (offsets * np.maximum(_SPACING / distances - 1, 0)).sum(axis=1)
    return ((places - places.min(axis=0)) / np.ptp(places, axis=0)).round(4)


class CutLinks(Explorer):
    """Cut links of a network of 30 sensors, and run the averaging with the weights that are left.

    The fastest weights are compared with those of ``solve(graph, floor=0.5)``. Both were chosen for the
    whole network, which is ``networkx.random_geometric_graph(30, 0.3, seed=7)``.

    Parameters
    ----------
    cut : sequence of pairs of int
        The links that are cut, each in either orientation. By default it is one link whose loss makes the
        fastest weights diverge.

    Examples
    --------
    >>> CutLinks([(21, 8), (0, 20)]).cut
    ((0, 20), (8, 21))
    """

    _title = "Cut a link"
    _summary = (
        "Thirty sensors average their values, with weights that were chosen before any link was cut. "
        "Each curve is the value of one sensor."
    )
    _hint = (
        "Click a link to cut or restore it, or choose it from the list. Restore all the links, and then cut "
        "others. Few single cuts make the values diverge, so try several together."
    )

    cut = EdgeSet(_EDGES).tag(sync=True)

    def __init__(self, cut: Iterable[tuple[int, int]] = ((9, 18),)) -> None:
        super().__init__(cut=cut)

    def _tabulate(self) -> dict[str, Any]:
        return {
            "places": _places().tolist(),
            "weights": {key: [weights[edge] for edge in _EDGES] for key, weights in _weights().items()},
            "names": _NAMES,
            "start": _START.tolist(),
            "steps": _STEPS,
            "valueRange": _VALUE_RANGE,
        }

    def _draw(self, figure: Figure) -> None:
        figure.set_figheight(4.4)
        panels = figure.subplot_mosaic([["network", "fastest"], ["network", "floor"]], width_ratios=(5, 4))
        places: dict[Any, Any] = dict(enumerate(_places()))
        draw_lost_links(_SENSORS, _weights()["fastest"], self.cut, places, ax=panels["network"])
        for key in _NAMES:
            left = {edge: weight for edge, weight in _weights()[key].items() if edge not in self.cut}
            matrix, ax = weight_matrix(_SENSORS, left), axes(panels[key])
            ax.plot(iterate(matrix, _START, _STEPS), color=INK, alpha=0.7, linewidth=THIN)
            ax.set(xlim=(0, _STEPS), ylim=_VALUE_RANGE, ylabel="value")
            title(ax, f"{_NAMES[key]}: SLEM {slem(matrix):.3f}")
        panels["floor"].set_xlabel("step t")
