"""The tab's runs side by side."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from engine.core import Exhibit, Message
from engine.core.comparison import Run, compare
from engine.core.presentation import SIMULATED_NOTE, is_simulated
from gui.language import tr
from gui.results.exhibit_page import ExhibitPage
from gui.study import Study
from gui.widgets import button, clear, column, framed, label, row

_RUNS = Message("Corridas", "Runs")
_HOW = Message(
    "Marque las que quiere comparar. Doble clic cambia el nombre.", "Tick those to compare. Double-click renames."
)
_ADD = Message("Agregar de un archivo…", "Add from a file…")
_ADD_TIP = Message(
    "Ejecuta otro archivo, como el libro exportado el año pasado, con sus propios parámetros.",
    "Runs another file, such as last year's exported workbook, with its own settings.",
)
_REMOVE = Message("Quitar la corrida", "Remove the run")
_EXPORT = Message("Exportar la comparación…", "Export the comparison…")
_TOO_FEW = Message(
    "Hacen falta dos corridas marcadas. Cambie un parámetro y ejecute de nuevo, o agregue el libro de otro año.",
    "Two ticked runs are needed. Change a setting and run again, or add another year's workbook.",
)
_TICKED_AT_FIRST = 4


class ComparePage(QWidget):
    file_asked = Signal()
    export_asked = Signal(object)

    def __init__(self, study: Study) -> None:
        super().__init__()
        self._study = study
        self._ticked: list[Run] = study.runs[-_TICKED_AT_FIRST:]
        self._listed: list[Run] = list(study.runs)
        self.exhibits: list[Exhibit] = []
        self.names = QListWidget()
        self.names.itemChanged.connect(self._item_changed)
        self._export = button(_EXPORT, lambda: self.export_asked.emit(self.exhibits))
        add = button(_ADD, self.file_asked.emit, tip=_ADD_TIP)
        side = framed(
            column(
                label(_RUNS, "heading"),
                label(_HOW, "caption"),
                self.names,
                add,
                button(_REMOVE, self._remove),
                self._export,
                spacing=5,
            )
        )
        side.setFixedWidth(190)
        self._body = column()
        layout = row(column(side, margin=10), (self._body, 1), spacing=0)
        self.setLayout(layout)
        study.runs_changed.connect(self._runs_changed)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _runs_changed(self) -> None:
        new = [run for run in self._study.runs if run not in self._listed]
        kept = [run for run in self._ticked if run in self._study.runs]
        self._ticked, self._listed = (kept[1 - _TICKED_AT_FIRST :] if new else kept) + new, list(self._study.runs)
        self._refresh()

    def _refresh(self) -> None:
        clear(self._body)
        if not self.isVisible():
            return
        current = self.names.currentRow()
        self.names.blockSignals(True)
        self.names.clear()
        for run in self._listed:
            item = QListWidgetItem(run.name, self.names)
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
            item.setCheckState(Qt.CheckState.Checked if run in self._ticked else Qt.CheckState.Unchecked)
        self.names.setCurrentRow(current if 0 <= current < len(self._listed) else len(self._listed) - 1)
        self.names.blockSignals(False)
        runs = [run for run in self._listed if run in self._ticked]
        self.exhibits = compare(self._study.method, runs) if len(runs) > 1 else []
        self._export.setEnabled(bool(self.exhibits))
        if self.exhibits:
            note = SIMULATED_NOTE if any(is_simulated(run.result.assessment) for run in runs) else ""
            self._body.addWidget(ExhibitPage(self.exhibits, self._study.method, note))
        else:
            self._body.addLayout(column(label(tr(_TOO_FEW), "notice"), None, margin=10))

    def _item_changed(self, item: QListWidgetItem) -> None:
        run = self._listed[self.names.row(item)]
        self._ticked = [other for other in self._ticked if other is not run] + [run] * (
            item.checkState() == Qt.CheckState.Checked
        )
        self._study.rename(run, item.text().strip() or run.name)
        # The list is rebuilt, which must wait until it has finished with this item.
        QTimer.singleShot(0, self._study, self._study.runs_changed.emit)

    def _remove(self) -> None:
        if self.names.currentRow() >= 0:
            self._study.remove_run(self._listed[self.names.currentRow()])
