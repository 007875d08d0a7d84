"""A survey's clean data. Lengths are in cm, weights in g, areas in nmi² and NASC in m²/nmi²."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Intervals:
    """Positions are NaN where unknown. `transect` numbers the transects, and is None without such a column."""

    nasc: Floats
    latitude: Floats
    longitude: Floats
    stratum: Indices
    transect: Indices | None
    columns: list[str]  # the headers that were added up
    skipped: int  # interval numbers missing within transects


@dataclass(frozen=True)
class Strata:
    """Those with intervals. `nasc` and the position are the plain means of their intervals."""

    names: list[str]
    area: Floats
    nasc: Floats
    latitude: Floats
    longitude: Floats


@dataclass(frozen=True)
class Hauls:
    names: list[str]
    stratum: list[str]  # where each lies, or ""
    latitude: Floats
    longitude: Floats
    catch: Floats  # kg; NaN where unknown, or when hauls are not weighted by it
    counts: Floats  # (haul, length class)

    @property
    def fish(self) -> Floats:
        return self.counts.sum(axis=1)

    @property
    def proportions(self) -> Floats:
        return self.counts / self.fish[:, None]


@dataclass(frozen=True)
class WeighedFish:
    """Each entry stands for `count` fish of that length and mean weight."""

    haul: Indices
    length: Floats
    weight: Floats
    count: Floats


@dataclass(frozen=True)
class Survey:
    marks: Floats
    target_strength: Floats  # dB, at each mark
    strata: Strata
    intervals: Intervals
    hauls: Hauls
    weighed: WeighedFish
    members: list[Indices]  # the hauls that describe each stratum
    borrowed: list[Indices]  # those of them that were taken for being near
