"""The assistant's step for a table that is built from what the analyst picks, such as the list of indices."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem, QWidget

from engine.core import Cell, Grid, Message, Method, Row, Sheet, cell_text, fold
from engine.files.numbers import parse_simple
from engine.files.ranges import parse_reference
from gui.data.grid_model import written
from gui.form.editors import StillCombo
from gui.language import tr
from gui.widgets import column, label

_HOW = Message(
    "Marque las series que quiere usar, y revise cada columna: lo propuesto sale sólo de los rótulos.",
    "Tick the series to use, and check every column: what is proposed comes from the labels alone.",
)


class RowsStep(QWidget):
    def __init__(self, method: Method, sheet: Sheet, suggested: Sequence[Row], picked: Sequence[Row]) -> None:
        """`picked` are last time's rows, which start ticked and stand for the suggestions of the same series."""
        super().__init__()
        self.sheet = sheet
        self._header = [cell_text(cell) for cell in sheet.template[-1]]
        self._rows = _merged(suggested, picked, [self._header.index(name) for name in sheet.locating])
        self.table = QTableWidget(len(self._rows), len(self._header))
        self.table.setHorizontalHeaderLabels(self._header)
        self.table.verticalHeader().hide()
        for number, (cells, ticked) in enumerate(self._rows):
            for at, name in enumerate(self._header):
                self._fill(number, at, cells[at] if at < len(cells) else "", sheet.choices.get(name))
            if first := self.table.item(number, 0):
                first.setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
        self.table.resizeColumnsToContents()
        self.setLayout(column(label(_HOW), label(tr(sheet.help, method), "quiet"), (self.table, 1)))

    def rows(self) -> list[Row]:
        self.table.setCurrentCell(-1, -1)
        return [
            [self._cell(number, at) for at in range(len(self._header))]
            for number in range(len(self._rows))
            if (first := self.table.item(number, 0)) and first.checkState() == Qt.CheckState.Checked
        ]

    def grid(self) -> Grid | None:
        rows = self.rows()
        return Grid([*self.sheet.template, *rows]) if rows else None

    def _fill(self, number: int, at: int, cell: Cell, choices: tuple[str, ...] | None) -> None:
        if choices:
            combo = StillCombo()
            combo.addItems(["", *choices])
            combo.setCurrentText(cell_text(cell))
            self.table.setCellWidget(number, at, combo)
        else:
            self.table.setItem(number, at, QTableWidgetItem(written(cell, 15)))

    def _cell(self, number: int, at: int) -> Cell:
        if isinstance(combo := self.table.cellWidget(number, at), StillCombo):
            return combo.currentText()
        text = item.text().strip() if (item := self.table.item(number, at)) else ""
        is_name = self._header[at] in self.sheet.locating
        return text if is_name or (value := parse_simple(text)) is None else value


def _merged(suggested: Sequence[Row], picked: Sequence[Row], locating: list[int]) -> list[tuple[Row, bool]]:
    """A picked row keeps what was typed in it, but takes this year's place, since a range may have moved."""

    def series(row: Row) -> tuple[str, ...]:
        return tuple(fold(parse_reference(cell_text(row[at]))[0]) for at in locating)

    rows: list[tuple[Row, bool]] = []
    left = list(suggested)
    for old in picked:
        twins = [row for row in suggested if series(row) == series(old)]
        if len(twins) == 1:
            old = [twins[0][at] if at in locating else cell for at, cell in enumerate(old)]
        rows.append((old, True))
        left = [row for row in left if any(cell_text(row[at]) != cell_text(old[at]) for at in locating)]
    return rows + [(row, False) for row in left]
