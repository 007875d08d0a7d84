"""The penalised multinomial likelihood, and its minimum from several starts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from engine.core import Progress
from engine.methods.lbpa.model import TINY, Array, Equilibrium, Parameters, Stock, catch_composition
from engine.methods.lbpa.read import LbpaData
from engine.numerics.compiled import Objective
from engine.numerics.expressions import Values, exp, log, total
from engine.numerics.fitting import Fit, minimise

DECREMENT_LIMIT = 1e-4
# The minima lie about a year's growth apart in Lr.
_LR_FACTORS, _L50_FACTORS = (1, 0.8, 0.9, 1.1, 1.2), (1, 1.2)
_SAME_OBJECTIVE = 1e-4
_SAME_PARAMETER = 0.05  # on the log scale


@dataclass(frozen=True)
class Minimum:
    parameters: Parameters
    objective: float
    spr: float
    starts: int  # that ended here


def length_likelihood(stock: Stock, parameters: Parameters, counts: Values) -> Values:
    """The negative log-likelihood, without constants."""
    return -total(counts * log(catch_composition(stock, parameters) + TINY))


def penalty(data: LbpaData, logarithms: Values) -> Values:
    return 0.5 * total(((logarithms - np.log(data.given)) / data.penalty_sd) ** 2)


def build_objective(data: LbpaData, logarithms_of: Callable[[Values], Values] = lambda point: point) -> Objective:
    """By default a function of the six logarithms. The counts, L∞ and M are its data, which refits replace."""

    def objective(point: Any, symbols: dict[str, Any]) -> Any:
        logarithms = logarithms_of(point)
        stock = replace(data.stock, linf=symbols["linf"], m=symbols["m"])
        parameters = Parameters(*(exp(logarithms[at]) for at in range(len(data.given))))
        return length_likelihood(stock, parameters, symbols["counts"]) + penalty(data, logarithms)

    symbols = {"counts": data.samples.counts, "linf": data.stock.linf, "m": data.stock.m}
    return Objective(objective, len(data.given), symbols)


def has_converged(fit: Fit) -> bool:
    return bool(np.isfinite(fit.objective) and fit.positive_definite and fit.decrement < DECREMENT_LIMIT)


def estimates(data: LbpaData, logarithms: Array) -> Array:
    """On the natural scale, with the fixed ones exactly as given."""
    return np.where(data.estimated, np.exp(logarithms), data.given)


def starts(data: LbpaData, linf: float) -> list[Parameters]:
    given, estimated = data.given, Parameters(*data.estimated)
    factors = product(_LR_FACTORS if estimated.lr else (1,), _L50_FACTORS if estimated.l50 else (1,))
    return [given._replace(lr=given.lr * lr, l50=given.l50 * l50) for lr, l50 in factors if given.lr * lr < linf]


def fit_from_starts(objective: Objective, data: LbpaData, stock: Stock, progress: Progress) -> list[Fit]:
    """A fit from each start under this stock's L∞ and M, the lowest first. Empty if no start has Lr below L∞."""
    objective.set_data({"counts": data.samples.counts, "linf": stock.linf, "m": stock.m})
    fits = [
        minimise(objective, np.log(start), progress, free=data.estimated, tolerance=1e-6)
        for start in progress.each(starts(data, stock.linf))
    ]
    fits.sort(key=lambda fit: fit.objective)
    # Of the searches that reached the lowest point, one that also settled there is the best.
    level = (fit for fit in fits if fit.objective < fits[0].objective + _SAME_OBJECTIVE and has_converged(fit))
    best = next(level, None)
    return sorted(fits, key=lambda fit: fit is not best)


def distinct_minima(data: LbpaData, fits: Sequence[Fit]) -> list[Minimum]:
    """Where the fits that converged ended, in their order."""
    groups: list[list[Fit]] = []
    for fit in filter(has_converged, fits):
        if group := next((group for group in groups if _same_minimum(group[0], fit)), None):
            group.append(fit)
        else:
            groups.append([fit])
    minima = []
    for group in groups:
        parameters = Parameters(*estimates(data, group[0].parameters))
        spr = Equilibrium(data.stock, parameters).spr(parameters.f)[0]
        minima.append(Minimum(parameters, group[0].objective, spr, starts=len(group)))
    return minima


def _same_minimum(one: Fit, other: Fit) -> bool:
    is_near = np.abs(one.parameters - other.parameters).max() < _SAME_PARAMETER
    return bool(is_near and abs(one.objective - other.objective) < _SAME_OBJECTIVE)
