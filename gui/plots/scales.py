"""The range of an axis, its ticks and their text. A log axis is drawn in log10 units."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.core import Axis, Band, Bars, Language, Panel, Points, Rule, Series
from engine.core.text import format_number

Values = NDArray[np.float64]


def scaled(values: Any, axis: Axis) -> Values:
    numbers = np.atleast_1d(np.asarray(values, dtype=float))
    if axis.log:
        numbers = np.log10(np.where(numbers > 0, numbers, np.nan))
    return np.where(np.isfinite(numbers), numbers, np.nan)


def bar_width(bars: Bars) -> float:
    steps = np.diff(np.unique(np.asarray(bars.x, dtype=float)))
    return bars.width or 0.8 * (float(np.nanmin(steps)) if len(steps) else 1.0)


def panel_range(panel: Panel, side: str) -> tuple[float, float]:
    """What the axis "x", "y" or "right" shows: its declared limits, or else the data with a margin."""
    axis: Axis = getattr(panel, side)
    if axis.categories:
        return -0.6, len(axis.categories) - 0.4
    values = np.concatenate([np.empty(0), *(scaled(part, axis) for part in _extents(panel, side))])
    limits = [None if limit is None else float(scaled(limit, axis)[0]) for limit in (axis.low, axis.high)]
    limits = [limit if limit is not None and math.isfinite(limit) else None for limit in limits]
    values = np.append(values[np.isfinite(values)], [limit for limit in limits if limit is not None])
    least, most = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
    least, most = (limit if limit is not None else end for limit, end in zip(limits, (least, most), strict=True))
    span = most - least if most - least > 1e-9 * abs(most) else 10 * (abs(most) / 10 or 1.0)
    margin = span * (0.03 if side == "x" and axis.kind == "whole" else 0.12 if panel.y.categories else 0.06)
    stands_on_zero = least == 0 and side != "x" and any(isinstance(layer, Bars) for layer in panel.layers)
    low = least if limits[0] is not None or (stands_on_zero and most > 0) else least - margin
    return low, most + (margin / 5 if limits[1] is not None and most > low else margin)


def _extents(panel: Panel, side: str) -> Iterator[Any]:
    for layer in panel.layers:
        if isinstance(layer, Rule) and side != "right" and getattr(layer, side) is not None:
            yield getattr(layer, side)
        if not isinstance(layer, Series) or layer.backdrop or (side != "x" and layer.right != (side == "right")):
            continue
        x = np.asarray(layer.x, dtype=float)
        if isinstance(layer, Bars):
            half = bar_width(layer) / 2
            yield from (x - half, x + half) if (side == "x") != layer.horizontal else (layer.y, layer.base)
            continue
        yield x if side == "x" else layer.y
        if isinstance(layer, Band) and side != "x":
            yield layer.high
        if isinstance(layer, Points):
            yield from (layer.x_range if side == "x" else layer.y_range) or ()


def tick_positions(axis: Axis, low: float, high: float, most: float) -> tuple[float, list[float]]:
    """The step, and at most about `most` round positions."""
    if axis.log and high - low > 0.7:
        multiples = (1, 2, 5) if 3 * (high - low) <= most + 1 else (1,)
        decades = range(math.floor(low), math.ceil(high) + 1, math.ceil((high - low) / most))
        ticks = [decade + math.log10(multiple) for decade in decades for multiple in multiples]
        return 1.0, [tick for tick in ticks if low <= tick <= high]
    if axis.log:
        return 1.0, [math.log10(tick) for tick in tick_positions(Axis(""), 10**low, 10**high, most)[1]]
    rough = max(high - low, 1e-300) / max(most, 1.5)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(multiple * power for multiple in (1, 2, 5, 10) if multiple * power >= rough)
    if axis.categories:
        step = math.ceil(rough)
    elif axis.kind == "whole":
        step = max(step, 1)
    return step, [count * step for count in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def value_text(axis: Axis, position: float, language: Language, step: float | None = None) -> str:
    """A tick (with its `step`) or a value under the pointer."""
    if axis.log:
        return format_number(float(f"{10**position:.6g}"), language)
    if axis.kind == "whole" and abs(position - round(position)) < 1e-6:
        return str(round(position)) if abs(position) < 10_000 else format_number(position, language, 0)
    factor = 100 if axis.kind == "percent" else 1
    decimals = None if step is None else max(0, -math.floor(math.log10(step * factor) + 1e-9))
    if axis.kind in ("latitude", "longitude"):
        sides = "NS" if axis.kind == "latitude" else "EO" if language == "es" else "EW"
        side = sides[position < 0] if position else ""
        return f"{format_number(abs(position), language, 2 if decimals is None else decimals)}°{side}"
    number = format_number(position * factor, language, None if decimals and decimals > 6 else decimals)
    return f"{number}\u00a0%" if axis.kind == "percent" else number
