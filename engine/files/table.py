"""One input table: cells that know their address, and the only place where cells become numbers."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, time, timedelta
from functools import cache, cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from engine.core import ANY, BadCell, Bounds, Cell, Fault, Grid, Message, Place, Row, Text, cell_text, is_blank, joined
from engine.files.findings import Findings
from engine.files.numbers import AmbiguousNumber, Mark, clock_hours, is_gap, marks_shown, out_of_range, parse_number
from engine.files.ranges import Area
from engine.files.spreadsheets.merged import MERGED_NUMBER

_ERROR_CELL = Message(
    "la celda tiene el error {text}. Corrija la fórmula o escriba el valor.",
    "the cell holds the error {text}. Mend the formula or type the value.",
)
_UNCOMPUTED = Message(
    "la fórmula {text} no tiene un valor guardado. Abra el archivo en Excel y guárdelo, o escriba el valor.",
    "the formula {text} has no stored value. Open the file in Excel and save it, or type the value.",
)
_MERGED = Message(
    "la celda está combinada con la de arriba. Sepárelas y escriba el valor de cada fila.",
    "the cell is merged with the one above. Unmerge them and type each row's value.",
)
_DATE = Message(
    "hay una fecha u hora ({text}) donde va un número. Dé a la celda formato de número y escríbalo de nuevo.",
    "there is a date or time ({text}) where a number belongs. Format the cell as a number and type it again.",
)
_NOT_NUMBER = Message("«{text}» no es un número.", "“{text}” is not a number.")
_NOT_WHOLE = Message("{value:.10g} no es un número entero.", "{value:.10g} is not a whole number.")
_GAP = Message("falta el valor, y aquí no puede faltar.", "the value is missing, and it is needed here.")
_AMBIGUOUS = Message(
    "en «{text}» la marca puede separar miles o decimales. Indíquelo en `separador_decimal`: `coma` o `punto`.",
    "in “{text}” the mark may separate thousands or decimals. Say which with `separador_decimal` (`coma` or `punto`).",
)
_COMMA_ASSUMED = Message(
    "{place}: en números como 1,210 la coma se leyó como decimal. Si separa miles, indique "
    "`separador_decimal = punto`.",
    "{place}: in numbers such as 1,210 the comma was read as decimal. If it marks thousands, set "
    "`separador_decimal = punto`.",
)


@dataclass(frozen=True)
class Expect:
    """What a number may be. `blank` and `gap` (`S/d`) are what those cells read as; None refuses them."""

    bounds: Bounds = ANY
    blank: float | None = None
    gap: float | None = None
    whole: bool = False
    clock: bool = False  # times, durations and text such as 33:22 are hours
    comma_decimal: bool = False  # in a CSV that commas do not separate, 1,210 is decimal unless the file says otherwise


A_NUMBER = Expect()


def optional(bounds: Bounds = ANY) -> Expect:
    """A number that may be missing, which reads as NaN."""
    return Expect(bounds, blank=math.nan, gap=math.nan)


class Table:
    """A sheet or a range of it. Rows and columns count from 0 at the table's corner; places are the sheet's own.

    A cell that cannot be read becomes a fault and reads as NaN, so that one pass finds every fault.
    """

    def __init__(
        self,
        grid: Grid,
        sheet: str,
        *,
        area: Area | None = None,
        role: str = "",
        findings: Findings | None = None,
        file_mark: Callable[[], Mark | None] = lambda: None,
        flipped: bool = False,
    ) -> None:
        self.grid, self.sheet, self.area, self.role, self.flipped = grid, sheet, area, role, flipped
        self.findings = findings or Findings()
        self._file_mark = file_mark
        rows = grid.rows
        if area:
            rows = [row[area.left : area.right] for row in self.findings.paced(rows[area.top : area.bottom])]
        width = grid.width if area is None else max(map(len, rows), default=0)
        if flipped:
            rows, width = [[row[at] if at < len(row) else "" for row in rows] for at in range(width)], len(rows)
        self.rows: Sequence[Row] = rows
        self.height, self.width = len(rows), width

    def transposed(self) -> "Table":
        return Table(
            self.grid,
            self.sheet,
            area=self.area,
            role=self.role,
            findings=self.findings,
            file_mark=self._file_mark,
            flipped=not self.flipped,
        )

    def cell(self, row: int, column: int) -> Cell:
        if 0 <= row < self.height and 0 <= column < len(self.rows[row]):
            return self.rows[row][column]
        return ""

    def column(self, rows: Sequence[int], column: int) -> list[Cell]:
        lines = self.rows
        return [line[column] if column < len(line := lines[row]) else "" for row in self.findings.paced(rows)]

    def filled(self) -> Iterator[tuple[int, int, Cell]]:
        """Row, column and content of every cell that is not blank, in reading order."""
        for row, line in enumerate(self.findings.paced(self.rows)):
            for column, cell in enumerate(line):
                if not is_blank(cell):
                    yield row, column, cell

    def position(self, row: int, column: int) -> tuple[int, int]:
        """The cell's row and column in the sheet."""
        if self.flipped:
            row, column = column, row
        return (row + self.area.top, column + self.area.left) if self.area else (row, column)

    def place(self, row: int | None = None, column: int | None = None) -> Place:
        if row is not None and column is not None:
            row, column = self.position(row, column)
        return Place(self.sheet, row, column, self.role, self.grid.file)

    def fault(self, reason: Message, row: int | None = None, column: int | None = None) -> None:
        """Note a fault and read on."""
        self.findings.add(Fault(reason, self.place(row, column)))

    def text(self, row: int, column: int) -> str:
        """The cell as a name. An error cell is a fault."""
        cell = self.cell(row, column)
        if isinstance(cell, BadCell):
            self.fault(_broken(cell), row, column)
        return cell_text(cell)

    def peek(self, row: int, column: int) -> float | None:
        """The cell's number if it is one, with no fault if it is not: for finding a table's layout."""
        cell = self.cell(row, column)
        if isinstance(cell, str):
            try:
                return parse_number(cell, None) if cell else None
            except AmbiguousNumber:
                return parse_number(cell, self._mark(cell) or ".")
        return float(cell) if type(cell) in (int, float) else None  # type: ignore[arg-type]

    def number(self, row: int, column: int, expect: Expect = A_NUMBER, what: Text = "") -> float:
        """`what` names the value in a fault, as in "catch of 1999, age 3"."""
        return float(self.numbers([row], column, expect, what)[0])

    def numbers(
        self, rows: Sequence[int], column: int, expect: Expect = A_NUMBER, what: Text | Callable[[int], Text] = ""
    ) -> NDArray[np.float64]:
        """Part of a column, fast enough for a logbook. `what` may be a function of the position in `rows`."""
        cells = self.column(rows, column)
        refused: dict[int, Message] = {}
        if set(map(type, cells)) <= {int, float}:
            values = np.array(cells, dtype=float)
            given = np.ones(len(cells), dtype=bool)
        else:
            values, given = self._convert(cells, expect, refused)
        outside = given & ~(expect.bounds.holds(values) & np.isfinite(values))
        for at in self.findings.paced(np.flatnonzero(outside).tolist()):
            finite = math.isfinite(values[at])
            refused[at] = out_of_range(values[at], expect.bounds) if finite else _NOT_NUMBER(text=str(cells[at]))
        if expect.whole:
            for at in np.flatnonzero(given & (values != np.round(values))).tolist():
                refused.setdefault(at, _NOT_WHOLE(value=values[at]))
        self.findings.note_read(self, rows, column, np.where(given, values, np.nan))
        for at in sorted(refused)[: Findings.MOST_FAULTS]:
            name = what(at) if callable(what) and not isinstance(what, Message) else what
            self.fault(joined([name, refused[at]], ": ") if name else refused[at], rows[at], column)
        values[list(refused)] = np.nan
        return values

    def _convert(
        self, cells: list[Cell], expect: Expect, refused: dict[int, Message]
    ) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
        """Values, and which of them were written as numbers. Each distinct text is parsed once."""
        paced = self.findings.paced
        column_marks = cache(lambda: marks_shown(paced(cells)))
        has_comma = cache(lambda: any(isinstance(cell, str) and "," in cell for cell in paced(cells)))

        @cache
        def from_text(text: str) -> tuple[float | Message, bool]:
            try:
                return _from_text(text, expect, None)
            except AmbiguousNumber:
                mark = self._mark(text, column_marks)
            if mark is None and expect.comma_decimal and self.grid.separator not in ("", ",") and has_comma():
                self.findings.warn(_COMMA_ASSUMED(place=self.place().label))
                mark = ","
            return _from_text(text, expect, mark) if mark else (_AMBIGUOUS(text=text.strip()), False)

        values, given = [], []
        for at, cell in enumerate(paced(cells)):
            value, is_number = from_text(cell) if isinstance(cell, str) else _from_other(cell, expect)
            if isinstance(value, Message):
                refused[at], value = value, math.nan
            values.append(value)
            given.append(is_number)
        return np.array(values, dtype=float), np.array(given, dtype=bool)

    @cached_property
    def _marks(self) -> set[Mark]:
        return marks_shown(chain.from_iterable(self.findings.paced(self.rows)))

    def _mark(self, text: str, column_marks: Callable[[], set[Mark]] = set) -> Mark | None:
        """The decimal mark for an ambiguous text: its column's, else the table's, else the file's."""
        if "." in text and self.grid.separator == ",":
            return "."
        marks = column_marks() or self._marks
        return next(iter(marks)) if len(marks) == 1 else self._file_mark()


def _from_text(text: str, expect: Expect, mark: Mark | None) -> tuple[float | Message, bool]:
    if is_gap(text):
        stand_in = expect.blank if is_blank(text) else expect.gap
        return (_GAP if stand_in is None else stand_in), False
    if expect.clock and (hours := clock_hours(text)) is not None:
        return hours, True
    number = parse_number(text, mark)
    return (_NOT_NUMBER(text=text.strip()[:60]), False) if number is None else (number, True)


def _broken(cell: BadCell) -> Message:
    if cell == MERGED_NUMBER:
        return _MERGED
    return (_UNCOMPUTED if cell.text.startswith("=") else _ERROR_CELL)(text=cell.text)


def _from_other(cell: Cell, expect: Expect) -> tuple[float | Message, bool]:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell), True
    if isinstance(cell, BadCell):
        return _broken(cell), False
    if expect.clock and (hours := clock_hours(cell)) is not None:
        return hours, True
    return (_DATE if isinstance(cell, date | time | timedelta) else _NOT_NUMBER)(text=str(cell)), False
