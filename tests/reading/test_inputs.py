"""The files in inputs/, each of which is easy to misread, against their true networks and optima.

expected.csv says what `must` happen with a file's `arguments`: it is read, it is refused by name, it gets a
note, or the line "Read … as …" tells the assumption. With the options under `settle`, it must be read.
"""

import argparse
import csv
from pathlib import Path

import pytest

from rhombus_consensus import solve
from rhombus_consensus._cli.network_file import add_reading_arguments, read_arguments

INPUTS = Path(__file__).parent / "inputs"
CASES = list(csv.DictReader((INPUTS / "expected.csv").read_text("utf-8").splitlines()))
NAMED = {
    "nodes_then_links.txt": "list of nodes followed by a list of links.*so export its edges",
    "ring.yaml": "YAML.*so export its edges",
    "tiny_case.m": "MATPOWER.*so export its edges",
    "path.cyjs": "Cytoscape.*so export its edges",
    "incidence.txt": "export its edges if it is a two-mode or an incidence matrix",
    "hyper.graphml": "hyperedge.*so export its edges",
    "spaced.col": "DIMACS.*so export its edges",
    "edge_index.txt": "an edge in each column.*so transpose it",
    "start_end.txt": "a header or an edge.*`header=False`",
}
NOTED = {
    "solver_noise.txt": "10 edges with tiny entries, down to 1e-10",
    "feeder.csv": "1 edge with '0' in column 'status'",
    "degrees.csv": "the headings longitude (for x) and latitude (for y)",
    "dead_links.csv": "2 edges with '0.0' in column 'pdr'",
    "one_way.csv": "1 of 6 links is listed one way only, such as 1 to 6",
    "percent_name.csv": "could be data, such as line 3",
}
TOLD = {
    "layer_first.edges": "endpoints in columns 1 and 2; ignoring columns 3 and 4",
    "numbered_header.csv": "no header",
    "whole_xyz.txt": "node names in column 1; coordinates in columns 2 and 3",
}


def read(name, flags=""):
    parser = argparse.ArgumentParser()
    add_reading_arguments(parser)
    return read_arguments(parser.parse_args([str(INPUTS / name), *flags.split()]))


def expect_true_network(graph, case):
    assert (len(graph), graph.number_of_edges()) == (int(case["nodes"]), int(case["edges"]))
    assert solve(graph).slem == pytest.approx(float(case["slem"]), abs=1e-5)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_is_read_named_noted_or_told(case):
    name, flags = case["file"], case["arguments"]
    if name in NAMED:
        assert "name" in case["must"]
        with pytest.raises(ValueError, match=NAMED[name]):
            read(name, flags)
    elif name in NOTED:
        assert "note" in case["must"]
        assert NOTED[name] in read(name, flags).notes[0]
    elif name in TOLD:
        assert case["must"] == "told"
        assert TOLD[name] in read(name, flags).how
    else:
        expect_true_network(read(name, flags).graph, case)


@pytest.mark.parametrize("case", [case for case in CASES if case["settle"]], ids=lambda case: case["file"])
def test_an_option_settles_it(case):
    expect_true_network(read(case["file"], f"{case['arguments']} {case['settle']}").graph, case)


@pytest.mark.parametrize(("name", "middle"), [("matrix_order.net", "hub"), ("intname.json", 0)])
def test_the_right_node_is_in_the_middle(name, middle):
    assert read(name).graph.degree[middle] == 2


def test_the_mark_that_ends_a_row_names_no_node():
    assert list(read("row_end_names.tntp", "--radius 1.2").graph) == [1, 2, 3, 4]
