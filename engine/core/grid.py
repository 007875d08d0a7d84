"""A sheet as plain cells, whatever file it came from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, time, timedelta
from functools import cached_property


@dataclass(frozen=True)
class BadCell:
    """An Excel error such as `#DIV/0!`, or a formula with no stored value (`text` starts with `=`)."""

    text: str

    def __str__(self) -> str:
        return self.text


Cell = str | float | int | bool | date | time | timedelta | BadCell
Row = Sequence[Cell]


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def cell_text(cell: Cell) -> str:
    """The cell as a name: trimmed, and a whole number without decimals."""
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15:
        return str(int(cell))
    return str(cell).strip()


@dataclass(frozen=True)
class Grid:
    """Rows of any length from A1, with "" for a blank. Never changed in place, so that edits can be undone.

    `file` names the text file that it came from, and `separator` is that file's. `blanks_checked` is false when
    the format cannot tell a blank from an error cell.
    """

    rows: Sequence[Row] = ()
    file: str = ""
    separator: str = ""
    blanks_checked: bool = True

    @property
    def height(self) -> int:
        return len(self.rows)

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    def cell(self, row: int, column: int) -> Cell:
        if 0 <= row < len(self.rows) and 0 <= column < len(self.rows[row]):
            return self.rows[row][column]
        return ""

    def with_cells(self, cells: Mapping[tuple[int, int], Cell]) -> "Grid":
        rows = list(self.rows)
        rows += [()] * (max((row for row, _ in cells), default=-1) + 1 - len(rows))
        copies: dict[int, list[Cell]] = {}
        for (row, column), value in cells.items():
            if row not in copies:
                rows[row] = copies[row] = list(rows[row])
            copies[row] += [""] * (column + 1 - len(copies[row]))
            copies[row][column] = value
        return replace(self, rows=rows)
