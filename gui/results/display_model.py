"""A printed table for Qt's table view, sortable by the values behind its text."""

import textwrap
from collections.abc import Sequence
from numbers import Real
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QFont

from engine.core import Display, Message, Method, fold
from gui.data.grid_model import LEFT, RIGHT, ROOT, Index
from gui.language import language, tr
from gui.plots.style import tint

_DISPLAY, _ALIGNMENT, _BACKGROUND, _FONT = (
    int(getattr(Qt.ItemDataRole, f"{name}Role")) for name in ("Display", "TextAlignment", "Background", "Font")
)


class DisplayModel(QAbstractTableModel):
    def __init__(self, display: Display, method: Method | None) -> None:
        super().__init__()
        self.display, self._method = display, method
        self._order: Sequence[int] = range(len(display.rows))
        self.headings = [tr(column.heading, method) for column in display.columns]
        sample = display.rows[:50]
        self.numeric = [any(_is_number(row[at]) for row in sample) for at in range(len(display.columns))]

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self._order)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.headings)

    def value(self, row: int, column: int) -> Any:
        """A number as it is, for Excel; anything else as it is shown."""
        value = self.display.rows[self._order[row]][column]
        return float(value) if _is_number(value) else None if value is None else self.text(row, column)

    def text(self, row: int, column: int) -> str:
        source = self._order[row]
        value = self.display.rows[source][column]
        return (
            tr(value, self._method)
            if isinstance(value, Message)
            else self.display.quantity(source, column).show(value, language())
        )

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == _DISPLAY:
            heading = self.headings[section]
            letters = max(14, len(heading) // 3 + 4) if len(self.headings) > 5 else 26
            return textwrap.fill(heading, letters, break_long_words=False)
        if role == _ALIGNMENT:
            flags = Qt.AlignmentFlag
            return int((flags.AlignRight if self.numeric[section] else flags.AlignLeft) | flags.AlignBottom)
        return None

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY:
            return self.text(index.row(), index.column())
        if role == _ALIGNMENT:
            return RIGHT if self.numeric[index.column()] else LEFT
        if role == _BACKGROUND:
            source = self._order[index.row()]
            marked, tone = source == self.display.marked, self.display.tones[source] if self.display.tones else None
            return tint(tone or 0, 0.42 if marked and tone else 0.15) if tone or marked else None
        if role == _FONT and self._stands_out(self._order[index.row()]):
            font = QFont()
            font.setBold(True)
            return font
        return None

    def _stands_out(self, source: int) -> bool:
        """The marked row, or a subtitle: a row with only its first cell."""
        cells = self.display.rows[source]
        return source == self.display.marked or (
            len(cells) > 2 and all(isinstance(cell, str) and not cell for cell in cells[1:])
        )

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        """Missing values go last either way. With no column, the table's own order returns."""
        self.beginResetModel()
        self._order = range(len(self.display.rows))
        if column >= 0:
            values = [self.value(row, column) for row in self._order]
            missing = [row for row, value in enumerate(values) if value is None or value != value]
            keys = {
                row: (1, 0.0, fold(value)) if isinstance(value, str) else (0, value, "")
                for row, value in enumerate(values)
                if value is not None and value == value
            }
            self._order = sorted(keys, key=keys.__getitem__, reverse=order == Qt.SortOrder.DescendingOrder) + missing
        self.endResetModel()


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)
