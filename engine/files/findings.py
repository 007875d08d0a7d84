"""What one pass over the input found: its faults, its warnings and the numbers that it read."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from engine.core import Fault, InputError, Message, is_blank

if TYPE_CHECKING:
    from engine.files.table import Table

_UNCHECKED_BLANKS = Message(
    "{sheet}: este formato no distingue una celda vacía de una con error, y se leyeron como vacías: {cells}. "
    "Revíselas, o guarde el archivo como .xlsx.",
    "{sheet}: this format does not tell a blank cell from an error, and these were read as blank: {cells}. "
    "Look at them, or save the file as .xlsx.",
)


class Findings:
    MOST_FAULTS = 500

    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self.warnings: list[Message] = []
        self._read: list[tuple[Table, Sequence[int], int, NDArray[np.float64]]] = []

    def add(self, fault: Fault) -> None:
        if len(self.faults) < self.MOST_FAULTS and fault not in self.faults:
            self.faults.append(fault)

    def warn(self, message: Message) -> None:
        if message not in self.warnings:
            self.warnings.append(message)

    def stop_if_faulty(self) -> None:
        if self.faults:
            raise InputError(self.faults)

    def note_read(self, table: "Table", rows: Sequence[int], column: int, values: NDArray[np.float64]) -> None:
        self._read.append((table, rows, column, values))

    def text_numbers(self, sheet: str) -> dict[tuple[int, int], float]:
        """The number that each text cell of a sheet was read as, by its position in the sheet."""
        return {
            table.position(row, column): value
            for table, rows, column, values in self._read
            if table.sheet == sheet
            for row, cell, value in zip(rows, table.column(rows, column), values.tolist(), strict=True)
            if type(cell) is str and value == value and ":" not in cell
        }

    def warn_of_unchecked_blanks(self) -> None:
        by_sheet: dict[str, list[str]] = {}
        for sheet, cell in self._unchecked_blanks():
            by_sheet.setdefault(sheet, []).append(cell)
        for sheet, cells in by_sheet.items():
            self.warn(_UNCHECKED_BLANKS(sheet=sheet, cells=cells[:20] + (["…"] if cells[20:] else [])))

    def _unchecked_blanks(self) -> Iterator[tuple[str, str]]:
        for table, rows, column, _ in self._read:
            if not table.grid.blanks_checked:
                blanks = (row for row in rows if is_blank(table.cell(row, column)))
                yield from ((table.sheet, table.place(row, column).cell) for row in blanks)
