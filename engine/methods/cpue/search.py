"""The search for the variance ratios θ² ≥ 0 that minimise the criterion.

It is Newton's method in u = ln(1 + θ² · rows per level). In u the criterion is nearly a parabola, and unlike in θ
its slope does not vanish at zero. A few dozen evaluations do, in less time than importing a general optimiser takes.
"""

import math
from collections.abc import Callable
from itertools import combinations

import numpy as np

from engine.core import Progress
from engine.methods.cpue.design import Floats

TOLERANCE = 1e-6
_STARTS = (0.0, 0.003, 0.03, 0.3, 3.0, 30.0)
_LARGEST_RATIO = 1e7
_MOST_STEPS = 100
_USUAL_STEPS = 5
_DIFFERENCE = 1e-3
_LONGEST_STEP = 2.0

Criterion = Callable[[Floats], float]


def minimise_over_ratios(
    criterion: Criterion, rows_per_level: Floats, progress: Progress
) -> tuple[Floats, float, bool]:
    """The ratios, the criterion there, and whether it is a minimum."""

    def objective(u: Floats) -> float:
        progress.check()
        return criterion(np.expm1(u) / rows_per_level)

    u = np.log1p(0.1 * rows_per_level)
    if not len(u):
        return u, objective(u), True
    # A coarse pass first: with few levels there may be one minimum at zero and another inside.
    for k in range(len(u)):
        u = min((_with(u, k, math.log1p(ratio * rows_per_level[k])) for ratio in _STARTS), key=objective)
    u, value, converged = _newton(objective, u, np.log1p(_LARGEST_RATIO * rows_per_level), progress)
    for k in np.flatnonzero(u).tolist():
        if (at_zero := objective(_with(u, k, 0))) <= value + TOLERANCE:
            u, value = _with(u, k, 0), at_zero
    return np.expm1(u) / rows_per_level, value, converged


def _newton(objective: Criterion, u: Floats, ceiling: Floats, progress: Progress) -> tuple[Floats, float, bool]:
    value = objective(u)
    for count in range(_MOST_STEPS):
        progress.report(1 - math.exp(-2 * (count + 1) / _USUAL_STEPS))
        slope, curvature = _derivatives(objective, u)
        if not np.isfinite(curvature).all() or (u >= ceiling).any():
            break
        step = _step(u, slope, curvature)
        expected = -slope @ step / 2
        for share in 0.5 ** np.arange(12 if expected > TOLERANCE / 100 else 1):
            trial = np.clip(u + share * step, 0, ceiling)
            if (reached := objective(trial)) < value:
                break
        else:
            return u, value, bool(expected < 100 * TOLERANCE)
        u, value, fall = trial, reached, value - reached
        if fall < TOLERANCE / 10 and expected < TOLERANCE:
            return u, value, True
    return u, value, False


def _step(u: Floats, slope: Floats, curvature: Floats) -> Floats:
    """Downhill even where the surface is not convex. A ratio at zero that would go below it stays there."""
    free = (u > 0) | (slope < 0)
    while True:
        step = np.zeros(len(u))
        roots, axes = np.linalg.eigh(curvature[np.ix_(free, free)])
        step[free] = -axes @ (axes.T @ slope[free] / np.maximum(np.abs(roots), 1e-3))
        blocked = (u == 0) & (step < 0)
        if not blocked.any():
            break
        free &= ~blocked
    step /= max(1.0, np.abs(step).max() / _LONGEST_STEP)
    return step


def _derivatives(objective: Criterion, u: Floats) -> tuple[Floats, Floats]:
    """By central differences, about a point far enough from zero for them to fit."""
    h = _DIFFERENCE
    centre, moves = np.maximum(u, h), h * np.eye(len(u))
    middle = objective(centre)
    up, down = (np.array([objective(centre + sign * move) for move in moves]) for sign in (1, -1))
    curvature = np.diag(up - 2 * middle + down) / h**2
    for j, k in combinations(range(len(u)), 2):
        both = objective(centre + moves[j] + moves[k])
        curvature[j, k] = curvature[k, j] = (both - up[j] - up[k] + middle) / h**2
    return (up - down) / (2 * h) + curvature @ (u - centre), curvature


def _with(u: Floats, k: int, value: float) -> Floats:
    changed = u.copy()
    changed[k] = value
    return changed
