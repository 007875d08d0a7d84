"""Refusals, warnings, layouts, and saving."""

from contextlib import suppress
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from engine.core import BadCell, Grid, InputError
from engine.files import Inputs, Table
from engine.files.results_json import results_json
from engine.methods.cohort import METHOD
from tests.methods.cohort.simulated import anchoita, merluza, simulate
from tests.support import assert_same_results, assessment_of, edited, refusal, warnings_of

TRUTH = simulate(noise=0.2)
SHEETS = {sheet.name: sheet for sheet in METHOD.sheets}


@pytest.mark.parametrize(
    ("sheet", "cells", "words"),
    [
        ("Capturas", {"D6": -1}, ["Capturas!D6", "1987, edad 3"]),
        ("Capturas", {"D6": ""}, ["Capturas!D6", "falta"]),
        ("Capturas", {"D6": "S/d"}, ["Capturas!D6"]),
        ("Capturas", {"D6": "mucho"}, ["Capturas!D6", "mucho"]),
        ("Capturas", {"D6": BadCell("#REF!")}, ["Capturas!D6", "#REF!"]),
        ("Capturas", {"C19": 1997}, ["Capturas!C20", "1997 está dos veces"]),
        ("Capturas", {"M19": 2009}, ["Capturas", "2008"]),
        ("Capturas", {"M19": "2oo8"}, ["Capturas!M19", "no es un año"]),
        ("Capturas", {"A15": "l2+"}, ["Capturas!A15", "no es una edad"]),
        ("Pesos", {"B4": -0.1}, ["Pesos!B4"]),
        ("Pesos", {"B3": 1984}, ["Pesos", "1985"]),
        ("Madurez", {"C6": 30}, ["Madurez!C6", "menor o igual que 1"]),
        ("Madurez", {"A10": "7-11"}, ["Madurez", "edad 12"]),
        ("Madurez", {"A10": date(2024, 12, 7)}, ["Madurez!A10", "formato de texto"]),
        ("Campañas", {"C4": -3}, ["Campañas!C4"]),
        ("Campañas", {"C7": 1.2}, ["Campañas!C7"]),
        ("Campañas", {"C4": BadCell("=A1")}, ["Campañas!C4", "valor guardado"]),
        ("Indices", {"B4": "Cruceros"}, ["Indices!B4", "Cruceros"]),
        ("Indices", {"D5": "N edad 9"}, ["Indices!D5", "N edad 9"]),
        ("Indices", {"C5": "junio"}, ["Indices!C5", "junio"]),
        ("Indices", {"E4": "peso"}, ["Indices!E4", "biomasa"]),
        ("Indices", {"F5": 14}, ["Indices!F5", "edad 14"]),
        ("Indices", {"G5": 2}, ["Indices!G5"]),
        ("Indices", {"H7": 4}, ["Indices!H7", "base"]),
        ("Indices", {"I4": ""}, ["Indices!I4", "Momento"]),
        ("Indices", {"J4": "marzo"}, ["Indices!J4", "marzo"]),
        ("Indices", {"A5": "densidad"}, ["Indices!A5", "ya hay"]),
        ("Indices", {"L4": 0}, ["Indices!L4"]),
        ("Desembarques", {"B3": "CBA", "E3": "CBA"}, ["Desembarques", "Total o Captura"]),
    ],
)
def test_a_bad_cell_is_refused_by_its_place(sheet, cells, words):
    text = refusal(edited(merluza(), sheet, **cells))
    assert all(word in text for word in words), text


@pytest.mark.parametrize(
    ("key", "value"),
    [
        *[(key, (0.5, 0.5)) for key in ("m", "madurez", "f_terminal", "ponderaciones", "q_fijos", "seleccion")],
        *[(key, (0.5, 0.5, 0.5)) for key in ("n_inicial", "inmaduros", "r_medio", "ricker_alfa")],
        *[(key, -1) for key in ("r_sigma", "cv_inicial", "brl", "f_max", "factor_descarte", "riesgo_max")],
        ("m", None),
        ("ecuacion", "mertz_myers"),
        ("edad_plus", 13),
        ("edad_plus", 2),
        ("edades_razon", (5, 11)),
        ("edades_razon", (9, 5)),
        ("edades_estimadas", 11),
        ("edades_estimadas", (4, 4)),
        ("edades_fbar", (5, 13)),
        ("edad_seleccion", 0),
        ("pesos_desove", "octubre"),
        ("años_media", 24),
        ("años_biologia", 25),
        ("retrospectivo", 22),
        ("años_seleccion", "1980-1990"),
        ("años_reclutamiento", "1990-1991"),
        ("riesgo_max", 1),
        ("r_minimo", 1e9),
        ("brl", (5e5, "estimar")),
        ("brl", range(1, 40)),
        ("seleccion", [0] * 12),
        ("f_valores", (0, 0.2, 0.2)),
        ("f_paso", 1e-9),
    ],
)
def test_a_bad_setting_is_refused_by_its_key(key, value):
    assert f"`{key}`" in refusal(merluza(proyectar=True).with_settings({key: value}))


def test_settings_that_are_wrong_together_are_refused():
    assert "`r_minimo`" in refusal(merluza(proyectar=True, r_minimo=5, r_maximo=4, reclutamiento="lognormal"))
    assert "`f_mayor`" in refusal(merluza(f_edad_mayor="libre", f_mayor=(0.1, 0.2)))
    assert "Ricker" in refusal(merluza(proyectar=True, reclutamiento="ricker", años_reclutamiento="1985-1987"))
    assert "memoria" in refusal(merluza(proyectar=True, simulaciones=200_000, horizonte=1000))
    assert "finitos" in refusal(merluza(proyectar=True, simulaciones=10, r_medio=1e308))
    assert "Grupo" in refusal(edited(anchoita(), "Indices", C5=""))
    assert "períodos" in refusal(edited(anchoita(), "Capturas", D4=5))


@pytest.mark.parametrize(("cells", "words"), [(np.s_[:, 1], "edad 2 no tiene captura"), (np.s_[3, 3:5], "en 2004")])
def test_catches_that_leave_no_answer_are_refused(cells, words):
    catch = TRUTH.catch.copy()
    catch[cells] = 0
    assert words in refusal(TRUTH.assessment({"Capturas": TRUTH.by_age(catch)}))


def test_a_stock_without_spawners_or_with_a_bad_mortality_sheet_is_refused():
    assert "`madurez`" in refusal(TRUTH.assessment(madurez=0))
    assert "Mortalidad!B2" in refusal(TRUTH.assessment({"Mortalidad": TRUTH.by_age(-0.2)}, m=None))


def test_the_faults_of_all_sheets_come_at_once():
    text = refusal(edited(edited(edited(merluza(), "Capturas", B4=-1), "Pesos", C5="x"), "Campañas", B4=-2))
    assert all(place in text for place in ("Capturas!B4", "Pesos!C5", "Campañas!B4"))


@pytest.mark.parametrize(
    ("sheet", "cells", "words"),
    [
        ("Campañas", {"C4": 0}, "el cero de 1992"),
        ("Campañas", {"H11": 2012}, "valores de 2012"),
        ("Campañas", {"F16": 0.67}, "suman más de 1 en 2005"),
        ("Desembarques", {"B4": 50000}, "desembarques en 1985"),
        ("Indices", {"L7": 2}, "no usa q"),
        ("Indices", {"K3": "Pond"}, "«Pond» no se usa"),
    ],
)
def test_doubtful_data_are_warned_of(sheet, cells, words):
    assert words in warnings_of(engine.run(edited(merluza(), sheet, **cells)))


def test_the_examples_read_without_a_warning():
    assert engine.run(merluza()).warnings == engine.run(anchoita()).warnings == []
    assert "aporte_maximo" in warnings_of(engine.run(merluza(aporte_maximo=0.25)))


@pytest.mark.parametrize(("values", "gap"), [(2, "S/d"), (0, "S/d"), (0, "")])
def test_an_index_of_under_three_values_is_left_out(values, gap):
    result = engine.run(edited(TRUTH.assessment(), "Campañas", **{f"B{row}": gap for row in range(2 + values, 22)}))
    assert result.tables["indices"]["index"] == ["Edad 1", "Edad 2", "Edad 3"]
    assert "Se omite el índice «Biomasa»" in warnings_of(result)


def test_text_in_a_later_block_of_an_index_is_refused_and_not_skipped():
    header, *rows = TRUTH.sheets()["Campañas"]
    later = [[row[0], "12 t", *row[2:]] for row in rows[-2:]]
    assert "Campañas!B21" in refusal(TRUTH.assessment({"Campañas": [header, *rows[:-2], header, *later]}))


def test_lists_by_age_may_keep_the_ages_that_the_plus_group_joins():
    def run(ages):
        lists = {"seleccion": (0.1, 0.4, 0.8, 1, 0.9, 0.5)[:ages], "inmaduros": (1, 0.2, 0, 0, 0, 1)[:ages]}
        return engine.run(anchoita(edad_plus=5, proyectar=True, simulaciones=50, f_paso=0.2, **lists))

    np.testing.assert_equal(run(5).tables["risk"], run(6).tables["risk"])


def test_an_index_that_ends_inside_the_plus_group_takes_all_of_it():
    def run(last):
        return engine.run(edited(TRUTH.assessment(edad_plus=5, edades_razon=(2, 3)), "Indices", G5=last))

    assert run(6).values == run(7).values
    assert "todo el grupo 5+" in warnings_of(run(6))


def test_sigma_may_have_no_floor():
    assert TRUTH.run(sigma_minimo=0).values["nll"] == pytest.approx(TRUTH.run(sigma_minimo=0.01).values["nll"])
    assert np.isfinite(simulate().run(sigma_minimo=0).values["nll"])


def test_without_indices_there_is_no_fit():
    result = TRUTH.run({"Indices": None}, replicas=100, retrospectivo=2)
    assert result.tables["parameters"]["estimate"] == pytest.approx([0.2])
    assert "No hay índices" in warnings_of(result)


def transposed(grid):
    return Grid([[grid.cell(row, column) for row in range(grid.height)] for column in range(grid.width)])


@pytest.mark.parametrize("example", [anchoita, merluza])
def test_every_table_may_be_transposed(example):
    turned = clean = example()
    for name in clean.sheets.keys() - {"Fuente", "Parametros"}:
        turned = turned.with_sheet(name, transposed(clean.sheets[name]))
    assert_same_results(engine.run(clean), engine.run(turned))


def test_english_names_totals_footnotes_and_years_in_any_order_change_nothing():
    def untidy(rows):
        header = ["YEAR", *(cell.replace("Edad", "Age") for cell in rows[0][1:]), "Total"]
        body = [[str(row[0]), *(str(cell).replace(".", ",") for cell in row[1:]), 1] for row in rows[:0:-1]]
        return [["Table 1. A title"], [], header, *body[:5], [], *body[5:], ["Total", 1, 1], [], ["(1) A footnote."]]

    sheets = TRUTH.sheets()
    header = ["Name", "Sheet", "Group", "Series", "Type", "Age from", "Age to", "Base from", "Timing"]
    indices = [[cell if cell != "número" else "Number" for cell in row] for row in sheets["Indices"][1:]]
    english = {
        "Catches": untidy(sheets["Capturas"]),
        "WEIGHTS": untidy(sheets["Pesos"]),
        "Capturas": None,
        "Pesos": None,
    }
    english |= {"Campañas": untidy(sheets["Campañas"]), "Indices": [header, *indices]}
    assert_same_results(TRUTH.run(), TRUTH.run(english))


def on_one_sheet(corners):
    sheets = TRUTH.sheets()
    sheets["Capturas"][0][0], sheets["Pesos"][0][0] = corners
    rows = [*sheets["Capturas"], [], *sheets["Pesos"], [], *sheets["Campañas"]]
    own = {"Hoja 1": rows, **dict.fromkeys(sheets)}
    return TRUTH.assessment(own, tabla_capturas="'Hoja 1'!A1:H21", tabla_pesos="'Hoja 1'!A23:H43")


@pytest.mark.parametrize(("corners", "where"), [(("Año", "Año"), "'Hoja 1'!A45:E65"), (("", "Temporada"), "Hoja 1")])
def test_suggested_indices_run_once_their_moment_is_given(corners, where, tmp_path):
    own = on_one_sheet(corners)
    rows = SHEETS["Indices"].suggest_rows(Inputs(own, METHOD))
    assert [row[1] for row in rows] == [where] * 4
    picked = own.with_sheet("Indices", Grid([*SHEETS["Indices"].template, *([*row[:8], 0.5] for row in rows)]))
    result = engine.run(picked)
    assert_same_results(TRUTH.run(), result)
    engine.export(result, tmp_path / "saved.xlsx")
    assert_same_results(result, engine.run(engine.open(tmp_path / "saved.xlsx")))


def test_suggestions_guess_type_age_and_moment_from_the_labels():
    def suggested(assessment):
        return [
            row[4:9] for row in SHEETS["Indices"].suggest_rows(Inputs(assessment.with_sheet("Indices", None), METHOD))
        ]

    assert suggested(anchoita())[:2] == [("biomasa", "", "", "", ""), ("número", 1, "", "", 0.42)]
    assert suggested(anchoita())[4] == ("número", 3, "", "", 0.79)
    assert [row[:4] for row in suggested(merluza())[1:4:2]] == [("número", 3, "", ""), ("proporción", 3, "", 3)]


def test_previews_need_no_settings_and_refuse_another_kind_of_table():
    def preview(name, sheet, example=anchoita):
        return SHEETS[name].summarise(Table(example().sheets[sheet], sheet)).text("es")

    assert "años 1990-2009 · edades 1-6 · 3 períodos" in preview("Capturas", "Capturas")
    assert "15 de octubre" in preview("Pesos", "Pesos")
    assert "5 filas" in preview("Indices", "Indices")
    assert "años 1985-2008" in preview("Desembarques", "Desembarques", merluza)
    for name, sheet in (("Madurez", "Pesos"), ("Capturas", "Biomasa acústica"), ("Desembarques", "Capturas")):
        with pytest.raises(InputError):
            preview(name, sheet)


def test_a_second_table_under_the_catches_is_refused_by_the_preview_and_the_run():
    rows = [*TRUTH.sheets()["Capturas"], [], *TRUTH.sheets()["Pesos"]]
    assert "2001 está dos veces" in refusal(TRUTH.assessment({"Capturas": rows}))
    with pytest.raises(InputError, match="dos veces"):
        SHEETS["Capturas"].summarise(Table(Grid(rows), "Capturas"))
    assert "dos veces" in SHEETS["Capturas"].summarise(Table(Grid(rows[:21] + rows[1:2]), "Capturas")).text("es")


def test_a_filled_template_runs():
    truth = simulate(ages=6)
    blank = {name: list(sheet.template) for name, sheet in SHEETS.items() if sheet.template}
    filled = blank | {name: blank.get(name, rows[:1]) + rows[1:] for name, rows in truth.sheets().items()}
    given = {"m": 0.3, "madurez": truth.maturity, "edades_razon": (3, 4), "replicas": 20, "simulaciones": 50}
    result = engine.run(assessment_of("cohort", given, **filled))
    assert result.values["ssb_last"] == pytest.approx(truth.ssb[-1], rel=1e-4)


@pytest.mark.parametrize(
    ("sheets", "keys"),
    [
        ({}, {"ponderaciones": (2, 1, 0, 1), "q_fijos": (0.011, "estimar", "estimar", "estimar")}),
        ({"Indices": [row[:9] for row in TRUTH.sheets()["Indices"]]}, {"ponderaciones": (2, 1, 1, 1)}),
        ({"Mortalidad": TRUTH.by_age(0.2), "F_antes_desove": TRUTH.by_age(0.1)}, {"m": 0.4, "momento_desove": 0.5}),
        ({"F_antes_desove": TRUTH.by_age(0.1), "M_antes_desove": TRUTH.by_age(0.7), "Indices": None}, {}),
    ],
)
def test_saving_writes_overriding_keys_into_their_tables_and_keeps_the_results(sheets, keys, tmp_path):
    result = TRUTH.run(sheets, **keys)
    engine.export(result, tmp_path / "saved.xlsx")
    saved = engine.open(tmp_path / "saved.xlsx")
    assert [saved.setting(key) for key in keys] == [""] * len(keys)
    assert_same_results(result, engine.run(saved))


DAMAGE = st.sampled_from(
    [
        "",
        "S/d",
        "x",
        "Año",
        "Total",
        "1.210",
        "3-900",
        "1000 - 2999",
        -1,
        0,
        2,
        1999,
        1e300,
        1e-300,
        True,
        date(2020, 1, 2),
        BadCell("#N/A"),
    ]
)
EXAMPLES = [
    example(proyectar=True, simulaciones=20, horizonte=3, arranques=1, replicas=3, f_paso=0.1)
    for example in (anchoita, merluza)
]


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.data())
def test_damaged_cells_give_a_result_or_a_refusal(data):
    assessment = data.draw(st.sampled_from(EXAMPLES))
    name = data.draw(st.sampled_from(sorted(assessment.sheets.keys() - {"Fuente", "Parametros"})))
    grid = assessment.sheets[name]
    places = st.tuples(st.integers(0, grid.height), st.integers(0, grid.width))
    assessment = assessment.with_sheet(
        name, grid.with_cells(data.draw(st.dictionaries(places, DAMAGE, min_size=1, max_size=3)))
    )
    SHEETS["Indices"].suggest_rows(Inputs(assessment, METHOD))
    with suppress(InputError):
        result = engine.run(assessment)
        assert np.isfinite(result.tables["years"]["ssb"]).all()
        assert results_json(result, "es")
        assert METHOD.headline(result).sentence.text("en")
        assert METHOD.exhibits(result)
