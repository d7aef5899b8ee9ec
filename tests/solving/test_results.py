"""The public results print briefly, and survive the pickling that a process pool or a cache does."""

import pickle

import networkx as nx
import numpy as np
import pytest
from solving.oracles import check

from rhombus_consensus import Certificate, Chain, best_widening, branch, solve

GRAPH = nx.florentine_families_graph()
RESULTS = {
    "Solution": lambda: solve(GRAPH),
    "Chain": lambda: Chain((1, 50, 1)),
    "ChainOptimum": lambda: Chain((1, 50, 1)).optimum(),
    "Branch": lambda: branch((1, 50, 1), GRAPH),
    "Widening": lambda: best_widening(GRAPH),
}


def pickled(result):
    return pickle.loads(pickle.dumps(result))


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_prints_its_public_name_and_no_address(name):
    result = RESULTS[name]()
    text = repr(result)
    assert text.startswith(f"{name}(")
    assert "0x" not in text
    assert len(text) < 300
    assert repr(pickled(result)) == text


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ({}, "<Certificate for N = 15: two embeddings, creeping and swinging>"),
        ({"floor": 0.5}, "<Certificate for N = 15: two embeddings, creeping and swinging>"),
        ({"nonnegative": True}, "<Certificate for N = 15: matrix and prices>"),
    ],
)
def test_a_pickled_certificate_says_what_it_holds_and_still_proves_the_bound(options, text):
    best = pickled(solve(GRAPH, **options))
    assert isinstance(best.certificate, Certificate)
    assert repr(best.certificate) == text
    check(GRAPH, best, **options)


def test_pickling_keeps_the_fields_that_are_not_printed():
    optimum, joined, widening = (RESULTS[name]() for name in ("ChainOptimum", "Branch", "Widening"))
    np.testing.assert_equal(pickled(optimum).certificate, optimum.certificate)
    assert nx.utils.graphs_equal(pickled(joined).graph, joined.graph)
    assert pickled(joined).paper_weights == joined.paper_weights
    assert pickled(widening).bounds == widening.bounds
