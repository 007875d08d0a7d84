"""What each `bench_*.py` lists in its `WORKLOADS`."""

import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Workload:
    """`prepare` makes the input in a scratch folder, untimed, and returns the work to time.

    Work that `times_itself` returns the seconds to report, such as a stall or one step of a longer job.
    `beside` is measured in the same run, and `goal_ratio` is the most that this time over that one may be:
    1.5 for "half as slow again", 1 / 10 for "ten times faster".
    """

    name: str
    prepare: Callable[[Path], Callable[[], object]]
    goal_seconds: float | None = None
    goal_megabytes: float = 500
    runs: int = 5
    times_itself: bool = False
    beside: "Workload | None" = None
    goal_ratio: float | None = None


class Unavailable(Exception):
    """Raised by `prepare` when another program that the workload needs is not there. The row shows the reason."""


def cardumen_command(*arguments):
    """Work that runs the whole command, from the start of the interpreter."""
    call = [sys.executable, str(ROOT / "main.py"), *map(str, arguments)]
    return lambda: subprocess.run(call, check=True)
