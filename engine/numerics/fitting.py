"""Bounded minimisation on exact gradients, its convergence checks, and errors by the delta method.

The search is a quasi-Newton one that starts from, and now and then returns to, the true curvature. That takes a few
dozen steps where plain L-BFGS takes thousands, and it spares the command line the import of scipy.optimize.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.core import Progress
from engine.numerics.compiled import Objective, Vector

Mask = NDArray[np.bool_]
Matrix = NDArray[np.float64]

GRADIENT_LIMIT = 1e-3  # of a converged fit
_ROUNDS, _STEPS_A_ROUND = 15, 60
_LONGEST_STEP = 1.0  # parameters are logarithms: no step multiplies one by more than e
_DIFFERENCE = 1e-5
_FLAT = 1e-9  # of the scaled Hessian's eigenvalues: below this, differences cannot tell the curvature from none


@dataclass(frozen=True, eq=False)
class Fit:
    """Where a search ended. Vectors hold every parameter, fixed ones too; matrices hold the `interior` ones."""

    parameters: Vector
    objective: float
    gradient: Vector
    free: Mask
    at_bound: Mask
    _model: Objective
    _data: dict[str, Vector]
    _progress: Progress

    def __getstate__(self) -> dict[str, Any]:
        """A fit that comes back from a worker leaves that run's progress behind."""
        return {name: value for name, value in vars(self).items() if name != "_progress"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _progress=Progress())

    @property
    def interior(self) -> Mask:
        return self.free & ~self.at_bound

    @property
    def max_gradient(self) -> float:
        return float(np.abs(self.gradient[self.interior]).max(initial=0)) if math.isfinite(self.objective) else math.inf

    @cached_property
    def hessian(self) -> Matrix:
        """Worked out when first asked for, so that a refit which needs none does not pay for it."""
        current = self._model.data()
        self._model.set_data(self._data)
        try:
            hessian = jacobian(lambda x: self._model.value_and_gradient(x)[1], self, self._progress)[self.interior]
        finally:
            self._model.set_data(current)
        return (hessian + hessian.T) / 2

    @cached_property
    def _spectrum(self) -> tuple[Vector, Matrix, Vector]:
        """Eigenvalues and eigenvectors of the Hessian scaled to a unit diagonal, and that scale."""
        scale = np.sqrt(np.maximum(np.abs(np.diag(self.hessian)), 1e-6))
        scaled = self.hessian / np.outer(scale, scale)
        return *np.linalg.eigh(scaled if np.isfinite(scaled).all() else np.zeros_like(scaled)), scale

    @property
    def positive_definite(self) -> bool:
        return bool((self._spectrum[0] > _FLAT).all())

    @property
    def converged(self) -> bool:
        return self.max_gradient < GRADIENT_LIMIT and self.positive_definite

    @cached_property
    def covariance_root(self) -> Matrix:
        """R with R Rᵀ = H⁻¹; NaN unless the Hessian is positive definite."""
        values, vectors, scale = self._spectrum
        return vectors / np.sqrt(values) / scale[:, None] if self.positive_definite else np.full_like(vectors, np.nan)

    @cached_property
    def covariance(self) -> Matrix:
        return self.covariance_root @ self.covariance_root.T

    @property
    def decrement(self) -> float:
        """gᵀ H⁻¹ g: twice what a Newton step would still gain."""
        return float(np.sum((self.gradient[self.interior] @ self.covariance_root) ** 2))

    @property
    def parameter_errors(self) -> Vector:
        """NaN for a parameter that is fixed or at a bound."""
        errors = np.full(len(self.parameters), np.nan)
        errors[self.interior] = np.linalg.norm(self.covariance_root, axis=1)
        return errors

    def at_fault(self) -> list[int]:
        """The parameters that keep the fit from converging, worst first: steep ones, else those along flat ground."""
        positions = np.flatnonzero(self.interior)
        blame = np.nan_to_num(np.abs(self.gradient[positions]), nan=np.inf)
        least = GRADIENT_LIMIT
        if self.max_gradient < GRADIENT_LIMIT:
            values, vectors, _ = self._spectrum
            blame = np.sum(vectors[:, values <= _FLAT] ** 2, axis=1)
            least = max(0.1 * blame.max(initial=0), _FLAT)
        return [int(positions[at]) for at in np.argsort(-blame, kind="stable") if blame[at] >= least]

    def errors(self, gradients: Matrix) -> Vector:
        """Standard errors by the delta method, from a row of `jacobian` for each quantity."""
        return np.linalg.norm(gradients @ self.covariance_root, axis=-1)

    def standard_errors(self, quantities: Callable[[Vector], ArrayLike]) -> Vector:
        """Of each element of `quantities(parameters)`, with the parameters at a bound held fixed."""
        return self.errors(jacobian(quantities, self, self._progress))

    def draws(self, generator: np.random.Generator, count: int) -> Matrix:
        """Rows of parameters from the normal approximation to their error. Bounds are not applied."""
        draws = np.tile(self.parameters, (count, 1))
        draws[:, self.interior] += generator.standard_normal((count, self.interior.sum())) @ self.covariance_root.T
        return draws


def jacobian(quantities: Callable[[Vector], ArrayLike], fit: Fit, progress: Progress) -> Matrix:
    """Central differences at the fit: a row for each quantity, a column for each interior parameter."""
    columns = []
    for position in np.flatnonzero(fit.interior):
        progress.check()
        step = np.zeros(len(fit.parameters))
        step[position] = _DIFFERENCE
        columns.append(np.subtract(quantities(fit.parameters + step), quantities(fit.parameters - step)))
    if not columns:
        return np.zeros((np.size(quantities(fit.parameters)), 0))
    return np.column_stack(columns) / (2 * _DIFFERENCE)


def minimise(
    model: Objective,
    start: ArrayLike,
    progress: Progress,
    *,
    free: ArrayLike = True,
    lower: ArrayLike = -np.inf,
    upper: ArrayLike = np.inf,
    near: Fit | None = None,
    tolerance: float = 1e-7,
) -> Fit:
    """Move the `free` parameters until the largest gradient is under `tolerance`, on the model's current data.

    A search that fails still returns where it stopped. `near` is a fit of a like problem, such as the one that is
    being bootstrapped: its curvature saves working out the first one.
    """
    point = np.array(start, float)
    mask = np.full(point.shape, free, bool)
    search = _Search(model, point, mask, np.full(point.shape, lower)[mask], np.full(point.shape, upper)[mask], progress)
    inverse = None if near is None else _borrowed_curvature(near, mask)
    for _ in range(_ROUNDS):
        if not math.isfinite(search.value) or search.steepest() < tolerance:
            break
        before, is_fresh = search.value, inverse is None
        search.descend(search.inverse_curvature() if inverse is None else inverse, tolerance)
        inverse = None
        if is_fresh and before - search.value < 1e-9:
            break
    point[mask] = search.x
    at_bound = np.zeros_like(mask)
    at_bound[mask] = search.held()
    return Fit(point, search.value, model.value_and_gradient(point)[1], mask, at_bound, model, model.data(), progress)


def _borrowed_curvature(near: Fit, free: Mask) -> Matrix | None:
    if not near.positive_definite:
        return None
    if np.array_equal(near.interior, free):
        return near.covariance.copy()
    hessian = np.eye(len(free))
    hessian[np.ix_(near.interior, near.interior)] = near.hessian
    return np.asarray(np.linalg.inv(hessian[np.ix_(free, free)]), float)


class _Search:
    """BFGS with an active set, over the free parameters alone."""

    def __init__(
        self, model: Objective, point: Vector, free: Mask, lower: Vector, upper: Vector, progress: Progress
    ) -> None:
        self.model, self.point, self.free, self.progress = model, point.copy(), np.flatnonzero(free), progress
        self.lower, self.upper = lower, upper
        self.is_bounded = bool(np.isfinite(lower).any() or np.isfinite(upper).any())
        self.x = np.clip(point[free], lower, upper)
        self.value, self.gradient = self.evaluate(self.x)

    def evaluate(self, x: Vector) -> tuple[float, Vector]:
        self.progress.check()
        self.point[self.free] = x
        value, gradient = self.model.value_and_gradient(self.point)
        gradient = gradient[self.free]
        return (value if math.isfinite(value + gradient @ gradient) else math.inf), gradient

    def blocked(self, direction: Vector) -> Mask:
        return ((self.x <= self.lower) & (direction < 0)) | ((self.x >= self.upper) & (direction > 0))

    def held(self) -> Mask:
        """Parameters that press on their bound."""
        return self.blocked(-self.gradient)

    def steepest(self) -> float:
        return float(np.abs(self.gradient[~self.held()] if self.is_bounded else self.gradient).max(initial=0))

    def inverse_curvature(self) -> Matrix:
        """Of the Hessian with its eigenvalues made positive, and kept from zero while the optimum is far."""
        steps = 1e-6 * np.eye(len(self.x))
        changes = np.array([self.evaluate(self.x + step)[1] - self.gradient for step in steps])
        values, vectors = np.linalg.eigh(np.nan_to_num((changes + changes.T) / 2e-6, posinf=0, neginf=0))
        return (vectors / np.maximum(np.abs(values), min(1.0, max(self.steepest(), 1e-6)))) @ vectors.T

    def descend(self, inverse: Matrix, tolerance: float) -> None:
        for _ in range(max(_STEPS_A_ROUND, len(self.x))):  # a new Hessian costs a gradient for each parameter
            x, gradient = self.x, self.gradient
            if not self.step(self.direction(inverse)) or self.steepest() < tolerance:
                return
            moved, turned = self.x - x, self.gradient - gradient
            if (curvature := moved @ turned) > 0:
                image = inverse @ turned
                mixed = (0.5 * (1 + turned @ image / curvature) * moved - image) / curvature
                inverse += np.array([moved, mixed]).T @ np.array([mixed, moved])

    def direction(self, inverse: Matrix) -> Vector:
        """The Newton step with the blocked parameters held still."""
        unbounded = direction = -(inverse @ self.gradient)
        if not self.is_bounded or not np.isfinite(direction).all():
            return direction
        held = self.held()
        while True:
            if held.any():
                forces = np.linalg.lstsq(inverse[np.ix_(held, held)], unbounded[held])[0]
                direction = np.where(held, 0, unbounded - inverse[:, held] @ forces)
            if not (blocked := self.blocked(direction)).any():
                return direction
            held |= blocked

    def step(self, direction: Vector) -> bool:
        """Backtrack until the objective falls; False if it will not."""
        slope = float(self.gradient @ direction)
        if not slope < 0:
            return False
        length = min(1.0, _LONGEST_STEP / np.abs(direction).max())
        rounding = 1e-13 * (1 + abs(self.value))
        for _ in range(25):
            x = self.x + length * direction
            value, gradient = self.evaluate(x := np.clip(x, self.lower, self.upper) if self.is_bounded else x)
            rise = value - self.value
            # Next to the optimum the objective is lost in rounding, while the gradient still shows the way.
            if rise <= 1e-4 * length * slope or (rise <= rounding and abs(gradient @ direction) < -0.9 * slope):
                self.x, self.value, self.gradient = x, value, gradient
                return True
            length *= min(0.5, max(0.1, -slope * length / (2 * (rise - slope * length))))
        return False
