"""Reading and fitting logbooks. The rows beside R are in bench_peers.py."""

import csv

import engine
from engine.methods.cpue import METHOD
from resources import example
from tests.benchmarks.workload import Workload
from tests.files.workbooks import xlsx, xml_rows
from tests.methods.cpue.logbooks import HEADER, simulate

MODEL = {"esfuerzo": "Horas", "factores": "Zona", "aleatorios": "Buque"}


def macarela(folder):
    return lambda: engine.run(engine.open(example("cpue", "macarela.xlsx")))


def large_workbook(folder):
    path = folder / "viajes.xlsx"
    path.write_bytes(xlsx(xml_rows([HEADER, *simulate(500_000, 40, 3000)]), "Viajes"))
    return lambda: METHOD.exhibits(engine.run(engine.open(path, "cpue", MODEL)))


def large_csv(folder):
    path = folder / "viajes.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([HEADER, *simulate(500_000, 40, 3000, zeros=0.2)])
    settings = MODEL | {"aleatorios": "Buque;Puerto;Patrón", "ceros": "delta"}
    return lambda: METHOD.exhibits(engine.run(engine.open(path, "cpue", settings)))


WORKLOADS = [
    Workload("CPUE, 42,396 trips, read and fitted", macarela, goal_seconds=0.6),
    Workload("CPUE, 500,000 trips by 3,000 vessels", large_workbook, 15, goal_megabytes=1500, runs=3),
    Workload("CPUE, the same from CSV, delta, three random factors", large_csv, 15, goal_megabytes=1500, runs=3),
]
