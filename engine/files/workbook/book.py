"""A workbook being written: openpyxl holds its structure, styles and charts, and `cells` writes its rows."""

import io
import math
import re
import zipfile
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.stylesheet import write_stylesheet
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import Break
from openpyxl.writer.excel import ExcelWriter
from openpyxl.xml.functions import tostring

from engine.core import Message, OutputError, Progress, fold
from engine.core.faults import column_letters
from engine.core.limits import MAX_ROWS
from engine.core.version import VERSION
from engine.files.colours import RULE
from engine.files.overwriting import PROPERTIES_PART, UNSEALED, sealed_archive
from engine.files.workbook.cells import Block, RowWriter
from engine.files.workbook.styles import FONT, PLAIN, Style, Styled
from engine.files.xml_text import xml_safe

LONGEST_NAME = 31
LINE_POINTS = 15
_MOST_COLUMNS = 16_384
_TALLEST_ROW = 409
_PAGE_POINTS = 1000
_LONGEST_LIST = 255
_STYLES_PART = "xl/styles.xml"
_STEM = re.compile(r"\w{3,}?[^\Waeiouáéíóú](?=[aeiouáéíóú])(?<=\w{5})")  # up to a consonant before a vowel
_PARTICLES = {
    "y",
    "de",
    "del",
    "la",
    "las",
    "los",
    "en",
    "con",
    "por",
    "a",
    "and",
    "of",
    "the",
    "in",
    "with",
    "by",
    "at",
}
_WIDEST_PAGE = 220
_ROWS = re.compile(r"<sheetData\s*/>|<sheetData>.*</sheetData>", re.DOTALL)
_DIMENSION = re.compile(r'(?<=<dimension ref=")[^"]*')

_TOO_BIG = Message(
    "La hoja {name} no cabe en Excel: tiene {rows:,} filas y {columns:,} columnas.",
    "The sheet {name} does not fit in Excel: it has {rows:,} rows and {columns:,} columns.",
)


def legal_name(wanted: str, taken: Iterable[str]) -> str:
    """The nearest sheet name that Excel allows and that differs from those `taken`."""
    used = {fold(name) for name in (*taken, "History", "Historial")}
    clean = re.sub(r"[\[\]:*?/\\\t\n]", " ", xml_safe(wanted)).strip("'")
    name, number = _cut(clean, LONGEST_NAME) if clean.strip() else "Hoja", 1
    while fold(name) in used:
        number += 1
        name = f"{_cut(clean, LONGEST_NAME - 5)} ({number})"
    return name


def _cut(name: str, length: int) -> str:
    """The longest words are abbreviated first, since it is often the last word that tells two titles apart."""
    if len(name) <= length:
        return name
    words = name.split()
    for word in sorted(words, key=len, reverse=True):
        stem = _STEM.match(word)
        if len(" ".join(words)) > length and stem and len(stem[0]) + 2 < len(word):
            words[words.index(word)] = f"{stem[0]}."
    for word in [word for word in words if word in _PARTICLES]:
        if len(" ".join(words)) > length:
            words.remove(word)
    while len(words) > 1 and len(" ".join(words)) > length:
        words.pop()
    return " ".join(words)[:length].rstrip(" ,;'")


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


def lines_needed(text: str, width: float, style: Style = PLAIN) -> int:
    """Of wrapped text in a cell `width` digits wide. Excel does not fit the rows of merged cells by itself."""
    letters = max(1.0, (width - 1) * 11 / style.size * (1.0 if style.bold else 1.06))
    return sum(max(1, math.ceil(len(line) / letters)) for line in text.split("\n"))


class Worksheet:
    """Filled from the top down. Rows and columns count from 0."""

    def __init__(self, native: Any) -> None:
        self.native = native
        self.blocks: list[Block] = []
        self.height = 0
        self.widths: list[float] = []
        self.is_page = False  # laid out for upright paper, with its own page breaks
        self._points_on_page = 0.0

    @property
    def name(self) -> str:
        return self.native.title

    @property
    def quoted_name(self) -> str:
        return "'" + self.name.replace("'", "''") + "'"

    def add(self, rows: Sequence[Sequence[Any]], styles: Sequence[Style] = (), height: float | None = None) -> None:
        if self.is_page:
            self.keep_together(len(rows) * (height or LINE_POINTS))
            self._points_on_page += len(rows) * (height or LINE_POINTS)
        self.blocks.append(Block(self.height, rows, styles, height and min(height, _TALLEST_ROW)))
        self.height += len(rows)

    def skip(self) -> None:
        self.height += 1
        self._points_on_page += LINE_POINTS

    def keep_together(self, points: float) -> None:
        """Start a printed page here unless this much fits on the present one."""
        if self._points_on_page and self._points_on_page + points > _PAGE_POINTS:
            self.native.row_breaks.append(Break(self.height))
            self._points_on_page = 0

    def add_spans(self, spans: Sequence[tuple[Any, Style, int]], padding: float = 3) -> None:
        """A row of (value, style, columns), as tall as its wrapped text needs."""
        row: list[Styled] = []
        height = 0.0
        for value, style, columns in spans:
            width = sum(self.widths[len(row) : len(row) + columns]) - 2 * style.indent
            lines = lines_needed(str(value), width, style) if style.wrap else 1
            height = max(height, lines * LINE_POINTS * style.size / 11 + padding)
            if columns > 1:
                self.merge(self.height, len(row), columns)
            row += [Styled(value, style), *[Styled("", style)] * (columns - 1)]
        self.add([row], height=height)

    def add_paragraph(self, text: str, style: Style, padding: float = 3) -> None:
        self.add_spans([(text, style.but(wrap=True), len(self.widths))], padding)

    def merge(self, row: int, column: int, columns: int) -> None:
        self.native.merged_cells.add(f"{address(row, column)}:{address(row, column + columns - 1)}")

    def set_widths(self, widths: Sequence[float]) -> None:
        self.widths = list(widths)
        for column, width in enumerate(widths):
            self.native.column_dimensions[column_letters(column)].width = round(width, 1)

    def freeze(self, rows: int, columns: int = 0) -> None:
        self.native.freeze_panes = address(rows, columns)

    def link(self, row: int, column: int, target: "Worksheet") -> None:
        cell = self.native.cell(row + 1, column + 1)
        cell.hyperlink = Hyperlink(cell.coordinate, location=f"{target.quoted_name}!A1")

    def offer(self, words: Sequence[str], row: int, column: int, rows: int = 1) -> None:
        """A drop-down list. Other entries are not barred, since the reader accepts more spellings than it lists."""
        listed = ",".join(words)
        if words and len(listed) <= _LONGEST_LIST and not any("," in word or '"' in word for word in words):
            validation = DataValidation(type="list", formula1=f'"{listed}"', allow_blank=True)
            validation.add(f"{address(row, column)}:{address(min(row + rows, MAX_ROWS) - 1, column)}")
            self.native.add_data_validation(validation)


class Book:
    def __init__(self, title: str) -> None:
        self.native = Workbook()
        self.native.remove(self.native.active)
        properties = self.native.properties
        properties.title, properties.creator, properties.identifier = xml_safe(title), f"Cardumen {VERSION}", UNSEALED
        self.sheets: list[Worksheet] = []
        self._style_numbers = {PLAIN: 0}

    def add_sheet(self, name: str, *, tab: str | None = None, gridlines: bool = True) -> Worksheet:
        native = self.native.create_sheet(legal_name(name, self.native.sheetnames))
        native.sheet_properties.tabColor = tab
        native.sheet_view.showGridLines = gridlines
        native.sheet_properties.pageSetUpPr.fitToPage = True
        native.page_setup.fitToHeight, native.page_setup.paperSize = 0, native.PAPERSIZE_A4
        native.page_margins.left = native.page_margins.right = 0.55
        native.page_margins.top = native.page_margins.bottom = 0.8
        native.oddFooter.left.text, native.oddFooter.right.text = "&A", "&P"
        self.sheets.append(Worksheet(native))
        return self.sheets[-1]

    def move_to_end(self, sheet: Worksheet) -> None:
        self.native.move_sheet(sheet.native, len(self.sheets) - 1 - self.sheets.index(sheet))
        self.sheets.sort(key=lambda other: other is sheet)

    def open_on(self, sheet: Worksheet) -> None:
        position = self.sheets.index(sheet)
        self.native.active = position
        self.native.views[0].firstSheet = max(0, position - 2)
        for other in self.sheets:
            other.native.sheet_view.tabSelected = other is sheet

    def save(self, path: Path, progress: Progress) -> None:
        for sheet in self.sheets:
            sheet.native.page_setup.orientation = (
                "landscape" if sum(sheet.widths) > 125 and not sheet.is_page else "portrait"
            )
            sheet.native.page_setup.fitToWidth = 1 + int(sum(sheet.widths) // _WIDEST_PAGE)
        frame = _Frame(progress)
        ExcelWriter(self.native, frame).write_data()
        sheets = {sheet.native.path[1:]: sheet for sheet in self.sheets}
        total = sum(len(block.rows) for sheet in self.sheets for block in sheet.blocks)
        done = 0

        def advance(rows: int) -> None:
            nonlocal done
            done += rows
            progress.report(done / total)

        with sealed_archive(path, frame.read(PROPERTIES_PART)) as archive:
            for part in frame.namelist():
                if part in sheets:
                    with archive.open(part, "w") as stream:
                        self._write_sheet(sheets[part], frame.read(part).decode(), stream, advance)
                elif part not in (PROPERTIES_PART, _STYLES_PART):
                    archive.writestr(part, frame.read(part))
            # Last, since styles are numbered as the rows meet them.
            archive.writestr(_STYLES_PART, tostring(write_stylesheet(self.native)))
            progress.report(1)

    def _write_sheet(self, sheet: Worksheet, frame: str, stream: IO[bytes], advance: Callable[[int], None]) -> None:
        width = max((max(map(len, block.rows), default=1) for block in sheet.blocks), default=1)
        if sheet.height > MAX_ROWS or width > _MOST_COLUMNS:
            raise OutputError(_TOO_BIG(name=sheet.name, rows=sheet.height, columns=width))
        head, tail = _ROWS.split(frame)
        head = _DIMENSION.sub(f"A1:{address(max(sheet.height, 1) - 1, max(width, 1) - 1)}", head)
        writer = RowWriter(self._style_number)
        stream.write(f"{head}<sheetData>".encode())
        for block in sheet.blocks:
            for rows, xml in writer.chunks(block):
                stream.write(xml.encode())
                advance(rows)
        stream.write(f"</sheetData>{tail}".encode())

    def _style_number(self, style: Style) -> int:
        if (number := self._style_numbers.get(style)) is None:
            cell = WriteOnlyCell(self.sheets[0].native)
            underline = "single" if style.underline else None
            cell.font = Font(FONT, style.size, style.bold, style.italic, u=underline, color="FF" + style.colour)
            cell.alignment = Alignment(style.align, style.vertical, wrap_text=style.wrap, indent=style.indent)
            cell.number_format, cell.quotePrefix = style.number_format, style.quoted
            if style.fill:
                cell.fill = PatternFill("solid", fgColor="FF" + style.fill)
            if style.ruled:
                cell.border = Border(bottom=Side("thin", color="FF" + RULE))
            number = self._style_numbers[style] = cell.style_id
        return number


class _Frame(zipfile.ZipFile):
    """Receives the workbook without its rows. Charts take a while, so each part is a chance to cancel."""

    def __init__(self, progress: Progress) -> None:
        super().__init__(io.BytesIO(), "w")
        self._progress = progress

    def writestr(self, *arguments: Any, **keywords: Any) -> None:
        self._progress.check()
        super().writestr(*arguments, **keywords)

    def write(self, filename: Any, arcname: Any = None, *_: Any, **__: Any) -> None:
        """On Windows the inherited one names the part with backslashes, and it cannot be read back."""
        self.writestr(arcname, Path(filename).read_bytes())
