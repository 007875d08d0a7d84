import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from engine.methods.season import METHOD
from tests.methods.acoustic import surveys
from tests.methods.acoustic.damage import damaged, result_or_refusal
from tests.methods.acoustic.surveys import statuses
from tests.methods.season.seasons import SHEETS, season
from tests.support import assert_same_results, edited, refusal, warnings_of

WEEKS = [["Semana", "F relativo"], [2, 1], [3, 2]]
REPLICATES = [["Talla (cm)", "R1", "R2"], [10, 1e5, 2e5], [14, 5e5, 6e5]]


def transposed(rows):
    return [list(column) for column in zip(*rows, strict=True)]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Abundancia": transposed(REPLICATES)},
        {"Abundancia": [["Marca", 10, 14], [1, 1e5, 5e5], [2, 2e5, 6e5]]},
        {"Abundancia": [["x", 1, 2, "Total"], [14, 5e5, 6e5, 11e5], [10, "100000", "200 000", 3e5], [30, "", 0]]},
        {"Abundancia": [["Crucero de verano"], ["Talla", "Réplicas"], ["", 1, 2], *REPLICATES[1:], ["Total", 6, 8]]},
        {"Escenarios": transposed(SHEETS["Escenarios"])},
        {
            "Escenarios": [
                ["Tabla 1. Parámetros"],
                ["", "", "Condiciones ambientales"],
                ["", "Unidad", "FIJO"],
                ["Mortalidad natural"],
                ["M (Pre reclutas)", "1/año", "1,3"],
                ["M_adultos", "1/año", 0.8],
                ["M (reclutas)", "1/año", 0.9],
                ["K (1/año)", "", 0],
                ["Linf (cm)", "", 19.21],
                ["t0", "", -0.21],
            ]
        },
    ],
)
def test_other_layouts_give_the_clean_result(sheets):
    clean = engine.run(season(Abundancia=REPLICATES))
    assert clean.values["n_replicates"] == 2
    assert_same_results(engine.run(season(**{"Abundancia": REPLICATES, **sheets})), clean)


@pytest.mark.parametrize(("unit", "number"), [("miles", 6.4e8), ("individuos", 6.4e11)])
def test_unit_of_abundance(unit, number):
    assert_same_results(
        engine.run(edited(season({"unidad_abundancia": unit}), "Abundancia", B2=number)), engine.run(season())
    )


def test_a_filled_template_runs_with_the_protocols_scenarios():
    sheets = {name: list(sheet.template) for name, sheet in METHOD.all_sheets.items()}
    sheets["Abundancia"].append([14, 640_000])
    result = engine.run(season(**sheets))
    assert result.tables["advice"]["scenario"] == ["neutro", "favorable", "desfavorable"]
    assert "hojas del crucero" not in warnings_of(result)


REFUSALS = {
    **{key: (season({key: None}), key) for key in ("semanas_desove", "semanas_temporada", "riesgo_max", "peso_a")},
    "no numbers": (season(Abundancia=None), "Abundancia", "Acustica"),
    "half a survey": (season(Abundancia=None, Acustica=surveys.SHEETS["Acustica"]), "FuerzaBlanco"),
    "bad survey": (edited(season(Abundancia=None, **surveys.SHEETS), "Acustica", F3=-5), "Acustica!F3"),
    "past spawning": (season({"semana_inicio": 15}), "semanas_temporada", "semanas_desove"),
    "week outside": (edited(season(Semanas=WEEKS), "Semanas", A3=27), "Semanas!A3", "27"),
    "week twice": (edited(season(Semanas=WEEKS), "Semanas", A3=2), "Semanas!A3", "dos veces"),
    "none open": (edited(season(Semanas=WEEKS), "Semanas", B2=0, B3=""), "Semanas", "abierta"),
    "not a mark": (edited(season(), "Abundancia", A2=14.2), "Abundancia!A2", "«14.2»"),
    "mark twice": (edited(season(), "Abundancia", A3=14, B3=1), "Abundancia!A3", "14"),
    **{f"cell {cell}": (edited(season(), "Abundancia", B2=cell), "Abundancia!B2") for cell in ("x", "S/d", -1)},
    "unheaded": (edited(season(), "Abundancia", C2=5), "Abundancia!C1", "encabezado"),
    "no fish": (edited(season(), "Abundancia", B2=0), "Abundancia", "ningún pez"),
    "selectivity": (season({"l75": 11.5}), "l75", "l50"),
    "maturity": (season({"madurez_b": 0}), "madurez_b"),
    "size groups": (season({"tallas_m": "12;8"}), "tallas_m"),
    "no mortality": (edited(season(), "Escenarios", B2=0), "Escenarios!B2"),
    "shrinking": (edited(season(), "Escenarios", B5=-0.1), "Escenarios!B5"),
    "gap": (edited(season(), "Escenarios", B3=""), "Escenarios!B3"),
    "empty scenario": (edited(season(), "Escenarios", C1="Niño"), "Escenarios!C2"),
    "no row": (season(Escenarios=SHEETS["Escenarios"][:-1]), "Escenarios", "L∞"),
    "no name": (season(Escenarios=SHEETS["Escenarios"][1:]), "Escenarios", "nombre"),
    "unknown scenario": (season({"escenario": "niño"}), "escenario", "fijo"),
    **{f"{key} of 35": (season({key: 35}), key) for key in ("riesgo_max", "tasa_max", "tasas")},
    "too many F": (season({"f_paso": 0.0001}), "f_paso"),
    "too many numbers": (season({"semanas_desove": 500, "replicas": 200_000}), "replicas", "límite"),
}


@pytest.mark.parametrize("name", REFUSALS)
def test_refusal(name):
    assessment, *words = REFUSALS[name]
    text = refusal(assessment)
    assert all(word in text for word in words), text


WARNINGS = {
    "no survey error": (season(), "ignora el error del crucero"),
    "few replicates": (season(), "menos de 100 réplicas"),
    "default maturity": (season({"madurez_a": None, "madurez_b": None}), "madurez por omisión"),
    "both": (season(**surveys.SHEETS), "se usó Abundancia"),
    "tiny": (season({"unidad_abundancia": "miles"}), "Revise las unidades"),
    "huge": (season({"pbr": 5000}), "Revise las unidades"),
    "header's unit": (edited(season(), "Abundancia", B1="N (miles)"), "dice «N (miles)»"),
    "empty column": (edited(season(), "Abundancia", C1="R2"), "sin ningún pez: 1"),
    "closed": (season({"pbr": 9e6}), "Escenario fijo: aun sin pesca"),
    "above Linf": (edited(season(), "Escenarios", B6=13), "supera L∞"),
    "last class": (season({"talla_max": 14}), "última clase"),
    "weeks replace": (season(Semanas=WEEKS), "no se usaron `semana_inicio`"),
}


@pytest.mark.parametrize("name", WARNINGS)
def test_warning(name):
    assessment, words = WARNINGS[name]
    assert words in warnings_of(result_or_refusal(assessment))


def test_a_clean_season_passes_every_check_without_warnings():
    clean = {"semanas_temporada": 26, "cv_abundancia": 0.1, "replicas": 200, "pbr": 3e6}
    result = engine.run(season(clean, Escenarios=None))
    assert set(statuses(result).values()) == {"passed"}
    assert not result.warnings


@pytest.mark.parametrize(
    ("assessment", "name", "status"),
    [
        (WARNINGS["tiny"][0], "scale", "failed"),
        (season(), "survey_error", "failed"),
        (season({"cv_abundancia": 0.02}), "survey_error", "doubtful"),
        (season(), "f_reading", "doubtful"),
        (season(), "scenarios", "not_run"),
        (season({"pbr": 8.5e6}, Escenarios=None), "scenarios", "doubtful"),
        (WARNINGS["last class"][0], "growth", "doubtful"),
        (season({"cv_abundancia": 0.4, "replicas": 100}), "monte_carlo", "failed"),
    ],
)
def test_check_sees_its_fault(assessment, name, status):
    assert statuses(engine.run(assessment))[name] == status


@settings(max_examples=200)
@given(data=st.data())
def test_damaged_cells_give_a_result_or_a_refusal(data):
    clean = season({"semanas_desove": 4, "f_paso": 1}, Abundancia=REPLICATES, Semanas=WEEKS)
    result = result_or_refusal(damaged(data, clean))
    assert result is None or math.isfinite(result.values["quota"] + result.values["ssb"])


HEADER, *PARAMETERS = SHEETS["Escenarios"]


@pytest.mark.parametrize(
    "rows",
    [
        [HEADER, ["t0", -0.21], *PARAMETERS],
        [["", "Fijo"], ["t0", -0.21], *PARAMETERS],
        [["", "Condiciones"], HEADER, ["Referencia", "a"], ["CV", 0], *PARAMETERS],
        [["M adultos, reclutas y crecimiento"], HEADER, *PARAMETERS, ["M (adultos) CV", 0.05]],
    ],
)
def test_other_rows_of_the_scenarios_are_ignored(rows):
    assert_same_results(engine.run(season(Escenarios=rows)), engine.run(season()))


def test_marks_from_one_under_a_year_are_not_transposed():
    rows = [["Talla", 2024], *([mark, 1000] for mark in range(1, 21))]
    result = engine.run(season({"talla_min": 1, "talla_paso": 1}, Abundancia=rows))
    assert list(result.tables["lengths"]["initial"]) == [1000] * 20
