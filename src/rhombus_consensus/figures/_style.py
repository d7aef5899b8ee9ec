"""Colours and axes that every figure shares. The palette is Okabe and Ito's, for colour-blind readers."""

from matplotlib import pyplot as plt
from matplotlib.axes import Axes

QUOTIENT = "#0072B2"
STRATUM = "#D55E00"
OPTIMUM = "#009E73"
GREY = "#767676"
INK = "#222222"
PALETTE = (QUOTIENT, STRATUM, OPTIMUM, "#CC79A7", "#E69F00", "#56B4E9", GREY)
DASHES = ("-", "--", "-.", ":")
MARKERS = "oDs^v"


def axes(ax: Axes | None, height: float = 3.4, width: float = 6.4) -> Axes:
    """Return `ax`, or the axes of a new figure, without the top and right frame."""
    if ax is None:
        ax = plt.subplots(figsize=(width, height), dpi=120, layout="constrained")[1]
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def legend_above(ax: Axes, columns: int = 2) -> None:
    """Put the legend where it can cover no data. Its labels are plain text."""
    legend = ax.legend(
        loc="lower left", bbox_to_anchor=(0, 1), ncols=columns, frameon=False, borderaxespad=0.2
    )
    for text in legend.get_texts():
        text.set_parse_math(False)
