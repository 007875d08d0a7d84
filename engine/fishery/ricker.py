"""Ricker's stock-recruit curve, R = α·B·exp(−β·B)."""

import numpy as np
from numpy.typing import NDArray


def ricker_recruits(ssb: NDArray[np.float64], alpha: float, beta: float) -> NDArray[np.float64]:
    return alpha * ssb * np.exp(-beta * ssb)


def fit_ricker(ssb: NDArray[np.float64], recruits: NDArray[np.float64]) -> tuple[float, float]:
    """α and β from the least-squares line ln(R/B) = c − β·B, through three points or more.

    α = exp(c + s²/2), so that the curve gives the mean recruitment and not the median.
    """
    survival, spread = np.log(recruits / ssb), ssb - ssb.mean()
    beta = -(spread @ survival) / (spread @ spread)
    residuals = survival - survival.mean() + beta * spread
    variance = residuals @ residuals / (len(ssb) - 2)
    return float(np.exp(survival.mean() + beta * ssb.mean() + variance / 2)), float(beta)
