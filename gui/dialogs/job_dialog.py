"""A window that does one long job of its own and shows what came of it."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from engine.core import Exhibit, InputError, Method, Text
from gui.dialogs.questions import CLOSE, refusal_text
from gui.language import tr
from gui.progress_strip import ProgressStrip
from gui.results.exhibit_page import ExhibitPage
from gui.widgets import button, column, label, row
from gui.worker import Runner


class JobDialog(QDialog):
    def __init__(self, parent: QWidget, title: Text) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr(title))
        self.runner = Runner(self)
        self.strip, self.verdict = ProgressStrip(self.runner), label(title, "sentence", selectable=True)
        self.top = row((self.verdict, 1), button(CLOSE, self.reject), margin=10)
        self._body = column()
        self.setLayout(column(self.top, (self._body, 1), None, self.strip, spacing=0))
        self.resize(960, 640)

    def show_exhibits(self, exhibits: Sequence[Exhibit], method: Method | None, note: Text = "") -> None:
        self._body.addWidget(ExhibitPage(exhibits, method, note))
        self.layout().setStretch(1, 1000)  # type: ignore[union-attr]

    def show_refusal(self, refusal: InputError) -> None:
        self.verdict.setText(refusal_text(refusal))

    def done(self, outcome: int) -> None:
        self.runner.stop()
        super().done(outcome)
