"""Replicates of the biomass under both schemes for the hauls, each with Z fixed and with Z random."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.core import Progress, Settings
from engine.methods.depm import adults
from engine.methods.depm.eggs import draw_given, draw_stations
from engine.methods.depm.model import Estimate, spawning_biomass
from engine.methods.depm.survey import Array, GivenProduction
from engine.numerics.resampling import chunks, cv, percentile_limits

SCHEME_NAMES = {"media": "mean", "un_lance": "single_haul"}
STATISTICS = ("mean", "median", "sd", "cv", "low", "high")
_CELLS_AT_ONCE = 200_000


@dataclass(frozen=True)
class Replicates:
    p0: Mapping[str, Array]  # by treatment of Z, shaped (replicate, stratum)
    biomass: Mapping[tuple[str, str], Array]  # by scheme and treatment of Z; the last column is the total
    dropped: int  # from the scheme `mean`

    @property
    def give_intervals(self) -> bool:
        """Otherwise the delta method stands in for them wherever an interval is shown."""
        return all(len(draws) > 1 for draws in self.biomass.values())


def resample(estimate: Estimate, settings: Settings, egg_progress: Progress, adult_progress: Progress) -> Replicates:
    """The schemes share their P0, and the treatments of Z their adults, so that only what is compared differs."""
    survey, count = estimate.survey, settings["replicas"]
    for_eggs, for_adults = np.random.default_rng(settings["semilla"]).spawn(2)
    if isinstance(survey.production, GivenProduction):
        p0 = draw_given(survey.production, count, for_eggs)
    else:
        assert estimate.production.fit is not None
        p0 = draw_stations(estimate.production.fit, count, for_eggs, egg_progress)
    biomass = {}
    for scheme, fecundity in _draw_fecundity(estimate, settings, for_adults, adult_progress).items():
        kept = ~np.isnan(fecundity).any(axis=1)
        for mode in p0:
            adult_progress.check()
            by_stratum = spawning_biomass(p0[mode][kept], estimate.area, fecundity[kept])
            biomass[scheme, mode] = np.column_stack([by_stratum, by_stratum.sum(axis=1)])
    return Replicates(p0, biomass, count - len(biomass["mean", "fixed"]))


def summarise(draws: Array, confidence: float) -> dict[str, float]:
    if len(draws) < 2:
        return dict.fromkeys(STATISTICS, math.nan)
    values = (draws.mean(), np.median(draws), draws.std(ddof=1), cv(draws), *percentile_limits(draws, confidence))
    return dict(zip(STATISTICS, map(float, values), strict=True))


def headline_key(settings: Settings) -> tuple[str, str]:
    """The scheme and the treatment of Z that the headline shows."""
    return SCHEME_NAMES[settings["remuestreo"]], "random" if settings["z_aleatoria"] else "fixed"


def _draw_fecundity(
    estimate: Estimate, settings: Settings, random: "np.random.Generator", progress: Progress
) -> dict[str, Array]:
    survey, count = estimate.survey, settings["replicas"]
    schemes = ("mean", "single_haul") if survey.hauls else ("mean",)
    fecundity = {scheme: np.empty((count, len(survey.strata))) for scheme in schemes}
    haul_values = adults.without_zeros(survey, settings["s_reemplazo"])
    width = len(survey.strata) + sum(len(group.hauls) for group in survey.groups)
    for rows in chunks(count, max(1, _CELLS_AT_ONCE // width), progress):
        size = rows.stop - rows.start
        given = adults.draw_given_means(survey, size, random)
        means = adults.draw_means(survey, estimate.adults, size, random)
        fecundity["mean"][rows] = adults.specific_fecundity(given | means, survey.powers)
        if survey.hauls:
            single = adults.draw_single_hauls(survey, haul_values, size, random)
            fecundity["single_haul"][rows] = adults.specific_fecundity(given | single, survey.powers)
    return fecundity
