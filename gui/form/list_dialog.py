"""A list setting as a table, one value a row."""

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QDialog, QTableWidget, QTableWidgetItem, QWidget

from engine.core import Message, Method, Setting
from engine.files.pasted import split_block
from gui.language import tr
from gui.progress_strip import CANCEL
from gui.widgets import button, column, label, row

ACCEPT = Message("Aceptar", "OK")
_HOW = Message(
    "Un valor por fila. Puede pegar una fila o columna de Excel.",
    "One value a row. You can paste a row or column from Excel.",
)


class ListDialog(QDialog):
    def __init__(self, parent: QWidget, method: Method, setting: Setting, text: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr(setting.label))
        self.table = QTableWidget(0, 1)
        self.table.setHorizontalHeaderLabels([tr(setting.label)])
        self.table.horizontalHeader().setStretchLastSection(True)
        self.table.verticalHeader().setDefaultSectionSize(24)
        self.table.cellChanged.connect(self._keep_spare_rows)
        self._put([item.strip() for item in text.split(";")], 0)
        QShortcut(QKeySequence.StandardKey.Paste, self.table).activated.connect(self._paste)
        QShortcut(QKeySequence.StandardKey.Delete, self.table).activated.connect(self._delete)
        buttons = row(None, button(CANCEL, self.reject), button(ACCEPT, self.accept, "primary"))
        self.setLayout(column(label(tr(setting.help, method)), label(_HOW, "quiet"), self.table, buttons, margin=12))
        self.resize(340, 460)

    def text(self) -> str:
        """An empty row between values stays, to be refused: dropping it would shift the rest by one age."""
        self.table.setCurrentCell(-1, -1)
        items = (self.table.item(number, 0) for number in range(self.table.rowCount()))
        return "; ".join(item.text().strip() if item else "" for item in items).rstrip("; ")

    def _put(self, values: list[str], first: int) -> None:
        self._keep_spare_rows(first + len(values))
        for number, value in enumerate(values, first):
            self.table.setItem(number, 0, QTableWidgetItem(value))

    def _keep_spare_rows(self, last: int) -> None:
        self.table.setRowCount(max(self.table.rowCount(), last + 4, 12))

    def _paste(self) -> None:
        self._put(
            [cell for line in split_block(QApplication.clipboard().text()) for cell in line],
            max(self.table.currentRow(), 0),
        )

    def _delete(self) -> None:
        for number in sorted({index.row() for index in self.table.selectedIndexes()}, reverse=True):
            self.table.removeRow(number)
        self._keep_spare_rows(0)
