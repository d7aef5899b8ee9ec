"""The numbers and the verdict that each explorer shows are Python's."""

import re

import networkx as nx
import numpy as np
import pytest
from browser.book import HOMES
from browser.reader import Reader
from playwright.sync_api import expect

import rhombus_consensus as rc
from rhombus_consensus.derivation import quotient_matrix
from rhombus_consensus.explorers import BeatTheOptimum, WidenANode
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
    label = str((len(orders), *orders)).replace(" ", "")
    printed = {f"Table 1 prints at {label}": f"{TABLE_1[orders]:.4f}"} if orders in TABLE_1 else {}
    assert (
        reader.numbers()
        == {
            "SLEM of W": f"{chain.slem():.4f}",
            "SLEM of W₀": f"{chain.quotient_slem():.4f}",
            "Largest stratum eigenvalue": f"{max(strata):.4f}" if strata else "none",
            "Best possible SLEM": f"{chain.optimum().slem:.4f}",
        }
        | printed
    )
    assert reader.labels("The chain") == [f"w = 1/{n + 1}" for n in orders]
    expect_verdict(reader, chain)


def test_a_chain_is_built(explore):
    reader = explore("ChainBuilder")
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
    reader.slide("Order of rhombus 1", 4)
    expect(reader.verdict).to_contain_text("does not cover a single rhombus")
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
        reader.choose("Heuristic", rule)
        reader.slide("Step", step)
        heuristic = rc.weight_matrix(graph, rc.heuristic_weights(graph, rule))
        expected, shares = {}, []
        for name, matrix in ("paper", chain.matrix()), (rule.capitalize(), heuristic):
            errors = np.linalg.norm(rc.iterate(matrix, spike, step) - spike.mean(), axis=1)
            shares.append(f"disagreement {errors[-1] / errors[0]:.0%}")
            expected[f"SLEM, {name}"] = f"{rc.slem(matrix):.4f}"
            expect(reader.verdict).to_contain_text(re.compile(f"takes? {rc.steps_to(rc.slem(matrix))}"))
        assert reader.numbers() == expected
        assert [text for text in reader.labels("A bar") if "%" in text] == shares


def test_the_player_plays_pauses_and_stops_at_the_end(explore):
    reader = explore("ConsensusPlayer")
    step, clock = reader.control("slider", "Step"), reader.pause_clock()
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
    reader.press("3. Sort")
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
            "Lower bound": bound,
            "Gap": slems[-1] - bound,
            "Your best": min(slems),
        }
        assert reader.numbers() == {name: f"{value:.6f}" for name, value in expected.items()}
    expect(reader.verdict).to_contain_text("never reach consensus")
    reader.press("Show the optimum")
    assert reader.numbers()["Gap"] == "0.000000"
    expect(reader.verdict).to_contain_text("reached the bound")


@pytest.mark.parametrize("orders", [(3, 2, 4), (1, 50, 1), (100, 1, 5, 2, 9, 30)], ids=str)
def test_the_game_is_won_by_typing_the_best_weights(new_tab, orders):
    reader = Reader.alone(new_tab(), BeatTheOptimum(orders))
    for place, weight in enumerate(rc.Chain(orders).optimum().weights, start=1):
        box = reader.control("spinbutton", f"Weight {place}, typed")
        box.fill("0.333" if weight == 1 / 3 else f"{weight:.8f}")
        box.press("Enter")
    expect(reader.verdict).to_contain_text("reached the bound")
    reader.slide("Weight 1", 0)
    expect(reader.verdict).not_to_contain_text("reached the bound")


@pytest.mark.parametrize(
    ("orders", "weights", "reading"),
    [
        ((3, 2), (1 / 4, 1 / 4, 1 / 3, 1 / 3), "The bars match, and the two eigenvalues are opposite."),
        ((3, 2), (1 / 8, 1 / 8, 1 / 6, 1 / 6), "not opposite: raise all the weights"),
        ((3, 2), (0.2, 0.2, 0.2, 0.2), "The bars do not match."),
        ((3, 2), (0.2, 0, 0, 0.2), "one of its modes is drawn"),
        (
            (1, 50, 1),
            (1 / 2, 1 / 2, 1 / 51, 1 / 51, 1 / 2, 1 / 2),
            "rhombus 2 is the SLEM",
        ),
    ],
)
def test_the_picture_of_the_proof_says_what_its_bars_show(new_tab, orders, weights, reading):
    reader = Reader.alone(new_tab(), BeatTheOptimum(orders, weights=weights))
    expect(reader.root.locator(".rc-caption")).to_contain_text(reading)
    assert "NaN" not in "".join(reader.pictures())


def test_the_game_is_won_by_following_its_hints(new_tab):
    reader = Reader.alone(new_tab(), BeatTheOptimum(weights=(0.256, 0.24, 0.32, 0.34, 0.2, 0.207)))
    presses = 0
    while hint := re.search(r"Hint: (raise|lower) w(.)", reader.verdict.inner_text()):
        key = "ArrowRight" if hint[1] == "raise" else "ArrowLeft"
        reader.control("slider", f"Weight {'₁₂₃₄₅₆'.index(hint[2]) + 1}").press(key)
        presses += 1
        assert presses <= 43  # the distance to the paper's weights, in steps of the sliders
    assert presses > 30
    expect(reader.verdict).to_contain_text("reached the bound")


def test_the_hint_gives_the_optimal_weight_and_not_the_lowest_point_of_the_chart(new_tab):
    game = BeatTheOptimum()
    verdict = Reader.alone(new_tab(), game).verdict.inner_text()
    target = float(re.search(r"raise w₃ to about (0\.\d+)", verdict)[1])
    assert target == pytest.approx(game.chain.optimum().weights[2], abs=0.005)
    assert "move together" in verdict


def test_the_growing_rhombus_is_overloaded_from_the_same_order_as_in_python(explore):
    reader = explore("GrowingRhombus")
    for order in 2, 14, 15, 60:
        reader.slide("Order k", order)
        chain = rc.Chain((1, order, 1))
        assert reader.numbers() == {
            "Stratum eigenvalue": f"{(order - 1) / (order + 1):.4f}",
            "SLEM of W₀": f"{chain.quotient_slem():.4f}",
            "Optimal SLEM": f"{chain.optimum().slem:.4f}",
        }
        assert reader.labels("The chain") == [f"{weight:.3f}" for weight in chain.optimum().weights]
        expect_verdict(reader, chain)


def test_the_rhombus_in_a_path_has_pythons_optimum(explore):
    reader = explore("RhombusInPath")
    for length, position, order in (
        (3, 2, 29),
        (3, 2, 30),
        (8, 8, 2),
        (5, 3, 75),
        (5, 3, 76),
        (7, 4, 150),
        (4, 3, 3),
    ):
        for name, value in ("Length", length), ("Position", position), ("Order", order):
            reader.slide(name, value)
        best = rc.Chain([1] * (position - 1) + [order] + [1] * (length - position)).optimum().slem
        plain = np.cos(np.pi / (2 * length + 1))
        assert reader.numbers() == {"Optimal SLEM": f"{best:.5f}", "Plain path": f"{plain:.5f}"}
        expect(reader.verdict).to_contain_text("faster" if best < plain else "slower")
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
        free, fixed, _, bridge = map(float, reader.numbers().values())
        assert (free, fixed) == pytest.approx((best.slem, best.slem), abs=1e-6)
        assert bridge == pytest.approx(best.weights[network.bridge], abs=1e-3)
        assert reader.labels("The branch")[:-1] == [f"{w:.3f}" for w in network.chain.paper_weights()]
        expect(reader.verdict).to_contain_text("keeps its weights")


def test_one_click_reaches_a_branch_that_does_not_keep_them(explore):
    reader = explore("BranchCores")
    reader.press("Branch (1,30)")
    free, fixed, stratum, _ = map(float, reader.numbers().values())
    assert free == pytest.approx(rc.solve(rc.branch((1, 30), nx.empty_graph(1)).graph).slem, abs=1e-6)
    assert fixed == stratum == round(29 / 31, 6)
    expect(reader.verdict).to_contain_text("needs other weights")
    reader.press("Ring")
    expect(reader.verdict).to_contain_text("keeps its weights")


def test_a_family_gets_its_twin_by_pointing_or_by_keyboard(new_tab):
    reader, graph = Reader.alone(new_tab(), WidenANode()), nx.florentine_families_graph()
    before = rc.solve(graph).slem

    def expect_twin(family, words):
        expect(reader.control("combobox", "Node")).to_have_value(family)
        wide = nx.Graph([*graph.edges, *(("twin", neighbour) for neighbour in graph[family])])
        price, shown, bound, after = (float(text.replace("−", "-")) for text in reader.numbers().values())
        assert (shown, after) == pytest.approx((before, rc.solve(wide).slem), abs=1e-6)
        assert bound <= after
        assert (price < 0) == (bound < before)
        expect(reader.root.locator('svg[aria-label^="The network"] circle')).to_have_count(len(wide))
        expect(reader.verdict).to_contain_text(words)

    expect_twin("Medici", "helps most")
    reader.control("combobox", "Node").press("ArrowDown")
    expect_twin("Pazzi", "cannot help")
    reader.point('svg[aria-label^="The network"] circle')
    expect_twin("Acciaiuoli", "cannot help")
    reader.point('svg[aria-label^="For every node"] text:text-is("Barbadori")')
    expect_twin("Barbadori", "helps.")


def test_the_prices_of_a_path_and_a_cycle_follow_their_closed_forms(new_tab):
    reader = Reader.alone(new_tab(), WidenANode())
    reader.press("Path")
    prices = []
    for node in range(1, 10):
        reader.choose("Node", str(node))
        prices.append(float(reader.numbers()["Price"].replace("−", "-")))
    assert prices == pytest.approx(-prices[4] * np.cos(2 * np.pi * (np.arange(9) + 0.5) / 9), abs=1e-4)
    assert prices[4] < 0
    reader.choose("Node", "3")
    expect(reader.verdict).to_contain_text("necessary for a gain, but not sufficient")
    reader.press("Cycle")
    expect(reader.verdict).to_contain_text("price is zero")
