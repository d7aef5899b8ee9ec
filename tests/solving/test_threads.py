"""How many BLAS threads a solve uses, and that the caller gets its own limit back."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import count, takewhile
from types import SimpleNamespace

import networkx as nx
import psutil
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from rhombus_consensus import solve
from rhombus_consensus._solving import threads
from rhombus_consensus._solving.interior_point.newton import PrimalDualIterate


def blas_threads():
    return max((each["num_threads"] for each in threadpool_info() if each["user_api"] == "blas"), default=0)


@contextmanager
def default_limit(threads):
    """Set the limit as an environment variable would: no Python thread controls it afterwards."""
    limiter = threadpool_limits(threads)
    with threadpool_limits(threads):
        pass
    try:
        yield
    finally:
        with limiter:
            pass


def require_threads(allowed):
    if blas_threads() != allowed:
        pytest.skip("the threads of this BLAS cannot be set")


def fake_machine(monkeypatch, states, affinity=range(4), own_cores=0):
    """Make each core spend all its time in one state. Each sample of the load comes one second later."""
    seconds = count(0.0)

    def cpu_times(percpu):
        now = next(seconds)
        return [SimpleNamespace(**{"user": 0, "nice": 0, "system": 0, state: now}) for state in states]

    monkeypatch.setattr(threads, "perf_counter", count(0.0).__next__)
    monkeypatch.setattr(threads, "process_time", count(0.0, own_cores).__next__)
    monkeypatch.setattr(psutil, "cpu_times", cpu_times)
    monkeypatch.setattr(psutil, "cpu_count", lambda: len(states))
    if affinity is None:
        monkeypatch.delattr(psutil.Process, "cpu_affinity", raising=False)
    else:
        monkeypatch.setattr(psutil.Process, "cpu_affinity", lambda _: list(affinity), raising=False)


@pytest.mark.parametrize(
    ("order", "allowed", "busy_cores", "expected"),
    [(1_000, 3, 0, 3), (1_000, 3, 2, 2), (1_000, 3, 4, 1), (1_000, 1, 0, 1), (100, 3, 0, 1)],
)
def test_threads_go_only_to_large_problems_and_free_cores(order, allowed, busy_cores, expected, monkeypatch):
    fake_machine(monkeypatch, ["user"] * busy_cores + ["idle"] * (4 - busy_cores))
    with threadpool_limits(allowed):
        require_threads(allowed)
        with threads.BlasThreads(order) as context:
            assert blas_threads() == 1
            context.adjust()
            assert blas_threads() == expected
        assert blas_threads() == allowed


@pytest.mark.parametrize(
    ("states", "affinity", "own_cores", "expected"),
    [
        ("nice system idle idle", range(4), 0, 2),
        ("nice idle idle idle", range(4), 1, 4),
        ("idle idle idle idle", [1, 3], 0, 2),
        ("user idle user idle", [1, 3], 0, 2),
        ("idle user idle idle", [1, 3], 0, 1),
        ("user idle idle", [8, 9, 10], 0, 2),
        ("user idle idle idle", None, 0, 3),
    ],
    ids=["niced", "itself niced", "affinity", "busy elsewhere", "busy here", "container", "no affinity"],
)
def test_a_free_core_is_allowed_and_runs_no_other_program(states, affinity, own_cores, expected, monkeypatch):
    fake_machine(monkeypatch, states.split(), affinity, own_cores)
    with threadpool_limits(4):
        require_threads(4)
        with threads.BlasThreads(1_000) as context:
            context.adjust()
            assert blas_threads() == expected


def interrupted(point):
    """Use a context, with Ctrl-C at one of the points where Python looks for it. Return that point's name.

    The points are the start of each function that threads.py has or calls, and the return from each built-in.
    """
    points, names = count(), []

    def interrupt(frame, event, _):
        files = [frame.f_code.co_filename, frame.f_back.f_code.co_filename if event == "call" else None]
        # Python discards an exception that is raised here while it closes a generator.
        can_raise = event in ("call", "c_return") and frame.f_code.co_name != "<genexpr>"
        if can_raise and threads.__file__ in files and next(points) == point:
            names.append(f"{event} {frame.f_code.co_qualname}")
            raise KeyboardInterrupt

    before = sys.getprofile()
    try:
        sys.setprofile(interrupt)
        with threads.BlasThreads(1_000) as context:
            context.adjust()
    except KeyboardInterrupt:
        return names[0]
    finally:
        sys.setprofile(before)
    assert not names
    return None


def test_ctrl_c_at_any_point_gives_the_limit_back(monkeypatch):
    def limit_in_a_solve():
        with threads.BlasThreads():
            return blas_threads()

    monkeypatch.setattr(threads, "_SAMPLE_SECONDS", 0)
    seen = set()
    with default_limit(3), ThreadPoolExecutor(1) as pool:
        require_threads(3)
        before = threads._blas_libraries().info()  # a library that was built without threads stays at 1
        limit_in_a_solve()
        for name in takewhile(bool, map(interrupted, count())):
            seen.add(name)
            if name == "call BlasThreads.__exit__":  # no code runs after this one until the next solve
                assert limit_in_a_solve() == 1
            assert not threads._running, name
            assert threads._blas_libraries().info() == before, name
        assert pool.submit(limit_in_a_solve).result() == 1
    assert {"c_return BlasThreads.__enter__", "call BlasThreads.__exit__", "call BlasThreads._leave"} <= seen


@pytest.mark.parametrize("first_to_finish", [0, 1])
def test_overlapping_solves_in_two_threads_restore_the_limit(first_to_finish, monkeypatch):
    """Each solve waits in its first step, so the test decides the order in which they start and end."""
    sizes, step = (20, 12), PrimalDualIterate.step
    started, released = ({size: threading.Event() for size in sizes} for _ in range(2))
    seen = []

    def wait_and_step(iterate):
        started[iterate.size].set()
        assert released[iterate.size].wait(60)
        step(iterate)
        seen.append(blas_threads())

    monkeypatch.setattr(PrimalDualIterate, "step", wait_and_step)
    with default_limit(3), ThreadPoolExecutor(2) as pool:
        require_threads(3)
        jobs = []
        for size in sizes:
            jobs.append(pool.submit(solve, nx.connected_watts_strogatz_graph(size, 4, 0.1, seed=0)))
            assert started[size].wait(60)
        for k in first_to_finish, 1 - first_to_finish:
            released[sizes[k]].set()
            assert jobs[k].result().converged
        assert seen[0] == seen[-1] == 1
        assert blas_threads() == 3
    # This also fails if a worker thread still owns threadpoolctl's limit.
    with threadpool_limits(2):
        assert blas_threads() == 2


@pytest.mark.parametrize("temporary", [1, 2])
def test_a_solve_that_outlasts_the_callers_own_limit_does_not_bring_it_back(temporary, monkeypatch):
    fake_machine(monkeypatch, ["idle"] * 4)
    with default_limit(3), ThreadPoolExecutor(1) as pool:
        require_threads(3)
        with threadpool_limits(temporary):
            context = pool.submit(lambda: threads.BlasThreads(1_000).__enter__()).result()
        pool.submit(context.adjust).result()
        pool.submit(context.__exit__).result()
        assert blas_threads() == 3
