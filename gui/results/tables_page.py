"""Every result table, one at a time."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QListWidget, QWidget

from engine.core import Display, Method, Page, Text, joined
from engine.core.comparison import Run
from engine.core.presentation import CHECKS_TABLE, settings_display, table_display, values_display
from gui.language import tr
from gui.results.display_card import DisplayCard
from gui.widgets import row


class TablesPage(QWidget):
    def __init__(self, run: Run, method: Method) -> None:
        super().__init__()
        self._run, self._method = run, method

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self.layout():
            return
        method, result = self._method, self._run.result
        printed = [one for one in self._run.exhibits if isinstance(one, Display) and one.page is Page.TABLES]
        self._makers: list[tuple[Text, Callable[[], Display]]] = [
            _ready(values_display(method, result)),
            *(
                (method.tables[name], partial(table_display, method, result, name))
                for name in result.tables
                if name != CHECKS_TABLE
            ),
            *map(_ready, printed),
            _ready(settings_display(method, result)),
        ]
        self.names = QListWidget()
        self.names.setWordWrap(True)
        self.names.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.names.setFixedWidth(210)
        self.names.addItems([tr(title, method) for title, _ in self._makers])
        self.card = DisplayCard([], method, most_rows=None)
        self.setLayout(row(self.names, (self.card, 1), spacing=10, margin=10))
        self.names.currentRowChanged.connect(self._show)
        self.names.setCurrentRow(0)

    def _show(self, position: int) -> None:
        self.card.show_variants([self._makers[position][1]()])


def _ready(display: Display) -> tuple[Text, Callable[[], Display]]:
    return joined([display.title, display.variant], ": ") if display.variant else display.title, lambda: display
