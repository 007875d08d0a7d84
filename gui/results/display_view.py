"""A printed table on screen. It sorts by any column and copies into Excel."""

from itertools import groupby

from PySide6.QtCore import QRect, QSize, Qt, QTimer
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from engine.core import Display, Method
from gui.clipboard import copy_block
from gui.language import tr
from gui.results.display_model import DisplayModel

_ROWS_MEASURED = 30
_WIDEST = 420


class GroupedHeader(QHeaderView):
    """With an upper line whose names span their columns."""

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.groups: list[str] = []
        self.setSectionsClickable(True)
        self.setSortIndicatorClearable(True)

    def _upper_height(self) -> int:
        return self.fontMetrics().height() + 6 if any(self.groups) else 0

    def sizeHint(self) -> QSize:
        return super().sizeHint() + QSize(0, self._upper_height())

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        painter = QPainter(self.viewport())
        for name, numbers in groupby(range(len(self.groups)), key=self.groups.__getitem__):
            columns = list(numbers)
            box = QRect(
                self.sectionViewportPosition(columns[0]),
                0,
                sum(map(self.sectionSize, columns)) - 1,
                self._upper_height(),
            )
            if name:
                painter.fillRect(box, QColor("#DFE9EF"))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, name)
        painter.end()


class DisplayView(QTableView):
    def __init__(self, most_rows: int | None = None) -> None:
        """With `most_rows` it is as tall as its rows, up to that many; otherwise it fills its place."""
        super().__init__()
        self._most_rows, self._wraps = most_rows, False
        self.table: DisplayModel | None = None
        self._header = GroupedHeader()
        self.setHorizontalHeader(self._header)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self._header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)

    def show_display(self, display: Display, method: Method | None) -> None:
        self._header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self._header.groups = [tr(name, method) for name in display.groups]
        table = DisplayModel(display, method)
        self.setModel(table)
        self.table = table
        self.setAlternatingRowColors(not display.tones)
        self._widths = [self._natural_width(table, at) for at in range(table.columnCount())]
        self._wraps = max(self._widths, default=0) > _WIDEST and table.rowCount() < 80
        self.setWordWrap(self._wraps)
        self._fit()
        QTimer.singleShot(0, self, self._show_marked)

    def _show_marked(self) -> None:
        # A marked total is the last row, and no reason to hide the first ones.
        if self.table and self.table.display.marked is not None and self.table.display.tones:
            self.scrollTo(self.table.index(self.table.display.marked, 0), QAbstractItemView.ScrollHint.PositionAtCenter)

    def _natural_width(self, table: DisplayModel, column: int) -> int:
        rows = (
            range(0, table.rowCount(), max(1, table.rowCount() // _ROWS_MEASURED))
            if table.rowCount() > 80
            else range(table.rowCount())
        )
        longest = sorted((table.text(row, column) for row in rows), key=len)[-3:]
        heading = table.headerData(column, Qt.Orientation.Horizontal).split("\n")
        width = max(map(self.fontMetrics().horizontalAdvance, [*longest, *heading])) + 22
        if self._header.groups:
            group = self._header.groups[column]
            width = max(
                width, (self.fontMetrics().horizontalAdvance(group) + 12) // self._header.groups.count(group) + 1
            )
        return width

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit()

    def _fit(self) -> None:
        """Spare room is shared out; a column of sentences takes what is left, and wraps."""
        if self.table is None:
            return
        widths, room = list(self._widths), self.viewport().width()
        if self._wraps:
            widest = widths.index(max(widths))
            widths = [min(width, 300) for width in widths]
            widths[widest] = max(260, room - sum(widths) + widths[widest])
        spare = max(0, room - sum(widths)) // max(len(widths), 1)
        spare = min(spare, 200)
        for at, width in enumerate(widths):
            self.setColumnWidth(at, width + spare)
        self._header.setStretchLastSection(0 < spare < 200)
        if self._wraps:
            self.resizeRowsToContents()
        if self._most_rows:
            rows = self.table.rowCount()
            rows = rows if self._wraps or rows <= 1.3 * self._most_rows else self._most_rows
            bar = self.horizontalScrollBar().sizeHint().height() if sum(widths) > room else 0
            self.setFixedHeight(self._header.sizeHint().height() + sum(map(self.rowHeight, range(rows))) + bar + 2)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def copy(self) -> None:
        selection = self.selectionModel().selection()
        if self.table is None or selection.isEmpty():
            self.copy_all()
        else:
            part = selection.at(0)
            self._copy(range(part.top(), part.bottom() + 1), range(part.left(), part.right() + 1))

    def copy_all(self) -> None:
        if self.table:
            self._copy(range(self.table.rowCount()), range(self.table.columnCount()))

    def _copy(self, rows: range, columns: range) -> None:
        """Whole columns take their headers along."""
        if table := self.table:
            headers = [
                names for names in (self._header.groups, table.headings) if names and len(rows) == table.rowCount()
            ]
            copy_block(
                [
                    *([names[at] for at in columns] for names in headers),
                    *([table.value(row, at) for at in columns] for row in rows),
                ]
            )
