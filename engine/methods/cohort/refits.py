"""The diagnostics that fit again: retrospective peels, and the battery of `diagnosticos`."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from engine.core import Message, Progress, Quantity, Settings
from engine.methods.cohort.data import FEWEST_YEARS, Array, Index, Stock
from engine.methods.cohort.fit import Fit, Tuning, analyse, from_starts, jittered
from engine.methods.cohort.likelihood import model_value, total_misfit
from engine.methods.cohort.model import MOST_RECRUIT_F, Population
from engine.numerics.battery import (
    JITTERED_STARTS,
    Estimate,
    Hindcast,
    IndexForecast,
    Jitter,
    LeaveOneOut,
    Profile,
    Retrospective,
)
from engine.numerics.gauss_newton import Misfit
from engine.numerics.refits import Refits, run_refits

Quantities = dict[str, Quantity]

PROFILE_FACTORS = np.geomspace(1 / 3, 3, 15)
_HOLDING_WEIGHT = 1e4  # holds the log of SSB to within a few parts in a thousand


def estimate_of(fit: Fit) -> Estimate:
    sources = {index.name: float(nll) for index, nll in zip(fit.stock.indices, fit.weighted_nll, strict=True)}
    series = {name: fit.series[name] for name in ("ssb", "fbar", "recruits")}
    return Estimate(fit.stock.years, series, float(fit.weighted_nll.sum()), sources)


def refit(stock: Stock, settings: Settings, progress: Progress) -> Fit | None:
    """None if the stock can no longer be fitted, or its fit does not converge."""
    if len(stock.years) < FEWEST_YEARS or not stock.is_tuned:
        return None
    fit = analyse(stock, settings, progress)
    return fit if fit.converged else None


def peeled_fits(fit: Fit, settings: Settings, count: int, progress: Progress) -> Refits[int, Fit]:
    peels = range(1, min(count, len(fit.stock.years) - 1) + 1)
    return run_refits(peels, lambda peel, part: refit(fit.stock.peeled(peel), settings, part), progress)


def retrospective(fit: Fit, peels: Refits[int, Fit], quantities: Quantities) -> Retrospective:
    estimates = Refits({peel: estimate_of(one) for peel, one in peels.done.items()}, peels.failed)
    return Retrospective(estimate_of(fit), estimates, quantities, table_name="retro")


def jitter(fit: Fit, settings: Settings, quantities: Quantities, progress: Progress) -> Jitter:
    """Half of the starts lie about the best fit, and half about the given values, in case that fit is far astray."""
    centres = enumerate((fit.log_parameters, fit.design.start), start=3)
    starts = np.hstack(
        [jittered(centre, JITTERED_STARTS // 2, (settings["semilla"], draw)) for draw, centre in centres]
    )
    ends, found = from_starts(fit.tuning, starts, progress)
    outcomes = {
        number: estimate_of(Fit(fit.tuning, end)) if np.isfinite(nll) else None
        for number, end, nll in zip(range(1, JITTERED_STARTS + 1), ends.T, found.nll, strict=True)
    }
    advice = Message(
        "Aumente `arranques`, o estime menos parámetros.", "Raise `arranques`, or estimate fewer parameters."
    )
    return Jitter(estimate_of(fit), Refits.of(outcomes), quantities, advice)


def hindcast(fit: Fit, peels: Refits[int, Fit]) -> Hindcast:
    forecasts: dict[str, dict[int, float]] = {index.name: {} for index in fit.stock.indices}
    whole = {index.name: index for index in fit.stock.indices}
    for peeled in peels.done.values():
        row = len(peeled.stock.years)
        cells = _year_ahead(peeled, fit.tuning)
        for index, index_fit in zip(peeled.stock.indices, peeled.indices, strict=True):
            value = model_value(replace(whole[index.name], rows=np.array([row])), cells, fit.tuning.m)
            forecasts[index.name][fit.stock.years[row]] = float(index_fit.q[0] * value[0, 0])

    def forecast(index: Index) -> IndexForecast:
        years = index.rows + fit.stock.years[0]
        return IndexForecast(index.name, years, index.observed, forecasts[index.name], log=index.kind != "proportion")

    return Hindcast([forecast(index) for index in fit.stock.indices], peels.failed, peels.count)


def _year_ahead(peeled: Fit, whole: Tuning) -> Population:
    """The peel's population and one year more: its survivors, mean recruits, and the F of that year's known catch."""
    row = len(peeled.stock.years)
    survivors = peeled.n[-1] * np.exp(-peeled.f[-1] - peeled.stock.m[-1])
    n = np.array([np.exp(np.log(peeled.n[:, 0]).mean()), *survivors[:-1]])
    n[-1] += survivors[-1]
    f = -np.log1p(-np.minimum(whole.carried[row, :, 0] / n, -np.expm1(-MOST_RECRUIT_F)))
    return Population(np.vstack([peeled.n, n])[:, :, None], np.vstack([peeled.f, f])[:, :, None])


def profile(fit: Fit, quantities: Quantities, progress: Progress) -> Profile:
    """The scale is the last year's SSB, held at each value by one more observation of great weight."""
    tuning, last = fit.tuning, float(fit.series["ssb"][-1])
    targets = last * PROFILE_FACTORS[~np.isclose(PROFILE_FACTORS, 1)]
    outcomes: dict[float, Estimate | None] = {}
    for batch in tuning.batches(len(targets), progress):
        ends = _held_at(fit, targets[batch], progress)
        for target, end in zip(targets[batch].tolist(), ends.T, strict=True):
            estimate = estimate_of(Fit(tuning, end))
            reached = np.isfinite(estimate.objective) and abs(estimate.last() / target - 1) < 0.03
            outcomes[estimate.last() if reached else target] = estimate if reached else None
    label = Message("Biomasa reproductora de {year}", "Spawning biomass in {year}")(year=fit.stock.years[-1])
    return Profile(estimate_of(fit), Refits.of(outcomes), last, replace(quantities["ssb"], label=label))


def _held_at(fit: Fit, targets: Array, progress: Progress) -> Array:
    tuning = fit.tuning

    def descend(starts: Array, weight: float) -> Array:
        def misfit(log_parameters: Array, problems: NDArray[np.intp]) -> Misfit:
            cells = tuning.population(log_parameters)
            data = total_misfit(fit.stock.indices, tuning.index_fits(cells))
            miss = np.log(tuning.series(cells)["ssb"][-1] / targets[problems])
            weights = np.vstack([data.weights, np.full_like(miss, weight)])
            return Misfit(data.objective + weight * miss**2 / 2, np.vstack([data.residuals, miss]), weights)

        return tuning.descend(starts, progress, misfit).parameters

    # A loose hold first: a tight one makes a valley too narrow to travel far along.
    starts = np.repeat(fit.log_parameters[:, None], len(targets), axis=1)
    return descend(descend(starts, _HOLDING_WEIGHT / 100), _HOLDING_WEIGHT)


def leave_one_out(fit: Fit, settings: Settings, quantities: Quantities, progress: Progress) -> LeaveOneOut:
    def without(name: str, part: Progress) -> Estimate | None:
        others = tuple(index for index in fit.stock.indices if index.name != name)
        found = refit(replace(fit.stock, indices=others), settings, part)
        return estimate_of(found) if found else None

    names = [index.name for index in fit.stock.indices if index.weighting > 0]
    return LeaveOneOut(estimate_of(fit), run_refits(names if names[1:] else [], without, progress), quantities)
