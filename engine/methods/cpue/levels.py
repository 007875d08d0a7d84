"""From a column's cells to the levels of a factor, and from dates to years, months and quarters."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from engine.core import BadCell, Cell, Message, cell_text, fold
from engine.files import Table
from engine.files.findings import Findings
from engine.files.numbers import is_gap
from engine.methods.cpue.design import Factor

# Fewer than in a column of numbers: "SD" or "ND" may well be the code of a zone.
_GAPS = frozenset({"", "s/d", "na", "-", "–", "—"})
_EXACT_DIGITS = 15
_TIME = r"(?:[\sT,]+\d{1,2}[:.h]\d.*)?"
_DAY_FIRST = re.compile(r"(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})" + _TIME, re.ASCII)
_YEAR_FIRST = re.compile(r"(\d{4})[/-](\d{1,2})[/-](\d{1,2})" + _TIME, re.ASCII)

_NOT_DATE = Message(
    "«{text}» no es una fecha que exista. Escriba día/mes/año, como 31/01/2020, o 2020-01-31.",
    "“{text}” is not a date that exists. Write day/month/year, as in 31/01/2020, or 2020-01-31.",
)


@dataclass(frozen=True)
class Labels:
    """A column as its distinct cells: `codes` points each row at one, with its text and its number or None."""

    codes: NDArray[np.intp]
    texts: list[str]
    numbers: list[float | None]

    @property
    def missing(self) -> NDArray[np.bool_]:
        return np.array([text.lower() in _GAPS for text in self.texts], dtype=bool)[self.codes]

    def factor(self, name: str, used: NDArray[np.bool_]) -> Factor:
        """The levels are those of the used rows. Any other row has the code −1, unless it has one of those levels."""
        present = np.flatnonzero(np.bincount(self.codes[used], minlength=len(self.texts))).tolist()
        numbers = [number for at in present if (number := self.numbers[at]) is not None]
        if len(numbers) == len(present):
            values = sorted(set(numbers))
            levels = [cell_text(value) for value in values]
            return Factor(name, levels, self._positions(self.numbers, values), np.array(values))
        levels = sorted({self.texts[at] for at in present}, key=lambda text: (fold(text), text))
        return Factor(name, levels, self._positions(self.texts, levels))

    def _positions(self, keys: Sequence[object], levels: Sequence[object]) -> NDArray[np.intp]:
        position = {level: at for at, level in enumerate(levels)}
        return np.array([position.get(key, -1) for key in keys], dtype=np.intp)[self.codes]


def read_labels(table: Table, rows: Sequence[int], column: int) -> Labels:
    cells, codes, examples = _distinct(table, rows, column)
    # An accent may be stored with its letter or after it, and both look the same.
    texts = [unicodedata.normalize("NFC", cell_text(cell)) for cell in table.findings.paced(cells)]
    numbers = [
        # A long serial number would lose digits, and two vessels would become one.
        None if text.isdecimal() and len(text) > _EXACT_DIGITS else table.peek(row, column)
        for text, row in zip(table.findings.paced(texts), examples, strict=True)
    ]
    return Labels(codes, texts, numbers)


def read_dates(table: Table, rows: Sequence[int], column: int) -> list[Labels]:
    """Year, month and quarter."""
    cells, codes, _ = _distinct(table, rows, column)
    dates = [_date(cell) for cell in table.findings.paced(cells)]
    pairs = table.findings.paced(zip(dates, cells, strict=True))
    wrong = [day is None and not (is_gap(cell) or isinstance(cell, BadCell)) for day, cell in pairs]
    for at in _rows_with(wrong, codes):
        table.fault(_NOT_DATE(text=cell_text(cells[codes[at]])[:60]), rows[at], column)
    stamps = [100 * day.year + day.month if day else 0 for day in table.findings.paced(dates)]
    years, months = np.divmod(np.array(stamps, dtype=int), 100)
    return [_counted(part[codes]) for part in (years, months, (months + 2) // 3)]


def _distinct(table: Table, rows: Sequence[int], column: int) -> tuple[list[Cell], NDArray[np.intp], list[int]]:
    """The distinct cells, each row's position among them, and a row that has each. Error cells are faults."""
    position: dict[Cell, int] = {}
    cells = table.findings.paced(table.column(rows, column))
    codes = np.array([position.setdefault(cell, len(position)) for cell in cells], dtype=np.intp)
    for at in _rows_with([isinstance(cell, BadCell) for cell in position], codes):
        table.text(rows[at], column)
    examples = np.empty(len(position), dtype=np.intp)
    examples[codes] = np.arange(len(codes))
    if "" in position:
        table.findings.note_blanks(table, rows, column)
    return list(position), codes, [rows[at] for at in examples.tolist()]


def _rows_with(flags: list[bool], codes: NDArray[np.intp]) -> list[int]:
    return np.flatnonzero(np.array(flags, dtype=bool)[codes])[: Findings.MOST_FAULTS].tolist()


def _date(cell: Cell) -> date | None:
    if not isinstance(cell, str):
        return cell if isinstance(cell, date) else None
    if found := _DAY_FIRST.fullmatch(cell.strip()):
        day, month, year = found.groups()
    elif found := _YEAR_FIRST.fullmatch(cell.strip()):
        year, month, day = found.groups()
    else:
        return None
    try:
        return date(int(year), int(month), int(day))
    except ValueError:
        return None


def _counted(values: NDArray[np.int_]) -> Labels:
    """Of whole numbers from 1, with 0 for a gap."""
    distinct, codes = np.unique(values, return_inverse=True)
    return Labels(codes, [str(value or "") for value in distinct], [float(value) or None for value in distinct])
