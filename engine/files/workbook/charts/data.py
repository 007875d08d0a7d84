"""The sheet of numbers that the charts are drawn from."""

import math
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from engine.core import Message
from engine.core.assessment import RESULT_PREFIX
from engine.core.faults import column_letters
from engine.files.colours import PALE, RULE
from engine.files.run_facts import Wording
from engine.files.workbook.book import Book, Worksheet
from engine.files.workbook.styles import BOLD, CAPTION

TITLE = Message("Datos de los gráficos", "Chart data")
_ROWS_ABOVE = 2


class ChartData:
    """One table for each chart, one under another."""

    def __init__(self, book: Book, say: Wording) -> None:
        self._book, self._name = book, RESULT_PREFIX + say(TITLE)
        self.sheet: Worksheet | None = None
        self._title = ""
        self._columns: dict[tuple[str, tuple[Any, ...]], int] = {}

    def start(self, title: str) -> None:
        self._write_table()
        self.sheet = self.sheet or self._book.add_sheet(self._name, tab=RULE)
        self._title = title

    def numbers(self, heading: str, values: ArrayLike) -> str:
        """Add a column to this chart's table, and give its reference. A blank cell is a gap."""
        return self.cells(heading, [one if math.isfinite(one) else "" for one in np.asarray(values, float).tolist()])

    def cells(self, heading: str, values: Sequence[Any]) -> str:
        assert self.sheet is not None
        letters = column_letters(self._columns.setdefault((heading, tuple(values)), len(self._columns)))
        first = self.sheet.height + _ROWS_ABOVE + 1
        return f"{self.sheet.quoted_name}!${letters}${first}:${letters}${first + max(len(values), 1) - 1}"

    def finish(self) -> None:
        self._write_table()
        if self.sheet:
            self._book.move_to_end(self.sheet)

    def _write_table(self) -> None:
        if self.sheet and self._columns:
            if len(self._columns) > len(self.sheet.widths):
                self.sheet.set_widths([16] * len(self._columns))
            self.sheet.add([[self._title]], [BOLD])
            self.sheet.add_spans([(heading, CAPTION.but(fill=PALE), 1) for heading, _ in self._columns])
            self.sheet.add(list(zip_longest(*(values for _, values in self._columns), fillvalue="")))
            self.sheet.skip()
        self._columns = {}
