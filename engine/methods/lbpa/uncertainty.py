"""Refits: the bootstrap, and the grid of M/k and L∞."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from engine.core import Progress, Settings
from engine.methods.lbpa.fit import DECREMENT_LIMIT, build_objective, estimates, fit_from_starts, has_converged
from engine.methods.lbpa.model import OUTCOMES, Array, Parameters, outcomes
from engine.methods.lbpa.read import LbpaData, Samples
from engine.numerics.compiled import Objective
from engine.numerics.expressions import Values, exp, log
from engine.numerics.fitting import Fit, minimise
from engine.numerics.resampling import chunks

_CHUNK = 125
_KEY_CELLS_A_CHUNK = 300_000  # with a very large key, smaller chunks keep Cancel quick
_A0, _CV = map(Parameters._fields.index, ("a0", "cv"))


@dataclass(frozen=True)
class Bootstrap:
    outcomes: Array  # a row of `OUTCOMES` for each replicate that converged
    failed: int

    def __getitem__(self, name: str) -> Array:
        return self.outcomes[:, OUTCOMES.index(name)]


def resampled_counts(samples: Samples, generator: np.random.Generator) -> Array:
    """Samples drawn with replacement, each with its weight, and fish drawn afresh within each."""
    drawn = generator.integers(len(samples), size=len(samples))
    fish = round(samples.size)
    proportions = generator.multinomial(fish, samples.proportions[drawn]) / fish
    return samples.size * samples.weights[drawn] @ proportions


def bootstrap(data: LbpaData, best: Fit, settings: Settings, progress: Progress) -> Bootstrap:
    generator, count = np.random.default_rng(settings["semilla"]), settings["replicas"]
    start, logarithms_of = _search_coordinates(data, best.parameters)
    objective = build_objective(data, logarithms_of)
    centre = minimise(objective, start, progress, free=data.estimated, tolerance=1e-6)
    parts = [np.empty((0, len(OUTCOMES)))]
    size = min(_CHUNK, _KEY_CELLS_A_CHUNK // (data.stock.ages * len(data.stock.midpoints)))
    for chunk in chunks(count, size, progress):
        draws = (resampled_counts(data.samples, generator) for _ in range(chunk.start, chunk.stop))
        refits = [_refit(objective, counts, centre, progress) for counts in draws if counts.any()]
        if settled := [estimates(data, logarithms_of(fit.parameters)) for fit in refits if fit]:
            parts.append(outcomes(data.stock, settled))
    rows = np.concatenate(parts)
    rows = rows[np.isfinite(rows[:, OUTCOMES.index("spr")])]
    return Bootstrap(rows, failed=count - len(rows))


def _search_coordinates(data: LbpaData, logarithms: Array) -> tuple[Array, Callable[[Values], Values]]:
    """The estimate as the point that refits start from, and the way back from a point to the six logarithms.

    The data fix the spread a0 + cv · L far better than its two parts, so in ln a0 and ln cv the objective is a curved
    valley. In ln(a0/cv) and ln(spread at the mean length) it is straight, and a refit takes about half the steps.
    """
    if not data.estimated[[_A0, _CV]].all():
        return logarithms, lambda point: point
    length, unit = float(data.samples.pooled @ data.stock.midpoints), np.eye(len(logarithms))
    a0, cv = np.exp(logarithms[[_A0, _CV]])
    start = logarithms.copy()
    start[[_A0, _CV]] = np.log([a0 / cv, a0 + cv * length])

    def logarithms_of(point: Values) -> Values:
        ln_cv = point[_CV] - log(exp(point[_A0]) + length)
        return point + ln_cv * unit[_A0] + (ln_cv - point[_CV]) * unit[_CV]

    return start, logarithms_of


def _refit(objective: Objective, counts: Array, best: Fit, progress: Progress) -> Fit | None:
    """None if it fails. Its own Hessian costs as much as the search, so it judges only a search that stalls."""
    objective.set_data({"counts": counts})
    # Under this gradient, the test of convergence holds with the curvature of the estimate.
    level = math.sqrt(DECREMENT_LIMIT / np.abs(best.covariance).sum())
    fit = minimise(objective, best.parameters, progress, free=best.free, near=best, tolerance=level)
    return fit if fit.max_gradient < level or has_converged(fit) else None


def sensitivity(objective: Objective, data: LbpaData, settings: Settings, progress: Progress) -> dict[str, Array]:
    """The result table. A pair of factors whose fit fails has gaps."""
    rows = []
    for mk_factor, linf_factor in progress.each(list(product(settings["factores_mk"], settings["factores_linf"]))):
        stock = replace(data.stock, m=data.stock.m * mk_factor, linf=data.stock.linf * linf_factor)
        fits = fit_from_starts(objective, data, stock, progress.silent())
        found = dict.fromkeys((*OUTCOMES, "objective"), np.nan)
        if fits and has_converged(fits[0]):
            found.update(zip(OUTCOMES, outcomes(stock, estimates(data, fits[0].parameters))[0], strict=True))
            found["objective"] = fits[0].objective
        row = {"mk_factor": mk_factor, "linf_factor": linf_factor, "mk": stock.m / stock.k, "linf": stock.linf}
        rows.append(row | {name: found[name] for name in ("f", "l50", "spr", "f_target", "f_over_target", "objective")})
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}
