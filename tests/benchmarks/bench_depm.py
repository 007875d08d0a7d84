"""Daily egg production: both bootstrap schemes, each with Z fixed and random."""

import engine
from tests.benchmarks.workload import Workload
from tests.methods.depm.egg_surveys import simulated
from tests.support import open_example


def example(**settings):
    def prepare(_):
        assessment = open_example("depm", "anchoita-estaciones.xlsx", **settings)
        return lambda: engine.run(assessment)

    return prepare


def ten_times_the_survey(_):
    assessment, _ = simulated(1, stations=470, hauls=77, patchiness=1, settings={"replicas": 9000})
    return lambda: engine.run(assessment)


WORKLOADS = [
    Workload("DEPM, 141 stations, 9,000 replicates, in process", example(), goal_seconds=0.6),
    Workload("DEPM, the same by least squares", example(estimador_p0="nls"), goal_seconds=0.6),
    Workload("DEPM, 90,000 replicates", example(replicas=90_000), goal_megabytes=1500, runs=3),
    Workload("DEPM, 1,410 stations and 231 hauls", ten_times_the_survey, goal_megabytes=1500, runs=3),
]
