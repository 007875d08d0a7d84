"""The first tab: open or drop a file, pick a recent one, or try an example."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QFrame, QLabel, QSizePolicy, QWidget

from engine.core import Message, Method
from gui.empty_tab import OPEN
from gui.language import tr
from gui.preferences import recent_files
from gui.progress_strip import ProgressStrip
from gui.widgets import button, clear, column, framed, grid, label, row, scrolled
from gui.worker import Runner
from resources import example

RECENT = Message("Archivos recientes", "Recent files")
_TAGLINE = Message("De su planilla a la recomendación de captura", "From your workbook to the catch advice")
_DROP = Message("Arrastre aquí su planilla", "Drop your workbook here")
_FORMATS = Message(
    "Excel, OpenDocument, CSV o los archivos .dat de su instituto",
    "Excel, OpenDocument, CSV or your institute's .dat files",
)
_NO_RECENT = Message("Todavía no abrió ninguno.", "None yet.")
_METHODS = Message("Métodos y ejemplos", "Methods and examples")
_NOT_OFFICIAL = Message(
    "Los ejemplos sirven para aprender: no son evaluaciones oficiales, y varios usan datos simulados.",
    "The examples are for learning: they are not official assessments, and several use simulated data.",
)
_FIRST_STEPS = Message("Su primera evaluación, en diez minutos", "Your first assessment, in ten minutes")


class StartTab(QWidget):
    open_asked = Signal(object)  # a path, or None to choose one
    method_asked = Signal(object)
    guide_asked = Signal()

    def __init__(self, methods: Sequence[Method], opener: Runner) -> None:
        super().__init__()
        self._recent = column(spacing=0)
        self.examples: dict[tuple[str, str], QWidget] = {}
        logo = QLabel()
        logo.setPixmap(QApplication.windowIcon().pixmap(56, 56))
        brand = row(logo, (column(label("Cardumen", "brand"), label(_TAGLINE, "quiet"), spacing=0), 1), spacing=12)
        texts = [label(_DROP, "heading"), label(_FORMATS, "quiet")]
        for text in texts:
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        drop = framed(
            column(*texts, row(None, button(OPEN, partial(self.open_asked.emit, None), "primary"), None), margin=22),
            "drop",
        )
        first_steps = button(_FIRST_STEPS, self.guide_asked.emit, "link")
        left = framed(column(brand, drop, first_steps, label(RECENT, "heading"), self._recent, None, spacing=12))
        left.setFixedWidth(360)
        cards = grid(10)
        for number, method in enumerate(methods):
            cards.addWidget(self._card(method), *divmod(number, 2))
            cards.setColumnStretch(number % 2, 1)
        right = column(label(_METHODS, "heading"), cards, label(_NOT_OFFICIAL, "caption"), None)
        page = scrolled(framed(row(left, (right, 1), spacing=28, margin=22)))
        self.setLayout(column((page, 1), ProgressStrip(opener), spacing=0))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        clear(self._recent)
        for path in recent_files()[:8]:
            link = button(path.name, partial(self.open_asked.emit, path), "link", str(path))
            link.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            self._recent.addWidget(link)
        if not self._recent.count():
            self._recent.addWidget(label(_NO_RECENT, "quiet"))

    def _card(self, method: Method) -> QFrame:
        links = grid(0)
        across = 3 if len(method.examples) > 2 else 1
        for number, one in enumerate(method.examples):
            opening = partial(self.open_asked.emit, example(method.id, one.file))
            self.examples[method.id, one.file] = link = button(one.label, opening, "link", tr(one.description, method))
            link.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            links.addWidget(link, *divmod(number, across))
        name = button(method.name, partial(self.method_asked.emit, method), "name", tr(method.description, method))
        title = label(method.title, "quiet")
        title.setContentsMargins(3, 0, 0, 4)
        return framed(column(name, title, links, None, spacing=0, margin=10), "card")
