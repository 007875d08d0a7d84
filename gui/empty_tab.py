"""What a method's tab shows before anything is open: what it needs, and the ways to begin."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QScrollArea

from engine.core import Message, Method, joined
from gui.language import tr
from gui.saving import TEMPLATE
from gui.widgets import button, column, framed, label, row, scrolled
from resources import example

OPEN = Message("Abrir…", "Open…")
ENTER = Message("Cargar los datos aquí", "Enter the data here")
EXAMPLES = Message("Ejemplos", "Examples")
_NEEDS = Message("Qué necesita", "What it needs")
_OPTIONAL = Message("{name} (opcional)", "{name} (optional)")
_REQUIRED_KEYS = Message("Parámetros obligatorios", "Required settings")


class EmptyTab(QScrollArea):
    open_asked = Signal(object)  # a path, or None to choose one
    blank_asked = Signal()
    template_asked = Signal()

    def __init__(self, method: Method) -> None:
        super().__init__()
        ways = row(
            button(OPEN, partial(self.open_asked.emit, None), "primary"),
            button(ENTER, self.blank_asked.emit),
            button(tr(TEMPLATE) + "…", self.template_asked.emit),
            None,
        )
        examples = column(label(EXAMPLES, "heading"), spacing=2, margin=14)
        self.examples = [
            button(one.label, partial(self.open_asked.emit, example(method.id, one.file)), "link")
            for one in method.examples
        ]
        for link, one in zip(self.examples, method.examples, strict=True):
            examples.addWidget(link)
            examples.addWidget(caption := label(tr(one.description, method), "caption"))
            caption.setContentsMargins(3, 0, 0, 6)
        examples.addStretch()
        needs = framed(column(label(_NEEDS, "heading"), _needs(method), None, margin=14), "card")
        body = row((needs, 2), (framed(examples, "card"), 1), spacing=14)
        page = column(
            label(method.title, "title"), label(tr(method.description, method)), ways, body, None, spacing=12, margin=24
        )
        scrolled(framed(page), self)


def _needs(method: Method) -> QGridLayout:
    lines = [(sheet.name if sheet.required else _OPTIONAL(name=sheet.name), sheet.help) for sheet in method.sheets]
    if required := [setting.label for setting in method.own_settings.values() if setting.required]:
        lines.append((_REQUIRED_KEYS, joined(list(required), ", ")))
    grid = QGridLayout()
    grid.setHorizontalSpacing(16)
    grid.setColumnStretch(1, 1)
    for number, (name, what) in enumerate(lines):
        grid.addWidget(label(name, wrap=False), number, 0, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(label(tr(what, method), "quiet"), number, 1)
    return grid
