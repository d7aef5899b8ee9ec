"""Time `solve` beside SDPA and CVXPY, check that they agree, and write results/solver.json.

Needs `sdpa` on PATH (Debian: apt-get install sdpa) and a quiet machine, and takes about two minutes.

Every solver stops at a gap of 1e-7. Ours and CVXPY are timed from the graph to the answer, and SDPA for its
main loop alone. SDPA gets the best of its settings for each graph, and where threads are allowed it keeps its
one-thread time if that is shorter. Ours and SDPA take turns, and the best run of each counts.
"""

import math
import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

import networkx as nx
from record import RESULTS, machine, save, versions
from solver_graphs import FAMILIES
from solver_peers import SDPA_SETTINGS, TOL, run_cvxpy, run_sdpa, sdpa_version, write_sdpa
from threadpoolctl import threadpool_limits

import rhombus_consensus as rc

# Nodes, and how many turns each solver gets.
TURNS = {50: 9, 100: 7, 200: 4, 400: 2}
CVXPY_UP_TO = 50
THREADS = {"one": 1, "default": None}
AGREEMENT = 1e-6


def run_ours(graph: nx.Graph, threads: int | None) -> tuple[float, float]:
    """Return the seconds and the certified optimum of `solve`."""
    with threadpool_limits(threads):
        begun = perf_counter()
        best = rc.solve(graph, tol=TOL, progress=False)
        seconds = perf_counter() - begun
    if not best.converged:
        sys.exit(f"solve stopped short of the tolerance on {graph}.")
    return seconds, best.slem


def compare(graph: nx.Graph, problem: Path) -> Iterator[dict[str, Any]]:
    """Yield the timings on one graph, a row for each thread setting."""
    write_sdpa(graph, problem)
    trials = {name: run_sdpa(problem, values, 1) for name, values in SDPA_SETTINGS.items()}
    settings = min(trials, key=trials.__getitem__)
    sdpa = trials[settings]
    for label, threads in THREADS.items():
        ours = (math.inf, math.nan)
        for _ in range(TURNS[len(graph)]):
            ours = min(ours, run_ours(graph, threads))
            sdpa = min(sdpa, run_sdpa(problem, SDPA_SETTINGS[settings], threads))
        cvxpy = run_cvxpy(graph, threads) if len(graph) <= CVXPY_UP_TO else None
        differences = [abs(peer[1] - ours[1]) for peer in (sdpa, cvxpy) if peer]
        if not all(difference <= AGREEMENT for difference in differences):
            sys.exit(f"The solvers disagree on {graph}: ours {ours}, SDPA {sdpa}, CVXPY {cvxpy}.")
        yield {
            "nodes": len(graph),
            "edges": graph.number_of_edges(),
            "threads": label,
            "slem": round(ours[1], 9),
            "seconds": round(ours[0], 5),
            "sdpa_seconds": round(sdpa[0], 5),
            "sdpa_ratio": round(sdpa[0] / ours[0], 2),
            "sdpa_settings": settings,
            "cvxpy_seconds": round(cvxpy[0], 3) if cvxpy else None,
            "cvxpy_ratio": round(cvxpy[0] / ours[0], 1) if cvxpy else None,
            "disagreement": float(f"{max(differences):.1e}"),
        }


def geometric_means(rows: list[dict[str, Any]]) -> dict[str, float]:
    """Average each peer's ratio over the rows that have one."""
    keys = ("sdpa_ratio", "cvxpy_ratio")
    return {key: round(geometric_mean(row[key] for row in rows if row[key]), 2) for key in keys}


def main() -> None:
    if not shutil.which("sdpa"):
        sys.exit("This benchmark needs sdpa on PATH. On Debian or Ubuntu: apt-get install sdpa")
    if limits := [name for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS") if name in os.environ]:
        sys.exit(f"Unset {' and '.join(limits)}, so that the default threads can be timed.")
    about = {"machine": machine(), "versions": versions("cvxpy", "clarabel") | {"sdpa": sdpa_version()}}
    rows = []
    print("family       nodes edges threads  ours (s)  SDPA (s) ratio CVXPY (s)")
    with TemporaryDirectory() as folder:
        for family, build in FAMILIES.items():
            for size in TURNS:
                for row in compare(build(size), Path(folder, "problem.dat-s")):
                    rows.append({"family": family} | row)
                    print(
                        f"{family:12} {size:5} {row['edges']:5} {row['threads']:7} {row['seconds']:9.4f} "
                        f"{row['sdpa_seconds']:9.4f} {row['sdpa_ratio']:5.2f} {row['cvxpy_seconds'] or '':9}",
                        flush=True,
                    )
    means = {label: geometric_means([row for row in rows if row["threads"] == label]) for label in THREADS}
    for label, mean in means.items():
        print(f"Geometric mean, threads {label}: {mean['sdpa_ratio']}× SDPA, {mean['cvxpy_ratio']}× CVXPY")
    details = {"tolerance": TOL, "sdpa_settings": SDPA_SETTINGS, "geometric_means": means, "rows": rows}
    save(RESULTS / "solver.json", about | details)


if __name__ == "__main__":
    main()
