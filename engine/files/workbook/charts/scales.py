"""Ends, steps and number formats of axes. Left to itself, Excel would start an axis of years at zero."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from engine.core import Axis, Band, Bars, Language, Panel, Points, Rule, Series
from engine.files.workbook.number_formats import with_decimals

Side = Literal["x", "y", "right"]


@dataclass(frozen=True)
class Scale:
    axis: Axis
    low: float
    high: float
    step: float

    @property
    def span(self) -> float:
        return self.high - self.low

    def widened(self, span: float) -> "Scale":
        """To at least this span, by whole steps below so that the ticks stay round."""
        low = self.low - self.step * math.floor(max(0, span - self.span) / 2 / self.step)
        return replace(self, low=low, high=max(self.high, low + span))

    def number_format(self, language: Language) -> str:
        if self.axis.log:
            return "General" if self.low < 1 else "#,##0"
        step = self.step * (100 if self.axis.kind == "percent" else 1)
        digits = with_decimals("0", decimals_of(step))
        ends = {"latitude": "NS", "longitude": "EO" if language == "es" else "EW"}.get(self.axis.kind)
        if ends:
            return f'{digits}"°{ends[0]}";{digits}"°{ends[1]}";0"°"'
        if not 1e-6 <= step < 1e9:
            return "0.0E+00"
        return {"percent": f"{digits}%", "whole": digits}.get(self.axis.kind, f"#,##{digits}")


def decimals_of(step: float) -> int:
    return next((places for places in range(7) if abs(round(step, places) - step) < 1e-6 * step), 6)


def scale_of(panel: Panel, side: Side, ticks: float) -> Scale:
    """With at most about `ticks` steps."""
    axis = getattr(panel, side) or panel.y
    if axis.categories:
        return Scale(axis, -0.5, len(axis.categories) - 0.5, 1)
    values = _values(panel, side)
    values = values[np.isfinite(values) & ((values > 0) | (not axis.log))]
    if not len(values):
        values = np.ones(1)
    low = float(values.min() if axis.low is None or (axis.log and axis.low <= 0) else axis.low)
    high = float(values.max() if axis.high is None else axis.high)
    if axis.log:
        first = math.floor(math.log10(low))
        return Scale(axis, 10.0**first, 10.0 ** max(math.ceil(math.log10(high)), first + 1), 10)
    if high - low <= 1e-9 * abs(high):
        margin = 1 if axis.kind == "whole" else abs(high) / 10 or 1
        low, high = low - margin * (axis.low is None), max(high, low) + margin
    step = _round_step((high - low) / max(ticks, 2), 1 if axis.kind == "whole" else 0)
    # Excel counts ticks from the lower end, so that end must be round.
    is_padded = axis.low is None and low != 0 and (side != "x" or axis.kind == "longitude")
    low = step * math.floor(low / step + (-0.05 if is_padded else 1e-9))
    if axis.high is None:
        ends_on_data = side == "x" and axis.kind == "whole"
        high = (
            high + 0.02 * (high - low)
            if ends_on_data
            else step * math.ceil(high / step + 0.05 * (side != "x" or axis.kind == "longitude"))
        )
    return Scale(axis, float(f"{low:.12g}"), float(f"{high:.12g}"), step)


def bar_width(bars: Bars) -> float:
    gaps = np.diff(np.unique(np.asarray(bars.x, float)))
    return bars.width or 0.8 * float(gaps.min() if len(gaps) else 1)


def _round_step(least: float, smallest: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return max(smallest, float(f"{next(m * power for m in (1, 2, 5, 10) if m * power >= least * 0.999):.1g}"))


def _values(panel: Panel, side: Side) -> NDArray[np.float64]:
    found: list[object] = [[]]
    for layer in panel.layers:
        if isinstance(layer, Rule) and side != "right" and getattr(layer, side) is not None:
            found.append(getattr(layer, side))
        if not isinstance(layer, Series) or layer.backdrop:
            continue
        if side != "x" and (layer.right and panel.right is not None) != (side == "right"):
            continue
        along = (side == "x") != (isinstance(layer, Bars) and layer.horizontal)
        found.append(layer.x if along else layer.y)
        if isinstance(layer, Bars):
            half = bar_width(layer) / 2
            found.append(np.add.outer(np.asarray(layer.x), [-half, half]) if along else layer.base)
        elif isinstance(layer, Band) and not along:
            found.append(layer.high)
        elif isinstance(layer, Points):
            found += (layer.x_range if along else layer.y_range) or ()
    return np.concatenate([np.asarray(part, float).ravel() for part in found])
