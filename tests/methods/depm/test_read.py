"""Layouts that must give the same result, and input that is refused or warned of."""

import json
from datetime import date

import pytest
from hypothesis import given as for_any
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

import engine
from engine.core import BadCell, Grid, InputError, translate
from engine.files import Table
from engine.files.results_json import results_json
from engine.methods.depm import METHOD
from tests.methods.depm.egg_surveys import (
    DEVELOPMENT,
    GIVEN_P0,
    HAULS,
    STAGED,
    STATIONS,
    STRATA,
    given,
    simulated,
    small,
    staged,
    with_columns,
    without_columns,
)
from tests.support import assert_same_results, edited, refusal, warnings_of

TOWS = with_columns(STATIONS, Profundidad=[50] * 7, Volumen=[2] * 7)
ACOUSTIC = with_columns(HAULS, SA=[5] * 5, Pm=[1] * 5)
TWO_ROWS = [["Estación", "Estrato", "Día 1", "", "Día 2", ""], ["", "", "Huevos", "Edad (h)", "Huevos", "Edad (h)"]]


def across(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def dressed(rows):
    total = ["Total", *[1] * (len(rows[0]) - 1)]
    return [["Tabla 1. Campaña de octubre"], [], *rows[:3], [], *rows[3:], total, ["Fuente: datos simulados."]]


def as_text(rows):
    return [[cell.upper() if isinstance(cell, str) else str(cell).replace(".", ",") for cell in row] for row in rows]


@pytest.mark.parametrize("change", [across, dressed, as_text, lambda rows: [["", *row] for row in rows]])
@pytest.mark.parametrize(
    ("survey", "sheet"),
    [(given, "Estratos"), (given, "Lances"), (small, "Estaciones"), (staged, "Estaciones"), (staged, "Desarrollo")],
)
def test_tables_as_people_save_them(survey, sheet, change):
    changed = survey(**{sheet: change(survey().sheets[sheet].rows)})
    assert_same_results(engine.run(survey()), engine.run(changed))


@pytest.mark.parametrize(
    ("survey", "sheets"),
    [
        (small, {"Estaciones": TWO_ROWS + STATIONS[1:]}),
        (small, {"Estaciones": [["", "", *TWO_ROWS[0][2:]], [*TWO_ROWS[0][:2], *TWO_ROWS[1][2:]], *STATIONS[1:]]}),
        (small, {"Estaciones": across(TWO_ROWS + STATIONS[1:])}),
        (
            small,
            {
                "Estaciones": [
                    ["Station", "Stratum", "Eggs day 1", "Age day 1", "Eggs day 2", "Age day 2"],
                    *STATIONS[1:],
                ]
            },
        ),
        (small, {"Estaciones": None, "Stations": STATIONS, "Lances": None, "Hauls": HAULS}),
        (
            small,
            {"Lances": [["Estrato -Lance", *HAULS[0][2:]], *([f"{row[0]} - {row[1]}", *row[2:]] for row in HAULS[1:])]},
        ),
        (staged, {"Estaciones": [[*STAGED[0][:4], "Huevos por estadio"], ["", "", "", "", 1, 2, 3, 4], *STAGED[1:]]}),
        (staged, {"Estaciones": [["", "", "", "", "Estadios"], [*STAGED[0][:4], 1, 2, 3, 4], *STAGED[1:]]}),
        (staged, {"Desarrollo": [["Estadio", "Temperatura (°C)"], ["", "10 °C", "20 °C"], *DEVELOPMENT[:0:-1]]}),
        (staged, {"Desarrollo": [[row[0], row[2], row[1]] for row in DEVELOPMENT]}),
        (staged, {"Desarrollo": [["Temperatura", "Estadio"], ["", "I", "II", "III", "IV"], *across(DEVELOPMENT)[1:]]}),
        (
            given,
            {
                "Estratos": [
                    ["Stratum", "Area", "Po", "CV (Po)", "CV Po*"],
                    ["A", 100, 500, 10, 20],
                    ["B", 300, 200, 30, 40],
                ]
            },
        ),
        (given, {"Estratos": with_columns(GIVEN_P0, Notas=["costa", ""], **{"Po*": [1, 2]})}),
    ],
)
def test_other_layouts(survey, sheets):
    assert_same_results(engine.run(survey()), engine.run(survey(**sheets)))


@pytest.mark.parametrize("heading", ["CV (P0) %", "CV % (P0)", "CV (P0) (%)", "CV (P0, %)"])
def test_a_percent_sign_makes_small_cvs_percentages(heading):
    strata = [["Estrato", "Área", "P0", heading], ["A", 100, 500, 1.5], ["B", 300, 200, ""]]
    assert engine.run(given(Estratos=strata)).tables["strata"]["p0_cv"] == pytest.approx([0.015, 0])


def test_a_stratum_named_media_is_not_taken_for_a_mean():
    strata = [["Estrato", "Área", "P0"], ["Interna", 1, 9], ["Media", 2, 9], ["Externa", 4, 9], ["Promedio", 2, 9]]
    result = engine.run(given(Estratos=with_columns(strata, Fr=[9] * 4, R=[1] * 4, S=[1] * 4), Lances=None))
    assert result.tables["strata"]["stratum"] == ["Interna", "Media", "Externa"]


def test_a_filled_template_runs_and_its_untouched_sheets_are_absent():
    data, sheets = {"Estratos": STRATA, "Lances": HAULS, "Estaciones": STATIONS}, {}
    for sheet in METHOD.sheets:
        header, *rows = data.get(sheet.name, [[]])
        records = [dict(zip(header, row, strict=True)) for row in rows]
        filled = [[record.get(name.split(" (")[0], "") for name in sheet.template[-1]] for record in records]
        sheets[sheet.name] = [*sheet.template, *filled]
    assert_same_results(engine.run(small()), engine.run(small(**sheets)))


@pytest.mark.parametrize(
    ("sheet", "rows", "said"),
    [
        ("Estratos", STRATA, "400"),
        ("Lances", HAULS, "5 filas"),
        ("Estaciones", STATIONS, "6 con huevos"),
        ("Desarrollo", DEVELOPMENT, "4 estadios"),
    ],
)
def test_each_table_is_previewed_by_its_own_sheet_only(sheet, rows, said):
    assert said in str(METHOD.all_sheets[sheet].summarise(Table(Grid(rows), "Hoja 1")))
    for other in METHOD.all_sheets.keys() - {sheet}:
        with pytest.raises(InputError):
            METHOD.all_sheets[other].summarise(Table(Grid(rows), "Hoja 1"))


@pytest.mark.parametrize(
    ("survey", "sheet", "cell", "value"),
    [
        *((given(), "Estratos", "B2", value) for value in (0, "", "grande", BadCell("#REF!"))),
        (given(Estratos=[*GIVEN_P0, ["C", 1, 1]]), "Estratos", "A4", "a"),
        (given(), "Estratos", "C3", 0),
        (given(), "Estratos", "C3", ""),
        (given(), "Estratos", "D2", -0.1),
        (given(), "Estratos", "E2", 0.05),
        (given(Estratos=with_columns(GIVEN_P0, R=[0.5, 0.5])), "Estratos", "F2", 50),
        (given(Estratos=with_columns(GIVEN_P0, R=[0.5, 0.5])), "Estratos", "F2", 0),
        (
            given(Estratos=with_columns(GIVEN_P0, R=[0.5, 0.5]), Lances=without_columns(HAULS, "R")),
            "Estratos",
            "F3",
            "",
        ),
        (given(), "Lances", "A2", "C"),
        (given(), "Lances", "B3", 1),
        (given(), "Lances", "C2", 0),
        (given(), "Lances", "D2", -3),
        (given(), "Lances", "E2", 1.2),
        (given(), "Lances", "F2", 12),
        *(
            (given(Lances=ACOUSTIC), "Lances", *change)
            for change in (("C3", "S/d"), ("G2", -1), ("G2", ""), ("H2", 90))
        ),
        (small(), "Estaciones", "A3", 1),
        (small(), "Estaciones", "B2", "Z"),
        (small(), "Estaciones", "C2", -1),
        (small(), "Estaciones", "C2", "muchos"),
        (small(), "Estaciones", "D2", -1),
        (small(), "Estaciones", "D2", ""),
        (small(Estaciones=TOWS), "Estaciones", "G2", ""),
        (small(Estaciones=TOWS), "Estaciones", "H3", 0),
        (small(Estaciones=with_columns(STATIONS, Área=[1] * 7)), "Estaciones", "G2", 0),
        (staged(), "Estaciones", "C2", ""),
        (staged(), "Estaciones", "D3", "S/d"),
        (staged(), "Estaciones", "H1", "III"),
        (staged(), "Desarrollo", "B4", 32),
        (staged(), "Desarrollo", "C3", ""),
        (staged(), "Desarrollo", "C1", 10),
    ],
)
def test_a_bad_cell_is_refused_once_by_its_address(survey, sheet, cell, value):
    message = refusal(edited(survey, sheet, **{cell: value}))
    assert message.startswith(f"{sheet}!{cell}:")
    assert "\n" not in message


def test_every_bad_cell_is_named_in_one_pass():
    survey = edited(edited(edited(small(), "Estratos", B2=0), "Lances", F2=12), "Estaciones", D2="")
    assert [line.split(":")[0] for line in refusal(survey).splitlines()] == [
        "Estratos!B2",
        "Lances!F2",
        "Estaciones!D2",
    ]


@pytest.mark.parametrize(
    ("survey", "words"),
    [
        (small(Estratos=None), ["Estratos"]),
        (small(Estratos=STRATA[:1]), ["Estratos", "no tiene filas"]),
        (small(Estratos=[["Estrato", "Área"], *([at, 1] for at in range(201))]), ["Estratos", "200"]),
        (small(Lances=without_columns(HAULS, "S")), ["Falta S", "Estratos", "Lances"]),
        (small(Lances=without_columns(HAULS, "Fr")), ["Falta F", "Fr"]),
        (
            small(Lances=[["Estrato-Lance", "S"], [date(2008, 2, 10), 0.1], ["A", 0.1]]),
            ["Lances!A2", "fecha", "Lances!A3"],
        ),
        (small(Estaciones=None), ["Estratos", "P0"]),
        (small({"origen_p0": "estratos"}), ["Estratos", "P0"]),
        (given({"origen_p0": "estaciones"}), ["Estaciones"]),
        (staged({"hora_puesta": None}), ["hora_puesta"]),
        (staged(Desarrollo=None), ["Desarrollo", "curva_desarrollo"]),
        (staged(Desarrollo=DEVELOPMENT[:-1]), ["Desarrollo", "IV", "Estaciones!H1"]),
        (staged({"curva_desarrollo": [16, 3, 0, 1]}), ["curva_desarrollo"]),
        (staged(Estaciones=without_columns(STAGED, "Hora")), ["Estaciones", "Hora"]),
        (small(Estaciones=without_columns(TOWS, "Volumen")), ["Estaciones!G1", "Volumen"]),
        (small(Estaciones=without_columns(STATIONS, "Edad día 2")), ["Estaciones!E1", "día 2"]),
        (small(Estaciones=[row[:2] for row in STATIONS]), ["Estaciones", "Huevos día 1"]),
        (small({"ponderacion": "acustica"}), ["ponderacion", "SA"]),
        (small({"ponderacion": "columna"}), ["ponderacion", "Ponderador"]),
        (small(Estaciones=STATIONS[:-2]), ["Estaciones", "estrato B", "menos de 2"]),
        (small({"edad_min": 40}), ["Estaciones", "estrato A", "edad_min"]),
        (small({"edad_max": 4}), ["Estaciones", "3 clases", "`z`"]),
        (small({"edad_min": 10, "edad_max": 5}), ["edad_max"]),
        (small({"edad_max": 3}), ["Estaciones", "estrato A", "edad_max", "`z`"]),
        (edited(small(), "Lances", F5=""), ["Lances", "estrato B", " S ", "adultos=conjunto"]),
        (edited(small(), "Lances", E5=0, E6=0), ["Lances", "estrato B", " R ", "adultos=conjunto"]),
        (small(Lances=HAULS[:4]), ["Lances", "estrato B", "adultos=conjunto"]),
        (small({"remuestreo": "un_lance"}, Lances=None), ["remuestreo", "Lances"]),
        (
            given({"replicas": 200_000}, Estratos=[GIVEN_P0[0], *([at, 1, 1] for at in range(30))], Lances=None),
            ["replicas"],
        ),
        (edited(given(), "Estratos", B2=1e300, C2=1e300), ["unidades"]),
    ],
)
def test_refusals_that_name_a_sheet_or_key(survey, words):
    message = refusal(survey)
    assert all(word in message for word in words), message


def test_what_a_refusal_suggests_works():
    assert engine.run(small({"adultos": "conjunto"}, Lances=HAULS[:4])).values["biomass"] > 0
    assert engine.run(small({"edad_max": 4, "z": 0.3})).values["observations"] == 2


@pytest.mark.parametrize(
    ("survey", "words"),
    [
        (simulated(5, z=-0.3)[0], ["no disminuyen", "`z`"]),
        (simulated(5, stations=5, z=0.1)[0], ["doble de su error", "`z`"]),
        (small(), ["menos de 5 lances en el estrato B (2)"]),
        (small(), ["fuera del área de desove: 1"]),
        (edited(small(), "Lances", F5=0), ["Se descartaron", "límite superior"]),
        (edited(small(), "Lances", F2=0, D3="S/d", C3=""), ["un solo lance: 2 (Fr, S)"]),
        (small({"remuestreo": "un_lance"}), ["serie de INIDEP"]),
        (edited(staged(), "Estaciones", D2=9), ["fuera de la hoja Desarrollo (10 a 20 °C): 1"]),
        (given(Estratos=with_columns(GIVEN_P0, R=[0.5, 0.5])), ["R: hay medias en Estratos"]),
        (given({"adultos": "conjunto"}, Estratos=with_columns(GIVEN_P0, R=[0.5, 0.5])), ["se ignoran las medias"]),
        (given({"z": 0.3}), ["`z` no se usa"]),
        (edited(given(), "Estratos", B1="Área (mn²)"), ["unidad_area"]),
        (given({"adultos": "conjunto"}, Estratos=[*GIVEN_P0, ["Todos", 400, 275]]), ["«Todos» es la suma"]),
        (given(Lances=without_columns(ACOUSTIC, "W")), ["SA pero no W"]),
        (edited(small({"tipo_area": "prospectada"}), "Estaciones", C5="S/d", E5=""), ["sin ningún recuento"]),
        (small(Estaciones=with_columns(STATIONS, I=[1] * 7, II=[1] * 7)), ["por día y por estadio"]),
        (edited(staged(), "Estaciones", C2=0.1, C3=0.4, C4=0.9, C5=0.7), ["fracciones de día"]),
        (given(Estratos=with_columns(GIVEN_P0, **{"C.V. de la S": [0.1, 0.1]})), ["«C.V. de la S»"]),
    ],
)
def test_warnings(survey, words):
    result = engine.run(survey)
    assert all(word in warnings_of(result) for word in words), warnings_of(result)
    assert warnings_of(result, "en")


def test_staged_survey_round_trips_through_excel(tmp_path):
    result = engine.run(staged({"curva_desarrollo": [16, -0.11, 0.01, 1.7]}, Lances=ACOUSTIC))
    engine.export(result, tmp_path / "survey.xlsx")
    assert_same_results(result, engine.run(engine.open(tmp_path / "survey.xlsx")))


DAMAGE = ["", "S/d", "x", 0, -1, 1, 0.5, 1e-300, 1e300, 999, "1.210", True, date(2008, 1, 2), BadCell("#N/A")]
DAMAGE += ["Total", "Estrato", "II", "Día 1", "Edad", "Área", "B"]
SURVEYS = [given(), small(Estaciones=TOWS, Lances=ACOUSTIC), staged(), small(Estaciones=TWO_ROWS + STATIONS[1:])]


@hypothesis_settings(max_examples=300, derandomize=True, deadline=None, database=None)
@for_any(st.sampled_from(SURVEYS), st.sampled_from(["glm", "nls", "informe"]), st.data())
def test_damaged_cells_give_a_result_or_a_refusal(survey, estimator, data):
    for _ in range(data.draw(st.integers(1, 3))):
        name = data.draw(st.sampled_from(sorted(survey.sheets)))
        grid = survey.sheets[name]
        cell = (data.draw(st.integers(0, grid.height)), data.draw(st.integers(0, grid.width)))
        survey = survey.with_sheet(name, grid.with_cells({cell: data.draw(st.sampled_from(DAMAGE))}))
    try:
        result = engine.run(survey.with_settings({"estimador_p0": estimator, "replicas": 20}))
    except InputError as refused:
        assert refused.text("es") and refused.text("en")
        return
    assert json.loads(results_json(result, "en"))["values"]["biomass"] > 0
    assert translate(METHOD.headline(result).sentence, "es")
    assert all(translate(exhibit.caption, "en") for exhibit in METHOD.exhibits(result))
