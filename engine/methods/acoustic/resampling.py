"""Replicates of the survey: fish within hauls, and sampling units and hauls within strata, drawn with replacement."""

from dataclasses import dataclass

import numpy as np

from engine.core import Progress
from engine.methods.acoustic.model import LengthWeight, Units, cross_section, millions_of_fish
from engine.methods.acoustic.survey import Floats, Indices, Survey
from engine.numerics.resampling import chunks

_NUMBERS_IN_A_CHUNK = 250_000


@dataclass(frozen=True)
class Replicates:
    """Summed over strata."""

    abundance: Floats  # (replicate, length class)
    biomass: Floats
    a: Floats  # each replicate's mean over its fish


class _Urns:
    """An urn for each stratum, laid end to end. Drawing one fewer than it holds makes the variance unbiased."""

    def __init__(self, sizes: Indices) -> None:
        draws = np.maximum(sizes - 1, 1)
        self.stratum = np.repeat(np.arange(len(sizes)), draws)
        self._first_draw = np.cumsum(draws) - draws
        self._first_item, self._size = (np.cumsum(sizes) - sizes)[self.stratum], sizes[self.stratum]

    def draw(self, rng: np.random.Generator, replicates: int) -> Indices:
        """The items drawn, shaped (replicate, draw)."""
        return self._first_item + (rng.random((replicates, len(self.stratum))) * self._size).astype(np.intp)

    def total(self, values: Floats) -> Floats:
        """Values of the draws, summed by stratum."""
        return np.add.reduceat(values, self._first_draw, axis=1)


def resample(
    survey: Survey,
    length_weight: LengthWeight,
    weights: Floats,
    units: Units,
    mean_a: float,
    count: int,
    seed: int,
    progress: Progress,
) -> Replicates:
    """`mean_a` stands in for that of a replicate that drew only empty units."""
    rng = np.random.default_rng(seed)
    with_fish = np.flatnonzero(survey.strata.nasc > 0)
    area, sigma_at_length = survey.strata.area[with_fish], cross_section(survey.target_strength)
    their_units = np.isin(units.stratum, with_fish)
    nasc_sum, intervals = units.nasc_sum[their_units], units.intervals[their_units]
    members = np.concatenate([survey.members[stratum] for stratum in with_fish])
    unit_urns = _Urns(units.per_stratum[with_fish])
    haul_urns = _Urns(np.array([len(survey.members[stratum]) for stratum in with_fish]))
    fish, measured = np.maximum(np.round(survey.hauls.fish), 1).astype(np.int64), survey.hauls.proportions

    abundance, a_times_abundance = np.empty((2, count, len(survey.marks)))
    chunk = max(1, _NUMBERS_IN_A_CHUNK // (measured.size + len(nasc_sum) + len(members)))
    for part in chunks(count, chunk, progress):
        size = part.stop - part.start
        proportions = _redraw_fish(rng, fish, measured, size)
        unit = unit_urns.draw(rng, size)
        nasc = unit_urns.total(nasc_sum[unit]) / unit_urns.total(intervals[unit])
        haul = members[haul_urns.draw(rng, size)]
        share = weights[haul] / haul_urns.total(weights[haul])[:, haul_urns.stratum]
        sigma = haul_urns.total(share * np.take_along_axis(proportions @ sigma_at_length, haul, axis=1))
        a = haul_urns.total(share * length_weight.a[haul])
        # The fish that each drawn haul stands for are spread over its lengths.
        numbers = share * millions_of_fish(nasc, area, sigma)[:, haul_urns.stratum]
        abundance[part] = _by_length(numbers, haul, proportions)
        a_times_abundance[part] = _by_length(numbers * a[:, haul_urns.stratum], haul, proportions)
    total = abundance.sum(axis=1)
    a = np.divide(a_times_abundance.sum(axis=1), total, out=np.full(count, mean_a), where=total > 0)
    return Replicates(abundance, a_times_abundance * survey.marks**length_weight.b, a)


def _redraw_fish(rng: np.random.Generator, fish: Indices, measured: Floats, replicates: int) -> Floats:
    """Proportions shaped (replicate, haul, length class)."""
    # Commonest class first: the draw ends as soon as a haul's fish run out, and no remainder lands in an empty class.
    order = np.argsort(-measured, axis=1, kind="stable")
    drawn = rng.multinomial(fish, np.take_along_axis(measured, order, axis=1), (replicates, len(fish)))
    by_length = np.argsort(order, axis=1) + measured.shape[1] * np.arange(len(fish))[:, None]
    return drawn.reshape(replicates, -1).take(by_length, axis=1) / fish[:, None]


def _by_length(numbers: Floats, haul: Indices, proportions: Floats) -> Floats:
    replicates, hauls, _ = proportions.shape
    cell = haul + hauls * np.arange(replicates)[:, None]
    by_haul = np.bincount(cell.ravel(), numbers.ravel(), replicates * hauls).reshape(replicates, 1, hauls)
    return (by_haul @ proportions)[:, 0]
