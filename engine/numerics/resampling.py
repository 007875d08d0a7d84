"""Drawing replicates in chunks, summarising them, and the error that comes from having only so many."""

import math
from collections.abc import Iterator
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.core.progress import Progress

Array = NDArray[np.float64]


def chunks(total: int, size: int, progress: Progress) -> Iterator[slice]:
    """Slices of at most `size` replicates. The size must not depend on the machine, or the draws would."""
    for start in range(0, total, size):
        progress.report(start, total)
        yield slice(start, min(start + size, total))
    progress.report(total, total)


def multiplicities(random: "np.random.Generator", replicates: int, units: int) -> Array:
    """How often each unit comes up when `units` are drawn with replacement, shaped (replicate, unit)."""
    draws = random.integers(units, size=(replicates, units)) + units * np.arange(replicates)[:, None]
    return np.bincount(draws.ravel(), minlength=replicates * units).reshape(replicates, units).astype(float)


def lognormal_factor(cv: ArrayLike, normal: ArrayLike) -> Array:
    """A lognormal error with mean 1 and this CV, from standard normal draws."""
    variance = np.log1p(np.square(cv))
    return np.exp(np.sqrt(variance) * np.asarray(normal) - variance / 2)


def normal_quantile(confidence: float) -> float:
    """Half the width of a central interval, in standard errors: 1.96 for 0.95."""
    return NormalDist().inv_cdf((1 + confidence) / 2)


def percentile_limits(draws: ArrayLike, confidence: float = 0.95, axis: int = 0) -> tuple[Any, Any]:
    """The central interval of the replicates along `axis`, linearly interpolated."""
    low, high = np.quantile(np.asarray(draws, float), [(1 - confidence) / 2, (1 + confidence) / 2], axis=axis)
    return low, high


def cv(draws: ArrayLike, axis: int = 0) -> Any:
    """Standard deviation (n − 1) over mean along `axis`; NaN where the mean is 0 or there is one replicate."""
    values = np.asarray(draws, float)
    mean = values.mean(axis)
    if values.shape[axis] < 2:
        return mean * np.nan
    return values.std(axis, ddof=1) / np.where(mean == 0, np.nan, mean)


def share_error(share: float, replicates: int) -> float:
    """Monte Carlo standard error of a share of replicates, such as a risk."""
    return math.sqrt(share * (1 - share) / replicates)


def quantile_error(draws: ArrayLike, share: float) -> float:
    """Monte Carlo standard error of the quantile at `share`, from the spread of the order statistics about it."""
    values = np.asarray(draws, float)
    step = 2 * share_error(share, len(values))
    low, high = np.quantile(values, [max(share - step, 0), min(share + step, 1)])
    return float(high - low) / 4
