"""Tests of residuals. Closed forms, since importing scipy.stats costs more than most whole runs."""

import math
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

_NORMAL = NormalDist()
_SHAPIRO_LARGEST = 5000  # the range of Royston's approximation


@dataclass(frozen=True)
class Runs:
    """Stretches of residuals of one sign. `p` is the chance of so few if their order were random."""

    count: int
    expected: float
    p: float


def finite(values: ArrayLike) -> Array:
    """The values without their gaps, in order."""
    numbers = np.asarray(values, float).ravel()
    return numbers[np.isfinite(numbers)]


def runs_test(residuals: ArrayLike) -> Runs | None:
    """Wald and Wolfowitz's test about zero, one-sided. None with under three residuals that are not zero."""
    signs = np.sign(finite(residuals))
    signs = signs[signs != 0]
    n, above = len(signs), int(np.sum(signs > 0))
    if n < 3:
        return None
    if above in (0, n):
        # The test is undefined for one sign only; this is the chance of it with fair signs.
        return Runs(1, (n + 1) / 2, 0.5 ** (n - 1))
    count = 1 + int(np.sum(signs[1:] != signs[:-1]))
    expected = 1 + 2 * above * (n - above) / n
    variance = (expected - 1) * (expected - 2) / (n - 1)
    return Runs(count, expected, _NORMAL.cdf((count - expected) / math.sqrt(variance)))


def normality_p(residuals: ArrayLike) -> float | None:
    """Shapiro and Wilk's p, by Royston's approximation. None with under six residuals, or all equal.

    Of more than 5000 residuals, 5000 evenly spaced in their given order are tested.
    """
    values = finite(residuals)
    values = np.sort(values[_spread(len(values), _SHAPIRO_LARGEST)])
    n = len(values)
    if n < 6 or values[-1] - values[0] <= 1e-10 * max(abs(values[0]), abs(values[-1])):
        return None
    centred = values - values.mean()
    lack = max(1 - (_shapiro_weights(n) @ centred) ** 2 / (centred @ centred), 1e-300)
    if n <= 11:
        statistic = -math.log(0.459 * n - 2.273 - math.log(lack))
        mean = np.polyval([-0.0006714, 0.025054, -0.39978, 0.544], n)
        log_sd = np.polyval([-0.0020322, 0.062767, -0.77857, 1.3822], n)
    else:
        statistic = math.log(lack)
        mean = np.polyval([0.0038915, -0.083751, -0.31082, -1.5861], math.log(n))
        log_sd = np.polyval([0.0030302, -0.082676, -0.4803], math.log(n))
    return _NORMAL.cdf(float(mean - statistic) / math.exp(log_sd))


def qq_points(residuals: ArrayLike, most: int = 1000) -> tuple[Array, Array]:
    """Normal quantiles and the sorted residuals. A long series is thinned to `most` points, keeping its tails."""
    values = np.sort(finite(residuals))
    n = len(values)
    ranks = np.arange(n)
    if n > most:
        tail = most // 10
        ranks = np.concatenate([ranks[:tail], tail + _spread(n - 2 * tail, most - 2 * tail), ranks[n - tail :]])
    return _normal_scores(ranks, n), values[ranks]


def _spread(count: int, most: int) -> NDArray[np.intp]:
    return np.linspace(0, count - 1, min(count, most)).round().astype(np.intp)


def _normal_scores(ranks: NDArray[np.intp], n: int) -> Array:
    """Blom's scores, for ranks counted from 0."""
    return np.array([_NORMAL.inv_cdf(p) for p in ((ranks + 0.625) / (n + 0.25)).tolist()])


def _shapiro_weights(n: int) -> Array:
    scores = _normal_scores(np.arange(n), n)
    corrections = [
        np.polyval([-3.582633, 5.682633, -1.752461, -0.293762, 0.042981, 0], n**-0.5),
        np.polyval([-2.706056, 4.434685, -2.07119, -0.147981, 0.221157, 0], n**-0.5),
    ]
    ends = scores[-2:] / np.linalg.norm(scores) + corrections
    middle = scores[2:-2] * math.sqrt(1 - 2 * ends @ ends) / np.linalg.norm(scores[2:-2])
    return np.concatenate([-ends[::-1], middle, ends])
