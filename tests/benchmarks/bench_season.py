"""From the survey to the advice: 1,000 replicates × 3 scenarios × 21 F × 26 weeks, and ten times that."""

import engine
from tests.benchmarks.workload import Workload
from tests.support import open_example


def _example(**settings):
    def prepare(_folder):
        assessment = open_example("season", "temporada-simulada.xlsx", **settings)
        return lambda: engine.run(assessment)

    return prepare


WORKLOADS = [
    Workload("season: survey to quota", _example(), goal_seconds=1),
    Workload("season: survey to quota, limited by risk", _example(pbr=8_500_000), goal_seconds=1),
    Workload("season: with sensitivity", _example(sensibilidad=True)),
    Workload("season: 10,000 replicates", _example(replicas=10_000), goal_megabytes=1500, runs=3),
]
