"""Floors so near to 1 that the Metropolis weights are almost on the boundary of the feasible set."""

import networkx as nx
import pytest
from solving.oracles import certified, check, cvxpy_optimum, seeded, within

from rhombus_consensus import heuristic_weights

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

GRAPHS = {"star": nx.star_graph(6), "grid": nx.grid_2d_graph(3, 4), "random": seeded(3)}
FLOORS = 1 - 1e-7, 1 - 1e-11, 1 - 1e-16


def test_the_karate_club():
    graph, floor = nx.karate_club_graph(), 1 - 1e-9
    assert certified(graph, floor=floor).slem == pytest.approx(cvxpy_optimum(graph, floor=floor), abs=1e-6)


@pytest.mark.parametrize("pinned", [False, True], ids=["free", "pinned"])
@pytest.mark.parametrize("nonnegative", [False, True], ids=["signed", "nonnegative"])
@pytest.mark.parametrize("graph", GRAPHS.values(), ids=GRAPHS)
@pytest.mark.parametrize("floor", FLOORS)
def test_the_interior_point_method_against_cvxpy(floor, graph, nonnegative, pinned):
    fixed = dict(list(heuristic_weights(graph, "metropolis").items())[::4]) if pinned else {}
    options = {"floor": floor, "nonnegative": nonnegative, "fixed": fixed}
    assert certified(graph, **options).slem == pytest.approx(cvxpy_optimum(graph, **options), abs=1e-6)


@pytest.mark.parametrize("graph", GRAPHS.values(), ids=GRAPHS)
@pytest.mark.parametrize("floor", FLOORS)
def test_the_low_rank_method(floor, graph, alone):
    best = alone(graph, floor=floor, within=0.01)
    check(graph, best, floor=floor)
    assert within(best, 0.01)
