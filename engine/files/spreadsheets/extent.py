"""How far a sheet reaches: the limits on its size, and stray cells that would stretch it."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from engine.core import InputError, Message, Place, Progress
from engine.core.limits import MAX_CELLS, MAX_ROWS
from engine.files.spreadsheets.raw_sheet import RawSheet

_SMALL_AREA = 200_000  # cells; a sheet up to this size is read whole, however empty
_MOST_STRAYS = 20
_EMPTY_ROWS, _EMPTY_COLUMNS = 1000, 100  # what lies between a stray cell and the rest

_TOO_LARGE = Message(
    "{file}: con la hoja {sheet} se supera el límite de {rows:,} filas por hoja o {cells:,} celdas por archivo. Borre "
    "las filas y columnas sobrantes (Ctrl+Fin lleva a la última celda) y guárdelo como .xlsx.",
    "{file}: the sheet {sheet} takes it past the limit of {rows:,} rows a sheet or {cells:,} cells a file. Delete the "
    "spare rows and columns (Ctrl+End goes to the last cell) and save it as .xlsx.",
)


class Allowance:
    """The cells that one file may still take. Each check is also a chance to cancel."""

    def __init__(self, file: str, progress: Progress) -> None:
        self._file, self._left, self.progress = file, MAX_CELLS, progress

    def check(self, sheet: str, rows: int, cells: int) -> None:
        self.progress.check()
        if rows > MAX_ROWS or cells > self._left:
            raise InputError(_TOO_LARGE(file=self._file, sheet=sheet, rows=MAX_ROWS, cells=MAX_CELLS))

    def take(self, sheet: str, height: int, width: int) -> None:
        self.check(sheet, height, height * width)
        self._left -= height * width


def is_sparse(height: int, width: int, cells: int) -> bool:
    """Whether the sheet is worth a look for stray cells."""
    return height * width > max(_SMALL_AREA, 2 * cells)


def main_block(rows: Sequence[int], columns: Sequence[int]) -> tuple[int, int, list[tuple[int, int]]]:
    """From the positions of the filled cells: the height and width to read, and the strays beyond them."""
    down, across = np.asarray(rows), np.asarray(columns)
    if not len(down):
        return 0, 0, []
    stray = _far(down, _EMPTY_ROWS) | _far(across, _EMPTY_COLUMNS)
    if stray.all():
        stray[:] = False
    strays = list(zip(down[stray].tolist(), across[stray].tolist(), strict=True))
    return int(down[~stray].max()) + 1, int(across[~stray].max()) + 1, strays


def addresses(cells: Sequence[tuple[int, int]]) -> list[str]:
    return [Place("", row, column).cell for row, column in cells]


def crop(sheet: RawSheet, allowance: Allowance) -> RawSheet:
    """For readers that keep each row only as long as it is: leave the strays out, and count the rest."""
    while sheet.rows and not sheet.rows[-1]:
        sheet.rows.pop()
    height, width = len(sheet.rows), max(map(len, sheet.rows), default=0)
    if is_sparse(height, width, sum(len(line) - line.count("") for line in sheet.rows if line)):
        filled = [(row, at) for row, line in enumerate(sheet.rows) for at, cell in enumerate(line) if cell != ""]
        height, width, strays = main_block([row for row, _ in filled], [at for _, at in filled])
        sheet.rows, sheet.strays = [line[:width] for line in sheet.rows[:height]], addresses(strays)
    allowance.take(sheet.name, height, width)
    return sheet


def _far(positions: NDArray[np.int_], empty: int) -> NDArray[np.bool_]:
    """Which of the last few positions lie past a long empty stretch."""
    last = np.sort(positions)[-_MOST_STRAYS - 1 :]
    gaps = np.flatnonzero(np.diff(last) > empty)
    return positions > last[gaps[0] if len(gaps) else -1]
