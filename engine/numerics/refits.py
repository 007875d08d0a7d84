"""Fitting again under other data or assumptions, where one failure does not stop the rest."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from engine.core.faults import InputError
from engine.core.progress import Progress
from engine.numerics.cores import share

Name = TypeVar("Name")
Outcome = TypeVar("Outcome")


@dataclass(frozen=True)
class Refits(Generic[Name, Outcome]):
    """The outcomes by name, in the order asked for, and the names of those that failed."""

    done: Mapping[Name, Outcome] = field(default_factory=dict)
    failed: Sequence[Name] = ()

    @classmethod
    def of(cls, outcomes: Mapping[Name, Outcome | None]) -> "Refits[Name, Outcome]":
        """From refits made elsewhere, as in one array; None is a failure."""
        done = {name: outcome for name, outcome in outcomes.items() if outcome is not None}
        return cls(done, [name for name in outcomes if name not in done])

    @property
    def count(self) -> int:
        return len(self.done) + len(self.failed)


def run_refits(
    names: Sequence[Name], refit: Callable[[Name, Progress], Outcome | None], progress: Progress
) -> Refits[Name, Outcome]:
    """Call `refit(name, progress)` for each name. It fails by returning None, by a refusal or by a numerical error."""
    return Refits.of({name: _attempt(refit, name, progress.silent()) for name in progress.each(names)})


def share_refits(
    names: Sequence[Name], refit: Callable[[Name, Progress], Outcome | None], progress: Progress
) -> Refits[Name, Outcome]:
    """`run_refits` on the cores of a `cores.team`. `refit` must pickle, and change nothing outside itself."""
    return Refits.of(dict(zip(names, share(partial(_attempt, refit), names, progress), strict=True)))


def _attempt(refit: Callable[[Name, Progress], Outcome | None], name: Name, progress: Progress) -> Outcome | None:
    try:
        with np.errstate(all="ignore"):
            return refit(name, progress)
    except (InputError, ArithmeticError, np.linalg.LinAlgError):
        return None


def mohns_rho(peeled: ArrayLike, full: ArrayLike) -> float:
    """Mean relative difference between each peel's last-year value and the full fit's for that year."""
    with np.errstate(all="ignore"):
        ratios = np.asarray(peeled, float) / np.asarray(full, float)
    return float(ratios.mean()) - 1 if ratios.size and np.isfinite(ratios).all() else math.nan


def mase(observed: ArrayLike, forecast: ArrayLike, previous: ArrayLike) -> float:
    """Mean absolute error of the forecasts over that of repeating the previous observation. Below 1 is skill."""
    values = np.asarray(observed, float)
    naive = float(np.abs(values - np.asarray(previous)).sum())
    return float(np.abs(values - np.asarray(forecast)).sum()) / naive if naive > 0 else math.nan
