import pytest

from tests.benchmarks import table
from tests.benchmarks.measure import Measurement, measure
from tests.benchmarks.workload import Unavailable, Workload


def absent(folder):
    raise Unavailable("R is not installed")


def holding_100_megabytes(folder):
    seconds = iter([50.0, 9.0, 1.0, 2.0])
    return lambda: len(b"x" * 100_000_000) and next(seconds)


PEER = Workload("lmer", absent)
WORKLOADS = [
    Workload("fit", holding_100_megabytes, 3, 200, runs=3, times_itself=True, beside=PEER, goal_ratio=1 / 10),
    Workload("broken", lambda folder: lambda: 1 / 0),
]
MODULE = "tests.benchmarks.test_runner"


def test_a_workload_gives_its_median_and_its_own_peak_memory():
    measurement = measure(MODULE, 0)
    assert measurement.wall == 2.0
    assert 100 < measurement.megabytes < 200


def test_a_row_without_its_peer_says_so():
    row = table.row(WORKLOADS[0], Measurement(2.0, 2.0, 120), measure(MODULE, 0, beside=True))
    assert "lmer: not measured, R is not installed" in row
    assert row.endswith("| no peer |")


def test_a_workload_that_raises_is_a_failed_row():
    measurement = measure(MODULE, 1)
    assert "ZeroDivisionError" in measurement.error
    assert "failed" in table.row(WORKLOADS[1], measurement)


@pytest.mark.parametrize(
    ("wall", "megabytes", "peer_wall", "ending"),
    [
        (2, 120, 30, "15× faster | 3 s, 10× faster, 200 MB | met |"),
        (2, 120, 1, "2× its time | 3 s, 10× faster, 200 MB | **missed** (ratio) |"),
        (4, 300, 50, "**missed** (time, memory) |"),
    ],
)
def test_verdict(wall, megabytes, peer_wall, ending):
    assert table.row(WORKLOADS[0], Measurement(wall, wall, megabytes), Measurement(peer_wall)).endswith(ending)
