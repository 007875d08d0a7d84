"""What the diagnostics need to know of one fit, and what they do alike with several."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from engine.core.figure import Axis, Layer, Numbers, Panel
from engine.core.quantity import YEAR, Quantity
from engine.core.result import Check, Columns
from engine.core.text import Message, Text, joined
from engine.numerics.checks import listed

YEARS = Axis(YEAR.label, "whole")
FULL_FIT = Message("Todos los datos", "All data")


@dataclass(frozen=True)
class Estimate:
    """`series` are by result name, a value a year. The checks judge the first, which is the spawning biomass."""

    years: Numbers
    series: Mapping[str, Numbers]
    objective: float = math.nan
    sources: Mapping[str, float] = field(default_factory=dict)  # the terms of the objective, for a profile

    @property
    def main(self) -> str:
        return next(iter(self.series))

    def last(self, name: str = "") -> float:
        return float(self.series[name or self.main][-1])

    def at(self, year: float, name: str) -> float:
        return float(self.series[name][list(self.years).index(year)])


def long_table(column: str, estimates: Mapping[Any, Estimate], names: Sequence[str]) -> Columns:
    """A row for each estimate and year."""
    return {
        column: [key for key, one in estimates.items() for _ in one.years],
        "year": [int(year) for one in estimates.values() for year in one.years],
        **{name: np.array([x for one in estimates.values() for x in one.series[name]], float) for name in names},
    }


def series_panel(quantity: Quantity, layers: Sequence[Layer], title: Text = "") -> Panel:
    return Panel(YEARS, Axis(quantity.heading, "percent" if quantity.percent else "number", low=0), layers, title)


def with_failures(check: Check, failed: Sequence[Text], total: int, tolerated: float = 0) -> Check:
    """The line, naming the refits that failed. It does not pass if more than the share `tolerated` did."""
    if not failed:
        return check
    note = Message(
        "Reajustes fallidos ({count} de {total}): {names}.", "Refits that failed ({count} of {total}): {names}."
    )(count=len(failed), total=total, names=listed(failed))
    unsure = check.status in ("passed", "not_run") and len(failed) > tolerated * total
    return replace(check, status="doubtful" if unsure else check.status, detail=joined([check.detail, note]))
