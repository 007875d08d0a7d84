"""What each `bench_<method>.py` lists in its `WORKLOADS`."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Workload:
    """`prepare` makes the input in a scratch folder, untimed, and returns the work to time."""

    name: str
    prepare: Callable[[Path], Callable[[], object]]
    goal_seconds: float | None = None
    goal_megabytes: float = 500
    runs: int = 5
