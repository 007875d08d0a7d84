"""From echo integration and hauls to numbers (millions) and biomass (t) by stratum and length."""

from dataclasses import dataclass

import numpy as np

from engine.methods.acoustic.survey import Floats, Hauls, Indices, Intervals, Survey, WeighedFish


@dataclass(frozen=True)
class LengthWeight:
    """Weight in g = a·length^b, with one `a` for each haul."""

    a: Floats
    b: float


@dataclass(frozen=True)
class Estimate:
    """By stratum. `sigma` and `a` are NaN in one without hauls, which has no fish."""

    sigma: Floats
    a: Floats
    abundance: Floats  # (stratum, length class)
    biomass: Floats

    @property
    def mean_a(self) -> float:
        return float(np.nansum(self.a * self.abundance.sum(axis=1)) / self.abundance.sum())


@dataclass(frozen=True)
class Units:
    """The sampling units, ordered by stratum: the part of a transect in a stratum, or one interval."""

    stratum: Indices
    intervals: Floats  # how many each holds
    nasc_sum: Floats

    @property
    def per_stratum(self) -> Indices:
        return np.bincount(self.stratum)


def fit_length_weight(fish: WeighedFish, hauls: int, a: float | None, b: float | None) -> LengthWeight:
    """Least squares on logarithms, with one slope and an intercept for each haul, and no bias correction."""
    if a is not None and b is not None:
        return LengthWeight(np.full(hauls, a), b)
    x, y = np.log(fish.length), np.log(fish.weight)
    weighed = np.bincount(fish.haul, fish.count, hauls)
    mean_x, mean_y = (np.bincount(fish.haul, fish.count * z, hauls) / np.where(weighed, weighed, 1) for z in (x, y))
    if b is None:
        dx, dy = x - mean_x[fish.haul], y - mean_y[fish.haul]
        b = float(np.sum(fish.count * dx * dy) / np.sum(fish.count * dx**2))
    factor = np.exp(mean_y - b * mean_x)
    return LengthWeight(np.where(weighed > 0, factor, factor[weighed > 0].mean()), b)


def haul_weights(hauls: Hauls, marks: Floats, length_weight: LengthWeight, weighting: str) -> Floats:
    """How much each haul counts in a stratum: alike, by the fish measured, or by the number caught."""
    if weighting == "captura":
        return hauls.catch / (length_weight.a * (hauls.proportions @ marks**length_weight.b))
    return hauls.fish if weighting == "medidos" else np.ones(len(hauls.names))


def cross_section(target_strength: Floats) -> Floats:
    """Backscattering cross-section in m², from target strength in dB."""
    return 10 ** (target_strength / 10)


def millions_of_fish(nasc: Floats, area: Floats, sigma: Floats) -> Floats:
    return nasc * area / (4 * np.pi * sigma) / 1e6


def estimate(survey: Survey, length_weight: LengthWeight, weights: Floats) -> Estimate:
    strata, haul_proportions = survey.strata, survey.hauls.proportions
    proportions = np.full((len(strata.names), len(survey.marks)), np.nan)
    a = np.full(len(strata.names), np.nan)
    for stratum, hauls in enumerate(survey.members):
        if len(hauls):
            shares = weights[hauls] / weights[hauls].sum()
            proportions[stratum] = shares @ haul_proportions[hauls]
            a[stratum] = shares @ length_weight.a[hauls]
    sigma = proportions @ cross_section(survey.target_strength)
    has_fish = (strata.nasc > 0)[:, None]
    abundance = np.where(has_fish, proportions * millions_of_fish(strata.nasc, strata.area, sigma)[:, None], 0)
    biomass = np.where(has_fish, abundance * a[:, None] * survey.marks**length_weight.b, 0)
    return Estimate(sigma, a, abundance, biomass)


def sampling_units(intervals: Intervals, by_transect: bool) -> Units:
    within = intervals.transect if by_transect and intervals.transect is not None else np.arange(len(intervals.nasc))
    keys = intervals.stratum * (within.max() + 1) + within
    _, first, unit = np.unique(keys, return_index=True, return_inverse=True)
    return Units(intervals.stratum[first], np.bincount(unit).astype(float), _sums(unit, intervals.nasc))


def sampling_cv(units: Units, nasc: Floats, biomass: Floats) -> float:
    """Jolly and Hampton's CV of the total, from each stratum's mean NASC and biomass."""
    count = units.per_stratum
    squares = _sums(units.stratum, (units.nasc_sum - units.intervals * nasc[units.stratum]) ** 2)
    variance = count / np.maximum(count - 1, 1) * squares / _sums(units.stratum, units.intervals) ** 2
    varies = (count > 1) & (nasc > 0)
    return float(np.sqrt(np.sum((biomass[varies] / nasc[varies]) ** 2 * variance[varies])) / biomass.sum())


def _sums(group: Indices, values: Floats) -> Floats:
    return np.bincount(group, values).astype(float)
