"""Numbers and fishing mortality at age, from the catches back in time.

Arrays are shaped (year, age, trial): each trial is one set of parameters.
"""

from dataclasses import dataclass

import numpy as np

from engine.fishery.catch import exploitation_rate
from engine.methods.cohort.data import Array, Stock
from engine.methods.cohort.design import F_BOUNDS, Design

_MEANS_TOLERANCE = 1e-10
_MOST_MEANS_ROUNDS = 300
# Where the catch of the last recruits passes their mean number, no F explains it.
MOST_RECRUIT_F = 5.0


@dataclass(frozen=True)
class Population:
    n: Array  # on 1 January
    f: Array


def carried_catch(stock: Stock, design: Design) -> Array:
    """G, the catch carried back to 1 January. Pope's equation is Mertz and Myers's with one period."""
    catch = stock.catch_by_period if design.mertz_myers else stock.catch[:, :, None]
    middles = (np.arange(catch.shape[2]) + 0.5) / catch.shape[2]
    return (catch * np.exp(stock.m[:, :, None] * middles)).sum(axis=2)


class Cohorts:
    """The recursion for one stock and design."""

    def __init__(self, stock: Stock, design: Design) -> None:
        self.stock, self.design = stock, design
        self.m = stock.m[:, :, None]
        self.exp_m = np.exp(self.m)
        self.carried = carried_catch(stock, design)[:, :, None]
        smallest = np.where(stock.catch > 0, stock.catch, np.inf).min(axis=0)
        self.starting_catch = np.where(stock.catch > 0, stock.catch, smallest / 2)[:, :, None]

    def population(self, log_parameters: Array) -> Population:
        """`log_parameters` is shaped (parameter, trial)."""
        design, last = self.design, len(self.stock.years) - 1
        parameters = np.exp(log_parameters)
        terminal, of_oldest = parameters[: len(design.estimated)], parameters[len(design.estimated) :]
        shape = (*self.stock.catch.shape, parameters.shape[1])
        cells = Population(np.empty(shape), np.empty(shape))
        n, f = cells.n, cells.f

        f[last, : design.oldest] = terminal[-1]
        f[last, design.estimated] = terminal
        recent = last - design.mean_years
        for _ in range(_MOST_MEANS_ROUNDS):
            n[last, : design.oldest] = self._starting_numbers(last, slice(design.oldest), f)
            self._fill_oldest(last, cells, of_oldest)
            for year in range(last - 1, recent - 1, -1):
                self._step_back(year, cells, of_oldest)
            means = np.maximum(f[recent:last, design.averaged].mean(axis=0), F_BOUNDS[0])
            if not np.any(np.abs(means - f[last, design.averaged]) > _MEANS_TOLERANCE * means):
                break
            f[last, design.averaged] = means
        for year in range(recent - 1, -1, -1):
            self._step_back(year, cells, of_oldest)

        if design.mean_recruit:
            n[last, 0] = np.exp(np.log(n[:last, 0]).mean(axis=0))
            caught = np.minimum(self.carried[last, 0] / n[last, 0], -np.expm1(-MOST_RECRUIT_F))
            f[last, 0] = -np.log1p(-caught)
        return cells

    def series(self, cells: Population) -> dict[str, Array]:
        """Sums over ages, each shaped (year, trial)."""
        stock = self.stock
        deaths = stock.f_before_spawning[:, :, None] * cells.f + stock.m_before_spawning[:, :, None] * self.m
        at_spawning = cells.n * np.exp(-deaths) * stock.spawning_weight[:, :, None]
        return {
            "biomass": (cells.n * stock.stock_weight[:, :, None]).sum(axis=1),
            "biomass_at_spawning": at_spawning.sum(axis=1),
            "ssb": (at_spawning * stock.maturity[:, :, None]).sum(axis=1),
            "recruits": cells.n[:, 0],
            "fbar": cells.f[:, self.design.fbar_ages].mean(axis=1),
        }

    def _step_back(self, year: int, cells: Population, of_oldest: Array) -> None:
        """N[a,y] = N[a+1,y+1]·exp(M) + G, and the F that this implies."""
        young = slice(self.design.oldest)
        uncaught = cells.n[year + 1, 1 : self.design.oldest + 1] * self.exp_m[year, young]
        np.add(uncaught, self.carried[year, young], out=cells.n[year, young])
        np.log1p(self.carried[year, young] / uncaught, out=cells.f[year, young])
        self._fill_oldest(year, cells, of_oldest)

    def _fill_oldest(self, year: int, cells: Population, of_oldest: Array) -> None:
        design, old = self.design, slice(self.design.oldest, None)
        if design.tied_ages is None:
            cells.f[year, old] = of_oldest[year]
        else:
            tied = cells.f[year, design.tied_ages]
            cells.f[year, old] = (design.given_ratio or of_oldest[0]) * tied.sum(axis=0) / len(tied)
        if design.plus_as_cohort:
            cells.n[year, old] = self.starting_catch[year, old] * (1 + self.m[year, old] / cells.f[year, old])
        else:
            cells.n[year, old] = self._starting_numbers(year, old, cells.f)

    def _starting_numbers(self, year: int, ages: slice, f: Array) -> Array:
        return self.starting_catch[year, ages] / exploitation_rate(f[year, ages], self.m[year, ages])
