"""Bars, bands and lines along evenly spaced positions: years, length classes or named categories."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from openpyxl.chart import AreaChart, BarChart, LineChart
from openpyxl.chart.axis import TextAxis
from openpyxl.chart.data_source import AxDataSource, NumFmt, NumRef, StrRef
from openpyxl.chart.series import Series as ChartSeries

from engine.core import Band, Bars, Line, Panel, Points, Region, Rule, Series
from engine.files.run_facts import Wording
from engine.files.workbook.charts import parts
from engine.files.workbook.charts.data import ChartData
from engine.files.workbook.charts.parts import RIGHT_AXIS, SECOND_X_AXIS, X_AXIS, Y_AXIS, Chart, Frame
from engine.files.workbook.charts.scales import Scale, decimals_of, scale_of

_MOST_POSITIONS = 400


@dataclass(frozen=True)
class _Slots:
    positions: NDArray[np.float64]
    step: float

    def of(self, series: Series) -> NDArray[np.int64]:
        return np.rint((np.asarray(series.x, float) - self.positions[0]) / self.step).astype(int)

    def spread(self, series: Series, values: ArrayLike) -> NDArray[np.float64]:
        column = np.full(len(self.positions), np.nan)
        column[self.of(series)] = values
        return column


def category_chart(panel: Panel, frame: Frame, data: ChartData, say: Wording) -> Chart | None:
    """None where such a chart would not be true to the panel."""
    series = [layer for layer in panel.layers if isinstance(layer, Series)]
    bars = [one for one in series if isinstance(one, Bars)]
    horizontal = any(one.horizontal for one in bars)
    slots = _slots(panel, series, horizontal)
    if slots is None or not all(_fits(layer, panel, slots, horizontal) for layer in panel.layers):
        return None
    stacked = _is_stacked(bars, slots)
    if not stacked and len({float(base) for one in bars for base in np.ravel(one.base)}) > 1:
        return None
    return _Builder(panel, slots, horizontal, stacked, frame, data, say).chart


def _slots(panel: Panel, series: list[Series], horizontal: bool) -> _Slots | None:
    axis = panel.y if horizontal else panel.x
    if axis.categories:
        return _Slots(np.arange(len(axis.categories), dtype=float), 1)
    has_bars, has_band = (any(isinstance(one, kind) for one in series) for kind in (Bars, Band))
    if axis.log or not (has_bars or (has_band and axis.kind == "whole")):
        return None
    given = np.concatenate([np.asarray(one.x, float) for one in series])
    given = np.unique(np.round(given, 0 if axis.kind == "whole" else 9))
    if len(given) < 2 or not np.isfinite(given).all() or np.ptp(given) > _MOST_POSITIONS * np.diff(given).min():
        return None
    step = float(np.diff(given).min())
    return _Slots(np.round(np.arange(given[0], given[-1] + step / 2, step), 9), step) if decimals_of(step) < 4 else None


def _fits(layer: Series | Rule | Region, panel: Panel, slots: _Slots, horizontal: bool) -> bool:
    if isinstance(layer, Region):
        return False
    if isinstance(layer, Rule):
        # Across horizontal bars, only their common base can be shown: it is the axis.
        bases = [np.all(np.asarray(one.base) == layer.x) for one in panel.layers if isinstance(one, Bars)]
        return all(bases) if horizontal else layer.x is None
    if not np.isfinite(np.asarray(layer.x, float)).all():
        return False
    at = slots.of(layer)
    if at.min() < 0 or at.max() >= len(slots.positions) or len(set(at)) < len(at):
        return False
    offsets = np.asarray(layer.x, float) - slots.positions[at]
    if isinstance(layer, Bars):
        side_by_side = np.ptp(offsets) < 1e-6 and (layer.width or slots.step) < 0.6 * slots.step
        return layer.horizontal == horizontal and (bool(side_by_side) or np.abs(offsets).max() < 1e-6 * slots.step)
    if horizontal or np.abs(offsets).max() > 1e-6 * slots.step:
        return False
    if isinstance(layer, Points):
        return not (len(layer.names) or layer.x_range or np.ndim(layer.size))
    if isinstance(layer, Band):
        # An area drops to zero at a gap.
        edges = slots.spread(layer, np.asarray(layer.high, float) - layer.y)
        return bool(np.isfinite(edges).all()) and not (panel.y.log or layer.right)
    return bool((np.abs(np.diff(at)) == 1).all())


def _is_stacked(bars: list[Bars], slots: _Slots) -> bool:
    top = np.zeros(len(slots.positions))
    for one in bars:
        heights = np.nan_to_num(np.asarray(one.y, float) - one.base)
        if (heights < 0).any() or one.right != bars[0].right or not np.allclose(one.base, top[slots.of(one)]):
            return False
        top[slots.of(one)] += heights
    return len(bars) > 1


class _Builder:
    def __init__(
        self, panel: Panel, slots: _Slots, horizontal: bool, stacked: bool, frame: Frame, data: ChartData, say: Wording
    ) -> None:
        self.panel, self.slots, self.horizontal, self.stacked = panel, slots, horizontal, stacked
        self.frame, self.data, self.say = frame, data, say
        self.bars = [layer for layer in panel.layers if isinstance(layer, Bars)]
        self.along = panel.y if horizontal else panel.x
        if self.along.categories:
            self.names = [say(name) for name in self.along.categories]
            self.categories = AxDataSource(strRef=StrRef(data.cells(say(self.along.label), self.names)))
        else:
            self.categories = AxDataSource(NumRef(data.numbers(say(self.along.label), slots.positions)))

        self.chart = Chart(say(panel.title), frame)
        self.areas = AreaChart(grouping="stacked")
        self.columns, self.lines = [self._bar_group() for _ in range(2)], [LineChart(marker=True) for _ in range(2)]
        self.chart.groups = [self.areas, self.columns[0], self.lines[0], self.columns[1], self.lines[1]]
        self._area_top = np.zeros(len(slots.positions))
        for layer in panel.layers:
            self._add(layer)
        self._add_axes()

    def _bar_group(self) -> Any:
        apart = len({round(float(one.x[0] - self.slots.positions[self.slots.of(one)[0]]), 6) for one in self.bars})
        share = min(
            1.0, apart * max((one.width or 0.8 * self.slots.step for one in self.bars), default=0) / self.slots.step
        )
        return BarChart(
            barDir="bar" if self.horizontal else "col",
            grouping="stacked" if self.stacked else "clustered",
            gapWidth=min(500, round(100 * apart * (1 - share) / (share or 1))),
            overlap=0 if apart > 1 else 100,
        )

    def _add(self, layer: Series | Rule | Region) -> None:
        if isinstance(layer, Rule) and layer.y is not None and not self.horizontal:
            level = np.full(len(self.slots.positions), layer.y)
            look = parts.stroke(parts.paint(layer.colour), 1, dashed=True)
            self._series(self.lines[0], self.say(layer.label), level, spPr=look, marker=parts.marker(), smooth=False)
        if not isinstance(layer, Series):
            return
        label, y = self.say(layer.label), self.slots.spread(layer, layer.y)
        side = int(layer.right and self.panel.right is not None)
        if isinstance(layer, Bars):
            heights = y - self.slots.spread(layer, layer.base) if self.stacked else y
            # Excel draws what is on the right axis over all the rest.
            look = parts.filled(parts.paint(layer.colour, 0.45 if layer.faint or side else 1))
            self._series(self.columns[side], label, heights, spPr=look, invertIfNegative=False)
        elif isinstance(layer, Band):
            # Areas are stacked: an unpainted one climbs to the band's lower edge.
            high = self.slots.spread(layer, layer.high)
            self._series(self.areas, "", y - self._area_top, spPr=parts.filled(None))
            self._series(self.areas, label, high - y, spPr=parts.filled(parts.paint(layer.colour, 0.2)))
            self._area_top = high
        elif isinstance(layer, Line):
            dots = parts.marker("circle" if layer.markers else "none", parts.paint(layer.colour))
            self._series(self.lines[side], label, y, spPr=parts.line_of(layer), marker=dots, smooth=False)
        elif isinstance(layer, Points):
            dots = parts.marker_of(layer, float(np.max(layer.size)))
            series = self._series(self.lines[side], label, y, spPr=parts.no_line(), marker=dots, smooth=False)
            if layer.y_range:
                low, high = (self.slots.spread(layer, end) for end in layer.y_range)
                below, above = self.data.numbers(f"{label} (−)", y - low), self.data.numbers(f"{label} (+)", high - y)
                series.errBars = parts.error_bars("y", below, above, parts.stroke(parts.paint(layer.colour), 1))

    def _series(self, group: Any, label: str, values: NDArray[np.float64], **look: Any) -> Any:
        series = ChartSeries(cat=self.categories, val=parts.numbers(self.data.numbers(label, values)), **look)
        self.chart.add_series(group, series, label)
        return series

    def _add_axes(self) -> None:
        frame, horizontal = self.frame, self.horizontal
        ticks = frame.width / 110 if horizontal else frame.height / 42
        scale = scale_of(self.panel, "x" if horizontal else "y", ticks)
        along = self._category_axis(X_AXIS, Y_AXIS, scale)
        value = parts.value_axis(scale, "b" if horizontal else "l", (Y_AXIS, X_AXIS), frame, self.say, grid=True)
        if horizontal and self.along.categories:
            parts.run_downwards(along, value)
        pairs = [(along, value), (along, value)]
        if self.columns[1].ser or self.lines[1].ser:
            right = scale_of(self.panel, "right", ticks)
            pairs[1] = (
                parts.hidden(self._category_axis(SECOND_X_AXIS, RIGHT_AXIS, right)),
                parts.value_axis(right, "r", (RIGHT_AXIS, SECOND_X_AXIS), frame, self.say, grid=False),
            )
        for group, side in zip(self.chart.groups, (0, 0, 0, 1, 1), strict=True):
            group.varyColors, (group.x_axis, group.y_axis) = False, pairs[side]
            group.y_axis.crossBetween = "between" if self.bars or self.along.categories else "midCat"

    def _category_axis(self, own: int, other: int, values: Scale) -> Any:
        axis = TextAxis(axId=own, crossAx=other, auto=False, noMultiLvlLbl=True)
        parts.dress(axis, self.say(self.along.label), "l" if self.horizontal else "b", self.frame)
        base = float(np.ravel(self.bars[0].base)[0]) if self.bars else values.low
        axis.crossesAt = min(max(base, values.low), values.high)
        if self.along.categories:
            axis.tickLblSkip = 1
            return axis
        axis.txPr.bodyPr.rot = 0
        room = self.frame.height / 20 if self.horizontal else (self.frame.width - 60) / 36
        axis.tickLblSkip = axis.tickMarkSkip = math.ceil(len(self.slots.positions) / room)
        finest = min(self.slots.step, 10.0 ** -decimals_of(abs(self.slots.positions[0]) or 1))
        shown = replace(values, axis=self.along, step=finest)
        axis.numFmt = NumFmt(shown.number_format(self.say.language), sourceLinked=False)
        return axis
