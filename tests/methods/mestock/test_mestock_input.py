import contextlib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from engine.core import BadCell, Grid, InputError
from engine.files import Inputs, Table
from engine.files.standard_form import saved_form
from engine.methods.mestock import METHOD
from engine.methods.mestock.series import with_cpue
from tests.methods.mestock.simulated import SETTINGS, dat_text, evaluated, simulated
from tests.support import assert_same_results, edited, open_example, refusal, warnings_of

STOCK = simulated(12)
PRIORS = [["Parámetro", "Valor", "CV", "Fase"], ["M", 0.45, 0.2, 3], ["flota_s1", 3, "", ""]]


def read(assessment):
    inputs = Inputs(assessment, METHOD)
    return inputs.read(), inputs


def with_rows(assessment, sheet, rows):
    return assessment.with_sheet(sheet, Grid(rows))


def with_column(assessment, name, values):
    rows = assessment.sheets["Series"].rows
    wider = [[*row, cell] for row, cell in zip(rows, [name, *values], strict=True)]
    return with_rows(assessment, "Series", wider).with_settings({name: None})


def without_row(assessment, sheet, row):
    rows = assessment.sheets[sheet].rows
    return with_rows(assessment, sheet, [*rows[:row], *rows[row + 1 :]])


def open_dat(folder, text, encoding="latin-1"):
    (folder / "stock.dat").write_bytes(text.encode(encoding))
    return engine.open(folder / "stock.dat")


@pytest.mark.parametrize(
    ("assessment", "words"),
    [
        (without_row(STOCK, "Series", 4), ["Series!A5", "falta el año 2003"]),
        (edited(STOCK, "Series", A13=2010), ["Series!A13", "2010 está dos veces"]),
        (edited(STOCK, "Series", B4=""), ["Series!B4", "2002", "1 t"]),
        (edited(STOCK, "Series", B4=0), ["Series!B4", "2002", "1 t"]),
        (edited(STOCK, "Series", B4=-3), ["Series!B4", "2002"]),
        (edited(STOCK, "Series", C5=-1, D6="mucho"), ["Series!C5", "2003", "Series!D6", "2004"]),
        (with_column(STOCK, "cv_cpue", [0.1, 0] + [0.1] * 10), ["Series!E3", "2001", "CV"]),
        (with_column(STOCK, "nm_flota", [-1] + [30] * 11), ["Series!E2", "2000"]),
        (edited(STOCK, "Tallas_flota", D3=-2), ["Tallas_flota!D3", "2001"]),
        (edited(STOCK, "Tallas_flota", A3=1990), ["Tallas_flota!A3", "1990"]),
        (edited(STOCK, "Tallas_flota", A3=2000), ["Tallas_flota!A3", "2000"]),
        (edited(STOCK, "Tallas_flota", E1=9.4), ["Tallas_flota!E1", "espaciadas"]),
        (
            with_rows(STOCK, "Tallas_crucero", [row[:-1] for row in STOCK.sheets["Tallas_crucero"].rows]),
            ["Tallas_crucero", "las de la flota"],
        ),
        (STOCK.with_settings({"linf": None, "edades": None}), ["`linf`", "`edades`", "obligatorio"]),
        (STOCK.with_settings({"l95_madurez": 22}), ["`l95_madurez`", "`l50_madurez`"]),
        (STOCK.with_settings({"h": 0.2}), ["`h`"]),
        (STOCK.with_settings({"h": 1.01}), ["`h`"]),
        (STOCK.with_settings({"lr": 34}), ["`lr`", "`linf`"]),
        (STOCK.with_settings({"de_b": 0}), ["`de_b`"]),
        (STOCK.with_settings({"linf": 340, "lr": 130}), ["`linf`", "unidades"]),
        (STOCK.with_settings({"bloques_flota": "2001;2005"}), ["`bloques_flota`", "2001"]),
        (STOCK.with_settings({"bloques_q": "2000;2005;2005"}), ["`bloques_q`", "2005"]),
        (STOCK.with_settings({"f_fase": 0, "q_fase": -1}), ["`f_fase`", "`q_fase`"]),
        (STOCK.with_settings({"ultimo_año": 2001}), ["`ultimo_año`", "2002"]),
        (STOCK.with_settings({"retrospectivo": 10}), ["`retrospectivo`", "9"]),
        (STOCK.with_settings({"multiplicadores": [1] * 101}), ["`multiplicadores`", "límite"]),
        (
            STOCK.with_settings({"proyeccion_estocastica": True, "replicas": 200_000, "años_proyeccion": 100}),
            ["`replicas`", "límite"],
        ),
        (STOCK.with_settings({"bloques_flota": range(700, 2001)}), ["parámetros", "límite"]),
        (STOCK.with_settings({"comparar_con": "nada.xlsx"}), ["`comparar_con`", "nada.xlsx"]),
        (simulated(2), ["Series", "3 años"]),
        (simulated(without=["Tallas_flota", "Tallas_crucero"]), ["`tallas`"]),
        (simulated(without=["Tallas_flota", "Tallas_crucero"], tallas="6;39;2"), ["`tallas`", "paso"]),
        (with_rows(STOCK, "Priors", [*PRIORS, ["flota_mode", 20]]), ["Priors!A4", "flota_moda"]),
        (with_rows(STOCK, "Priors", [*PRIORS, ["sigma_r", 0.5]]), ["Priors!A4", "Parametros"]),
        (with_rows(STOCK, "Priors", [*PRIORS, ["m", 0.5]]), ["Priors!A4", "dos veces"]),
        (with_rows(STOCK, "Priors", [*PRIORS, ["b_cpue", -1]]), ["Priors!B4", "`b_cpue`"]),
        (STOCK.with_settings({"ajustar": "no"}), ["Estimados"]),
        (without_row(evaluated(), "Estimados", 1), ["Estimados", "log_F"]),
        (edited(evaluated(), "Estimados", U2=""), ["Estimados!A2", "log_F", "19", "20"]),
        (edited(evaluated(), "Estimados", D2=""), ["Estimados!D2"]),
        (edited(evaluated(), "Estimados", A4="log_R0"), ["Estimados!A4", "log_Ro"]),
        (edited(evaluated(), "Estimados", A5="log_Ro"), ["Estimados!A5", "dos veces"]),
        (edited(evaluated(), "Estimados", A11="log_Linf", B11=90, A12="log_Lo", B12=80), ["Estimados", "logaritmos"]),
    ],
)
def test_refusals_name_their_place(assessment, words):
    text = refusal(assessment)
    assert all(word in text for word in words), text


@pytest.mark.parametrize(
    ("assessment", "words"),
    [
        (
            with_rows(STOCK, "Tallas_flota", [*STOCK.sheets["Tallas_flota"].rows[:-1], [2011, *[0] * 34]]),
            "las tallas de 2011 suman 0",
        ),
        (STOCK.with_settings({"bloques_flota": "2000;2030"}), "después del último año: 2030"),
        (without_row(STOCK, "Tallas_flota", 12).with_settings({"bloques_flota": "2000;2011"}), "tallas (2011)"),
        (STOCK.with_settings({"tallas": "1;50;1"}), "`tallas` no se usó"),
        (evaluated(escenarios="sí"), "`escenarios` necesita un ajuste"),
        (
            with_rows(evaluated(), "Estimados", [*evaluated().sheets["Estimados"].rows, ["dev_log_No", *[1] * 6]]),
            "iniciales",
        ),
        (STOCK.with_settings({"objetivo": 0.2}), "`limite` no es menor"),
        (STOCK.with_settings({"ultimo_año": 2012}), "la serie termina en 2011"),
    ],
)
def test_warnings_about_the_input(assessment, words):
    assert words in "\n".join(map(str, read(assessment)[1].findings.warnings))


def test_priors_give_keys_unless_they_are_set():
    values = read(with_rows(STOCK, "Priors", PRIORS))[1].settings
    assert (values["m"], values["m_cv"], values["m_fase"]) == (SETTINGS["m"], 0.2, 3)
    assert (values["flota_s1"], values["flota_s1_cv"]) == (3, 0.5)


def test_a_yearly_cv_gives_way_only_to_an_override():
    yearly = with_column(STOCK, "cv_desembarques", [0.3, ""] + [0.1] * 10)
    assert read(yearly)[0].stock.series["landings"].cv[:3].tolist() == [0.3, 0.05, 0.1]
    assert engine.run(yearly).derived["cv_desembarques"] == (0.05, 0.3)
    overridden = yearly.with_settings({"cv_desembarques": 0.02})
    assert set(read(overridden)[0].stock.series["landings"].cv) == {0.02}


@pytest.mark.parametrize("priors", [None, PRIORS, [["Parámetro", "Valor"], ["h", 0.9], ["Fuente: un informe."]]])
def test_overriding_keys_are_saved_in_their_tables(priors, tmp_path):
    assessment = with_column(STOCK, "cv_cpue", [0.3] * 12).with_settings({"cv_cpue": 0.15, "m": 0.55, "k_fase": 2})
    assessment = with_rows(assessment, "Priors", priors) if priors else assessment
    saved = saved_form(assessment, METHOD, engine.Progress()).assessment
    assert [saved.setting(key) for key in ("cv_cpue", "m", "k_fase")] == ["", "", ""]
    result = engine.run(assessment)
    engine.export(result, tmp_path / "saved.xlsx")
    reopened = engine.open(tmp_path / "saved.xlsx")
    assert reopened.setting("h_cv") == ""
    assert_same_results(result, engine.run(reopened))


def test_tables_as_people_lay_them_out_give_the_same_data():
    header, *rows = STOCK.sheets["Series"].rows
    english = ["YEAR", "Landings (t)", "cpue", "Acoustic biomass"]
    as_text = [[row[0], *(repr(cell).replace(".", ",") for cell in row[1:])] for row in reversed(rows)]
    untidy = [["Serie del stock"], [], english, *as_text[:5], [], *as_text[5:], ["Total", 1], ["Fuente: el instituto."]]
    lengths = [list(line) for line in zip(*STOCK.sheets["Tallas_flota"].rows, strict=True)]
    lengths[0][0] = "Talla"
    expected = read(STOCK)[0].stock
    for series in (untidy, list(zip(header, *rows, strict=True))):
        stock = read(with_rows(with_rows(STOCK, "Series", series), "Tallas_flota", lengths))[0].stock
        for name, observations in expected.series.items():
            np.testing.assert_array_equal(stock.series[name].values, observations.values)
        np.testing.assert_array_equal(stock.lengths["fleet"].proportions, expected.lengths["fleet"].proportions)


def test_a_filled_template_runs():
    filled = STOCK
    for sheet in METHOD.sheets:
        rows = STOCK.sheets[sheet.name].rows if sheet.name in STOCK.sheets else sheet.template[-1:]
        filled = with_rows(filled, sheet.name, [*sheet.template[:-1], *rows])
    assert_same_results(engine.run(filled), engine.run(STOCK))


def test_each_sheet_is_summarised_and_tells_another_kind_of_table():
    sheets = open_example("mestock", "picudillo.xlsx").sheets | {"Estimados": evaluated().sheets["Estimados"]}
    expected = ["2004-2022", "2004-2022", "2018-2022", "15 parámetros", "9 vectores"]
    for sheet, words in zip(METHOD.sheets, expected, strict=True):
        assert words in str(sheet.summarise(Table(sheets[sheet.name], sheet.name)))
        with pytest.raises(InputError):
            sheet.summarise(Table(Grid([["Parámetro", "Valor"], ["color", "azul"]]), "otra"))


@pytest.mark.parametrize("in_a_range", [False, True])
def test_a_new_cpue_goes_into_the_series_wherever_it_lies(in_a_range):
    assessment = STOCK
    if in_a_range:
        rows = [[], *(["", *row, "vecina"] for row in STOCK.sheets["Series"].rows)]
        assessment = with_rows(STOCK.with_sheet("Series", None), "Hoja", rows).with_settings(
            {"tabla_series": "Hoja!B2:E14"}
        )
    changed = with_cpue(Inputs(assessment, METHOD), {2001: 7.0, 2002: np.nan}, {2001: 0.33})
    cpue = read(changed)[0].stock.series["cpue"]
    np.testing.assert_array_equal(cpue.values[:3], [STOCK.sheets["Series"].rows[1][2], 7, np.nan])
    assert cpue.cv[:2].tolist() == [SETTINGS["cv_cpue"], 0.33]
    with pytest.raises(InputError, match="1999"):
        with_cpue(Inputs(assessment, METHOD), {1999: 1.0})


@pytest.mark.parametrize(("layout", "version"), [("A", 2022), ("B", 2022), ("C", 2024), ("D", 2025)])
def test_each_dat_layout_gives_the_workbook_s_results(layout, version, tmp_path):
    result = engine.run(open_dat(tmp_path, dat_text(layout)))
    changes = {"version": version, "bloques_flota": "2000;2006", "multiplicadores": "0;1;1.5", "años_proyeccion": 10}
    workbook = with_column(STOCK, "cv_cpue", [0.12, 0.1] * 6).with_settings(changes)
    assert (result.values["layout"], result.values["version"]) == (layout, version)
    assert_same_results(result, engine.run(workbook))


def test_a_dat_without_compositions_keeps_its_classes(tmp_path):
    lines = dat_text().splitlines()
    text = "\n".join([*lines[:15], "0 0", *lines[43:]])
    assert read(open_dat(tmp_path, text))[0].stock.classes.tolist() == list(range(6, 40))
    with pytest.raises(InputError, match="línea 15"):
        open_dat(tmp_path, text.replace(" 8.0 9.0 ", " 8.0 9.5 "))


def test_an_exported_dat_is_a_readable_workbook_with_the_same_results(tmp_path):
    result = engine.run(open_dat(tmp_path, dat_text().replace("\n", "\r\n"), "utf-8-sig").with_settings({"h": 0.9}))
    engine.export(result, tmp_path / "stock.xlsx")
    reopened = engine.open(tmp_path / "stock.xlsx")
    assert "stock.dat" in reopened.source[0]
    assert_same_results(result, engine.run(reopened))
    assert not warnings_of(result)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (dat_text().replace(" 200\n2004", "\n2004"), "la fila de 2004"),
        (dat_text().replace("\n2000 ", "\n", 1), "la fila de 2000"),
        (dat_text()[:1500], "termina antes de tiempo"),
        (dat_text() + " 7", "cuatro formatos"),
        (dat_text().replace("2 2000 2006", "2 2001 2006"), "cuatro formatos"),
        (dat_text().replace("0 #0.4", "1.4"), "cuatro formatos"),
        (dat_text().replace("# años", "\n").replace("0 #0.4", "0 rampa"), "«rampa»"),
    ],
    ids=range(7),
)
def test_a_damaged_dat_is_refused(text, words, tmp_path):
    with pytest.raises(InputError, match=words):
        open_dat(tmp_path, text)


EVERY_SHEET = with_rows(evaluated(12), "Priors", PRIORS)
DAMAGE = st.sampled_from(
    ["", "S/d", "x", "1,5", "1.210", -1, 0, 0.5, 2003, 1e300, True, BadCell("#N/A"), "Total", "Año"]
)


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 13), st.integers(0, 5), DAMAGE), min_size=1, max_size=4))
def test_damaged_cells_give_data_or_a_refusal(damage):
    assessment = EVERY_SHEET
    for sheet, row, column, cell in damage:
        name = METHOD.sheets[sheet].name
        assessment = assessment.with_sheet(name, assessment.sheets[name].with_cells({(row, column): cell}))
    with contextlib.suppress(InputError), np.errstate(all="ignore"):
        stock = read(assessment)[0].stock
        assert (stock.series["landings"].values > 0).all()
        assert all(np.isfinite(one.proportions).all() for one in stock.lengths.values())


WORDS = " ".join(line.partition("#")[0] for line in dat_text().split("\n")).split()
PLACES = st.integers(0, 20) | st.integers(0, len(WORDS) - 1) | st.integers(len(WORDS) - 80, len(WORDS) - 1)


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(
    st.lists(st.tuples(PLACES, st.sampled_from(["", "-1", "0", "2.5", "1e300", "x", "3 3", "nan", "2000"])), max_size=3)
)
def test_a_damaged_stream_gives_data_or_a_refusal(tmp_path_factory, damage):
    words = list(WORDS)
    for at, word in damage:
        words[at] = word
    with contextlib.suppress(InputError), np.errstate(all="ignore"):
        assessment = open_dat(tmp_path_factory.getbasetemp(), " ".join(words))
        assert assessment.method != "mestock" or (read(assessment)[0].stock.series["landings"].values > 0).all()
