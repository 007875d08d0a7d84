"""Numbers from cells, and records among titles and totals."""

import math
from datetime import date, time

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.core import NOT_NEGATIVE, BadCell, Grid, InputError
from engine.files import Column, Expect, Table, find_records, optional
from engine.files.numbers import parse_number
from engine.files.ranges import Area, parse_reference, write_reference

COLUMNS = [Column("Año", ("Year",)), Column("Captura", ("Catch",))]
CELLS = st.one_of(
    st.sampled_from(["", "Año", "Captura", "Total", "Media", "S/d", "1.210", "0,8", "²", "9:9", BadCell("#N/A"), True]),
    st.text(max_size=5),
    st.floats(),
    st.dates(),
    st.times(),
    st.timedeltas(),
)


def column_of(cells, expect=None, **grid):
    table = Table(Grid([[cell] for cell in cells], **grid), "Hoja")
    values = table.numbers(range(len(cells)), 0, expect or Expect())
    return values.tolist(), [str(fault.message) for fault in table.findings.faults]


@pytest.mark.parametrize(
    ("cells", "first"),
    [
        (["1.210", "0,8"], 1210),
        (["1.210", "1.445.910"], 1210),
        (["1.210", "0.8"], 1.21),
        (["1,210", "0.8"], 1210),
        (["1,210", "12.345,6"], 1.21),
        (["0.210"], 0.21),
        (["1\u00a0234,5"], 1234.5),
        ([" −1,5E3 "], -1500),
    ],
)
def test_text_follows_the_convention_that_its_table_shows(cells, first):
    values, faults = column_of(cells)
    assert (values[0], faults) == (first, [])


def test_ambiguous_text_is_refused_but_in_a_comma_separated_file():
    assert "separador_decimal" in column_of(["1.210", 0.8])[1][0]
    assert column_of(["1.210"], separator=",") == ([1.21], [])


@given(st.integers(0, 10**11), st.sampled_from([",.", ".,", " ,", " ."]))
def test_number_written_in_any_convention_reads_back(cents, marks):
    text = f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert parse_number(text, None) == cents / 100


def test_every_bad_cell_is_named_in_one_pass():
    cells = [BadCell("#REF!"), BadCell("=A1"), date(2020, 5, 1), "doce", -1.0, "", "1.2.3", True, math.inf, 2.5]
    values, faults = column_of(cells, Expect(NOT_NEGATIVE, whole=True))
    words = ["#REF!", "valor guardado", "fecha", "«doce»", "mayor o igual", "falta", "«1.2.3»", "True", "inf", "entero"]
    assert np.isnan(values).all()
    for number, (word, fault) in enumerate(zip(words, faults, strict=True), 1):
        assert fault.startswith(f"Hoja!A{number}: ") and word in fault


def test_gaps_and_clock_times():
    assert column_of([" ", "s/D", "-"], Expect(blank=0, gap=-1)) == ([0, -1, -1], [])
    assert column_of(["33:30", "0:00:36", time(6, 15)], Expect(clock=True)) == ([33.5, 0.01, 6.25], [])
    assert "#N/A" in column_of([BadCell("#N/A")], optional())[1][0]


@pytest.mark.parametrize("transposed", [False, True])
def test_records_are_found_among_titles_totals_and_footnotes(transposed):
    rows = [
        ["Tabla 1. Capturas", ""],
        [" ANIO ", "Catch (t)"],
        [2001, 5],
        ["Subtotal", 5],
        ["", ""],
        [2002, "7,5"],
        ["Total (t)", 12.5],
        ["Media", 6.25],
        ["Fuente: INIDEP", ""],
    ]
    table = Table(Grid(list(zip(*rows, strict=True)) if transposed else rows), "Hoja")
    records = find_records(table, COLUMNS)
    assert records.numbers("Captura").tolist() == [5, 7.5]
    assert records.place(1, "Captura").cell == ("F2" if transposed else "B6")
    assert not table.findings.warnings


def test_stratum_called_media_is_never_dropped_in_silence():
    def strata(*names):
        table = Table(Grid([["Estrato", "Área"], *([name, 1] for name in names)]), "Hoja")
        return find_records(table, [Column("Estrato")]).texts("Estrato"), len(table.findings.warnings)

    assert strata("Costera", "Media", "Externa") == (["Costera", "Media", "Externa"], 0)
    assert strata("Costera", "Media") == (["Costera"], 1)


@pytest.mark.parametrize(
    ("header", "word"), [(["Año", "Peso"], "Captura"), (["Año", "Captura", "captura"], "dos veces")]
)
def test_column_absent_or_twice(header, word):
    with pytest.raises(InputError, match=word):
        find_records(Table(Grid([header, [1, 2, 3]]), "Hoja"), COLUMNS)


@pytest.mark.parametrize("sheet", ["APV", "Hoja 1", "L'Escala", "a!b"])
def test_reference_reads_back(sheet):
    assert parse_reference(write_reference(sheet, Area(3, 1, 16, 28))) == (sheet, Area(3, 1, 16, 28))


@given(st.lists(st.lists(CELLS, max_size=4), max_size=6))
def test_damaged_cells_are_numbers_gaps_or_faults(rows):
    table = Table(Grid([["Año", "Captura"], *rows]), "Hoja")
    records = find_records(table, COLUMNS)
    values = records.numbers("Captura", Expect(blank=0, gap=0, clock=True))
    assert not np.isinf(values).any()
    assert np.isnan(values).sum() == len(table.findings.faults)
    assert all(fault.message.text("en") for fault in table.findings.faults)


def test_footnote_may_have_its_label_in_a_cell_of_its_own():
    table = Table(Grid([["Estrato", "Área"], ["Norte", 4], ["Fuente:", "INIDEP, 2009"]]), "Estratos")
    assert find_records(table, [Column("Estrato"), Column("Área")]).texts("Estrato") == ["Norte"]
