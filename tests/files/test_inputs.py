"""Settings as typed, and where a table is found."""

from dataclasses import replace
from datetime import date, time, timedelta
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.core import FRACTION, BadCell, Grid, Group, InputError, Message, Period, Setting, Sheet
from engine.files import Inputs, Source
from engine.files.attachments import attach_files
from engine.files.parameters import read_assessment
from engine.files.setting_values import parse_setting
from engine.methods import get_method

WORDS = Message("x", "x")
SETTINGS = {
    one.key: one
    for one in (
        Setting("riesgo", "number", WORDS, WORDS, bounds=FRACTION),
        Setting("pesos", "number", WORDS, WORDS, many=True, count=2),
        Setting("años", "period", WORDS, WORDS),
        Setting("replicas", "integer", WORDS, WORDS),
        Setting("ajustar", "yes_no", WORDS, WORDS),
        Setting("forma", "choice", WORDS, WORDS, choices={"media_movil": WORDS}),
    )
}
METHOD = replace(
    get_method("cpue"),
    groups=(Group(WORDS, tuple(SETTINGS.values())),),
    sheets=(
        Sheet("Capturas", WORDS, Message("Una fila por año.", "A row a year."), required=True, aliases=("Catch",)),
    ),
    read=lambda inputs: inputs.table("Capturas").number(0, 0),
)


def opened(*parameters, path=Path("a.xlsx"), **sheets):
    sheets["PARÁMETROS "] = [["Título"], ["Parámetro", "Valor"], ["Método", "CPUE"], *parameters]
    return read_assessment(Source(path, {name: Grid(rows) for name, rows in sheets.items()}))


@pytest.mark.parametrize(
    ("key", "cell", "value"),
    [
        ("riesgo", "0,1", 0.1),
        ("pesos", "1.210; 1,5;", (1.21, 1.5)),
        ("años", "1993 – 2006", Period(1993, 2006)),
        ("replicas", 1000.0, 1000),
        ("ajustar", "SI", True),
        ("ajustar", False, False),
        ("forma", "Media móvil", "media_movil"),
    ],
)
def test_setting_as_typed(key, cell, value):
    assert parse_setting(SETTINGS[key], cell) == value


@pytest.mark.parametrize(
    ("key", "cell", "word"),
    [
        ("riesgo", 10, "menor o igual que 1"),
        ("riesgo", date(2020, 5, 1), "fecha"),
        ("riesgo", BadCell("=B1"), "sin calcular"),
        ("pesos", "1;;2", "falta un valor"),
        ("pesos", "1", "necesita 2"),
        ("años", "2006-1993", "período"),
        ("replicas", "1.5", "entero"),
        ("ajustar", "quizá", "«sí» ni «no»"),
        ("forma", "otra", "media_movil"),
        ("replica", 1, "¿Quiso decir `replicas`"),
    ],
)
def test_bad_setting_is_refused_with_its_cell(key, cell, word):
    with pytest.raises(InputError, match=rf"B4, `{key}`: .*{word}"):
        Inputs(opened([key, cell], Capturas=[[1]]), METHOD).read()


@given(st.sampled_from(list(SETTINGS)), st.text("0123456789.,;-e sí²", min_size=1, max_size=8) | st.floats())
def test_any_setting_gives_a_value_or_a_refusal(key, cell):
    try:
        assert parse_setting(SETTINGS[key], cell) is not None
    except InputError as refusal:
        assert refusal.text("en")


@pytest.mark.parametrize(
    ("rows", "word"),
    [
        ([["riesgo", 0.1], ["Riesgo", 0.2]], "ya figura en B4"),
        ([["", 3]], "sin el nombre"),
        ([["version_formato", 99]], "más nueva"),
    ],
)
def test_faults_of_the_parameters_sheet(rows, word):
    with pytest.raises(InputError, match=word):
        opened(*rows)


def test_table_by_its_english_name_or_missing():
    assert Inputs(opened(CATCH=[[4]]), METHOD).read() == 4
    with pytest.raises(InputError, match=r"Falta la hoja Capturas.*Una fila por año"):
        Inputs(opened(Otra=[[4]]), METHOD).read()


def test_range_that_numbers_continue_is_warned_of():
    inputs = Inputs(opened(["tabla_capturas", "Hoja!B1:C2"], Hoja=[["", 1, 2], ["", 3, 4], ["", 5, 6]]), METHOD)
    assert inputs.read() == 1
    assert "Hoja!B3" in str(inputs.findings.warnings[0])


@pytest.mark.parametrize(
    ("last", "following", "warned"),
    [
        ([2008, 4], ["2009*", 6], True),
        (["Norte", 4], ["Sur", 6], True),
        (["Norte", 4], ["Total", 6], False),
        (["12+", 4], ["Año", 1985], False),
    ],
)
def test_line_under_a_range_continues_it_if_it_is_like_the_last(last, following, warned):
    inputs = Inputs(opened(["tabla_capturas", "Hoja!A1:B2"], Hoja=[[1, 2], last, following]), METHOD)
    inputs.read()
    assert bool(inputs.findings.warnings) == warned


@pytest.mark.parametrize("reference", ["Hoja!B4", "Hoja!B:N", "B4:N16"])
def test_half_written_range_is_refused_with_an_example(reference):
    with pytest.raises(InputError, match="dos esquinas"):
        Inputs(opened(["tabla_capturas", reference], Hoja=[[1]]), METHOD).read()


@pytest.mark.parametrize("cell", ["22:30", time(22, 30), timedelta(hours=22.5), "22,5"])
def test_hour_of_the_day_may_be_a_time(cell):
    assert parse_setting(get_method("depm").settings["hora_puesta"], cell) == 22.5


def test_ambiguous_number_is_settled_by_another_sheet_or_by_the_setting():
    assert Inputs(opened(Capturas=[["1.210"]], Otra=[["0,8"]]), METHOD).read() == 1210
    assert Inputs(opened(["separador_decimal", "punto"], Capturas=[["1.210"]]), METHOD).read() == 1.21
    with pytest.raises(InputError, match="separador_decimal"):
        Inputs(opened(["riesgo", "0,1"], Capturas=[["1.210"]], Fuente=[["Sección", "3.2"]]), METHOD).read()


@pytest.mark.parametrize("cell", ["10%", "10 %", 10])
def test_percentage_for_a_fraction_is_refused_with_the_fraction(cell):
    with pytest.raises(InputError, match="fracción: 0,1"):
        parse_setting(SETTINGS["riesgo"], cell)


def test_named_file_must_be_relative(tmp_path):
    (tmp_path / "datos").mkdir()
    (tmp_path / "datos" / "c.csv").write_text("7;8\n")

    def attached(name):
        return attach_files(opened(["archivo_capturas", name], path=tmp_path / "a.xlsx"), METHOD)

    assert Inputs(attached("Datos\\C.csv"), METHOD).read() == 7
    with pytest.raises(InputError, match="relativa"):
        attached(str(tmp_path / "datos" / "c.csv"))
    with pytest.raises(InputError, match="no se encontró"):
        attached("otro.csv")
