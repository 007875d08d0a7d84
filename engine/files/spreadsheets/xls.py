"""Excel 97-2003 workbooks, read by xlrd, which reports error cells and keeps each row only as long as it is."""

import io
import re
from collections.abc import Iterator
from datetime import timedelta
from functools import partial

import xlrd

from engine.core import BadCell, Cell
from engine.files.pacing import awaited, paced
from engine.files.ranges import Area
from engine.files.spreadsheets.extent import Allowance, crop
from engine.files.spreadsheets.raw_sheet import RawSheet, is_result_sheet

# How xlwt signs a workbook. It computes nothing, and stores empty text as the value of every formula.
_SCRIPT_SIGNATURE = b"\x5c\x00\x70\x00None "
_ELAPSED = re.compile(r"\[(h+|m+|s+)\]", re.IGNORECASE)


def read_xls(content: bytes, allowance: Allowance) -> Iterator[RawSheet]:
    book = xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
    )
    never_computed = _SCRIPT_SIGNATURE in content
    for number, name in enumerate(book.sheet_names()):
        if is_result_sheet(name):
            continue
        sheet = awaited(partial(book.sheet_by_index, number), allowance.progress)
        rows = [_row(book, sheet, row, never_computed) for row in paced(range(sheet.nrows), allowance.progress)]
        merged = [Area(top, left, bottom, right) for top, bottom, left, right in sheet.merged_cells]
        book.unload_sheet(number)
        yield crop(RawSheet(name, rows, bool(sheet.visibility), merged), allowance)


def _row(book: xlrd.Book, sheet: xlrd.sheet.Sheet, row: int, never_computed: bool) -> list[Cell]:
    line = sheet.row_values(row)
    for column, kind in enumerate(sheet.row_types(row)):
        if kind == xlrd.XL_CELL_ERROR:
            line[column] = BadCell(xlrd.error_text_from_code.get(line[column], "#N/A"))
        elif kind == xlrd.XL_CELL_TEXT and not line[column] and never_computed:
            line[column] = BadCell("=…")
        elif kind == xlrd.XL_CELL_BOOLEAN:
            line[column] = bool(line[column])
        elif kind in (xlrd.XL_CELL_DATE, xlrd.XL_CELL_NUMBER):
            layout = book.format_map.get(book.xf_list[sheet.cell_xf_index(row, column)].format_key)
            if layout and "[" in (layout.format_str or "") and _ELAPSED.search(layout.format_str):
                line[column] = timedelta(days=line[column])
            elif kind == xlrd.XL_CELL_DATE:
                line[column] = _moment(line[column], book.datemode)
    while line and line[-1] == "":
        line.pop()
    return line


def _moment(days: float, datemode: int) -> Cell:
    try:
        moment = xlrd.xldate_as_datetime(days, datemode)
    except OverflowError:
        return days
    return moment.time() if 0 <= days < 1 else moment if days % 1 else moment.date()
