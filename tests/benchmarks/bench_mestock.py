"""MESTOCK on the macarela example, and on a simulated stock with ten times its years."""

import engine
from tests.benchmarks.workload import Workload
from tests.methods.mestock.simulated import simulated
from tests.support import open_example


def macarela(**settings):
    def prepare(folder):
        assessment = open_example("mestock", "macarela.xlsx", **settings)
        return lambda: engine.run(assessment)

    return prepare


def long_series(folder):
    assessment = simulated(490, edades=10, bloques_flota=range(2000, 2490, 49))
    return lambda: engine.run(assessment)


WORKLOADS = [
    Workload("MESTOCK, macarela (123 parameters)", macarela(), goal_seconds=0.4),
    Workload("MESTOCK, macarela with three starts", macarela(lr_fase=5), goal_seconds=0.8),
    Workload("MESTOCK, macarela with the whole battery", macarela(diagnosticos="sí"), goal_seconds=15, runs=3),
    Workload("MESTOCK, macarela with the sensitivity", macarela(sensibilidad="sí"), runs=3),
    Workload("MESTOCK, 20 000 stochastic projections", macarela(proyeccion_estocastica="sí", replicas=20_000), runs=3),
    Workload("MESTOCK, 490 years", long_series, goal_megabytes=1500, runs=1),
]
