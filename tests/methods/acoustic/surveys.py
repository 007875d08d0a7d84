"""Small surveys whose answers are known on paper."""

import math

from tests.support import assessment_of

SIGMA_12 = 144 * 10**-7.5
SHEETS = {
    "Estratos": [["Estrato", "Área (mn²)"], ["A", 400], ["B", 200]],
    "Acustica": [
        ["Transecto", "Intervalo", "Latitud", "Longitud", "Estrato", "NASC"],
        [1, 1, -10.1, -79.0, "A", 0],
        [1, 2, -10.1, -79.1, "A", 1000],
        [2, 3, -10.3, -79.0, "A", 500],
        [2, 4, -10.3, -79.1, "A", 1500],
        [3, 5, -11.1, -78.5, "B", 0],
        [4, 6, -11.3, -78.5, "B", 200],
    ],
    "Tallas": [
        ["Lance", "Latitud", "Longitud", "Estrato", "Captura", "Talla", "Frecuencia", "Peso"],
        [1, -10.1, -79.0, "A", 10, 12, 100, ""],
        [2, -10.3, -79.1, "A", 30, 12, 300, ""],
        [3, -11.2, -78.5, "B", 5, 8, 50, ""],
        [3, -11.2, -78.5, "B", 5, 14, 50, ""],
    ],
    "FuerzaBlanco": [["Desde", "b", "m"], [0, -70, ""], [12, -75, 20]],
}
SQUARES = [
    ["Estrato", "Longitud", "Latitud"],
    *(["A", x, y] for x, y in [(-80, -10), (-78, -10), (-78, -11), (-80, -11), (-80, -10)]),
    *(["B", x, y] for x, y in [(-80, -11), (-78, -11), (-78, -12), (-80, -12)]),
]


def survey(settings=None, method="acoustic", **sheets):
    """A sheet given as None is left out."""
    sheets = {name: rows for name, rows in (SHEETS | sheets).items() if rows is not None}
    return assessment_of(method, {"peso_a": 0.004, "peso_b": 3.2, "replicas": 20} | (settings or {}), **sheets)


def without(rows, *headers):
    kept = [at for at, header in enumerate(rows[0]) if header not in headers]
    return [[row[at] for at in kept] for row in rows]


def millions(nasc, area, sigma):
    return nasc * area / (4 * math.pi * sigma) / 1e6


def statuses(result):
    return {check.name: check.status for check in result.checks}
