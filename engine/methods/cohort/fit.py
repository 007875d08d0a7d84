"""Tuning the analysis to its indices from several starts, and whether the data determine the answer."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from engine.core import InputError, Message, Progress, Settings
from engine.methods.cohort.data import Array, Stock
from engine.methods.cohort.design import Design, design_of
from engine.methods.cohort.likelihood import IndexFit, fit_index, model_value, total_misfit
from engine.methods.cohort.model import Cohorts, Population
from engine.numerics.gauss_newton import Evaluate, Minima, Misfit, linearise, minimise, standard_errors
from engine.numerics.resampling import chunks

RESTART_GAIN = 0.01
LARGEST_LOG_ERROR = 1.0
RIVAL_NLL = 2.0
RIVAL_SPREAD = 0.2
_NEAR_BOUND = 0.01
_MOST_RESTARTS = 6
_CELLS_A_YEAR_AT_ONCE = 15_000
_MOST_CELLS_AT_ONCE = 2_500_000

_NO_NUMBERS = Message(
    "Con estos datos el análisis no da números finitos. Revise M, los pesos, la madurez y las unidades.",
    "With these data the analysis gives no finite numbers. Check M, the weights, the maturity and the units.",
)


class Tuning(Cohorts):
    """The recursion together with its indices."""

    def index_fits(self, cells: Population, observed: Sequence[Array] = ()) -> list[IndexFit]:
        indices = self.stock.indices
        return [
            fit_index(index, values, model_value(index, cells, self.m), self.design.sigma_floor)
            for index, values in zip(indices, observed or [one.observed[:, None] for one in indices], strict=True)
        ]

    def misfit(self, log_parameters: Array, _problems: NDArray[np.intp]) -> Misfit:
        return total_misfit(self.stock.indices, self.index_fits(self.population(log_parameters)))

    def descend(self, starts: Array, progress: Progress, evaluate: Evaluate | None = None) -> Minima:
        return minimise(evaluate or self.misfit, starts, self.design.bounds, progress, tolerance=1e-9, steps=150)

    def batches(self, count: int, progress: Progress) -> Iterator[slice]:
        """Problems in groups wide enough to pay for the loop over years, and small enough to cancel soon."""
        cells = self.stock.catch.size + sum(len(index.rows) for index in self.stock.indices)
        at_once = min(_CELLS_A_YEAR_AT_ONCE * len(self.stock.years), _MOST_CELLS_AT_ONCE)
        size = max(1, at_once // (cells * (len(self.design.parameters) + 1)))
        return chunks(count, size, progress)


@dataclass(frozen=True)
class Starts:
    nll: Array
    ssb_last: Array

    @property
    def rivals(self) -> Array:
        """The last SSB of the starts that fit about as well as the best."""
        return self.ssb_last[self.nll <= self.nll.min() + RIVAL_NLL]

    @property
    def agree(self) -> bool:
        return bool(self.rivals.max() <= (1 + RIVAL_SPREAD) * self.rivals.min())


@dataclass(frozen=True, eq=False)
class Fit:
    """One analysis. `starts` is None where the starting values were taken as final."""

    tuning: Tuning
    log_parameters: Array
    starts: Starts | None = None
    restart_gain: float = 0.0

    @property
    def stock(self) -> Stock:
        return self.tuning.stock

    @property
    def design(self) -> Design:
        return self.tuning.design

    @property
    def converged(self) -> bool:
        return self.restart_gain < RESTART_GAIN

    @cached_property
    def cells(self) -> Population:
        return self.tuning.population(self.log_parameters[:, None])

    @property
    def n(self) -> Array:
        return self.cells.n[:, :, 0]

    @property
    def f(self) -> Array:
        return self.cells.f[:, :, 0]

    @cached_property
    def series(self) -> dict[str, Array]:
        return {name: values[:, 0] for name, values in self.tuning.series(self.cells).items()}

    @cached_property
    def indices(self) -> list[IndexFit]:
        return self.tuning.index_fits(self.cells)

    @property
    def weighted_nll(self) -> Array:
        return np.array([one.weighting * fit.nll[0] for one, fit in zip(self.stock.indices, self.indices, strict=True)])

    @cached_property
    def log_errors(self) -> Array:
        def misfit(log_parameters: Array, _problems: NDArray[np.intp]) -> Misfit:
            fits = self.tuning.index_fits(self.tuning.population(log_parameters))
            return total_misfit(self.stock.indices, fits, robust=False)

        centre, jacobian = linearise(misfit, self.log_parameters[:, None], np.arange(1))
        return standard_errors(jacobian[0], centre.weights[:, 0])

    @property
    def on_bound(self) -> NDArray[np.bool_]:
        low, high = self.design.bounds
        above_low, below_high = self.log_parameters - low, self.log_parameters - high
        return (above_low <= np.log1p(_NEAR_BOUND)) | (below_high >= np.log1p(-_NEAR_BOUND))

    @property
    def undetermined(self) -> NDArray[np.bool_]:
        return self.log_errors > LARGEST_LOG_ERROR

    @property
    def identified(self) -> bool:
        return self.starts is not None and self.starts.agree and not (self.on_bound | self.undetermined).any()


def analyse(stock: Stock, settings: Settings, progress: Progress) -> Fit:
    """The best of `arranques` starts; or the starting values, where there is no fit."""
    tuning = Tuning(stock, design_of(stock, settings))
    if settings["ajustar"] and stock.is_tuned:
        fit = _tune(tuning, settings, progress)
    else:
        fit = Fit(tuning, tuning.design.start)
    if not (np.isfinite(list(fit.series.values())).all() and np.isfinite(fit.weighted_nll).all()):
        raise InputError(_NO_NUMBERS)
    return fit


def jittered(centre: Array, count: int, seed: Sequence[int]) -> Array:
    """Shaped (parameter, start). The common draw moves the scale of the stock, which is the least known."""
    draws = np.random.default_rng(seed).standard_normal((count, len(centre) + 1)).T
    return centre[:, None] + draws[0] + 0.5 * draws[1:]


def from_starts(tuning: Tuning, starts: Array, progress: Progress) -> tuple[Array, Starts]:
    """Where each start ends."""
    found = [tuning.descend(starts[:, batch], progress) for batch in tuning.batches(starts.shape[1], progress)]
    ssb = [tuning.series(tuning.population(one.parameters))["ssb"][-1] for one in found]
    nll = np.concatenate([one.objective for one in found])
    return np.hstack([one.parameters for one in found]), Starts(nll, np.concatenate(ssb))


def _tune(tuning: Tuning, settings: Settings, progress: Progress) -> Fit:
    given = tuning.design.start
    others = jittered(given, settings["arranques"] - 1, (settings["semilla"], 0))
    ends, starts = from_starts(tuning, np.column_stack([given, others]), progress)
    winner = int(starts.nll.argmin())
    best, nll = ends[:, [winner]], starts.nll[winner]
    for _ in range(_MOST_RESTARTS):
        again = tuning.descend(best, progress)
        gain, best, nll = nll - again.objective[0], again.parameters, again.objective[0]
        if not gain >= RESTART_GAIN:
            break
    fit = Fit(tuning, best[:, 0], starts, max(float(gain), 0.0))
    starts.nll[winner], starts.ssb_last[winner] = nll, fit.series["ssb"][-1]
    return fit
