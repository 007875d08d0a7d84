"""The clean input: a stock's tables by year and age, and its indices."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
IndexKind = Literal["biomass", "number", "proportion"]

FEWEST_YEARS = 3
FEWEST_INDEX_VALUES = 3


@dataclass(frozen=True, eq=False)
class Index:
    """`rows` and the slices count years and ages from the stock's first."""

    name: str
    kind: IndexKind
    rows: NDArray[np.intp]
    observed: Array
    ages: slice
    base: slice  # the denominator of a proportion
    moment: float  # fraction of the year
    weight_at_age: Array  # (year, age), tonnes per unit of numbers
    weighting: float
    q: float | None  # None: estimated

    def first_years(self, count: int) -> "Index":
        kept = self.rows < count
        return replace(self, rows=self.rows[kept], observed=self.observed[kept])


@dataclass(frozen=True, eq=False)
class Stock:
    """Tables are shaped (year, age), with the plus group joined. Weights are tonnes per unit of numbers."""

    years: range
    ages: range
    catch_by_period: Array  # (year, age, period)
    m: Array
    maturity: Array
    stock_weight: Array
    spawning_weight: Array
    catch_weight: Array
    f_before_spawning: Array
    m_before_spawning: Array
    landings: Array  # (year,), tonnes; NaN where unknown
    indices: tuple[Index, ...]
    weight_blocks: tuple[str, ...] = ()  # their names

    @cached_property
    def catch(self) -> Array:
        return self.catch_by_period.sum(axis=2)

    @property
    def catch_tonnes(self) -> Array:
        return (self.catch * self.catch_weight).sum(axis=1)

    @property
    def is_tuned(self) -> bool:
        return any(index.weighting > 0 for index in self.indices)

    def peeled(self, peel: int) -> "Stock":
        """Without its last `peel` years."""
        count = len(self.years) - peel
        indices = [index.first_years(count) for index in self.indices]
        return Stock(
            self.years[:count],
            self.ages,
            self.catch_by_period[:count],
            self.m[:count],
            self.maturity[:count],
            self.stock_weight[:count],
            self.spawning_weight[:count],
            self.catch_weight[:count],
            self.f_before_spawning[:count],
            self.m_before_spawning[:count],
            self.landings[:count],
            tuple(index for index in indices if len(index.rows) >= FEWEST_INDEX_VALUES),
        )
