"""The other half of the delta model: the share of trips with catch, P(C > 0) = 1/(1 + exp(−Xγ))."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from engine.core import Progress
from engine.methods.cpue.design import Design, Factor, Floats

_TOLERANCE = 1e-7
_MOST_STEPS = 50


@dataclass(frozen=True)
class Presence:
    deviance: float
    converged: bool
    share: Floats  # p_t: the mean probability if every trip had been made at time t
    log_covariance: Floats  # of ln p_t


def fit_presence(caught: NDArray[np.bool_], fixed: Sequence[Factor], progress: Progress) -> Presence:
    """`fixed[0]` is the time."""
    times = fixed[0].size
    if caught.all():
        return Presence(0.0, True, np.ones(times), np.zeros((times, times)))
    cell, factors = _cells(fixed)
    trips, successes = np.bincount(cell).astype(float), np.bincount(cell, caught)
    design = Design(factors)

    gamma, deviance, converged = np.zeros(design.size), np.inf, False
    for step in range(_MOST_STEPS + 1):
        progress.report(step / _MOST_STEPS)
        eta = design.times(gamma)
        before = deviance
        deviance = 2 * float(successes @ np.logaddexp(0, -eta) + (trips - successes) @ np.logaddexp(0, eta))
        # Each side apart: in a year without zeros, 1 − π is far below the rounding of π.
        pi, rest = _logistic(eta), _logistic(-eta)
        information = design.cross_products(trips * pi * rest)
        converged = abs(before - deviance) < _TOLERANCE
        if converged or step == _MOST_STEPS:
            break
        gamma = gamma + _solve(information, design.sums(successes * rest - (trips - successes) * pi))

    share, gradient = _marginal_shares(gamma, factors, trips, progress)
    return Presence(deviance, converged, share, gradient @ _solve(information, gradient.T))


def _marginal_shares(
    gamma: Floats, factors: Sequence[Factor], trips: Floats, progress: Progress
) -> tuple[Floats, Floats]:
    """p_t, and G_t, the gradient of ln p_t in γ."""
    time = factors[0]
    cell, others = _cells([replace(time, codes=np.zeros_like(time.codes)), *factors[1:]])
    weights = np.bincount(cell, trips)
    share, gradient = np.empty(time.size), np.empty((time.size, len(gamma)))
    for t in range(time.size):
        progress.check()
        design = Design([replace(time, codes=np.full(len(weights), t)), *others[1:]])
        eta = design.times(gamma)
        expected = weights * _logistic(eta)
        share[t] = expected.sum() / weights.sum()
        gradient[t] = design.sums(expected * _logistic(-eta)) / expected.sum()
    return share, gradient


def _cells(factors: Sequence[Factor]) -> tuple[NDArray[np.intp], list[Factor]]:
    """Rows with the same levels share a probability: each row's cell, and the factors with one row a cell."""
    cell = np.zeros_like(factors[0].codes)
    for factor in factors:
        cell = np.unique(cell * factor.size + factor.codes, return_inverse=True)[1]
    member = np.empty(cell.max() + 1, dtype=np.intp)
    member[cell] = np.arange(len(cell))
    return cell, [factor.of(member) for factor in factors]


def _logistic(eta: Floats) -> Floats:
    return np.exp(-np.logaddexp(0, -eta))


def _solve(information: Floats, right: Floats) -> Floats:
    try:
        return np.asarray(np.linalg.solve(information, right))
    except np.linalg.LinAlgError:  # the weights of a level without zeros have vanished
        return np.asarray(np.linalg.lstsq(information, right)[0])
