"""The largest F that keeps both the exploitation rate and the risk within their limits."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.core import Progress, Settings
from engine.fishery.catch import exploitation_rate
from engine.methods.acoustic.survey import Mask
from engine.methods.season.model import Stock
from engine.methods.season.outcomes import Row, decision_row, project

Limit = Literal["exploitation_rate", "risk", "f_max", "closed"]
_F_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Advice:
    row: Row
    limited_by: Limit


def table_f(f_max: float, step: float) -> list[float]:
    """0, `step`, … up to `f_max`, rounded so that three steps of 0.1 are 0.3."""
    return [round(step * number, 10) for number in range(math.floor(f_max / step + 1e-9) + 1)]


def f_for_rate(rate: float, m: float, f_max: float) -> float | None:
    """The F with this exploitation rate, never above it; None if that takes more than `f_max`."""
    if exploitation_rate(f_max, m) < rate:
        return None
    low, high = 0.0, f_max
    while high - low > 1e-13 * max(f_max, 1):
        middle = (low + high) / 2
        low, high = (middle, high) if exploitation_rate(middle, m) <= rate else (low, middle)
    return low


def advise(stock: Stock, settings: Settings, progress: Progress) -> Advice:
    reference, accepted = settings["pbr"], settings["riesgo_max"]
    f_of_rate = f_for_rate(settings["tasa_max"], stock.scenario.m_adults, settings["f_max"])
    ceiling = settings["f_max"] if f_of_rate is None else f_of_rate
    if (row := decision_row(stock, ceiling, reference, progress)).risk <= accepted:
        return Advice(row, "f_max" if f_of_rate is None else "exploitation_rate")
    f = _largest_safe_f(stock, ceiling, reference, accepted, progress)
    return Advice(decision_row(stock, f or 0.0, reference, progress), "closed" if f is None else "risk")


def _largest_safe_f(
    stock: Stock, unsafe_f: float, reference: float, accepted: float, progress: Progress
) -> float | None:
    """By bisection; None if the risk is too high without fishing.

    A replicate's spawning biomass only falls as F rises, so one that is on the same side of the reference at both
    ends of the bracket need not be projected again.
    """

    def falls_below(some: Stock, f: float) -> Mask:
        return some.spawning_biomass(project(some, f, progress)[1]) < reference

    low, high = 0.0, unsafe_f
    below_at_low = falls_below(stock, low)
    surely_below = np.count_nonzero(below_at_low)
    if surely_below / len(stock) > accepted:
        return None
    undecided = np.flatnonzero(~below_at_low & falls_below(stock, high))
    while high - low > _F_TOLERANCE:
        middle = (low + high) / 2
        below = falls_below(stock.only(undecided), middle)
        if (surely_below + np.count_nonzero(below)) / len(stock) <= accepted:
            low, surely_below, undecided = middle, surely_below + np.count_nonzero(below), undecided[~below]
        else:
            high, undecided = middle, undecided[below]
    return low
