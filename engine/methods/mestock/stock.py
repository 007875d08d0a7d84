"""One stock's clean data, by year."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from engine.core import Figure, Settings

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

FEWEST_YEARS = 3


@dataclass(frozen=True)
class Observations:
    values: Array  # NaN is a gap
    cv: Array

    @property
    def seen(self) -> Mask:
        return np.isfinite(self.values)


@dataclass(frozen=True)
class Compositions:
    proportions: Array  # (year, class); a year without a sample is all zeros
    sample_sizes: Array

    @property
    def seen(self) -> Mask:
        return self.proportions.sum(axis=1) > 0


@dataclass(frozen=True)
class Blocks:
    """Periods with their own selectivity or catchability."""

    starts: tuple[int, ...]
    of_year: NDArray[np.intp]

    def holding(self, years: Mask) -> Mask:
        """Which blocks have any of these years."""
        return np.isin(np.arange(len(self.starts)), self.of_year[years])


@dataclass(frozen=True)
class Stock:
    years: NDArray[np.int64]
    classes: Array
    series: Mapping[str, Observations]  # landings, cpue, survey
    lengths: Mapping[str, Compositions]  # fleet, survey

    @property
    def is_surveyed(self) -> bool:
        return bool(self.series["survey"].seen.any() or self.lengths["survey"].seen.any())

    @property
    def indices(self) -> list[str]:
        """Those with data."""
        return [name for name in ("cpue", "survey") if self.series[name].seen.any()]

    def blocks(self, settings: Settings, key: str) -> Blocks:
        starts = tuple(year for year in settings[key] or (int(self.years[0]),) if year <= self.years[-1])
        return Blocks(starts, np.searchsorted(starts, self.years, side="right") - 1)

    def until(self, year: int) -> "Stock":
        kept = self.years <= year
        return Stock(
            self.years[kept],
            self.classes,
            {name: Observations(one.values[kept], one.cv[kept]) for name, one in self.series.items()},
            {name: Compositions(one.proportions[kept], one.sample_sizes[kept]) for name, one in self.lengths.items()},
        )

    def without(self, index: str) -> "Stock":
        gaps = replace(self.series[index], values=np.full(len(self.years), np.nan))
        return replace(self, series={**self.series, index: gaps})

    def with_sample_sizes(self, factor: float) -> "Stock":
        scaled = {name: replace(one, sample_sizes=factor * one.sample_sizes) for name, one in self.lengths.items()}
        return replace(self, lengths=scaled)


@dataclass(frozen=True)
class Data:
    """What `read` gives to `run`."""

    stock: Stock
    given: Mapping[str, Array]  # the sheet Estimados, by .par name
    layout: str | None = None  # of the .dat that it came from
    other: "Other | None" = None


@dataclass(frozen=True)
class Other:
    """The file to compare with."""

    name: str
    data: Data
    settings: Settings


@dataclass(frozen=True)
class Details:
    """What the exhibits need besides the result's tables."""

    stock: Stock
    other: str  # the name of the file compared with
    figures: list[Figure]  # of the diagnostics
