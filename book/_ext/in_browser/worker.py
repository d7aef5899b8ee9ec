"""The panel's Python. It calls the functions that the command line calls, and arranges their results.

It runs under Pyodide in the visitor's browser, and once during the build for the panel's first example.
"""

import argparse
import io
import json
import tempfile
from collections.abc import Callable, Iterable
from contextlib import chdir, redirect_stderr
from pathlib import Path
from typing import Any, BinaryIO

import networkx as nx
import numpy as np

from rhombus_consensus import steps_to
from rhombus_consensus._cli import shared

#: The most nodes and edges for an exact answer, for one within 1% of the fewest steps, and for widening.
#: benchmarks/panel.py times networks of these sizes.
LIMITS = {"exact": (800, 2_000), "within": (20_000, 50_000), "widen": (200, 800)}
MOST_MEGABYTES = 20
#: The most nodes and edges that are drawn.
_DRAWN = (200, 800)
#: The most nodes for which W is offered. Its CSV is dense, and is made with every answer.
_MATRIX_NODES = 2_000

#: The command's flags that the panel offers, and their labels there.
LABELS = {
    "--floor": "Floor",
    "--nonnegative": "Nonnegative",
    "--lazy": "Lazy",
    "--largest-component": "Largest component",
    "--format": "Format",
    "--select": "Select",
    "--columns": "Columns",
    "--header": "Header",
    "--delimiter": "Delimiter",
    "--radius": "Radius",
}


def with_labels(message: str) -> str:
    """Rewrite the arguments in a message as the panel's options: `floor=0.5` becomes “Floor: 0.5”."""
    return shared.rewrite_arguments(message, _as_label)


def _as_label(flag: str, value: str | bool | None = None) -> str:
    if flag not in LABELS:
        return f"the installed command's {flag}" + (f" {value}" if isinstance(value, str) else "")
    if flag == "--header" and isinstance(value, bool):
        value = "yes" if value else "no"
    return f"“{LABELS[flag]}: {value}”" if isinstance(value, str) else f"“{LABELS[flag]}”"


class _Messages(io.StringIO):
    """Replaces stderr. It collects the notes and the error, and passes on the progress line."""

    def __init__(self, show_progress: Callable[[str], None]) -> None:
        super().__init__()
        self.show_progress = show_progress
        self.by_kind: dict[str, list[str]] = {"note": [], "error": []}

    def isatty(self) -> bool:
        return True  # the solver updates its progress line more often on a terminal

    def write(self, text: str) -> int:
        kind, _, message = text.partition(": ")
        if kind in self.by_kind:
            self.by_kind[kind].append(message.strip())
        elif text.strip():
            self.show_progress(text.strip())
        return len(text)


def answer(
    task: str, name: str, content: Iterable[int], flags: Iterable[str], show_progress: Callable[[str], None]
) -> str:
    """Do the task "solve" or "widen" on a file. Return as JSON what the page shows, or else the error."""
    messages, shown = _Messages(show_progress), dict[str, Any]()

    def command() -> int:
        args = _parse(name, flags)
        show_progress("Reading the file…")
        Path(name).write_bytes(bytes(content))
        graph, how, notes = shared.read_arguments(args)
        messages.by_kind["note"] += [with_labels(f"Note: {note}.") for note in notes]
        _check_size(graph, task, args.nonnegative)
        size = _size(len(graph), graph.number_of_edges())
        show_progress(f"Solving for {size}…")
        shown.update(_solve(graph, args) if task == "solve" else _widen(graph))
        shown.update(reading=f"The panel read {name} as {how}. The network has {size}.")
        return 0

    with tempfile.TemporaryDirectory() as folder, chdir(folder), redirect_stderr(messages):
        if shared.run_guarded(command, translate=with_labels):
            return json.dumps({"error": " ".join(messages.by_kind["error"])})
    return json.dumps(shown | {"notes": messages.by_kind["note"]}, allow_nan=False)


def _parse(name: str, flags: Iterable[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(exit_on_error=False)
    shared.add_arguments(parser)
    try:
        return parser.parse_args([*flags, "--", name])
    except argparse.ArgumentError as error:
        option = _as_label(str(error.argument_name))
        raise ValueError(f"Check the option {option}: {error.message}.") from None


def _size(nodes: int, edges: int) -> str:
    return f"{nodes:,} nodes and {edges:,} edges"


def _fits(graph: nx.Graph, limit: tuple[int, int]) -> bool:
    return len(graph) <= limit[0] and graph.number_of_edges() <= limit[1]


def _check_size(graph: nx.Graph, task: str, nonnegative: bool) -> None:
    if task == "widen":
        limit, work = LIMITS["widen"], "searches for the best node to widen in"
    elif nonnegative:
        limit, work = LIMITS["exact"], "finds nonnegative weights for"
    else:
        limit, work = LIMITS["within"], "solves"
    if not _fits(graph, limit):
        raise ValueError(
            f"This network has {_size(len(graph), graph.number_of_edges())}, but this page {work} at most "
            f"{_size(*limit)}. Install the package, and run rhombus-consensus {task}."
        )


def _solve(graph: nx.Graph, args: argparse.Namespace) -> dict[str, Any]:
    within = None if _fits(graph, LIMITS["exact"]) else 0.01
    found = shared.find_answer(
        graph, nonnegative=args.nonnegative, floor=args.floor, lazy=args.lazy, within=within
    )
    digits = 6 if found.json["slem"] < 0.9999 else 9
    if len(graph) <= _MATRIX_NODES:
        matrix = _as_text(shared.write_matrix_csv, found)
        about_matrix = f"Its rows and columns are {shared.describe_order(found.nodes)}."
    else:
        matrix = None
        about_matrix = (
            f"This page offers it for up to {_MATRIX_NODES:,} nodes. "
            "Install the package, and add --matrix W.npz to its command."
        )
    return {
        "rows": [
            {"name": f"{name} ({broken})" if broken else name, "slem": f"{slem:.{digits}f}", "steps": steps}
            for name, slem, steps, broken in found.rows()
        ],
        "bound": f"No {found.bound(digits)}, "
        f"and none need fewer than {steps_to(found.json['lower_bound']):,} steps.",
        "critical": shared.critical_verdict(found.json, cure=with_labels("the option `floor=0.5`")),
        "drawing": _drawing(graph, found.json["weights"]),
        "csv": _as_text(shared.write_weights_csv, found),
        "matrix": matrix,
        "aboutMatrix": about_matrix,
    }


def _as_text(write: Callable[[shared.Answer, BinaryIO], None], found: shared.Answer) -> str:
    file = io.BytesIO()
    write(found, file)
    return file.getvalue().decode()


def _widen(graph: nx.Graph) -> dict[str, Any]:
    result = shared.widen_result(graph, order=2)
    verdict = shared.widen_verdict(result)
    if result["node"] is None:
        return {"verdict": verdict, "index": None}
    change = "The optimal SLEM falls from {before[slem]:.6f} to {after[slem]:.6f}, and the steps go from "
    change += "{before[steps]:,} to {after[steps]:,}."
    return {"verdict": f"{verdict} {change.format(**result)}", "index": list(graph).index(result["node"])}


def _drawing(graph: nx.Graph, weights: list[list[Any]]) -> dict[str, Any] | None:
    """Place the nodes in the unit square, where the file says or else by their distances in the network."""
    if not _fits(graph, _DRAWN):
        return None
    given = nx.get_node_attributes(graph, "pos")
    places = given if len(given) == len(graph) else nx.kamada_kawai_layout(graph)
    points = np.array([places[node][:2] for node in graph], dtype=float)
    points -= (points.min(axis=0) + points.max(axis=0)) / 2
    points = 0.5 + points / (np.ptp(points, axis=0).max() or 1)
    index = {node: i for i, node in enumerate(graph)}
    return {
        "nodes": [[str(node), x, y] for node, (x, y) in zip(graph, points.tolist(), strict=True)],
        "edges": [[index[u], index[v], weight] for u, v, weight in weights],
    }
