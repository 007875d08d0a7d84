"""LBPA: the bundled example, and a simulated stock at ten times its size."""

import numpy as np

import engine
from tests.benchmarks.workload import Workload
from tests.methods.lbpa.simulation import TRUTH, sampled, simulated
from tests.support import open_example


def _running(make):
    def prepare(folder):
        assessment = make()
        return lambda: engine.run(assessment)

    return prepare


def _example(**settings):
    return _running(lambda: open_example("lbpa", "auxis-rochei.xlsx", **settings))


def _six_parameters():
    """Of the size of the authors' R example, and with its penalty on a0."""
    return simulated(sampled(9, edades=14, a0=1), edades=14, a0=1, sd_a0=0.5, estimar=list(TRUTH), replicas=500)


def _free_spread():
    """The hardest case: with the default, wide penalty on a0, the data can hardly tell it from cv."""
    return simulated(sampled(9, edades=14), edades=14, a0=0.5, estimar=list(TRUTH), replicas=500)


def _ten_times():
    classes = np.arange(10, 49, 0.17)
    return simulated(sampled(40, classes=classes), classes, replicas=5000)


WORKLOADS = [
    Workload("LBPA, example, 500 bootstrap replicates", _example(replicas=500), goal_seconds=1),
    Workload(
        "LBPA, 9 samples, 14 ages, six parameters, 500 replicates",
        _running(_six_parameters),
        goal_seconds=1,
    ),
    Workload("LBPA, the same with a0 and cv both free (sd_a0 = 10)", _running(_free_spread), goal_seconds=1),
    Workload("LBPA, example, sensitivity grid", _example(replicas=0, sensibilidad=True)),
    Workload("LBPA ×10: 40 samples, 230 classes, 5000 replicates", _running(_ten_times), goal_megabytes=1500, runs=1),
]
