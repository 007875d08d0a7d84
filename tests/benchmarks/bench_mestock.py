"""MESTOCK on the macarela example, and on a simulated stock with ten times its years."""

import os

import engine
from engine.methods.mestock import METHOD
from resources import example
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


def six_stocks(folder):
    paths = [example("mestock", one.file) for one in METHOD.examples]
    return lambda: engine.run_many(paths, settings={"retrospectivo": 5})


def on_one_and_all_cores(name, prepare, **goals):
    def on_one(folder):
        os.environ["CARDUMEN_CORES"] = "1"  # each workload has a process of its own
        return prepare(folder)

    return [
        Workload(f"{name}, one core", on_one, runs=3, **goals),
        Workload(f"{name}, all cores", prepare, runs=3, **goals),
    ]


WORKLOADS = [
    Workload("MESTOCK, macarela (123 parameters)", macarela(), goal_seconds=0.4),
    Workload("MESTOCK, macarela with three starts", macarela(lr_fase=5), goal_seconds=0.8),
    *on_one_and_all_cores("MESTOCK, macarela with the whole battery", macarela(diagnosticos="sí"), goal_seconds=15),
    *on_one_and_all_cores("MESTOCK, macarela with the sensitivity", macarela(sensibilidad="sí")),
    *on_one_and_all_cores("MESTOCK, six stocks with five peels each", six_stocks),
    Workload("MESTOCK, 20 000 stochastic projections", macarela(proyeccion_estocastica="sí", replicas=20_000), runs=3),
    Workload("MESTOCK, 490 years", long_series, goal_megabytes=1500, runs=1),
]
