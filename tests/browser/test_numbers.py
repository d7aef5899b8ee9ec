"""The numbers and the verdict that each explorer shows are Python's."""

import networkx as nx
import numpy as np
import pytest
from browser.book import HOMES
from browser.reader import Reader
from playwright.sync_api import expect

import rhombus_consensus as rc
from rhombus_consensus.derivation import quotient_matrix
from rhombus_consensus.explorers import BranchCores
from rhombus_consensus.paper import TABLE_1

pytestmark = pytest.mark.browser


@pytest.fixture
def explore(visit):
    return lambda name: Reader(visit(HOMES[name]), name)


def expect_verdict(reader, chain):
    words = "are optimal" if chain.paper_is_optimal() else "are not optimal"
    expect(reader.verdict).to_contain_text(words)


def expect_chain(reader, orders):
    chain = rc.Chain(orders)
    strata = [value for value, count in chain.strata() if count]
    assert reader.numbers() == {
        "SLEM of W": f"{chain.slem():.4f}",
        "SLEM of W₀": f"{chain.quotient_slem():.4f}",
        "Largest stratum": f"{max(strata):.4f}" if strata else "none",
        "Table 1 prints": f"{TABLE_1[orders]:.4f}" if orders in TABLE_1 else "no entry",
    }
    assert reader.labels("The chain") == [f"w = 1/{n + 1}" for n in orders]
    expect_verdict(reader, chain)


def test_a_chain_is_built_on_the_front_page(visit):
    reader = Reader(visit("book/index"), "ChainBuilder")
    expect_chain(reader, (3, 2, 4))
    order = int(reader.drag("Order of rhombus 2", 0.8))
    assert order > 60
    expect_chain(reader, (3, order, 4))
    reader.press("Add a rhombus")
    expect_chain(reader, (3, order, 4, 2))
    for _ in range(3):
        reader.press("Remove the last")
    reader.slide("Order of rhombus 1", 1)
    expect_chain(reader, (1,))
    expect(reader.control("button", "Remove the last")).to_be_disabled()


def test_every_row_of_table_1_loads(explore):
    reader = explore("ChainBuilder")
    for orders in TABLE_1:
        reader.choose("Table 1", str(rc.Chain(orders)))
        expect_chain(reader, orders)


def test_the_player_shows_the_errors_of_the_iteration(explore):
    reader, chain = explore("ConsensusPlayer"), rc.Chain((3, 2, 4))
    graph, spike = chain.graph(), np.eye(chain.node_count)[0]
    reader.choose("Start", "spike")
    for rule, step in ("metropolis", 0), ("max-degree", 7), ("best-constant", 40):
        reader.choose("Rule of thumb", rule)
        reader.slide("Step", step)
        rival = rc.weight_matrix(graph, rc.heuristic_weights(graph, rule))
        expected = {}
        for name, matrix in ("paper", chain.matrix()), (rule.capitalize(), rival):
            errors = np.linalg.norm(rc.iterate(matrix, spike, step) - spike.mean(), axis=1)
            expected[f"Error, {name}"] = f"{errors[-1] / errors[0]:.4f}"
            expected[f"SLEM, {name}"] = f"{rc.slem(matrix):.4f}"
            expect(reader.verdict).to_contain_text(f"take {rc.steps_to(rc.slem(matrix))}")
        assert reader.numbers() == expected


def test_the_player_plays_pauses_and_stops_at_the_end(explore):
    reader = explore("ConsensusPlayer")
    step, clock = reader.control("slider", "Step"), reader.tab.clock
    clock.install(time=0)
    clock.pause_at(3600)
    reader.slide("Step", 10)
    reader.control("button", "Play").press("Enter")
    clock.run_for(1000)
    reader.control("button", "Pause").press("Enter")
    paused = step.input_value()
    assert 10 < int(paused) < 100
    clock.run_for(1000)
    assert step.input_value() == paused

    reader.slide("Step", 98)
    reader.control("button", "Play").press("Enter")
    clock.run_for(1000)
    expect(step).to_have_value("100")
    expect(reader.control("button", "Play")).to_be_visible()


def test_the_matrices_have_pythons_entries(explore):
    reader, chain = explore("StratificationSteps"), rc.Chain((5, 2))
    reader.press("Remove the last")
    reader.slide("Order of rhombus 1", 5)
    reader.pictures()
    matrix, quotient = chain.matrix().toarray(), quotient_matrix(chain)
    strata = [value for value, count in chain.strata() for _ in range(count)]
    for picture, entries in [
        ("The weight matrix", matrix[abs(matrix) > 1e-12]),
        ("The matrix at this step", [*quotient[abs(quotient) > 1e-12], *strata]),
    ]:
        assert list(map(float, reader.labels(picture)[1:])) == pytest.approx(list(entries), abs=0.0051)


def test_the_bound_stays_while_the_weights_move(explore):
    reader, chain = explore("BeatTheOptimum"), rc.Chain((3, 2, 4))
    bound, weights = chain.optimum().lower_bound, [0.167] * 6
    slems = [chain.slem(weights)]
    for index, weight in (2, 0.4), (3, 0.3), (0, 0.7), (5, 0):
        weights[index] = weight
        reader.slide(f"Weight {index + 1}", weight)
        slems.append(chain.slem(weights))
        expected = {
            "Your SLEM": slems[-1],
            "Dual bound": bound,
            "Gap": slems[-1] - bound,
            "Your best": min(slems),
        }
        assert reader.numbers() == {name: f"{value:.6f}" for name, value in expected.items()}
    expect(reader.verdict).to_contain_text("never reach consensus")
    reader.press("Show the optimum")
    assert reader.numbers()["Gap"] == "0.000000"
    expect(reader.verdict).to_contain_text("met the bound")


def test_the_growing_rhombus_crosses_where_python_says(explore):
    reader = explore("GrowingRhombus")
    for order in 2, 14, 15, 60:
        reader.slide("Order k", order)
        chain = rc.Chain((1, order, 1))
        assert reader.numbers() == {
            "Stratum": f"{(order - 1) / (order + 1):.4f}",
            "SLEM of W₀": f"{chain.quotient_slem():.4f}",
            "True optimum": f"{chain.optimum().slem:.4f}",
        }
        assert reader.labels("The chain") == [f"{weight:.3f}" for weight in chain.optimum().weights]
        expect_verdict(reader, chain)


def test_the_rhombus_in_a_path_has_pythons_optimum(explore):
    reader = explore("RhombusInPath")
    for length, position, order in (3, 2, 29), (3, 2, 30), (8, 8, 2), (6, 4, 5), (4, 3, 3):
        for name, value in ("Length", length), ("Position", position), ("Order", order):
            reader.slide(name, value)
        slems = [
            rc.Chain([1] * (position - 1) + [n] + [1] * (length - position)).optimum().slem
            for n in range(1, 61)
        ]
        assert reader.numbers() == {
            "Optimal SLEM": f"{slems[order - 1]:.5f}",
            "Plain path": f"{slems[0]:.5f}",
            "Best order (1–60)": str(np.argmin(slems) + 1),
        }
        expect(reader.verdict).to_contain_text("helps" if slems[order - 1] < slems[0] else "slows")
    reader.slide("Position", 4)
    reader.slide("Length", 3)
    expect(reader.control("slider", "Position")).to_have_value("3")


def test_the_branch_keeps_its_weights_on_every_core(explore):
    reader = explore("BranchCores")
    for name, core in {
        "Node": nx.empty_graph(1),
        "Triangle": nx.complete_graph(3),
        "Clique": nx.complete_graph(6),
        "Ring": nx.cycle_graph(7),
        "Petersen": nx.petersen_graph(),
        "Star": nx.star_graph(12),
    }.items():
        reader.press(name)
        network = rc.branch((3, 2, 4), core)
        best = rc.solve(network.graph)
        free, pinned, bridge = map(float, reader.numbers().values())
        assert (free, pinned) == pytest.approx((best.slem, best.slem), abs=1e-6)
        assert bridge == pytest.approx(best.weights[network.bridge], abs=1e-3)
        assert reader.labels("The branch")[:-1] == [f"{w:.3f}" for w in network.chain.paper_weights()]
        expect(reader.verdict).to_contain_text("keeps its weights")


def test_an_overloaded_branch_does_not_keep_them(new_tab):
    reader = Reader.alone(new_tab(), BranchCores("node", (20,)))
    assert reader.numbers()["SLEM, paper's branch"] == f"{19 / 21:.6f}"
    expect(reader.verdict).to_contain_text("needs other weights")
