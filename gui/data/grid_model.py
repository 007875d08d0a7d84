"""A sheet for Qt's table view. It formats only the cells on screen, so length costs nothing."""

from datetime import date, datetime, time, timedelta
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor

from engine.core import BadCell, Cell, Grid
from engine.core.faults import column_letters
from engine.core.text import localise
from engine.files.ranges import Area
from gui.language import language
from gui.theme import FAULT_GROUND
from gui.widgets import tooltip

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()

_SPARE_ROWS, _SPARE_COLUMNS = 30, 12
_DISPLAY, _EDIT, _ALIGNMENT, _BACKGROUND, _FOREGROUND, _TIP = (
    int(getattr(Qt.ItemDataRole, f"{name}Role"))
    for name in ("Display", "Edit", "TextAlignment", "Background", "Foreground", "ToolTip")
)
RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)


def written(cell: Cell, digits: int = 8) -> str:
    """With no thousands marks, so that the one mark on show is always decimal."""
    if isinstance(cell, float):
        return localise(f"{cell:.0f}" if 10**digits <= abs(cell) < 1e15 else f"{cell:.{digits}g}", language())
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(cell, date):
        return cell.strftime("%d/%m/%Y %H:%M" if isinstance(cell, datetime) and cell.time() != time() else "%d/%m/%Y")
    return str(cell)


class GridModel(QAbstractTableModel):
    typed = Signal(int, int, str)

    def __init__(self, *, editable: bool) -> None:
        super().__init__()
        self.grid = Grid()
        self._faults: dict[tuple[int, int], str] = {}
        self._areas: list[Area] = []
        self._shape = (_SPARE_ROWS, _SPARE_COLUMNS)
        self._flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        if editable:
            self._flags |= Qt.ItemFlag.ItemIsEditable

    def replace(self, grid: Grid) -> None:
        self.beginResetModel()
        self.grid, self._faults, self._areas = grid, {}, []
        self._shape = (grid.height + _SPARE_ROWS, grid.width + _SPARE_COLUMNS)
        self.endResetModel()

    def update(self, grid: Grid) -> None:
        """The same sheet after an edit: selection and scroll stay."""
        self.grid = grid
        if (rows := grid.height + _SPARE_ROWS) > self._shape[0]:
            self.beginInsertRows(ROOT, self._shape[0], rows - 1)
            self._shape = (rows, self._shape[1])
            self.endInsertRows()
        if (columns := grid.width + _SPARE_COLUMNS) > self._shape[1]:
            self.beginInsertColumns(ROOT, self._shape[1], columns - 1)
            self._shape = (self._shape[0], columns)
            self.endInsertColumns()

    def mark(self, faults: dict[tuple[int, int], str], areas: list[Area]) -> None:
        """`areas` are the ranges that are read as tables."""
        self._faults, self._areas = faults, areas

    def rowCount(self, parent: Index = ROOT) -> int:
        return self._shape[0]

    def columnCount(self, parent: Index = ROOT) -> int:
        return self._shape[1]

    def flags(self, index: Index) -> Qt.ItemFlag:
        return self._flags

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role != _DISPLAY:
            return None
        return column_letters(section) if orientation == Qt.Orientation.Horizontal else str(section + 1)

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        at = (index.row(), index.column())
        if role == _DISPLAY:
            return written(self.grid.cell(*at))
        if role == _ALIGNMENT:
            return LEFT if isinstance(self.grid.cell(*at), str) else RIGHT
        if role == _BACKGROUND:
            if at in self._faults:
                return QColor(FAULT_GROUND)
            return QColor("#EAF6F0") if any(area.contains(*at) for area in self._areas) else None
        if role == _FOREGROUND:
            return QColor("#B02A20") if at in self._faults or isinstance(self.grid.cell(*at), BadCell) else None
        if role == _EDIT:
            return written(self.grid.cell(*at), 15)
        if role == _TIP:
            cell = self.grid.cell(*at)
            return tooltip(self._faults.get(at) or (cell if isinstance(cell, str) and len(cell) > 24 else "")) or None
        return None

    def setData(self, index: Index, value: Any, role: int = _EDIT) -> bool:
        if value != self.data(index, _EDIT):
            self.typed.emit(index.row(), index.column(), value)
        return True
