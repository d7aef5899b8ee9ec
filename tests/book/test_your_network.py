"""What "Your own network" shows but does not run: its lines of CVXPY, and the steps on the power grid."""

import json
import re

import jupytext
import networkx as nx
import numpy as np
from optional import import_cvxpy
from pages import ROOT

import rhombus_consensus as rc


def test_cvxpy_prints_the_chapters_slem(capsys):
    import_cvxpy()
    cells = jupytext.read(ROOT / "book/your-network.md").cells
    (solving,) = (cell.source for cell in cells if cell.source.startswith("graph = "))
    (lines,) = re.findall(r"```python\n(.*?)```", "".join(cell.source for cell in cells), re.DOTALL)
    exec(f"{solving}\n{lines}", {"nx": nx, "np": np, "rc": rc})
    ours, theirs = re.findall(r"SLEM (0\.\d+)", capsys.readouterr().out)
    assert ours == theirs


def test_the_steps_on_the_power_grid_are_the_recorded_ones():
    record = json.loads((ROOT / "benchmarks/results/momentum.json").read_text(encoding="utf-8"))
    grid, text = record["out.opsahl-powergrid"], (ROOT / "book/your-network.md").read_text(encoding="utf-8")
    runs = [grid["optimal"], grid["metropolis"]]
    assert f"of {grid['nodes']:,} nodes" in text
    assert re.findall(r"from ([\d,]+) steps to (\d+)", text) == [
        (f"{run['steps']:,}", str(run["momentum_steps"])) for run in runs
    ]
