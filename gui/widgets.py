"""Small makers of widgets, so that layouts read as what they show. Looks are in resources/style.qss."""

from collections.abc import Callable
from html import escape
from typing import Any, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from engine.core import Text
from gui.language import tr

W = TypeVar("W", bound=QWidget)
Part = QWidget | QLayout | tuple[QWidget | QLayout, int] | None  # None is a stretch; a pair gives a stretch factor


def with_role(widget: W, role: str) -> W:
    widget.setProperty("role", role)
    return widget


def restyle(widget: QWidget, name: str, value: Any) -> None:
    if (widget.property(name) or False) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def tooltip(text: str) -> str:
    """As rich text, which Qt wraps."""
    return f"<p>{escape(text).replace(chr(10), '<br>')}</p>" if text else ""


def label(text: Text = "", role: str = "", *, wrap: bool = True, selectable: bool = False) -> QLabel:
    """Always plain text: much of it comes from the user's file."""
    made = with_role(QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=wrap), role)
    made.setText(tr(text))
    if selectable:
        made.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return made


def button(text: Text, action: Callable[[], Any], role: str = "", tip: Text = "") -> QPushButton:
    made = with_role(QPushButton(tr(text).replace("&", "&&"), autoDefault=False), role)
    made.setToolTip(tooltip(tr(tip)))
    made.setCursor(Qt.CursorShape.PointingHandCursor)
    made.clicked.connect(lambda: action())
    return made


def row(*parts: Part, spacing: int = 8, margin: int = 0) -> QBoxLayout:
    return _filled(QHBoxLayout(), parts, spacing, margin)


def column(*parts: Part, spacing: int = 8, margin: int = 0) -> QBoxLayout:
    return _filled(QVBoxLayout(), parts, spacing, margin)


def _filled(layout: QBoxLayout, parts: tuple[Part, ...], spacing: int, margin: int) -> QBoxLayout:
    layout.setSpacing(spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        item, stretch = part if isinstance(part, tuple) else (part, 0)
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item, stretch)
        else:
            layout.addWidget(item, stretch)
    return layout


def grid(spacing: int) -> QGridLayout:
    layout = QGridLayout()
    layout.setSpacing(spacing)
    return layout


def framed(layout: QLayout, role: str = "") -> QFrame:
    frame = with_role(QFrame(), role)
    frame.setLayout(layout)
    return frame


def scrolled(content: QWidget, area: QScrollArea | None = None) -> QScrollArea:
    area = area or QScrollArea()
    area.setWidgetResizable(True)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(with_role(content, "scrolled"))
    content.setAutoFillBackground(False)
    return area


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()
        elif inner := item.layout():
            clear(inner)
