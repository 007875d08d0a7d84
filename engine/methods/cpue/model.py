"""The linear mixed model y = Xβ + Σ Z_k b_k + ε, fitted by restricted maximum likelihood on cross-products."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.core import Progress
from engine.methods.cpue.design import Design, Factor, Floats
from engine.methods.cpue.search import minimise_over_ratios

_DENSE_CELLS = 1_000_000
_NO_VARIATION = 1e-12  # residual variance of a logarithm


class ExactFit(ArithmeticError):
    """The fixed factors leave no residual, so there is no variance to estimate."""


@dataclass(frozen=True)
class MixedFit:
    reml: float
    converged: bool
    residual_variance: float
    variances: Floats  # of each random factor
    effects: list[Floats]  # b, by random factor
    coefficients: Floats  # β
    covariance: Floats  # of β
    residuals: Floats  # scaled


class MixedModel:
    """`ratios` are θ² = σ_k²/σ², one for each random factor.

    The block of the factor with most levels is diagonal, so it is eliminated by division. What is left to factorise
    is the block of W = (the other random factors, X, y).
    """

    def __init__(self, y: Floats, fixed: Sequence[Factor], random: Sequence[Factor]) -> None:
        self.mean = float(y.mean())
        self.y = y - self.mean  # keeps the digits that yᵀy would lose
        self.random = random
        self.order = sorted(range(len(random)), key=lambda k: -random[k].size)
        self.others = [random[k] for k in self.order[1:]]
        self.design = Design(fixed, self.others)
        self.q = sum(factor.size for factor in self.others)
        self.freedom = len(y) - (self.design.size - self.q)  # n − p

        self.wtw = np.pad(self.design.cross_products(), (0, 1))
        self.wtw[-1] = self.wtw[:, -1] = np.append(self.design.sums(self.y), self.y @ self.y)
        if random:
            self.largest = random[self.order[0]]
            self.counts = self.largest.sums()
            self.ztw = self._largest_by_rest()

    def criterion(self, ratios: Floats) -> float:
        """Minus twice the restricted log-likelihood."""
        try:
            diagonal = self._cholesky(ratios).diagonal()
        except np.linalg.LinAlgError:
            return math.inf
        log_determinant = 2 * np.log(diagonal[:-1]).sum()
        if self.random:
            log_determinant += np.log1p(ratios[self.order[0]] * self.counts).sum()
        return float(log_determinant + self.freedom * (1 + np.log(2 * np.pi * diagonal[-1] ** 2 / self.freedom)))

    def fit(self, progress: Progress) -> MixedFit:
        none = np.zeros(len(self.random))
        if math.isinf(self.criterion(none)) or self._cholesky(none)[-1, -1] ** 2 < _NO_VARIATION * self.freedom:
            raise ExactFit
        rows_per_level = np.array([len(self.y) / factor.size for factor in self.random])
        ratios, reml, converged = minimise_over_ratios(self.criterion, rows_per_level, progress)

        lower, q = self._cholesky(ratios), self.q
        variance = lower[-1, -1] ** 2 / self.freedom
        solution = self._theta(ratios)[:-1] * np.linalg.solve(lower[:-1, :-1].T, lower[-1, :-1])  # (b, β)
        progress.check()
        inverse = np.linalg.inv(lower[q:-1, q:-1])
        residuals = self.y - self.design.times(solution)
        effects = {k: solution[at] for k, at in zip(self.order[1:], self.design.columns, strict=False)}
        if self.random:
            effects[self.order[0]] = self._shrinkage(ratios) * self.largest.sums(residuals)
            residuals -= effects[self.order[0]][self.largest.codes]
        coefficients = solution[q:].copy()
        coefficients[0] += self.mean
        return MixedFit(
            reml=reml,
            converged=converged,
            residual_variance=float(variance),
            variances=ratios * variance,
            effects=[effects[k] + 0.0 for k in sorted(effects)],  # adding 0 turns −0 into 0
            coefficients=coefficients,
            covariance=variance * inverse.T @ inverse,
            residuals=residuals / math.sqrt(variance),
        )

    def _cholesky(self, ratios: Floats) -> Floats:
        if not self.random:
            return np.asarray(np.linalg.cholesky(self.wtw))
        weighted = self.ztw * np.sqrt(self._shrinkage(ratios))[:, None]
        block = np.asarray(self.wtw - weighted.T @ weighted)
        theta = self._theta(ratios)
        block *= theta
        block *= theta[:, None]
        block[np.diag_indices(self.q)] += 1
        return np.linalg.cholesky(block)

    def _shrinkage(self, ratios: Floats) -> Floats:
        ratio = ratios[self.order[0]]
        return ratio / (ratio * self.counts + 1)

    def _theta(self, ratios: Floats) -> Floats:
        """The diagonal of Λ over the columns of W: 1 for X and y."""
        theta = np.ones(len(self.wtw))
        theta[: self.q] = np.repeat(np.sqrt(ratios[self.order[1:]]), [factor.size for factor in self.others])
        return theta

    def _largest_by_rest(self) -> Any:
        """ZᵀW of the largest factor. With trips nested in vessels it is huge and nearly empty, and is kept sparse."""
        largest, terms = self.largest, self.design.terms
        totals = largest.sums(self.y)[:, None]
        if largest.size * len(self.wtw) <= max(_DENSE_CELLS, 4 * len(self.y)):
            return np.hstack([*(largest.crossed(factor)[:, first:] for factor, first in terms), totals])
        from scipy import sparse

        ones = np.ones(len(self.y))
        tables = [sparse.csr_array((ones, (largest.codes, factor.codes)))[:, first:] for factor, first in terms]
        return sparse.hstack([*tables, sparse.csr_array(totals)], format="csr")
