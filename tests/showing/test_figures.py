"""nbval does not compare pictures, so these tests read the numbers back out of them."""

import networkx as nx
import numpy as np
import pytest
from chains.oracles import dense_matrix
from matplotlib.figure import Figure

import rhombus_consensus as rc
from rhombus_consensus import figures

CHAIN = rc.Chain((3, 2, 4))


@pytest.fixture
def ax():
    axes = Figure().subplots()
    yield axes
    axes.figure.draw_without_rendering()


def test_a_chain_shows_its_nodes_edges_and_weights(ax):
    figures.draw_chain(CHAIN, ax=ax)
    lines, *columns = ax.collections
    assert len(lines.get_segments()) == 18
    assert [len(column.get_offsets()) for column in columns] == [1, 3, 1, 2, 1, 4, 1]
    assert [text.get_text().split("\n")[1] for text in ax.texts] == ["1/4", "1/4", "1/3", "1/3", "1/5", "1/5"]


def test_a_branch_shows_its_core_and_bridge(ax):
    figures.draw_branch(rc.branch((2,), nx.cycle_graph(7)), 0.4871, ax=ax)
    assert len(ax.collections[-2].get_segments()) == len(ax.collections[-1].get_offsets()) == 7
    assert "$w'$\n0.487" in [text.get_text() for text in ax.texts]


def test_the_spectrum_is_that_of_the_dense_matrix(ax):
    figures.spectrum(CHAIN, ax=ax)
    quotient, strata = (line.get_xdata() for line in ax.lines)
    shown = np.sort([*quotient, *np.repeat(strata, [int(text.get_text()[1:]) for text in ax.texts])])
    assert shown == pytest.approx(np.linalg.eigvalsh(dense_matrix(CHAIN.orders, CHAIN.paper_weights())))


def test_errors_are_relative_distances_from_the_average(ax):
    history = rc.iterate([[0.75, 0.25], [0.25, 0.75]], [0, 8], 3)
    figures.errors({"run": history}, {"rate": 0.1}, ax=ax)
    assert ax.lines[0].get_ydata() == pytest.approx([1, 0.5, 0.25, 0.125])
    assert ax.lines[1].get_ydata() == pytest.approx([1, 0.1, 0.01, 0.001])
    assert ax.get_yscale() == "log"


def test_node_values_have_a_line_each_and_their_average(ax):
    figures.node_values([[0, 8], [2, 6]], ax=ax)
    assert [list(line.get_ydata()) for line in ax.lines] == [[0, 2], [8, 6], [4, 4]]


def test_negative_weights_are_dashed(ax):
    figures.draw_network(nx.cycle_graph(3), {(0, 1): 0.5, (1, 2): -0.2, (0, 2): -1e-12}, ax=ax)
    solid, dashed, _ = ax.collections
    assert (len(solid.get_segments()), len(dashed.get_segments())) == (2, 1)
    assert (solid.get_linestyle()[0][1], bool(dashed.get_linestyle()[0][1])) == (None, True)


def test_the_map_puts_the_first_index_across(ax):
    figures.theorem_map([[True, True, False], [True] * 3], [(1, 3), (2, 1)], xlabel="x", ylabel="y", ax=ax)
    assert [line.get_xydata().tolist() for line in ax.lines] == [[[2, 1]], [[1, 3]]]
    assert ax.collections[0].get_array().tolist() == [[True, True], [True, True], [False, True]]


def test_a_matrix_is_shown_with_zero_in_the_middle_of_its_colours(ax):
    figures.matrix_picture([[0, 2], [-1, 0]], [1, 1], ax=ax)
    assert ax.images[0].get_array().tolist() == [[0, 2], [-1, 0]]
    assert ax.images[0].get_clim() == (-2, 2)


@pytest.mark.parametrize("name", [r"$\nonsense$", "_hidden"])
def test_a_name_stays_text_in_the_legend(name, ax):
    figures.curves([1, 2], {name: [3, 4]}, xlabel="x", ax=ax)
    assert [text.get_text() for text in ax.get_legend().get_texts()] == [name]
    assert ax.lines[0].get_xydata().tolist() == [[1, 3], [2, 4]]
