"""Rows as the XML of a worksheet.

openpyxl keeps an object for every cell and rounds numbers to 16 digits. A logbook has millions of cells and a saved
assessment must keep all 17, so the rows alone are written here.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from datetime import date, datetime, time, timedelta
from numbers import Real
from typing import Any, NamedTuple

from engine.core import BadCell
from engine.core.faults import column_letters
from engine.files.workbook.styles import PLAIN, Style, Styled
from engine.files.xml_text import excel_escaped, xml_safe

_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
_FORMULA_STARTS = ("=", "+", "-", "@")
_LONGEST_LITERAL = 250
_DAY_ZERO = datetime(1899, 12, 30)
_FIRST_SAFE_DAY = 61  # before 1 March 1900, Excel counts a 29 February that never was
_CELLS_A_CHUNK = 10_000


class Block(NamedTuple):
    """Rows from `top` down. A cell has its column's style, unless it is `Styled`."""

    top: int
    rows: Sequence[Sequence[Any]]
    styles: Sequence[Style] = ()
    height: float | None = None


class RowWriter:
    def __init__(self, style_number: Callable[[Style], int]) -> None:
        self._style_number = style_number

    def chunks(self, block: Block) -> Iterator[tuple[int, str]]:
        """The block's XML in pieces, each with the number of rows that it holds."""
        width = max(map(len, block.rows), default=0)
        letters = [column_letters(column) for column in range(width)]
        styles = [*block.styles, *[PLAIN] * width][:width]
        numbers = [self._style_number(style) for style in styles]
        marks = [f' s="{number}"' if number else "" for number in numbers]
        texts: list[dict[str, str]] = [{} for _ in styles]
        height = f' ht="{block.height:.1f}" customHeight="1"' if block.height else ""
        step = max(1, _CELLS_A_CHUNK // max(width, 1))
        for start in range(0, len(block.rows), step):
            rows, parts = block.rows[start : start + step], []
            for number, row in enumerate(rows, block.top + start + 1):
                if not row and not height:
                    continue
                line = str(number)
                parts.append(f'<row r="{line}"{height}>')
                for column, cell in enumerate(row):
                    kind = type(cell)
                    if (kind is float or kind is int) and cell - cell == 0:
                        parts.append(f'<c r="{letters[column]}{line}"{marks[column]}><v>{cell!r}</v></c>')
                        continue
                    if kind is not str:
                        rest = self._cell(cell, styles[column])
                    elif (known := texts[column].get(cell)) is not None:
                        rest = known
                    else:
                        rest = texts[column][cell] = self._cell(cell, styles[column])
                    if rest:
                        parts.append(f'<c r="{letters[column]}{line}"{rest}')
                parts.append("</row>")
            for known_texts in texts:
                if len(known_texts) > _CELLS_A_CHUNK:
                    known_texts.clear()
            yield len(rows), "".join(parts)

    def _cell(self, value: Any, style: Style) -> str:
        """What follows the address of a cell, or "" if it need not be written."""
        if isinstance(value, Styled):
            value, style = value
        if hasattr(value, "item"):
            value = value.item()
        if value is None or value == "":
            return "" if style == PLAIN else f' s="{self._style_number(style)}"/>'
        if isinstance(value, date | time | timedelta):
            value, number_format = _serial(value)
            style = style.but(number_format=number_format)
        if isinstance(value, Real) and not math.isfinite(value):
            value = BadCell("#NUM!")
        if isinstance(value, str) and value.startswith(_FORMULA_STARTS):
            style = style.but(quoted=True)
        mark = f' s="{self._style_number(style)}"'
        if isinstance(value, BadCell):
            return f'{mark} t="e">{_error(value.text)}</c>'
        if isinstance(value, bool):
            return f'{mark} t="b"><v>{int(value)}</v></c>'
        if isinstance(value, Real):
            return f"{mark}><v>{value!r}</v></c>"
        text = _escaped(excel_escaped(str(value)))
        return f'{mark} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'


def _escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _error(text: str) -> str:
    if text in _ERRORS:
        return f"<f>{text}</f><v>{text}</v>"
    # Cells move when they are saved, so a formula would compute something else. It stays an error that shows its text.
    literal = xml_safe(text[:_LONGEST_LITERAL]).replace('"', '""')
    return f'<f>NA()&amp;"{_escaped(literal)}"</f><v>#N/A</v>'


def _serial(value: date | time | timedelta) -> tuple[float | str, str]:
    """Excel's count of days, and the format that marks it as a date, a time or a duration."""
    day = timedelta(days=1)
    if isinstance(value, timedelta):
        return value / day, "[h]:mm:ss"
    if isinstance(value, time):
        return (datetime.combine(_DAY_ZERO, value, None) - _DAY_ZERO) / day, "hh:mm:ss"
    moment = value.replace(tzinfo=None) if isinstance(value, datetime) else datetime.combine(value, time())
    days = (moment - _DAY_ZERO) / day
    if days < 2:
        return str(value), "General"
    return days - (days < _FIRST_SAFE_DAY), "yyyy-mm-dd hh:mm:ss" if isinstance(value, datetime) else "yyyy-mm-dd"
