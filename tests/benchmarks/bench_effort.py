"""The effort rule: with given reference values, at ten times its usual length, and through a MESTOCK fit."""

from dataclasses import replace

import numpy as np

import engine
from tests.benchmarks.workload import Workload
from tests.support import assessment_of, open_example


def _running(make):
    def prepare(folder):
        assessment = make()
        return lambda: engine.run(assessment)

    return prepare


def _ten_times():
    noise = np.random.default_rng(1).lognormal(0, 0.3, (490, 2)) * [1000, 1]
    rows = [[year, *row] for year, row in enumerate(noise.tolist(), start=1)]
    return assessment_of("effort", {"cpue_rms": 1, "rms": 1000}, Series=[["Año", "Desembarques", "CPUErel"], *rows])


WORKLOADS = [
    Workload("Effort rule, example", _running(lambda: open_example("effort", "esfuerzo.xlsx"))),
    Workload(
        "Effort rule, with the macarela fit",
        _running(lambda: replace(open_example("mestock", "macarela.xlsx"), method="effort")),
    ),
    Workload("Effort rule ×10: 490 years", _running(_ten_times), goal_megabytes=1500),
]
