"""A sheet as the reader of one format hands it over."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from engine.core import Cell
from engine.core.assessment import RESULT_PREFIX
from engine.files.ranges import Area


@dataclass
class RawSheet:
    name: str
    rows: list[list[Cell]]
    hidden: bool = False
    merged: Sequence[Area] = ()
    strays: list[str] = field(default_factory=list)  # addresses of the cells that were left out
    blanks_checked: bool = True

    def put(self, row: int, column: int, cell: Cell) -> None:
        self.rows += [[] for _ in range(row + 1 - len(self.rows))]
        line = self.rows[row]
        line += [""] * (column + 1 - len(line))
        line[column] = cell


def is_result_sheet(name: str) -> bool:
    return name.strip().startswith(RESULT_PREFIX)
