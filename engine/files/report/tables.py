"""A printed table in Word. One that is too wide for the page goes on in parts."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from numbers import Real
from typing import Any

from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Pt

from engine.core import Display, Message
from engine.files.colours import PALE, tint
from engine.files.report.styles import CELL_MARGIN_CM, TABLE, TABLE_SIZES, TEXT_WIDTH_CM
from engine.files.run_facts import Wording
from engine.files.xml_text import xml_safe

MOST_ROWS = 200
_KEPT_ON_ONE_PAGE = 16  # lines
_NARROW, _WIDE = " \u00a0.,:;ijlíI", "mwMW%—"
_NARROWEST_TABLE_CM = 10


@dataclass(frozen=True)
class Part:
    """Columns that fit across the page in this paragraph style, with their widths in cm."""

    columns: Sequence[int]
    widths: Sequence[float]
    style: str


def parts_that_fit(display: Display, say: Wording) -> list[Part]:
    """As few as possible, in smaller type if that saves one. Every part repeats the first column."""
    ems = [_ems(display, column, say) for column in range(len(display.columns))]
    others = list(range(1, len(ems)))
    for count in range(1, max(len(others), 1) + 1):
        size = max(1, -(-len(others) // count))
        splits = [[0, *others[start : start + size]] for start in range(0, max(len(others), 1), size)]
        for style, points in TABLE_SIZES.items():
            parts = [Part(split, _widths([ems[column] for column in split], points), style) for split in splits]
            if all(sum(part.widths) <= TEXT_WIDTH_CM + 1e-6 for part in parts):
                return parts
    return parts


def add_table(document: Any, display: Display, part: Part, say: Wording) -> None:
    columns = part.columns
    table = document.add_table(0, len(columns), TABLE)
    table.autofit = False
    for column, width in zip(table.columns, part.widths, strict=True):
        column.width = Cm(width)
    style = document.styles[part.style].style_id
    rows = display.rows[:MOST_ROWS]
    has_numbers = [any(_is_number(row[column]) for row in rows) for column in columns]
    sides = [
        WD_ALIGN_PARAGRAPH.RIGHT if numeric and not (column == 0 and display.columns[0].plain) else None
        for column, numeric in zip(columns, has_numbers, strict=True)
    ]
    groups = [say(display.groups[column]) for column in columns] if display.groups else []
    if any(groups):
        cells, first = _add_row(table, heads=True), 0
        for label, members in groupby(groups):
            last = first + len(list(members)) - 1
            cell = cells[first].merge(cells[last]) if last > first else cells[first]
            _write(cell, label, style, WD_ALIGN_PARAGRAPH.CENTER, strong=True, fill=PALE, keep=True)
            first = last + 1
    for cell, column, side in zip(_add_row(table, heads=True), columns, sides, strict=True):
        _write(cell, say(display.columns[column].heading), style, side, strong=True, fill=PALE, keep=True)
        cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.BOTTOM
    longest = [max(len(_text(display, number, column, say)) for column in columns) for number in range(len(rows))]
    is_short = sum(1 + letters // 60 for letters in longest) <= _KEPT_ON_ONE_PAGE
    for number in range(len(rows)):
        tone, marked = display.tones[number] if display.tones else None, number == display.marked
        fill = tint(tone, 0.12) if tone and tone != "ink" else tint(0, 0.12) if marked else ""
        keep = number < len(rows) - 1 and (is_short or not 2 <= number < len(rows) - 3)
        for cell, column, side in zip(_add_row(table), columns, sides, strict=True):
            _write(cell, _text(display, number, column, say), style, side, strong=marked, fill=fill, keep=keep)


def _add_row(table: Any, *, heads: bool = False) -> Sequence[Any]:
    row = table.add_row()
    for flag in ("w:cantSplit", "w:tblHeader") if heads else ("w:cantSplit",):
        row._tr.get_or_add_trPr().append(OxmlElement(flag))
    return row.cells


def _write(cell: Any, text: str, style: str, side: Any, *, strong: bool, fill: str, keep: bool) -> None:
    paragraph = cell.paragraphs[0]
    paragraph._p.style = style  # by its id: looking a style up by name for every cell is slow
    paragraph.alignment, paragraph.paragraph_format.keep_with_next = side, keep or None
    paragraph.add_run(xml_safe(text)).bold = strong or None
    if fill:
        shading = {qn("w:val"): "clear", qn("w:color"): "auto", qn("w:fill"): fill}
        cell._tc.get_or_add_tcPr().append(OxmlElement("w:shd", shading))


def _text(display: Display, row: int, column: int, say: Wording) -> str:
    value = display.rows[row][column]
    return say(value) if isinstance(value, Message) else display.quantity(row, column).show(value, say.language)


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and value == value


def _ems(display: Display, column: int, say: Wording) -> tuple[float, float]:
    """The least width that breaks no word or number, and what would hold every cell on one line."""
    heading = say(display.columns[column].heading)
    cells = [_text(display, row, column, say) for row in range(min(len(display.rows), MOST_ROWS))]
    word = max(_length(word) for text in (heading, *cells) for word in text.split(" "))
    longest = max(map(_length, cells), default=0)
    least = max(1.5, min(word, 11), min(longest, 8), min(_length(heading) / 4, 8))
    return least, max(least, min(_length(heading), 9), min(longest, 42))


def _length(text: str) -> float:
    """In ems of bold Arial, a little over."""
    return sum(
        0.3
        if letter in _NARROW
        else 0.92
        if letter in _WIDE
        else 0.74
        if letter.isupper()
        else 0.57
        if letter.isdigit()
        else 0.6
        for letter in text
    )


def _widths(ems: Sequence[tuple[float, float]], points: float) -> list[float]:
    least, wanted = ([em * Pt(points).cm + 2.2 * CELL_MARGIN_CM for em in end] for end in zip(*ems, strict=True))
    if sum(wanted) <= TEXT_WIDTH_CM:
        total = TEXT_WIDTH_CM if sum(wanted) > _NARROWEST_TABLE_CM / 1.5 else _NARROWEST_TABLE_CM
        return [width * total / sum(wanted) for width in wanted]
    share = max(0, TEXT_WIDTH_CM - sum(least)) / (sum(wanted) - sum(least) or 1)
    return [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]
