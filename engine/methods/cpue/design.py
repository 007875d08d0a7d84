"""Factors and their indicator columns, which are never formed: every product is a count or a sum by level."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# In units of rows: a column that adds information keeps far more than this, and rounding leaves far less.
_SMALLEST_PIVOT = 1e-5


@dataclass(frozen=True)
class Factor:
    """`codes` is each row's position in `levels`. `numbers` are the levels' values, if all are numbers."""

    name: str
    levels: Sequence[str]
    codes: NDArray[np.intp]
    numbers: Floats | None = None

    @property
    def size(self) -> int:
        return len(self.levels)

    def of(self, rows: NDArray[np.bool_] | NDArray[np.intp]) -> "Factor":
        return replace(self, codes=self.codes[rows])

    def sums(self, values: Floats | None = None) -> Floats:
        """By level; without `values`, the number of rows."""
        return np.bincount(self.codes, values, self.size).astype(float)

    def crossed(self, other: "Factor", weights: Floats | None = None) -> Floats:
        """The table of rows, or of their weights, by this factor's level and the other's."""
        cells = np.bincount(self.codes * other.size + other.codes, weights, self.size * other.size)
        return cells.astype(float, copy=False).reshape(self.size, other.size)


class Design:
    """Every level of each `random` factor, then ones, then every level but the first of each `fixed` factor."""

    def __init__(self, fixed: Sequence[Factor], random: Sequence[Factor] = ()) -> None:
        ones = Factor("intercept", [""], np.zeros(len(fixed[0].codes), dtype=np.intp))
        # Each term with the first of its levels that has a column.
        self.terms = [(factor, 0) for factor in (*random, ones)] + [(factor, 1) for factor in fixed]
        ends = np.cumsum([factor.size - first for factor, first in self.terms]).tolist()
        self.columns = [slice(start, end) for start, end in zip([0, *ends], ends, strict=False)]
        self.size: int = ends[-1]

    def cross_products(self, weights: Floats | None = None) -> Floats:
        """Xᵀ diag(weights) X."""
        products = np.zeros((self.size, self.size))
        for at, ((factor, first), columns) in enumerate(zip(self.terms, self.columns, strict=True)):
            np.fill_diagonal(products[columns, columns], factor.sums(weights)[first:])
            for (earlier, its_first), its_columns in zip(self.terms[:at], self.columns, strict=False):
                products[columns, its_columns] = factor.crossed(earlier, weights)[first:, its_first:]
                products[its_columns, columns] = products[columns, its_columns].T
        return products

    def sums(self, values: Floats) -> Floats:
        """Xᵀ values."""
        return np.concatenate([factor.sums(values)[first:] for factor, first in self.terms])

    def times(self, coefficients: Floats) -> Floats:
        """X coefficients."""
        parts = zip(self.terms, self.columns, strict=True)
        return np.sum([np.pad(coefficients[at], (first, 0))[factor.codes] for (factor, first), at in parts], axis=0)


def first_dependent(fixed: Sequence[Factor]) -> Factor | None:
    """The first factor whose columns depend on the columns before them."""
    design = Design(fixed)
    products = design.cross_products()

    def full_rank(size: int) -> bool:
        try:
            return bool(np.linalg.cholesky(products[:size, :size]).diagonal().min() ** 2 > _SMALLEST_PIVOT)
        except np.linalg.LinAlgError:
            return False

    if full_rank(design.size):
        return None
    return next(factor for factor, at in zip(fixed, design.columns[1:], strict=True) if not full_rank(at.stop))
