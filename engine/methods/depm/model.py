"""Parker's spawning biomass, and its variance by the delta method."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from engine.methods.depm.adults import Adults, specific_fecundity
from engine.methods.depm.eggs import Production
from engine.methods.depm.survey import Array, Survey
from engine.numerics.resampling import normal_quantile

GRAMS_PER_TONNE = 1e6


def spawning_biomass(p0: Array, area: Array, fecundity: Array) -> Array:
    """Tonnes: the eggs laid in a day over those that a gram of adults lays. `area` is in the unit that P0 is per."""
    return p0 * area / fecundity / GRAMS_PER_TONNE


def lognormal_interval(estimate: float, cv: float, confidence: float) -> tuple[float, float]:
    factor = math.exp(normal_quantile(confidence) * math.sqrt(math.log1p(cv**2)))
    return estimate / factor, estimate * factor


@dataclass(frozen=True)
class Estimate:
    """Arrays have a value for each stratum."""

    survey: Survey
    area: Array  # in the unit that P0 is per
    production: Production
    adults: Adults

    @cached_property
    def fecundity(self) -> Array:
        return specific_fecundity(self.adults.mean, self.survey.powers)

    @cached_property
    def biomass(self) -> Array:
        return spawning_biomass(self.production.p0, self.area, self.fecundity)

    @property
    def females(self) -> Array:
        mean = self.adults.mean
        return self.biomass * GRAMS_PER_TONNE * mean["r"] / mean.get("w", np.nan)

    def total_with(self, p0: Array) -> float:
        return float(spawning_biomass(p0, self.area, self.fecundity).sum())

    @cached_property
    def variance(self) -> Mapping[str, Array]:
        """The terms of the variance (t²), for each stratum and then for the total."""
        powers, c = self.survey.powers, self.adults.covariance
        relative = {"p0": self.production.covariance / np.outer(self.production.p0, self.production.p0)}
        relative |= {name: c[name, name] for name in powers}
        relative |= {f"cov_{x}_{y}": 2 * powers[x] * powers[y] * c[x, y] for x, y in combinations(powers, 2)}
        terms = {term: np.outer(self.biomass, self.biomass) * matrix for term, matrix in relative.items()}
        return {term: np.append(np.diag(matrix), matrix.sum()) + 0.0 for term, matrix in terms.items()}

    @cached_property
    def cv(self) -> Array:
        """For each stratum and then for the total."""
        variance = np.maximum(np.sum(list(self.variance.values()), axis=0), 0)
        return np.sqrt(variance) / np.append(self.biomass, self.biomass.sum())
