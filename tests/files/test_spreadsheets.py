"""Cells from each spreadsheet format, and the files that must be refused."""

import io
from datetime import date, datetime, timedelta
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.chart import BarChart, Reference

from engine.core import BadCell, InputError
from engine.files import Expect, Table, source, spreadsheets
from engine.files.source import read_source
from engine.files.spreadsheets import extent, read_spreadsheet
from tests.files.workbooks import ods, xlsb, xlsx, xml_rows, zipped

# One workbook as LibreOffice saves it in three formats.
SAMPLES = sorted((Path(__file__).parent / "samples").glob("awkward.*"))
COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)


def read(content):
    sheets, warnings = read_spreadsheet(content, "libro.xlsx")
    return next(iter(sheets.values())), "\n".join(map(str, warnings))


def saved(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def book_of(rows, *merged):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for area in merged:
        book.active.merge_cells(area)
    return book


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.suffix)
def test_every_format_gives_the_same_cells(path):
    found = read_source(path)
    assert list(found.sheets) == ["Datos", "Oculta"]
    grid = found.sheets["Datos"]
    assert (grid.height, grid.width, grid.blanks_checked) == (4, 5, True)
    assert [grid.cell(row, 0) for row in range(4)] == ["Año", 2001, 2001, 2002]
    assert [grid.cell(row, 1) for row in (1, 2, 3)] == [BadCell("#DIV/0!"), 5, BadCell("#N/A")]
    assert [grid.cell(row, 2) for row in (1, 2)] == [date(2001, 3, 4), datetime(2001, 3, 5, 6, 30)]
    assert [grid.cell(row, 4) for row in (1, 2, 3)] == ["", True, "Peñas  Altas"]
    hours = Table(grid, "Datos").numbers([1, 2, 3], 3, Expect(clock=True))
    assert hours == pytest.approx([33 + 22 / 60, 9.25, 1.5])
    assert [word in str(one) for word, one in zip(("IV65536", "A2:A3"), found.warnings, strict=True)] == [True, True]


def test_formula_in_an_xls_written_by_a_script_is_not_a_blank():
    grid = read_source(SAMPLES[0].with_name("uncomputed.xls")).sheets["Datos"]
    assert list(grid.rows[0]) == ["a", "", BadCell("=…"), 2]


def test_ods_error_stored_as_zero_is_not_a_zero():
    cell = (
        '<table:table-cell table:formula="of:=1/0" office:value-type="float" office:value="0">'
        "<text:p>#¡DIV/0!</text:p></table:table-cell>"
    )
    assert read(ods(f"<table:table-row>{cell}</table:table-row>"))[0].cell(0, 0) == BadCell("#¡DIV/0!")


@pytest.mark.parametrize("prefix", ["", "x"])
@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ('<c r="B2" t="e"><v>#REF!</v></c>', BadCell("#REF!")),
        ("<c t='e' r='B2'><f>1/0</f><v>#DIV/0!</v></c>", BadCell("#DIV/0!")),
        ('<c r="B2"><f>A1&lt;2</f><v/></c>', BadCell("=A1<2")),
        ('<c r="B2"><f>A1</f></c>', BadCell("=A1")),
        ('<c r="B2"><f t="shared" si="0"/></c>', BadCell("=…")),
        ('<c r="B2" t="str"><f>A1</f></c>', BadCell("=A1")),
        ('<c r="B2" t="str"><f>""</f><v></v></c>', ""),
        ('<c r="B2"><f t="shared" si="0"/><v>0.5</v></c>', 0.5),
        ('<c r="B2"><f>1-1</f><v>0</v></c>', 0),
        ('<c r="B2" t="inlineStr"><is><t>#3 t="e"</t></is></c>', '#3 t="e"'),
    ],
)
def test_errors_and_uncomputed_formulas_are_told_from_blanks(cell, expected, prefix):
    grid, _ = read(xlsx(f'<row r="2">{cell}</row>', prefix=prefix))
    assert grid.cell(1, 1) == expected


def test_placeholder_of_a_script_that_computes_nothing_is_not_a_zero():
    rows = '<row r="1"><c r="A1"><f>2+3</f><v>0</v></c><c r="B1"><v>0</v></c></row>'
    grid, _ = read(xlsx(rows, calculation='<calcPr fullCalcOnLoad="1"/>'))
    assert list(grid.rows[0]) == [BadCell("=2+3"), 0]


@pytest.mark.parametrize("addressed", [True, False])
def test_error_deep_in_a_long_sheet_keeps_its_address(addressed):
    plain = "<row><c><v>1</v></c><c><v>2</v></c></row>"
    rows = xml_rows([[1, 2]] * 20_000) if addressed else plain * 20_000
    grid, _ = read(xlsx(rows + '<row><c><v>1</v></c><c t="e"><v>#N/A</v></c></row>'))
    assert (grid.height, list(grid.rows[-1])) == (20_001, [1, BadCell("#N/A")])


def test_table_away_from_the_corner_keeps_its_addresses():
    grid, _ = read(xlsx('<row r="4"><c r="C4"><v>7</v></c></row><row r="6"><c r="AB6"><v>8</v></c></row>'))
    assert (grid.cell(3, 2), grid.cell(5, 27), grid.height, grid.width) == (7, 8, 6, 28)


def test_stray_cell_at_the_far_corner_is_left_out_with_a_warning():
    grid, warned = read(xlsx(xml_rows([[1, 2]]) + '<row r="1048576"><c r="XFD1048576"><v>9</v></c></row>'))
    assert list(map(list, grid.rows)) == [[1, 2]]
    assert "XFD1048576" in warned


def test_formatted_blank_at_the_far_corner_is_nothing():
    grid, warned = read(xlsx(xml_rows([[1, 2]]) + '<row r="1048576"><c r="XFD1048576" s="0"/></row>'))
    assert (grid.height, warned) == (1, "")


def test_table_far_down_the_sheet_is_not_stray():
    far = "".join(f'<row r="{row}"><c r="E{row}"><v>1</v></c></row>' for row in range(50_000, 50_030))
    grid, warned = read(xlsx(xml_rows([[1, 2]]) + far))
    assert (grid.height, warned) == (50_029, "")


def test_sheet_too_spread_out_for_the_memory_is_refused():
    far = "".join(f'<row r="{row}"><c r="XFD{row}"><v>1</v></c></row>' for row in range(900_000, 900_030))
    with pytest.raises(InputError, match=r"Datos.*límite"):
        read(xlsx(xml_rows([[1]]) + far))


def test_repeats_in_an_ods_are_refused_before_they_are_laid_out():
    cell = '<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="16000"/>'
    with pytest.raises(InputError, match="límite"):
        read(ods(f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'))


def test_ods_repeats_uncomputed_formulas_and_durations():
    cells = (
        '<table:table-cell table:number-columns-repeated="2"/><table:table-cell table:formula="of:=[.A1]"/>'
        '<table:table-cell office:value-type="time" office:time-value="PT30H15M00S"/>'
    )
    grid, _ = read(ods(f'<table:table-row table:number-rows-repeated="2">{cells}</table:table-row>'))
    assert list(map(list, grid.rows)) == [["", "", BadCell("=[.A1]"), timedelta(hours=30.25)]] * 2


def test_xlsb_warns_of_the_blanks_that_were_read():
    grid, _ = read(xlsb([1.5, None, 2.5], 0, 2))
    table = Table(grid, "Datos")
    assert [table.number(0, column, Expect(blank=0)) for column in range(3)] == [1.5, 0, 2.5]
    table.findings.warn_of_unchecked_blanks()
    assert "vacías: B1." in str(table.findings.warnings[0])
    with pytest.raises(InputError, match="límite"):
        read(xlsb([1.5], 1_000_000, 16_000))


def test_chart_sheets_and_result_sheets_are_left_out():
    book = book_of([[1], [2]])
    chart = BarChart()
    chart.add_data(Reference(book.active, 1, 1, 1, 2))
    book.create_chartsheet("Gráfico", 0).add_chart(chart)
    book.create_sheet("R_Resumen")["A1"] = "=1/0"
    assert list(read_spreadsheet(saved(book), "libro.xlsx")[0]) == ["Sheet"]


def test_merged_labels_are_repeated_and_a_merged_header_is_not():
    rows = [["Zona", "Edad", None], [None, 1, 2], ["Norte", 5, 6], [None, 7, 8]]
    grid, warned = read(saved(book_of(rows, "A1:A2", "B1:C1", "A3:A4")))
    assert [list(row) for row in grid.rows] == [["Zona", "Edad", ""], ["", 1, 2], ["Norte", 5, 6], ["Norte", 7, 8]]
    assert "(A3:A4)" in warned


def test_merged_quantity_is_refused_where_it_is_read():
    grid, _ = read(saved(book_of([[2001, 120], [2002, None]], "B1:B2")))
    table = Table(grid, "Datos")
    table.numbers([0, 1], 1, Expect(blank=0))
    assert str(table.findings.faults[0].message).startswith("Datos!B2: la celda está combinada")


@pytest.mark.parametrize(
    ("content", "word"),
    [
        (b"", "vacío"),
        (b"\xef\xbb\xbf\r\n", "vacío"),
        (xlsx(xml_rows([[1]]))[:300], "incompleto"),
        (SAMPLES[1].read_bytes()[:2000], "incompleto"),
        (COMPOUND + "EncryptedPackage\0".encode("utf-16-le"), "contraseña"),
        (ods("", "<manifest:encryption-data/>"), "contraseña"),
        (COMPOUND + "WordDocument\0".encode("utf-16-le"), "documento de texto"),
        (zipped({"word/document.xml": ""}), "documento de texto"),
        (zipped({"datos.csv": "1"}), "comprimido"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\n<HTML><table><tr><td>1</td></tr></table>", "página web"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "no es una planilla"),
    ],
    ids=range(12),
)
def test_file_that_is_not_a_readable_spreadsheet_says_why(content, word, tmp_path):
    (tmp_path / "datos.xls").write_bytes(content)
    with pytest.raises(InputError, match=word) as caught:
        read_source(tmp_path / "datos.xls")
    assert "datos.xls" in caught.value.text("en")


def test_content_decides_and_not_the_extension(tmp_path):
    (tmp_path / "a.xls").write_bytes(b"A\tB\n1\t2\n")
    (tmp_path / "b.csv").write_bytes(xlsx(xml_rows([[1, 2]])))
    assert read_source(tmp_path / "a.xls").sheets["a"].cell(1, 1) == "2"
    assert read_source(tmp_path / "b.csv").sheets["Datos"].cell(0, 1) == 2


def test_folder_missing_file_and_lock_file(tmp_path):
    (tmp_path / "~$a.xlsx").write_bytes(b"\x05Ana  ")
    for name, word in (("", "carpeta"), ("nada.xlsx", "no existe"), ("~$a.xlsx", "temporal")):
        with pytest.raises(InputError, match=word):
            read_source(tmp_path / name)


@pytest.mark.parametrize(
    ("module", "limit"),
    [(source, "MAX_FILE_BYTES"), (spreadsheets, "MAX_UNZIPPED_BYTES"), (extent, "MAX_CELLS"), (extent, "MAX_ROWS")],
)
def test_each_limit_refuses(module, limit, tmp_path, monkeypatch):
    (tmp_path / "a.xlsx").write_bytes(xlsx(xml_rows([[1, 2]] * 200)))
    monkeypatch.setattr(module, limit, 100)
    with pytest.raises(InputError, match="límite"):
        read_source(tmp_path / "a.xlsx")


def test_panic_of_the_parser_is_a_refusal(monkeypatch):
    def panic(*_):
        raise type("PanicException", (BaseException,), {})

    monkeypatch.setattr("engine.files.spreadsheets.excel._read_sheet", panic)
    with pytest.raises(InputError, match="dañado"):
        read(xlsx(""))


def damaged(content, changes):
    content = bytearray(content)
    for share, byte in changes:
        content[int(share * (len(content) - 1))] = byte
    return bytes(content)


def assert_read_or_refused(content):
    try:
        sheets, _ = read_spreadsheet(content, "libro")
    except InputError as refusal:
        assert "libro" in refusal.text("en")
    else:
        assert all(grid.height * grid.width <= extent.MAX_CELLS for grid in sheets.values())


CHANGES = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 127)), min_size=1, max_size=4)


@given(st.sampled_from(SAMPLES), CHANGES)
def test_damaged_file_is_read_or_refused(path, changes):
    assert_read_or_refused(damaged(path.read_bytes(), changes))


@given(CHANGES)
def test_damaged_sheet_is_read_or_refused(changes):
    assert_read_or_refused(xlsx(damaged(xml_rows([["a", 1], [2.5, 3]]).encode(), changes).decode()))
