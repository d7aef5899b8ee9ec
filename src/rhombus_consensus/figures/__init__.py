"""The book's figures. Each function draws on `ax`, or on a new figure, and returns the axes."""

try:
    import matplotlib  # noqa: F401
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        'the figures need matplotlib: in the project\'s folder, run pip install ".[notebooks]"'
    ) from error

from ._argument import modes, six_equations
from ._embeddings import two_drawings
from ._failures import draw_lost_links, floor_curves
from ._graphs import draw_branch, draw_chain, draw_network
from ._matrices import matrix_picture
from ._plots import curves, errors, node_values, spectrum, theorem_map

__all__ = [
    "curves",
    "draw_branch",
    "draw_chain",
    "draw_lost_links",
    "draw_network",
    "errors",
    "floor_curves",
    "matrix_picture",
    "modes",
    "node_values",
    "six_equations",
    "spectrum",
    "theorem_map",
    "two_drawings",
]
