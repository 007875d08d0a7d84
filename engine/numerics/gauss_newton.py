"""Damped Gauss-Newton steps within bounds, for many small problems at once.

Starts, replicates and finite differences all ride on the last axis of one array, so that a thousand refits cost a
few dozen numpy passes.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.core import Progress

Array = NDArray[np.float64]

_DIFFERENCE = 1e-6
_LONGEST_STEP = 1.5
_MOST_DAMPING = 1e9


@dataclass(frozen=True)
class Misfit:
    """`weights` are such that the gradient of `objective` is Jᵀ·(weights·residuals)."""

    objective: Array  # (problem,)
    residuals: Array  # (observation, problem)
    weights: Array  # (observation, problem)


# (parameters shaped (parameter, problem), which problem each column belongs to) → misfit
Evaluate = Callable[[Array, NDArray[np.intp]], Misfit]


@dataclass(frozen=True)
class Minima:
    parameters: Array  # (parameter, problem)
    objective: Array  # inf where it could not be computed
    settled: NDArray[np.bool_]  # false where the steps ran out


def linearise(evaluate: Evaluate, parameters: Array, problems: NDArray[np.intp]) -> tuple[Misfit, Array]:
    """The misfit, and the Jacobian of its residuals shaped (problem, observation, parameter)."""
    size, count = parameters.shape
    nudged = parameters[:, None, :] + _DIFFERENCE * np.eye(size, size + 1, 1)[:, :, None]
    misfit = evaluate(nudged.reshape(size, -1), np.tile(problems, size + 1))
    residuals = misfit.residuals.reshape(-1, size + 1, count)
    jacobian = (residuals[:, 1:] - residuals[:, :1]) / _DIFFERENCE
    centre = Misfit(misfit.objective[:count], residuals[:, 0], misfit.weights[:, :count])
    return centre, np.ascontiguousarray(jacobian.transpose(2, 0, 1))


def minimise(
    evaluate: Evaluate, starts: Array, bounds: tuple[Array, Array], progress: Progress, *, tolerance: float, steps: int
) -> Minima:
    """Each column of `starts` is a problem. One stops when its next step promises less than `tolerance`."""
    low, high = bounds
    best = np.clip(starts.T, low, high)
    count, size = best.shape
    objective, damping = np.full(count, np.inf), np.full(count, 1e-2)
    gradient, curvature = np.zeros((count, size)), np.zeros((count, size, size))
    active, trial, promised = np.arange(count), best.copy(), np.full(count, np.inf)
    for _ in range(steps):
        progress.check()
        misfit, jacobian = linearise(evaluate, trial.T, active)
        weighted = jacobian.transpose(0, 2, 1) * misfit.weights.T[:, None, :]
        slope, bend = (weighted @ misfit.residuals.T[:, :, None])[:, :, 0], weighted @ jacobian
        gain = np.where(np.isfinite(misfit.objective), objective[active] - misfit.objective, -np.inf)
        better = (gain > 0) & np.isfinite(bend).all(axis=(1, 2))
        # A step that gains far less than it promised overshot the valley.
        damping[active] *= np.where(better, np.where(gain < 0.25 * promised, 3.0, 0.25), 8.0)
        moved = active[better]
        best[moved], objective[moved] = trial[better], misfit.objective[better]
        gradient[moved], curvature[moved] = slope[better], bend[better]

        step, promised, damping[active] = _step(
            best[active], gradient[active], curvature[active], damping[active], bounds
        )
        going = (promised > tolerance) & (damping[active] < _MOST_DAMPING)
        active, step, promised = active[going], step[going], promised[going]
        if not len(active):
            break
        trial = np.clip(best[active] + step, low, high)
    return Minima(best.T, objective, np.isfinite(objective) & ~np.isin(np.arange(count), active))


def standard_errors(jacobian: Array, weights: Array) -> Array:
    """From the inverse of JᵀWJ; inf for a parameter along which it is singular."""
    values, vectors = np.linalg.eigh(jacobian.T * weights @ jacobian)
    errors = np.sqrt(vectors**2 @ (1 / np.maximum(values, 1e-14)))
    return np.where(errors < 1e4, errors, np.inf)


def _step(
    at: Array, gradient: Array, curvature: Array, damping: Array, bounds: tuple[Array, Array]
) -> tuple[Array, Array, Array]:
    """The next step of each problem, the gain that the quadratic model promises for it, and the damping it took."""
    on_low, on_high, identity = at <= bounds[0], at >= bounds[1], np.eye(at.shape[1])
    held = (on_low & (gradient > 0)) | (on_high & (gradient < 0))
    damping = np.maximum(damping, 1e-12 * (1 + np.trace(curvature, axis1=1, axis2=2)))
    step, unsolved = np.empty_like(at), np.arange(len(at))
    while len(unsolved):
        fixed, damped = held[unsolved], curvature[unsolved] + damping[unsolved, None, None] * identity
        system = np.where(fixed[:, :, None] | fixed[:, None, :], identity, damped)
        step[unsolved] = -np.linalg.solve(system, (gradient[unsolved] * ~fixed)[:, :, None])[:, :, 0]
        # A long step is damped and not cut short: cutting it would let one flat direction stall all the others.
        too_long = np.abs(step).max(axis=1) > _LONGEST_STEP
        pushing = ((on_low & (step < 0)) | (on_high & (step > 0))) & ~too_long[:, None]
        damping[too_long] *= 4
        held |= pushing
        unsolved = np.flatnonzero(too_long | pushing.any(axis=1))
    return step, -np.sum(step * (gradient + (curvature @ step[:, :, None])[:, :, 0] / 2), axis=1), damping
