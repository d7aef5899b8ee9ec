"""The panel's Python, run without a browser."""

import ast
import csv
import io
import json
from pathlib import Path

import networkx as nx
import pytest
from in_browser import worker

import rhombus_consensus as rc
from rhombus_consensus._cli import main, network_file

KARATE = nx.karate_club_graph()
KARATE_TEXT = "\n".join(f"{u} {v}" for u, v in KARATE.edges)


def answer(text, *flags):
    return json.loads(worker.answer("solve", "net.txt", text.encode(), flags, lambda progress: None))


def weights(result):
    return {(int(u), int(v)): float(w) for u, v, w in list(csv.reader(io.StringIO(result["csv"])))[1:]}


def test_the_file_is_read_once_and_the_csv_is_the_commands(tmp_path, monkeypatch):
    (tmp_path / "net.txt").write_text(KARATE_TEXT)
    main(["solve", str(tmp_path / "net.txt"), "--out", str(tmp_path / "weights.csv")])
    read, calls = network_file.read_described, []
    monkeypatch.setattr(network_file, "read_described", lambda *a, **k: calls.append(a) or read(*a, **k))
    assert answer(KARATE_TEXT)["csv"] == (tmp_path / "weights.csv").read_text()
    assert len(calls) == 1


@pytest.mark.parametrize("flags", [[], ["--lazy"]])
def test_the_matrix_is_the_commands(tmp_path, flags):
    (tmp_path / "net.txt").write_text(KARATE_TEXT)
    main(["solve", str(tmp_path / "net.txt"), "--matrix", str(tmp_path / "W.csv"), *flags])
    assert answer(KARATE_TEXT, *flags)["matrix"] == (tmp_path / "W.csv").read_text()


def test_the_worker_imports_one_private_module():
    tree = ast.parse(Path(worker.__file__).read_text(encoding="utf-8"))
    imports = [ast.unparse(node) for node in ast.walk(tree) if isinstance(node, ast.Import | ast.ImportFrom)]
    assert [line for line in imports if "._" in line] == ["from rhombus_consensus._cli import shared"]


def test_critical_links_are_counted_and_a_floor_removes_them():
    fastest = answer(KARATE_TEXT)
    count = len(rc.critical_edges(KARATE, weights(fastest)))
    assert fastest["critical"].startswith(f"{count} links are critical")
    assert "“Floor: 0.5”" in fastest["critical"]

    safe = answer(KARATE_TEXT, "--floor=0.5")
    assert safe["critical"] is None
    assert safe["bound"].startswith("No weights with a floor of 0.5 have")
    assert all(w >= 0.5 / max(KARATE.degree[u], KARATE.degree[v]) for (u, v), w in weights(safe).items())
    assert "max-degree (has weights under the floor)" in [row["name"] for row in safe["rows"]]


def test_the_readers_notes_are_shown():
    (note,) = answer("a b\nb c\nc c\n")["notes"]
    assert "self-loop" in note


@pytest.mark.parametrize(
    ("text", "flags", "advice"),
    [
        ("a b\nc d\n", [], "“Largest component”"),
        ("a b\nb c\n", ["--floor=1"], "Check the option “Floor”"),
        ("a b\nb c\n", ["--columns=1"], "“Columns"),
        ("a b\nb c\n", ["--delimiter=ab"], "“Delimiter: ;” or “Delimiter: tab”"),
        ("a b\nb c\n", ["--columns=a,b", "--no-header"], "“Header: no”"),
    ],
)
def test_an_error_advises_the_panels_options(text, flags, advice):
    error = answer(text, *flags)["error"]
    assert advice in error
    assert "--" not in error


@pytest.mark.parametrize(
    ("argument", "label"),
    [
        ("format='counted-edgelist'", "“Format: counted-edgelist”"),
        ("columns=(0, 2)", "“Columns: 1,3”"),
        ("columns=('from node', 'to node')", "“Columns: from node,to node”"),
        ("delimiter=' '", "“Delimiter: space”"),
        ("header=True", "“Header: yes”"),
        ("radius", "“Radius”"),
        ("largest_component=True", "“Largest component”"),
        ("within=0.01", "the installed command's --within 0.01"),
    ],
)
def test_an_argument_becomes_a_label(argument, label):
    assert worker.with_labels(f"give `{argument}`.") == f"give {label}."


@pytest.mark.parametrize("heading", ["a --radius b", "a `radius` b"])
def test_the_visitors_own_text_is_not_rewritten(heading):
    assert repr(heading) in answer("x,y\na,b\n", f"--columns={heading},y")["error"]
