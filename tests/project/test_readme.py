"""The README's session and figures. Its set-up commands are in test_install.py."""

import doctest
import re
import sysconfig
from pathlib import Path

import pytest
from extensions.build_facts import large_facts, solver_facts
from pages import ROOT
from project.readme import COMMANDS, SESSION, TEXT, follow

from rhombus_consensus import Chain, paper


@pytest.mark.slow
def test_the_session(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(SESSION, {}, "README", None, 0))
    assert (result.failed, result.attempted) == (0, SESSION.count(">>>"))
    chain, solve, matrix, widen, verify = follow(COMMANDS, tmp_path, Path(sysconfig.get_path("scripts")))
    assert "0.93247" in chain
    assert "0.92458" in solve
    assert len((tmp_path / "weights.csv").read_text().splitlines()) == 1 + 78
    assert "the nodes 0 to 33, in ascending order" in matrix
    assert "A lower bound proves" in widen
    assert "Every verdict is the one the book reports" in verify


def test_the_headline_figures_are_current():
    text, facts = " ".join(TEXT.split()), solver_facts()
    reached = sum(Chain(orders).paper_is_optimal() for orders in paper.TABLE_1)
    assert f"{reached} of the {len(paper.TABLE_1)} entries" in text
    assert f"the other {len(paper.TABLE_1) - reached} entries" in text
    assert (
        "{sdpa_one} times as fast as SDPA with one thread, and {sdpa_default} times".format(**facts) in text
    )
    assert large_facts()["large_headline"] in text


@pytest.mark.parametrize("name", ["README.md", "CONTRIBUTING.md"])
def test_links_and_make_targets_exist(name):
    text = (ROOT / name).read_text(encoding="utf-8")
    links = re.findall(r"(?:\]\(|src=\")(?!https:)([^)\"]+)", text)
    assert [link for link in links if not (ROOT / link).exists()] == []
    targets = re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text(), re.MULTILINE)
    assert set(re.findall(r"`make ([\w-]+)", text)) <= set(targets)
