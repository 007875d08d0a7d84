"""Forecasts of each index from fits that did not see it: does the model beat repeating the last observation?"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from engine.core.figure import Axis, Figure, Line, Numbers, Page, Panel, Points
from engine.core.result import Check, Columns
from engine.core.text import Message, Text, template
from engine.numerics import checks
from engine.numerics.battery.estimate import YEARS, with_failures
from engine.numerics.refits import mase

MASE_LIMITS = (1.0, 2.0)  # doubtful and failed above these
FEWEST_FORECASTS = 2
_YEARS_DRAWN = 15


@dataclass(frozen=True)
class IndexForecast:
    name: str
    years: Numbers  # rising
    observed: Numbers  # NaN is a gap
    forecasts: Mapping[int, float]  # by year: the value expected by the fit whose data end the year before
    label: Text = ""
    log: bool = True  # errors are measured in logarithms; false for a proportion

    @cached_property
    def rows(self) -> list[tuple[int, float, float, float]]:
        """Year, observed, forecast and previous observation, where there are all three."""
        seen = [(int(year), float(x)) for year, x in zip(self.years, self.observed, strict=True) if self._usable(x)]
        return [
            (year, value, float(self.forecasts[year]), previous)
            for (_, previous), (year, value) in pairwise(seen)
            if self._usable(self.forecasts.get(year, math.nan))
        ]

    @property
    def mase(self) -> float:
        if len(self.rows) < FEWEST_FORECASTS:
            return math.nan
        values = np.array(self.rows)[:, 1:].T
        return mase(*(np.log(values) if self.log else values))

    def _usable(self, value: float) -> bool:
        return math.isfinite(value) and (value > 0 or not self.log)


@dataclass(frozen=True)
class Hindcast:
    indices: Sequence[IndexForecast]
    failed: Sequence[int] = ()  # the peels that gave no forecast
    peels: int = 5

    @property
    def tables(self) -> dict[str, Columns]:
        rows = [(index.name, *row) for index in self.indices for row in index.rows]
        names = ("index", "year", "observed", "forecast", "previous")
        return {
            "hindcast": {name: [row[at] for row in rows] for at, name in enumerate(names)},
            "mase": {
                "index": [index.name for index in self.indices],
                "n": [len(index.rows) for index in self.indices],
                "mase": [index.mase for index in self.indices],
            },
        }

    @property
    def checks(self) -> list[Check]:
        failed = [template("−{peel}", peel=peel) for peel in self.failed]
        return [with_failures(_check(index), failed, self.peels, tolerated=0.5) for index in self.indices]

    @property
    def figures(self) -> list[Figure]:
        caption = Message(
            "Cada índice y su predicción desde un ajuste con datos hasta el año anterior. Con MASE menor que 1, el "
            "modelo predice mejor que repetir la observación anterior.",
            "Each index and its forecast from a fit to data up to the year before. With MASE below 1, the model "
            "predicts better than repeating the previous observation.",
        )
        panels = [_panel(index) for index in self.indices if index.rows]
        return [Figure("hindcast", Page.DIAGNOSTICS, checks.LABELS["hindcast"], caption, panels)] if panels else []


def _check(index: IndexForecast) -> Check:
    if math.isnan(index.mase):
        reason = Message(
            "El índice no tiene dos observaciones que predecir en los años recortados, o no varía en ellos.",
            "The index lacks two observations to forecast in the years removed, or does not vary in them.",
        )
        return checks.line("hindcast", "not_run", reason, of=index.name, label=index.label)
    status = checks.graded(index.mase, MASE_LIMITS)
    detail = Message(
        "MASE = {mase:.2f} en {count} años: el modelo predice {how} que repetir la observación anterior.",
        "MASE = {mase:.2f} over {count} years: the model predicts {how} than repeating the previous observation.",
    )
    how = Message("mejor", "better") if status == "passed" else Message("peor", "worse")
    advice = Message(
        "Tome las proyecciones con cautela y revise si el índice sigue a la abundancia.",
        "Treat the projections with care, and check that the index follows abundance.",
    )
    detail = detail(mase=index.mase, count=len(index.rows), how=how)
    return checks.line("hindcast", status, detail, advice, of=index.name, label=index.label)


def _panel(index: IndexForecast) -> Panel:
    years, observed = np.asarray(index.years), np.asarray(index.observed, float)
    drawn = np.isfinite(observed) & (years > index.rows[-1][0] - _YEARS_DRAWN)
    forecast_years, _, forecasts, _ = np.array(index.rows).T
    layers = [
        Line(years[drawn], observed[drawn], Message("Observado", "Observed"), colour="ink", thin=True, markers=True),
        Points(forecast_years, forecasts, Message("Predicho", "Forecast"), colour=1, symbol="diamond", size=9),
    ]
    title = template("{name} · MASE {mase:.2f}", name=index.label or index.name, mase=index.mase)
    return Panel(YEARS, Axis(Message("Índice", "Index"), low=0), layers, title)
