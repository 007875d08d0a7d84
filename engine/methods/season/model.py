"""The weekly projection by length. Numbers are in millions, and with weights in g, biomass is in t."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from engine.core import Settings
from engine.fishery.catch import exploitation_rate
from engine.fishery.selectivity import logistic
from engine.methods.acoustic.survey import Floats, Indices, Mask
from engine.methods.season.season import Scenario
from engine.numerics.resampling import lognormal_factor

WEEK = 1 / 52  # years


@dataclass(frozen=True)
class Start:
    """The replicates at the survey's date. Their draws serve every scenario and F, so that the tables are smooth."""

    marks: Floats
    numbers: Floats  # (replicate, length class), before the error of `cv_abundancia`
    a: Floats  # weight = a·length^b, by replicate
    b: float
    normal: Floats  # (replicate, 4): standard normal draws for the abundance and for the three M


@dataclass(frozen=True)
class Stock:
    """The replicates under one scenario and one way of fishing: all that a projection needs but F."""

    numbers: Floats  # (replicate, length class)
    a: Floats
    m: Floats  # (replicate, size group): pre-recruits, recruits and adults
    size_group: Indices  # of each length class
    length_to_b: Floats
    growth: Floats  # (from class, to class), in a week
    selectivity: Floats
    maturity: Floats
    juvenile: Mask
    f_by_week: Floats  # F_t when the table's F is 1
    scenario: Scenario

    def __len__(self) -> int:
        return len(self.numbers)

    def only(self, replicates: slice | Indices) -> "Stock":
        return replace(self, numbers=self.numbers[replicates], a=self.a[replicates], m=self.m[replicates])

    def natural_mortality(self) -> Floats:
        """M·Δt, shaped (replicate, length class)."""
        return (self.m * WEEK).take(self.size_group, axis=1)

    def biomass(self, numbers: Floats, share: Floats | Mask | float = 1.0) -> Floats:
        """Of each replicate, counting `share` of each length class."""
        return self.a * (numbers @ (self.length_to_b * share))

    def spawning_biomass(self, numbers: Floats) -> Floats:
        return self.biomass(numbers, self.maturity)


def draw_start(marks: Floats, numbers: Floats, a: Floats, b: float, seed: int) -> Start:
    # A stream apart from the survey's, so that its replicates meet the same draws however they get here.
    return Start(marks, numbers, a, b, np.random.default_rng([seed, 1]).standard_normal((len(numbers), 4)))


def stock_under(start: Start, scenario: Scenario, relative_f: Floats, settings: Settings) -> Stock:
    marks, l50 = start.marks, settings["l50"]
    m = np.array([scenario.m_pre_recruits, scenario.m_recruits, scenario.m_adults])
    weeks_meant = len(relative_f) if settings["f_referido_a"] == "horizonte" else np.count_nonzero(relative_f)
    return Stock(
        numbers=start.numbers * lognormal_factor(settings["cv_abundancia"], start.normal[:, :1]),
        a=start.a,
        m=m * lognormal_factor(settings["cv_m"], start.normal[:, 1:]),
        size_group=np.searchsorted(settings["tallas_m"], marks, side="right"),
        length_to_b=marks**start.b,
        growth=growth_matrix(marks, settings["talla_paso"], scenario.k, scenario.linf),
        selectivity=_ogive(marks, l50, slope=math.log(3) / (settings["l75"] - l50)),
        maturity=_ogive(marks, settings["madurez_a"] / settings["madurez_b"], slope=settings["madurez_b"]),
        juvenile=marks < settings["talla_juvenil"],
        f_by_week=relative_f * weeks_meant / relative_f.sum(),
        scenario=scenario,
    )


def growth_matrix(marks: Floats, step: float, k: float, linf: float) -> Floats:
    """The share of each class (row) that is in each class (column) a week later.

    Fish are spread evenly over their class, whose edges move by von Bertalanffy. The end classes are open, so that
    every row sums to 1.
    """
    edges = np.append(marks - step / 2, marks[-1] + step / 2)
    grown = edges - (linf - edges) * math.expm1(-k * WEEK)
    lower, upper = grown[:-1, None], grown[1:, None]
    open_edges = np.concatenate([[-np.inf], edges[1:-1], [np.inf]])
    overlap = np.minimum(upper, open_edges[1:]) - np.maximum(lower, open_edges[:-1])
    return overlap.clip(min=0) / (upper - lower)


def project_weeks(stock: Stock, f: float) -> Iterator[tuple[Floats | None, Floats]]:
    """Each week's catch (None without fishing) and the numbers at its end: first deaths, then growth."""
    natural = stock.natural_mortality()
    natural_survival = np.exp(-natural)
    numbers, last_f = stock.numbers, None
    for weekly_f in (f * stock.f_by_week).tolist():
        if weekly_f != last_f:
            fishing, last_f = weekly_f * stock.selectivity * WEEK, weekly_f
            survival = natural_survival * np.exp(-fishing)
            caught = exploitation_rate(fishing, natural) if weekly_f else None
        catch = None if caught is None else numbers * caught
        numbers = (numbers * survival) @ stock.growth
        yield catch, numbers


def _ogive(marks: Floats, l50: float, slope: float) -> Floats:
    """1 / (1 + exp(−slope·(length − l50)))"""
    return logistic(marks, l50, width=math.log(19) / slope)
