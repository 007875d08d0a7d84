"""Text around a plot: titles, axis labels and the legend, which has its own strip and so never covers data."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter

from engine.core import Band, Bars, Figure, Line, Points, Rule, Series
from gui.plots.layers import BAND_OPACITY, SYMBOLS, bar_opacity, line_pen, point_paint
from gui.plots.style import Style, tint

_SAMPLE_WIDTH, _GAP = 26, 14


class Lettering(pg.GraphicsWidget):
    """One centred text, which wraps onto a second line when the room is short."""

    def __init__(self, text: str, font: QFont, *, upright: bool = False) -> None:
        super().__init__()
        self._text, self._font, self._upright = text, font, upright
        self._take_lines(1)

    def _take_lines(self, lines: int) -> None:
        thickness = QFontMetrics(self._font).height() * lines + 2 if self._text else 0
        (self.setFixedWidth if self._upright else self.setFixedHeight)(thickness)

    def fit(self) -> None:
        room = self.size().height() if self._upright else self.size().width()
        self._take_lines(1 if QFontMetrics(self._font).horizontalAdvance(self._text) <= room else 2)

    def paint(self, painter: QPainter, *_: Any) -> None:
        box = self.rect()
        painter.translate(box.center())
        if self._upright:
            painter.rotate(-90)
            box = box.transposed()
        box.moveCenter(QPointF(0, 0))
        painter.setFont(self._font)
        painter.setPen(tint("ink"))
        painter.drawText(
            box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap | Qt.TextFlag.TextDontClip, self._text
        )


class Legend(pg.GraphicsWidget):
    def __init__(self, figure: Figure, style: Style) -> None:
        super().__init__()
        self._look, self._metrics = style, QFontMetrics(style.font(smaller=1))
        self._entries: dict[str, Series | Rule] = {}
        for layer in (layer for panel in figure.panels for layer in panel.layers):
            if isinstance(layer, Series | Rule) and layer.label:
                self._entries.setdefault(style.say(layer.label), layer)
        self.setFixedHeight(0)

    def fit(self) -> None:
        self.setFixedHeight(len(self._lines()) * (self._metrics.height() + 2) + (2 if self._entries else 0))

    def _span(self, label: str) -> float:
        return _SAMPLE_WIDTH + self._metrics.horizontalAdvance(label) + _GAP

    def _lines(self) -> list[list[str]]:
        lines: list[list[str]] = []
        for label in self._entries:
            if not lines or sum(map(self._span, [*lines[-1], label])) > self.size().width() + _GAP:
                lines.append([])
            lines[-1].append(label)
        return lines

    def paint(self, painter: QPainter, *_: Any) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self._look.font(smaller=1))
        height = self._metrics.height() + 2
        for number, line in enumerate(self._lines()):
            left = max(0, (self.size().width() - sum(map(self._span, line)) + _GAP) / 2)
            for label in line:
                painter.save()
                painter.translate(left + 10, (number + 0.5) * height)
                self._paint_sample(painter, self._entries[label])
                painter.restore()
                painter.setPen(tint("ink"))
                box = QRectF(left + _SAMPLE_WIDTH, number * height, self._span(label), height)
                painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, label)
                left += self._span(label)

    def _paint_sample(self, painter: QPainter, layer: Series | Rule) -> None:
        if isinstance(layer, Points):
            pg.graphicsItems.ScatterPlotItem.drawSymbol(painter, SYMBOLS[layer.symbol], 8, *point_paint(layer))
        elif isinstance(layer, Band | Bars):
            opacity = bar_opacity(layer) if isinstance(layer, Bars) else BAND_OPACITY
            painter.fillRect(QRectF(-8, -5, 16, 10), tint(layer.colour, opacity))
        else:
            is_line = isinstance(layer, Line)
            painter.setPen(line_pen(layer, self._look) if is_line else self._look.pen(layer.colour, 1.2, dashed=True))  # type: ignore[arg-type]
            painter.drawLine(QPointF(-10, 0), QPointF(10, 0))
