"""Equilibrium under a constant F, and the F that leaves a given share of the unfished biomass."""

import math
from dataclasses import dataclass

import numpy as np

from engine.fishery.beverton_holt import equilibrium_biomass
from engine.fishery.kobe import stock_status
from engine.fishery.per_recruit import biomass_per_recruit, yield_per_recruit
from engine.methods.mestock.fit import Solution
from engine.methods.mestock.parameters import weight_and_maturity
from engine.methods.mestock.stock import Array

LARGEST_F = 100.0
_GRID_START, _GRID_STEP = 0.001, 0.01
_GRID_TOLERANCE = 0.99


class Equilibrium:
    """With one year's selectivity. Biomass, recruits and yield are for each unfished recruit."""

    def __init__(self, solution: Solution, year: int = -1) -> None:
        settings = solution.model.settings
        self.selectivity, self.m, self.h = solution["selectivity"][year], solution.last("m"), solution.last("h")
        self.on_grid = settings["puntos_referencia"] == "rejilla"
        self.spawning_moment = settings["momento_desove"]
        if self.on_grid:
            self.weight, maturity = weight_and_maturity(solution["mean_length"], settings)
            self.mature_weight, self.cpue_moment = self.weight * maturity, 0.5
        else:
            self.weight, self.mature_weight = solution["weight"], solution["mature_weight"]
            self.cpue_moment = settings["momento_cpue"]
        self.unfished = self.spawners(0.0)

    def _f_at_age(self, f: Array | float) -> Array:
        return np.multiply.outer(f, self.selectivity)

    def spawners(self, f: Array | float) -> Array:
        return biomass_per_recruit(self.m + self._f_at_age(f), self.mature_weight, self.spawning_moment)

    def biomass(self, f: Array | float) -> Array:
        return equilibrium_biomass(self.spawners(f), self.unfished, self.h)

    def recruits(self, f: Array | float) -> Array:
        return self.biomass(f) / self.spawners(f)

    def catch(self, f: Array | float) -> Array:
        return self.recruits(f) * yield_per_recruit(self._f_at_age(f), self.m, self.weight)

    def vulnerable(self, f: float) -> Array:
        per_recruit = biomass_per_recruit(self.m + self._f_at_age(f), self.selectivity * self.weight, self.cpue_moment)
        # The authors' script leaves out the fall in recruits.
        return per_recruit if self.on_grid else per_recruit * self.recruits(f)

    @property
    def grid(self) -> Array:
        reach = min(5 * self.m, LARGEST_F) if math.isfinite(self.m) else 0
        steps = max(int((reach - _GRID_START) / _GRID_STEP + 1e-9), 0)
        return (_GRID_START + _GRID_STEP * np.arange(steps + 1.0, dtype=float)).round(3)

    def f_leaving(self, share: float) -> float:
        """NaN if no F does."""
        if self.on_grid:
            biomass = self.biomass(self.grid)
            enough = self.grid[biomass / biomass[0] > _GRID_TOLERANCE * share]
            return float(enough[-1]) if len(enough) else math.nan
        low, high = 0.0, LARGEST_F
        if not self.biomass(high) <= share * self.unfished:
            return math.nan
        # Biomass falls as F rises, so each pass narrows the bracket 32 times.
        for _ in range(9):
            f = np.linspace(low, high, 33)
            above = min(max(int(np.sum(self.biomass(f) > share * self.unfished)), 1), 32)
            low, high = f[above - 1], f[above]
        return float(low + high) / 2


@dataclass(frozen=True)
class ReferencePoints:
    equilibrium: Equilibrium
    f_target: float
    f_limit: float
    b_target: float
    msy: float
    cpue_msy: float
    f_ratio: Array  # by year, over `f_target`
    b_ratio: Array

    @property
    def status(self) -> str:
        return stock_status(self.b_ratio[-1], self.f_ratio[-1])


def reference_points(solution: Solution) -> ReferencePoints:
    settings, equilibrium, r0 = solution.model.settings, Equilibrium(solution), solution.last("r0")
    f_target, b_target = equilibrium.f_leaving(settings["objetivo"]), settings["objetivo"] * solution.last("b0")
    return ReferencePoints(
        equilibrium,
        f_target,
        equilibrium.f_leaving(settings["limite"]),
        b_target,
        msy=float(r0 * equilibrium.catch(f_target)),
        cpue_msy=float(solution.catchability[-1] * (r0 * equilibrium.vulnerable(f_target)) ** solution.value("log_b")),
        f_ratio=solution["f"] / f_target,
        b_ratio=solution["ssb"] / b_target,
    )


def target_by_year(solution: Solution) -> Array:
    """The target F under each year's own selectivity."""
    blocks, share = solution.model.parameters.fleet_blocks.of_year, solution.model.settings["objetivo"]
    _, first_years, of_year = np.unique(blocks, return_index=True, return_inverse=True)
    return np.array([Equilibrium(solution, year).f_leaving(share) for year in first_years])[of_year]
