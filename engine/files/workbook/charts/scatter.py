"""Any panel as a scatter chart. Bars, bands and regions are thick strokes.

They are see-through, because Excel draws the last series on top and LibreOffice the first.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from openpyxl.chart import ScatterChart
from openpyxl.chart.axis import NumericAxis
from openpyxl.chart.data_source import AxDataSource, NumRef
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.series import XYSeries

from engine.core import Band, Bars, Line, Message, Panel, Points, Region, Rule, Series
from engine.files.colours import GREY, INK, shade
from engine.files.run_facts import Wording
from engine.files.workbook.charts import parts
from engine.files.workbook.charts.data import ChartData
from engine.files.workbook.charts.parts import RIGHT_AXIS, SECOND_X_AXIS, X_AXIS, Y_AXIS, Chart, Frame
from engine.files.workbook.charts.scales import Scale, bar_width, scale_of

_MOST_POINTS, _MOST_BUBBLES = 2000, 20_000
_MOST_SERIES = 255  # Excel's limit
_MOST_NAMES = 12
_MOST_CATEGORIES = 80
_BUBBLE_SIZES = 6
_HATCH_POINTS, _WASH_POINTS = 6, 25
_FILL = Message("(relleno)", "(fill)")


def is_thinned(panel: Panel) -> bool:
    return any(isinstance(layer, Points) and _stride(layer) > 1 for layer in panel.layers)


def scatter_chart(panel: Panel, frame: Frame, data: ChartData, say: Wording) -> Chart:
    return _Builder(panel, frame, data, say).chart


class _Builder:
    def __init__(self, panel: Panel, frame: Frame, data: ChartData, say: Wording) -> None:
        self.panel, self.frame, self.data, self.say = panel, frame, data, say
        self.chart = Chart(say(panel.title), frame)
        self.chart.groups = [ScatterChart(scatterStyle="lineMarker", varyColors=False) for _ in range(2)]
        self.x, self.y = scale_of(panel, "x", 2 + frame.width / 85), scale_of(panel, "y", frame.height / 42)
        self.width, self.height = frame.width, frame.height
        has_fills = any(isinstance(layer, Bars | Band | Region) for layer in panel.layers)
        if has_fills or panel.aspect or panel.x.categories or panel.y.categories:
            self._fix_plot_area()
        self._add_category_names()
        for layer in _with_lines_joined(panel):
            if isinstance(layer, Series):
                self._add_series(layer)
            elif isinstance(layer, Rule):
                self._add_rule(layer)
            else:
                self._add_region(layer)
        self._add_axes()

    def _fix_plot_area(self) -> None:
        """For what is measured in points: the thickness of bars, the room for names, a map's aspect."""
        panel, frame, say = self.panel, self.frame, self.say
        letter = 0.52 * frame.font
        names = [len(say(name)) for name in panel.y.categories] or [len(f"{self.y.high:,.0f}") + 3]
        left, right = min(34 + letter * max(names), frame.width / 2), 60 if panel.right else 14
        labels = {say(layer.label) for layer in panel.layers if not isinstance(layer, Region)} - {""}
        legend_lines = np.ceil(sum(letter * len(label) + 45 for label in labels) / frame.width) * frame.legend
        top, bottom = 30 if panel.title else 10, 46 + 17 * legend_lines
        self.width, self.height = frame.width - left - right, max(frame.height - top - bottom, frame.height / 4)
        if panel.aspect:
            points_a_unit = min(self.width / (self.x.span * panel.aspect), self.height / self.y.span)
            wide = min(self.width, max(self.x.span * panel.aspect * points_a_unit, self.height * 0.8))
            left, self.width = left + (self.width - wide) / 2, wide
            self.x = replace(self.x, step=max(self.x.step, self.y.step))
            self.x = replace(self.x, low=self.x.step * np.floor(self.x.low / self.x.step))
            points_a_unit = min(points_a_unit, self.width / (self.x.span * panel.aspect))
            self.x = self.x.widened(self.width / points_a_unit / panel.aspect)
            self.y = self.y.widened(self.height / points_a_unit)
        box = {"x": left / frame.width, "w": self.width / frame.width}
        box |= {"y": top / frame.height, "h": self.height / frame.height}
        self.chart.layout = Layout(ManualLayout(layoutTarget="inner", xMode="edge", yMode="edge", **box))

    def _add_series(self, layer: Series) -> None:
        x, y = np.asarray(layer.x, float), np.asarray(layer.y, float)
        label, colour = self.say(layer.label), parts.paint(layer.colour)
        right = layer.right and self.panel.right is not None
        if isinstance(layer, Line):
            if layer.backdrop:
                x, y = self._within_view(x, y)
            dots = parts.marker("circle" if layer.markers else "none", colour)
            self._plot(x, y, label, right, parts.line_of(layer), dots)
        elif isinstance(layer, Band):
            high = np.asarray(layer.high, float)
            self._hatch(x, y, high, parts.paint(layer.colour, 0.17), right)
            edge = parts.stroke(parts.paint(layer.colour, 0.4), 1)
            self._plot(_with_gaps([x, x]), _with_gaps([y, high]), label, right, edge)
        elif isinstance(layer, Bars):
            self._add_bars(layer, x, y, right)
        elif isinstance(layer, Points):
            self._add_points(layer, x, y, right)

    def _add_bars(self, bars: Bars, x: NDArray[np.float64], y: NDArray[np.float64], right: bool) -> None:
        label, colour = self.say(bars.label), parts.paint(bars.colour, 0.45 if bars.faint else 0.8)
        points_a_unit = self.height / self.y.span if bars.horizontal else self.width / self.x.span
        along, lengths = np.repeat(x, 3), _strokes(bars.base, y)
        if (self.panel.x if bars.horizontal else self.panel.y).log:
            lengths = np.maximum(lengths, (self.x if bars.horizontal else self.y).low)
        look = parts.stroke(colour, max(0.5, 0.94 * bar_width(bars) * points_a_unit))
        x, y = (lengths, along) if bars.horizontal else (along, lengths)
        self._plot(x, y, "", right, look, name=label)
        if label:
            self._plot([np.nan], [np.nan], label, right, dots=parts.marker("square", colour, 10))

    def _add_points(self, points: Points, x: NDArray[np.float64], y: NDArray[np.float64], right: bool) -> None:
        label = self.say(points.label)
        kept = np.arange(0, len(x), _stride(points))
        # A series has one marker size and one direction of error bars.
        sizes = np.nan_to_num(np.broadcast_to(np.asarray(points.size, float), x.shape)[kept])
        if unit := np.ptp(sizes) / _BUBBLE_SIZES:
            sizes = sizes.min() + unit * np.round((sizes - sizes.min()) / unit)
        for size in sorted(set(sizes.tolist()), key=lambda size: abs(size - 8)):
            at = kept[sizes == size]
            self._plot(x[at], y[at], label, right, dots=parts.marker_of(points, size))
        for direction, ends, centre in (("x", points.x_range, x), ("y", points.y_range, y)):
            if ends:
                below = self.data.numbers(f"{label} (−)", (centre - ends[0])[kept])
                above = self.data.numbers(f"{label} (+)", (ends[1] - centre)[kept])
                look = parts.stroke(parts.paint(points.colour), 1)
                self._plot(x[kept], y[kept], "", right, name=label).errBars = parts.error_bars(
                    direction, below, above, look
                )
        named = [(at, text) for at, name in enumerate(points.names) if (text := self.say(name))]
        most = max(_MOST_NAMES, 4 * len(self.panel.y.categories))
        for at, text in named if len(named) <= most else (named[0], named[-1]):
            self._write(x[at], y[at], text, "t", INK, right)

    def _add_rule(self, rule: Rule) -> None:
        look = parts.stroke(parts.paint(rule.colour), 1, dashed=True)
        if rule.x is not None:
            self._plot([rule.x] * 2, [self.y.low, self.y.high], self.say(rule.label), False, look)
        if rule.y is not None:
            self._plot([self.x.low, self.x.high], [rule.y] * 2, self.say(rule.label), False, look)

    def _add_region(self, region: Region) -> None:
        (left, right), (bottom, top) = _ends(region.x, self.x), _ends(region.y, self.y)
        if left < right and bottom < top:
            points = self.height * (top - bottom) / self.y.span
            count = int(points / _WASH_POINTS) + 1
            levels = bottom + (top - bottom) * (np.arange(count) + 0.5) / count
            wash = parts.stroke(parts.paint(region.colour, 0.16), points / count)
            self._plot(_strokes([left] * count, right), np.repeat(levels, 3), "", False, wash, name=self.say(_FILL))
            # The wash keeps its thickness if the chart is resized; the outline stays true.
            outline = parts.stroke(parts.paint(region.colour, 0.5), 0.75)
            self._plot([left, right, right, left, left], [bottom, bottom, top, top, bottom], "", False, outline)
            if region.caption:
                self._write((left + right) / 2, top, self.say(region.caption), "b", shade(region.colour))

    def _hatch(self, x: NDArray[np.float64], low: ArrayLike, high: ArrayLike, colour: str, right: bool) -> None:
        """A scatter chart has no areas, so upright strokes stand side by side."""
        order = np.argsort(x)
        first, last = max(x[order[0]], self.x.low), min(x[order[-1]], self.x.high)
        if self.panel.x.log or not first < last:
            return
        points = (last - first) / self.x.span * self.width
        count = int(points / _HATCH_POINTS) + 1
        at = first + (last - first) * (np.arange(count) + 0.5) / count
        lows, highs = (np.interp(at, x[order], np.asarray(end, float)[order]) for end in (low, high))
        look = parts.stroke(colour, points / count)
        self._plot(np.repeat(at, 3), _strokes(lows, highs), "", right, look, name=self.say(_FILL))

    def _add_category_names(self) -> None:
        for axis, side in ((self.panel.x, "b"), (self.panel.y, "l")):
            for at in range(0, len(axis.categories), 1 + len(axis.categories) // _MOST_CATEGORIES):
                x, y = (at, self.y.low) if side == "b" else (self.x.low, at)
                self._write(x, y, self.say(axis.categories[at]), side, GREY)

    def _write(self, x: float, y: float, text: str, side: str, colour: str, right: bool = False) -> None:
        """Text in a chart is the name of a series of one unseen point."""
        unseen = dict.fromkeys(("showLegendKey", "showVal", "showCatName", "showPercent", "showBubbleSize"), False)
        font = parts.lettering(self.frame.font - 1, colour)
        font.bodyPr.wrap = "none"
        labels = DataLabelList(txPr=font, dLblPos=side, showSerName=True, **unseen)
        self._plot([x], [y], "", right, name=text).dLbls = labels

    def _plot(
        self, x: ArrayLike, y: ArrayLike, label: str, right: bool, line: Any = None, dots: Any = None, name: str = ""
    ) -> Any:
        y_axis = self.panel.right if right and self.panel.right else self.panel.y
        x, y = np.asarray(x, float), np.asarray(y, float)
        # Excel would put a point with no x at 0, and complains of a log axis with anything but positive numbers.
        shown = np.isfinite(x) & ((x > 0) | (not self.panel.x.log)) & ((y > 0) | (not y_axis.log))
        series = XYSeries(
            xVal=AxDataSource(NumRef(self.data.numbers(self.say(self.panel.x.label), np.where(shown, x, self.x.low)))),
            yVal=parts.numbers(self.data.numbers(label or name or self.say(y_axis.label), np.where(shown, y, np.nan))),
            spPr=line or parts.no_line(),
            marker=dots or parts.marker(),
            smooth=False,
        )
        if sum(len(group.ser) for group in self.chart.groups) < _MOST_SERIES:
            self.chart.add_series(self.chart.groups[right], series, label, name)
        return series

    def _within_view(self, x: NDArray[np.float64], y: NDArray[np.float64]) -> tuple[NDArray[np.float64], ...]:
        inside = (self.x.low <= x) & (x <= self.x.high) & (self.y.low <= y) & (y <= self.y.high)
        near = (inside | np.roll(inside, 1) | np.roll(inside, -1)) & np.isfinite(x)
        kept = near | np.roll(near, 1)
        return x[kept], np.where(near, y, np.nan)[kept]

    def _add_axes(self) -> None:
        frame, (first, second) = self.frame, self.chart.groups
        first.x_axis = parts.value_axis(self.x, "b", (X_AXIS, Y_AXIS), frame, self.say, grid=bool(self.panel.aspect))
        first.y_axis = parts.value_axis(self.y, "l", (Y_AXIS, X_AXIS), frame, self.say, not self.panel.y.categories)
        if self.panel.y.categories:
            parts.run_downwards(first.y_axis, first.x_axis)
        for axis, scale in ((first.x_axis, self.x), (first.y_axis, self.y)):
            if scale.axis.categories:
                # Blank labels keep the axis's title clear of the names.
                longest = max(len(self.say(name)) for name in scale.axis.categories) if scale is self.y else 1
                blank = '"' + "\u00a0" * min(2 * longest + 4, 80) + '"'
                axis.numFmt.formatCode, axis.majorTickMark = f"{blank};{blank}", "none"
        if second.ser:
            right = scale_of(self.panel, "right", frame.height / 42)
            second.x_axis = parts.hidden(
                NumericAxis(axId=SECOND_X_AXIS, crossAx=RIGHT_AXIS, scaling=first.x_axis.scaling)
            )
            second.y_axis = parts.value_axis(right, "r", (RIGHT_AXIS, SECOND_X_AXIS), frame, self.say, grid=False)


def _stride(points: Points) -> int:
    """A cloud looks the same with fewer points; a map would lose its largest bubbles."""
    return -(-len(points.x) // (_MOST_BUBBLES if np.ndim(points.size) else _MOST_POINTS))


def _with_lines_joined(panel: Panel) -> list[Series | Rule | Region]:
    """Neighbouring lines that look alike, such as replicates, become one series with gaps."""
    layers: list[Series | Rule | Region] = []
    for layer in panel.layers:
        last = layers[-1] if layers else None
        if isinstance(layer, Line) and isinstance(last, Line) and _look(layer) == _look(last):
            layers[-1] = replace(last, x=_with_gaps([last.x, layer.x]), y=_with_gaps([last.y, layer.y]))
        else:
            layers.append(layer)
    return layers


def _look(line: Line) -> Line:
    return replace(line, x=(), y=())


def _with_gaps(strokes: list[Any]) -> NDArray[np.float64]:
    return np.concatenate([np.append(np.asarray(one, float), np.nan) for one in strokes])[:-1]


def _strokes(starts: ArrayLike, ends: ArrayLike) -> NDArray[np.float64]:
    return np.column_stack(np.broadcast_arrays(starts, ends, np.nan)).ravel()


def _ends(ends: tuple[float | None, float | None], scale: Scale) -> tuple[float, float]:
    low, high = ends
    return scale.low if low is None else max(low, scale.low), scale.high if high is None else min(high, scale.high)
