"""What the population says each index should be, and how far the observations are from that."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.methods.cohort.data import Array, Index
from engine.methods.cohort.model import Population
from engine.numerics.gauss_newton import Misfit

_PROPORTION_VARIANCE = 0.1
_OUTLIER_DENSITY = 0.01


@dataclass(frozen=True)
class IndexFit:
    """The last axis of every array is the trial."""

    q: Array  # 1 for a proportion
    predicted: Array
    residuals: Array
    sigma: Array
    nll: Array  # unweighted
    precision: Array  # 1/σ², or 1/v
    trust: Array | float  # under 1 for a proportion that the robust likelihood takes for an outlier


def model_value(index: Index, cells: Population, m: Array) -> Array:
    """V, shaped (observation, trial)."""

    def alive(ages: slice) -> Array:
        z = cells.f[index.rows, ages] + m[index.rows, ages]
        return cells.n[index.rows, ages] * np.exp(-index.moment * z)

    if index.kind == "biomass":
        return (alive(index.ages) * index.weight_at_age[index.rows, index.ages, None]).sum(axis=1)
    numbers = alive(index.ages).sum(axis=1)
    return numbers / alive(index.base).sum(axis=1) if index.kind == "proportion" else numbers


def fit_index(index: Index, observed: Array, value: Array, sigma_floor: float) -> IndexFit:
    """`observed` is shaped (observation, trial), or (observation, 1)."""
    count = len(observed)
    if index.kind == "proportion":
        residuals, variance = observed - value, observed * (1 - observed) + _PROPORTION_VARIANCE
        density = np.exp(-(residuals**2) / (2 * variance))
        nll = (0.5 * np.log(variance) - np.log(density + _OUTLIER_DENSITY)).sum(axis=0)
        sigma = np.sqrt((residuals**2).mean(axis=0))
        trust = density / (density + _OUTLIER_DENSITY)
        return IndexFit(np.ones_like(nll), value, residuals, sigma, nll, 1 / variance, trust)
    log_ratio = np.log(observed / value)
    log_q = log_ratio.mean(axis=0) if index.q is None else np.full(value.shape[1], np.log(index.q))
    residuals = log_ratio - log_q
    squares = (residuals**2).sum(axis=0)
    sigma = np.maximum(np.sqrt(squares / count), sigma_floor)
    nll = squares / (2 * sigma**2) + count * np.log(sigma)
    q = np.exp(log_q)
    return IndexFit(q, q * value, residuals, sigma, nll, 1 / sigma**2, 1.0)


def total_misfit(indices: Sequence[Index], fits: Sequence[IndexFit], *, robust: bool = True) -> Misfit:
    """Σ weight × nll. Without `robust`, the weights are those of the standard errors."""
    pairs = list(zip(indices, fits, strict=True))
    weights = [
        np.broadcast_to(index.weighting * fit.precision * (fit.trust if robust else 1), fit.residuals.shape)
        for index, fit in pairs
    ]
    objective = np.sum([index.weighting * fit.nll for index, fit in pairs], axis=0)
    return Misfit(objective, np.concatenate([fit.residuals for fit in fits]), np.concatenate(weights))
