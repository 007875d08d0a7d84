"""Independent pieces of work shared between the caller and worker processes, with the same outcomes on any count.

The caller never waits for a worker to start: it takes pieces from the same queue, and does again any piece that a
worker fails to return. So a worker that cannot start, or dies, costs only time.

Threads would not do. CasADi releases the interpreter's lock while it evaluates, but in spells of 0.2 ms that add up to
half of a fit, and two threads were measured only a tenth faster than one.
Nor would `multiprocessing`, which on Windows runs the user's script again in every worker.
"""

import ctypes
import os
import pickle
import re
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Any, TypeVar

from engine.core.progress import Progress
from engine.core.text import Text

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

VARIABLE = "CARDUMEN_CORES"
MOST_CORES = 4  # unless the variable asks for more: a laptop's further ones are mostly second threads of the same
# A worker takes about 0.4 s to load numpy and CasADi. Started for less work than this, in seconds, it comes too late
# to help and only slows the caller: five peels of a usual stock took a tenth longer with one.
WORTHWHILE = 0.8
_GLANCE = 0.05  # seconds between looks at Cancel
_WORKER_VARIABLES = dict.fromkeys((VARIABLE, "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS"), "1")
_WORKER_PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from engine.numerics.cores import serve; serve()"


def core_count(megabytes: float) -> int:
    """What the variable says; else as many as there are, and as fit in the free memory at this size each."""
    with suppress(KeyError, ValueError):
        return min(max(int(os.environ[VARIABLE]), 1), 8 * MOST_CORES)
    present = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(min(present, MOST_CORES, int(free_megabytes() / megabytes)), 1)


def free_megabytes() -> float:
    """0 where the system does not tell."""
    if sys.platform == "win32":
        status = (ctypes.c_uint64 * 8)(64)  # MEMORYSTATUSEX: its size, the total memory, the available memory, …
        ctypes.windll.kernel32.GlobalMemoryStatusEx(status)
        return status[2] / 1e6
    with suppress(OSError):
        if found := re.search(r"MemAvailable:\s*(\d+)", Path("/proc/meminfo").read_text()):
            return int(found[1]) / 1e3
    return 0


@contextmanager
def team(megabytes: float) -> Iterator[None]:
    """Within this, `share` may use workers that take about this much memory each. None outlives it."""
    if _TEAM.get():  # the outer one serves
        yield
        return
    own = _Team(core_count(megabytes) - 1)
    token = _TEAM.set(own)
    try:
        yield
    finally:
        _TEAM.reset(token)
        own.dismiss()


def share(
    work: Callable[[Item, Progress], Outcome], items: Sequence[Item], progress: Progress, labels: Sequence[Text] = ()
) -> list[Outcome]:
    """`work(item, progress)` for each item, in their order. Outside a `team`, the caller does them all.

    `work` must change nothing outside itself. To reach a worker it must pickle: a module's function, or a `partial`
    of one. Progress is a count of the items or, with `labels`, the stages of the item that the caller is doing.
    """
    job, workers = _Job(work, items), _TEAM.get() or _Team(0)

    def report(at: int) -> Progress:
        done = len(job.outcomes)
        if not labels:
            progress.report(done, len(items))
            return progress.silent()
        part = progress.split(("", done), (labels[at], 1), ("", max(len(items) - done - 1, 0)))[1]
        part.report()
        return part

    with workers.helping(job):
        while pending := [at for at in range(len(items)) if at not in job.outcomes]:
            if (at := job.take()) is not None:
                job.outcomes[at] = work(items[at], report(at))
            else:
                report(pending[0])
                job.returned.acquire(timeout=_GLANCE)
    progress.report(*((1,) if labels else (len(items), len(items))))
    return [job.outcomes[at] for at in range(len(items))]


class _Job:
    def __init__(self, work: Callable[[Any, Progress], Any], items: Sequence[Any]) -> None:
        self.work, self.items = work, items
        self.waiting = deque(range(len(items)))
        self.outcomes: dict[int, Any] = {}
        self.returned = threading.Semaphore(0)
        self._began = time.monotonic()

    @property
    def seconds_waiting(self) -> float:
        """About how long the pieces that nobody has taken would last, by the pace so far."""
        return len(self.waiting) * (time.monotonic() - self._began) / (len(self.outcomes) + 1)

    def take(self) -> int | None:
        with suppress(IndexError):
            return self.waiting.popleft()
        return None


class _Team:
    """A thread for each worker hands it pieces and waits for the answers."""

    def __init__(self, size: int) -> None:
        self._threads = [threading.Thread(target=self._attend, daemon=True) for _ in range(size)]
        self._workers: list[subprocess.Popen[bytes]] = []
        self._jobs: list[_Job] = []  # a piece of one may share out another
        self._changed = threading.Condition()
        self._dismissed = False

    @contextmanager
    def helping(self, job: _Job) -> Iterator[None]:
        with self._changed:
            self._jobs.append(job)
            self._changed.notify_all()
        try:
            for thread in [thread for thread in self._threads[: max(len(job.items) - 1, 0)] if not thread.ident]:
                thread.start()
            yield
        finally:
            with self._changed:
                self._jobs.remove(job)

    def dismiss(self) -> None:
        with self._changed:
            self._dismissed = True
            self._changed.notify_all()
            for worker in self._workers:
                worker.kill()
        for thread in self._threads:
            if thread.ident:
                thread.join(2 * _GLANCE)  # one that is still starting its worker ends it by itself

    def _next_job(self) -> _Job | None:
        with self._changed:
            while not self._dismissed:
                if job := next((job for job in self._jobs if job.waiting), None):
                    return job
                self._changed.wait()
        return None

    def _attend(self) -> None:
        with self._changed:
            while not self._dismissed and not any(job.seconds_waiting > WORTHWHILE for job in self._jobs):
                self._changed.wait(_GLANCE)
            if self._dismissed:
                return
        # Whatever goes wrong, the caller does the piece, and so meets any error that is the work's own.
        with suppress(Exception), _start_worker() as worker:
            try:
                with self._changed:
                    self._workers.append(worker)
                self._feed(worker)
            finally:
                worker.kill()

    def _feed(self, worker: "subprocess.Popen[bytes]") -> None:
        known = None
        while job := self._next_job():
            if job is not known:
                _ask(worker, "learn", job.work)  # the slow start, during which it holds no piece
                known = job
            elif (at := job.take()) is not None:
                try:
                    job.outcomes[at] = _ask(worker, "do", job.items[at])
                finally:
                    if at not in job.outcomes:
                        job.waiting.appendleft(at)
                    job.returned.release()


_TEAM: ContextVar[_Team | None] = ContextVar("team", default=None)


def _start_worker() -> "subprocess.Popen[bytes]":
    program = Path(sys.executable)
    if getattr(sys, "frozen", False):
        command = [str(program.with_stem("cardumen-cli")), "--worker"]
    elif program.stem.lower().startswith("python"):
        command = [str(program), "-c", _WORKER_PROGRAM, *sys.path]
    else:
        raise OSError("Python is embedded in another program, which must not be started again.")
    return subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | _WORKER_VARIABLES,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _ask(worker: "subprocess.Popen[bytes]", verb: str, what: object) -> Any:
    assert worker.stdin and worker.stdout
    worker.stdin.write(pickle.dumps((verb, what)))
    worker.stdin.flush()
    while not (answer := pickle.load(worker.stdout)):
        pass  # a sign of life
    return answer[0]


def serve() -> None:
    """A worker's whole life. It ends when its pipes close, as they do however the caller ends."""
    orders, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a stray print must not get among the answers
    busy, writing = threading.Event(), threading.Lock()

    def send(*answer: object) -> None:
        with writing:
            answers.write(pickle.dumps(answer))
            answers.flush()

    def watch() -> None:
        # By writing, since on Windows a thread that waits to read the input can block the loading of a library.
        with suppress(OSError):
            while busy.wait():
                send()
                time.sleep(4 * _GLANCE)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    with suppress(EOFError):
        while True:
            verb, what = pickle.load(orders)
            busy.set()
            if verb == "learn":
                work, outcome = what, None
            else:
                outcome = work(what, Progress())
            busy.clear()
            send(outcome)
