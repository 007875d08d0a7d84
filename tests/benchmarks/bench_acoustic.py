"""The acoustic survey: the example, and one ten times its size."""

import engine
from engine.core import Grid
from tests.benchmarks.workload import Workload
from tests.support import open_example


def _example(_folder):
    assessment = open_example("acoustic", "crucero-simulado.xlsx")
    return lambda: engine.run(assessment)


def _ten_surveys(_folder):
    """Ten copies side by side, each with strata and hauls of its own."""
    assessment = open_example("acoustic", "crucero-simulado.xlsx")
    for name in ("Estratos", "Acustica", "Tallas", "Biologia"):
        rows = assessment.sheets[name].rows
        header = next(row for row in rows if row and row[0] in ("Estrato", "Transecto", "Lance"))
        shifts = [{"Estrato": 10_000, "Lance": 1000, "Transecto": 1000, "Longitud": -3}.get(cell, 0) for cell in header]
        copies = [
            [cell + copy * shift if shift else cell for cell, shift in zip(row, shifts, strict=False)]
            for copy in range(10)
            for row in rows
            if row and isinstance(row[0], int | float)
        ]
        assessment = assessment.with_sheet(name, Grid([header, *copies]))
    return lambda: engine.run(assessment)


def _ten_times_the_replicates(_folder):
    assessment = open_example("acoustic", "crucero-simulado.xlsx", replicas=10_000)
    return lambda: engine.run(assessment)


WORKLOADS = [
    Workload("acoustic: example, 1,000 replicates", _example, goal_seconds=1),
    Workload("acoustic: 40,380 intervals and 1,400 hauls", _ten_surveys, goal_megabytes=1500, runs=3),
    Workload("acoustic: 10,000 replicates", _ten_times_the_replicates, goal_megabytes=1500, runs=3),
]
