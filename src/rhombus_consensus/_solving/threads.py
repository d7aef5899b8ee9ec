"""How many BLAS threads a solve uses.

BLAS threads spin while they wait for each other. If another program has one of their cores, they run up to
ten times slower than one thread. So a solve uses one thread, and more only on large matrices and free cores.

The limit belongs to the caller's process, and must be restored. threadpoolctl 3.8 obeys only the Python
thread that set a limit, until that thread restores it. So only the oldest running solve *holds* the limit: it
sets it and restores it, in its own thread. Solves in other threads leave the limit alone until their turn.
Earlier versions obey every thread, so a solve also leaves alone a limit that another thread has changed.

Ctrl-C can come between any two statements. So each change is recorded before it is made, and `_leave` may be
called at any point, and more than once.
"""

import sys
import threading
from functools import cache
from time import perf_counter, process_time
from typing import Any, Self

# Pyodide has one thread, and neither psutil nor threadpoolctl, so those are imported only where used.
_IN_BROWSER = sys.platform == "emscripten"
# Below this order of matrix, waking BLAS threads costs more than they save.
_THREADS_FROM_ORDER = 600
# The system counts busy time in ticks of 10 ms, so a shorter sample of the load is unreliable.
_SAMPLE_SECONDS = 0.04

_running: list["BlasThreads"] = []  # the oldest first


class BlasThreads:
    """A context in which BLAS has one thread, or after `adjust` as many as the free cores allow.

    `order` is that of the largest dense matrix. The caller's own limit is never exceeded. One Python thread
    must not nest two of these contexts.
    """

    def __init__(self, order: int = 0) -> None:
        self._wants_threads = order >= _THREADS_FROM_ORDER
        self._thread = threading.current_thread()
        self._callers_limit: int | None = None  # known once this solve holds the limit
        self._restorer: Any = None  # a context of threadpoolctl, whose exit restores the caller's limit
        self._own_limit: int | None = None  # the limit that this solve set, or None during a change
        self._cores: list[int] = []
        self._sampled_at = self._others_busy = 0.0

    def __enter__(self) -> Self:
        # Python can raise KeyboardInterrupt before the first line of `__exit__`. Finish such an exit now.
        for earlier in _running.copy():
            if earlier._thread is self._thread:
                earlier._leave()
        try:
            _running.append(self)
            self.adjust()
        except BaseException:
            self._leave()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self._leave()
        except BaseException:  # Ctrl-C came in the middle
            self._leave()
            raise

    def adjust(self) -> None:
        """Take the limit if it is free, or else fit it to the recent load. Call this between iterations."""
        if _IN_BROWSER or _running[0] is not self:
            return
        if self._callers_limit is None:
            self._hold()
        elif self._wants_threads and self._restorer is not None:
            self._follow_load(self._callers_limit)

    def _hold(self) -> None:
        self._callers_limit = _present_limit()
        if self._callers_limit == 1:
            return
        self._restorer = _blas_libraries().limit(limits=None).__enter__()
        self._set_limit(1)
        if self._is_overruled():
            # Another thread of the caller controls the limit, and may change it. So do not restore it later.
            self._restore()
        elif self._wants_threads:
            self._cores = _allowed_cores()
            self._sampled_at, self._others_busy = perf_counter(), _others_busy_seconds(self._cores)

    def _follow_load(self, most: int) -> None:
        now = perf_counter()
        if now - self._sampled_at >= _SAMPLE_SECONDS and not self._is_overruled():
            others_busy = _others_busy_seconds(self._cores)
            load = max(0.0, others_busy - self._others_busy) / (now - self._sampled_at)
            free_cores = round(len(self._cores) - load)
            self._set_limit(max(1, min(most, free_cores // len(_running))))
            self._sampled_at, self._others_busy = now, others_busy

    def _set_limit(self, limit: int) -> None:
        self._own_limit = None
        _blas_libraries().limit(limits=limit)
        self._own_limit = limit

    def _is_overruled(self) -> bool:
        """Say whether another thread of the caller controls the limit, or has changed it."""
        return self._own_limit not in (None, _present_limit())

    def _restore(self) -> None:
        self._own_limit = None
        self._restorer.__exit__(None, None, None)
        self._restorer = None

    def _leave(self) -> None:
        if self._restorer is not None and not self._is_overruled():
            self._restore()
        if self in _running:
            _running.remove(self)


@cache
def _blas_libraries() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController().select(user_api="blas")


def _present_limit() -> int:
    return max((library["num_threads"] for library in _blas_libraries().info()), default=1)


def _allowed_cores() -> list[int]:
    """Return the numbers of the cores on which this process may run."""
    import psutil

    if hasattr(psutil.Process, "cpu_affinity"):  # macOS has no affinity
        return psutil.Process().cpu_affinity()
    return list(range(psutil.cpu_count() or 1))


def _others_busy_seconds(cores: list[int]) -> float:
    """Return the processor time that all other programs have used on these cores."""
    import psutil

    times = psutil.cpu_times(percpu=True)
    if max(cores) < len(times):  # a container may list only its own cores, and number them from 0
        times = [times[core] for core in cores]
    # Unix counts the time of processes with a lowered priority as `nice`, and not as `user`.
    return sum(each.user + each.system + getattr(each, "nice", 0.0) for each in times) - process_time()
