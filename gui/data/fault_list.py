"""Every fault and warning of the input, each a click away from its cell or setting."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from engine.core import Fault, Text
from gui.language import tr
from gui.study import Study

_LISTED = 100


class FaultList(QListWidget):
    chosen = Signal(object)

    def __init__(self, study: Study, most_lines: int = 5) -> None:
        super().__init__()
        self._study, self._most_lines = study, most_lines
        self._faults: list[Fault] = []
        self.setWordWrap(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)
        study.reviewed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        review = self._study.review
        self._faults = review.faults[:_LISTED]
        self.clear()
        for fault in self._faults:
            self._add("✖", fault.message, "#B02A20")
        for warning in review.warnings:
            self._add("▲", warning, "#7A5400")
        self.setHidden(not self.count())
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        self.doItemsLayout()
        needed = self.visualItemRect(self.item(self.count() - 1)).bottom() + 6 if self.count() else 0
        scrolled = self.verticalScrollBar().value() > 0
        most = self._most_lines * (self.fontMetrics().height() + 5)
        self.setFixedHeight(most if scrolled else min(needed, most))

    def _add(self, sign: str, text: Text, colour: str) -> None:
        item = QListWidgetItem(f"{sign}  {tr(text, self._study.method)}", self)
        item.setForeground(QColor(colour))

    def _choose(self, item: QListWidgetItem) -> None:
        if (position := self.row(item)) < len(self._faults):
            self.chosen.emit(self._faults[position])
