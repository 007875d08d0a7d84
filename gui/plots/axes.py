"""An axis with round ticks written in the language's own way."""

import textwrap
from typing import Any

import pyqtgraph as pg
from PySide6.QtGui import QFontMetrics

from engine.core import Axis
from gui.plots.scales import tick_positions, value_text
from gui.plots.style import Style

_CATEGORY_LETTERS = 34
_MOST_TICKS = 11


class TickedAxis(pg.AxisItem):
    def __init__(self, side: str, axis: Axis, shown: tuple[float, float], style: Style) -> None:
        self._axis, self._look, self._upright = axis, style, side != "bottom"
        self._metrics = QFontMetrics(style.font(smaller=1))
        super().__init__(side, pen=style.pen("muted"), textPen=style.pen("ink"), tickPen=style.pen("muted"))
        self.enableAutoSIPrefix(False)
        self.setStyle(
            tickFont=style.font(smaller=1),
            tickLength=4,
            tickTextOffset=3,
            tickAlpha=255,
            maxTickLevel=0,
            hideOverlappingLabels=False,
        )
        self._letters = _CATEGORY_LETTERS if self._upright else 14
        self.widest = 0
        self.make_room(*shown)

    def make_room(self, low: float, high: float) -> None:
        """For the finest ticks of this range: pyqtgraph drops, unsaid, a label that does not fit."""
        step, ticks = tick_positions(self._axis, low, high, len(self._axis.categories) * 2 or _MOST_TICKS)
        texts = self.tickStrings(ticks, 1, step) or [""]
        widest = max(self._metrics.horizontalAdvance(line) for text in texts for line in text.split("\n"))
        if widest <= self.widest:
            return
        self.widest = widest
        if self._upright:
            self.setWidth(max(self.fixedWidth or 0, widest + 12))
        else:
            self.setHeight(self._metrics.height() * (1 + max(text.count("\n") for text in texts)) + 9)

    def linkedViewChanged(self, view: Any, newRange: Any = None) -> None:
        super().linkedViewChanged(view, newRange)
        if newRange is not None and view.scene():
            self.make_room(min(newRange), max(newRange))

    def tickValues(self, minVal: float, maxVal: float, size: float) -> list[tuple[float, list[float]]]:
        if self._axis.categories:
            room: float = self._metrics.height() if self._upright else self.widest + 2
        else:
            room = 2.3 * self._metrics.height() if self._upright else self.widest + 16
        most = size / room if self._axis.categories else min(size / room, _MOST_TICKS)
        return [tick_positions(self._axis, min(minVal, maxVal), max(minVal, maxVal), max(most, 2.5))]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        if self._axis.categories:
            return [textwrap.fill(self.describe(value), self._letters, break_long_words=False) for value in values]
        return [value_text(self._axis, value, self._look.language, spacing) for value in values]

    def describe(self, position: float) -> str:
        if names := self._axis.categories:
            return self._look.say(names[round(position)]) if 0 <= round(position) < len(names) else ""
        return value_text(self._axis, position, self._look.language)
