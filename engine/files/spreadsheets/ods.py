"""OpenDocument spreadsheets. Calamine hides their error cells, and finding those takes as much as reading them."""

import re
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from engine.core import BadCell, Cell
from engine.files.numbers import ERROR_TEXT
from engine.files.ranges import Area
from engine.files.spreadsheets.extent import Allowance, crop
from engine.files.spreadsheets.raw_sheet import RawSheet, is_result_sheet

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)
_LIBREOFFICE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def read_ods(archive: ZipFile, allowance: Allowance) -> Iterator[RawSheet]:
    hidden_styles: set[str | None] = set()
    sheet, merged, row, cells = RawSheet("", []), list[Area](), 0, 0
    for event, element in iterparse(archive.open("content.xml"), ("start", "end")):
        if event == "start":
            if element.tag == _TABLE + "table":
                merged, row, cells = [], 0, 0
                hidden = element.get(_TABLE + "style-name") in hidden_styles
                sheet = RawSheet(element.get(_TABLE + "name", ""), [], hidden, merged)
        elif element.tag == _TABLE + "table-row":
            repeats = int(element.get(_TABLE + "number-rows-repeated", 1))
            if not is_result_sheet(sheet.name) and (line := _row(element, row, merged, sheet.name, allowance)):
                cells += len(line) * repeats
                allowance.check(sheet.name, row + repeats, cells)
                sheet.rows += [[] for _ in range(row - len(sheet.rows))] + [list(line) for _ in range(repeats)]
            row += repeats
            element.clear()
        elif element.tag == _TABLE + "table" and not is_result_sheet(sheet.name):
            yield crop(sheet, allowance)
        elif element.tag == _STYLE + "style" and any(part.get(_TABLE + "display") == "false" for part in element):
            hidden_styles.add(element.get(_STYLE + "name"))


def _row(element: Element, row: int, merged: list[Area], sheet: str, allowance: Allowance) -> list[Cell]:
    line: list[Cell] = []
    column = 0
    for cell in element:
        repeats = int(cell.get(_TABLE + "number-columns-repeated", 1))
        if (value := _value(cell)) != "":
            allowance.check(sheet, row, column + repeats)
            line += [""] * (column - len(line)) + [value] * repeats
            if (span := int(cell.get(_TABLE + "number-rows-spanned", 1))) > 1:
                merged.append(Area(row, column, row + span, column + 1))
        column += repeats
    return line


def _value(cell: Element) -> Cell:
    kind = cell.get(_OFFICE + "value-type")
    formula = cell.get(_TABLE + "formula")
    # Programs other than LibreOffice store an error as the number 0, and only its text tells.
    if "error" in (kind, cell.get(_LIBREOFFICE_TYPE)) or (formula and ERROR_TEXT.fullmatch(_shown(cell))):
        return BadCell(_shown(cell) or "#N/A")
    if kind in ("float", "percentage", "currency"):
        return float(cell.attrib[_OFFICE + "value"])
    if kind == "boolean":
        return cell.get(_OFFICE + "boolean-value") == "true"
    if kind == "date":
        written = cell.attrib[_OFFICE + "date-value"]
        return datetime.fromisoformat(written) if "T" in written else date.fromisoformat(written)
    if kind == "time" and (found := _DURATION.fullmatch(cell.get(_OFFICE + "time-value", ""))):
        days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
        return timedelta(days, hours=hours, minutes=minutes, seconds=seconds) * (-1 if found[1] else 1)
    # A formula that gives empty text has no type either, but it has an empty paragraph.
    if formula and kind is None and cell.find(_TEXT + "p") is None:
        return BadCell("=" + formula.partition("=")[2])
    return cell.get(_OFFICE + "string-value") or _shown(cell)


def _shown(cell: Element) -> str:
    return "\n".join(map(_text, cell.iterfind(_TEXT + "p"))) if len(cell) else ""


def _text(element: Element) -> str:
    if element.tag in (_TEXT + "s", _TEXT + "tab", _TEXT + "line-break"):
        return " " * min(int(element.get(_TEXT + "c", 1)), 100)
    return (element.text or "") + "".join(_text(part) + (part.tail or "") for part in element)
