"""The stock projected at a constant F, in every simulation at once. Numbers are shaped (age, simulation)."""

from dataclasses import dataclass

import numpy as np

from engine.core import Progress, Settings
from engine.fishery.catch import baranov_catch, exploitation_rate
from engine.fishery.ricker import ricker_recruits
from engine.methods.cohort.data import Array
from engine.methods.cohort.fit import Fit
from engine.methods.cohort.recruitment import Scenario
from engine.methods.cohort.selectivity import with_given

MOST_FIRST_YEAR_F = 5.0
_LEAST_START = 0.05


@dataclass(frozen=True)
class Futures:
    """Tonnes, shaped (year, simulation), from the last year of the data."""

    biomass: Array
    ssb: Array
    catch: Array
    juvenile_risk: float


class Projection:
    """Holds the random draws, so that every F meets the same ones and the risk curve is smooth."""

    def __init__(self, fit: Fit, settings: Settings, selectivity: Array, cv: float) -> None:
        def recent(table: Array) -> Array:
            return table[-settings["años_biologia"] :].mean(axis=0)

        stock = fit.stock
        self.m, maturity = recent(stock.m), recent(stock.maturity)
        self.stock_weight, self.catch_weight = recent(stock.stock_weight), recent(stock.catch_weight)
        self.f_before_spawning = recent(stock.f_before_spawning)
        self.spawning_weight = (
            np.exp(-recent(stock.m_before_spawning) * self.m) * recent(stock.spawning_weight) * maturity
        )
        self.immature = with_given(1 - maturity, settings, "inmaduros")
        self.discards, self.juvenile_limit = settings["factor_descarte"], settings["limite_juveniles"]
        self.selectivity, self.past_ssb, self.first_age = selectivity, fit.series["ssb"], stock.ages[0]

        rng = np.random.default_rng((settings["semilla"], 2))
        scale = np.maximum(1 + cv * rng.standard_normal(settings["simulaciones"]), _LEAST_START)
        self.draws = rng.standard_normal((settings["horizonte"], settings["simulaciones"]))
        numbers = with_given(fit.n[-1], settings, "n_inicial")
        self.start = np.outer(numbers, scale)
        self.catch_unreached = 0.0  # share of simulations whose stock cannot yield the last year's catch
        self._known_first_year = None
        if settings["f_primer_anio"] == "estimada":
            self._known_first_year = self._first_year(fit.f[-1])
        elif settings["f_primer_anio"] == "captura":
            level = self._level_for(numbers, stock.catch_tonnes[-1] / scale)
            self.catch_unreached = float(np.mean(level >= MOST_FIRST_YEAR_F))
            self._known_first_year = self._first_year(np.outer(level, selectivity))
        self._deviations: tuple[float, Array] | None = None

    def at(self, level: float, scenario: Scenario, progress: Progress) -> Futures:
        f = level * self.selectivity
        survival, per_fish = np.exp(-f - self.m)[:, None], self._tonnes_per_fish(f)
        deviations = self._lognormal_deviations(scenario.sigma)
        totals = np.empty((len(deviations) + 1, 3, self.start.shape[1]))
        totals[0], survivors = self._known_first_year or self._first_year(f)
        ssb, n, spare = totals[:, 1], np.empty_like(self.start), np.empty_like(self.start)
        for year, deviation in enumerate(deviations, start=1):
            progress.check()
            n[1:] = survivors[:-1]
            n[-1] += survivors[-1]
            if scenario.model != "ricker":
                n[0] = scenario.mean * deviation
            else:
                born = year - self.first_age
                parents = (
                    per_fish[1, 1:] @ n[1:] if born == year else ssb[born] if born >= 0 else self.past_ssb[born - 1]
                )
                n[0] = ricker_recruits(parents, scenario.alpha, scenario.beta) * deviation
            np.matmul(per_fish, n, out=totals[year])
            survivors = np.multiply(n, survival, out=spare)
        caught = exploitation_rate(f, self.m)
        too_young = (caught * self.immature) @ n > self.juvenile_limit * (caught @ n)
        return Futures(totals[:, 0], ssb, totals[:, 2], float(too_young.mean()))

    def _tonnes_per_fish(self, f: Array) -> Array:
        """Biomass, SSB and retained catch for each fish alive on 1 January. Ages are the last axis."""
        spawning = np.exp(-self.f_before_spawning * f) * self.spawning_weight
        landed = exploitation_rate(f, self.m) * self.catch_weight / self.discards
        return np.stack([np.broadcast_to(self.stock_weight, f.shape), spawning, landed])

    def _first_year(self, f: Array) -> tuple[Array, Array]:
        """Its three totals and its survivors. `f` is by age, or shaped (simulation, age)."""
        if f.ndim == 1:
            return self._tonnes_per_fish(f) @ self.start, self.start * np.exp(-f - self.m)[:, None]
        return np.einsum("ksa,as->ks", self._tonnes_per_fish(f), self.start), self.start * np.exp(-f - self.m).T

    def _level_for(self, numbers: Array, tonnes: Array) -> Array:
        """The multiple of the selectivity that yields each catch, read off a fine table of the catch equation."""
        levels = MOST_FIRST_YEAR_F * np.linspace(0, 1, 4001) ** 2
        yields = baranov_catch(numbers, np.outer(levels, self.selectivity), self.m) @ self.catch_weight
        return np.interp(tonnes, yields, levels)

    def _lognormal_deviations(self, sigma: float) -> Array:
        if self._deviations is None or self._deviations[0] != sigma:
            self._deviations = (sigma, np.exp(sigma * self.draws - sigma**2 / 2))
        return self._deviations[1]
