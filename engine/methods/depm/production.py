"""Daily egg production: the curve h = P·exp(−Zt), with one P a stratum and one Z.

Everything works on a `Sample` of many rows at once. A row says how often each station is taken, so that the estimate
(once each), the jackknife (all but one) and the bootstrap (at random) are one calculation.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.methods.depm.survey import Array, Mask, Positions, Stations

# P = Σ w·g·h / Σ w·g·exp(−Zt), where g is exp(−Zt) to this power.
_POWER_OF_G = {"glm": 0, "nls": 1, "informe": -1}
_CELLS_AT_ONCE = 200_000


@dataclass(frozen=True)
class StratumEggs:
    """The stations that count in one stratum, and their observations."""

    stations: Positions  # in the sheet
    weight: Array
    positive: Mask
    station: Positions  # of each observation, within `stations`
    t: Array  # age in days
    h: Array  # density


@dataclass(frozen=True)
class Sample:
    strata: Sequence[StratumEggs]
    weights: Sequence[Array]  # of each stratum's observations, shaped (row, observation)
    with_eggs: Array  # share of the stratum that has eggs, shaped (row, stratum)

    @classmethod
    def of(cls, strata: Sequence[StratumEggs], times_taken: Sequence[Array]) -> "Sample":
        """`times_taken` has one array a stratum, shaped (row, station)."""
        pairs = list(zip(strata, times_taken, strict=True))
        weights = [np.take(times * eggs.weight, eggs.station, axis=1) for eggs, times in pairs]
        shares = [times @ (eggs.weight * eggs.positive) / (times @ eggs.weight) for eggs, times in pairs]
        return cls(strata, weights, np.column_stack(shares))

    @classmethod
    def whole(cls, strata: Sequence[StratumEggs]) -> "Sample":
        return cls.of(strata, [np.ones((1, len(eggs.stations))) for eggs in strata])

    def __len__(self) -> int:
        return len(self.with_eggs)

    def only(self, rows: Mask) -> "Sample":
        return Sample(self.strata, [weights[rows] for weights in self.weights], self.with_eggs[rows])


def by_stratum(stations: Stations, count: int) -> list[StratumEggs]:
    eggs, strata = stations.eggs, []
    for stratum in range(count):
        counted = np.flatnonzero(stations.counted & (stations.stratum == stratum))
        here = stations.stratum[eggs.station] == stratum
        station = np.searchsorted(counted, eggs.station[here])
        weight, positive = stations.weight[counted], stations.positive[counted]
        strata.append(StratumEggs(counted, weight, positive, station, eggs.age[here] / 24, eggs.density[here]))
    return strata


def rows_at_once(strata: Sequence[StratumEggs]) -> int:
    """So that a chunk stays in the processor's cache and Cancel is prompt."""
    return max(1, _CELLS_AT_ONCE // sum(max(len(eggs.t), len(eggs.stations)) for eggs in strata))


def intercepts(sample: Sample, estimator: str, z: float | Array) -> Array:
    """P shaped (row, stratum), for one Z or one a row. It is 0 where a row has no observation."""
    columns = []
    for eggs, weights in zip(sample.strata, sample.weights, strict=True):
        survival = np.exp(np.multiply.outer(-np.atleast_1d(z), eggs.t))
        weighted = weights * survival ** _POWER_OF_G[estimator] if _POWER_OF_G[estimator] else weights
        used = eggs.h > 0 if estimator == "informe" else np.ones(len(eggs.h), bool)
        columns.append(ratio(weighted @ eggs.h, (weighted * survival) @ used.astype(float)))
    return np.column_stack(columns)


def daily_production(sample: Sample, estimator: str, z: float | Array) -> Array:
    """P0 over the whole of each stratum, where stations without eggs may lie."""
    return intercepts(sample, estimator, z) * sample.with_eggs


def ratio(above: Array, below: Array) -> Array:
    """0 where there is nothing to divide by."""
    return np.divide(above, below, out=np.zeros(np.broadcast(above, below).shape), where=below > 0)
