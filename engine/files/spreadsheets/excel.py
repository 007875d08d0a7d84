"""Excel's zipped workbooks, read by calamine once their size is known to be safe."""

import io
import posixpath
import re
import shutil
import struct
from collections.abc import Iterator
from functools import partial
from typing import cast
from xml.etree import ElementTree
from zipfile import ZIP_DEFLATED, ZipFile

from python_calamine import CalamineWorkbook, SheetMetadata, SheetTypeEnum, SheetVisibleEnum

from engine.core import Cell, Progress
from engine.files.pacing import awaited, paced
from engine.files.ranges import Area
from engine.files.spreadsheets import sheet_xml
from engine.files.spreadsheets.extent import Allowance, addresses, is_sparse, main_block
from engine.files.spreadsheets.raw_sheet import RawSheet, is_result_sheet

_RECALCULATE = re.compile(rb"""fullCalcOnLoad=["'](1|true)""")
_XLSB_DIMENSIONS = re.compile(rb"\x94\x01\x10(.{16})", re.DOTALL)


def read_xlsx(content: bytes, archive: ZipFile, allowance: Allowance) -> Iterator[RawSheet]:
    progress = allowance.progress
    book = awaited(partial(CalamineWorkbook.from_filelike, io.BytesIO(content)), progress)
    workbook_xml = archive.read(_member(archive, "xl/workbook.xml"))
    parts = _sheet_parts(archive, workbook_xml)
    never_computed = bool(_RECALCULATE.search(workbook_xml))
    for sheet in _worksheets(book):
        part = _member(archive, parts[sheet.name])
        found = sheet_xml.survey(
            archive.open(part), partial(allowance.check, sheet.name), never_computed=never_computed
        )
        height, width = found.height, found.width
        strays: list[tuple[int, int]] = []
        if is_sparse(height, width, found.cells):
            height, width, strays = main_block(*sheet_xml.filled_positions(archive.open(part), progress))
        allowance.take(sheet.name, height, width)
        raw = _read_sheet(_without(archive, part, set(strays)) if strays else book, sheet, progress)
        raw.strays = addresses(strays)
        for position, cell in found.bad.items():
            if position not in strays:
                raw.put(*position, cell)
        yield raw


def read_xlsb(content: bytes, archive: ZipFile, allowance: Allowance) -> Iterator[RawSheet]:
    """Its error cells read as blanks, and its size is the one that each sheet declares."""
    for part in archive.namelist():
        is_sheet = posixpath.dirname(part.lower()) == "xl/worksheets"
        if is_sheet and (found := _XLSB_DIMENSIONS.search(archive.open(part).read(4096))):
            _, last_row, _, last_column = struct.unpack("<4I", found[1])
            allowance.take(posixpath.basename(part).removesuffix(".bin"), last_row + 1, last_column + 1)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for sheet in _worksheets(book):
        raw = _read_sheet(book, sheet, allowance.progress)
        raw.blanks_checked = False
        yield raw


def _worksheets(book: CalamineWorkbook) -> list[SheetMetadata]:
    return [one for one in book.sheets_metadata if one.typ == SheetTypeEnum.WorkSheet and not is_result_sheet(one.name)]


def _read_sheet(book: CalamineWorkbook, about: SheetMetadata, progress: Progress) -> RawSheet:
    sheet = awaited(partial(book.get_sheet_by_name, about.name), progress)
    rows: list[list[Cell]] = []
    if sheet.start and sheet.end:
        # Row by row, so that the window's thread gets its turns. The columns left of the first cell are not given.
        width = sheet.end[1] + 1
        lines = cast(Iterator[list[Cell]], paced(sheet.iter_rows(), progress))
        rows = [line if len(line) == width else [*[""] * (width - len(line)), *line] for line in lines]
    merged = [Area(top, left, last + 1, right + 1) for (top, left), (last, right) in sheet.merged_cell_ranges or ()]
    return RawSheet(about.name, rows, about.visible != SheetVisibleEnum.Visible, merged)


def _member(archive: ZipFile, path: str) -> str:
    return {name.lower().replace("\\", "/"): name for name in archive.namelist()}[path.lower()]


def _sheet_parts(archive: ZipFile, workbook_xml: bytes) -> dict[str, str]:
    """The path of each sheet's XML, by the sheet's name."""
    links = ElementTree.fromstring(archive.read(_member(archive, "xl/_rels/workbook.xml.rels")))
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in links}
    return {
        sheet.get("name", ""): posixpath.normpath(targets[link]).lstrip("/")
        for sheet in ElementTree.fromstring(workbook_xml).iterfind(".//{*}sheet")
        for attribute, link in sheet.items()
        if attribute.endswith("}id") and link in targets
    }


def _without(archive: ZipFile, part: str, cells: set[tuple[int, int]]) -> CalamineWorkbook:
    """A copy of the workbook in memory, with these cells taken out of one sheet."""
    buffer = io.BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED, compresslevel=1) as copy:
        for name in archive.namelist():
            with archive.open(name) as original, copy.open(name, "w") as written:
                if name == part:
                    sheet_xml.copy_without(original, written, cells)
                else:
                    shutil.copyfileobj(original, written)
    return CalamineWorkbook.from_filelike(io.BytesIO(buffer.getvalue()))
