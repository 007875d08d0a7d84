"""The cohort examples whole, their diagnostics, and ten times the usual size."""

import engine
from tests.benchmarks.workload import Workload
from tests.methods.cohort.simulated import simulate
from tests.support import open_example

WHOLE = {"arranques": 10, "replicas": 1000, "retrospectivo": 5, "proyectar": True}


def example(file, **settings):
    return lambda folder: lambda: engine.run(open_example("cohort", file, **settings))


def ten_times_the_years(folder):
    assessment = simulate(years=240, ages=12, noise=0.3).assessment(**WHOLE)
    return lambda: engine.run(assessment)


WORKLOADS = [
    Workload("cohort: anchoíta, whole run", example("anchoita.xlsx"), goal_seconds=2),
    Workload("cohort: merluza de cola, whole run", example("merluza.xlsx"), goal_seconds=2),
    Workload(
        "cohort: anchoíta, diagnostics and sensitivity",
        example("anchoita.xlsx", diagnosticos=True, sensibilidad=True),
        goal_seconds=15,
        runs=3,
    ),
    Workload(
        "cohort: merluza, 10× replicates and simulations",
        example("merluza.xlsx", replicas=10_000, simulaciones=20_000),
        goal_megabytes=1500,
        runs=1,
    ),
    Workload("cohort: 10× years (240, simulated)", ten_times_the_years, goal_megabytes=1500, runs=1),
]
