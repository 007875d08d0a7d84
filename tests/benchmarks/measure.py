"""Measures one workload in a process of its own, so that its peak memory is its own."""

import ctypes
import importlib
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, dataclass
from pathlib import Path

from tests.benchmarks.workload import ROOT, Unavailable


@dataclass(frozen=True)
class Measurement:
    """Median seconds and peak megabytes, or the reason why there are none."""

    wall: float = 0.0
    cpu: float | None = None
    megabytes: float = 0.0
    unavailable: str = ""
    error: str = ""

    @property
    def taken(self):
        return not (self.unavailable or self.error)


def measure(module, position, *, beside=False, threads=1, runs=None):
    """The workload at `position` in the module's `WORKLOADS`, or the one that stands beside it."""
    environment = os.environ | {"OPENBLAS_NUM_THREADS": str(threads)}
    environment.setdefault("QT_QPA_PLATFORM", "offscreen")
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program has its bytecode
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        answer, log = Path(scratch, "answer.json"), Path(scratch, "log.txt")
        order = json.dumps([module, position, beside, runs, str(answer)])
        # A file, since a peer's background processes would hold a pipe open.
        with log.open("wb") as output:
            call = [sys.executable, "-m", __name__, order]
            status = subprocess.call(call, cwd=ROOT, env=environment, stdout=output, stderr=output)
        if status:
            return Measurement(error=log.read_text(errors="replace").strip() or f"exit status {status}")
        return Measurement(**json.loads(answer.read_text()))


def measure_here(workload, folder, runs=None):
    try:
        work = workload.prepare(folder)
    except Unavailable as reason:
        return Measurement(unavailable=str(reason))
    _forget_peak()
    runs = runs or workload.runs
    if runs > 1:
        work()  # untimed: it pays for imports, bytecode and the disk's cache
    walls, cpus = [], []
    for _ in range(runs):
        wall, cpu = time.perf_counter(), _cpu_seconds()
        outcome = work()
        walls.append(float(outcome) if workload.times_itself else time.perf_counter() - wall)
        cpus.append(_cpu_seconds() - cpu)
        del outcome
    cpu = None if workload.times_itself else statistics.median(cpus)
    return Measurement(statistics.median(walls), cpu, _peak_bytes() / 1e6)


def _cpu_seconds():
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def _forget_peak():
    """Linux lets the memory that simulating the input took be left out."""
    if sys.platform == "linux":
        Path("/proc/self/clear_refs").write_text("5")


def _peak_bytes():
    """Of this process or its largest child; Windows tells only of this process."""
    if sys.platform == "win32":
        counters = (ctypes.c_size_t * 9)()  # PROCESS_MEMORY_COUNTERS, whose second word is the peak working set
        ctypes.windll.psapi.GetProcessMemoryInfo(ctypes.c_void_p(-1), counters, ctypes.sizeof(counters))
        return counters[1]
    import resource

    own = int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1])
    return 1024 * max(own, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)


def _serve(module, position, beside, runs, answer):
    workload = importlib.import_module(module).WORKLOADS[position]
    folder = Path(answer).with_name("work")
    folder.mkdir()
    measurement = measure_here(workload.beside if beside else workload, folder, runs)
    Path(answer).write_text(json.dumps(asdict(measurement)))


if __name__ == "__main__":
    _serve(*json.loads(sys.argv[1]))
