"""What one pass over the input found: its faults, its warnings and the numbers that it read."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, TypeVar

import numpy as np
from numpy.typing import NDArray

from engine.core import Fault, InputError, Message, Progress, is_blank
from engine.files.pacing import paced

if TYPE_CHECKING:
    from engine.files.table import Table

T = TypeVar("T")

_UNCHECKED_BLANKS = Message(
    "{sheet}: este formato no distingue una celda vacía de una con error, y se leyeron como vacías: {cells}. "
    "Revíselas, o guarde el archivo como .xlsx.",
    "{sheet}: this format does not tell a blank cell from an error, and these were read as blank: {cells}. "
    "Look at them, or save the file as .xlsx.",
)


class Findings:
    MOST_FAULTS = 500

    def __init__(self, progress: Progress | None = None) -> None:
        self.progress = progress or Progress()
        self.faults: list[Fault] = []
        self.warnings: list[Message] = []
        self._read: list[tuple[Table, Sequence[int], int, NDArray[np.float64]]] = []
        self._unchecked: dict[str, dict[str, None]] = {}  # addresses in order, by sheet

    def paced(self, items: Iterable[T]) -> Iterator[T]:
        """For a loop over a table's rows or cells, so that it can be cancelled."""
        return paced(items, self.progress)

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
        self.note_blanks(table, rows, column)

    def note_blanks(self, table: "Table", rows: Sequence[int], column: int) -> None:
        """These cells were used, so a blank among them matters if the format may hide an error in it."""
        if not table.grid.blanks_checked:
            blanks = (table.place(row, column).cell for row in self.paced(rows) if is_blank(table.cell(row, column)))
            self._unchecked.setdefault(table.sheet, {}).update(dict.fromkeys(blanks))

    def text_numbers(self, sheet: str) -> Iterator[tuple[tuple[int, int], float]]:
        """The number that each text cell of a sheet was read as, after its position in the sheet."""
        return (
            (table.position(row, column), value)
            for table, rows, column, values in self._read
            if table.sheet == sheet
            for row, cell, value in zip(self.paced(rows), table.column(rows, column), values.tolist(), strict=True)
            if type(cell) is str and value == value and ":" not in cell
        )

    def warn_of_unchecked_blanks(self) -> None:
        for sheet, cells in self._unchecked.items():
            if cells:
                self.warn(_UNCHECKED_BLANKS(sheet=sheet, cells=list(cells)[:20] + ["…"] * (len(cells) > 20)))
