"""Each kind of layer as pyqtgraph items."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPen, QPolygonF, QTransform
from PySide6.QtWidgets import QGraphicsPathItem

from engine.core import Axis, Band, Bars, Line, Points, Series
from gui.plots.scales import Values, bar_width, scaled
from gui.plots.style import Style, tint


def _ring() -> QPainterPath:
    ring = QPainterPath()
    for radius in (0.5, 0.36):
        ring.addEllipse(QPointF(0, 0), radius, radius)
    return ring


class Curve(pg.PlotCurveItem):
    """Exported in pixels: in data units its pen needs `non-scaling-stroke`, which Word and others ignore in SVG."""

    def paint(self, painter: QPainter, *options: Any) -> None:
        if self._exportOpts is False:
            super().paint(painter, *options)
            return
        path = painter.worldTransform().map(self.getPath())
        painter.setWorldTransform(QTransform())
        painter.strokePath(path, self.opts["pen"])


SYMBOLS = {"circle": "o", "ring": _ring(), "cross": "x", "square": "s", "triangle": "t1", "diamond": "d"}
BAND_OPACITY = 0.2
_MOST_POINTS = 3000
_POINTS_AN_ITEM = 500  # an image is painted an item at a time


def series_items(series: Series, x_axis: Axis, y_axis: Axis, style: Style) -> list[Any]:
    if isinstance(series, Bars):
        return [_bars(series, x_axis if series.horizontal else y_axis)]
    x, y = scaled(series.x, x_axis), scaled(series.y, y_axis)
    if isinstance(series, Band):
        return [_band(series, x, y, scaled(series.high, y_axis))]
    if isinstance(series, Points):
        return [*_error_bars(series, x, y, x_axis, y_axis, style), *_points(series, x, y)]
    assert isinstance(series, Line)
    known = np.isfinite(x + y)
    # A value between two gaps has no segment, and would vanish without a marker.
    marked = known if series.markers else known & ~np.r_[False, known[:-1]] & ~np.r_[known[1:], False]
    items = [Curve(x, y, pen=line_pen(series, style), connect="finite", antialias=True)]
    if marked.any():
        items += _points(Points(x, y, colour=series.colour, size=5.5), x[marked], y[marked])
    return items


def line_pen(line: Line, style: Style) -> QPen:
    return style.pen(line.colour, 1.0 if line.thin else 2.0, dashed=line.dashed)


def point_paint(points: Points) -> tuple[QPen, Any]:
    return QPen(Qt.PenStyle.NoPen), pg.mkBrush(tint(points.colour, 0.3 if points.faint else 0.95))


def bar_opacity(bars: Bars) -> float:
    return 0.45 if bars.faint else 0.85


def _points(points: Points, x: Values, y: Values) -> list[Any]:
    # Whole and half pixels, so that a few cached symbols serve thousands of points.
    sizes = np.round(2 * np.broadcast_to(np.asarray(points.size, dtype=float), x.shape)) / 2
    kept = np.flatnonzero(np.isfinite(x + y) & (sizes > 0))
    if len(kept) > _MOST_POINTS:
        kept = kept[_one_to_a_spot(x[kept], y[kept], sizes[kept])]
    pen, brush = point_paint(points)
    look = {"symbol": SYMBOLS[points.symbol], "pen": pen, "brush": brush, "antialias": True}
    parts = (kept[start : start + _POINTS_AN_ITEM] for start in range(0, len(kept), _POINTS_AN_ITEM))
    return [pg.ScatterPlotItem(x[part], y[part], size=sizes[part], **look) for part in parts]


def _one_to_a_spot(x: Values, y: Values, sizes: Values) -> Any:
    """Of points that would be drawn on top of each other, the largest: outliers always stay."""
    column, row = (np.round(150 * (values - values.min()) / (np.ptp(values) or 1)) for values in (x, y))
    largest_first = np.argsort(-sizes, kind="stable")
    return largest_first[np.unique((column * 1000 + row)[largest_first], return_index=True)[1]]


def _error_bars(points: Points, x: Values, y: Values, x_axis: Axis, y_axis: Axis, style: Style) -> list[Any]:
    segments = []
    if points.x_range:
        segments.append((np.column_stack([scaled(end, x_axis) for end in points.x_range]).ravel(), np.repeat(y, 2)))
    if points.y_range:
        segments.append((np.repeat(x, 2), np.column_stack([scaled(end, y_axis) for end in points.y_range]).ravel()))
    items = []
    for along, up in segments:
        whole = np.repeat(np.isfinite(along + up).reshape(-1, 2).all(axis=1), 2)
        pen = style.pen(points.colour, 1.2, opacity=0.8)
        items.append(Curve(along[whole], up[whole], pen=pen, connect="pairs", antialias=True))
    return items


def _band(band: Band, x: Values, low: Values, high: Values) -> QGraphicsPathItem:
    path, known = QPainterPath(), np.flatnonzero(np.isfinite(x + low + high))
    for stretch in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1):
        along, up = np.r_[x[stretch], x[stretch][::-1]], np.r_[low[stretch], high[stretch][::-1]]
        if len(stretch) == 1:
            along, up = along[0] + np.array([-1, 1, 1, -1]) * np.ptp(x[known]) / 200, np.repeat(up, 2)
        path.addPolygon(QPolygonF([QPointF(*corner) for corner in zip(along, up, strict=True)]))
        path.closeSubpath()
    item = QGraphicsPathItem(path)
    item.setPen(QPen(Qt.PenStyle.NoPen))
    item.setBrush(tint(band.colour, BAND_OPACITY))
    return item


def _bars(bars: Bars, value_axis: Axis) -> QGraphicsPathItem:
    position, end = np.asarray(bars.x, dtype=float), scaled(bars.y, value_axis)
    base = np.broadcast_to(scaled(bars.base, value_axis), end.shape)
    if value_axis.log:
        base = np.where(np.isnan(base), np.nanmin(end, initial=0) - 1, base)
    # A hair of white parts the bars of a solid histogram.
    width, path = bar_width(bars) * (1 if bars.faint else 0.96), QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    for at in np.flatnonzero(np.isfinite(position + end + base)):
        across, along = (position[at] - width / 2, width), (min(base[at], end[at]), abs(end[at] - base[at]))
        (left, wide), (top, tall) = (along, across) if bars.horizontal else (across, along)
        path.addRect(left, top, wide, tall)
    item = QGraphicsPathItem(path)
    item.setPen(QPen(Qt.PenStyle.NoPen))
    item.setBrush(tint(bars.colour, bar_opacity(bars)))
    return item
