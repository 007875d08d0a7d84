"""The adult parameters: their means and errors, and the two ways of resampling the hauls."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.methods.depm.survey import Array, Hauls, Positions, Survey
from engine.numerics.resampling import lognormal_factor, multiplicities


@dataclass(frozen=True)
class Adults:
    """By parameter, a value for each stratum."""

    mean: Mapping[str, Array]  # in use
    haul_mean: Mapping[str, Array]  # NaN if it is only given
    # Relative covariance of two parameters' means between any two strata, shaped (stratum, stratum). Strata that
    # share their hauls share their errors.
    covariance: Mapping[tuple[str, str], Array]

    def cv(self, name: str) -> Array:
        return np.sqrt(np.diag(self.covariance[name, name]))


def specific_fecundity(values: Mapping[str, Array], powers: Mapping[str, int]) -> Array:
    """D: the eggs that a gram of adults of both sexes lays in a day."""
    return np.prod([values[name] ** power for name, power in powers.items()], axis=0)


def estimate_adults(survey: Survey) -> Adults:
    count, names = len(survey.strata), survey.parameters
    haul_mean = {name: np.full(count, np.nan) for name in names}
    covariance = {(x, y): np.zeros((count, count)) for x in names for y in names}
    if hauls := survey.hauls:
        for group in survey.groups:
            n, deviations = len(group.hauls), {}
            for name in hauls.values:
                x, v = _values_and_weights(hauls, name, group.hauls)
                haul_mean[name][group.strata] = mean = v @ x / v.sum()
                deviations[name] = v * (x - mean) / (mean * v.sum())
            for one in deviations:
                for other in deviations:
                    between = n / (n - 1) * deviations[one] @ deviations[other]
                    covariance[one, other][np.ix_(group.strata, group.strata)] = between
    means = dict(haul_mean)
    for name, given in survey.given.items():
        means[name] = np.where(np.isnan(given.mean), haul_mean[name], given.mean)
        if name not in survey.sampled:
            covariance[name, name] = np.diag(given.cv**2)
    return Adults(means, haul_mean, covariance)


def draw_given_means(survey: Survey, replicates: int, random: "np.random.Generator") -> dict[str, Array]:
    """The parameters of D that no haul samples, shaped (replicate, stratum)."""
    shape = (replicates, len(survey.strata))
    return {
        name: survey.given[name].mean * lognormal_factor(survey.given[name].cv, random.standard_normal(shape))
        for name in survey.powers
        if name not in survey.sampled
    }


def draw_means(survey: Survey, adults: Adults, replicates: int, random: "np.random.Generator") -> dict[str, Array]:
    """The sampled parameters of D, from as many hauls as each group has. NaN where a mean is 0 or undefined."""
    draws = {name: np.empty((replicates, len(survey.strata))) for name in survey.powers if name in survey.sampled}
    if hauls := survey.hauls:
        for group in survey.groups:
            times = multiplicities(random, replicates, len(group.hauls))
            for name, drawn in draws.items():
                x, v = _values_and_weights(hauls, name, group.hauls)
                total = times @ (v * x)
                mean = np.divide(total, times @ v, out=np.full(replicates, np.nan), where=total > 0)
                drawn[:, group.strata] = np.outer(mean, (adults.mean[name] / adults.haul_mean[name])[group.strata])
    return draws


def draw_single_hauls(
    survey: Survey, values: Mapping[str, Array], replicates: int, random: "np.random.Generator"
) -> dict[str, Array]:
    """The same from one haul of each group, as INIDEP's report does. `values` are from `without_zeros`."""
    haul = np.empty((replicates, len(survey.strata)), np.intp)
    for group in survey.groups:
        haul[:, group.strata] = random.choice(group.hauls, (replicates, 1))
    return {name: column[haul] for name, column in values.items()}


def without_zeros(survey: Survey, s_stand_in: float | None) -> dict[str, Array]:
    """The hauls' parameters of D, with a stand-in for each zero or gap, since one haul's D is divided by."""
    return {
        name: np.where(values > 0, values, s_stand_in if name == "s" and s_stand_in else np.nanmean(values))
        for name, values in survey.sampled.items()
        if name in survey.powers
    }


def _values_and_weights(hauls: Hauls, name: str, members: Positions) -> tuple[Array, Array]:
    return np.nan_to_num(hauls.values[name][members]), hauls.weights[name][members]
