"""Fastest consensus averaging on chains of rhombi, and on any network."""

from ._chains.branch import Branch, branch
from ._chains.chain import Chain
from ._chains.optimum import ChainOptimum
from ._network.heuristics import heuristic_weights
from ._network.reading import read_network
from ._network.solver import Solution, solve
from ._network.weights import iterate, slem, steps_to, weight_matrix

__all__ = [
    "Branch",
    "Chain",
    "ChainOptimum",
    "Solution",
    "branch",
    "heuristic_weights",
    "iterate",
    "read_network",
    "slem",
    "solve",
    "steps_to",
    "weight_matrix",
]
