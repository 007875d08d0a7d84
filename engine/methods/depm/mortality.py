"""Egg mortality Z, per day, by each of the three estimators."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from engine.core import Progress
from engine.methods.depm.production import Sample, intercepts, ratio
from engine.methods.depm.survey import Array, Positions, Stations

Z_BOUND = 5.0
_TOLERANCE = 1e-6  # of a Newton step, which leaves an error of about its square
_MOST_STEPS = 100


@dataclass(frozen=True)
class Mortality:
    z: float
    se: float
    converged: bool = True
    # Of the report's regression: the observations that it left out, and its residuals by rising age class.
    outliers: Positions = field(default_factory=lambda: np.zeros(0, np.intp))
    residuals: Array = field(default_factory=lambda: np.zeros(0))


def fit_z(sample: Sample, estimator: str, start: float = 0) -> Array:
    """Z of each row by `glm` or `nls`. `start` only saves steps: `glm` has one root, and `nls` starts from it."""
    z = _descend(_quasi_poisson, sample, np.full(len(sample), start, float))
    return _descend(_least_squares, sample, z) if estimator == "nls" else z


def curve_mortality(sample: Sample, estimator: str) -> Mortality:
    """Z of the whole sample, with the standard error that R's `glm` or `nls` gives."""
    z = float(fit_z(sample, estimator)[0])
    pearson = information = 0.0
    for eggs, (w,), p in zip(sample.strata, sample.weights, intercepts(sample, estimator, z)[0], strict=True):
        mu = p * np.exp(-z * eggs.t)
        variance = mu if estimator == "glm" else 1
        pearson += np.sum(w * (eggs.h - mu) ** 2 / variance)
        # With an intercept for each stratum, what tells of Z is the spread of ages within strata.
        working = w * mu**2 / variance
        information += working @ (eggs.t - working @ eggs.t / working.sum()) ** 2
    freedom = sum(len(eggs.t) for eggs in sample.strata) - len(sample.strata) - 1
    se = math.sqrt(pearson / freedom / information) if freedom > 0 and information > 0 else math.nan
    return Mortality(z, se, converged=abs(z) < Z_BOUND - _TOLERANCE)


def report_mortality(stations: Stations, area: Array, outlier_limit: float, progress: Progress) -> Mortality:
    """INIDEP's regression of ln(mean of area × density) on age, by classes of one hour, less its outliers."""
    eggs = stations.eggs
    amount, age_class = area[stations.stratum[eggs.station]] * eggs.density, eggs.age_class
    members: dict[int, list[int]] = {}
    for at in np.argsort(amount, kind="stable").tolist():
        if amount[at] > 0:
            members.setdefault(int(age_class[at]), []).append(at)
    means = {hours: amount[members[hours]].mean() for hours in sorted(members)}
    outliers: list[int] = []
    while True:
        progress.check()
        t, y = np.array(list(means)) / 24, np.log(list(means.values()))
        t, y = t - t.mean(), y - y.mean()
        slope = t @ y / (t @ t)
        residuals = y - slope * t
        sd = math.sqrt(residuals @ residuals / (len(t) - 2))
        worst = int(np.abs(residuals).argmax())
        hours = list(means)[worst]
        # A perfect fit has no outliers, and a line with its error needs three classes.
        can_remove = outlier_limit > 0 and sd > 1e-10 and (len(t) > 3 or len(members[hours]) > 1)
        if not (can_remove and abs(residuals[worst]) >= outlier_limit * sd):
            return Mortality(-float(slope), sd / math.sqrt(t @ t), True, np.array(outliers, np.intp), residuals)
        outliers.append(members[hours].pop(-1 if residuals[worst] > 0 else 0))
        if members[hours]:
            means[hours] = amount[members[hours]].mean()
        else:
            del means[hours]


def _moments(weights: Array, t: Array, factor: Array | float = 1) -> tuple[Array, Array, Array]:
    """For each row: the sum of weights × factor, and the mean and variance of t under them."""
    total, first, second = (weights @ (factor * t ** np.arange(3)[:, None]).T).T
    mean = ratio(first, total)
    return total, mean, ratio(second, total) - mean**2


def _quasi_poisson(sample: Sample, z: Array) -> tuple[Array, Array]:
    """Slope and curvature in Z of the deviance, with each P at its best. The slope is Σ w·t·(h − μ)."""
    slope, curvature = np.zeros((2, len(z)))
    for eggs, weights in zip(sample.strata, sample.weights, strict=True):
        found, found_age, _ = _moments(weights, eggs.t, eggs.h)
        _, expected_age, spread = _moments(weights * np.exp(np.multiply.outer(-z, eggs.t)), eggs.t)
        slope += found * (found_age - expected_age)
        curvature += found * spread
    return slope, curvature


def _least_squares(sample: Sample, z: Array) -> tuple[Array, Array]:
    """The same for half of Σ w·(h − μ)², which is a constant less Σ A²/B, with A = Σ w·h·e^(−Zt), B = Σ w·e^(−2Zt)."""
    slope, curvature = np.zeros((2, len(z)))
    for eggs, weights in zip(sample.strata, sample.weights, strict=True):
        survival = np.exp(np.multiply.outer(-z, eggs.t))
        surviving = weights * survival
        a, age_a, spread_a = _moments(surviving, eggs.t, eggs.h)
        b, age_b, spread_b = _moments(surviving * survival, eggs.t)
        explained = a * ratio(a, b)
        slope += explained * (age_a - age_b)
        curvature += explained * (2 * spread_b - spread_a - 2 * (age_a - age_b) ** 2)
    return slope, curvature


def _descend(derivatives: Callable[[Sample, Array], tuple[Array, Array]], sample: Sample, start: Array) -> Array:
    """The nearest minimum of each row within the bounds: Newton's steps, bisecting where they leave the bracket."""
    z, rows = start.copy(), np.arange(len(start))
    low, high = np.full(len(z), -np.inf), np.full(len(z), np.inf)
    for _ in range(_MOST_STEPS):
        now = z[rows]
        slope, curvature = derivatives(sample, now)
        low, high = np.where(slope < 0, now, low), np.where(slope > 0, now, high)
        step = np.clip(np.where(curvature > 0, -ratio(slope, curvature), -np.sign(slope)), -0.5, 0.5)
        then = np.clip(now + step, -Z_BOUND, Z_BOUND)
        overshot = (np.abs(step) > _TOLERANCE) & (then != now) & ((then <= low) | (then >= high))
        then[overshot] = (low[overshot] + high[overshot]) / 2
        z[rows] = then
        moving = np.abs(then - now) > _TOLERANCE
        if not moving.any():
            break
        if not moving.all():
            sample, rows, low, high = sample.only(moving), rows[moving], low[moving], high[moving]
    return z
