"""Tables of one record a row under named columns, found among titles, totals and footnotes."""

import re
from bisect import insort
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.core import BadCell, InputError, Message, Place, Row, cell_text, fold, fold_header, is_blank
from engine.files.numbers import parse_number
from engine.files.table import A_NUMBER, Expect, Table

HEADER_ROWS = 60
_TOTAL = re.compile(
    r"((sub ?-?|gran |grand )?total(es|s)?( general| \d+| ?\(.*\))?|suma?|promedio|media|mean|average) ?:?"
)
_NOTE = re.compile(r"(fuentes?|notas?|sources?|notes?) ?:")
# A transposed table has a column for each record; more than this is not a layout that people make.
_MOST_TRANSPOSED_CELLS = 2_000_000

_NO_COLUMN = Message(
    "no se encontró la columna {missing}. El encabezado debe tener: {required}.",
    "the column {missing} was not found. The header must have: {required}.",
)
_TWICE = Message("la columna «{name}» está dos veces.", "the column “{name}” is there twice.")
_SPLIT_FIELD = Message(
    "la línea tiene más campos que los {width} del encabezado. Si un valor lleva «{separator}», póngalo "
    "entre comillas.",
    "the line has more fields than the header's {width}. If a value holds “{separator}”, put it in quotation marks.",
)
_TAKEN_AS_MEAN = Message(
    "{place}: la fila «Media» se tomó como un promedio y no se leyó. Si es un dato, cámbiele el nombre.",
    "{place}: the row “Media” was taken for an average and was not read. If it is data, give it another name.",
)
_EMPTY_NAME = Message("falta el valor de «{name}».", "the value of “{name}” is missing.")


@dataclass(frozen=True)
class Column:
    """Matches a header whatever its case, accents, dots, underscores or bracketed unit. Earlier names win."""

    name: str
    aliases: tuple[str, ...] = ()
    required: bool = True


class Records:
    """`rows` are the table's rows that hold records, and `columns` the position of each column that was found."""

    def __init__(self, table: Table, header: int, columns: dict[str, int], rows: Sequence[int]) -> None:
        self.table, self.header, self.columns, self.rows = table, header, columns, rows

    def __len__(self) -> int:
        return len(self.rows)

    def has(self, name: str) -> bool:
        return name in self.columns

    def heading(self, name: str) -> str:
        """The header as it is written, with its unit."""
        return cell_text(self.table.cell(self.header, self.columns[name]))

    def others(self) -> list[int]:
        """Positions of the headed columns that were not asked for, such as length classes. Totals are left out."""
        line, asked = self.table.rows[self.header], set(self.columns.values())
        return [at for at, cell in enumerate(line) if at not in asked and not is_blank(cell) and not is_total(cell)]

    def only(self, keep: Sequence[bool] | NDArray[np.bool_]) -> "Records":
        rows = [row for row, kept in zip(self.rows, keep, strict=True) if kept]
        return Records(self.table, self.header, self.columns, rows)

    def place(self, record: int, name: str) -> Place:
        return self.table.place(self.rows[record], self.columns[name])

    def fault(self, reason: Message, record: int, name: str) -> None:
        self.table.fault(reason, self.rows[record], self.columns[name])

    def numbers(self, name: str, expect: Expect = A_NUMBER) -> NDArray[np.float64]:
        """An absent column reads as blanks."""
        if not self.has(name):
            return np.full(len(self), np.nan if expect.blank is None else expect.blank, dtype=float)
        return self.table.numbers(self.rows, self.columns[name], expect, self.heading(name))

    def texts(self, name: str, *, required: bool = False) -> list[str]:
        if not self.has(name):
            return [""] * len(self)
        column = self.columns[name]
        cells = self.table.column(self.rows, column)
        spelled = {cell: cell_text(cell) for cell in set(cells)}
        if any(isinstance(cell, BadCell) or (required and not text) for cell, text in spelled.items()):
            for row in self.table.findings.paced(self.rows):
                if not self.table.text(row, column) and required:
                    self.table.fault(_EMPTY_NAME(name=name), row, column)
        return [spelled[cell] for cell in cells]


def find_records(table: Table, columns: Sequence[Column], *, transposable: bool = True) -> Records:
    """The records under the header that names most of `columns`, the required ones among them, across or down."""
    required = [column.name for column in columns if column.required]
    header, found = _best_header(table.rows[:HEADER_ROWS], columns)
    if transposable and len(found) < len(columns) and table.height * table.width <= _MOST_TRANSPOSED_CELLS:
        edge = [table.column(range(table.height), at) for at in range(min(table.width, 5))] if len(found) < 3 else []
        header_down, found_down = _best_header(edge, columns)
        if _merit(found_down, columns) > _merit(found, columns):
            table, header, found = table.transposed(), header_down, found_down
    if missing := [name for name in required if name not in found]:
        raise InputError(_NO_COLUMN(missing=missing, required=required), table.place())
    line = [fold(cell_text(cell)) for cell in table.rows[header]]
    for name, at in found.items():
        if line[at] in line[at + 1 :]:
            raise InputError(_TWICE(name=name), table.place(header, line.index(line[at], at + 1)))
    rows = data_rows(table, header + 1)
    refuse_split_fields(table, header, rows)
    return Records(table, header, found, rows)


def refuse_split_fields(table: Table, header: int, rows: Sequence[int]) -> None:
    """In a CSV, a line longer than the header has a separator inside a field, and its later fields are shifted."""
    width = len(table.rows[header])
    if table.grid.separator and table.width > width and not table.flipped:
        for row in table.findings.paced(rows):
            if not all(map(is_blank, table.rows[row][width:])):
                table.fault(_SPLIT_FIELD(width=width, separator=table.grid.separator), row, width)


def data_rows(table: Table, first: int) -> list[int]:
    """The rows from `first` on, without empty ones, totals and the footnotes at the end."""
    kept, totals = [], []
    for row in table.findings.paced(range(first, table.height)):
        for column, cell in enumerate(table.rows[row]):
            if not isinstance(cell, str) or cell.strip():
                if is_total(cell):
                    totals.append((row, column))
                else:
                    kept.append(row)
                break
    while kept and is_remark(table.rows[kept[-1]]):
        kept.pop()
    # "Media" is also a name for a shelf or a class of vessel. Among names, only as the last row is it a mean.
    for row, column in totals:
        if kept and fold(cell_text(table.cell(row, column))) == "media" and table.peek(kept[0], column) is None:
            if row < kept[-1]:
                insort(kept, row)
            else:
                table.findings.warn(_TAKEN_AS_MEAN(place=table.place(row, column).label))
    return kept


def is_total(cell: object) -> bool:
    return isinstance(cell, str) and cell.lstrip()[:1] in "TtSsPpMmAaGg" and bool(_TOTAL.fullmatch(fold(cell)))


def is_remark(line: Row) -> bool:
    """A row that holds only a phrase: a title or a footnote, perhaps after a cell such as `Fuente:`."""
    cells = [cell for cell in line if not is_blank(cell)]
    if not cells or not isinstance(text := cells[0], str):
        return False
    if len(cells) > 1:
        return bool(_NOTE.match(fold(text))) and all(isinstance(cell, str) for cell in cells)
    text = text.strip()
    return (" " in text or text[0] in "*(#" or text[-1] in ":.") and parse_number(text, ".") is None


def _best_header(lines: Sequence[Row], columns: Sequence[Column]) -> tuple[int, dict[str, int]]:
    best: tuple[int, dict[str, int]] = (0, {})
    for row, line in enumerate(lines):
        found = _match(line, columns)
        if _merit(found, columns) > _merit(best[1], columns):
            best = (row, found)
    return best


def _merit(found: dict[str, int], columns: Sequence[Column]) -> tuple[int, int]:
    return sum(column.required and column.name in found for column in columns), len(found)


def _match(line: Row, columns: Sequence[Column]) -> dict[str, int]:
    headers = [(at, cell) for at, cell in enumerate(line) if isinstance(cell, str) and cell][::-1]
    exact = {fold(cell): at for at, cell in headers}
    loose = {fold_header(cell): at for at, cell in headers}
    found: dict[str, int] = {}
    # Exact spellings go first, so that `CV (P0)` and `CV (P0*)` stay apart.
    for column in columns:
        for name in (column.name, *column.aliases):
            at = exact.get(fold(name), None if "(" in name else loose.get(fold_header(name)))
            if at is not None and at not in found.values():
                found[column.name] = at
                break
    return found
