"""Which F are parameters and which follow from them, as the settings and the indices decide."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from engine.core import Settings
from engine.methods.cohort.data import Array, Stock

ESTIMATE = "estimar"
F_BOUNDS = (1e-5, 3.0)
RATIO_BOUNDS = (0.01, 10.0)
_LEAST_SIGMA = 1e-6  # with no floor, an index that is fitted exactly would have no likelihood


class Parameter(NamedTuple):
    kind: Literal["f_terminal", "f_oldest", "f_ratio"]
    of: int | None  # its age or year
    start: float

    @property
    def name(self) -> str:
        return self.kind if self.of is None else f"{self.kind}_{self.of}"


@dataclass(frozen=True)
class Design:
    """Ages are positions, counted from the stock's first age."""

    mertz_myers: bool
    plus_as_cohort: bool
    oldest: int  # O: from this age up, F is set and N follows
    tied_ages: slice | None  # None: the oldest F is free in every year
    given_ratio: float | None
    estimated: list[int]
    averaged: list[int]
    mean_years: int
    mean_recruit: bool
    fbar_ages: slice
    sigma_floor: float
    parameters: tuple[Parameter, ...]

    @property
    def start(self) -> Array:
        return np.log([parameter.start for parameter in self.parameters])

    @property
    def bounds(self) -> tuple[Array, Array]:
        low, high = np.log([RATIO_BOUNDS if one.kind == "f_ratio" else F_BOUNDS for one in self.parameters]).T
        return low, high


def oldest_age(ages: range, settings: Settings) -> int:
    return ages[-1] if settings["grupo_plus"] == "cohorte" else ages[-1] - 1


def ratio_ages(ages: range, settings: Settings) -> tuple[int, int]:
    oldest = oldest_age(ages, settings)
    return settings["edades_razon"] or (max(oldest - 3, ages[0]), oldest - 1)


def estimated_ages(stock: Stock, settings: Settings) -> tuple[int, ...]:
    """By default, the ages of the last year whose cohort an index of one age has seen."""
    if settings["edades_estimadas"]:
        return settings["edades_estimadas"]
    oldest, last = oldest_age(stock.ages, settings), len(stock.years) - 1
    seen = {
        stock.ages[index.ages.start] + last - row
        for index in stock.indices
        if index.kind == "number" and len(stock.ages[index.ages]) == 1 and index.weighting > 0
        for row in index.rows.tolist()
    }
    return tuple(sorted(age for age in seen if age < oldest)) or (oldest - 1,)


def design_of(stock: Stock, settings: Settings) -> Design:
    def positions(ends: tuple[int, int]) -> slice:
        return slice(ends[0] - stock.ages[0], ends[1] - stock.ages[0] + 1)

    ages, starts = estimated_ages(stock, settings), settings["f_terminal"]
    # A refit may choose other ages than those that the list of starting values was written for.
    starts = starts if len(starts) == len(ages) else [float(np.mean(starts))] * len(ages)
    parameters = [Parameter("f_terminal", age, start) for age, start in sorted(zip(ages, starts, strict=True))]
    is_tied, ratio = settings["f_edad_mayor"] == "ligada", settings["razon_f"]
    if not is_tied:
        yearly = np.resize(settings["f_mayor"], len(stock.years)).tolist()
        parameters += [Parameter("f_oldest", year, start) for year, start in zip(stock.years, yearly, strict=True)]
    elif ratio == ESTIMATE:
        parameters.append(Parameter("f_ratio", None, 1.0))
    estimated = sorted(age - stock.ages[0] for age in ages)
    return Design(
        mertz_myers=settings["ecuacion"] == "mertz_myers",
        plus_as_cohort=settings["grupo_plus"] == "cohorte",
        oldest=oldest_age(stock.ages, settings) - stock.ages[0],
        tied_ages=positions(ratio_ages(stock.ages, settings)) if is_tied else None,
        given_ratio=ratio if is_tied and ratio != ESTIMATE else None,
        estimated=estimated,
        averaged=[age for age in range(estimated[-1]) if age not in estimated],
        mean_years=min(settings["años_media"], len(stock.years) - 1),
        mean_recruit=settings["recluta_final"] == "media" and 0 not in estimated,
        fbar_ages=positions(settings["edades_fbar"] or ratio_ages(stock.ages, settings)),
        sigma_floor=max(settings["sigma_minimo"], _LEAST_SIGMA),
        parameters=tuple(parameters),
    )
