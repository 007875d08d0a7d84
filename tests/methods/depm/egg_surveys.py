"""Egg surveys for the tests: one small enough to work by hand, and simulated ones of any size."""

import numpy as np

from tests.support import assessment_of

STRATA = [["Estrato", "Área"], ["A", 100], ["B", 300]]
GIVEN_P0 = [["Estrato", "Área", "P0", "CV (P0)", "CV (P0*)"], ["A", 100, 500, 0.1, 0.2], ["B", 300, 200, 0.3, 0.4]]
HAULS = [
    ["Estrato", "Lance", "W", "Fr", "R", "S"],
    ["A", 1, 10, 300, 0.4, 0.1],
    ["A", 2, 20, 500, 0.6, 0.3],
    ["A", 3, 15, 400, 0.5, 0.2],
    ["B", 1, 10, 200, 0.5, 0.1],
    ["B", 2, 30, 300, 0.5, 0.1],
]
STATIONS = [
    ["Estación", "Estrato", "Huevos día 1", "Edad día 1", "Huevos día 2", "Edad día 2"],
    [1, "A", 90, 4, 50, 28],
    [2, "A", 60, 12, 45, 36],
    [3, "A", 70, 20, 0, ""],
    [4, "A", 0, "", 0, ""],
    [5, "B", 30, 2, 22, 26],
    [6, "B", 35, 9, 12, 33],
    [7, "B", 18, 17, 14, 41],
]
STAGED = [
    ["Estación", "Estrato", "Hora", "Temperatura", "I", "II", "III", "IV"],
    [1, "A", 2, 15, 40, "", 20, 5],
    [2, "A", 10, 15, 30, 8, 10, 3],
    [3, "B", 21, 15, 7, 20, 6, 9],
    [4, "B", 16, 15, "", 12, 5, 4],
]
DEVELOPMENT = [["Estadio", 10, 20], ["I", 8, 2], ["II", 32, 8], ["III", 60, 15], ["IV", 100, 25]]
TRUE_FECUNDITY = 400 * 0.45 * 0.13


def small(settings=None, **sheets):
    """Areas in km² and eggs per m², so that a stratum's biomass in tonnes is P0 × area / D. None drops a sheet."""
    sheets = {"Estratos": STRATA, "Lances": HAULS, "Estaciones": STATIONS} | sheets
    settings = {"unidad_area": "km2", "densidad_m2": 1, "replicas": 200} | (settings or {})
    return assessment_of("depm", settings, **{name: rows for name, rows in sheets.items() if rows is not None})


def given(settings=None, **sheets):
    return small(settings, **{"Estratos": GIVEN_P0, "Estaciones": None} | sheets)


def staged(settings=None, **sheets):
    return small({"hora_puesta": 22} | (settings or {}), **{"Estaciones": STAGED, "Desarrollo": DEVELOPMENT} | sheets)


def with_columns(rows, **columns):
    return [
        [*row, *extra]
        for row, extra in zip(rows, zip(*([name, *cells] for name, cells in columns.items()), strict=True), strict=True)
    ]


def without_columns(rows, *names):
    return [[cell for cell, name in zip(row, rows[0], strict=True) if name not in names] for row in rows]


def simulated(seed, stations=40, hauls=8, z=0.5, patchiness=0.5, spread=1.0, settings=None):
    """Three strata with these many stations and hauls each, and its true biomass.

    With `spread` 1, Fr, R and S vary among hauls as in the anchoíta survey of 2008: CVs of 0.2, 0.35 and 0.45.
    """
    random = np.random.default_rng(seed)

    def around(mean, cv, size=None):
        return random.gamma(cv**-2, mean * cv**2, size)

    areas, p0 = {"1": 26_000, "2": 36_000, "3": 51_000}, 390
    eggs = [["Estación", "Estrato", "Latitud", "Longitud"]]
    eggs[0] += [name for day in (1, 2, 3) for name in (f"Huevos día {day}", f"Edad día {day}")]
    adults = [["Estrato", "Lance", "W", "Fr", "R", "S"]]
    for stratum in areas:
        for _ in range(stations):
            ages = random.uniform(0, 24) + np.array([0, 24, 48])
            density = p0 * np.exp(-z * ages / 24) * around(1, patchiness) * around(1, patchiness, 3)
            position = [-34 - 2 * int(stratum) + random.uniform(0, 2), random.uniform(-56, -53)]
            eggs.append([len(eggs), stratum, *position, *np.column_stack([density, ages]).ravel().tolist()])
        for haul in range(hauls):
            values = [around(mean, cv * spread) for mean, cv in ((12, 0.3), (400, 0.2), (0.45, 0.35), (0.13, 0.45))]
            adults.append([stratum, haul + 1, *values[:2], min(values[2], 1), min(values[3], 1)])
    strata = [["Estrato", "Área"], *map(list, areas.items())]
    assessment = small(settings, Estratos=strata, Lances=adults, Estaciones=eggs)
    return assessment, p0 * sum(areas.values()) / TRUE_FECUNDITY


def rows_of(result, table, **where):
    columns = result.tables[table]
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    return [row for row in rows if all(row[name] == value for name, value in where.items())]


def statuses(result):
    return {check.name: check.status for check in result.checks}
