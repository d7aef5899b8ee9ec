"""The exact checker of Table 1: its verdict, its arithmetic, and that each of its guards is needed."""

import ast
import json
import re
import subprocess
import sys
from fractions import Fraction
from types import ModuleType

import networkx as nx
import numpy as np
import pytest
from chains.oracles import cvxpy_optimum
from pages import ROOT
from scripts import write_certificates

from rhombus_consensus import Chain, paper

FOLDER = ROOT / "book/certificates"
SOURCE = (FOLDER / "check.py").read_text(encoding="utf-8")
DATA = (FOLDER / "table-1.json").read_text(encoding="utf-8")
LABELS = {f"({len(orders)},{','.join(map(str, orders))})": orders for orders in paper.TABLE_1}


def load(source=SOURCE, folder=FOLDER):
    module = ModuleType("check")
    module.__file__ = str(folder / "check.py")
    exec(source, vars(module))
    return module


def run(folder, *flags):
    """Run the checker from another folder, with no installed package in reach."""
    command = [sys.executable, "-I", "-S", *flags, folder / "check.py"]
    return subprocess.run(command, cwd=folder.parent, capture_output=True, text=True)


@pytest.fixture(scope="module")
def report():
    result = run(FOLDER)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout.splitlines()


def interval(line):
    return tuple(map(Fraction, re.search(r"\[(0\.\d{10}), (0\.\d{10})\]", line).groups()))


def test_the_verdict(report):
    *entries, wider, rhombus, last = report
    assert [line.split()[0] for line in entries] == list(LABELS)
    assert [float(line.split()[1]) for line in entries] == list(paper.TABLE_1.values())
    assert [line.split()[0] for line in entries if "ABOVE" in line] == [
        "(2,2,20)",
        "(3,1,50,1)",
        "(3,2,50,2)",
    ]
    assert all(0 < upper - lower <= Fraction(1, 10**9) for lower, upper in map(interval, entries))
    assert re.fullmatch(r"Refuted: that a wider .* \(3,1,3,1\)\.", wider)
    assert re.fullmatch(r"Refuted: that a rhombus .* \(3,1,1,1\)\.", rhombus)
    assert last == "Proved: 42 optima round to Table 1, and 3 lie above it."


@pytest.mark.parametrize("name", ["README.md", "book/reproduce.md", "book/index.ipynb"])
def test_the_pages_quote_the_command_and_its_last_line(name, report):
    text = (ROOT / name).read_text(encoding="utf-8")
    assert "python3 book/certificates/check.py" in text
    assert report[-1] in text


@pytest.mark.parametrize("index", range(len(LABELS)), ids=list(LABELS))
def test_the_interval_holds_cvxpys_optimum(index, report):
    lower, upper = interval(report[index])
    assert lower - 1e-8 <= cvxpy_optimum(list(LABELS.values())[index]) <= upper + 1e-8


def test_the_graphs_are_the_chains():
    for label, orders in LABELS.items():
        size, edges = load().graph(label)
        assert (size, len(edges)) == (len(orders) + 1 + sum(orders), 2 * sum(orders))
        assert nx.utils.edges_equal(edges, Chain(orders).graph().edges)


def test_the_checker_is_short_and_exact_and_stands_alone():
    nodes = list(ast.walk(ast.parse(SOURCE, feature_version=(3, 9))))
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    imported |= {name.name for node in nodes if isinstance(node, ast.Import) for name in node.names}
    assert imported == {"fractions", "json", "pathlib", "sys"}
    assert not any(isinstance(node, ast.Assert) for node in nodes)
    assert not any(isinstance(node, ast.Constant) and isinstance(node.value, float) for node in nodes)
    assert len(SOURCE.splitlines()) <= 150
    assert len(DATA) < 300_000


def test_the_script_writes_data_that_proves_the_same(tmp_path, capsys):
    (tmp_path / "table-1.json").write_text(write_certificates.text())
    load(folder=tmp_path).main()
    assert capsys.readouterr().out.endswith("42 optima round to Table 1, and 3 lie above it.\n")


def random_network(rng):
    graph = nx.gnp_random_graph(rng.integers(2, 12), rng.uniform(0.2, 1), seed=rng)
    weights = [Fraction(int(n), 997) for n in rng.integers(-300, 700, graph.number_of_edges())]
    nx.set_edge_attributes(graph, dict(zip(graph.edges, map(float, weights), strict=True)), "weight")
    return len(graph), list(graph.edges), weights, nx.laplacian_matrix(graph).toarray()


@pytest.mark.parametrize("seed", range(40))
def test_negative_pivots_count_the_eigenvalues_below(seed):
    rng = np.random.default_rng(seed)
    size, edges, weights, laplacian = random_network(rng)
    for t in (Fraction(2 * int(n) + 1, 2018) for n in rng.integers(-1000, 3000, 5)):
        pivots = load().pivots(size, edges, weights, t)
        assert all(type(pivot) is Fraction for pivot in pivots)
        assert sum(pivot < 0 for pivot in pivots) == (np.linalg.eigvalsh(laplacian) < t).sum()


@pytest.mark.parametrize("seed", range(40))
def test_no_vectors_give_a_bound_above_the_optimum(seed):
    """Start from a tight proof, so that a small mistake in the bound would show."""
    rng, check = np.random.default_rng(seed), load()
    entry = json.loads(DATA)[rng.integers(len(LABELS))]
    xs, ys = (
        (np.array(entry[key]) + rng.integers(-(10**9), 10**9, np.shape(entry[key])) + 10**14).tolist()
        for key in "xy"
    )
    optimum = Chain(LABELS[entry["label"]]).optimum().slem
    assert optimum - 1e-2 < check.lower_bound(*check.graph(entry["label"]), xs, ys) <= optimum


def altered(change):
    """Return the data, after `change` has edited the list of entries and the entry (2,2,20)."""
    entries = json.loads(DATA)
    entries.insert(0, entries.pop(list(LABELS).index("(2,2,20)")))  # so that a fault is found at once
    change(entries, entries[0])
    return json.dumps(entries)


def setting(**values):
    return altered(lambda entries, entry: entry.update(values))


def editing(key, function):
    return altered(lambda entries, entry: entry.update({key: function(entry[key])}))


def swap_labels(entries, entry):
    (other,) = (each for each in entries if each["label"] == "(2,2,10)")
    for key in "label", "printed":
        entry[key], other[key] = other[key], entry[key]


#: Wrong data, and the words with which the checker must refuse it.
FAULTS = {
    "a smaller weight": (editing("weights", lambda w: [w[0] - 10**10, *w[1:]]), "second eigenvalue above"),
    "a larger weight": (editing("weights", lambda w: [w[0] + 10**10, *w[1:]]), "eigenvalue below minus"),
    "a missing weight": (editing("weights", lambda w: w[1:]), "expected 44 numbers, found 43"),
    "a higher lower bound": (editing("bounds", lambda b: [b[0] + 1, b[1]]), "do not prove the lower"),
    "a lower upper bound": (editing("bounds", lambda b: [b[0], b[1] - 1]), "second eigenvalue above"),
    "a wide interval": (editing("bounds", lambda b: [b[1] - 11, b[1]]), "wider than 1e-9"),
    "an upper bound of 1": (setting(bounds=[10**10 - 1, 10**10]), "not below 1"),
    "a coordinate of x": (editing("x", lambda x: [[x[0][0] + 10**9, *x[0][1:]], x[1]]), "do not prove"),
    "a coordinate of y": (editing("y", lambda y: [[y[0][0] + 10**9, *y[0][1:]]]), "do not prove"),
    "a node that is on no edge": (editing("x", lambda x: [[*x[0], 10**20], x[1]]), "expected 25 numbers"),
    "floats": (editing("x", lambda x: [list(map(float, x[0])), x[1]]), "not an integer"),
    "a huge weight": (editing("weights", lambda w: [10**1000, *w[1:]]), "huge"),
    "a truth value": (editing("weights", lambda w: [True, *w[1:]]), "not an integer"),
    "constant vectors": (setting(x=[[1] * 25], y=[]), "every vector is constant"),
    "a zero pivot": (setting(bounds=[9 * 10**9] * 2, weights=[5 * 10**12] * 44), "a pivot is zero"),
    "a printed value": (setting(printed="0.8663"), "not the paper's"),
    "a label": (setting(label="(2,2,21)"), "missing, repeated or unknown"),
    "two labels exchanged": (altered(swap_labels), "expected 24 numbers"),
    "a missing entry": (altered(lambda entries, entry: entries.pop(0)), "missing, repeated"),
    "a repeated entry": (altered(lambda entries, entry: entries.append(entry)), "missing, repeated"),
    "a missing key": (altered(lambda entries, entry: entry.pop("y")), "malformed: KeyError"),
    "null": (setting(x=None), "malformed: TypeError"),
    "no list": ("7", "malformed: TypeError"),
    "half a file": (DATA[:1000], "table-1.json: Expecting"),
    "deep nesting": ("[" * 10**6, "table-1.json"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_wrong_data_gets_one_line_even_without_assertions(fault, tmp_path):
    data, words = FAULTS[fault]
    (tmp_path / "check.py").write_text(SOURCE)
    (tmp_path / "table-1.json").write_text(data)
    result = run(tmp_path, "-O")
    assert (result.returncode, result.stdout) == (1, "")
    (line,) = result.stderr.splitlines()
    assert line.startswith("Not proved: ")
    assert words in line


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(SystemExit, match=r"table-1\.json is unreadable"):
        load(folder=tmp_path).main()


def test_an_optimum_below_the_printed_value_gets_no_verdict(tmp_path):
    (tmp_path / "table-1.json").write_text(setting(printed="0.8664"))
    with pytest.raises(SystemExit, match="neither verdict"):
        load(SOURCE.replace("0.8648", "0.8664"), tmp_path).main()


@pytest.mark.parametrize(("printed", "above"), [("0.8662", 3), ("0.8663", 2)])
def test_the_verdict_follows_the_interval(printed, above, tmp_path, capsys):
    (tmp_path / "table-1.json").write_text(setting(printed=printed))
    load(SOURCE.replace("0.8648", printed), tmp_path).main()
    assert capsys.readouterr().out.endswith(
        f"{45 - above} optima round to Table 1, and {above} lie above it.\n"
    )


@pytest.mark.slow
@pytest.mark.parametrize("guard", re.findall(r"^ +(require\(.*\))", SOURCE, re.MULTILINE))
def test_without_any_one_guard_some_wrong_data_is_no_longer_refused_as_it_must_be(guard, tmp_path):
    def refused(data, words):
        (tmp_path / "table-1.json").write_text(data)
        try:
            load(mutant, tmp_path).main()
        except SystemExit as refusal:
            return words in refusal.code
        except ZeroDivisionError:
            pass
        return False

    mutant, faults = SOURCE.replace(guard, "pass"), FAULTS.values()
    if "neither verdict" in guard:  # only another table can reach this guard
        mutant, faults = mutant.replace("0.8648", "0.8664"), [(setting(printed="0.8664"), "neither verdict")]
    assert not all(refused(*fault) for fault in faults)
