"""One panel: its view of the data, its axes, and what is drawn behind and over the series."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetrics, QPainter

from engine.core import Band, Bars, Panel, Points, Region, Rule, Series
from gui.plots.axes import TickedAxis
from gui.plots.layers import series_items
from gui.plots.lettering import Lettering
from gui.plots.scales import panel_range, scaled
from gui.plots.style import Style, tint

_POINTER_REACH = 14


class PanelView(pg.ViewBox):
    """Paints the grid and the regions itself, in pixels, so that they always reach its edges."""

    def __init__(self, panel: Panel, style: Style, ranges: dict[str, tuple[float, float]], *, zoomable: bool) -> None:
        super().__init__(enableMenu=False, enableMouse=zoomable, invertY=bool(panel.y.categories), defaultPadding=0)
        self._panel, self._look, self._zoomable = panel, style, zoomable
        self.axes_by_side = {
            name: TickedAxis(side, getattr(panel, name), ranges[name], style)
            for name, side in (("x", "bottom"), ("y", "left"), ("right", "right"))
            if name in ranges
        }
        self._ranges = ranges
        self.axes_by_side["x"].linkToView(self)
        self.axes_by_side["y"].linkToView(self)
        self.setFlag(self.GraphicsItemFlag.ItemHasNoContents, False)
        self.sigYRangeChanged.connect(self._follow_with_right_axis)
        self.show_all()
        for layer in panel.layers:
            if isinstance(layer, Series):
                self._add_series(layer)
        self._overlay = _Overlay(self)

    def show_all(self) -> None:
        x, y = self._ranges["x"], self._ranges["y"]
        if self._panel.aspect and self.width() > 0 and self.height() > 0:
            per_pixel = max((x[1] - x[0]) * self._panel.aspect / self.width(), (y[1] - y[0]) / self.height())
            x = _around(x, per_pixel * self.width() / self._panel.aspect)
            y = _around(y, per_pixel * self.height())
        self.setRange(xRange=x, yRange=y, padding=0)

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        if hasattr(self, "_overlay"):
            self._overlay.setGeometry(self.rect())
            self.show_all()

    def wheelEvent(self, event: Any, axis: int | None = None) -> None:
        if self._zoomable:
            super().wheelEvent(event, axis)
        else:
            event.ignore()

    def _to_left(self) -> tuple[float, float]:
        """Series of the right axis are drawn in the left one's units: left = slope × right + offset."""
        (low, high), (right_low, right_high) = self._ranges["y"], self._ranges["right"]
        slope = (high - low) / (right_high - right_low)
        return slope, low - slope * right_low

    def _follow_with_right_axis(self, _: Any, shown: tuple[float, float]) -> None:
        if "right" in self._ranges:
            slope, offset = self._to_left()
            self.axes_by_side["right"].setRange(*((end - offset) / slope for end in shown))

    def _add_series(self, series: Series) -> None:
        y_axis = self._panel.right if series.right and self._panel.right else self._panel.y
        for item in series_items(series, self._panel.x, y_axis, self._look):
            if y_axis is not self._panel.y:
                slope, offset = self._to_left()
                item.setTransform(pg.QtGui.QTransform(1, 0, 0, slope, 0, offset))
            self.addItem(item, ignoreBounds=True)

    def pixels(self, x: Any, y: Any, *, right: bool = False) -> tuple[Any, Any]:
        """From axis units to this item's pixels."""
        (left, far), (low, high) = self.viewRange()
        if right and "right" in self._ranges:
            slope, offset = self._to_left()
            y = slope * y + offset
        share = (y - low) / (high - low)
        return (x - left) / (far - left) * self.width(), (share if self.yInverted() else 1 - share) * self.height()

    def paint(self, painter: QPainter, *_: Any) -> None:
        for region in (layer for layer in self._panel.layers if isinstance(layer, Region)):
            painter.fillRect(self._region_box(region), tint(region.colour, 0.2))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(self._look.pen("muted", opacity=0.2))
        (left, far), (low, high) = self.viewRange()
        if not self._panel.y.categories:
            for tick in self.axes_by_side["y"].tickValues(low, high, self.height())[0][1]:
                level = self.pixels(0, tick)[1]
                painter.drawLine(QPointF(0, level), QPointF(self.width(), level))
        if self._panel.y.categories or self._panel.aspect:
            for tick in self.axes_by_side["x"].tickValues(left, far, self.width())[0][1]:
                across = self.pixels(tick, 0)[0]
                painter.drawLine(QPointF(across, 0), QPointF(across, self.height()))

    def _region_box(self, region: Region) -> QRectF:
        x, y = (
            np.array([edge if end is None else scaled(end, axis)[0] for end, edge in zip(ends, shown, strict=True)])
            for ends, axis, shown in zip(
                (region.x, region.y), (self._panel.x, self._panel.y), self.viewRange(), strict=True
            )
        )
        across, down = self.pixels(x, y)
        return QRectF(QPointF(across[0], down[0]), QPointF(across[1], down[1])).normalized() & self.rect()

    def paint_over(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self._look.font(smaller=2))
        taken: list[QRectF] = []
        for layer in self._panel.layers:
            if isinstance(layer, Rule):
                self._paint_rule(painter, layer)
            elif isinstance(layer, Region) and layer.caption:
                self._paint_caption(painter, layer)
            elif isinstance(layer, Points) and len(layer.names):
                self._paint_names(painter, layer, taken)

    def _paint_rule(self, painter: QPainter, rule: Rule) -> None:
        painter.setPen(self._look.pen(rule.colour, 1.2, dashed=True))
        x, y = scaled(rule.x, self._panel.x)[0], scaled(rule.y, self._panel.y)[0]
        across, down = self.pixels(x, y)
        if 0 <= across <= self.width():
            painter.drawLine(QPointF(across, 0), QPointF(across, self.height()))
        if 0 <= down <= self.height():
            painter.drawLine(QPointF(0, down), QPointF(self.width(), down))

    def _paint_caption(self, painter: QPainter, region: Region) -> None:
        """In the region's outer corner, away from the data that gather near the lines."""
        box, flags = self._region_box(region), Qt.AlignmentFlag
        side = flags.AlignLeft if box.left() < 1 else flags.AlignRight
        level = flags.AlignTop if box.top() < 1 else flags.AlignBottom
        painter.setPen(tint("ink", 0.75))
        painter.drawText(
            box.adjusted(5, 3, -5, -3), side | level | Qt.TextFlag.TextWordWrap, self._look.say(region.caption)
        )

    def _paint_names(self, painter: QPainter, points: Points, taken: list[QRectF]) -> None:
        metrics = QFontMetrics(painter.font())
        across, down = self.pixels(scaled(points.x, self._panel.x), scaled(points.y, self._panel.y), right=points.right)
        spots = [(x, y, name) for x, y, name in zip(across, down, points.names, strict=True) if np.isfinite(x + y)]
        taken += [QRectF(x - 3, y - 3, 6, 6) for x, y, _ in spots]
        rules = [layer.x for layer in self._panel.layers if isinstance(layer, Rule) and layer.x is not None]
        middle = self.pixels(scaled(rules[0], self._panel.x)[0], 0)[0] if rules else 0
        painter.setPen(tint("ink", 0.85))
        for x, y, name in reversed(spots):
            text = self._look.say(name)
            wide, tall = metrics.horizontalAdvance(text), metrics.ascent()
            corners: tuple[tuple[float, float], ...] = ((5, -tall - 2), (5, 2), (-wide - 5, -tall - 2), (-wide - 5, 2))
            if self._panel.y.categories:
                # In a row of bars, a name goes beyond the bar's end.
                corners = ((-wide - 6 if x < middle else 6, -tall / 2), *corners)
            for box in (QRectF(x + right, y + below, wide, tall) for right, below in corners):
                if text and self.rect().contains(box) and not any(map(box.intersects, taken)):
                    painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text)
                    taken.append(box)
                    break

    def describe(self, pointer: QPointF) -> str:
        """The data point under the pointer or, away from any, the position itself."""
        nearest, spot = float(_POINTER_REACH), self.mapToView(pointer)
        found: tuple[Any, float, float, bool] = ("", spot.x(), spot.y(), False)
        for series in self._panel.layers:
            if not isinstance(series, Series) or isinstance(series, Band) or series.backdrop or not len(series.x):
                continue
            lying = isinstance(series, Bars) and series.horizontal
            right = series.right and self._panel.right is not None
            x = scaled(series.y if lying else series.x, self._panel.x)
            y = scaled(series.x if lying else series.y, getattr(self._panel, "right" if right else "y"))
            across, down = self.pixels(x, y, right=right)
            distance = np.nan_to_num(np.hypot(across - pointer.x(), down - pointer.y()), nan=np.inf)
            if distance[at := int(distance.argmin())] < nearest:
                named = isinstance(series, Points) and len(series.names)
                nearest, found = distance[at], (series.names[at] if named else series.label, x[at], y[at], right)  # type: ignore[attr-defined]
        label, along, up, right = found
        lines = [self._look.say(label)] if label else []
        for side, position in (("x", along), ("right" if right else "y", up)):
            name = self._look.say(getattr(self._panel, side).label)
            lines.append(f"{name}{': ' if name else ''}{self.axes_by_side[side].describe(position)}")
        return "\n".join(lines)


class _Overlay(pg.GraphicsWidget):
    def __init__(self, view: PanelView) -> None:
        super().__init__(view)
        self.setZValue(1000)

    def paint(self, painter: QPainter, *_: Any) -> None:
        self.parentItem().paint_over(painter)


def _around(ends: tuple[float, float], span: float) -> tuple[float, float]:
    middle = sum(ends) / 2
    return middle - span / 2, middle + span / 2


class PanelBox(pg.GraphicsLayout):
    """The view with its title, axes and their labels. A label that all panels share is left to the figure."""

    def __init__(self, panel: Panel, style: Style, shared: set[str], *, zoomable: bool) -> None:
        super().__init__()
        ranges = {side: panel_range(panel, side) for side in ("x", "y", "right") if getattr(panel, side)}
        self.view = PanelView(panel, style, ranges, zoomable=zoomable)
        axes = self.view.axes_by_side
        self.setContentsMargins(0, 2 if panel.title else 7, 0 if panel.right else axes["x"].widest / 2, 0)
        self.setSpacing(0)
        self.addItem(self.view, 1, 2)
        self.letterings = [Lettering(style.say(panel.title), style.font(bold=True, smaller=1))]
        self.addItem(self.letterings[0], 0, 2)
        for side, axis_at, label_at in (("y", (1, 1), (1, 0)), ("x", (2, 2), (3, 2)), ("right", (1, 3), (1, 4))):
            if side in axes:
                self.addItem(axes[side], *axis_at)
                if side not in shared:
                    self.letterings.append(
                        Lettering(style.say(getattr(panel, side).label), style.font(), upright=side != "x")
                    )
                    self.addItem(self.letterings[-1], *label_at)
        self.layout.setRowStretchFactor(1, 100)
        self.layout.setColumnStretchFactor(2, 100)
