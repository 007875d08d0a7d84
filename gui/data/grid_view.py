"""A sheet on screen, with titles running over the empty cells beside them as in Excel."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QSize, Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from engine.core import Grid, is_blank
from engine.files.ranges import Area
from gui.clipboard import copy_block
from gui.data.grid_model import GridModel, written

_CELLS_MEASURED = 1700
_LONGEST_IN_CELL = 34


class _Header(QHeaderView):
    def sizeHint(self) -> QSize:
        """Qt's own would ask the model about two hundred sections, each time that it is laid out."""
        metrics = self.fontMetrics()
        return QSize(metrics.horizontalAdvance("0" * max(len(str(self.count())), 2)) + 16, metrics.height() + 9)


class GridView(QTableView):
    def __init__(self, *, editable: bool = False) -> None:
        super().__init__()
        self.cells = GridModel(editable=editable)
        self.setHorizontalHeader(_Header(Qt.Orientation.Horizontal, sectionsClickable=True))
        self.setVerticalHeader(_Header(Qt.Orientation.Vertical, sectionsClickable=True))
        self.setModel(self.cells)
        self.setWordWrap(False)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.horizontalHeader().setDefaultSectionSize(66)
        self._titles: list[tuple[int, int, int]] = []

    def show_grid(self, grid: Grid) -> None:
        self.cells.replace(grid)
        self._titles = []
        self.clearSpans()
        self._fit_columns()
        self._span_titles()

    def update_grid(self, grid: Grid) -> None:
        self.cells.update(grid)
        self._fit_columns(only_wider=True)
        self._span_titles()
        self.viewport().update()

    def selected_area(self) -> Area | None:
        ranges = self.selectionModel().selection()
        if ranges.isEmpty():
            return None
        parts = [ranges.at(at) for at in range(ranges.count())]
        top, left = min(part.top() for part in parts), min(part.left() for part in parts)
        return Area(top, left, max(part.bottom() for part in parts) + 1, max(part.right() for part in parts) + 1)

    def selected_data(self) -> Area | None:
        """The selection, cut where the sheet's data end."""
        area, grid = self.selected_area(), self.cells.grid
        if area is None or area.top >= grid.height or area.left >= grid.width:
            return None
        return Area(area.top, area.left, min(area.bottom, grid.height), min(area.right, grid.width))

    def select_cell(self, row: int, column: int) -> None:
        index = self.cells.index(row, column)
        self.setCurrentIndex(index)
        self.scrollTo(index, QAbstractItemView.ScrollHint.PositionAtCenter)

    def select_area(self, area: Area) -> None:
        first, last = self.cells.index(area.top, area.left), self.cells.index(area.bottom - 1, area.right - 1)
        self.selectionModel().select(QItemSelection(first, last), QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self.scrollTo(first, QAbstractItemView.ScrollHint.PositionAtTop)

    def copy(self) -> None:
        if area := self.selected_data():
            cells = (
                (self.cells.grid.cell(row, at) for at in range(area.left, area.right))
                for row in range(area.top, area.bottom)
            )
            copy_block([cell if isinstance(cell, float) else written(cell) for cell in line] for line in cells)

    def _title_column(self, row: int) -> int | None:
        filled = [(at, cell) for at, cell in enumerate(self.cells.grid.rows[row]) if not is_blank(cell)]
        return filled[0][0] if len(filled) == 1 and isinstance(text := filled[0][1], str) and len(text) > 22 else None

    def _fit_columns(self, *, only_wider: bool = False) -> None:
        grid, metrics = self.cells.grid, self.fontMetrics()
        rows = [
            row
            for row in range(min(grid.height, 8 + _CELLS_MEASURED // (grid.width + 8)))
            if self._title_column(row) is None
        ]
        for at in range(min(grid.width, 200)):
            longest = max((written(grid.cell(row, at)) for row in rows), key=len, default="")
            self.setColumnWidth(
                at,
                max(
                    self.columnWidth(at) if only_wider else 56,
                    metrics.horizontalAdvance(longest[:_LONGEST_IN_CELL]) + 18,
                ),
            )

    def _span_titles(self) -> None:
        titles = []
        for row in range(min(self.cells.grid.height, 120)):
            if (first := self._title_column(row)) is not None:
                needed, last = self.fontMetrics().horizontalAdvance(str(self.cells.grid.cell(row, first))) + 12, first
                while (needed := needed - self.columnWidth(last)) > 0 and last < self.cells.columnCount() - 1:
                    last += 1
                titles.append((row, first, last - first + 1))
        if titles != self._titles:
            self._titles = titles
            self.clearSpans()
            for row, first, count in titles:
                if count > 1:
                    self.setSpan(row, first, 1, count)
