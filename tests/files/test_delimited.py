"""CSV files as people save them."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.core import InputError
from engine.files import Column, Table, find_records
from engine.files.delimited import decode, split_delimited
from engine.files.spreadsheets import extent

TEXT = "Año;Área\n2001;Peñas\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings_and_line_endings(encoding, ending):
    assert decode(TEXT.replace("\n", ending).encode(encoding), "a.csv") == TEXT


@pytest.mark.parametrize(
    ("text", "separator"),
    [
        ("a,b\n1.5,2\n", ","),
        ("a\tb\n1,5\t2,5\n", "\t"),
        ("a;b\n1,5;2,5\n3,5;4,5\n", ";"),
        ("Viajes de 2020\n\na,b\n1,2\n", ","),
        ("Viajes, capturas, 2020\na;b\n1,5;2,5\n", ";"),
        ("Viajes; 2020\na,b\n1,2\n3,4\n", ","),
        ('"a, b, c";d\n1;2\n', ";"),
        ("a,b\n1,x;y;z\n2,x;y;z\n", ","),
        ("sep=;\na,b,c;d\n1,2,3;4\n", ";"),
    ],
)
def test_separator(text, separator):
    assert split_delimited(text, "a.csv").separator == separator


def test_files_joined_from_two_encodings_read_alike():
    assert decode(TEXT.encode() + TEXT.encode("cp1252"), "a.csv") == 2 * TEXT


def test_rows_are_the_lines_that_an_editor_shows():
    grid = split_delimited('sep=,\na,b,c\n1,"dos\nlíneas",2\n\n3,x,4\n', "a.csv")
    assert [row[:1] for row in grid.rows] == [(), ("a",), ("1",), (), (), ("3",)]


@pytest.mark.parametrize("end", ["5,c,6\n", '5,c",6\n'])
def test_stray_quotation_mark_does_not_swallow_records(end):
    with pytest.raises(InputError, match="línea 2: hay comillas sin cerrar"):
        split_delimited('a,b,c\n1,"a,2\n3,b,4\n' + end, "a.csv")


def test_line_longer_than_the_header_is_a_fault_and_a_shorter_one_has_blanks():
    table = Table(split_delimited("Año,Captura\n2001\n2002,3,5\n2003,4,\n", "a.csv"), "a")
    records = find_records(table, [Column("Año"), Column("Captura")])
    assert records.texts("Captura") == ["", "3", "4"]
    assert [str(fault.message)[:25] for fault in table.findings.faults] == ["a.csv, línea 3, columna 3"]


def test_too_many_lines_are_refused(monkeypatch):
    monkeypatch.setattr(extent, "MAX_ROWS", 2)
    with pytest.raises(InputError, match="límite"):
        split_delimited("a\n1\n2\n", "a.csv")


@given(
    st.lists(st.lists(st.text('añ1.,;\t"', max_size=5), min_size=3, max_size=3), max_size=6), st.sampled_from(";,\t")
)
def test_what_a_csv_writer_quoted_reads_back(rows, separator):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator, quoting=csv.QUOTE_ALL).writerows([["a", "b", "c"], *rows])
    assert split_delimited(decode(buffer.getvalue().encode(), "a.csv"), "a.csv").rows[1:] == list(map(tuple, rows))


@given(st.binary(max_size=60) | st.text('sep=;,"\n\r1a\t', max_size=40).map(str.encode))
def test_any_bytes_are_read_or_refused(content):
    try:
        grid = split_delimited(decode(content, "a.csv"), "a.csv")
    except InputError as refusal:
        assert "a.csv" in refusal.text("en")
    else:
        assert all(isinstance(cell, str) for row in grid.rows for cell in row)
