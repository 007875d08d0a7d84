"""The parametric bootstrap: new index values around the fitted ones, and one refit of each set."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.core import Progress
from engine.methods.cohort.data import Array
from engine.methods.cohort.fit import Fit
from engine.methods.cohort.likelihood import total_misfit
from engine.numerics.gauss_newton import Minima, Misfit, minimise
from engine.numerics.resampling import percentile_limits

SERIES = ("biomass", "ssb", "recruits", "fbar")


@dataclass(frozen=True)
class Bootstrap:
    low: dict[str, Array]  # 5th percentile, by year
    high: dict[str, Array]  # 95th
    biomass_cv: float
    replicates: int
    failed: int  # gave no numbers, and are left out
    unsettled: int  # ran out of steps, and are kept


def bootstrap(fit: Fit, replicates: int, seed: int, progress: Progress) -> Bootstrap:
    tuning, rng = fit.tuning, np.random.default_rng((seed, 1))
    series = {name: np.empty((len(fit.stock.years), replicates)) for name in SERIES}
    usable, settled = np.empty(replicates, dtype=bool), np.empty(replicates, dtype=bool)
    for batch in tuning.batches(replicates, progress):
        minima = _refit(fit, _pseudo_indices(fit, batch.stop - batch.start, rng), progress)
        refitted = tuning.series(tuning.population(minima.parameters))
        usable[batch], settled[batch] = np.isfinite(minima.objective), minima.settled
        for name in SERIES:
            series[name][:, batch] = refitted[name]
    kept = {name: values[:, usable] if usable.any() else values * np.nan for name, values in series.items()}
    last = kept["biomass"][-1]
    ends = {name: percentile_limits(values, 0.9, axis=1) for name, values in kept.items()}
    return Bootstrap(
        low={name: both[0] for name, both in ends.items()},
        high={name: both[1] for name, both in ends.items()},
        biomass_cv=float(last.std(ddof=1 if len(last) > 1 else 0) / last.mean()),
        replicates=replicates,
        failed=int((~usable).sum()),
        unsettled=int((usable & ~settled).sum()),
    )


def _pseudo_indices(fit: Fit, count: int, rng: np.random.Generator) -> list[Array]:
    """q·V·exp(ε) for each index, shaped (observation, replicate)."""
    sizes = [len(index.rows) for index in fit.stock.indices]
    draws = np.split(rng.standard_normal((count, sum(sizes))).T, np.cumsum(sizes)[:-1])
    return [
        np.minimum(one.predicted * np.exp(one.sigma * z), 1 if index.kind == "proportion" else np.inf)
        for index, one, z in zip(fit.stock.indices, fit.indices, draws, strict=True)
    ]


def _refit(fit: Fit, observed: list[Array], progress: Progress) -> Minima:
    def misfit(log_parameters: Array, replicates: NDArray[np.intp]) -> Misfit:
        cells = fit.tuning.population(log_parameters)
        fits = fit.tuning.index_fits(cells, [values[:, replicates] for values in observed])
        return total_misfit(fit.stock.indices, fits)

    starts = np.repeat(fit.log_parameters[:, None], observed[0].shape[1], axis=1)
    # A gain of 1e-4 is a hundredth of a standard error, which no percentile shows.
    return minimise(misfit, starts, fit.design.bounds, progress, tolerance=1e-4, steps=60)
